//! Lists and progressions of sizes.

use opcount_laws::{Error, Result, excerpt};

/// The most sizes in one list. No table is read beyond that, so more is a slip of the hand.
pub const MOST_SIZES: usize = 10_000;
const FORMS: &str = "write sizes as `4,8,16`, `1..20`, `2..20:2` or `4..128:x2`";

/// Reads `4,8,16`, `1..20` (both ends), `2..20:2`, `4..128:x2`, or a list of those, into at
/// most 10,000 rising sizes.
///
/// ```
/// assert_eq!(opcount::analysis::parse_sizes("3,4..16:x2")?, [3, 4, 8, 16]);
/// # Ok::<(), opcount::Error>(())
/// ```
///
/// # Errors
/// If the text is no list of sizes, or the list is too long.
pub fn parse_sizes(text: &str) -> Result<Vec<usize>> {
    parse_at_most(text, MOST_SIZES)
}

/// [`parse_sizes`], for a list of at most this many sizes.
///
/// # Errors
/// If the list is malformed, or too long.
pub fn parse_at_most(text: &str, most: usize) -> Result<Vec<usize>> {
    let mut sizes = Vec::new();
    for part in text.split(',') {
        let bad =
            |why: &str| Error::new(format!("bad size `{}`: {why}", excerpt(part.trim())), FORMS);
        let number = |text: &str| {
            let power = |(base, exponent): (&str, &str)| {
                base.parse::<usize>().ok()?.checked_pow(exponent.parse().ok()?)
            };
            let text = text.trim();
            let value = text.split_once('^').map_or_else(|| text.parse().ok(), power);
            value.ok_or_else(|| bad("expected a whole number from 0 to 2^64 - 1"))
        };
        let Some((first, rest)) = part.split_once("..") else {
            sizes.push(number(part)?);
            continue;
        };
        let (last, step) = rest.split_once(':').unwrap_or((rest, "1"));
        let (first, last) = (number(first)?, number(last.trim_start_matches('='))?);
        let progression = match step.trim().strip_prefix(['x', 'X', '*']) {
            Some(ratio) => Progression::Geometric { first, ratio: number(ratio)? },
            None => Progression::Arithmetic { first, step: number(step)? },
        };
        if first > last {
            return Err(bad("the range runs backwards"));
        } else if !progression.rises() {
            return Err(bad("that step never gets anywhere"));
        }
        sizes.extend(progression.sizes().take_while(|&n| n <= last).take(most.saturating_add(1)));
        if sizes.len() > most && settle(&mut sizes) > most {
            break;
        }
    }
    if settle(&mut sizes) > most {
        let problem = format!("`{}` has more than {most} sizes", excerpt(text));
        return Err(Error::new(problem, "use a step such as `:x2`, or raise --max-sizes"));
    }
    Ok(sizes)
}

/// Leaves each size once, in rising order, and gives their number.
fn settle(sizes: &mut Vec<usize>) -> usize {
    sizes.sort_unstable();
    sizes.dedup();
    sizes.len()
}

/// An endless run of sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progression {
    /// `first`, `first + step`, ...
    Arithmetic {
        /// The first size.
        first: usize,
        /// The difference between neighbours.
        step: usize,
    },
    /// `first`, `first * ratio`, ...
    Geometric {
        /// The first size.
        first: usize,
        /// The ratio between neighbours.
        ratio: usize,
    },
}

impl Progression {
    /// The powers of two.
    #[doc(hidden)]
    pub const DOUBLING: Self = Self::Geometric { first: 1, ratio: 2 };

    fn rises(self) -> bool {
        match self {
            Self::Arithmetic { step, .. } => step > 0,
            Self::Geometric { first, ratio } => first > 0 && ratio > 1,
        }
    }

    /// The sizes, until they overflow or stop rising.
    pub fn sizes(self) -> impl Iterator<Item = usize> {
        let (Self::Arithmetic { first, .. } | Self::Geometric { first, .. }) = self;
        std::iter::successors(Some(first), move |&n| match self {
            _ if !self.rises() => None,
            Self::Arithmetic { step, .. } => n.checked_add(step),
            Self::Geometric { ratio, .. } => n.checked_mul(ratio),
        })
    }

    /// The progression that these rising sizes begin, if there are at least two.
    #[doc(hidden)]
    pub fn of(sizes: &[usize]) -> Option<Self> {
        let &[first, second, ..] = sizes else { return None };
        let geometric = Self::Geometric { first, ratio: second / first.max(1) };
        let arithmetic = Self::Arithmetic { first, step: second.saturating_sub(first) };
        let begins = |run: &Self| run.sizes().take(sizes.len()).eq(sizes.iter().copied());
        [geometric, arithmetic].into_iter().find(begins)
    }
}

/// Rising sizes as a user would type them.
pub(crate) fn describe(sizes: &[usize]) -> String {
    opcount_laws::sizes::describe(&Vec::from_iter(sizes.iter().map(|&n| n as u64)))
}
