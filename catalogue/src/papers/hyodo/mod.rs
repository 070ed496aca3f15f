//! Hyodo, Murao and Saito (2005): matrix products in computer algebra.

mod formulas;
mod tables;
mod times;

use super::Part;

pub(super) const PARTS: &[Part] = &[
    Part::new(&["1"], "growth of coefficient operations", tables::growth),
    Part::new(&["5"], "operations on entries", tables::entries),
    Part::new(&["6"], "operations on terms", tables::terms),
    Part::new(&["7"], "bytes of coefficients", tables::bytes),
    Part::new(&["formulas"], "sections 2 and 3", formulas::run),
    Part::new(&["3", "4"], "time on dense matrices", times::dense).timed(),
    Part::new(&["8"], "bytes against time", times::bytes_against_time).timed(),
    Part::new(&["9", "10"], "time on sparse matrices", times::sparse).timed(),
    Part::new(&["11"], "time against sparseness", times::sparseness).timed(),
];
