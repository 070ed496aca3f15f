//! What follows from results: verdicts, laws and crossovers.

pub mod baseline;
pub mod check;
pub mod claim;
pub mod crossover;
pub mod cutoff;
pub mod evidence;
mod families;
mod fastest;
mod gathering;
mod growth;
pub mod laws;
pub mod line_laws;
pub mod overview;
mod own_laws;
pub mod series;
pub mod verdict;
pub mod work;
