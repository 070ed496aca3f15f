//! The classes that an estimate considers, how usual each is, and the lower terms that go with it.

use super::{GOLDEN, Growth};
use std::f64::consts::{E, SQRT_2, TAU};

/// Those of a [`Growth`], and then of e^sqrt(n) and n^(ln n), which no class with a name has.
pub(super) type Exponents = [f64; 7];

const FACTORIAL: usize = 0;
const BASE: usize = 1;
pub(super) const POWER: usize = 2;
pub(super) const LOG: usize = 3;
pub(super) const ROOT: usize = 5;
const LOG_SQUARED: usize = 6;

/// The logarithms that the exponents weigh. n is at least 2.
pub(super) fn factors(n: f64) -> Exponents {
    let (ln, log) = (n.ln(), n.log2());
    let stirling = n * (ln - 1.0) + (TAU * n).ln() / 2.0 + 1.0 / (12.0 * n);
    [stirling, n, ln, log.ln(), log.max(1.5).log2().ln(), n.sqrt(), ln * ln]
}

pub(super) fn exponents(growth: Growth) -> Exponents {
    let own = growth.exponents();
    std::array::from_fn(|at| own.get(at).copied().unwrap_or(0.0))
}

/// A class, or a family of them.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub growth: Growth,
    /// The exponents that are fitted. With more than one, it stands for all that has no name.
    pub free: &'static [usize],
    /// How often it comes up, beside 1 for n^2.
    pub weight: f64,
}

/// Each power of n, and its weight.
const POWERS: [(f64, f64); 14] = [
    (0.0, 1.0),
    (1.0, 1.5),
    (2.0, 1.0),
    (3.0, 0.5),
    (4.0, 0.1),
    (5.0, 0.03),
    (6.0, 0.01),
    (0.5, 0.3),
    (1.5, 0.15),
    (2.5, 0.01),
    (1.0 / 3.0, 0.01),
    (2.0 / 3.0, 0.01),
    (4.0 / 3.0, 0.01),
    (0.25, 0.005),
];

/// Each a and b of a well-known T(n) = a T(n/b), and its weight.
const SPLITS: [(f64, f64, f64); 4] =
    [(3.0, 2.0, 0.08), (7.0, 2.0, 0.05), (5.0, 3.0, 0.01), (3.0, 1.5, 0.01)];

/// Each power of log n and of log log n, and its weight beside 1, beside n and beside any other power.
const LOGARITHMS: [(f64, f64, [f64; 3]); 7] = [
    (0.0, 0.0, [1.0, 1.0, 1.0]),
    (1.0, 0.0, [0.9, 0.9, 0.15]),
    (2.0, 0.0, [0.2, 0.2, 0.025]),
    (3.0, 0.0, [0.025, 0.025, 0.0]),
    (-1.0, 0.0, [0.0, 0.06, 0.06]),
    (0.0, 1.0, [0.08, 0.08, 0.004]),
    (1.0, -1.0, [0.003, 0.0, 0.0]),
];

/// The same for the powers of n beside an exponential, and for the powers of n! with their bases.
const STEEP_POWERS: [(f64, f64); 9] = [
    (0.0, 1.0),
    (1.0, 0.3),
    (2.0, 0.15),
    (3.0, 0.02),
    (-1.0, 0.1),
    (-0.5, 0.15),
    (-1.5, 0.1),
    (0.5, 0.03),
    (-2.5, 0.02),
];
const BASES: [(f64, f64, f64); 8] = [
    (0.0, 2.0, 1.0),
    (0.0, 3.0, 0.3),
    (0.0, 4.0, 0.3),
    (0.0, GOLDEN, 0.3),
    (0.0, SQRT_2, 0.05),
    (1.0, 1.0, 0.7),
    (1.0, 2.0, 0.1),
    (1.0, E, 0.1),
];

/// The least weight of a class that someone has claimed.
const CLAIMED: f64 = 0.05;

pub(super) fn members(is_steep: bool, claimed: Option<Growth>) -> Vec<Member> {
    let mut all = Vec::new();
    let mut add = |growth, free, weight| all.push(Member { growth, free, weight });
    for (power, weight) in POWERS {
        for (log, log_log, weights) in LOGARITHMS {
            let weight =
                weight * weights[if power == 0.0 || power == 1.0 { power as usize } else { 2 }];
            if weight > 1e-3 {
                add(Growth { log_log, ..Growth::of(power, log) }, &[][..], weight);
            }
        }
    }
    SPLITS.into_iter().for_each(|(a, b, weight)| add(Growth::of(a.log(b), 0.0), &[], weight));
    add(Growth::ONE, &[POWER], 0.15);
    add(Growth::ONE, &[POWER, LOG], 0.01);
    if is_steep {
        for (power, weight) in STEEP_POWERS {
            let with = |factorial, base| Growth { factorial, base, ..Growth::of(power, 0.0) };
            BASES.into_iter().for_each(|(f, base, own)| add(with(f, base), &[], weight * own));
            add(with(0.0, 1.0), &[BASE], weight * 0.5);
        }
        add(Growth::ONE, &[FACTORIAL, BASE, POWER, ROOT], 0.3);
        add(Growth::ONE, &[BASE, POWER], 0.02);
        add(Growth::ONE, &[POWER, ROOT], 0.1);
        add(Growth::ONE, &[POWER, LOG, LOG_SQUARED], 0.03);
    }
    if let Some(growth) = claimed {
        match all.iter_mut().find(|known| known.free.is_empty() && known.growth == growth) {
            Some(known) => known.weight = known.weight.max(CLAIMED),
            None => all.push(Member { growth, free: &[], weight: CLAIMED }),
        }
    }
    all
}

/// Lower terms that often stand together, each with the usual size of its coefficient.
pub(super) struct LowerOrderTerms {
    pub terms: Vec<(Growth, f64)>,
    pub weight: f64,
}

/// The lower terms of a polynomial class, or else of any steeper one, over the class itself.
pub(super) fn lower_order_terms(polynomial: Option<Growth>) -> Vec<LowerOrderTerms> {
    let choice =
        |terms: &[&[(Growth, f64)]], weight| LowerOrderTerms { terms: terms.concat(), weight };
    let term = |power: f64, log: f64| (Growth::of(power, log), 1.0);
    let Some(growth) = polynomial else {
        return vec![choice(&[&[term(-1.0, 0.0), term(-2.0, 0.0), term(-3.0, 0.0)]], 1.0)];
    };
    let over = |power: f64, log: f64| (Growth::of(power, log).times(growth.raised(-1.0)), 1.0);
    let Growth { power, log, log_log, .. } = growth;
    let whole = (power - 0.05).ceil() - 1.0;
    let logs = |count: f64| (1..=count as u32).map(|less| term(0.0, -f64::from(less)));
    let mut usual = Vec::from_iter(logs(if log < 0.0 { 2.0 } else { log }));
    if log_log != 0.0 {
        usual.push((Growth { log_log: -1.0, ..Growth::ONE }, 1.0));
    }
    let kept = log.clamp(0.0, 1.0);
    usual.push(over(whole, kept));
    usual.push(if kept > 0.0 { over(whole, 0.0) } else { over(whole - 1.0, 0.0) });
    let mut all = vec![
        choice(&[&usual], 1.0),
        choice(&[&usual, &[over(whole, kept + 1.0)]], 0.3),
        choice(&[&usual, &[term(-0.5, -kept)]], 0.7),
        choice(
            &[&usual, &[term(0.0, -log.abs() - if log < 0.0 { 2.0 } else { 1.0 })]],
            if log_log == 0.0 { 0.05 } else { 1.0 },
        ),
        // Selection by medians takes n, less nearly as much.
        choice(&[&usual, &[term(-0.2, -kept)]], 0.4),
    ];
    // Times and instructions have an overhead.
    if growth > Growth::ONE {
        all.push(choice(&[&usual, &[(over(0.0, 0.0).0, 1000.0)]], 0.05));
    }
    // A step of compiled code may do the work of a thousand bytes that are copied or scanned.
    if power > 1.9 && power.fract() == 0.0 {
        all.push(choice(&[&usual, &[(over(whole, 0.0).0, 1000.0)]], 0.05));
    }
    all
}
