//! What the work of a study adds to its verdicts and its laws.

mod culprits;
mod laws;
mod parts;
mod verdicts;

pub use culprits::Culprit;
pub(super) use laws::WorkFound;
pub use laws::WorstFound;
pub use parts::WorkPart;
