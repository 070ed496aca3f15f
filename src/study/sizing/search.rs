//! Runs studies at further sizes until their laws show, and then far away, where a law may end.

use super::forecast::{self, largest};
use crate::study::running::sampling::PROBE_EVENTS;
use crate::study::{Progression, Results, Row, Size, Study};
use crate::{Error, Result};
use opcount_laws::ErrorKind;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

/// Enough sizes for any law that `fit` can find, on arithmetic and on geometric progressions.
const MOST_POINTS: [usize; 2] = [48, 18];
/// Runs with fewer events than this are so cheap that more confirmation is worth having.
const CHEAP: f64 = 1e6;
/// What a run costs beside its events, in events.
const OVERHEAD: f64 = 1000.0;
/// The most events at a far size, for each second of the budget.
const FAR_EVENTS: f64 = 1e7;
/// The largest far size. Code in this process that states no limit gets the first, since a
/// recursion that is too deep would end the process.
const FARTHEST: [usize; 2] = [1 << 15, 1 << 20];

/// Where to look for laws, and for how long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// Sizes to run in any case. If they begin a progression, the search goes on along it;
    /// with none, it follows the study's own.
    pub sizes: Vec<usize>,
    /// No further size starts that is likely to end after this long. The default is 2 seconds.
    pub budget: Duration,
    /// A size whose count is wanted. A fit runs it too, if the budget allows.
    pub at: Option<Size>,
    /// The most events at a far size, where the budget is not to decide that.
    pub(crate) far_events: Option<f64>,
    /// Whether that limit holds at every size.
    pub(crate) is_by_counts: bool,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            sizes: Vec::new(),
            budget: Duration::from_secs(2),
            at: None,
            far_events: None,
            is_by_counts: false,
        }
    }
}

/// The runs of a search.
pub(crate) struct Explored {
    /// Those of each study, rising.
    pub rows: Vec<Vec<Row>>,
    /// Why it ended early, if a run failed.
    pub notes: Vec<String>,
    studies: Vec<Study>,
    start: Instant,
    /// What the largest size took.
    seconds: f64,
}

impl Search {
    /// One whose sizes follow from the counts, so that they are the same on any machine.
    pub(crate) fn by_counts() -> Self {
        Self {
            budget: Duration::from_secs(120),
            far_events: Some(2e6),
            is_by_counts: true,
            ..Self::default()
        }
    }

    /// The progression to follow.
    pub(crate) fn progression(&self, own: Progression) -> Option<Progression> {
        if self.sizes.is_empty() { Some(own) } else { Progression::of(&self.sizes) }
    }

    /// Runs the studies at the same rising sizes until `is_settled` by their rows. With `ladder`,
    /// the far sizes take in the powers of two.
    pub(crate) fn explore(
        &self,
        studies: &[Study],
        (own, ladder): (Progression, bool),
        is_settled: impl Fn(&[Vec<Row>]) -> Result<bool>,
    ) -> Result<Explored> {
        let takes = |n: &usize| studies.iter().all(|study| study.sizes.contains(n));
        let progression = self.progression(own);
        let most = studies.iter().map(|study| *study.sizes.end()).min().unwrap_or(0);
        let further =
            progression.into_iter().flat_map(Progression::sizes).take_while(|&n| n <= most);
        let mut further = further.filter(takes).peekable();
        let mut first = BTreeSet::from_iter(self.sizes.iter().copied().filter(takes));
        if self.sizes.is_empty() {
            first.extend(further.by_ref().take(3));
        }
        let Some(&last) = first.last() else {
            let ranges = Vec::from_iter(studies.iter().map(Study::describe_sizes)).join("; ");
            return Err(Error::new("there is no size to run", ranges));
        };
        while further.next_if(|&n| n <= last).is_some() {}
        let mut explored = Explored::new(studies, first.into_iter().map(Size::from).collect())?;

        let is_arithmetic = matches!(progression, Some(Progression::Arithmetic { .. }));
        let most_events = self.far_events.filter(|_| self.is_by_counts);
        while let Some(n) = further.next() {
            let (count, is_cheap) = (explored.rows[0].len(), explored.work() < CHEAP);
            let wants_more = is_cheap && count < if is_arithmetic { 16 } else { 10 };
            // A search takes longer than a cheap run, so it is not tried after each.
            let is_due = !wants_more && (!is_arithmetic || !is_cheap || count % 8 == 0);
            if count >= MOST_POINTS[usize::from(!is_arithmetic)]
                || !explored.affords(&n.into(), self.budget, most_events)
                || is_due && is_settled(&explored.rows)?
            {
                break;
            }
            // Cheap sizes share the cores.
            let is_light = |n: &usize| {
                is_arithmetic
                    && count % 2 == 0
                    && explored.forecast(&(*n).into()).is_some_and(|work| work < CHEAP)
            };
            let sizes = std::iter::once(n).chain(further.next_if(is_light)).map(Size::from);
            match explored.run(sizes.collect()) {
                // A law rests on the sizes that were run, and says which.
                Err(error) if error.kind() == ErrorKind::Overflow => return Ok(explored),
                ran => ran?,
            }
        }
        let last = explored.rows[0].last().map_or(0, |row| row.n);
        let far =
            progression.map(|progression| far_sizes(progression, last, ladder)).unwrap_or_default();
        self.go_far(&mut explored, far.into_iter().filter(takes).map(Size::from));
        Ok(explored)
    }

    /// Runs each of these rising sizes that the budget allows, and the size that is wanted.
    pub(crate) fn go_far(&self, explored: &mut Explored, sizes: impl Iterator<Item = Size>) {
        let is_safe =
            |study: &Study| study.runner.contains_failures() || *study.sizes.end() < usize::MAX;
        let farthest = FARTHEST
            [usize::from(explored.studies.iter().all(is_safe) && self.far_events.is_none())];
        let most_events = self.far_events.unwrap_or(FAR_EVENTS * self.budget.as_secs_f64());
        let deadline = self.budget.min(explored.start.elapsed() + self.budget / 2);
        let is_new = |at: &&Size| {
            explored.studies[0].takes_size(at)
                && explored.rows[0]
                    .iter()
                    .all(|row| row.size != **at && row.size.names() == at.names())
        };
        let wanted = self.at.as_ref().filter(is_new).filter(|_| !self.budget.is_zero());
        for size in sizes.take_while(|size| size.largest() <= farthest) {
            if Some(&size) != wanted
                && !(explored.affords(&size, deadline, Some(most_events)) && explored.try_far(size))
            {
                break;
            }
        }
        // That size matters most, so it has a budget of its own.
        if let Some(size) = wanted
            .filter(|size| explored.affords(size, explored.start.elapsed() + self.budget, None))
        {
            explored.try_far(size.clone());
        }
    }
}

/// Sizes of the progression that about double each time, and with `ladder` the powers of two.
fn far_sizes(progression: Progression, last: usize, ladder: bool) -> Vec<usize> {
    let next = |&n: &usize| match progression {
        Progression::Arithmetic { step, .. } => {
            n.checked_add((n / step.max(1) + 1).checked_mul(step)?)
        }
        Progression::Geometric { ratio, .. } => n.checked_mul(ratio),
    };
    let sizes = std::iter::successors(next(&last), next).take(40);
    let powers =
        (1..40).flat_map(|k| [Some(1 << k), (k % 2 == 0).then(|| (3 << (k - 1)) + 1)]).flatten();
    if ladder { powers.filter(|&n| n > last).collect() } else { sizes.collect() }
}

impl Explored {
    /// Starts with these sizes, whatever they cost.
    pub fn new(studies: &[Study], sizes: Vec<Size>) -> Result<Self> {
        let studies = Vec::from_iter(studies.iter().cloned().map(Study::untimed));
        let rows = vec![Vec::new(); studies.len()];
        let mut explored =
            Self { rows, notes: Vec::new(), studies, start: Instant::now(), seconds: 0.0 };
        explored.run(sizes).map(|()| explored)
    }

    fn run(&mut self, sizes: Vec<Size>) -> Result<()> {
        let start = Instant::now();
        for (study, rows) in self.studies.iter_mut().zip(&self.rows) {
            let varies = |row: &Row| {
                row.spread
                    .as_ref()
                    .is_some_and(|spread| spread.names().any(|name| spread.varies(name)))
            };
            let least = if rows.len() < 3 || rows.iter().any(varies) { 2 } else { 1 };
            let most = study.runner.most_probes();
            study.sampling.probes = Some((least, if least == 2 { most } else { most.min(4) }));
        }
        let mut measured = Results::at(&self.studies, sizes.clone())?.rows.into_iter();
        for (study, rows) in self.studies.iter().zip(&mut self.rows) {
            rows.extend(measured.by_ref().take(sizes.len()));
            rows.sort_by(|a, b| a.size.cmp(&b.size));
            study.reconcile(rows)?;
        }
        let all: f64 =
            self.rows.iter().flatten().filter(|row| sizes.contains(&row.size)).map(work).sum();
        // The largest size shared the cores with the others.
        self.seconds = start.elapsed().as_secs_f64() * (2.0 * self.work() / all).min(1.0);
        Ok(())
    }

    /// Nobody asked for a far size, so a failure there only ends the search.
    fn try_far(&mut self, size: Size) -> bool {
        let why = match catch_unwind(AssertUnwindSafe(|| self.run(vec![size.clone()]))) {
            Ok(Ok(())) => return true,
            Ok(Err(error)) if error.kind() == ErrorKind::Overflow => return false,
            Ok(Err(error)) => error.headline().to_owned(),
            Err(_) => format!("{} panicked at {size}", self.studies[0].name),
        };
        self.notes.push(format!("no larger size was tried, since {why}"));
        false
    }

    /// The events of all the runs at the largest size.
    fn work(&self) -> f64 {
        self.rows.iter().filter_map(|rows| largest(rows)).map(work).sum()
    }

    /// The events that all the runs at a size are likely to take; `None` if it cannot be run.
    /// Counts foretell that better than the noisy times of short runs do.
    fn forecast(&self, size: &Size) -> Option<f64> {
        let of = |(study, rows): (&Study, &Vec<Row>)| {
            let last = largest(rows)?;
            let inputs = match study.sampling.is_exhaustive {
                true => study.count_inputs(size).ok()? as f64,
                false => last.inputs() as f64,
            };
            let each = last.events() as f64 * forecast::growth(rows, size) + OVERHEAD;
            // A search probes a costly size less often.
            Some(if study.sampling.is_chosen() {
                inputs * each
            } else {
                (inputs * each).min(each * inputs.min(5.0) + PROBE_EVENTS as f64)
            })
        };
        self.studies.iter().zip(&self.rows).map(of).sum()
    }

    fn affords(&self, size: &Size, deadline: Duration, most_events: Option<f64>) -> bool {
        self.forecast(size).is_some_and(|work| {
            // Making the input takes time too, however few the events.
            let stretch = largest(&self.rows[0])
                .map_or(1.0, |last| size.largest() as f64 / last.size.largest().max(1) as f64);
            let seconds = self.seconds * (work / self.work()).max(stretch);
            most_events.is_none_or(|most| work <= most)
                && self.start.elapsed().as_secs_f64() + seconds <= deadline.as_secs_f64()
        })
    }
}

fn work(row: &Row) -> f64 {
    row.inputs() as f64 * (row.events() as f64 + OVERHEAD)
}
