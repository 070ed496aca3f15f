//! One round of the search for families.

use super::corpus::{Corpus, FIRST_STEEP, Feature, Novelty, STEEP_DEGREES, class};
use super::degree::{BlockCounts, Doublings};
use super::{
    Coverage, CoverageOracle, Discovery, EXPONENTIAL_DEGREE, Exploration, ExplorationRequest,
};
use crate::Outcome;
use opcount_inputs::family::Family;
use opcount_inputs::{DrawLayout, Random};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Each family runs at one of these sizes and at twice that: the first at which the usual input is cheap.
/// They are powers of two, at which a growing array is full.
const SMALL_SIZES: [usize; 3] = [8, 4, 2];
/// The most blocks of a run that is cheap.
const CHEAP_RUN: u64 = 1_500_000;
/// A small run is stopped after so many times the blocks of the usual input's, or of a cheap run if that is more.
const MOST_SLOWING: u64 = 30;
/// Suspects double until a run would take so many blocks,
const MOST_DOUBLED: u64 = 3_000_000;
/// and a discovery that is clearly faster than all before until one would take so many,
const MOST_CONFIRMED: u64 = 600_000_000;
/// or until this size. Parsers cap their nesting, but seldom above a thousand.
const LARGEST: usize = 8192;
/// Up to this size a suspect is shrunk. Beyond it, the runs of shrinking would cost more than they save.
const SHRINKING_SIZE: usize = 64;
/// A degree beats another if it is higher by this. At the sizes that are run, a logarithm adds a little more.
const MARGIN: f64 = 0.07;
const SHARE_OF_LOGARITHM: f64 = 0.6;
/// A degree is clearly faster if it is higher by this, and is no longer near 1.
const CLEAR_MARGIN: f64 = 0.4;
/// A round that may settle ends when it has spent one of so many parts of its budget since its last new feature, and
/// as much as before it.
const PATIENCE: u64 = 6;
/// Fewer mutations of a text do not show that there is nothing more to reach, and nor do fewer for each token.
const LEAST_MUTATIONS: usize = 400;
const MUTATIONS_PER_TOKEN: usize = 20;
/// The blocks that choosing, making and judging a family take, beside those of its runs.
const OVERHEAD: u64 = 2500;
/// So many runs that were stopped end a round, since what they held is never freed.
const MOST_STOPPED: usize = 400;
/// So many accepted families are enough to choose from.
const MOST_ACCEPTED: usize = 24;

struct Explorer<'a> {
    oracle: &'a mut dyn CoverageOracle,
    request: &'a ExplorationRequest,
    random: Random,
    corpus: Corpus,
    found: Exploration,
    /// The smaller of the two sizes of each family, the limit of those runs, and the draws of the usual input.
    small: usize,
    limit: u64,
    layout: DrawLayout,
    /// What each run may take beyond its limit, since the code takes half of it on any input.
    overhead: u64,
    smaller_counts: BlockCounts,
    /// Each with the number of blocks that it reaches.
    accepted: Vec<(usize, Family)>,
    /// How often each feature has made a suspect in vain, with more for each that went far.
    false_alarms: BTreeMap<Feature, usize>,
    /// The blocks so far: in all, on suspects, and up to the last new feature and the last new block.
    spent: u64,
    spent_on_suspects: u64,
    last_feature: u64,
    last_block: u64,
    stopped: usize,
    /// Whether there is a discovery that is clearly faster, which a verdict should hear of at once.
    has_news: bool,
}

/// A family's features, or else the size at which it failed and how.
type Kept = Result<Vec<Feature>, (usize, Outcome)>;

/// How far a family was doubled, and what came of it.
struct Trend {
    degree: f64,
    n: usize,
    doublings: Doublings,
}

impl Trend {
    /// Whether its degree is above the bar by most of what a logarithm adds at its size.
    fn beats(&self, bar: f64) -> bool {
        let logarithm = ((self.n as f64).ln() / (self.n as f64 / 2.0).ln()).log2();
        self.degree > bar + MARGIN.max(SHARE_OF_LOGARITHM * logarithm)
    }
}

/// Runs one round.
pub fn explore(oracle: &mut dyn CoverageOracle, request: &ExplorationRequest) -> Exploration {
    let degrees = request.degrees.unwrap_or_default();
    let mut explorer = Explorer {
        oracle,
        request,
        random: Random::new(request.seed),
        corpus: Corpus::default(),
        found: Exploration { usual: degrees, degrees, ..Exploration::default() },
        small: 0,
        limit: 0,
        overhead: 0,
        layout: DrawLayout::default(),
        smaller_counts: BlockCounts::default(),
        accepted: Vec::new(),
        false_alarms: BTreeMap::new(),
        spent: 0,
        spent_on_suspects: 0,
        last_feature: 0,
        last_block: 0,
        stopped: 0,
        has_news: false,
    };
    explorer.choose_sizes();
    explorer.start();
    let start = explorer.spent;
    let mutations = explorer.mutate();
    let is_settled = explorer.last_block.saturating_sub(start) <= (explorer.spent - start) / 4;
    let is_settled = is_settled && !explorer.has_news && are_enough(mutations, request);
    // A guess that reaches nearly as much code will do, and the seeds, which are simplest, come first.
    let most = explorer.accepted.iter().map(|it| it.0).max().unwrap_or(0);
    explorer.accepted.sort_by_key(|it| Reverse(it.0.min(most * 9 / 10)));
    let accepted = explorer.accepted.into_iter().map(|it| it.1).take(MOST_ACCEPTED).collect();
    Exploration { corpus: explorer.corpus.into_families(), accepted, is_settled, ..explorer.found }
}

/// Whether so many mutations without news show that there is nothing more to reach.
fn are_enough(mutations: usize, request: &ExplorationRequest) -> bool {
    let tokens = request.space.dictionary.tokens.iter().map(Vec::len).sum::<usize>();
    !request.space.has_text() || mutations >= LEAST_MUTATIONS.max(MUTATIONS_PER_TOKEN * tokens)
}

fn has_returned(run: &Coverage) -> bool {
    matches!(run.outcome, Outcome::Scored(_))
}

impl Explorer<'_> {
    fn run(&mut self, family: &Family, n: usize, limit: u64) -> Coverage {
        let run = self.oracle.cover(family, n, limit + self.overhead);
        self.spent += run.effort + OVERHEAD;
        self.stopped += usize::from(run.outcome == Outcome::Crashed);
        self.found.was_accepted |= run.is_accepted && has_returned(&run);
        run
    }

    fn choose_sizes(&mut self) {
        // The first run pays for what the code sets up once, such as a regular expression.
        self.run(&Family::default(), 1, MOST_CONFIRMED / 10);
        let least = self.run(&Family::default(), 1, MOST_CONFIRMED / 10);
        (self.spent, self.overhead) = (0, if has_returned(&least) { 2 * least.effort } else { 0 });
        for small in SMALL_SIZES {
            let run = self.run(&Family::default(), 2 * small, CHEAP_RUN);
            (self.small, self.limit) =
                (small, CHEAP_RUN.max(MOST_SLOWING * run.effort.min(CHEAP_RUN / 4)));
            self.layout = run.layout;
            if run.outcome != Outcome::Crashed {
                break;
            }
        }
    }

    /// Runs the usual inputs and the seeds, or else what earlier rounds have kept.
    fn start(&mut self) {
        let request = self.request;
        if request.degrees.is_some() {
            request.corpus.iter().for_each(|family| _ = self.keep(family));
            (self.spent, self.last_feature, self.last_block) = (0, 0, 0);
            return;
        }
        for family in request.space.usual_families(&self.layout) {
            if self.spent < request.budget / 2 || family.graph.is_some() {
                self.try_usual(&family);
            }
        }
        (self.found.usual, self.spent_on_suspects) = (self.found.degrees, 0);
        self.false_alarms.clear();
        // The steepest seeds are examined first, since each discovery raises the bar for the rest.
        let mut seeds = Vec::new();
        for family in request.space.seeds() {
            if self.may_go_on() {
                seeds.push((self.keep(&family), family));
            }
        }
        let steepness = |features: &[Feature]| {
            features.iter().map(|it| it.1.saturating_sub(FIRST_STEEP - 1).pow(2)).sum::<usize>()
        };
        seeds.sort_by_key(|(kept, _)| Reverse(kept.as_deref().map_or(0, steepness)));
        for (kept, family) in seeds {
            if self.may_go_on() {
                self.follow(&family, kept);
            }
        }
    }

    fn may_go_on(&mut self) -> bool {
        self.found.is_cut_short |= self.oracle.is_out_of_time();
        self.spent < self.request.budget
            && !self.has_news
            && !self.found.is_cut_short
            && self.stopped < MOST_STOPPED
    }

    /// Gives the number of mutations that were tried.
    fn mutate(&mut self) -> usize {
        let (request, start, mut count) = (self.request, self.spent, 0);
        while self.may_go_on() && !request.space.slots.is_empty() {
            let fruitful = self.last_feature.saturating_sub(start);

            if request.may_settle
                && are_enough(count, request)
                && self.spent - start - fruitful > fruitful.max(request.budget / PATIENCE)
            {
                break;
            }
            count += 1;
            let usual = Family::default();
            let [parent, donor] = self.corpus.choose(&mut self.random).unwrap_or([&usual; 2]);
            match request.space.mutated(parent, donor, &self.layout, &mut self.random) {
                Some(family) => {
                    let kept = self.keep(&family);
                    self.follow(&family, kept);
                }
                None => self.spent += OVERHEAD,
            }
        }
        count
    }

    /// Runs a family at the two small sizes, and offers it to the corpus.
    fn keep(&mut self, family: &Family) -> Kept {
        let (small, mut runs) = (self.small, Vec::new());
        for n in [small, 2 * small] {
            let run = self.run(family, n, self.limit);
            if !has_returned(&run) {
                return Err((n, run.outcome));
            }
            runs.push(run);
        }
        let only_scalars = Family { scalars: family.scalars.clone(), ..Family::default() };
        if runs.iter().all(|run| run.is_accepted)
            && !family.scalars.is_empty()
            && *family == only_scalars
        {
            self.accepted.push((runs[1].blocks.len(), only_scalars));
        }
        self.smaller_counts.set(&runs[0].blocks);
        let feature = |&(block, count): &(usize, u64)| {
            (block, class(self.smaller_counts.of(block), count, small))
        };
        let features = Vec::from_iter(runs[1].blocks.iter().map(feature));
        let novelty = self.corpus.offer(family, &features);
        if novelty >= Novelty::Class {
            self.last_feature = self.spent;
        }
        if novelty == Novelty::Block {
            self.last_block = self.spent;
        }
        Ok(features)
    }

    fn bar(&self, family: &Family) -> f64 {
        self.found.degrees[usize::from(family.is_dense())]
    }

    /// The features that grow too fast, if chance has the family looked at. Each false alarm makes that less likely.
    fn suspicions(&mut self, family: &Family, mut features: Vec<Feature>) -> Option<Vec<Feature>> {
        let bar = self.bar(family);
        features.retain(|&(_, class)| match class.checked_sub(FIRST_STEEP) {
            Some(steep) => {
                STEEP_DEGREES.get(steep + 1).is_none_or(|most| *most > bar + 2.0 * MARGIN)
            }
            None => class > 0 && bar < 1.0 - MARGIN,
        });
        let fewest = features
            .iter()
            .map(|feature| self.false_alarms.get(feature).copied().unwrap_or(0))
            .min()?;
        (bar < EXPONENTIAL_DEGREE && self.random.below((1 + fewest).pow(2)) == 0)
            .then_some(features)
    }

    /// Counts a false alarm against these features. One that took long to clear counts more.
    fn clear(&mut self, features: &[Feature], n: usize) {
        let weight = 1 + (n / SHRINKING_SIZE).checked_ilog2().unwrap_or(0) as usize;
        features
            .iter()
            .for_each(|feature| *self.false_alarms.entry(*feature).or_default() += weight);
    }

    fn try_usual(&mut self, family: &Family) {
        let degree = match self.keep(family) {
            Ok(features) => self.suspicions(family, features).map_or(0.0, |features| {
                let trend = self.double(family, LARGEST, MOST_DOUBLED);
                self.clear(&features, 0);
                trend.degree
            }),
            // Large keys are the search's own doing.
            Err((_, Outcome::Crashed)) if !family.recipe.is_stretched() => EXPONENTIAL_DEGREE,
            Err(_) => 0.0,
        };
        let bar = &mut self.found.degrees[usize::from(family.is_dense())];
        // The usual graphs of a verdict have few different weights, which may hide a logarithm.
        if family.graph.is_some()
            && !family.is_dense()
            && degree > *bar
            && degree.fract() > 2.0 * MARGIN
        {
            self.found.discoveries =
                vec![Discovery { family: family.clone(), degree, recipe: String::new() }];
        }
        *bar = bar.max(degree);
    }

    /// Acts on what the small runs of a new family have shown.
    fn follow(&mut self, family: &Family, kept: Kept) {
        match kept {
            Ok(features) if self.spent_on_suspects <= self.spent / 2 + self.request.budget / 4 => {
                let (start, Some(features)) = (self.spent, self.suspicions(family, features))
                else {
                    return;
                };
                let n = self.examine(family, &features);
                self.clear(&features, n);
                self.spent_on_suspects += self.spent - start;
            }
            Ok(_) | Err((_, Outcome::Overflowed)) => {}
            Err((_, Outcome::Crashed)) if self.bar(family) >= EXPONENTIAL_DEGREE => {}
            Err((n, Outcome::Crashed)) if self.request.space.may_be_exponential(family) => {
                self.examine_stopped(family, n)
            }
            Err((n, outcome)) => self.note_failure(family, n, outcome),
        }
    }

    /// Keeps the first input that fails, once it has been shrunk.
    fn note_failure(&mut self, family: &Family, n: usize, outcome: Outcome) {
        if self.found.failure.is_some() || self.request.space.is_our_guess(family) {
            return;
        }
        let limit = self.limit;
        let fails = |explorer: &mut Self, family: &Family, n| {
            explorer.run(family, n, limit).outcome == outcome
        };
        let family =
            self.request.space.shrunk(family.clone(), &mut |simpler| fails(self, simpler, n));
        let n = (2..n).find(|&n| fails(self, &family, n)).unwrap_or(n);
        self.found.failure = Some((family, (n, limit + self.overhead)));
    }

    /// Runs a family at doubling sizes, for as long as it may beat the bar and a run takes at most `most` blocks.
    fn double(&mut self, family: &Family, largest: usize, most: u64) -> Trend {
        let (bar, mut doublings, mut n, mut effort) =
            (self.bar(family), Doublings::default(), self.small, 0);
        loop {
            let (is_early, limit) = (n <= 4 * self.small, self.limit.max(most).saturating_mul(4));
            let run = self.run(family, n, limit);
            match run.outcome {
                Outcome::Scored(_) => doublings.push(&run.blocks),
                Outcome::Crashed
                    if is_early
                        && effort < limit >> EXPONENTIAL_DEGREE as u32
                        && self.request.space.may_be_exponential(family) =>
                {
                    return Trend { degree: EXPONENTIAL_DEGREE, n, doublings };
                }
                _ if is_early => return Trend { degree: 0.0, n, doublings },
                _ => return Trend { degree: doublings.highest(), n: n / 2, doublings },
            }
            let next = run.effort.saturating_mul(run.effort)
                / std::mem::replace(&mut effort, run.effort).max(1);
            if n >= 4 * self.small {
                let may_beat =
                    doublings.telling().any(|block| doublings.last_degree(block) > bar + MARGIN);
                if !may_beat || n >= largest || next > most + self.overhead {
                    return Trend { degree: doublings.highest(), n, doublings };
                }
            }
            n *= 2;
        }
    }

    /// Follows a suspect until it is cleared or is a discovery, and gives the size that this took.
    fn examine(&mut self, family: &Family, features: &[Feature]) -> usize {
        let bar = self.bar(family);
        let first = self.double(family, SHRINKING_SIZE, MOST_DOUBLED);
        if first.degree >= EXPONENTIAL_DEGREE {
            self.examine_stopped(family, first.n);
            return first.n;
        }
        // Shrinking keeps the growth of one block: a steep one that has raised few false alarms.
        let alarms = |block| {
            features
                .iter()
                .filter(|it| it.0 == block)
                .filter_map(|it| self.false_alarms.get(it))
                .sum::<usize>()
        };
        let steep = first.doublings.telling().map(|block| (block, first.doublings.degree(block)));
        let steep = steep.filter(|it| it.1 > bar + MARGIN);
        let merit = |&(block, degree): &(usize, f64)| {
            (degree > bar + CLEAR_MARGIN, Reverse(alarms(block)), (4.0 * degree).round() as u32)
        };
        let Some((block, degree)) = steep.max_by_key(merit) else { return first.n };

        let mut trend = self.double(family, LARGEST, MOST_DOUBLED);
        if !trend.beats(bar) {
            return trend.n;
        }
        let least = (bar + degree) / 2.0;
        let simpler = self.request.space.shrunk(family.clone(), &mut |simpler| {
            let trend = self.double(simpler, first.n, MOST_DOUBLED);
            trend.doublings.telling().any(|it| it == block)
                && trend.doublings.degree(block) > least.max(degree - CLEAR_MARGIN)
        });
        // A cap makes a quadratic count look like any lower power, for a while.
        let margin = if self.request.space.has_text() { MARGIN } else { CLEAR_MARGIN };
        let may_be_capped = trend.degree > bar.max(1.0) + margin;
        trend = self.double(
            &simpler,
            LARGEST,
            if may_be_capped { MOST_CONFIRMED } else { MOST_DOUBLED },
        );
        // The repetition's number has a fixed width, which bounds the depth of any sorted map of such names.
        let is_only_logarithm = simpler.has_index() && trend.degree < bar.max(1.0) + CLEAR_MARGIN;
        if trend.beats(bar) && !is_only_logarithm {
            self.discover(simpler, trend.degree);
        }
        trend.n
    }

    /// Shrinks a family whose run at this small size had to be stopped. Its cost is exponential, or has no end.
    fn examine_stopped(&mut self, family: &Family, n: usize) {
        let (limit, space) = (self.limit, &self.request.space);
        // A shorter part needs more repetitions to cost as much.
        let n = n.max(4 * self.small);
        let is_stopped =
            &mut |simpler: &Family| self.run(simpler, n, limit).outcome == Outcome::Crashed;
        let simpler = space.shrunk(family.clone(), is_stopped);
        // A cost that is only large has a low degree under a higher limit.
        let usual = std::mem::replace(&mut self.limit, MOST_CONFIRMED / 10);
        let run = self.run(&simpler, 4 * self.small, 4 * self.limit);
        let degree = if run.outcome == Outcome::Crashed {
            EXPONENTIAL_DEGREE
        } else {
            self.double(&simpler, LARGEST, MOST_CONFIRMED).degree
        };
        self.limit = usual;
        if degree > self.bar(&simpler) + MARGIN {
            self.discover(simpler, degree);
        } else {
            self.limit = usual.saturating_mul(2);
        }
    }

    fn discover(&mut self, family: Family, degree: f64) {
        let bar = &mut self.found.degrees[usize::from(family.is_dense())];
        self.has_news |= degree > bar.max(1.0) + CLEAR_MARGIN && self.request.space.has_text();
        *bar = degree;
        let recipe = family.recipe.words(&self.layout, false);
        self.found.discoveries.push(Discovery { family, degree, recipe });
    }
}
