//! The parts of a profile.

use super::trace::Line;
use crate::core::counts::Counts;

#[derive(Clone, Debug)]
pub(super) struct Tree {
    pub counts: Counts,
    pub nodes: Vec<Node>,
    pub levels: Vec<Level>,
    pub lines: Vec<Line>,
    /// The name of each part, how often its function was entered, and all that was done within it.
    pub parts: Vec<(String, u64, Counts)>,
}

/// A function or scope at one place in the call tree. Recursion is folded: an entry from
/// anywhere beneath a node of the same function belongs to that node.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    /// The function's or scope's name; `all` for the root.
    pub name: String,
    /// The number of nodes above it.
    pub depth: usize,
    /// How often it was entered.
    pub entries: u64,
    /// What it did itself. Peaks are absent.
    pub own: Counts,
    /// What it and the nodes beneath it did. Peaks are absent.
    pub total: Counts,
}

/// One level of the recursion tree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Level {
    /// The calls that reached this level from the one above: its subproblems.
    pub entries: u64,
    /// What those calls and their helpers did, leaving out deeper levels.
    pub counts: Counts,
    /// For each of the first 64 calls, the number of the one in the level above that made it.
    pub parents: Vec<u64>,
    /// How many deeper levels are added into this one. It is 0 in a profile that a program makes itself.
    #[doc(hidden)]
    pub deeper: usize,
}
