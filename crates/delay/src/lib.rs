//! An async queue that yields each value when its deadline has passed.
#![forbid(unsafe_code)]
