//! What a search asks of the code, and the account of what the answers have cost.

use opcount_inputs::{DrawLayout, Plan, Source};

/// After so many inputs of one size have ended the process, only the leading recipes are tried.
const MOST_CRASHES: usize = 8;

/// One input to try.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// Where its draws come from.
    pub source: Source,
    /// The attempt's number within the search. The code gets other random numbers of its own on each turn, so
    /// that no input can be fitted to them.
    pub turn: usize,
}

/// How the code did on an input.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Outcome {
    /// The call returned, at this cost.
    Scored(f64),
    /// The call panicked, or failed its check.
    Failed,
    /// A number outgrew its type.
    Overflowed,
    /// The call ended its process, so its draws are not known.
    #[default]
    Crashed,
}

/// An oracle's answer.
#[derive(Clone, Debug, Default)]
pub struct Evaluation {
    /// The draws that were made.
    pub plan: Plan,
    /// What they were for.
    pub layout: DrawLayout,
    /// How the code did.
    pub outcome: Outcome,
    /// Whether the code gave a result, and did not turn the input down.
    pub is_accepted: bool,
    /// The events of the run, with the making of its input.
    pub effort: u64,
    /// The events that any run takes beside its own.
    pub overhead: u64,
}

impl Evaluation {
    pub(crate) fn score(&self) -> Option<f64> {
        if let Outcome::Scored(score) = self.outcome { Some(score) } else { None }
    }
}

/// Gives the cost of an input.
pub trait Oracle {
    /// Makes the input, and runs the code on it.
    fn evaluate(&mut self, attempt: &Attempt) -> Evaluation;

    /// Whether to try nothing more that can be done without. This is the backstop for code that
    /// takes far more time than its events show.
    fn is_out_of_time(&mut self) -> bool {
        false
    }
}

/// An oracle, with the account of one search.
pub(crate) struct Account<'a> {
    oracle: &'a mut dyn Oracle,
    turns: usize,
    crashes: usize,
    pub spent: u64,
    pub overhead: u64,
    pub was_any_accepted: bool,
    /// Whether the search was about to try more when its time was up.
    pub is_cut_short: bool,
}

impl<'a> Account<'a> {
    pub fn new(oracle: &'a mut dyn Oracle) -> Self {
        let (was_any_accepted, is_cut_short) = (false, false);
        Self { oracle, turns: 0, crashes: 0, spent: 0, overhead: 0, was_any_accepted, is_cut_short }
    }

    pub fn evaluate(&mut self, source: Source) -> (Attempt, Evaluation) {
        let attempt = Attempt { source, turn: self.turns };
        let evaluation = self.oracle.evaluate(&attempt);
        self.turns += 1;
        self.crashes += usize::from(evaluation.outcome == Outcome::Crashed);
        self.spent += evaluation.effort + evaluation.overhead;
        self.overhead = self.overhead.max(evaluation.overhead);
        self.was_any_accepted |= evaluation.is_accepted;
        (attempt, evaluation)
    }

    /// Whether nothing but the budget keeps the search from trying more.
    pub fn is_open(&self) -> bool {
        !self.is_cut_short && self.crashes < MOST_CRASHES
    }

    /// Whether there is time for one more run of this `cost`, and the `budget` has room for it.
    pub fn affords(&mut self, cost: f64, budget: u64) -> bool {
        let has_room = self.spent as f64 + cost <= budget as f64;
        self.is_cut_short |= has_room && self.oracle.is_out_of_time();
        has_room && self.is_open()
    }
}
