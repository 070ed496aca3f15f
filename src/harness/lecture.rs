//! Finds all that the page on a user's file shows of each function.

use super::choices::Subject;
use super::output;
use super::suite::{Family, Member, StudyOptions, Suite};
use crate::__private::Metric;
use crate::Result;
use crate::reports::Report;
use opcount_search::Direction;
use opcount_study::present::lecture::{InRow, Lines, Topic};
use opcount_study::{
    Caveat, Laws, OwnSizes, Planner, Results, Search, Size, Study, Task, metrics, parallel,
};
use std::sync::OnceLock;
use std::time::Duration;

/// The random inputs behind a mean.
pub(super) const TRIALS: usize = 10;
/// Enough calls to show the spikes of a few doublings.
const CALLS: usize = 80;
/// With fewer vertices, the 4v edges of a random graph are more than those of a dense one.
const LEAST_VERTICES: usize = 10;
/// The size whose run says which functions to list, and draws the recursion tree.
const PROFILED: usize = 16;
/// Tracing lines is slow, so it keeps to sizes up to this one, and to runs of about so many events.
const MOST_TRACED: (usize, u64) = (257, 100_000);

pub(super) struct Lecture<'a> {
    pub suite: &'a dyn Suite,
    pub file: &'a Family,
    pub seed: Option<u64>,
    /// The cases and the metrics that were named.
    pub cases: &'a [String],
    pub metrics: &'a [String],
}

/// The laws that `fit` finds, with the class of the work.
fn laws(study: &Study, worst: Option<Study>, own: &mut OwnSizes) -> Result<Laws> {
    let mut search = Search::default();
    search.effort = 0.3;
    let fit = |[study]: &[Study; 1]| study.fit(&[], &search);
    let mut laws =
        super::choices::along_progressions(&[study.with_sizes_pinned(own)], &search, fit, |_| {
            true
        })?;
    study.add_work(&mut laws, [None, worst.as_ref()], own);
    Ok(laws)
}

/// The first count that is not 0 and keeps pace with the work, which may be the work itself. If that has
/// no class, it is the greatest count.
fn telling(laws: &Laws) -> Metric {
    let dull = [Metric::space, Metric::var_reads, Metric::var_writes];
    let counts = laws.series.iter().map(|series| (Metric::named(&series.name), series));
    let mut counts = counts.filter(|(metric, series)| !series.is_idle && !dull.contains(metric));
    let found = match laws.work_series().and_then(|work| work.growth) {
        Some(class) => counts.find(|(_, series)| series.growth == Some(class)),
        None => {
            let of_source = counts.filter(|(metric, _)| *metric != Metric::work).rev();
            of_source.max_by_key(|(_, series)| series.points.iter().map(|point| &point.1).max())
        }
    };
    found.map_or(Metric::calls, |(metric, _)| metric)
}

/// The sizes behind these laws that are cheap enough to trace, on the worst input too.
fn traced_sizes(laws: &Laws, counts: &Results) -> Vec<usize> {
    let (most, most_events) = MOST_TRACED;
    let dear = counts.rows().iter().filter(|row| row.events() > most_events).map(|row| row.n);
    let worst =
        laws.worst.iter().filter_map(|worst| Some(worst.series.along_n().last()?.0 as usize));
    let most = dear.chain(worst).fold(most, usize::min);
    // Beyond the first few, a power of two and the size before it are enough to test a law.
    let is_telling = |n: &usize| *n <= 17 || n.is_power_of_two() || (n + 1).is_power_of_two();
    laws.places.iter().map(|size| size.n).filter(|n| *n <= most && is_telling(n)).collect()
}

/// The sizes of a table, with one from the laws between each two. At the powers of two alone, an array that doubles
/// would seem to be copied by every call.
fn charted_sizes(study: &Study, sizes: &[usize], laws: &Laws) -> Vec<Size> {
    let between = |two: &[usize]| {
        let middle = (two[0] + two[1]) / 2;
        laws.places
            .iter()
            .map(|size| size.n)
            .filter(|n| two[0] < *n && *n < two[1])
            .min_by_key(|n| n.abs_diff(middle))
    };
    let all = std::collections::BTreeSet::from_iter(
        sizes.windows(2).filter_map(between).chain(sizes.iter().copied()),
    );
    let least = if study.derived_sizes.is_empty() || all.last() < Some(&(2 * LEAST_VERTICES)) {
        0
    } else {
        LEAST_VERTICES
    };
    all.into_iter().filter(|n| *n >= least).map(Size::from).collect()
}

impl Lecture<'_> {
    pub fn report(&self) -> Result<Report> {
        let in_a_row = OnceLock::new();
        let found = parallel::map(&self.file.members, |member| self.topic(member, &in_a_row));
        if found.iter().all(Result::is_err) {
            return found.into_iter().try_fold(Report::new(), |all, failed| failed.map(|_| all));
        }
        let (mut topics, mut left_out) = (Vec::new(), self.file.left_out.clone());
        for (member, topic) in self.file.members.iter().zip(found) {
            match topic.inspect_err(output::error) {
                Ok(topic) => topics.push(topic),
                Err(why) => left_out.push(Caveat::Failure(why).about(&member.name)),
            }
        }
        let is_shown = |case: &&String| {
            topics.iter().flat_map(|it| it.cases.rows()).any(|it| it.case.as_ref() == Some(case))
        };
        let missing = self.cases.iter().filter(|case| !is_shown(case));
        output::notes(&Vec::from_iter(
            missing.map(|case| format!("nothing in {} ran on the case `{case}`", self.file.name)),
        ));
        opcount_study::present::lecture::report(&topics, &left_out)
    }

    fn request(&self) -> StudyOptions {
        StudyOptions { seed: self.seed, ..StudyOptions::default() }
    }

    fn topic(&self, member: &Member, in_a_row: &OnceLock<Option<Family>>) -> Result<Topic> {
        let subject = Subject::of(member, &self.request())?;
        let study = &subject.study;
        study.properties.fault.clone().map_or(Ok(()), Err)?;
        let mut own = study.own_sizes(true);
        let laws = laws(study, subject.worst(), &mut own)?;
        let pinned = |study: Study| study.with_sizes_pinned(&own);
        let study = &pinned(study.clone());

        let (sizes, notes) = Planner::table_sizes(std::slice::from_ref(study));
        output::notes(&notes);
        let counts = study.run(sizes.iter().copied())?;
        let metrics = if self.metrics.is_empty() {
            vec![telling(&laws).to_string()]
        } else {
            self.metrics.to_vec()
        };
        let request = self.request().about(&metrics);
        let studies = Vec::from_iter(self.on_each_case(member, &request).into_iter().map(pinned));
        let cases = Results::attempt(&studies, charted_sizes(study, &sizes, &laws))?;

        let size = sizes.iter().rfind(|&&n| n <= PROFILED).unwrap_or(&sizes[0]);
        let (profile, row) = study.profile_for(*size, Task::Lines)?;
        let listings = study.listings(&profile);
        // The worst case has a column of its own only if it is another input.
        let has_worst = laws.worst.as_ref().is_some_and(|worst| worst.kind.is_some());
        let mut search = Search::default().with_sizes(traced_sizes(&laws, &counts));
        search.budget = Duration::ZERO;
        let of_lines = |study: Study| study.fit_lines(&listings, &[], &search).ok();
        let usual =
            if study.has_fixed_input() { study.clone() } else { study.clone().trials(TRIALS) };
        let all = [usual].into_iter().chain(subject.worst().filter(|_| has_worst).map(pinned));
        let lines = Lines { laws: all.filter_map(of_lines).collect(), listings };

        let methods = member
            .is_method
            .then(|| in_a_row.get_or_init(|| self.suite.build_amortised(&self.file.name)));
        let method = methods
            .into_iter()
            .flatten()
            .flat_map(|it| &it.members)
            .find(|it| it.name == member.name);
        Ok(Topic {
            input: member.description.clone(),
            ties: own.condition(),
            code: member.code.clone(),
            in_a_row: method.and_then(|it| self.in_a_row(it).inspect_err(output::error).ok()),
            histogram: (!member.cases.is_empty()).then(|| study.on_every_small_input()).flatten(),
            leading: metrics::leading(&opcount_study::counts_of(counts.rows())),
            profile: (row.size, profile),
            laws,
            counts,
            metrics,
            cases,
            lines,
        })
    }

    /// The function on its usual input, and on each other case that it has.
    fn on_each_case(&self, member: &Member, request: &StudyOptions) -> Vec<Study> {
        let trials = (!member.cases.is_empty()).then_some(TRIALS);
        let searched = Direction::ALL.map(Direction::case).map(str::to_owned);
        let cases = match self.cases {
            [] if member.is_open_to_search(request) => &searched[..],
            named => named,
        };
        let cases = cases.iter().filter(|case| member.cases.first() != Some(case));
        let others = cases.map(|case| StudyOptions { case: Some(case.clone()), ..request.clone() });
        let all = [StudyOptions { trials, ..request.clone() }].into_iter().chain(others);
        all.filter_map(|request| member.study(&request).ok()).collect()
    }

    fn in_a_row(&self, method: &Member) -> Result<InRow> {
        let laws = laws(&method.study(&self.request())?, None, &mut OwnSizes::default())?;
        let calls = laws.places.iter().map(|size| size.n).max().unwrap_or(1).min(CALLS);
        let study =
            method.study(&self.request().about(&[Metric::work.to_string()]).with_source())?;
        let row =
            study.row(calls).or_else(|_| study.row(laws.places[laws.places.len() / 2].clone()))?;
        Ok(InRow { row, laws })
    }
}
