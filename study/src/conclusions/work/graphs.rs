//! The classes of a graph's code in v and e, from those on sparse graphs and on dense ones.

use super::classes::{CaseWork, CostClass, class_along};
use super::parts::{self, Cost};
use crate::{Planner, Row, Size, Study, parallel};
use opcount_inputs::family::{Family, GraphShape};
use opcount_inputs::graphs::GraphKind;
use opcount_inputs::{DrawLayout, Plan};
use opcount_laws::{Class, Growth};
use std::sync::Arc;

/// The vertices of the graphs that are run. A family has been seen to grow only at the powers of two.
const VERTICES: [usize; 17] =
    [4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 512, 1024, 2048, 4096, 8192];
/// Graphs are dense if their edges grow by more than this power of the vertices.
const LEAST_DENSE: f64 = 1.5;

/// What one kind of graph has shown.
#[derive(Clone, Copy)]
struct Finding {
    is_dense: bool,
    /// The class of each cost in v.
    classes: [Option<Growth>; 2],
    /// Whether a part of its work is linear in v.
    has_vertex_part: bool,
    /// Whether the search has seen it outgrow the others.
    is_steepest: bool,
}

impl Finding {
    fn new(rows: &[Row], is_dense: bool, classes: [Option<Growth>; 2]) -> Self {
        let has_vertex_part = parts::quick_classes(rows, Cost::Time)
            .values()
            .any(|it| *it == Some(Growth::of(1.0, 0.0)));
        Self { is_dense, classes, has_vertex_part, is_steepest: false }
    }

    fn of_case(case: &CaseWork) -> Self {
        let edges =
            |row: &Row| row.sizes.iter().find(|size| size.0 == "e").map_or(1, |size| size.1) as f64;
        let [middle, last] = [&case.rows[case.rows.len() / 2], &case.rows[case.rows.len() - 1]];
        let is_dense =
            edges(last) > edges(middle) * (last.n as f64 / middle.n as f64).powf(LEAST_DENSE);
        Self::new(&case.rows, is_dense, Cost::ALL.map(|cost| case.growth(cost)))
    }
}

/// Both classes that some kinds of graph bear out. If v and e cannot be told apart, each is in v, on the graphs that cost most.
fn classes(findings: &[Finding], sparse_words: &str) -> [CostClass; 2] {
    Cost::ALL.map(|cost| {
        let [sparse, dense] = [false, true].map(|is_dense| {
            let own = findings.iter().filter(|it| it.is_dense == is_dense);
            let is_open = own
                .clone()
                .any(|it| it.is_steepest && cost == Cost::Time && it.classes[0].is_none());
            own.filter_map(|it| it.classes[cost as usize]).reduce(Growth::max).filter(|_| !is_open)
        });
        let has_vertex_part = findings.iter().any(|it| it.is_dense && it.has_vertex_part);
        let in_v = |class: Option<Growth>, words: &str| {
            CostClass::new(cost, class.map(|it| Class::in_one("v", it)), Some(words.to_owned()))
        };
        match sparse.zip(dense).and_then(|(sparse, dense)| {
            Class::of_graphs(sparse, dense, has_vertex_part && cost == Cost::Time)
        }) {
            Some(class) => CostClass::new(cost, Some(class), None),
            None if dense > sparse => in_v(dense, "on a dense graph"),
            None => in_v(sparse, sparse_words),
        }
    })
}

impl Study {
    /// Runs a family of graphs, or else the usual kind with half of all edges.
    fn graph_finding(&self, family: Option<&Family>) -> Option<Finding> {
        let is_dense = family.is_none_or(Family::is_dense);
        let study = match family {
            Some(family) => {
                self.resized(Arc::new(Size::clone), Some(Plan::of_family(family.clone())))
            }
            None => self.resized(
                Arc::new(|size| Size::new([("v", size.n), ("e", size.n * size.n / 4)])),
                None,
            ),
        };
        let rows = Planner::on_line(
            &study,
            &mut VERTICES
                .into_iter()
                .filter(|v| family.is_none() || v.is_power_of_two() || v % 3 == 0 && is_dense),
        )
        .rows
        .swap_remove(0);
        let classes = Cost::ALL.map(|cost| class_along(&rows, cost));
        (rows.len() > 2).then(|| Finding::new(&rows, is_dense, classes))
    }

    /// What the usual kinds and the steepest families of a search show, sparse and dense.
    fn searched_findings(&self, searched: &Self) -> Vec<Finding> {
        let families = searched.search.as_ref().and_then(|search| search.families(self.seed));
        let Some((families, space)) = families.as_ref().and_then(|it| Some((it, it.space()?)))
        else {
            return Vec::new();
        };
        let mut usual = space.usual_families(&DrawLayout::default());
        usual.retain(|it| {
            it.graph
                .is_some_and(|graph| matches!(graph.shape, GraphShape::Dense | GraphShape::Path))
        });
        let steepest = [false, true].into_iter().filter_map(|is_dense| {
            let own = families
                .discoveries()
                .filter(|it| it.family.is_dense() == is_dense && it.family.graph.is_some());
            own.max_by(|a, b| a.degree.total_cmp(&b.degree))
        });
        let all = Vec::from_iter(
            usual.into_iter().map(|it| (it, false)).chain(steepest.map(|it| (it.family, true))),
        );
        let finding = |(family, is_steepest): &(Family, bool)| {
            Some(Finding { is_steepest: *is_steepest, ..self.graph_finding(Some(family))? })
        };
        parallel::map(&all, finding).into_iter().flatten().collect()
    }

    /// Both classes of each case, where this is the study of the work on a graph.
    pub(super) fn graph_classes(&self, cases: &[(&CaseWork, &Self)]) -> Vec<[CostClass; 2]> {
        let kind = self.case.as_deref().and_then(GraphKind::of_case).unwrap_or(GraphKind::Sparse);
        let mut findings =
            Vec::from_iter(kind.has_free_edges().then(|| self.graph_finding(None)).flatten());
        let of_case = |&(case, study): &(&CaseWork, &Self)| {
            if !kind.has_free_edges() {
                return Cost::ALL.map(|cost| {
                    CostClass::new(cost, case.growth(cost).map(|it| Class::in_one("v", it)), None)
                });
            }
            findings
                .extend([Finding::of_case(case)].into_iter().chain(self.searched_findings(study)));
            classes(
                &findings,
                if study.is_searched() { "on a sparse graph" } else { "with e = 4v" },
            )
        };
        cases.iter().map(of_case).collect()
    }
}
