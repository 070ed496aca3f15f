//! The functions from which laws beyond polynomials are built.

use super::modular::Residue;
use super::terms;
use crate::Formula;
use crate::formula::{Expr, Function};
use num_rational::BigRational;

/// One function of n.
#[derive(Clone, PartialEq)]
pub(super) enum Atom {
    One,
    Harmonic,
    Factorial,
    /// (n - 1)!.
    FactorialBefore,
    /// binom(n, floor(n/2)).
    MiddleBinomial,
    /// binom(2n, n).
    CentralBinomial,
    /// The same, over n + 1.
    Catalan,
    /// fib(n + shift).
    Fib(u64),
    Exponential(BigRational),
    /// `base^L * L^power`, where L is log2 n rounded down or up.
    Rounded {
        up: bool,
        base: u64,
        power: u64,
    },
    Popcount,
    /// trailing_zeros(n + shift).
    TrailingZeros(u64),
    Parity,
}

/// An atom times a power of n.
pub(super) type Term = (Atom, u64);

fn factorial(n: u64) -> Residue {
    (1..=n).fold(Residue::ONE, |product, k| product * k.into())
}

impl Atom {
    /// Whether its values grow too long to be worked out at large sizes.
    pub fn is_costly(&self) -> bool {
        !matches!(
            self,
            Self::One
                | Self::Rounded { .. }
                | Self::Popcount
                | Self::TrailingZeros(_)
                | Self::Parity
        )
    }

    /// Its value at n, which is at least 1.
    pub fn residue(&self, n: u64) -> Residue {
        let binomial = |n, k| factorial(n) * (factorial(k) * factorial(n - k)).inverse();
        match *self {
            Self::One => Residue::ONE,
            Self::Harmonic => {
                let start = (Residue::ZERO, Residue::ONE);
                let (above, below) = (1..=n)
                    .fold(start, |(above, below), k| (above * k.into() + below, below * k.into()));
                above * below.inverse()
            }
            Self::Factorial => factorial(n),
            Self::FactorialBefore => factorial(n - 1),
            Self::MiddleBinomial => binomial(n, n / 2),
            Self::CentralBinomial => binomial(2 * n, n),
            Self::Catalan => binomial(2 * n, n) * Residue::from(n + 1).inverse(),
            Self::Fib(shift) => {
                (0..n + shift).fold((Residue::ZERO, Residue::ONE), |(a, b), _| (b, a + b)).0
            }
            Self::Exponential(ref base) => Residue::from(base).pow(n),
            Self::Rounded { up, base, power } => {
                let log = u64::from(n.ilog2()) + u64::from(up && !n.is_power_of_two());
                Residue::from(base).pow(log) * Residue::from(log).pow(power)
            }
            Self::Popcount => u64::from(n.count_ones()).into(),
            Self::TrailingZeros(shift) => u64::from((n + shift).trailing_zeros()).into(),
            Self::Parity => (n % 2).into(),
        }
    }

    /// Its factors, as they are printed.
    pub fn factors(&self) -> Vec<Expr> {
        let written = |text: &str| vec![text.parse::<Formula>().expect("a valid formula").expr];
        match *self {
            Self::One => Vec::new(),
            Self::Harmonic => written("H(n)"),
            Self::Factorial => written("n!"),
            Self::FactorialBefore => written("(n - 1)!"),
            Self::MiddleBinomial => written("binom(n, floor(n/2))"),
            Self::CentralBinomial => written("binom(2n, n)"),
            Self::Catalan => written("binom(2n, n)/(n + 1)"),
            Self::Fib(0) => written("fib(n)"),
            Self::Fib(shift) => written(&format!("fib(n + {shift})")),
            Self::Exponential(ref base) => vec![terms::number(base).power(Expr::name("n"))],
            Self::Rounded { up, base, power } => {
                let log = Expr::call(
                    if up { Function::Ceil } else { Function::Floor },
                    Expr::name("n").log2(),
                );
                let exponential = (base > 1).then(|| Expr::integer(base).power(log.clone()));
                exponential.into_iter().chain(terms::raised(log, power as usize)).collect()
            }
            Self::Popcount => written("popcount(n)"),
            Self::TrailingZeros(0) => written("trailing_zeros(n)"),
            Self::TrailingZeros(shift) => written(&format!("trailing_zeros(n + {shift})")),
            Self::Parity => written("n mod 2"),
        }
    }
}

/// The atom times each power of n up to `degree`.
pub(super) fn times_polynomial(atom: Atom, degree: u64) -> Vec<Term> {
    (0..=degree).map(|power| (atom.clone(), power)).collect()
}

pub(super) fn harmonic() -> Vec<Term> {
    [times_polynomial(Atom::One, 4), times_polynomial(Atom::Harmonic, 3)].concat()
}

pub(super) fn halving(up: bool) -> Vec<Term> {
    let rounded = |base, power, degree| times_polynomial(Atom::Rounded { up, base, power }, degree);
    let bits = vec![
        (Atom::Popcount, 0),
        (Atom::TrailingZeros(0), 0),
        (Atom::TrailingZeros(1), 0),
        (Atom::Parity, 0),
    ];
    let powers = [(2, 1), (1, 2), (3, 0), (4, 0), (7, 0), (8, 0)]
        .map(|(base, power)| rounded(base, power, 0));
    [times_polynomial(Atom::One, 2), rounded(1, 1, 2), rounded(2, 0, 1), bits, powers.concat()]
        .concat()
}

pub(super) fn exponential() -> Vec<Term> {
    let of = |base: u32, degree| {
        times_polynomial(Atom::Exponential(crate::rational::whole(base)), degree)
    };
    let fibonacci = Vec::from_iter((0..4).map(|shift| (Atom::Fib(shift), 0)));
    [times_polynomial(Atom::One, 2), of(2, 2), of(3, 0), of(4, 0), fibonacci].concat()
}

pub(super) fn combinatorial() -> Vec<Term> {
    let lone = [Atom::FactorialBefore, Atom::MiddleBinomial, Atom::Catalan].map(|atom| (atom, 0));
    let powers = [2, 4].map(|base| (Atom::Exponential(crate::rational::whole(base)), 0));
    let families = [(Atom::One, 2), (Atom::Factorial, 2), (Atom::CentralBinomial, 1)];
    [
        &families.map(|(atom, degree)| times_polynomial(atom, degree)).concat(),
        &lone[..],
        &powers[..],
    ]
    .concat()
}
