//! Graphs, as the edges from which any spelling of one can be built.

use crate::Random;
use std::collections::BTreeSet;

/// The kinds of graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GraphKind {
    /// Connected, with few edges.
    Sparse,
    /// Every pair of vertices has an edge.
    Dense,
    /// One chain of edges.
    Path,
    /// A random tree.
    Tree,
    /// Sparse, directed and without cycles.
    Acyclic,
}

impl GraphKind {
    /// Every kind, the usual one first.
    pub const ALL: [Self; 5] = [Self::Sparse, Self::Dense, Self::Path, Self::Tree, Self::Acyclic];

    /// The kind that `--case` calls so.
    pub fn of_case(case: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.case() == case)
    }

    /// What `--case` calls this kind.
    pub fn case(self) -> &'static str {
        match self {
            Self::Sparse => "random",
            Self::Dense => "dense",
            Self::Path => "path",
            Self::Tree => "tree",
            Self::Acyclic => "dag",
        }
    }

    /// The kind in words.
    pub fn words(self) -> &'static str {
        match self {
            Self::Sparse => "a sparse random graph",
            Self::Dense => "a dense graph",
            Self::Path => "a path",
            Self::Tree => "a tree",
            Self::Acyclic => "a DAG",
        }
    }

    /// The usual number of edges on `v` vertices, and its formula.
    pub fn usual_edges(self, v: usize) -> (usize, &'static str) {
        match self {
            Self::Sparse | Self::Acyclic => (4 * v, "4v"),
            Self::Dense => (v * v.saturating_sub(1) / 2, "v(v - 1)/2"),
            Self::Path | Self::Tree => (v.saturating_sub(1), "v - 1"),
        }
    }

    /// Whether the kind allows any number of edges.
    pub fn has_free_edges(self) -> bool {
        matches!(self, Self::Sparse | Self::Acyclic)
    }
}

/// The greatest weight of an edge.
pub const MOST_WEIGHT: usize = 100;

/// The greatest weight among `e` edges that a search makes. With few different weights, sorting them would be linear.
pub fn wide_weight(e: usize) -> usize {
    e.max(MOST_WEIGHT)
}

/// An edge between two vertices, which are numbered from 0.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "the names say it all")]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub weight: usize,
}

/// Exactly `e` edges on `v` vertices. The first v - 1 lead from vertex 0 to all the others, and none is
/// repeated until every pair has one. Only a lone vertex has loops.
pub fn edges(random: &mut Random, kind: GraphKind, v: usize, e: usize) -> Vec<Edge> {
    // Pairs of places in `order`, the earlier first. Each tree is as likely as any (Aldous 1990).
    let earlier =
        |to: usize| if kind == GraphKind::Path { to - 1 } else { random.below(v).min(to - 1) };
    let mut pairs = Vec::from_iter((1..v).map(earlier).zip(1..).take(e));
    let (tree, most) = (pairs.len(), v * v.saturating_sub(1) / 2);
    let mut known = BTreeSet::from_iter(pairs.iter().copied());
    if 2 * e > most {
        let all = (0..v).flat_map(|to| (0..to).map(move |from| (from, to)));
        let rest = Vec::from_iter(all.filter(|pair| !known.contains(pair)));
        pairs.extend(random.permutation(rest.len()).iter().map(|&at| rest[at]).take(e - tree));
    }
    while pairs.len() < e.min(most) {
        let (a, b) = (random.below(v), random.below(v));
        pairs.extend(Some((a.min(b), a.max(b))).filter(|&pair| a != b && known.insert(pair)));
    }
    for again in 0..(e - pairs.len()) * v.min(1) {
        pairs.push(pairs.get(again).copied().unwrap_or_default());
    }

    let mut order = Vec::from_iter(0..v);
    if kind != GraphKind::Path && v > 0 {
        order = [0].into_iter().chain(random.permutation(v - 1).iter().map(|at| at + 1)).collect();
    }
    let shuffled = random.permutation(pairs.len());
    let edge = |at: usize| {
        let (from, to) = (order[pairs[at].0], order[pairs[at].1]);
        let is_turned = at >= tree && kind != GraphKind::Acyclic && random.below(2) == 1;
        let (from, to) = if is_turned { (to, from) } else { (from, to) };
        Edge { from, to, weight: 1 + random.below(MOST_WEIGHT) }
    };
    shuffled.into_iter().map(edge).collect()
}

/// The edges that leave each vertex. Unless it `is_directed`, each edge is listed at both its ends.
pub fn adjacency(edges: &[Edge], v: usize, is_directed: bool) -> Vec<Vec<Edge>> {
    let mut rows = vec![Vec::new(); v];
    for &edge in edges {
        rows[edge.from].push(edge);
        if !is_directed {
            rows[edge.to].push(Edge { from: edge.to, to: edge.from, ..edge });
        }
    }
    rows
}

#[test]
fn every_kind_is_connected_and_has_its_edges() {
    for (kind, v) in GraphKind::ALL.into_iter().flat_map(|kind| [2, 9, 20].map(|v| (kind, v))) {
        let e = kind.usual_edges(v).0;
        let all = edges(&mut Random::new(3), kind, v, e);
        let (rows, mut reached, mut open) =
            (adjacency(&all, v, true), BTreeSet::from([0]), vec![0]);
        while let Some(from) = open.pop() {
            open.extend(rows[from].iter().map(|edge| edge.to).filter(|&to| reached.insert(to)));
        }
        assert_eq!((all.len(), reached.len()), (e, v), "{kind:?}");
    }
}
