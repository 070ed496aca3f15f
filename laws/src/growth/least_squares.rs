//! Fits a few terms to points by relative error.

use super::Growth;

/// A point, in logarithms. Those keep n! within a float.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub n: f64,
    ln: f64,
    factors: [f64; 5],
}

impl Sample {
    pub fn new(n: f64, ln: f64) -> Self {
        Self { n, ln, factors: Growth::factors(n) }
    }

    /// The logarithm of the value over the class with these exponents.
    pub fn excess(&self, exponents: &[f64; 5]) -> f64 {
        self.ln - dot(&self.factors, exponents)
    }
}

/// The best sum of some terms.
pub(super) struct Sum {
    /// The first term's coefficient, and the standard error of that over itself.
    pub constant: f64,
    pub doubt: f64,
    /// The first term over the whole, at the largest size.
    pub share: f64,
    /// The mean square of the relative errors.
    pub error: f64,
}

/// `None` if the terms cannot be told apart on these sizes.
pub(super) fn fit(samples: &[Sample], terms: &[Growth]) -> Option<Sum> {
    // Each column is a term over the value, scaled to 1 at the largest size; they should sum to 1.
    let last = samples.last()?;
    let column = |term: &Growth| {
        let exponents = term.exponents();
        let scale = last.excess(&exponents);
        Vec::from_iter(samples.iter().map(|sample| (scale - sample.excess(&exponents)).exp()))
    };
    // Gram and Schmidt's process, with the first term last: what is left of it gives its coefficient.
    let (mut rest, mut basis) = (vec![1.0; samples.len()], Vec::<Vec<f64>>::new());
    let (mut share, mut length) = (0.0, 0.0);
    for mut column in terms.iter().rev().map(column) {
        let before = dot(&column, &column).sqrt();
        basis.iter().for_each(|unit| _ = remove(unit, &mut column));
        length = Some(dot(&column, &column).sqrt()).filter(|&length| length > 1e-9 * before)?;
        column.iter_mut().for_each(|entry| *entry /= length);
        share = remove(&column, &mut rest) / length;
        basis.push(column);
    }
    let (squares, count) = (dot(&rest, &rest), samples.len() as f64);
    let spare = (count - terms.len() as f64).max(1.0);
    let sum = Sum {
        constant: share * last.excess(&terms[0].exponents()).exp(),
        doubt: (squares / spare).sqrt() / length / share.abs(),
        share,
        error: squares / count,
    };
    sum.error.is_finite().then_some(sum)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Takes from `vector` its part along `unit`, and gives the length of that.
fn remove(unit: &[f64], vector: &mut [f64]) -> f64 {
    let along = dot(unit, vector);
    vector.iter_mut().zip(unit).for_each(|(entry, unit)| *entry -= along * unit);
    along
}

/// Where `cost` is least within `radius` of `centre`: the best of a grid, refined again and again.
pub(super) fn minimum(mut centre: f64, mut radius: f64, cost: impl Fn(f64) -> f64) -> f64 {
    let mut least = cost(centre);
    for round in 0..9 {
        let (steps, from): (&[f64], _) =
            (if round == 0 { &[-2.0, -1.0, 1.0, 2.0] } else { &[-1.0, 1.0] }, centre);
        radius /= 2.0;
        for x in steps.iter().map(|step| from + radius * step) {
            (least, centre) =
                Some((cost(x), x)).filter(|tried| tried.0 < least).unwrap_or((least, centre));
        }
    }
    centre
}
