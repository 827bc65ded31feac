//! Iterators: by age, by key, and by popping.

mod by_age;
mod by_key;
mod popping;
mod run;

pub use by_age::{Iter, IterMut};
pub use by_key::IterSorted;
pub use popping::{DrainSorted, IntoIter};
pub(crate) use run::RunIter;
