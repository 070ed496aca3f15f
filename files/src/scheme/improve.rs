//! A greedy search for shared sums.

use super::program::{Program, Sum};
use super::{Draft, Scheme, brent};
use crate::{Error, Result};
use num_rational::Rational64;
use num_traits::CheckedDiv;
use opcount_inputs::Random;
use std::collections::{BinaryHeap, HashMap};

/// The pairs of terms that all tries on one factor may look at, and that a single try may.
const PAIRS_FOR_TRIES: usize = 300_000;
const MOST_PAIRS: usize = 5_000_000;
const MOST_TRIES: usize = 1000;

/// Two values, and their coefficients as coprime integers with the first positive.
type Pair = (usize, usize, i64, i64);

impl Scheme {
    /// The same products with as few additions as a greedy search finds, verified again.
    ///
    /// It keeps sharing the most frequent pair of terms, in up to a thousand tries that break
    /// ties by `seed`. It never returns more additions than it was given.
    ///
    /// # Errors
    /// If the scheme is too large to search, or the result fails its verification.
    pub fn improved(&self, seed: u64) -> Result<Self> {
        let mut random = Random::new(seed);
        let [left, right, out] = self.programs().map(|program| improve(program, &mut random));
        brent::verify(vec![Draft { left: left?, right: right?, out: out?, ..self.draft }])
    }
}

fn improve(program: &Program, random: &mut Random) -> Result<Program> {
    let pairs =
        |program: &Program| program.sums().map(|sum| sum.len().pow(2) / 2).sum::<usize>() + 1;
    let plain = program.expanded()?;
    let flipped = plain.flipped();
    if pairs(&plain).min(pairs(&flipped)) > MOST_PAIRS {
        return Err(Error::new(
            "the scheme is too dense to improve",
            format!("a factor may have {MOST_PAIRS} pairs of terms"),
        ));
    }
    let mut best = program.clone();
    // The transposed map offers other pairs, and transposing back keeps what they saved.
    for (start, is_flipped) in
        [(&plain, false), (&flipped, true)].into_iter().filter(|s| pairs(s.0) <= MOST_PAIRS)
    {
        for _ in 0..(PAIRS_FOR_TRIES / pairs(start)).clamp(1, MOST_TRIES) {
            let found = share(start.clone(), random);
            let found = if is_flipped { found.flipped() } else { found };
            if (found.additions(), found.scalings()) < (best.additions(), best.scalings()) {
                best = found;
            }
        }
    }
    Ok(best)
}

/// The pair, and the factor that turns it into the two terms. Whole coefficients stay whole.
fn pair((i, x): (usize, Rational64), (j, y): (usize, Rational64)) -> Option<(Pair, Rational64)> {
    let ratio = y.checked_div(&x)?;
    let factor = x.checked_div(&(*ratio.denom()).into())?;
    Some(((i, j, *ratio.denom(), *ratio.numer()), factor))
}

fn share(mut program: Program, random: &mut Random) -> Program {
    let mut uses = HashMap::<Pair, usize>::new();
    let mut queue = BinaryHeap::new();
    let mut tally = |uses: &mut HashMap<Pair, usize>,
                     queue: &mut BinaryHeap<_>,
                     x: (usize, _),
                     y: (usize, _),
                     change| {
        if let Some((pair, _)) = if x.0 < y.0 { pair(x, y) } else { pair(y, x) } {
            let count = uses.entry(pair).or_default();
            *count = count.saturating_add_signed(change);
            if *count > 1 {
                queue.push((*count, random.bits() as u32, pair));
            }
        }
    };
    for sum in &mut program.outputs {
        sum.sort_by_key(|term| term.0);
        for (at, &x) in sum.iter().enumerate() {
            sum[at + 1..].iter().for_each(|&y| tally(&mut uses, &mut queue, x, y, 1));
        }
    }
    while let Some((count, _, chosen @ (i, j, p, q))) = queue.pop() {
        if uses[&chosen] != count {
            continue;
        }
        let fresh = program.inputs + program.shared.len();
        program.shared.push(vec![(i, p.into()), (j, q.into())]);
        for sum in &mut program.outputs {
            let find = |sum: &Sum, value| sum.binary_search_by_key(&value, |term| term.0).ok();
            let Some((first, second)) = find(sum, i).zip(find(sum, j)) else { continue };
            let Some((_, factor)) = pair(sum[first], sum[second]).filter(|found| found.0 == chosen)
            else {
                continue;
            };
            for at in [second, first] {
                let removed = sum.remove(at);
                sum.iter().for_each(|&other| tally(&mut uses, &mut queue, removed, other, -1));
            }
            sum.iter().for_each(|&other| tally(&mut uses, &mut queue, other, (fresh, factor), 1));
            sum.push((fresh, factor));
        }
    }
    program
}
