//! Which program lies behind each of Tables 5.1 to 5.7.

use super::iterative::{self, Number};
use super::recursive;
use crate::algorithms::matmul::pan_even;
use crate::algorithms::{Matrix, Scale};

pub const SIZES: [usize; 6] = [4, 8, 16, 32, 64, 128];

pub const TABLES: [&str; 7] = ["5.1", "5.2", "5.3", "5.4", "5.5", "5.6", "5.7"];

/// Runs the program behind a table.
pub fn multiply<T: Number + Scale>(table: &str, [a, b]: &[Matrix<T>; 2]) -> Matrix<T> {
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
