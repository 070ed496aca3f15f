//! Gaussian elimination without pivoting.

/// Leaves U on and above the diagonal, and below it L, whose own diagonal is all ones.
pub fn lu(a: &mut [Vec<f64>]) {
    let n = a.len();
    for k in 0..n {
        for i in k + 1..n {
            a[i][k] /= a[k][k];
            for j in k + 1..n {
                a[i][j] -= a[i][k] * a[k][j];
            }
        }
    }
}
