//! The inputs of an algorithm, in no particular language.
//!
//! A [`schema::Schema`] says what each argument of a function is.
//!
//! An input is made by a sequence of *draws*. A [`Plan`] lists them, so it can be replayed and
//! [mutated](mutate), and a [`Recipe`] makes one kind of input at any size. A
//! [`family::Family`] is a recipe in which whole arguments are replaced.
//!
//! The crate needs nothing but `std`, since the command also compiles it into a user's program.

mod ending;
pub mod family;
mod generator;
pub mod graphs;
mod mutation;
mod patterns;
mod plan;
mod random;
mod recipe;
mod recorder;
pub mod schema;

pub use ending::Ending;
pub use generator::{InputGenerator, SeedInputs};
pub use mutation::{mutate, next_permutation};
pub use patterns::ranks_by;
pub use plan::{DrawLayout, LETTERS, PickRole, Plan, RowKind};
pub use random::{Choices, Random};
pub use recipe::Recipe;
pub use recorder::{DrawRecorder, Source};

/// The files of this crate.
#[cfg(feature = "source")]
pub static SOURCE: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
