//! Checks a claim against runs, or against counts from anywhere.

use crate::study::conclusions::series::Series;
use crate::study::results::suiting::{self, Unsuited};
use crate::study::{
    Claim, Column, Culprit, Note, Results, Row, Size, Statistic, Study, caveats, found, inputs_of,
    kind_of_input, size,
};
use crate::{Formula, Result};
use num_rational::BigRational;
use opcount_laws::metric::spelled;
use opcount_laws::rational::whole;
use opcount_laws::{Bound, ErrorKind, Fit, Growth, Value, Verdict, fit_rational, fit_several};

/// A size at which a claim is false.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// The size.
    pub n: usize,
    /// The same, with its other parts if it has any.
    pub size: Size,
    /// The left side.
    pub measured: BigRational,
    /// The right side; if it is irrational, to six decimal places.
    pub expected: BigRational,
    /// An input that shows it, as [`Spread::max_input`](crate::analysis::Spread::max_input) gives one.
    pub input: Option<Vec<i64>>,
}

impl Failure {
    fn new(size: &Size, [measured, expected]: &[Value; 2]) -> Self {
        let million = whole(1_000_000);
        let shown = |v: &Value| {
            v.exact().cloned().unwrap_or_else(|| (&v.low * &million).round() / &million)
        };
        Self {
            n: size.n,
            size: size.clone(),
            measured: shown(measured),
            expected: shown(expected),
            input: None,
        }
    }
}

/// The four verdicts.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Outcome {
    Holds,
    Fails,
    Undecided,
    /// A run did not finish.
    Error,
}

/// How the results of a function compare with a model's, in words.
#[derive(Clone, Debug)]
pub(crate) enum Likeness {
    Same(String),
    /// In short, and the rest.
    Differs(String, String),
    Unknown(String),
    /// A run did not finish.
    Stopped(String),
}

/// The verdict on one claim about one algorithm.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// The study's name.
    pub algorithm: String,
    /// The kind of input, if the study named one.
    pub case: Option<String>,
    /// What was claimed.
    pub claim: Claim,
    /// The sizes that were run.
    pub sizes: Vec<usize>,
    /// The least size at which it is false. A claim of growth fails at no one size.
    pub first_failure: Option<Failure>,
    /// Sizes at which the two sides agree to about 70 digits but are not known to be equal.
    pub undecided: Vec<usize>,
    /// The law of measured minus expected, if the claim fails and there is one.
    pub difference: Option<Formula>,
    /// The class that was found, for a claim of growth.
    pub growth: Option<Growth>,
    /// What the evidence says of such a claim.
    pub(crate) verdict: Option<Verdict>,
    /// The law that decided it, if one did.
    pub(crate) law: Option<Formula>,
    /// The kind of input, in a few words.
    pub(crate) input: Option<String>,
    /// The sizes and the inputs that were run, in words, and what was made of the inputs.
    pub(crate) scope: String,
    pub(crate) inputs: Option<String>,
    pub(crate) statistic: Option<Statistic>,
    /// Whether other random inputs might have given another verdict.
    pub(crate) is_sampled: bool,
    /// What a reader must know before trusting the verdict.
    pub(crate) notes: Vec<Note>,
    /// The sizes that were run, with all their parts.
    pub(crate) places: Vec<Size>,
    /// Whether a claim of growth fails since the count grows too fast.
    pub(crate) exceeds: bool,
    /// Whether only one part of the work shows that.
    pub(crate) is_of_part: bool,
    pub(crate) culprit: Option<Culprit>,
    /// Whether its left side is 0 at every size.
    pub(crate) is_idle: bool,
    /// Why a count of 0 is no evidence for its upper bound.
    pub(crate) doubt: Option<Note>,
    /// Says so if the code accepted none of the inputs that we made. An upper bound then cannot hold.
    pub(crate) rejection: Option<Note>,
    /// Why its count may be too low. An upper bound can then fail, but cannot hold.
    pub(crate) undercount: Option<Note>,
    /// Why a run did not finish, if one did not.
    pub(crate) stop: Option<crate::Error>,
    /// How it failed on an input that was searched for, which may break a precondition of its own.
    pub(crate) precondition: Option<String>,
    /// There is one if its results were compared with a model's.
    pub(crate) likeness: Option<Likeness>,
}

impl Check {
    /// Whether the claim is certainly true at every size that was run. For a claim of growth, it is
    /// whether those sizes bear it out.
    pub fn holds(&self) -> bool {
        self.outcome() == Outcome::Holds
    }

    pub(crate) fn outcome(&self) -> Outcome {
        match (self.of_counts(), &self.likeness) {
            (Outcome::Fails, _) | (_, Some(Likeness::Differs(..))) => Outcome::Fails,
            (_, Some(Likeness::Stopped(_))) => Outcome::Error,
            (Outcome::Holds, Some(Likeness::Unknown(_))) => Outcome::Undecided,
            (outcome, _) => outcome,
        }
    }

    /// The same, on the claim alone.
    pub(crate) fn of_counts(&self) -> Outcome {
        match (self.of_seen_counts(), self.reservation().is_some()) {
            (Outcome::Holds, true) if self.claim.limits_from_above() => Outcome::Undecided,
            // A count that falls short of its class may only seem to.
            (Outcome::Fails, true) if self.claim.bound.is_some() && !self.exceeds => {
                Outcome::Undecided
            }
            (outcome, _) => outcome,
        }
    }

    /// Why its counts may fall short of what the code can do.
    pub(crate) fn reservation(&self) -> Option<&Note> {
        self.rejection.as_ref().or(self.undercount.as_ref())
    }

    /// The outcome on the claim alone, as if there were no reservation.
    pub(in crate::study) fn of_seen_counts(&self) -> Outcome {
        match self.verdict.as_ref().map(|verdict| verdict.holds) {
            _ if self.first_failure.is_some() => Outcome::Fails,
            _ if self.stop.as_ref().is_some_and(|why| why.kind() == ErrorKind::Timeout) => {
                Outcome::Undecided
            }
            _ if self.stop.is_some() => Outcome::Error,
            Some(Some(false)) => Outcome::Fails,
            Some(None) => Outcome::Undecided,
            _ if self.doubt.is_some() => Outcome::Undecided,
            _ if self.undecided.is_empty() => Outcome::Holds,
            _ => Outcome::Undecided,
        }
    }

    /// The same verdict, with any reservation about the rows behind it. An equation gets none, since counts
    /// that meet it at every size are hardly a part of the true ones.
    pub(super) fn with_reservations(self, rows: &[Row]) -> Self {
        if self.claim.bound.is_none() && self.claim.relation == "=" {
            return self;
        }
        Self {
            undercount: caveats::undercount(&self.claim.left, rows),
            rejection: suiting::rejection(rows),
            ..self
        }
    }

    pub(super) fn note(&mut self, notes: impl IntoIterator<Item = impl Into<Note>>) {
        self.notes.extend(notes.into_iter().map(Into::into));
    }

    /// The same verdict, as that on a case which is at least as bad.
    pub(crate) fn standing_for(mut self, case: Option<String>) -> Self {
        let own = std::mem::replace(&mut self.case, case).unwrap_or("random".to_owned());
        self.note([format!("this is from the case `{own}`, and the worst is no better")]);
        self
    }

    /// That of code which did not run.
    pub(crate) fn stopped(
        claim: &Claim,
        algorithm: String,
        case: Option<String>,
        why: &crate::Error,
    ) -> Self {
        Self { stop: Some(why.clone()), ..Self::untried(claim, algorithm, case) }
    }

    fn untried(claim: &Claim, algorithm: String, case: Option<String>) -> Self {
        Self {
            algorithm,
            case,
            claim: claim.clone(),
            sizes: Vec::new(),
            first_failure: None,
            undecided: Vec::new(),
            difference: None,
            growth: None,
            verdict: None,
            law: None,
            input: None,
            scope: String::new(),
            inputs: None,
            statistic: None,
            is_sampled: false,
            notes: Vec::new(),
            places: Vec::new(),
            exceeds: false,
            is_of_part: false,
            culprit: None,
            is_idle: false,
            doubt: None,
            undercount: None,
            rejection: None,
            stop: None,
            precondition: None,
            likeness: None,
        }
    }

    /// Compares the two sides, each as often as it has values at each size.
    fn compare(&mut self, sides: &[(Size, Vec<[Value; 2]>)]) {
        let mut differences = Some(Vec::new());
        for (size, pairs) in sides {
            let orders = pairs.iter().map(|pair| (pair[0].compare(&pair[1]), pair));
            let wrong = orders.clone().filter(|(order, _)| {
                order.is_some_and(|order| !self.claim.orders.contains(&order))
            });
            let gap = |pair: &[Value; 2]| num_traits::Signed::abs(&(&pair[0].low - &pair[1].low));
            match wrong.max_by_key(|(_, pair)| gap(pair)) {
                Some((_, pair)) => {
                    _ = self.first_failure.get_or_insert_with(|| Failure::new(size, pair))
                }
                None => self
                    .undecided
                    .extend(orders.clone().find(|(order, _)| order.is_none()).map(|_| size.n)),
            }
            let difference = |[ours, theirs]: &[Value; 2]| Some(ours.exact()? - theirs.exact()?);
            let only = difference(&pairs[0])
                .filter(|first| pairs.iter().all(|pair| difference(pair).as_ref() == Some(first)));
            differences = differences.zip(only).map(|(mut points, only)| {
                points.push((size.values(), only));
                points
            });
        }
        let Some(points) = differences.filter(|_| self.first_failure.is_some()) else { return };
        let fit = match &sides[0].0.names()[..] {
            [] => fit_rational(&Vec::from_iter(points.into_iter().map(|(n, value)| (n[0], value)))),
            names => fit_several(names, &points),
        };
        if let Fit::Exact(law) = fit
            && law.from.is_none()
        {
            self.difference = Some(law.formula);
        }
    }

    /// Judges a claim of growth on each of these series.
    pub(super) fn judge(&mut self, bound: &Bound, names: &[String], all: &[Series]) -> Result<()> {
        let verdict = |series: &Series| match names.len() {
            2.. => bound.judge_grid(names, &series.points, &series.fit),
            _ => bound.judge(&series.telling(), &series.fit),
        };
        let verdicts =
            all.iter().map(|series| Ok((verdict(series)?, series))).collect::<Result<Vec<_>>>()?;
        let weakest = verdicts.into_iter().min_by_key(|(verdict, _)| verdict.strength());
        if let Some((verdict, series)) = weakest {
            let law = series.fit.exact().filter(|law| law.from.is_none() && law.is_wide());
            self.law = law.filter(|_| verdict.leading.is_none()).map(|law| law.formula.clone());
            (self.growth, self.statistic, self.verdict) =
                (verdict.growth, series.statistic, Some(verdict));
        }
        Ok(())
    }
}

impl Claim {
    /// Checks the claim on rows that are already measured.
    ///
    /// # Errors
    /// If a metric was not observed, or a side has no value. A false claim is no error.
    pub fn check(&self, results: &Results) -> Result<Vec<Check>> {
        let checks =
            results.by_study().map(|rows| Ok(self.check_rows(rows, true)?.with_reservations(rows)));
        let mut checks = checks.collect::<Result<Vec<_>>>()?;
        for stop in &results.stops {
            let is_its =
                |check: &Check| (&check.algorithm, &check.case) == (&stop.algorithm, &stop.case);
            if !checks.iter().any(is_its) {
                checks.push(Check::untried(self, stop.algorithm.clone(), stop.case.clone()));
            }
            if let Some(check) = checks.iter_mut().find(|check| is_its(check)) {
                check.stop.get_or_insert_with(|| {
                    crate::Error::new(stop.summary(), "").because(stop.error.kind())
                });
            }
        }
        Ok(checks)
    }

    /// Unless the inputs `were_chosen`, a search added them to even out luck, and their mean stands.
    pub(super) fn check_rows(&self, rows: &[Row], were_chosen: bool) -> Result<Check> {
        let claim = self.for_row(&rows[0])?;
        let mut check = Check::untried(&claim, rows[0].algorithm.clone(), rows[0].case.clone());
        let (sizes, statistic) = (Vec::from_iter(rows.iter().map(Row::size)), rows[0].statistic);
        (check.sizes, check.scope) =
            (rows.iter().map(|row| row.n).collect(), size::describe(&sizes));
        (check.inputs, check.input) = (inputs_of(rows), kind_of_input(rows));
        check.precondition = found::failure(rows).map(str::to_owned);
        check.note(caveats::unseen(rows).into_iter().chain(caveats::missed_work(rows)));
        check.note(caveats::mixed_in(&claim.left, rows));
        check.statistic = statistic.filter(|_| check.inputs.is_some());
        let may_differ =
            |row: &Row| row.is_sample() && (row.inputs() == 1 || row.varies(&claim.left));
        check.is_sampled = rows.iter().any(may_differ);
        (check.places, check.is_idle) = (sizes, caveats::is_idle(&claim.left, rows));
        let is_open = check.is_idle && claim.limits_from_above();
        check.doubt = is_open.then(|| caveats::of_zero(&claim.left, rows)).flatten();
        check.note(
            rows[0]
                .derived
                .last()
                .filter(|it| it.0 == "e")
                .map(|(_, edges)| format!("v = n and e = {edges}"))
                .filter(|_| rows[0].size.named.is_empty()),
        );
        if let Some(Unsuited { why, is_early }) =
            suiting::of(rows).filter(|_| claim.limits_from_above())
        {
            let is_open = is_early && (claim.is_general || check.is_idle) && check.doubt.is_none();
            if is_open { check.doubt = Some(why.into()) } else { check.note([why]) }
        }
        if let Some(bound) = &claim.bound {
            let [above, below] = bound.sides();
            let statistics = match statistic {
                None if were_chosen && !bound.has_constant() => {
                    [above.then_some(Statistic::Max), below.then_some(Statistic::Min)]
                        .into_iter()
                        .flatten()
                        .map(Some)
                        .collect()
                }
                _ => vec![statistic],
            };
            let rows = Vec::from_iter(rows);
            let series = statistics
                .into_iter()
                .map(|statistic| Series::of_rows(&claim.left, &rows, statistic, false));
            check.judge(bound, &rows[0].size.names(), &series.collect::<Result<Vec<_>>>()?)?;
            let apart = claim.right.sizes_in_use();
            let are_equal = rows[0].size.named.is_empty() && apart.len() > 1;
            // A search may shorten one of them.
            let how = if rows[0].metadata.found.is_some() {
                "grew together"
            } else {
                "were equal in each run"
            };
            check.note(are_equal.then(|| format!("{} {how}", apart.join(" and "))));
            return Ok(check);
        }
        let sides = |row: &Row| match statistic {
            Some(statistic) => Ok(vec![[
                row.summary(&claim.left, statistic)?,
                row.summary(&claim.right, statistic)?,
            ]]),
            None => {
                Ok(row.pairs([&claim.left, &claim.right])?.into_iter().map(|pair| pair.0).collect())
            }
        };
        check.compare(
            &rows.iter().map(|row| Ok((row.size(), sides(row)?))).collect::<Result<Vec<_>>>()?,
        );
        if let Some((failure, metric)) = check.first_failure.as_mut().zip(claim.left.as_name())
            && let Some(spread) = rows
                .iter()
                .find(|row| row.size() == failure.size)
                .and_then(|row| row.spread.as_ref())
        {
            let is = |count: Option<u64>| {
                statistic != Some(Statistic::Mean)
                    && count.map(whole).as_ref() == Some(&failure.measured)
            };
            let input = spread.max_input(metric).filter(|_| is(spread.max(metric)));
            failure.input = input
                .or(spread.min_input(metric).filter(|_| is(spread.min(metric))))
                .map(<[_]>::to_vec);
        }
        Ok(check)
    }

    /// Checks the claim on named series that came from anywhere. Each point has one value for each
    /// of `sizes`, or with none just n. A point at which a series is absent is left out.
    ///
    /// # Errors
    /// If the claim names an unknown series, or a side has no value. A false claim is no error.
    pub fn check_data(&self, name: &str, sizes: &[&str], series: &[Column]) -> Result<Check> {
        let sizes = Vec::from_iter(sizes.iter().map(|&size| size.to_owned()));
        let claim = self.in_sizes(&sizes, true)?;
        let column = |metric| {
            let found = series
                .iter()
                .find(|column| column.0 == metric)
                .or(series.iter().find(|column| spelled(&column.0) == metric));
            let unknown = || {
                crate::Error::unknown(
                    "column",
                    metric,
                    series.iter().map(|column| column.0.as_str()),
                    "name one of the file's own headers",
                )
            };
            Ok((
                metric,
                std::collections::BTreeMap::from_iter(
                    found.ok_or_else(unknown)?.1.iter().map(|(at, value)| (at, value)),
                ),
            ))
        };
        let columns = claim.metrics().map(column).collect::<Result<Vec<_>>>()?;
        let mut sides = Vec::new();
        for at in std::collections::BTreeSet::from_iter(
            series.iter().flat_map(|column| column.1.iter().map(|point| &point.0)),
        ) {
            let given =
                columns.iter().map(|(metric, points)| Some((*metric, (*points.get(at)?).clone())));
            let Some(given) = given.collect::<Option<Vec<_>>>() else { continue };
            let size = Size::of_values(&sizes, at);
            let value = |side: &Formula| side.given(&given).value(&size.place(), None);
            let right = if claim.bound.is_some() { whole(0).into() } else { value(&claim.right)? };
            sides.push((size.clone(), vec![[value(&claim.left)?, right]]));
        }
        if sides.is_empty() {
            return Err(crate::Error::new(
                format!("{name} has no row with all that the claim names"),
                "fill in those columns",
            ));
        }
        let mut check = Check::untried(&claim, name.to_owned(), None);
        (check.sizes, check.scope) = (
            sides.iter().map(|side| side.0.n).collect(),
            size::describe(sides.iter().map(|side| &side.0)),
        );
        match &claim.bound {
            Some(bound) => {
                let points =
                    sides.iter().map(|(size, pairs)| (size.values(), pairs[0][0].low.clone()));
                check.judge(
                    bound,
                    &sizes,
                    &[Series::of_data(String::new(), &sizes, points.collect())],
                )?;
            }
            None => check.compare(&sides),
        }
        Ok(check)
    }
}

impl Study {
    /// Runs at each size, and checks that `metric` obeys `formula`; see [`Claim::new`].
    ///
    /// # Errors
    /// If the claim cannot be read or evaluated, or a run fails. A false claim is no error.
    pub fn check(
        &self,
        metric: &str,
        formula: &str,
        sizes: impl IntoIterator<Item = usize>,
    ) -> Result<Check> {
        self.check_at(metric, formula, sizes.into_iter().map(Size::from))
    }

    /// [`check`](Self::check), at sizes that may have several parts.
    ///
    /// # Errors
    /// As for [`check`](Self::check).
    pub fn check_at(
        &self,
        metric: &str,
        formula: &str,
        sizes: impl IntoIterator<Item = Size>,
    ) -> Result<Check> {
        self.verify(&Claim::new(metric, formula)?, Vec::from_iter(sizes))
    }

    pub(crate) fn verify(&self, claim: &Claim, sizes: Vec<Size>) -> Result<Check> {
        self.precheck(claim, &sizes)?;
        let mut study = self.with_parts(claim.metrics()).untimed();
        // One input's luck would pass for growth.
        study.sampling.probes = claim.bound.as_ref().map(|_| (2, 24));
        self.judge(claim, study.run_at(sizes)?.rows())
    }

    pub(crate) fn precheck(&self, claim: &Claim, sizes: &[Size]) -> Result<()> {
        let are_apart = sizes.first().is_some_and(|size| !size.named.is_empty());
        let derived = self.derived_at(&sizes.first().cloned().unwrap_or_default());
        claim
            .with_derived(&self.size_names, &derived, are_apart)?
            .precheck(sizes.iter().filter(|size| self.takes_size(size)))
    }

    /// For a `#[test]`: panics, with the first size that fails, unless [`check`](Self::check) holds.
    #[track_caller]
    pub fn assert_formula(
        &self,
        metric: &str,
        formula: &str,
        sizes: impl IntoIterator<Item = usize>,
    ) {
        assert_holds(self.check(metric, formula, sizes));
    }

    /// For a `#[test]`: panics, with the class that was found, unless
    /// [`check_growth`](Self::check_growth) holds.
    #[track_caller]
    pub fn assert_growth(&self, metric: &str, bound: &str) {
        assert_holds(self.check_growth(metric, bound));
    }
}

#[track_caller]
fn assert_holds(check: Result<Check>) {
    match check {
        Ok(check) => assert!(check.holds(), "{check}"),
        Err(error) => panic!("{error}"),
    }
}
