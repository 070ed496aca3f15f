//! Arithmetic modulo a prime, which rules out most laws before any big number is formed.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::ops::{Add, Mul, Sub};

const PRIME: u64 = (1 << 61) - 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Residue(u64);

impl From<u64> for Residue {
    fn from(value: u64) -> Self {
        Self(value % PRIME)
    }
}

impl From<&BigRational> for Residue {
    fn from(value: &BigRational) -> Self {
        let of = |part: &BigInt| Self(part.mod_floor(&PRIME.into()).to_u64().unwrap_or(0));
        if value.is_integer() {
            of(value.numer())
        } else {
            of(value.numer()) * of(value.denom()).inverse()
        }
    }
}

impl Add for Residue {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        Self(if sum >= PRIME { sum - PRIME } else { sum })
    }
}

impl Sub for Residue {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(if self.0 >= other.0 { self.0 - other.0 } else { self.0 + PRIME - other.0 })
    }
}

impl Mul for Residue {
    type Output = Self;

    /// 2^61 is 1, so the high bits fold onto the low ones.
    fn mul(self, other: Self) -> Self {
        let product = u128::from(self.0) * u128::from(other.0);
        Self((product >> 61) as u64) + Self(product as u64 & PRIME)
    }
}

impl Residue {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    pub fn pow(self, exponent: u64) -> Self {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(Self::ONE, |power, bit| {
            if exponent >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }

    pub fn inverse(self) -> Self {
        self.pow(PRIME - 2)
    }
}

pub(super) type Column = Vec<Residue>;

pub(super) fn first_entry(column: &[Residue]) -> Option<usize> {
    column.iter().position(|&entry| entry != Residue::ZERO)
}

/// Clears the entry at `row` with a multiple of `pivot`. It scales the rest, to spare an inverse.
pub(super) fn eliminate(column: &mut [Residue], pivot: &[Residue], row: usize) {
    let factor = column[row];
    if factor != Residue::ZERO {
        column
            .iter_mut()
            .zip(pivot)
            .for_each(|(entry, &by)| *entry = *entry * pivot[row] - factor * by);
    }
}

/// If `target` is a sum of multiples of the columns: each column that adds to those before it, and
/// a row at which it does. Those rows and columns make a system with one solution.
pub(super) fn span(columns: &[Column], target: &[Residue]) -> Option<Vec<(usize, usize)>> {
    let mut basis = Vec::<(usize, usize, Column)>::new();
    let reduced = |column: &[Residue], basis: &[(usize, usize, Column)]| {
        let mut column = column.to_vec();
        basis.iter().for_each(|(_, row, pivot)| eliminate(&mut column, pivot, *row));
        column
    };
    for (at, column) in columns.iter().enumerate() {
        let column = reduced(column, &basis);
        basis.extend(first_entry(&column).map(|row| (at, row, column)));
    }
    let is_spanned = first_entry(&reduced(target, &basis)).is_none();
    is_spanned.then(|| basis.into_iter().map(|(column, row, _)| (column, row)).collect())
}

/// How many of the columns are independent.
pub(super) fn rank(columns: &[Column]) -> usize {
    columns.first().and_then(|first| span(columns, first)).map_or(0, |pivots| pivots.len())
}

/// Whether the points lie on a polynomial of lower degree than their number would need.
pub(super) fn is_on_polynomial(points: &[(Residue, Residue)]) -> bool {
    // The top divided difference, as a sum of fractions.
    let sum = points.iter().fold((Residue::ZERO, Residue::ONE), |(above, below), &(x, y)| {
        let others = points.iter().filter(|other| other.0 != x);
        let weight = others.fold(Residue::ONE, |product, other| product * (x - other.0));
        (above * weight + y * below, below * weight)
    });
    sum.0 == Residue::ZERO
}
