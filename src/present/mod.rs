//! The values that studies return, as reports.

#![cfg_attr(not(feature = "cli"), allow(dead_code, reason = "the command uses all of it"))]

mod answers;
mod baseline;
mod calls;
mod caveats;
mod check;
pub(crate) mod comparison;
mod crossover;
mod evidence;
mod exhaustive;
mod findings;
mod fits;
mod headline;
mod laws;
pub(crate) mod lecture;
pub(crate) mod line_laws;
pub(crate) mod lines;
mod marks;
pub(crate) mod notes;
mod overview;
pub(crate) mod profile;
mod quantity;
pub(crate) mod ranges;
mod results;
mod rows;
mod solution;
pub(crate) mod values;
mod verdict;
mod work;

pub use profile::profile_report;
pub use results::Layout;
pub use solution::solution_report;
