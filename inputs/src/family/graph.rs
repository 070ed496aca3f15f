//! A family of graphs: which pairs are joined, which way, with what weight, and in what order.

use crate::Random;
use crate::graphs::{Edge, GraphKind, edges, wide_weight};

/// Which pairs of the vertices 0 to v - 1 are joined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "`words` describes each")]
pub enum GraphShape {
    #[default]
    Sparse,
    Dense,
    Path,
    Tree,
    Edgeless,
    Star,
    Pairs,
    Cycle,
    Strip,
    Bipartite,
    HalfBipartite,
    HalfDense,
}

impl GraphShape {
    /// Every shape, the plainest first.
    pub const ALL: [Self; 12] = [
        Self::Sparse,
        Self::Dense,
        Self::Path,
        Self::Tree,
        Self::Edgeless,
        Self::Star,
        Self::Pairs,
        Self::Cycle,
        Self::Strip,
        Self::Bipartite,
        Self::HalfBipartite,
        Self::HalfDense,
    ];

    /// The shape in words, and the formula of its pairs for v >= 2, once and doubled.
    fn facts(self) -> (&'static str, [&'static str; 2]) {
        const TREE: [&str; 2] = ["v - 1", "2(v - 1)"];
        match self {
            Self::Sparse => ("a sparse random graph", ["4v", "8v"]),
            Self::Dense => ("a dense graph", ["v(v - 1)/2", "v(v - 1)"]),
            Self::Path => ("a path", TREE),
            Self::Tree => ("a tree", TREE),
            Self::Edgeless => ("a graph with no edge", ["0", "0"]),
            Self::Star => ("a star", TREE),
            Self::Pairs => ("separate pairs of vertices", ["floor(v/2)", "2floor(v/2)"]),
            Self::Cycle => ("a cycle", ["v", "2v"]),
            Self::Strip => ("a strip of triangles", ["2v - 3", "4v - 6"]),
            Self::Bipartite => ("a complete bipartite graph", ["floor(v^2/4)", "2floor(v^2/4)"]),
            Self::HalfBipartite => (
                "a bipartite graph whose degrees fall from v/2 to 1",
                ["floor(v/2)*(floor(v/2) + 1)/2", "floor(v/2)*(floor(v/2) + 1)"],
            ),
            Self::HalfDense => (
                "a dense graph on half of the vertices",
                ["floor(v/2)*(floor(v/2) - 1)/2", "floor(v/2)*(floor(v/2) - 1)"],
            ),
        }
    }

    pub(super) fn is_dense(self) -> bool {
        matches!(self, Self::Dense | Self::Bipartite | Self::HalfBipartite | Self::HalfDense)
    }

    /// The pairs, in the order of their first vertices. Only a cycle has one that leads back.
    fn pairs(self, v: usize, random: &mut Random) -> Vec<(usize, usize)> {
        let (half, last) = (v / 2, v.saturating_sub(1));
        let mut drawn = |kind: GraphKind, e| {
            Vec::from_iter(edges(random, kind, v, e).iter().map(|it| (it.from, it.to)))
        };
        let later = |from: usize| match self {
            Self::Dense => from + 1..v,
            Self::Path => from + 1..v.min(from + 2),
            Self::Strip => from + 1..v.min(from + 3),
            Self::Cycle => (from + 1) % v..(from + 1) % v + 1,
            Self::Star if from == 0 => 1..v,
            Self::Pairs if from.is_multiple_of(2) => from + 1..v.min(from + 2),
            Self::Bipartite if from < half => half..v,
            Self::HalfBipartite if from < half => half..2 * half - from,
            Self::HalfDense => from + 1..half,
            _ => 0..0,
        };
        let mut pairs = match self {
            Self::Sparse => drawn(GraphKind::Acyclic, 4 * v),
            Self::Tree => drawn(GraphKind::Tree, last),
            _ => (0..v).flat_map(|from| later(from).map(move |to| (from, to))).collect(),
        };
        pairs.sort_unstable();
        pairs
    }
}

/// Which way the edge of each pair leads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum EdgeDirection {
    /// A list of edges has it once, and adjacency has it at both ends.
    #[default]
    Undirected,
    /// Away from vertex 0.
    Forward,
    /// Towards vertex 0.
    Backward,
    /// The pair has an edge each way.
    Both,
}

impl EdgeDirection {
    /// Every direction, the plainest first.
    pub const ALL: [Self; 4] = [Self::Undirected, Self::Forward, Self::Backward, Self::Both];
}

/// The order of the edges in a list, and of each vertex's neighbours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum EdgeOrder {
    #[default]
    Rising,
    Shuffled,
    Falling,
}

impl EdgeOrder {
    /// Every order, the plainest first.
    pub const ALL: [Self; 3] = [Self::Rising, Self::Shuffled, Self::Falling];
}

/// A part of the weight of the edge from i to j, where i < j < v. It takes those three.
type WeightTerm = (&'static str, fn(usize, usize, usize) -> usize);

pub(super) const WEIGHT_TERMS: [WeightTerm; 7] = [
    ("(j - i)^2", |i, j, _| (j - i).pow(2)),
    ("v(v - i)", |i, _, v| v * (v - i)),
    ("j", |_, j, _| j),
    ("(v - j)", |_, j, v| v - j),
    ("v*i", |i, _, v| v * i),
    ("v(v - j)", |_, j, v| v * (v - j)),
    ("1", |_, _, _| 1),
];
/// The bit that makes the path through all the vertices light, whatever the terms are.
pub(super) const LIGHT_PATH: usize = 1 << WEIGHT_TERMS.len();

/// One graph for each number of vertices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct GraphFamily {
    /// Which pairs are joined.
    pub shape: GraphShape,
    /// Which way their edges lead.
    pub direction: EdgeDirection,
    /// A bit for each term of the weights. With none, they are random.
    pub weights: usize,
    /// The order of the edges.
    pub order: EdgeOrder,
}

impl GraphFamily {
    /// The family that is like one of the usual kinds.
    pub fn of_kind(kind: GraphKind) -> Self {
        let (shape, direction) = match kind {
            GraphKind::Sparse => (GraphShape::Sparse, EdgeDirection::Undirected),
            GraphKind::Dense => (GraphShape::Dense, EdgeDirection::Undirected),
            GraphKind::Path => (GraphShape::Path, EdgeDirection::Undirected),
            GraphKind::Tree => (GraphShape::Tree, EdgeDirection::Undirected),
            GraphKind::Acyclic => (GraphShape::Sparse, EdgeDirection::Forward),
        };
        Self { shape, direction, weights: 0, order: EdgeOrder::Shuffled }
    }

    /// Whether code can take it whose usual graph is of this kind, and so may need a DAG, a tree or a bipartite graph.
    pub(super) fn suits(self, usual: GraphKind) -> bool {
        match usual {
            GraphKind::Acyclic => {
                self.direction == EdgeDirection::Forward && self.shape != GraphShape::Cycle
            }
            GraphKind::Tree => {
                self.direction == EdgeDirection::Undirected
                    && (self.is_tree()
                        || matches!(self.shape, GraphShape::Bipartite | GraphShape::HalfBipartite))
            }
            _ => true,
        }
    }

    pub(super) fn is_tree(self) -> bool {
        matches!(self.shape, GraphShape::Tree | GraphShape::Path | GraphShape::Star)
    }

    pub(super) fn complexity(&self) -> usize {
        usize::from(self.shape > GraphShape::Tree)
            + usize::from(self.direction != EdgeDirection::Undirected)
            + usize::from(self.order != EdgeOrder::Rising)
            + self.weights.count_ones() as usize
    }

    /// The number of its edges as a formula in v, for v >= 2.
    pub fn edge_formula(self) -> &'static str {
        self.shape.facts().1[usize::from(self.direction == EdgeDirection::Both)]
    }

    /// The number of its edges on `v` vertices.
    pub fn edge_count(self, v: usize) -> usize {
        let pairs = match self.shape {
            GraphShape::Sparse => GraphKind::Sparse.usual_edges(v).0,
            shape => shape.pairs(v, &mut Random::new(0)).len(),
        };
        if self.direction == EdgeDirection::Both { 2 * pairs } else { pairs }
    }

    /// The edges on `v` vertices.
    pub fn edges(self, v: usize, random: &mut Random) -> Vec<Edge> {
        let mut all = Vec::new();
        let pairs = self.shape.pairs(v, random);
        let most = wide_weight(pairs.len());
        for (from, to) in pairs {
            let weight = self
                .weight(from.min(to), from.max(to), v)
                .unwrap_or_else(|| 1 + random.below(most));
            let edge = Edge { from, to, weight };
            let back = Edge { from: to, to: from, ..edge };
            match self.direction {
                EdgeDirection::Undirected | EdgeDirection::Forward => all.push(edge),
                EdgeDirection::Backward => all.push(back),
                EdgeDirection::Both => all.extend([edge, back]),
            }
        }
        match self.order {
            EdgeOrder::Shuffled => {
                random.permutation(all.len()).iter().map(|&at| all[at]).collect()
            }
            EdgeOrder::Rising => all,
            EdgeOrder::Falling => all.into_iter().rev().collect(),
        }
    }

    fn terms(self) -> impl Iterator<Item = &'static WeightTerm> {
        WEIGHT_TERMS
            .iter()
            .enumerate()
            .filter(move |(bit, _)| self.weights >> bit & 1 == 1)
            .map(|it| it.1)
    }

    /// The weight of the edge from i to j, unless that is random.
    fn weight(self, i: usize, j: usize, v: usize) -> Option<usize> {
        if self.weights & LIGHT_PATH > 0 && j == i + 1 {
            return Some(1);
        }
        self.terms().map(|term| term.1(i, j, v).max(1)).reduce(|sum, term| sum + term)
    }

    /// The family in words.
    pub fn words(self) -> String {
        let shape = match (self.shape, self.direction) {
            (GraphShape::Dense, EdgeDirection::Forward) => "a dense DAG".to_owned(),
            (shape, EdgeDirection::Undirected) => shape.facts().0.to_owned(),
            (shape, EdgeDirection::Forward) => {
                format!("{}, directed away from vertex 0", shape.facts().0)
            }
            (shape, EdgeDirection::Backward) => {
                format!("{}, directed towards vertex 0", shape.facts().0)
            }
            (shape, EdgeDirection::Both) => format!("{} with edges both ways", shape.facts().0),
        };
        let sum = self.terms().map(|term| term.0);
        let sum = Vec::from_iter(sum).join(" + ");
        let weights = match self.weights {
            0 => String::new(),
            LIGHT_PATH => ", in which the edge from i to i + 1 weighs 1".to_owned(),
            bits if bits & LIGHT_PATH > 0 => {
                format!(", in which the edge from i to j weighs {sum}, but 1 where j = i + 1")
            }
            _ => format!(", in which the edge from i to j weighs {sum}"),
        };
        let order = match self.order {
            EdgeOrder::Shuffled => ", with its edges shuffled",
            EdgeOrder::Rising => "",
            EdgeOrder::Falling => ", with its edges in falling order",
        };
        shape + &weights + order
    }
}
