//! The search for the worst or the best input. It knows no language, no process and no clock.
//!
//! [`search`] looks at one size, and asks an [`Oracle`] what each input costs. Larger sizes build on
//! the [`SearchState`] of the [checkpoint](checkpoints) below them. A search spends counted events,
//! so it finds the same input on any machine.
//!
//! [`explore`] follows the code's coverage to families of inputs, which hold at every size.
//!
//! The crate needs nothing but `std`, since the command also compiles it into a user's program.

mod climbing;
mod families;
mod oracle;
mod request;
mod search;
mod state;
#[cfg(test)]
mod tests;
mod trend;

pub use families::{
    Coverage, CoverageOracle, Degrees, Discovery, EXPONENTIAL_DEGREE, Exploration,
    ExplorationRequest, explore,
};
pub use oracle::{Attempt, Evaluation, Oracle, Outcome};
pub use request::{Direction, EXAMPLE_SIZE, Finding, SearchRequest, checkpoints, is_checkpoint};
pub use search::search;
pub use state::{Record, SearchState};
pub use trend::Trend;

/// The files of this crate.
#[cfg(feature = "source")]
pub static SOURCE: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
