//! The search for families, against oracles whose blocks are known.

use super::{Coverage, CoverageOracle, Exploration, ExplorationRequest, explore};
use crate::Outcome;
use opcount_inputs::family::{Dictionary, Family, Slot, Space};

/// Counts the blocks of a function of a text.
struct MockOracle(fn(&str, &mut [u64; 8]));

impl CoverageOracle for MockOracle {
    fn cover(&mut self, family: &Family, n: usize, limit: u64) -> Coverage {
        let text = family.sequences.get("text").map_or("z".repeat(n), |it| it.text(n, false));
        let mut counts = [0; 8];
        self.0(&text, &mut counts);
        let effort = counts.iter().fold(0u64, |sum, count| sum.saturating_add(*count));
        let outcome = if effort > limit { Outcome::Crashed } else { Outcome::Scored(0.0) };
        let blocks = counts.into_iter().enumerate().filter(|it| it.1 > 0).collect();
        Coverage {
            outcome,
            is_accepted: true,
            blocks,
            effort: effort.min(limit),
            layout: Default::default(),
        }
    }
}

fn explored(code: fn(&str, &mut [u64; 8])) -> Exploration {
    let dictionary = Dictionary { tokens: vec![vec!["<list>".to_owned()]], numbers: Vec::new() };
    let space =
        Space { slots: vec![Slot::Text("text".to_owned(), None)], dictionary, is_ordinary: false };
    explore(
        &mut MockOracle(code),
        &ExplorationRequest { space, budget: 100_000_000, ..ExplorationRequest::default() },
    )
}

fn last_discovery(found: &Exploration) -> Option<(String, f64)> {
    let last = found.discoveries.last()?;
    Some((last.family.arguments(&["text".to_owned()])?, last.degree.round()))
}

#[test]
fn a_token_and_distinct_names_lead_to_a_quadratic() {
    let found = explored(|text, counts| {
        counts[0] = text.len() as u64;
        let Some(body) = text.strip_prefix("<list>") else { return };
        let distinct = std::collections::BTreeSet::from_iter(body.split(',')).len() as u64;
        (counts[1], counts[2]) = (body.split(',').count() as u64, distinct * distinct);
    });
    let (family, degree) = last_discovery(&found).unwrap();
    assert!(
        [r#""<list>" + "{i}," * n"#, r#""<list>" + ",{i}" * n"#].contains(&&*family),
        "{family}"
    );
    assert_eq!((found.usual[0].round(), degree), (1.0, 2.0));
}

#[test]
fn a_cap_on_nesting_is_no_discovery_and_an_exponential_is() {
    let capped = explored(|text, counts| {
        let open = text.matches('(').count() as u64;
        (counts[0], counts[1]) = (text.len() as u64, open * open.min(1000));
    });
    assert_eq!(last_discovery(&capped), None);
    let doubling = explored(|text, counts| {
        counts[0] = text.len() as u64 + (1 << text.matches('(').count().min(60))
    });
    assert_eq!(last_discovery(&doubling), Some((r#""(" * n"#.to_owned(), 5.0)));
}
