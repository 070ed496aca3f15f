//! The graph of an input, in the forms from which a driver builds any spelling of one.

use crate::elements::Key;
use crate::inputs::Input;
use opcount_inputs::Random;
use opcount_inputs::family::{EdgeDirection, GraphFamily};
use opcount_inputs::graphs::{Edge, GraphKind, MOST_WEIGHT, adjacency, edges, wide_weight};

impl Input {
    fn graph_kind(&self) -> GraphKind {
        GraphKind::of_case(&self.case).unwrap_or(GraphKind::Sparse)
    }

    fn graph_family(&self) -> Option<GraphFamily> {
        self.family()?.graph
    }

    /// Makes n the number of vertices, and gives `e` its value if it has none.
    pub fn size_as_graph(&mut self) {
        let v = self.length("v");
        self.sizes[0].1 = v;
        if let Some(graph) = self.graph_family() {
            self.sizes.retain(|(name, _)| name != "e");
            self.sizes.push(("e".to_owned(), graph.edge_count(v)));
        } else if self.sizes.iter().all(|(name, _)| name != "e") {
            let (e, _) = self.graph_kind().usual_edges(v);
            self.sizes.push(("e".to_owned(), e));
        }
    }

    /// The edges of the case.
    pub fn edges(&mut self) -> Vec<Edge> {
        let (v, e) = (self.length("v"), self.length("e"));
        self.effort += 20 * e as u64;
        let random = &mut Random::new(self.random.bits());
        match self.graph_family() {
            Some(graph) => graph.edges(v, random),
            None => {
                let mut edges = edges(random, self.graph_kind(), v, e);
                if self.draws.is_some()
                    && self.assumptions.has_wide_ranges
                    && wide_weight(e) > MOST_WEIGHT
                {
                    edges
                        .iter_mut()
                        .for_each(|edge| edge.weight = 1 + random.below(wide_weight(e)));
                }
                edges
            }
        }
    }

    /// The edges that leave each vertex.
    pub fn adjacency(&mut self) -> Vec<Vec<Edge>> {
        let is_directed = match self.graph_family() {
            Some(graph) => graph.direction != EdgeDirection::Undirected,
            None => self.graph_kind() == GraphKind::Acyclic,
        };
        adjacency(&self.edges(), self.length("v"), is_directed)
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
