//! An input as the list of its draws.

use crate::family::Family;

/// The number of letters from which a text is drawn.
pub const LETTERS: usize = 26;

/// All the draws that make one input, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Plan {
    /// The ranks of each list's keys or letters, from 0.
    pub rows: Vec<Vec<usize>>,
    /// Each single choice, such as the rank of a key to look for.
    pub picks: Vec<usize>,
    /// Each integer that stands for n.
    pub numbers: Vec<usize>,
    /// The factor of every key that is a number.
    pub stride: usize,
    /// The seed of all that is still drawn at random, such as a graph.
    pub stream: u64,
    /// A family that makes the whole input, in place of all those draws.
    pub family: Option<Box<Family>>,
}

impl Plan {
    /// The plan that gives a family's input at any size.
    pub fn of_family(family: Family) -> Self {
        Self { family: Some(Box::new(family)), ..Self::default() }
    }
}

/// What a row of ranks must be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RowKind {
    /// Each of the numbers below the row's length, once.
    Order,
    /// Any keys.
    Keys,
    /// Keys that never fall.
    Rising,
    /// Numbers below [`LETTERS`].
    Letters,
}

impl RowKind {
    /// Whether `ranks` can stand for a row of this kind and length. Only an order has a fixed length.
    pub fn admits(self, ranks: &[usize], length: usize) -> bool {
        match self {
            Self::Order => {
                let mut sorted = ranks.to_vec();
                sorted.sort_unstable();
                sorted.into_iter().eq(0..length)
            }
            Self::Keys => true,
            Self::Rising => ranks.is_sorted(),
            Self::Letters => ranks.iter().all(|&rank| rank < LETTERS),
        }
    }
}

/// What a single choice is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PickRole {
    /// An argument of its own.
    Lone,
    /// A key to look for, which may be absent.
    Sought,
    /// One of many, such as the cells of a grid. It belongs to the element of this number.
    Beside(usize),
}

/// The draws that an input asked for, which tell a search what it may vary.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DrawLayout {
    /// The kind of each row.
    pub rows: Vec<RowKind>,
    /// The greatest value of each pick.
    pub limits: Vec<usize>,
    /// Whether some integer stands for n.
    pub has_number: bool,
    /// How many of the picks are arguments of their own.
    pub lone_picks: usize,
    /// Whether one of the picks is a key to look for.
    pub has_sought_key: bool,
    /// Whether some row may be shorter than was asked.
    pub may_shrink: bool,
    /// Whether anything was left to the random stream.
    pub uses_stream: bool,
}
