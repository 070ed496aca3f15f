//! The values that studies return, as reports.

mod answers;
mod baseline;
mod calls;
mod caveats;
mod check;
mod classes;
pub mod comparison;
mod crossover;
mod evidence;
mod exhaustive;
mod findings;
mod fits;
mod headline;
mod laws;
pub mod lecture;
pub mod line_laws;
pub mod lines;
mod marks;
pub mod notes;
mod overview;
pub mod profile;
mod quantity;
pub mod ranges;
mod results;
mod rows;
mod solution;
pub mod values;
mod verdict;
mod work;

pub use profile::profile_report;
pub use results::Layout;
pub use solution::solution_report;
