//! Studies of an algorithm over sizes, and the formulas that their counts obey.
//!
//! A [`Study`] is a name, an input builder and a function. It can [`run`](Study::run),
//! [`profile`](Study::profile), [`check`](Study::check) a formula, [`fit`](Study::fit) its laws,
//! and find its [`crossover`](Study::crossover) with another.
//!
//! ```
//! use opcount::analysis::Search;
//! use opcount::{Counted, Study};
//!
//! let largest = Study::new("max", |n, _| vec![Counted::new(0); n], |a| a.iter().max().copied());
//! let laws = largest.fit(&["cmp"], &Search::default())?;
//! assert_eq!(laws.law("cmp").unwrap().formula.to_string(), "n - 1");
//! # Ok::<(), opcount::Error>(())
//! ```

#[doc(inline)]
pub use opcount_inputs::Random;
pub use opcount_laws::{
    Estimate, Fit, Formula, Growth, Law, Solution, fit, fit_rational, fit_several, solve,
};
pub use opcount_study::present::{Layout, profile_report, solution_report};
pub use opcount_study::{
    Baseline, Change, Check, Claim, Column, Crossing, Crossover, Cutoffs, Failure, Findings, Laws,
    Progression, Results, Row, Search, Size, Spread, Statistic, Study, Survey, best_cutoff,
    parse_sizes,
};
