//! The kinds of graph, and which of them costs a function most or least.

use super::Function;
use crate::__private::Goal;

/// Each case of a graph, and its number of edges.
pub(super) const GRAPHS: [(&str, &str); 5] = [
    ("random", "4v"),
    ("dense", "v(v - 1)/2"),
    ("path", "v - 1"),
    ("tree", "v - 1"),
    ("dag", "4v"),
];
/// The same in words.
const WORDS: [&str; 5] = ["a sparse random graph", "a dense graph", "a path", "a tree", "a DAG"];

/// The cases are compared at the largest of these sizes that is likely to take no more events than this.
const SIZES: [usize; 7] = [4, 6, 8, 12, 16, 24, 32];
const MOST_EVENTS: f64 = 1e6;

pub(super) fn words(case: &str) -> &'static str {
    GRAPHS.iter().position(|graph| graph.0 == case).map_or("", |at| WORDS[at])
}

impl Function {
    /// The kinds of graph that it takes, from the one that does best by the goal, and what it did on any that it fails on.
    /// One kind must stand for all sizes, since the number of edges follows from it.
    pub(super) fn ranked_graphs(&self, goal: &Goal) -> (Vec<&'static str>, Option<String>) {
        let mut cases = self.cases();
        cases.retain(|&case| match self.graph {
            "dag" => case == "dag",
            "tree" => matches!(case, "tree" | "path"),
            _ if self.twins.options.sizes.iter().any(|size| size == "e") => {
                GRAPHS.contains(&(case, GRAPHS[0].1))
            }
            _ => true,
        });
        let (mut scores, mut failure, mut last) = (Vec::<(&str, f64)>::new(), None, None);
        for n in SIZES.into_iter().filter(|&n| cases.len() > 1 && self.takes_length(n)) {
            let (mut next, mut events) = (Vec::new(), 1.0);
            for &case in
                cases.iter().filter(|&case| last.is_none() || scores.iter().any(|it| it.0 == *case))
            {
                match self.trial(case, n, 0) {
                    Ok(trial) => {
                        next.push((case, goal.score(trial.findings.counts())));
                        events = f64::max(events, trial.activity() as f64);
                    }
                    // Its runs will say that it has no end.
                    Err(why) if why.kind().is_limit() => return (vec![case], None),
                    Err(why) => {
                        failure =
                            failure.or(Some(format!("{}, on {}", self.deed(&why), words(case))))
                    }
                }
            }
            scores = next;
            let rise = events / last.replace(events).unwrap_or(events);
            if events * rise.powi(2) > MOST_EVENTS {
                break;
            }
        }
        scores.sort_by(|a, b| goal.order(a.1, b.1));
        match scores.is_empty() {
            true => (vec![self.graph], None),
            false => (scores.into_iter().map(|it| it.0).collect(), failure),
        }
    }
}
