//! Studies of an algorithm over sizes, and the formulas that their counts obey.
//!
//! A [`Study`] is a name, an input builder and a function. It can [`run`](Study::run),
//! [`profile`](Study::profile), [`check`](Study::check) a formula, [`fit`](Study::fit) its laws,
//! and find its [`crossover`](Study::crossover) with another.

mod baseline;
mod caveats;
mod check;
mod crossover;
mod cutoff;
mod discover;
mod layout;
pub(crate) mod parallel;
mod profile_report;
mod random;
pub(crate) mod rational;
mod results;
pub(crate) mod sizes;
mod study;
mod survey;
pub(crate) mod timing;

pub use baseline::{Baseline, Change};
pub use check::{Check, Claim, Failure};
pub(crate) use crossover::Race;
pub use crossover::{Crossing, Crossover};
pub use cutoff::{Cutoffs, best_cutoff};
pub use discover::{Laws, Search};
pub use layout::Layout;
pub use opcount_laws::{Fit, Formula, Law, fit, fit_rational};
pub(crate) use profile_report::chosen_metrics;
pub use profile_report::profile_report;
pub use random::Random;
pub use results::{Results, Row, Spread};
pub use sizes::{Progression, parse_sizes};
pub use study::{Findings, Study};
pub use survey::Survey;
