//! Which program lies behind each of Tables 5.1 to 5.7.

mod iterative;
mod recursive;
mod window;

use crate::compiled::{Word, instances};
use crate::matmul::pan_even;
use crate::{Matrix, Scale};
use iterative::Number;
pub use iterative::{CORRECTIONS, PAIR};
pub use recursive::{ALLOCATE, HALVING, HELPERS, LEAF, RECURSIONS};

pub const SIZES: [usize; 6] = [4, 8, 16, 32, 64, 128];

pub const TABLES: [&str; 7] = ["5.1", "5.2", "5.3", "5.4", "5.5", "5.6", "5.7"];

instances! {
    counted(table: &str, factors: &[Matrix<Word>; 2]) -> Matrix<Word> = multiply;
    on_integers(table: &str, factors: &[Matrix<i64>; 2]) -> Matrix<i64> = multiply;
    on_floats(table: &str, factors: &[Matrix<f64>; 2]) -> Matrix<f64> = multiply;
}

/// Runs the program behind a table.
fn multiply<T: Number + Scale>(table: &str, [a, b]: &[Matrix<T>; 2]) -> Matrix<T> {
    if table == "5.7" {
        return pan_even(&a.into(), &b.into());
    }
    let n = a.rows();
    let mut c = Matrix::zeros(n, n);
    match table {
        "5.1" => iterative::classical(a, b, &mut c, n),
        "5.2" => recursive::driver(recursive::karatsuba, a, b, &mut c, n),
        "5.3" => iterative::winograd_identity(a, b, &mut c, n),
        "5.4" => recursive::driver(recursive::strassen, a, b, &mut c, n),
        "5.5" => recursive::driver(recursive::winograd_variant, a, b, &mut c, n),
        _ => iterative::trilinear(a, b, &mut c, n),
    }
    c
}
