//! What goes into a user's own types: keys by their rank, and the shapes that hold them.

use crate::elements::Key;
use crate::inputs::{Input, TooLarge};
use opcount_inputs::Random;
use opcount_inputs::schema::Domain;
use opcount_inputs::schema::{SIDES, WORD_LENGTH};
use opcount_inputs::{PickRole, RowKind};

/// The letters in a word.
const WORD: u32 = 8;

/// The range of keys that are hashed. The sum of two still fits in an `i32`.
const HASHED_KEYS: usize = 1_000_000_000;

/// What the parts of one input must agree on.
#[derive(Default)]
pub(crate) struct Contents {
    /// The rank of the key that is kept back for an insertion, once it is known.
    spare: Option<usize>,
    /// From this, the other fields of a record follow its first.
    salt: Option<u64>,
    pub text: &'static str,
    /// The values that an example has shown.
    pub domain: Option<&'static Domain>,
}

/// A value that may be borrowed for as long as anyone likes.
pub fn kept<'a, T>(value: T) -> &'a mut T {
    Box::leak(Box::new(value))
}

/// A number as a type that may be too small for it.
pub fn number<T: TryFrom<usize>>(value: usize) -> T {
    T::try_from(value).unwrap_or_else(|_| {
        let message = format!("{value} would overflow {}", std::any::type_name::<T>());
        std::panic::panic_any(TooLarge(message))
    })
}

impl Input {
    /// The size n.
    pub fn n(&self) -> usize {
        self.length("n")
    }

    /// The ranks of n keys, from 0, in the order of the case.
    pub fn keys(&mut self) -> Vec<usize> {
        self.order(RowKind::Order, self.n())
    }

    /// The ranks of n keys, of which a plan may repeat some.
    pub fn items(&mut self) -> Vec<usize> {
        self.order(RowKind::Keys, self.n())
    }

    fn order(&mut self, row: RowKind, n: usize) -> Vec<usize> {
        let ranks = self.ranks(row, "n", n);
        if self.is_shown {
            let keys = ranks.iter().map(|rank| self.ranked::<usize>(rank + 1, n));
            self.show("keys", &Vec::from_iter(keys));
        }
        ranks
    }

    /// The ranks of n keys, where one more comes last in their order and is kept back.
    pub fn keys_but_one(&mut self) -> Vec<usize> {
        let mut ranks = self.order(RowKind::Order, self.n() + 1);
        self.contents.spare = ranks.pop();
        ranks
    }

    /// No ranks, for a container that starts empty.
    pub fn no_keys(&self) -> Vec<usize> {
        Vec::new()
    }

    /// The rows of a grid.
    pub fn rows(&self) -> std::ops::Range<usize> {
        0..self.length(SIDES[0])
    }

    /// The columns of one row of a grid.
    pub fn row(&mut self) -> std::ops::Range<usize> {
        self.effort += self.length(SIDES[1]) as u64;
        0..self.length(SIDES[1])
    }

    /// The rank of the key that was kept back.
    pub fn spare(&self) -> usize {
        self.contents.spare.unwrap_or(self.n())
    }

    /// A number below n, at random.
    pub fn any(&mut self) -> usize {
        self.pick(self.n(), PickRole::Lone)
    }

    /// The rank of a key to look for. Only in the case `gaps` or in a plan may it be absent.
    pub fn sought(&mut self) -> usize {
        self.pick(self.step() * self.n(), PickRole::Sought)
    }

    /// A number below n, but never 0, so that it suits a structure that counts from 1 as well.
    pub fn inner(&mut self) -> usize {
        1 + self.pick(self.n().saturating_sub(1), PickRole::Lone)
    }

    /// The element to join with this one: any, or else the next if the case has an order.
    pub fn partner(&mut self, rank: usize) -> usize {
        let is_ordered = matches!(self.case.as_str(), "sorted" | "reversed");
        if is_ordered {
            (rank + 1).min(self.n() - 1)
        } else {
            self.pick(self.n(), PickRole::Beside(rank))
        }
    }

    /// The key of a rank.
    pub fn key<T: Key>(&self, rank: usize) -> T {
        crate::keys::add(std::any::type_name::<T>().as_bytes());
        self.ranked(rank + 1, self.n().max(rank) + 1)
    }

    /// The key of a rank, in a table that hashes its keys. Keys in a row would never collide there, so
    /// integers are spread at random over a wide range, and still rise with their rank.
    pub fn hashed_key<T: Key>(&self, rank: usize) -> T {
        let has_stride = self.draws.as_ref().is_some_and(|draws| draws.recorder.plan.stride > 1);
        let usual = self.key(rank);
        if !(self.assumptions.has_wide_ranges && T::IS_NUMBER && size_of::<T>() >= size_of::<u32>())
            || has_stride
        {
            return usual;
        }
        // A container may have one key beyond its n, and another may be absent.
        let gap = (HASHED_KEYS / (self.n() + 2)).max(1);
        let offset = Random::new(Random::new(self.salt).bits() ^ rank as u64).below(gap);
        T::of_rank(1 + rank * gap + offset, HASHED_KEYS)
    }

    /// A word of small letters. Words rise with their rank, and are spread over the alphabet.
    pub fn word(&self, rank: usize) -> String {
        crate::keys::add(std::any::type_name::<String>().as_bytes());
        if let Some((letters, length)) = self.letters_of_domain() {
            // The digits of the rank's share of all, and then random ones where that has run out of precision.
            let (mut random, count) = (Random::new(rank as u64), self.n().max(rank) + 1);
            let mut share = (rank as f64 + random.unit()) / count as f64;
            let letter = |_| {
                let place = share * letters.len() as f64;
                share = place.fract() + random.unit() * f64::EPSILON.sqrt();
                letters[(place as usize).min(letters.len() - 1)]
            };
            return (0..length).map(letter).collect();
        }
        let gap = 26u64.pow(WORD) / (self.n().max(rank) as u64 + 1);
        let place = rank as u64 * gap + Random::new(rank as u64).bits() % gap.max(1);
        let letters = (0..WORD).rev().map(|at| (b'a' + (place / 26u64.pow(at) % 26) as u8) as char);
        letters.cycle().take(self.named(WORD_LENGTH).unwrap_or(WORD as usize)).collect()
    }

    /// A rank that looks random, but is always the same for one field of one key.
    pub fn field(&mut self, rank: usize, field: u64) -> usize {
        self.stream(rank, field).below(self.n().max(2))
    }

    /// The choice among `count` variants, which looks random but is always the same for one key.
    pub fn variant(&mut self, rank: usize, count: usize) -> usize {
        self.stream(rank, u64::MAX).below(count)
    }

    fn stream(&mut self, rank: usize, field: u64) -> Random {
        let salt = *self.contents.salt.get_or_insert_with(|| self.random.bits());
        Random::new(Random::new(salt ^ rank as u64).bits() ^ field)
    }

    /// The middle half of the last text, or what a plan has in its place.
    pub fn piece(&mut self, name: &str) -> String {
        let (text, length) = (self.contents.text, self.contents.text.len());
        let own = self.named(name).map_or(length - length / 4 * 2, |own| own.min(length));
        let piece = text.get((length - own) / 2..(length + own) / 2).unwrap_or(text);
        self.spelled(name, piece.len()).unwrap_or_else(|| piece.to_owned())
    }

    /// An array of the keys that `make` gives.
    pub fn array<T, const N: usize>(&mut self, make: impl Fn(&mut Self, usize) -> T) -> [T; N] {
        let ranks = self.order(RowKind::Order, N);
        std::array::from_fn(|at| make(self, ranks[at]))
    }

    /// An n x n maze. One cell in eight is a `wall`, and none of those is on the border.
    pub fn maze(&mut self, wall: bool) -> Vec<Vec<bool>> {
        let [height, width] = SIDES.map(|side| self.length(side));
        self.effort += (height * width) as u64;
        let is_inner = |at: usize, length: usize| at > 0 && at + 1 < length;
        let mut cell = |i, j| {
            (is_inner(i, height) && is_inner(j, width) && self.pick(8, PickRole::Beside(j)) == 0)
                == wall
        };
        (0..height).map(|i| (0..width).map(|j| cell(i, j)).collect()).collect()
    }

    /// The parent of each of n elements. Each hangs below an earlier one, and 0 is the root.
    pub fn parents(&mut self) -> Vec<usize> {
        (0..self.n()).map(|child| self.pick(child, PickRole::Beside(child))).collect()
    }

    /// The root of a node for each rank, which `make` builds from that and its children. With one link
    /// they form a list. With two they form the search tree that inserting the keys would give.
    pub fn linked<T>(
        &mut self,
        ranks: Vec<usize>,
        links: usize,
        make: impl Fn(&mut Self, usize, std::array::IntoIter<Option<T>, 2>) -> T,
    ) -> Option<T> {
        let make =
            |input: &mut Self, rank, children: [_; 2]| make(input, rank, children.into_iter());
        if links == 1 {
            return ranks.iter().rfold(None, |next, &rank| Some(make(self, rank, [next, None])));
        }
        // The right edge of the tree so far: each node's turn, its rank and its left child.
        let (mut edge, mut turns) = (Vec::<(usize, usize, Option<T>)>::new(), Vec::new());
        turns.extend(ranks.into_iter().zip(1..));
        turns.sort_unstable();
        for (rank, turn) in turns.into_iter().chain([(0, 0)]) {
            let mut below = None;
            while let Some((_, rank, left)) = edge.pop_if(|top| top.0 > turn) {
                below = Some(make(self, rank, [left, below]));
            }
            edge.push((turn, rank, below));
        }
        edge.pop()?.2
    }
}
