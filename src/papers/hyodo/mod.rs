//! Hyodo, Murao and Saito (2005): matrix products in computer algebra.

mod formulas;
mod programs;
mod tables;
mod times;

use super::Part;
pub(super) use programs::Schedule;

pub(super) const PARTS: &[Part] = &[
    Part { names: &["1"], title: "growth of coefficient operations", run: tables::growth },
    Part { names: &["5"], title: "operations on entries", run: tables::entries },
    Part { names: &["6"], title: "operations on terms", run: tables::terms },
    Part { names: &["7"], title: "bytes of coefficients", run: tables::bytes },
    Part { names: &["formulas"], title: "sections 2 and 3", run: formulas::run },
    Part { names: &["3", "4"], title: "time on dense matrices", run: times::dense },
    Part { names: &["8"], title: "bytes against time", run: times::bytes_against_time },
    Part { names: &["9", "10"], title: "time on sparse matrices", run: times::sparse },
    Part { names: &["11"], title: "time against sparseness", run: times::sparseness },
];
