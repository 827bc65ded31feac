//! Runs the Rust blocks of the README and of `docs` as doctests. `build.rs` finds the pages.
//!
//! A block with no language counts as Rust, so mark the others `sh`, `text` or `toml`.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
