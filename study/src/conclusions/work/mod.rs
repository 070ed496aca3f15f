//! What the work of a study adds to its verdicts and its laws.

mod classes;
mod culprits;
mod graphs;
mod laws;
mod own_claims;
pub(crate) mod parts;
mod verdicts;

pub use classes::CostClass;
pub use culprits::Culprit;
pub(super) use laws::WorkFound;
pub use laws::WorstFound;
pub use parts::Cost;

/// The size up to which code must run before it is taken to grow by no more than this power of n. That is enough
/// doublings for the next power to show in some part of its work.
pub(super) fn least_reach(power: f64) -> usize {
    match power {
        ..1.5 => 512,
        ..2.5 => 64,
        ..4.5 => 16,
        _ => 0,
    }
}
