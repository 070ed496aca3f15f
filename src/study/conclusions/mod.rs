//! What follows from results: verdicts, laws and crossovers.

pub mod baseline;
pub mod check;
pub mod claim;
pub mod crossover;
pub mod cutoff;
mod fastest;
mod growth;
pub mod laws;
pub mod line_laws;
pub mod overview;
pub mod series;
pub mod work;
