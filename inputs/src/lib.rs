//! The inputs of an algorithm, in no particular language.
//!
//! It needs nothing but `std`, since the command also compiles it into a user's program.

mod random;

pub use random::{Choices, Random};

/// The files of this crate.
#[cfg(feature = "source")]
pub static SOURCE: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
