//! Iterators that borrow the entries: by age, and by key.

mod by_age;
mod by_key;

pub use by_age::{Iter, IterMut};
pub use by_key::IterSorted;
