//! The calls of `DelayQueue`, made of other calls, so that one body of tests serves for all.

#[cfg(feature = "map")]
mod by_id;
mod in_place;

#[cfg(feature = "map")]
pub(crate) use by_id::ById;
pub(crate) use in_place::InPlace;
