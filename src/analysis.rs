//! Studies of an algorithm over sizes, and the formulas that their counts obey.
//!
//! A [`Study`] is a name, an input builder and a function. It can [`run`](Study::run),
//! [`profile`](Study::profile), [`check`](Study::check) a formula, [`fit`](Study::fit) its laws,
//! and find its [`crossover`](Study::crossover) with another.

#[doc(inline)]
pub use crate::__private::Random;
pub use crate::present::{Layout, profile_report};
pub use crate::study::{
    Baseline, Change, Check, Claim, Crossing, Crossover, Cutoffs, Failure, Findings, Laws,
    Progression, Results, Row, Search, Spread, Study, Survey, best_cutoff, parse_sizes,
};
pub use opcount_laws::{Fit, Formula, Law, fit, fit_rational};
