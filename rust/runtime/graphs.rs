//! Graphs, as the edges from which a driver builds any spelling of one.

use crate::elements::Key;
use crate::inputs::Input;
use opcount_inputs::Random;
use std::collections::BTreeSet;

const MOST_WEIGHT: usize = 100;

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
pub(crate) fn edges(random: &mut Random, case: &str, v: usize, e: usize) -> Vec<Edge> {
    // Pairs of places in `order`, the earlier first. Each tree is as likely as any (Aldous 1990).
    let earlier = |to: usize| if case == "path" { to - 1 } else { random.below(v).min(to - 1) };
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
    if case != "path" && v > 0 {
        order = [0].into_iter().chain(random.permutation(v - 1).iter().map(|at| at + 1)).collect();
    }
    let shuffled = random.permutation(pairs.len());
    let edge = |at: usize| {
        let (from, to) = (order[pairs[at].0], order[pairs[at].1]);
        let is_turned = at >= tree && case != "dag" && random.below(2) == 1;
        let (from, to) = if is_turned { (to, from) } else { (from, to) };
        Edge { from, to, weight: 1 + random.below(MOST_WEIGHT) }
    };
    shuffled.into_iter().map(edge).collect()
}

/// The edges that leave each vertex. Unless it `is_directed`, each edge is listed at both its ends.
pub(crate) fn adjacency(edges: &[Edge], v: usize, is_directed: bool) -> Vec<Vec<Edge>> {
    let mut rows = vec![Vec::new(); v];
    for &edge in edges {
        rows[edge.from].push(edge);
        if !is_directed {
            rows[edge.to].push(Edge { from: edge.to, to: edge.from, ..edge });
        }
    }
    rows
}

impl Input {
    /// Makes n the number of vertices, and gives `e` its value if it has none.
    pub fn size_as_graph(&mut self) {
        let v = self.length("v");
        self.sizes[0].1 = v;
        if self.sizes.iter().all(|(name, _)| name != "e") {
            let e = match self.case.as_str() {
                "dense" => v * v.saturating_sub(1) / 2,
                "path" | "tree" => v.saturating_sub(1),
                _ => 4 * v,
            };
            self.sizes.push(("e".to_owned(), e));
        }
    }

    /// The edges of the case.
    pub fn edges(&mut self) -> Vec<Edge> {
        let (v, e) = (self.length("v"), self.length("e"));
        self.effort += 20 * e as u64;
        edges(&mut Random::new(self.random.bits()), &self.case, v, e)
    }

    /// Those that leave each vertex.
    pub fn adjacency(&mut self) -> Vec<Vec<Edge>> {
        adjacency(&self.edges(), self.length("v"), self.case == "dag")
    }

    /// The edge from each vertex to each, if there is one.
    pub fn adjacency_matrix(&mut self) -> Vec<Vec<Option<Edge>>> {
        let v = self.length("v");
        self.effort += (v * v) as u64;
        let mut rows = vec![vec![None; v]; v];
        for edge in self.adjacency().into_iter().flatten() {
            rows[edge.from][edge.to] = Some(edge);
        }
        rows
    }

    /// A vertex whose type is no integer.
    pub fn label<T: Key>(&self, vertex: usize) -> T {
        T::of_rank(vertex + 1, self.length("v"))
    }
}
