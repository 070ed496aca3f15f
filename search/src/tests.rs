//! The search against oracles whose costs are known.

use crate::{
    Attempt, Direction, Evaluation, Finding, Oracle, Outcome, SearchRequest, checkpoints, search,
};
use opcount_inputs::{DrawRecorder, RowKind};

/// Draws one list, and scores it by a formula.
struct MockOracle {
    n: usize,
    kind: RowKind,
    cost: fn(&[usize]) -> Outcome,
    runs: usize,
    /// The run from which it is out of time.
    deadline: usize,
}

impl Oracle for MockOracle {
    fn evaluate(&mut self, attempt: &Attempt) -> Evaluation {
        let mut recorder = DrawRecorder::new(attempt.source.clone());
        let outcome = (self.cost)(recorder.row(self.kind, self.n, false));
        self.runs += 1;
        let (effort, DrawRecorder { plan, layout, .. }) = ((self.n * self.n) as u64, recorder);
        Evaluation { plan, layout, outcome, is_accepted: true, effort, overhead: 1000 }
    }

    fn is_out_of_time(&mut self) -> bool {
        self.runs >= self.deadline
    }
}

fn mock(kind: RowKind, cost: fn(&[usize]) -> Outcome) -> MockOracle {
    MockOracle { n: 0, kind, cost, runs: 0, deadline: usize::MAX }
}

/// Searches each checkpoint below `n`, and then `n`.
fn up_to(n: usize, direction: Direction, oracle: &mut MockOracle) -> Finding {
    let step = |below: Option<Finding>, n| {
        oracle.n = n;
        let request = SearchRequest { direction, n, largest: n, ..SearchRequest::default() };
        let found = search(oracle, &request.after(below.as_ref(), 1));
        Some(below.iter().fold(found, |found, below| found.after(below, n)))
    };
    checkpoints().take_while(|&it| it < n).chain([n]).fold(None, step).unwrap()
}

fn inversions(keys: &[usize]) -> Outcome {
    let later = |(at, key): (usize, &usize)| keys[at..].iter().filter(|it| *it < key).count();
    Outcome::Scored(keys.iter().enumerate().map(later).sum::<usize>() as f64)
}

#[test]
fn a_recipe_carries_both_extremes_to_a_large_size() {
    let found = |direction| up_to(200, direction, &mut mock(RowKind::Order, inversions));
    let [worst, best] = Direction::ALL.map(found);
    assert_eq!(inversions(&worst.plan.rows[0]), Outcome::Scored(200.0 * 199.0 / 2.0));
    assert_eq!([worst.kind.unwrap(), best.kind.unwrap()], ["reversed keys", "sorted keys"]);
}

#[test]
fn a_climb_finds_what_no_recipe_makes() {
    const SECRET: [usize; 10] = [3, 7, 0, 9, 1, 4, 8, 2, 6, 5];
    let matches = |keys: &[usize]| {
        Outcome::Scored(keys.iter().zip(SECRET).filter(|(a, b)| **a == *b).count() as f64)
    };
    let found = up_to(10, Direction::Worst, &mut mock(RowKind::Order, matches));
    assert_eq!((&found.plan.rows[0][..], found.recipe), (&SECRET[..], None));
}

#[test]
fn a_flat_cost_has_no_kind() {
    let found = up_to(20, Direction::Worst, &mut mock(RowKind::Keys, |_| Outcome::Scored(1.0)));
    assert!(found.kind.is_none() && found.has_kept_up && found.failure.is_none());
}

#[test]
fn a_failure_is_handed_back_and_the_search_goes_on() {
    let cost = |keys: &[usize]| match keys.windows(2).any(|pair| pair[0] == pair[1]) {
        true => Outcome::Failed,
        false => inversions(keys),
    };
    let mut oracle = mock(RowKind::Keys, cost);
    let found = up_to(16, Direction::Worst, &mut oracle);
    assert_eq!(found.kind.unwrap(), "reversed keys");
    assert_eq!(oracle.evaluate(&found.failure.unwrap()).outcome, Outcome::Failed);
}

#[test]
fn crashes_and_the_backstop_end_a_search_early() {
    let cost =
        |keys: &[usize]| if keys[0] <= keys[1] { Outcome::Crashed } else { inversions(keys) };
    let mut oracle = MockOracle { n: 16, ..mock(RowKind::Keys, cost) };
    let request = SearchRequest { n: 16, largest: 16, ..SearchRequest::default() }.after(None, 1);
    assert!(!search(&mut oracle, &request).is_cut_short && oracle.runs < 100, "{}", oracle.runs);

    let mut oracle = MockOracle { deadline: 5, ..mock(RowKind::Keys, inversions) };
    assert!(up_to(64, Direction::Worst, &mut oracle).is_cut_short && oracle.runs < 40);
}
