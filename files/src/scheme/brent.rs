//! The Brent equations: summed over all products, the coefficient of a_ij b_kl in c_mn must be
//! 1 if j = k, i = m and l = n, and 0 otherwise.

use super::program::Program;
use super::{Draft, Scheme};
use crate::{Error, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};
use opcount_algorithms::{Domain, Ring};

/// The most terms that the equations may have, in words and in big integers.
const MOST_WORK: [usize; 2] = [2_000_000_000, 20_000_000];

/// A factor with its denominators cleared: one sparse row for each product.
type Factor<T> = Vec<Vec<(usize, T)>>;

/// Equations that fail, over the rationals.
#[derive(Default)]
struct Failures {
    count: usize,
    /// Those that fail modulo 2 as well.
    odd: usize,
    /// The entries of A, B and C, and the sum, for the first of each kind.
    first: [Option<([usize; 3], BigRational)>; 2],
}

/// The first reading of a file that is a scheme, or else what is wrong with the closest.
pub(super) fn verify(readings: Vec<Draft>) -> Result<Scheme> {
    let mut closest: Option<(usize, Error)> = None;
    for draft in readings {
        let failures = failures(&draft)?;
        let coefficients =
            || [&draft.left, &draft.right, &draft.out].into_iter().flat_map(Program::coefficients);
        // A file with signs means the integers; that a wrong sign is harmless mod 2 does not save it.
        let may_be_binary = draft.is_mod_two.unwrap_or_else(|| coefficients().all(|c| c.is_one()));
        let domain = match (failures.count, failures.odd) {
            (0, _) if coefficients().all(|c| c.is_integer()) => Domain::Integers,
            (0, _) => Domain::Rationals,
            (_, 0) if may_be_binary && coefficients().all(|c| c.denom().is_odd()) => Domain::ModTwo,
            _ => {
                let is_binary = may_be_binary && failures.odd > 0;
                let count = if is_binary { failures.odd } else { failures.count };
                if closest.as_ref().is_none_or(|(fewest, _)| count < *fewest) {
                    closest = Some((count, explain(draft.shape, &failures, is_binary)));
                }
                continue;
            }
        };
        return Ok(Scheme {
            draft: Draft { is_mod_two: Some(domain == Domain::ModTwo), ..draft },
            domain,
        });
    }
    Err(closest.expect("a file has at least one reading").1)
}

fn explain([_, b, c]: [usize; 3], failures: &Failures, is_binary: bool) -> Error {
    let ([x, y, z], sum) = failures.first[usize::from(is_binary)].clone().unwrap_or_default();
    let expected = u8::from(x % b == y / c && z == x / b * c + y % c);
    let entry = |at: usize, width: usize| format!("({},{})", at / width + 1, at % width + 1);
    let problem = format!(
        "the scheme is wrong: the Brent equation for a{} * b{} in c{} sums to {sum}, not {expected}",
        entry(x, b),
        entry(y, c),
        entry(z, c),
    );
    let aside = if failures.odd == 0 {
        "; all hold modulo 2, but the file is not written for that"
    } else {
        ""
    };
    Error::wrong_result(
        problem,
        format!(
            "failing equations: {}{aside}; check the products that use those entries",
            failures.count
        ),
    )
}

fn failures(draft: &Draft) -> Result<Failures> {
    let plain = [draft.left.expanded()?, draft.right.expanded()?, draft.out.expanded()?.flipped()];
    let mut scale = BigInt::one();
    let mut bits = 0;
    let mut factors = Vec::new();
    for program in &plain {
        let mut common = BigInt::one();
        for coefficient in program.coefficients().filter(|c| !c.is_integer()) {
            common = common.lcm(&(*coefficient.denom()).into());
            if common.bits() > 1024 {
                return Err(Error::new(
                    "the denominators are too varied",
                    "a factor's common denominator may have 1024 bits",
                ));
            }
        }
        let whole =
            |&(at, c): &(usize, num_rational::Rational64)| (at, &common / c.denom() * c.numer());
        let factor: Factor<BigInt> =
            program.outputs.iter().map(|sum| sum.iter().map(whole).collect()).collect();
        bits += factor
            .iter()
            .flatten()
            .map(|term| term.1.abs().bits())
            .max()
            .unwrap_or(0)
            .max(common.bits());
        scale *= common;
        factors.push(factor);
    }
    // The rank adds at most 16 bits to a sum.
    let fits_words = bits + 17 < 127;
    let work: usize =
        (0..factors[0].len()).map(|r| factors.iter().map(|f| f[r].len()).product::<usize>()).sum();
    let equations = draft.shape.iter().product::<usize>().pow(2);
    let most = MOST_WORK[usize::from(!fits_words)];
    if work.max(equations) > most {
        return Err(Error::new(
            "the scheme is too dense to verify",
            format!("its equations may have {most} terms"),
        ));
    }
    if !fits_words {
        return Ok(sum_equations(draft.shape, &factors, scale));
    }
    let word = |value: &BigInt| value.to_i128().expect("its bits were counted");
    let words = |factor: &Factor<BigInt>| {
        factor.iter().map(|row| row.iter().map(|(at, c)| (*at, word(c))).collect()).collect()
    };
    Ok(sum_equations(draft.shape, &Vec::from_iter(factors.iter().map(words)), word(&scale)))
}

/// Sums the equations of one entry of A at a time, so that memory stays small.
fn sum_equations<T: Ring + Integer + Into<BigInt>>(
    [a, b, c]: [usize; 3],
    factors: &[Factor<T>],
    scale: T,
) -> Failures {
    let mut users = vec![Vec::new(); a * b];
    for (product, row) in factors[0].iter().enumerate() {
        row.iter().for_each(|(x, u)| users[*x].push((product, u)));
    }
    let mut failures = Failures::default();
    let mut sums = vec![T::zero(); b * c * a * c];
    for (x, users) in users.iter().enumerate() {
        for &(product, u) in users {
            for (y, v) in &factors[1][product] {
                let (uv, row) = (u.clone() * v, &mut sums[y * a * c..]);
                factors[2][product].iter().for_each(|(z, w)| row[*z] += &(uv.clone() * w));
            }
        }
        let required = |l: usize| (x % b * c + l) * a * c + x / b * c + l;
        (0..c).for_each(|l| sums[required(l)] -= &scale);
        for (at, excess) in sums.iter_mut().enumerate().filter(|(_, excess)| !excess.is_zero()) {
            let (y, z, is_odd) = (at / (a * c), at % (a * c), excess.is_odd() || scale.is_even());
            failures.count += 1;
            failures.odd += usize::from(is_odd);
            for first in failures
                .first
                .iter_mut()
                .take(1 + usize::from(is_odd))
                .filter(|first| first.is_none())
            {
                let sum =
                    if at == required(y % c) { excess.clone() + &scale } else { excess.clone() };
                *first = Some(([x, y, z], BigRational::new(sum.into(), scale.clone().into())));
            }
            excess.set_zero();
        }
    }
    failures
}
