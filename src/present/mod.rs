//! The values that studies return, as reports.

mod baseline;
mod check;
mod crossover;
mod laws;
pub(crate) mod profile;
mod quantity;
mod results;
mod rows;
mod survey;
pub(crate) mod values;

pub use profile::profile_report;
pub use results::Layout;
