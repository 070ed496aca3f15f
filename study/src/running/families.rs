//! The search for families, round by round. Each round is longer than the last, and there is another only while
//! coverage grows.

use crate::{WorkLine, parallel};
use opcount_inputs::Random;
use opcount_inputs::family::{Family, Slot, Space};
use opcount_search::{Discovery, Exploration, ExplorationRequest};
use std::collections::BTreeSet;
use std::sync::{Mutex, OnceLock, PoisonError};

/// One round.
struct Round {
    /// The blocks of each process.
    budget: u64,
    /// The processes, each with its own seed. Their number is fixed, so that all machines find the same.
    processes: u64,
    /// Whether it is worth a faster build.
    is_long: bool,
}

/// Code without a text ends after the first two. All of them take about ten seconds.
const ROUNDS: [Round; 6] = [
    Round { budget: 40_000_000, processes: 1, is_long: false },
    Round { budget: 80_000_000, processes: 2, is_long: false },
    Round { budget: 200_000_000, processes: 2, is_long: true },
    Round { budget: 400_000_000, processes: 2, is_long: true },
    Round { budget: 800_000_000, processes: 2, is_long: true },
    Round { budget: 1_200_000_000, processes: 2, is_long: true },
];
/// A discovery is steeper than every usual input if its degree is higher by this.
const MARGIN: f64 = 0.07;

/// Some loops, closures of iterators and recursive calls. Each has its line, and a number that tells it from others there.
pub type Loops = BTreeSet<(WorkLine, usize)>;

/// The code that the inputs of a search have reached.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReachedCode {
    /// The loops of the function's own body that never ran.
    pub idle_loops: Loops,
    /// How many statements ran in the functions that it called, and how many those have.
    pub callees: [usize; 2],
    /// How many functions of its dependencies ran, and how many it can call.
    pub dependencies: [usize; 2],
}

/// Code whose blocks can be counted.
pub trait Explorable: Send + Sync {
    /// The families that these slots allow, with the code's literals. There are none if its blocks cannot be counted
    /// after all.
    fn space(&self, slots: &[Slot]) -> Option<Space>;

    /// Runs one round. It gives nothing if an input ended its process.
    fn explore(&self, request: &ExplorationRequest, is_long: bool) -> Option<Exploration>;

    /// What the rounds that were not long have reached, if any has finished.
    fn reached(&self) -> Option<ReachedCode>;

    /// What the code does on a family at size `n`, within `limit` blocks, in words. There are none if it returns.
    fn failure(&self, family: &Family, n: usize, limit: u64) -> Option<String>;

    /// The names of its parameters, if a family can be given as their arguments.
    fn parameters(&self) -> Vec<String>;
}

/// What all the rounds have found.
#[derive(Clone, Debug, Default)]
pub struct Explored {
    /// The family that grows fastest, if that is faster than every usual input.
    pub steepest: Option<Discovery>,
    /// The families that reach each block, and show each class of its growth.
    pub corpus: Vec<Family>,
    /// The code that was reached, if that is known.
    pub reached: Option<ReachedCode>,
    /// What the code did on the simplest input that it failed on.
    pub failure: Option<String>,
    /// Whether the code accepted any input.
    pub was_accepted: bool,
    /// Whether the clock ended a round.
    pub is_cut_short: bool,
    /// Whether an input ended the process of a round, so that all of it was lost.
    pub has_lost_round: bool,
}

#[derive(Default)]
struct Progress {
    /// The rounds so far, as one.
    found: Option<Exploration>,
    rounds: usize,
    is_over: bool,
    has_lost_round: bool,
}

/// The search for the families of one function. Each round runs when its result is first wanted.
pub struct FamilySearch {
    code: Box<dyn Explorable>,
    slots: Vec<Slot>,
    seed: u64,
    effort: u64,
    space: OnceLock<Option<Space>>,
    progress: Mutex<Progress>,
    explored: OnceLock<Explored>,
}

impl std::fmt::Debug for FamilySearch {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("FamilySearch").field("slots", &self.slots).finish_non_exhaustive()
    }
}

/// Takes what one process found into what was known.
fn merge(all: &mut Exploration, mut new: Exploration) {
    all.corpus.append(&mut new.corpus);
    all.accepted.append(&mut new.accepted);
    new.discoveries.reverse();
    all.discoveries.append(&mut new.discoveries);
    all.degrees = [0, 1].map(|at| all.degrees[at].max(new.degrees[at]));
    all.failure = all.failure.take().or(new.failure);
    all.is_settled &= new.is_settled;
    all.is_cut_short |= new.is_cut_short;
    all.was_accepted |= new.was_accepted;
}

impl FamilySearch {
    /// A search that has run no round yet, and will spend `effort` times the usual budget on each.
    pub fn new(code: Box<dyn Explorable>, slots: Vec<Slot>, seed: u64, effort: u64) -> Self {
        let (space, progress, explored) = Default::default();
        Self { code, slots, seed, effort, space, progress, explored }
    }

    /// What a family may replace.
    pub fn slots(&self) -> &[Slot] {
        &self.slots
    }

    /// The families that may be tried, if the code's blocks can be counted.
    pub fn space(&self) -> Option<&Space> {
        self.space.get_or_init(|| self.code.space(&self.slots)).as_ref()
    }

    fn request(&self, space: &Space, progress: &Progress, process: u64) -> ExplorationRequest {
        ExplorationRequest {
            space: space.clone(),
            seed: Random::new(self.seed ^ Random::new(progress.rounds as u64).bits()).bits()
                ^ process,
            budget: ROUNDS.get(progress.rounds).map_or(0, |round| round.budget * self.effort),
            corpus: progress.found.as_ref().map_or(Vec::new(), |found| found.corpus.clone()),
            degrees: progress.found.as_ref().map(|found| found.degrees),
            may_settle: self.effort == 1,
        }
    }

    fn run_round(&self, progress: &mut Progress) {
        let Some(space) = self.space() else { return progress.is_over = true };
        let round = &ROUNDS[progress.rounds];
        let requests = Vec::from_iter(
            (0..round.processes).map(|process| self.request(space, progress, process)),
        );
        let all = parallel::map(&requests, |request| self.code.explore(request, round.is_long));
        progress.has_lost_round |= all.iter().any(Option::is_none);
        let mut all = all.into_iter().flatten().peekable();
        progress.is_over = all.peek().is_none();
        if let Some(&Exploration { usual, .. }) = all.peek() {
            let found = progress
                .found
                .get_or_insert_with(|| Exploration { usual, ..Exploration::default() });
            let known = BTreeSet::from_iter(std::mem::take(&mut found.corpus));
            found.is_settled = true;
            all.for_each(|new| merge(found, new));
            found.corpus =
                BTreeSet::from_iter(std::mem::take(&mut found.corpus)).into_iter().collect();
            // A parser's new blocks are rare, and far apart. It goes on for as long as its families still change.
            let is_settled = found.is_settled
                && !(round.is_long
                    && found.corpus.iter().filter(|it| !known.contains(it)).count()
                        > known.len() / 20);
            progress.is_over = found.is_cut_short || is_settled && self.effort == 1;
        }
        progress.rounds += 1;
        progress.is_over |= self.slots.is_empty()
            || ROUNDS.get(progress.rounds).is_none_or(|next| next.is_long && !space.has_text());
    }

    /// Each discovery in turn. Later rounds run only if later discoveries are asked for.
    pub(crate) fn discoveries(&self) -> impl Iterator<Item = Discovery> {
        (0..).map_while(|at| {
            let progress = &mut *self.progress.lock().unwrap_or_else(PoisonError::into_inner);
            loop {
                let known = progress.found.as_ref().and_then(|found| found.discoveries.get(at));
                if known.is_some() || progress.is_over {
                    return known.cloned();
                }
                self.run_round(progress);
            }
        })
    }

    /// The families of single numbers that the code accepted in the first round, the likeliest first.
    pub fn accepted(&self) -> Vec<Family> {
        let mut progress = Progress::default();
        self.run_round(&mut progress);
        progress.found.map_or(Vec::new(), |found| found.accepted)
    }

    /// Runs any rounds that are left.
    pub fn finish(&self) -> &Explored {
        self.explored.get_or_init(|| {
            let steepest = self.discoveries().max_by(|a, b| a.degree.total_cmp(&b.degree));
            let progress = &*self.progress.lock().unwrap_or_else(PoisonError::into_inner);
            // What the long rounds have kept runs once more, where the lines that it reaches are known.
            if let Some(space) =
                self.space().filter(|_| ROUNDS[..progress.rounds].iter().any(|round| round.is_long))
            {
                self.code.explore(
                    &ExplorationRequest { budget: 0, ..self.request(space, progress, 0) },
                    false,
                );
            }
            let found = progress.found.clone().unwrap_or_default();
            Explored {
                steepest: steepest
                    .filter(|it| found.usual.iter().all(|usual| it.degree > usual + MARGIN)),
                corpus: found.corpus,
                reached: self.code.reached(),
                failure: found
                    .failure
                    .and_then(|(family, (n, limit))| self.code.failure(&family, n, limit)),
                was_accepted: found.was_accepted,
                is_cut_short: found.is_cut_short,
                has_lost_round: progress.has_lost_round,
            }
        })
    }

    /// A discovery in words, and whether those can be given as the function's arguments.
    pub(crate) fn words(&self, Discovery { family, recipe, .. }: &Discovery) -> (String, bool) {
        match family.arguments(&self.code.parameters()) {
            Some(arguments) => (arguments, true),
            None => (family.words(&self.slots, recipe), false),
        }
    }
}
