//! The patterns of keys and of numbers that are often the worst or the best, at any size.

use crate::{LETTERS, Random, RowKind};

/// A way to make a row of ranks.
pub(crate) struct Pattern {
    /// `{}` stands for "keys" or "letters".
    pub words: &'static str,
    /// Whether some rank is repeated or left out.
    pub is_loose: bool,
    make: fn(usize, &mut Random) -> Vec<usize>,
}

/// The numbers below n, in the order of the key of each place. Equal ones rise.
pub fn ranks_by(n: usize, key: impl Fn(usize) -> (usize, usize)) -> Vec<usize> {
    let mut places = Vec::from_iter((0..n).map(|at| (key(at), at)));
    places.sort_unstable();
    let mut ranks = vec![0; n];
    places.into_iter().enumerate().for_each(|(rank, (_, at))| ranks[at] = rank);
    ranks
}

fn by(n: usize, key: &dyn Fn(usize) -> usize) -> Vec<usize> {
    ranks_by(n, |at| (key(at), 0))
}

fn each(n: usize, rank: impl FnMut(usize) -> usize) -> Vec<usize> {
    (0..n).map(rank).collect()
}

/// Both halves get every second key, and so on within each. No merge can then end early.
fn dealt(first: usize, step: usize, n: usize, half: fn(usize) -> usize, all: &mut Vec<usize>) {
    if n < 2 {
        return all.extend((n == 1).then_some(first));
    }
    let starts = if 2 * half(n) < n { [first + step, first] } else { [first, first + step] };
    dealt(starts[0], 2 * step, half(n), half, all);
    dealt(starts[1], 2 * step, n - half(n), half, all);
}

fn deal(n: usize, half: fn(usize) -> usize) -> Vec<usize> {
    let mut all = Vec::new();
    dealt(0, 1, n, half, &mut all);
    all
}

/// The middle key comes before all those on either side of it.
fn balanced(n: usize) -> Vec<usize> {
    let (mut all, mut open) = (Vec::new(), std::collections::VecDeque::new());
    open.push_back(0..n);
    while let Some(part) = open.pop_front() {
        if !part.is_empty() {
            let middle = (part.start + part.end - 1) / 2;
            all.push(middle);
            open.extend([part.start..middle, middle + 1..part.end]);
        }
    }
    all
}

const fn order(words: &'static str, make: fn(usize, &mut Random) -> Vec<usize>) -> Pattern {
    Pattern { words, is_loose: false, make }
}

const fn loose(words: &'static str, make: fn(usize, &mut Random) -> Vec<usize>) -> Pattern {
    Pattern { words, is_loose: true, make }
}

/// Of two that do equally well, the earlier is named. Two values lie far apart, so that they stay two in
/// a small type.
pub(crate) const PATTERNS: [Pattern; 24] = [
    order("random {}", |n, random| random.permutation(n)),
    order("sorted {}", |n, _| each(n, |at| at)),
    order("reversed {}", |n, _| each(n, |at| n - 1 - at)),
    order("{} that rise and then fall", |n, _| by(n, &|at| at.min(n - 1 - at))),
    order("{} that fall and then rise", |n, _| by(n, &|at| at.max(n - 1 - at))),
    order("sorted {} with the least at the end", |n, _| each(n, |at| (at + 1) % n)),
    order("sorted {} with the greatest in front", |n, _| each(n, |at| (at + n - 1) % n)),
    order("{} that are high and low in turn", |n, _| by(n, &|at| 1 - at % 2)),
    order("{} from both ends in turn", |n, _| {
        by(n, &|at| if at % 2 == 0 { at } else { 2 * n - at })
    }),
    order("{} whose halves interleave", |n, _| deal(n, |n| n / 2)),
    order("{} whose halves interleave", |n, _| deal(n, |n| n.div_ceil(2))),
    order("a sawtooth of {}", |n, _| by(n, &|at| at % n.isqrt())),
    order("{} with each middle one first", |n, _| balanced(n)),
    order("{} in the order of a tournament", |n, _| {
        let mut all = Vec::from_iter(0..n);
        all.sort_unstable_by_key(|rank| (rank.trailing_zeros(), *rank));
        all
    }),
    loose("equal {}", |n, _| vec![0; n]),
    loose("equal {}", |n, _| each(n, |_| n - 1)),
    loose("equal {} but for the last", |n, _| each(n, |at| if at + 1 == n { n - 1 } else { 0 })),
    loose("equal {} but for the first", |n, _| each(n, |at| if at == 0 { n - 1 } else { 0 })),
    loose("equal {} but for the middle one", |n, _| {
        each(n, |at| if at == n / 2 { n - 1 } else { 0 })
    }),
    loose("two {} in turn", |n, _| each(n, |at| at % 2 * (n - 1))),
    loose("only two different {}", |n, random| each(n, |_| random.below(2) * (n - 1))),
    loose("a palindrome of {}", |n, _| each(n, |at| at.min(n - 1 - at))),
    loose("{} that repeat in a cycle", |n, _| each(n, |at| at % LETTERS.min(n.div_ceil(2)))),
    loose("{} of which one is far above the rest", |n, _| {
        each(n, |at| if at == 0 { n * n } else { n - 1 - at })
    }),
];

/// The number of the pattern whose keys do not stay below n.
pub(crate) const OUTLIER: usize = PATTERNS.len() - 1;

impl Pattern {
    /// Whether it gives such a row anything that the first pattern does not.
    pub fn suits(&self, row: RowKind) -> bool {
        match row {
            RowKind::Order => !self.is_loose,
            RowKind::Rising => self.is_loose,
            RowKind::Keys | RowKind::Letters => true,
        }
    }

    pub fn make(&self, row: RowKind, n: usize, random: &mut Random) -> Vec<usize> {
        let pattern = if self.suits(row) { self } else { &PATTERNS[0] };
        if row == RowKind::Letters && pattern.words == PATTERNS[0].words {
            return each(n, |_| random.below(LETTERS));
        }
        let mut ranks = (pattern.make)(n, random);
        match row {
            RowKind::Rising => ranks.sort_unstable(),
            RowKind::Letters => {
                let mut used = ranks.clone();
                used.sort_unstable();
                used.dedup();
                // One letter throughout is the first or the second, so that two texts can differ.
                let least = usize::from(used.len() == 1 && used[0] > 0);
                for rank in &mut ranks {
                    let place = used.partition_point(|other| other < rank);
                    *rank = least + place * LETTERS / used.len().max(LETTERS);
                }
            }
            RowKind::Order | RowKind::Keys => {}
        }
        ranks
    }
}

/// One of `width` things, from that and the element that it belongs to. The words are those for a key.
type Pick = (&'static str, fn(usize, usize, &mut Random) -> usize);

pub(crate) const PICKS: [Pick; 8] = [
    ("", |width, _, random| random.below(width)),
    ("the least key", |_, _, _| 0),
    ("the greatest key", |width, _, _| width.saturating_sub(1)),
    ("an absent key", |width, _, _| width),
    ("the middle key", |width, _, _| width.saturating_sub(1) / 2),
    ("the second greatest key", |width, _, _| width.saturating_sub(2)),
    ("", |width, _, _| fibonacci(width)[0] - 1),
    ("", |width, _, _| fibonacci(width)[1] - 1),
];

/// The picks for one of many draws. Joined so, elements form stars, a chain, or the deepest tree that is
/// balanced by size.
pub(crate) const PARTNERS: [Pick; 5] = [
    PICKS[0],
    PICKS[1],
    PICKS[2],
    ("", |_, own, _| own + 1),
    ("", |_, own, _| own & own.saturating_sub(1)),
];

/// The two greatest Fibonacci numbers up to n, rising. Euclid's algorithm is slowest on them.
fn fibonacci(n: usize) -> [usize; 2] {
    let pairs = std::iter::successors(Some([1usize, 1]), |&[a, b]| Some([b, a.checked_add(b)?]));
    pairs.take_while(|pair| pair[1] <= n.max(1)).last().unwrap_or([1, 1])
}

fn is_prime(n: usize) -> bool {
    n > 1 && (2..=n.isqrt().min(1 << 20)).all(|divisor| !n.is_multiple_of(divisor))
}

/// The nearest number of some kind that is no more than n, and the nearest that is no less.
type Number = (&'static str, fn(usize) -> [usize; 2]);

fn powers(n: usize) -> [usize; 2] {
    [1 << n.max(1).ilog2(), n.checked_next_power_of_two().unwrap_or(n)]
}

pub(crate) const NUMBERS: [Number; 7] = [
    ("n itself", |n| [n, n]),
    ("a neighbour of n", |n| [n.saturating_sub(1), n.saturating_add(1)]),
    ("a prime", |n| {
        let below = (0..=n).rfind(|&it| is_prime(it));
        [below, (n..usize::MAX).find(|&it| is_prime(it))].map(|prime| prime.unwrap_or(n))
    }),
    ("one less than a power of two", |n| powers(n.saturating_add(1)).map(|power| power - 1)),
    ("a power of two", powers),
    ("a Fibonacci number", |n| [fibonacci(n)[1], n]),
    ("a Fibonacci number", |n| [fibonacci(n)[0], n]),
];

/// A way to make a larger row that resembles a smaller one. It gives the place in that from which each key comes,
/// and how to tell apart those that come from one place. It takes the key's place and the two lengths.
type Enlargement = fn(usize, usize, usize) -> (usize, usize);

pub(crate) const ENLARGEMENTS: [Enlargement; 4] = [
    |at, small, _| (at % small, at),
    |at, small, large| (at * small / large, at),
    |at, small, large| (at * small / large, large - at),
    |at, small, large| (at % small, large - at),
];

pub(crate) fn enlarged(
    enlargement: Enlargement,
    smaller: &[usize],
    row: RowKind,
    n: usize,
) -> Vec<usize> {
    let source = |at: usize| enlargement(at, smaller.len(), n);
    let is_order = || ranks_by(smaller.len(), |at| (smaller[at], 0)) == smaller;
    match row {
        RowKind::Order | RowKind::Keys if is_order() => {
            ranks_by(n, |at| (smaller[source(at).0], source(at).1))
        }
        RowKind::Letters => each(n, |at| smaller[source(at).0]),
        _ => {
            let mut ranks = each(n, |at| smaller[source(at).0] * n / smaller.len());
            if row == RowKind::Rising {
                ranks.sort_unstable();
            }
            ranks
        }
    }
}
