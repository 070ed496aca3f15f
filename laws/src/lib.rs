//! Formulas, and the exact laws of series of counts. This is mathematics on points: it knows no
//! study and no report.

mod error;
mod fit;
mod formula;
mod growth;
pub mod metric;
pub mod number;
pub mod rational;

pub use error::{Cause, Error, Result, excerpt};
pub use fit::{Fit, Law, fit, fit_measured, fit_rational};
pub use formula::{Evaluator, Formula, Place, Value};
pub use growth::Growth;
