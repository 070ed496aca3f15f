//! The laws of a study's metrics.

use super::series::{Series, along_n, is_sampled, values};
use super::work::{CostClass, WorkFound, WorstFound};
use crate::{
    Caveat, Measure, Planner, Progression, Row, Search, Size, Statistic, Study, caveats, counts_of,
    found, inputs_of, kind_of_input, label, measures, metrics, parallel,
};
use num_rational::BigRational;
use opcount_counters::__private::{CountsOrigin, Metric, Observer, Observers, Prominence};
use opcount_laws::{Error, Fit, Formula, Growth, Law, Result, fit_exactly};

/// The law of each of several series.
#[derive(Clone, Debug)]
pub struct Laws {
    pub(crate) algorithm: String,
    pub(crate) case: Option<String>,
    /// Whether a user chose its sizes.
    pub(crate) has_given_sizes: bool,
    /// How other sizes stand to n in each series that has only n, such as `with k = n/2`.
    pub(crate) ties: Option<String>,
    /// The numbers that were the same in every run, such as `base = 3`.
    pub(crate) constants: Vec<String>,
    /// The series, with those that matter most first.
    #[doc(hidden)]
    pub series: Vec<Series>,
    /// The inputs that were run, in words.
    pub(crate) inputs: Option<String>,
    /// The inputs that were run, in a few words.
    pub(crate) input: Option<String>,
    pub(crate) caveats: Vec<Caveat>,
    /// Whether the clock ended the search, as a caveat then says.
    pub(crate) is_cut_short: bool,
    /// The sizes that were run.
    #[doc(hidden)]
    pub places: Vec<Size>,
    pub(crate) work: Option<WorkFound>,
    /// The class of the work on the worst input, if that was looked for.
    #[doc(hidden)]
    pub worst: Option<WorstFound>,
    /// Why no class of its cost is named, whatever the counts show.
    pub(crate) objection: Option<Caveat>,
}

/// What a fit is to be of.
#[derive(Clone, Copy)]
pub struct Asked<'a> {
    /// The metrics that were named. With none, the fit is of all the notable ones.
    pub metrics: &'a [&'a str],
    /// Whether the study may lack some of them, as one among several may.
    pub may_lack: bool,
}

impl<'a> Asked<'a> {
    /// Asks for these metrics, each of which must be observed.
    pub fn all(metrics: &'a [&'a str]) -> Self {
        Self { metrics, may_lack: false }
    }

    /// The study, set to count all of them.
    fn of(self, study: &Study) -> Study {
        let texts = measures::whole(self.metrics).into_iter().filter(|text| text.contains('['));
        let formulas = Vec::from_iter(texts.filter_map(|text| measures::formula(&text).ok()));
        study.with_parts(formulas.iter().flat_map(Formula::metrics))
    }

    fn measures(self, rows: &[Row]) -> Result<Vec<Measure>> {
        measures::of_rows(rows, |reader| {
            let mut all = Vec::new();
            for text in measures::whole(self.metrics) {
                match reader.one(&text, &all) {
                    Err(_) if self.may_lack => {}
                    measure => all.push(measure?),
                }
            }
            Ok(all)
        })
    }
}

impl Study {
    /// The progression on which to look for laws, and whether the powers of two join it.
    pub(crate) fn way(&self, search: &Search) -> (Progression, bool) {
        let is_open = self.suits_every_size || self.sampling.is_exhaustive;
        match is_open && search.sizes.is_empty() {
            true => {
                (Progression::Arithmetic { first: (*self.sizes.start()).max(1), step: 1 }, true)
            }
            false => (self.progression, false),
        }
    }

    /// Finds the laws of the given metrics, or else of all the notable ones. Each may be a formula of
    /// metrics, with or without a name, such as `M=mul+div`.
    ///
    /// Where the input is random, it runs several. A count that differs among them has a class of
    /// growth but no exact law, unless the study is [`exhaustive`](Self::exhaustive).
    ///
    /// # Errors
    /// If a metric is unknown, or a run fails. Finding no law is no error.
    pub fn fit(&self, metrics: &[&str], search: &Search) -> Result<Laws> {
        self.fit_asked(Asked::all(metrics), search)
    }

    /// [`fit`](Self::fit), for metrics that may be missing.
    #[doc(hidden)]
    pub fn fit_asked(&self, asked: Asked, search: &Search) -> Result<Laws> {
        let way = self.way(search);
        let is_settled = |rows: &[Vec<Row>]| {
            for (Measure { formula, .. }, rows) in self.observed(&rows[0], asked)? {
                let line = along_n(&values(&formula, &rows, self.sampling.statistic)?);
                let may_be_lawless = is_sampled(&formula, &rows)
                    || asked.metrics.is_empty() && is_extra(&formula, rows[0]);
                if !may_be_lawless && fit_exactly(&line).exact().is_none() {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        // A size of another kind would spoil a progression, and says nothing of its law.
        let is_on_way = |at: &Size| match search.progression(way.0) {
            Some(Progression::Arithmetic { first, step }) => {
                at.n.abs_diff(first).checked_rem(step) == Some(0)
            }
            Some(other) => other.sizes().take(64).any(|n| n == at.n),
            None => true,
        };
        let planner = Planner::explore(search, &[asked.of(self)], way, is_settled)?;
        // Whoever names the sizes, or a metric, asks only what holds there.
        let stop =
            planner.stop.as_ref().filter(|_| search.sizes.is_empty() && asked.metrics.is_empty());
        let notes = if stop.is_some() { planner.notes.clone() } else { planner.all_notes() };
        let objection = stop.cloned().map(Caveat::Failure);
        let Planner { rows, is_cut_short, .. } = planner;
        let is_aside = |row: &Row| {
            search.at.as_ref() == Some(&row.size)
                && !is_on_way(&row.size)
                && !search.sizes.contains(&row.n)
        };
        let (aside, rows): (Vec<Row>, Vec<Row>) = rows.into_iter().flatten().partition(is_aside);
        let mut laws = self.laws(&rows, asked, way.1)?;
        let observed = if aside.is_empty() { Vec::new() } else { self.observed(&rows, asked)? };
        for (series, (measure, _)) in laws.series.iter_mut().zip(observed) {
            let statistic = series.statistic.unwrap_or(Statistic::Mean);
            let point = |row: &Row| {
                Some((row.size.values(), row.summary(&measure.formula, statistic).ok()?.low))
            };
            series.points.extend(aside.iter().filter_map(point));
        }
        laws.note(notes);
        Ok(Laws { is_cut_short, objection, has_given_sizes: !search.sizes.is_empty(), ..laws })
    }

    /// [`fit`](Self::fit), on sizes that may have several parts. It runs a few larger ones too.
    ///
    /// # Errors
    /// As for [`fit`](Self::fit).
    pub fn fit_at(
        &self,
        metrics: &[&str],
        sizes: impl IntoIterator<Item = Size>,
        search: &Search,
    ) -> Result<Laws> {
        self.fit_asked_at(Asked::all(metrics), Vec::from_iter(sizes), search)
    }

    /// [`fit_at`](Self::fit_at), for metrics that may be missing.
    #[doc(hidden)]
    pub fn fit_asked_at(&self, asked: Asked, sizes: Vec<Size>, search: &Search) -> Result<Laws> {
        let sizes = Vec::from_iter(std::collections::BTreeSet::from_iter(sizes));
        if sizes.iter().all(|size| size.named.is_empty()) {
            return self.fit_asked(
                asked,
                &Search { sizes: sizes.iter().map(|size| size.n).collect(), ..search.clone() },
            );
        }
        self.fit_on_grid(asked, &sizes, crate::size::beyond(&sizes), search)
    }

    /// The laws at some sizes that have several parts, and at as many `far` ones as the budget allows.
    pub(super) fn fit_on_grid(
        &self,
        asked: Asked,
        sizes: &[Size],
        far: Vec<Size>,
        search: &Search,
    ) -> Result<Laws> {
        let mut planner = Planner::new(
            &[asked.of(self)],
            sizes.iter().filter(|size| self.takes_size(size)).cloned().collect(),
        )?;
        let far = far.into_iter().filter(|size| self.takes_size(size));
        planner.go_far(search, &mut far.map(|size| vec![size]));
        planner.go_to_wanted(search);
        let mut laws = self.laws(&planner.rows[0], asked, false)?;
        laws.note(planner.all_notes());
        Ok(Laws { is_cut_short: planner.is_cut_short, ..laws })
    }

    /// Each measure that was asked for, or else each notable metric, with the rows that have it.
    fn observed<'a>(&self, rows: &'a [Row], asked: Asked) -> Result<Vec<(Measure, Vec<&'a Row>)>> {
        let (name, counts) = (label(&self.name, self.case.as_deref()), counts_of(rows));
        let mut chosen = asked.measures(rows)?;
        if asked.metrics.is_empty() {
            let (mut notable, leading) = (metrics::notable(&counts), metrics::leading(&counts));
            notable.retain(|metric| counts.iter().any(|counts| metric.of(counts).is_some()));
            notable.sort_by_key(|metric| !leading.contains(metric));
            chosen = notable.into_iter().map(Measure::from).collect();
            if chosen.is_empty() {
                let problem = format!("nothing was observed for {name}");
                return Err(Error::new(problem, Observer::Arithmetic.remedy()));
            }
        }
        // A ratio may have no value at the least sizes.
        let observed = |measure: Measure| {
            let value = |row: &Row| row.summary(&measure.formula, Statistic::Max);
            let has_it = |row: &&Row| match &measure.metric {
                Some(metric) => row.value(metric, Statistic::Max).is_some(),
                None => value(row).is_ok(),
            };
            match (Vec::from_iter(rows.iter().filter(has_it)), &measure.metric) {
                (observed, _) if !observed.is_empty() => Ok((measure, observed)),
                (_, Some(metric)) => {
                    let problem = format!("`{metric}` was not observed for {name}");
                    Err(Error::new(problem, Observers::of(counts[0]).remedy(metric)))
                }
                _ => value(&rows[rows.len() - 1]).map(|_| (measure, Vec::new())),
            }
        };
        chosen.into_iter().map(observed).filter(|it| it.is_ok() || !asked.may_lack).collect()
    }

    fn laws(&self, rows: &[Row], asked: Asked, powers_suffice: bool) -> Result<Laws> {
        if let Some((kept, note)) = found::kept_up(rows).filter(|it| !it.0.is_empty()) {
            let mut laws = self.laws(&kept, asked, powers_suffice)?;
            laws.note([note]);
            return Ok(laws);
        }
        let leading = metrics::leading(&counts_of(rows));
        let series = |(Measure { name, formula, metric }, rows): &(Measure, Vec<&Row>)| {
            let series = Series::of_rows(formula, rows, self.sampling.statistic, powers_suffice)?;
            let series = if metric.is_some() { series } else { series.or_following(formula, rows) }
                .estimated();
            let is_idle = asked.metrics.is_empty()
                && series.points.iter().all(|point| num_traits::Zero::is_zero(&point.1));
            let is_extra = asked.metrics.is_empty() && is_extra(formula, rows[0]);
            let is_main = !asked.metrics.is_empty() || leading.iter().any(|it| it.key() == name);
            Ok(Series { name: name.clone(), is_idle, is_extra, is_main, ..series })
        };
        let series = parallel::map(&self.observed(rows, asked)?, series)
            .into_iter()
            .collect::<Result<_>>()?;
        Ok(Laws {
            case: self.case.clone(),
            has_given_sizes: true,
            constants: self.properties.constants.clone(),
            inputs: inputs_of(rows),
            input: kind_of_input(rows),
            caveats: caveats::of(rows),
            places: rows.iter().map(Row::size).collect(),
            ..Laws::of_series(&self.name, series)
        })
    }
}

impl Laws {
    /// The laws of named series of `(n, value)` points that came from anywhere.
    pub fn of_data(name: impl ToString, series: Vec<(String, Vec<(u64, BigRational)>)>) -> Self {
        let in_sizes = |(name, points): (String, Vec<_>)| {
            (name, points.into_iter().map(|(n, value)| (vec![n], value)).collect())
        };
        Self::of_data_in_sizes(name, &[], series.into_iter().map(in_sizes).collect())
    }

    /// Fits series whose points have one value for each of several `sizes`.
    pub fn of_data_in_sizes(name: impl ToString, sizes: &[&str], series: Vec<Column>) -> Self {
        let sizes = Vec::from_iter(sizes.iter().map(|&size| size.to_owned()));
        let series = series
            .into_iter()
            .map(|(name, points)| Series::of_data(name, &sizes, points))
            .collect();
        Self::of_series(name, series)
    }

    pub(crate) fn of_series(algorithm: impl ToString, series: Vec<Series>) -> Self {
        Self {
            algorithm: algorithm.to_string(),
            case: None,
            has_given_sizes: true,
            ties: None,
            constants: Vec::new(),
            series,
            inputs: None,
            input: None,
            caveats: Vec::new(),
            places: Vec::new(),
            work: None,
            worst: None,
            objection: None,
            is_cut_short: false,
        }
    }

    /// The algorithm's name, with its case.
    #[doc(hidden)]
    pub fn label(&self) -> String {
        label(&self.algorithm, self.case.as_deref())
    }

    /// Adds the caveats that it does not have yet.
    pub(crate) fn note(&mut self, caveats: impl IntoIterator<Item = Caveat>) {
        for caveat in caveats {
            self.caveats.extend((!self.caveats.contains(&caveat)).then_some(caveat));
        }
    }

    /// Each series' name, and what it obeys.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Fit)> {
        self.series.iter().map(|series| (series.name.as_str(), &series.fit))
    }

    /// The exact law of one series, if it has one.
    pub fn law(&self, name: &str) -> Option<&Law> {
        self.iter().find(|(known, _)| *known == name)?.1.exact()
    }

    /// The class of growth of one series, if the evidence can tell.
    pub fn growth(&self, name: &str) -> Option<Growth> {
        self.series.iter().find(|series| series.name == name)?.growth
    }

    /// Whether they answer what was asked: by naming the class of the code's work, or by exact laws.
    #[doc(hidden)]
    pub fn are_an_answer(&self) -> bool {
        let is_named =
            |work: &Series, time: &CostClass| time.theta.is_some() && !work.is_lower_bound;
        let has_class = self
            .work_series()
            .zip(self.work.as_ref())
            .is_some_and(|(series, work)| is_named(series, &work.classes[0]))
            && self.worst.iter().all(|it| is_named(&it.series, &it.classes[0]));
        self.objection.is_none() && (has_class || self.are_exact())
    }

    /// Whether every series has an exact law. `passes` needs one only if it was asked for.
    pub fn are_exact(&self) -> bool {
        self.series.iter().all(|series| series.is_extra || series.fit.exact().is_some())
    }
}

/// Whether it is a metric that we add to a list of laws, and neither an event nor a program's own count.
fn is_extra(formula: &Formula, row: &Row) -> bool {
    let is_ours = |name: &&str| {
        row.counts.events().all(|event| event.0 != *name)
            && Observers::of(&row.counts).origin() != CountsOrigin::Program
    };
    let metric = formula.as_name().filter(is_ours).map(Metric::named);
    metric.is_some_and(|it| it.prominence() == Prominence::Extra || it == Metric::max_depth)
}

/// A named series, whose points each have their sizes and a value.
pub type Column = (String, Vec<(Vec<u64>, BigRational)>);
