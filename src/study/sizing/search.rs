//! Chooses further sizes until the laws show, and then sizes far away, where a law may end.
//!
//! It spends counted events, so that the same code gets the same sizes on any machine.

use super::explored::{Explored, Limits};
use super::kinds;
use crate::study::{Progression, Row, Size, Study};
use crate::{Error, Result};
use opcount_laws::ErrorKind;
use std::collections::BTreeSet;
use std::time::Duration;

/// Enough sizes for any law that `fit` can find, on arithmetic and on geometric progressions.
const MOST_POINTS: [usize; 2] = [48, 18];
/// Runs with fewer events than this are so cheap that more confirmation is worth having.
const CHEAP: f64 = 1e6;
/// The events that each second of the budget buys: in all, and at one far size.
const EVENTS: [f64; 2] = [1.5e8, 1e7];
/// The events of one size that nobody waits for.
const MODEST: f64 = 2e6;
const USUAL_BUDGET: Duration = Duration::from_secs(2);
/// Only code whose work is far beyond its counts takes this long.
const BACKSTOP: Duration = Duration::from_secs(60);
/// A law of the powers of two needs about so many of them.
const LADDER: usize = 1 << 9;

/// Where to look for laws, and for how long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// Sizes to run in any case. If they begin a progression, the search goes on along it;
    /// with none, it follows the study's own.
    pub sizes: Vec<usize>,
    /// Each second buys 150 million counted events, and the default is 2 seconds. If you change
    /// it, the clock holds the search to it too, and a result says so if the clock cut it short.
    pub budget: Duration,
    /// A size whose count is wanted. A fit runs it too, if the budget allows.
    pub at: Option<Size>,
    /// How many times the usual events the budget buys.
    pub(crate) effort: f64,
    /// The most events at a far size, where the budget is not to decide that.
    pub(crate) far_events: Option<f64>,
    /// Whether that limit holds at every size.
    pub(crate) is_brief: bool,
    /// Whether the clock holds it to its budget, even if that is the default.
    pub(crate) is_timed: bool,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            sizes: Vec::new(),
            budget: USUAL_BUDGET,
            at: None,
            effort: 1.0,
            far_events: None,
            is_brief: false,
            is_timed: false,
        }
    }
}

impl Search {
    /// The searches behind a claim of growth. Each is tried only if the last left it undecided.
    pub(crate) fn for_growth() -> [Self; 3] {
        [MODEST, 8.0 * MODEST, 32.0 * MODEST].map(|events| Self {
            far_events: Some(events),
            is_brief: true,
            ..Self::default()
        })
    }

    /// The progression to follow.
    pub(crate) fn progression(&self, own: Progression) -> Option<Progression> {
        if self.sizes.is_empty() { Some(own) } else { Progression::of(&self.sizes) }
    }

    fn limits(&self, is_far: bool) -> Limits {
        let [total, far] = EVENTS.map(|events| events * self.budget.as_secs_f64());
        let clock =
            if self.is_timed || self.budget != USUAL_BUDGET { self.budget } else { BACKSTOP };
        let step = if is_far || self.is_brief {
            self.far_events.unwrap_or(far * self.effort)
        } else {
            f64::MAX
        };
        Limits { step, total: total * self.effort, clock }
    }

    /// Runs the studies at the same rising sizes until `is_settled` by their rows. With `ladder`,
    /// a law of the powers of two will do.
    pub(crate) fn explore(
        &self,
        studies: &[Study],
        (own, ladder): (Progression, bool),
        is_settled: impl Fn(&[Vec<Row>]) -> Result<bool>,
    ) -> Result<Explored> {
        let takes = |n: &usize| studies.iter().all(|study| study.takes_size(&(*n).into()));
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
        let mut explored = match studies {
            [study] if self.sizes.is_empty() => {
                Explored::past_failures(study, first, &mut further)?
            }
            _ => Explored::new(studies, first.into_iter().map(Size::from).collect())?,
        };

        let is_arithmetic = matches!(progression, Some(Progression::Arithmetic { .. }));
        while let Some(n) = further.next() {
            let (count, is_cheap) = (explored.rows[0].len(), explored.work() < CHEAP);
            let wants_more = is_cheap && count < if is_arithmetic { 16 } else { 10 };
            // A search takes longer than a cheap run, so it is not tried after each.
            let is_due = !wants_more && (!is_arithmetic || !is_cheap || count % 8 == 0);
            if count >= MOST_POINTS[usize::from(!is_arithmetic)]
                || is_due && is_settled(&explored.rows)?
                || !explored.affords(&[n.into()], self.limits(false))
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
            let sizes = Vec::from_iter(sizes.filter(|size| !explored.has_run(size)));
            if sizes.is_empty() {
                continue;
            }
            match explored.run(sizes.clone()) {
                // A law rests on the sizes that were run, and says which.
                Err(error) if error.kind() == ErrorKind::Overflow => return Ok(explored),
                // Code that fails at one of every size may take only powers of two, which are tried next.
                Err(error) if explored.must_finish() && !is_arithmetic && self.sizes.is_empty() => {
                    explored.skip_failures(sizes, error)?;
                }
                ran => ran?,
            }
        }
        match progression {
            // A race lists each size, and preprocessing is costly, so those keep to one kind.
            Some(Progression::Arithmetic { step: 1, .. })
                if studies.len() == 1 && !studies[0].preprocesses =>
            {
                self.go_mixed(&mut explored, &|rows| Ok(ladder && !is_settled(rows)?), ladder)?;
            }
            Some(along) => {
                let sizes = kinds::along(along, explored.last());
                self.go_far(&mut explored, &mut sizes.map(|n| vec![n.into()]));
            }
            None => {}
        }
        let faulty = studies.iter().filter_map(|study| study.faulty_size).min();
        if let Some(n) = faulty.filter(|&n| {
            explored.must_finish() && explored.stop.is_none() && n > explored.last() && takes(&n)
        }) {
            explored.try_far(vec![n.into()]);
        }
        self.go_to_wanted(&mut explored);
        Ok(explored)
    }

    /// Runs far sizes of every kind, and then the lone ones that are still worth having.
    fn go_mixed(
        &self,
        explored: &mut Explored,
        wants_powers: &dyn Fn(&[Vec<Row>]) -> Result<bool>,
        ladder: bool,
    ) -> Result<()> {
        let near = explored.last();
        if !self.go_far(
            explored,
            &mut kinds::mixed(near).map(|all| all.into_iter().map(Size::from).collect()),
        ) {
            return Ok(());
        }
        let last = explored.last();
        // Costly code may afford lone powers of two, though no whole group.
        let lone = if last < LADDER && (ladder && last == near || wants_powers(&explored.rows)?) {
            Vec::from_iter(
                kinds::along(Progression::DOUBLING, 1).filter(|&n| n > last && n <= LADDER),
            )
        } else {
            Vec::from_iter((last > kinds::MOST_MIXED).then_some(kinds::FARTHEST))
        };
        self.go_far(explored, &mut lone.into_iter().map(|n| vec![n.into()]));
        Ok(())
    }

    /// Runs these rising groups of sizes while the budget allows, and says whether none failed.
    pub(crate) fn go_far(
        &self,
        explored: &mut Explored,
        groups: &mut dyn Iterator<Item = Vec<Size>>,
    ) -> bool {
        let farthest = explored.farthest(self.far_events.is_some_and(|events| events <= MODEST));
        for mut sizes in groups {
            sizes.retain(|size| explored.takes(size) && !explored.has_run(size));
            if sizes.is_empty() {
                continue;
            }
            // A verdict needs its reach, so there a group may cost as much as two lone sizes.
            let mut limits = self.limits(true);
            limits.step *= match self.far_events {
                Some(_) if self.is_brief && sizes.len() > 1 => 2.0,
                None if explored.is_routine() => 0.5,
                _ => 1.0,
            };
            let is_near = sizes.iter().map(Size::largest).max().is_some_and(|n| n <= farthest + 1);
            if !is_near || !explored.affords(&sizes, limits) {
                break;
            } else if !explored.try_far(sizes) {
                return false;
            }
        }
        true
    }

    /// Runs two sizes apart, each over more and more values, and says whether none failed.
    pub(crate) fn explore_apart(&self, study: &Study, names: [&String; 2]) -> (Explored, bool) {
        let shell = |count: usize, skipped: usize| {
            let grid = Size::grid(names.map(|name| (name, kinds::APART[..count].to_vec())));
            let is_new = |size: &Size| size.largest() >= kinds::APART[skipped];
            Vec::from_iter(grid.filter(|size| is_new(size) && study.takes_size(size)))
        };
        let mut explored = Explored::empty(std::slice::from_ref(study));
        let mut further = (3..kinds::APART.len()).map(|at| shell(at + 1, at));
        let is_sound = explored.try_far(shell(3, 0)) && self.go_far(&mut explored, &mut further);
        (explored, is_sound)
    }

    /// That size matters most, so it has a budget of its own.
    pub(crate) fn go_to_wanted(&self, explored: &mut Explored) {
        let Some(at) = self.at.as_ref().filter(|at| explored.lacks(at)) else { return };
        explored.renew_budget();
        if explored.affords(std::slice::from_ref(at), self.limits(false)) {
            explored.try_far(vec![at.clone()]);
        }
    }
}
