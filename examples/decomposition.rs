//! nalgebra's decompositions, unmodified. Run with `--features nalgebra`.

use nalgebra::DMatrix;
use opcount::analysis::{Results, Search};
use opcount::{Counted, Study};

fn main() -> opcount::Result<()> {
    // Symmetric, with a heavy diagonal, so that Cholesky's method applies.
    let entry = |i, j| Counted::new(1.0 / (1 + i + j) as f64 + f64::from(i == j));
    let matrix = move |n, _: &mut _| DMatrix::from_fn(n, n, entry);
    let studies = [
        Study::new("LU", matrix, |a| a.clone().lu()),
        Study::new("QR", matrix, |a| a.clone().qr()),
        Study::new("Cholesky", matrix, |a| a.clone().cholesky()),
    ];
    println!("{}\n", Results::of(&studies, [4, 8, 16, 32])?);
    println!(
        "{}",
        studies[2].fit(&["additions", "div", "sqrt"], &Search::default())?.report(None)?
    );
    Ok(())
}
