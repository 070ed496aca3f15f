//! Formulas, and the exact laws of series of counts. This is mathematics on points: it knows no
//! study and no report.

mod error;
mod fit;
mod formula;
mod growth;
pub mod metric;
pub mod number;
pub mod rational;
pub mod sizes;
mod solve;

pub use error::{Error, ErrorKind, Result, excerpt};
pub use fit::{Fit, Law, Region, fit, fit_exactly, fit_measured, fit_rational, fit_several};
pub use formula::{Evaluator, Formula, Place, Value};
pub use growth::{Bound, Class, Classes, Estimate, Growth, Verdict};
pub use solve::{Solution, solve};
