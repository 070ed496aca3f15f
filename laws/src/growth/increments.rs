//! The class of a smooth count, from how its increments rise. A constant cancels in those, however large it is, and
//! this takes so little time that it can be done for every part of a count.

use super::Growth;

/// The power of n and of its logarithm in each class that is told apart.
const CLASSES: [(f64, f64); 13] = [
    (0.0, 1.0),
    (0.0, 2.0),
    (0.5, 0.0),
    (1.0, 0.0),
    (1.0, 1.0),
    (1.5, 0.0),
    (2.0, 0.0),
    (2.0, 1.0),
    (3.0, 0.0),
    (3.0, 1.0),
    (4.0, 0.0),
    (5.0, 0.0),
    (6.0, 0.0),
];
/// How far the earlier and the later ratio of increments may be from a class's own, as logarithms.
const TOLERANCES: [f64; 2] = [0.16, 0.08];
/// A count is constant if its last two steps add less than this share,
const FLAT: f64 = 0.04;
/// or if each increment is less than this share of the one before.
const FADING: f64 = 0.7;

impl Growth {
    /// The class of a count that has these values at four sizes in a geometric progression, if one fits.
    #[doc(hidden)]
    pub fn of_increments(points: [(f64, f64); 4]) -> Option<Self> {
        let ratios = |[a, b, c, d]: [f64; 4]| [(c - b) / (b - a), (d - c) / (c - b)];
        let values @ [first, second, third, last] = points.map(|point| point.1);
        let found = ratios(values);
        if last <= second * (1.0 + FLAT)
            || second > first && found.iter().all(|ratio| *ratio < FADING)
        {
            return Some(Self::ONE);
        }
        (first < second && second < third && third < last).then_some(())?;
        let errors = |class: &Self| {
            let own = ratios(points.map(|point| class.ln_at(point.0).exp()));
            [0, 1].map(|at| (found[at] / own[at]).ln().abs() / TOLERANCES[at])
        };
        let all = CLASSES.into_iter().map(|(power, log)| Self::of(power, log));
        let near = all.filter(|class| errors(class).iter().all(|error| *error < 1.0));
        near.min_by(|a, b| errors(a).iter().sum::<f64>().total_cmp(&errors(b).iter().sum()))
    }
}

#[test]
fn a_large_constant_and_a_late_start_do_not_hide_the_class() {
    let class = |count: fn(f64) -> f64| {
        Some(Growth::of_increments([64.0, 128.0, 256.0, 512.0].map(|n| (n, count(n))))?.to_string())
    };
    let counts: [fn(f64) -> f64; 5] = [
        |n| 1000.0 + 90.0 * n.log2(),
        |n| n - 60.0,
        |n| n * n.log2(),
        |n| (n - 2.0).powi(2),
        |n| 5.0 - 200.0 / n,
    ];
    assert_eq!(counts.map(|count| class(count).unwrap()), ["log n", "n", "n log n", "n^2", "1"]);
    assert_eq!(class(|n| n % 300.0), None);
}
