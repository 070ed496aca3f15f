//! The kinds of graph, and which of them costs a function most or least.

use super::Function;
use opcount_inputs::graphs::GraphKind;
use opcount_study::Objective;

/// The cases are compared at the largest of these sizes that is likely to take no more events than this.
const SIZES: [usize; 7] = [4, 6, 8, 12, 16, 24, 32];
const MOST_EVENTS: f64 = 1e6;

impl Function {
    /// Every kind of graph, with the function's usual one first.
    pub(super) fn graphs(&self) -> Vec<GraphKind> {
        let mut kinds = GraphKind::ALL.to_vec();
        kinds.sort_by_key(|kind| *kind != self.graph);
        kinds
    }

    /// The kinds of graph that it takes, from the one that does best by the objective, and what it did on any that it fails on.
    /// One kind must stand for all sizes, since the number of edges follows from it.
    pub(super) fn ranked_graphs(&self, objective: &Objective) -> (Vec<GraphKind>, Option<String>) {
        let mut cases = self.graphs();
        let names_edges = self.builds.options.sizes.iter().any(|size| size == "e");
        cases.retain(|&case| match self.graph {
            GraphKind::Acyclic => case == GraphKind::Acyclic,
            GraphKind::Tree => matches!(case, GraphKind::Tree | GraphKind::Path),
            _ => !names_edges || case.has_free_edges(),
        });
        let (mut scores, mut failure, mut last) = (Vec::<(GraphKind, f64)>::new(), None, None);
        for n in SIZES.into_iter().filter(|&n| cases.len() > 1 && self.takes_length(n)) {
            let (mut next, mut events) = (Vec::new(), 1.0);
            for &case in
                cases.iter().filter(|&case| last.is_none() || scores.iter().any(|it| it.0 == *case))
            {
                match self.trial(case.case(), n, 0) {
                    Ok(trial) => {
                        next.push((case, objective.scoring.of(trial.findings.counts())));
                        events = f64::max(events, trial.activity() as f64);
                    }
                    // Its runs will say that it has no end.
                    Err(why) if why.kind().is_limit() => return (vec![case], None),
                    Err(why) => {
                        failure =
                            failure.or(Some(format!("{}, on {}", self.deed(&why), case.words())))
                    }
                }
            }
            scores = next;
            let rise = events / last.replace(events).unwrap_or(events);
            if events * rise.powi(2) > MOST_EVENTS {
                break;
            }
        }
        scores.sort_by(|a, b| objective.direction.order(a.1, b.1));
        match scores.is_empty() {
            true => (vec![self.graph], None),
            false => (scores.into_iter().map(|it| it.0).collect(), failure),
        }
    }
}
