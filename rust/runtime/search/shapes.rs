//! The shapes of keys and of numbers that are often the worst or the best, at any size.

use crate::draws::{LETTERS, Row};
use opcount_inputs::Random;

/// A row of ranks.
pub(super) struct Shape {
    /// `{}` stands for "keys" or "letters".
    pub words: &'static str,
    /// Whether some rank is repeated or left out.
    pub is_loose: bool,
    make: fn(usize, &mut Random) -> Vec<usize>,
}

/// The numbers below n, in the order of the key of each place. Equal ones rise.
pub(crate) fn ranks_by(n: usize, key: impl Fn(usize) -> (usize, usize)) -> Vec<usize> {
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

const fn order(words: &'static str, make: fn(usize, &mut Random) -> Vec<usize>) -> Shape {
    Shape { words, is_loose: false, make }
}

const fn loose(words: &'static str, make: fn(usize, &mut Random) -> Vec<usize>) -> Shape {
    Shape { words, is_loose: true, make }
}

/// Of two that do equally well, the earlier is named. Two values lie far apart, so that they stay two in
/// a small type.
pub(super) const SHAPES: [Shape; 24] = [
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

/// The number of the shape whose keys do not stay below n.
pub(super) const OUTLIER: usize = SHAPES.len() - 1;

impl Shape {
    /// Whether it gives such a row anything that the first shape does not.
    pub fn suits(&self, row: Row) -> bool {
        match row {
            Row::Order => !self.is_loose,
            Row::Rising => self.is_loose,
            Row::Keys | Row::Letters => true,
        }
    }

    pub fn make(&self, row: Row, n: usize, random: &mut Random) -> Vec<usize> {
        let shape = if self.suits(row) { self } else { &SHAPES[0] };
        if row == Row::Letters && shape.words == SHAPES[0].words {
            return each(n, |_| random.below(LETTERS));
        }
        let mut ranks = (shape.make)(n, random);
        match row {
            Row::Rising => ranks.sort_unstable(),
            Row::Letters => {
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
            Row::Order | Row::Keys => {}
        }
        ranks
    }
}

/// One of `width` things, from that and the element that it belongs to. The words are those for a key.
type Pick = (&'static str, fn(usize, usize, &mut Random) -> usize);

pub(super) const PICKS: [Pick; 8] = [
    ("", |width, _, random| random.below(width)),
    ("the least key", |_, _, _| 0),
    ("the greatest key", |width, _, _| width.saturating_sub(1)),
    ("an absent key", |width, _, _| width),
    ("the middle key", |width, _, _| width.saturating_sub(1) / 2),
    ("the second greatest key", |width, _, _| width.saturating_sub(2)),
    ("", |width, _, _| fibonacci(width)[0] - 1),
    ("", |width, _, _| fibonacci(width)[1] - 1),
];

/// The same for one of many. Joined so, elements form stars, a chain, or the deepest tree that is balanced by size.
pub(super) const PARTNERS: [Pick; 5] = [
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

pub(super) const NUMBERS: [Number; 7] = [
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

/// A larger row after the pattern of a smaller one. It gives the place in that from which each key comes,
/// and how to tell apart those that come from one place. It takes the key's place and the two lengths.
type Lift = fn(usize, usize, usize) -> (usize, usize);

pub(super) const LIFTS: [Lift; 4] = [
    |at, small, _| (at % small, at),
    |at, small, large| (at * small / large, at),
    |at, small, large| (at * small / large, large - at),
    |at, small, large| (at % small, large - at),
];

pub(super) fn lifted(lift: Lift, pattern: &[usize], row: Row, n: usize) -> Vec<usize> {
    let source = |at: usize| lift(at, pattern.len(), n);
    let is_order = || ranks_by(pattern.len(), |at| (pattern[at], 0)) == pattern;
    match row {
        Row::Order | Row::Keys if is_order() => {
            ranks_by(n, |at| (pattern[source(at).0], source(at).1))
        }
        Row::Letters => each(n, |at| pattern[source(at).0]),
        _ => {
            let mut ranks = each(n, |at| pattern[source(at).0] * n / pattern.len());
            if row == Row::Rising {
                ranks.sort_unstable();
            }
            ranks
        }
    }
}
