//! How unlikely it is that a law fits by chance.
//!
//! A law must be shorter to write down than its points are (Rissanen 1978). Without the law, points
//! are written as the errors of a smooth guess from those before. So a flat stretch weighs little
//! however long it is, and a formula with awkward coefficients has more to explain.

use super::Point;
use crate::Formula;
use crate::formula::{Expr, Function, rough_log2};
use crate::rational::{to_float, whole};
use num_traits::Signed;

const MOST_ORDER: usize = 13;
/// A law that steps at each doubling of n needs about four of those.
pub(super) const LEAST_HALVING_SPAN: u64 = 15;

/// What a kind of law must show before it is believed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LawForm {
    /// A polynomial of this degree, for each residue modulo this period.
    Polynomial { degree: usize, period: usize },
    /// A sum on geometric sizes.
    Geometric,
    /// A formula that steps at the powers of two.
    Halving,
    /// Any other.
    Special,
}

/// The bits of the numbers in a formula, apart from exponents and the bases of logarithms.
pub(super) fn law_bits(formula: &Formula) -> f64 {
    let bits = |expr: &Expr| {
        if let Expr::Number(value) = expr { rough_log2(&(value + whole(1))) } else { 0.0 }
    };
    let own = |part: &Expr| match part {
        Expr::Power(_, exponent) => -bits(exponent),
        Expr::Call(Function::Log, arguments) => -bits(&arguments[1]),
        other => bits(other),
    };
    let bases = formula.recurrence.iter().flat_map(|recurrence| recurrence.bases.values());
    bases.chain([&formula.expr]).flat_map(Expr::parts).map(own).sum()
}

/// The bits of a polynomial that is written as its first value and differences.
fn difference_bits(points: &[Point], degree: usize) -> f64 {
    let (sizes, values) = floats(&points[..=degree]);
    errors(&sizes, &values, degree + 1)[degree].iter().map(|error| (1.0 + error.abs()).log2()).sum()
}

fn floats(points: &[Point]) -> (Vec<f64>, Vec<f64>) {
    points.iter().map(|(n, value)| (*n as f64, to_float(value))).unzip()
}

/// The bits that the points take under the best smooth guess: which ones it misses, and by how much.
pub(super) fn data_bits(points: &[Point]) -> f64 {
    let (sizes, values) = floats(points);
    let logs = |all: &[f64]| Vec::from_iter(all.iter().map(|x| x.ln()));
    let mut guesses = errors(&sizes, &values, MOST_ORDER);
    if points.iter().all(|point| point.0 > 0 && point.1.is_positive()) {
        guesses.extend(errors(&logs(&sizes), &values, 3));
        // Powers and exponentials are straight lines in logarithms. Rounding would still move
        // each of their points by about one.
        let missed = |(error, value): (&f64, &f64)| (value * (-error).exp_m1()).abs().max(1.0);
        for errors in
            [logs(&sizes), sizes].iter().filter_map(|axis| errors(axis, &logs(&values), 2).pop())
        {
            guesses.push(errors.iter().zip(&values).map(missed).collect());
        }
    }
    let bits = |errors: &Vec<f64>| {
        let size = |(error, (_, value)): (&f64, &Point)| {
            let (fine, whole) =
                ((value.denom().bits() - 1) as f64, value.numer().bits() as f64 + 1.0);
            let units = error.abs() * fine.exp2();
            if units < 0.5 { 0.0 } else { (1.0 + 2.0 * units).log2().min(whole + 1.0) }
        };
        let sizes = Vec::from_iter(errors.iter().zip(points).map(size).filter(|&bits| bits > 0.0));
        log2_binomial(points.len(), sizes.len()) + sizes.iter().sum::<f64>()
    };
    // No guess foretells a new denominator.
    let changes = points.windows(2).filter(|pair| pair[0].1.denom() != pair[1].1.denom());
    let denominators: u64 = changes.map(|pair| pair[1].1.denom().bits() - 1).sum();
    guesses.iter().map(bits).fold(f64::INFINITY, f64::min) + denominators as f64
}

/// For each order from 1, how far each value is from the polynomial through that many before it.
fn errors(sizes: &[f64], values: &[f64], most: usize) -> Vec<Vec<f64>> {
    let (mut differences, mut scales) = (values.to_vec(), vec![1.0; values.len()]);
    let order = |order: usize| {
        for at in (order..values.len()).rev() {
            let width = sizes[at] - sizes[at - order];
            differences[at] = (differences[at] - differences[at - 1]) / width;
            scales[at] *= width;
        }
        Vec::from_iter(
            differences.iter().zip(&scales).map(|(difference, scale)| difference * scale),
        )
    };
    (1..=most).map(order).collect()
}

pub(super) fn log2_binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|at| ((n - at) as f64 / (at + 1) as f64).log2()).sum()
}

/// Whether these points, all of which obey a law of `bits`, are enough to believe it. `skipped`
/// smaller ones did not obey.
pub(super) fn suffices(points: &[Point], shape: LawForm, bits: f64, skipped: usize) -> bool {
    let (first, last, count) =
        (points[0].0.max(1) as f64, points[points.len() - 1].0 as f64, points.len());
    let (span, data) = (last / first, data_bits(points));
    let mut saved = data - bits;
    let mut needed = match shape {
        LawForm::Polynomial { .. } | LawForm::Geometric if span >= 4.0 => 0.0,
        LawForm::Halving if span < LEAST_HALVING_SPAN as f64 => return false,
        _ if span >= 8.0 => 7.0,
        _ if span >= 2.0 => 10.0,
        _ => 16f64.max(data / 2.0),
    };
    // A step of a logarithm that begins at s ends before s^2.
    let outlasts_step = span >= first.min(64.0);
    if let LawForm::Polynomial { degree, period } = shape {
        if period == 1 && skipped == 0 && span >= 4.0 && count > degree + 1 {
            saved = saved.max(data - difference_bits(points, degree));
        }
        if period == 1 && degree >= 1 && count >= 8 {
            let slope = to_float(&(&points[count - 1].1 - &points[0].1)).abs() / (last - first);
            // A step of n log n is straight too, but it is short, and no steeper than a few logarithms.
            let is_straight =
                degree == 1 && (span >= 2.0 && slope >= 2.0 || slope > 4.0 * last.log2());
            let has_outlasted = outlasts_step && count >= 4 * skipped.max(6);
            if skipped == 0 && is_straight || skipped > 0 && has_outlasted {
                return true;
            }
        }
        // Each difference of a rounded curve must land on its own grid, the higher ones more finely.
        let rounds = (count as f64 / (period * (degree + 1)) as f64).log2();
        saved +=
            if span >= 2.0 { (degree * degree.saturating_sub(1)) as f64 * rounds } else { 0.0 };
        // A rounded curve comes near a quasi-polynomial as often as not, but seldom a simple one.
        if period > 1 && degree <= 1 {
            needed += bits.min(1.5 * count as f64);
        }
        if period > 1 && span < 2.0 {
            return false;
        }
        // Any slow curve has flat and straight stretches, and any slope is near some fraction.
        let is_long = if (skipped, period) == (0, 1) { span >= 2.0 } else { span >= 4.0 };
        if degree <= 1
            && !(is_long
                && count >= period * (period + 1)
                && (skipped == 0 || outlasts_step && count >= 12))
        {
            return false;
        }
    }
    // Counts often make an exception of the smallest sizes, and seldom of others.
    if skipped > 0 {
        needed += [(2.0, 2.0), (5.0, 5.0)]
            .iter()
            .find(|(most, _)| first <= *most)
            .map_or(8.0, |small| small.1);
        needed += if first > 2.0 { bits } else { 0.0 };
        if span < 2.0 || first > 5.0 && shape != LawForm::Geometric && !outlasts_step {
            return false;
        }
    }
    saved >= needed
}
