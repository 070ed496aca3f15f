//! Gathers the evidence on a claim from rows, or from counts that came from anywhere.

use super::check::{Check, Failure};
use super::evidence::{Evidence, GrowthEvidence, Sample, Values};
use super::series::Series;
use crate::results::suiting;
use crate::{
    Caveat, Claim, Column, Results, Row, Size, Statistic, caveats, found, inputs_of, kind_of_input,
};
use opcount_laws::metric::spelled;
use opcount_laws::rational::whole;
use opcount_laws::{Bound, Error, Fit, Formula, Result, Value, fit_rational, fit_several};

/// A size, and each pair of values that the two sides of a claim have there.
type Sides = (Size, Vec<[Value; 2]>);

impl Values {
    fn of(claim: &Claim, sides: &[Sides]) -> Self {
        let (mut values, mut differences) = (Self::default(), Some(Vec::new()));
        for (size, pairs) in sides {
            let mut orders = pairs.iter().map(|pair| (pair[0].compare(&pair[1]), pair));
            let wrong = orders
                .clone()
                .filter(|(order, _)| order.is_some_and(|order| !claim.orders.contains(&order)));
            let gap = |pair: &[Value; 2]| num_traits::Signed::abs(&(&pair[0].low - &pair[1].low));
            match wrong.max_by_key(|(_, pair)| gap(pair)) {
                Some((_, pair)) => {
                    _ = values.first_failure.get_or_insert_with(|| Failure::new(size, pair))
                }
                None => values
                    .too_close
                    .extend(orders.any(|(order, _)| order.is_none()).then_some(size.n)),
            }
            let difference = |[ours, theirs]: &[Value; 2]| Some(ours.exact()? - theirs.exact()?);
            let only = difference(&pairs[0])
                .filter(|first| pairs.iter().all(|pair| difference(pair).as_ref() == Some(first)));
            differences = differences.zip(only).map(|(mut points, only)| {
                points.push((size.values(), only));
                points
            });
        }
        let Some(points) = differences.filter(|_| values.first_failure.is_some()) else {
            return values;
        };
        let fit = match &sides[0].0.names()[..] {
            [] => fit_rational(&Vec::from_iter(points.into_iter().map(|(n, value)| (n[0], value)))),
            names => fit_several(names, &points),
        };
        let law = if let Fit::Exact(law) = fit { Some(law) } else { None };
        Self { difference: law.filter(|law| law.from.is_none()).map(|law| law.formula), ..values }
    }

    fn of_rows(claim: &Claim, rows: &[Row]) -> Result<Self> {
        let (Claim { left, right, .. }, statistic) = (claim, rows[0].statistic);
        let sides = |row: &Row| match statistic {
            Some(statistic) => {
                Ok(vec![[row.summary(left, statistic)?, row.summary(right, statistic)?]])
            }
            None => Ok(row.pairs([left, right])?.into_iter().map(|pair| pair.0).collect()),
        };
        let sides =
            rows.iter().map(|row| Ok((row.size(), sides(row)?))).collect::<Result<Vec<_>>>()?;
        let mut values = Self::of(claim, &sides);
        if let Some((failure, metric)) = values.first_failure.as_mut().zip(left.as_name())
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
        Ok(values)
    }
}

impl GrowthEvidence {
    /// What a series in sizes of these names says of a bound.
    pub fn of(bound: &Bound, names: &[String], series: &Series) -> Result<Self> {
        let bound = match names.len() {
            2.. => bound.judge_grid(names, &series.points, &series.fit),
            _ => bound.judge(&series.telling(), &series.fit),
        }?;
        let law = series
            .fit
            .exact()
            .filter(|law| law.from.is_none() && law.is_wide() && bound.leading.is_none());
        let law = law.map(|law| law.formula.clone());
        Ok(Self {
            bound,
            law,
            is_part: false,
            own: None,
            exceeds: false,
            only_part_exceeds: false,
            culprits: Vec::new(),
        })
    }

    /// The weakest of the statistics that bear on a bound, with that statistic. Unless the inputs
    /// `were_chosen`, a planner added them to even out luck, and their mean stands.
    fn of_rows(
        left: &Formula,
        bound: &Bound,
        rows: &[Row],
        were_chosen: bool,
    ) -> Result<Option<(Self, Option<Statistic>)>> {
        let extremes = [Statistic::Max, Statistic::Min].into_iter().zip(bound.sides());
        let statistics = match rows[0].statistic {
            None if were_chosen && !bound.has_constant() => {
                extremes.filter(|it| it.1).map(|it| Some(it.0)).collect()
            }
            statistic => vec![statistic],
        };
        let judged = |statistic| {
            let series = Series::of_rows(left, &Vec::from_iter(rows), statistic, false)?;
            Ok((Self::of(bound, &rows[0].size.names(), &series)?, series.statistic))
        };
        let all = statistics.into_iter().map(judged).collect::<Result<Vec<_>>>()?;
        Ok(all.into_iter().min_by_key(|(growth, _)| growth.bound.strength()))
    }
}

impl Evidence {
    /// What the rows say of their inputs and of the counts' gaps, before any count is compared.
    fn of_inputs(claim: &Claim, rows: &[Row]) -> Self {
        let (left, first, inputs) = (&claim.left, &rows[0], inputs_of(rows));
        let (is_idle, is_upper) = (caveats::is_idle(left, rows), claim.limits_from_above());
        let zero = (is_idle && is_upper).then(|| caveats::of_zero(left, rows)).flatten();
        let mut unsuited = suiting::of(rows).filter(|_| is_upper);
        let gave_up = |it: &mut Caveat| {
            matches!(it, Caveat::Unsuited { is_early: true, .. }) && (claim.is_general || is_idle)
        };
        let doubt = zero.or_else(|| unsuited.take_if(gave_up));
        let edges = first.derived.last().filter(|it| it.0 == "e" && first.size.named.is_empty());
        let apart = claim.right.sizes_in_use();
        let are_equal = claim.bound.is_some() && first.size.named.is_empty() && apart.len() > 1;
        let caveats = [
            caveats::unseen(rows),
            caveats::missed_work(rows),
            caveats::mixed_in(left, rows),
            edges.map(|(_, edges)| Caveat::DerivedEdges(edges)),
            unsuited,
            are_equal.then(|| {
                if first.metadata.found.is_some() {
                    Caveat::TiedSizes(apart)
                } else {
                    Caveat::EqualSizes(apart)
                }
            }),
        ];
        let found = found::of(rows);
        let sample = Sample {
            sizes: rows.iter().map(Row::size).collect(),
            kind: kind_of_input(rows),
            example: found.and_then(|it| {
                if it.is_family { it.kind.clone() } else { it.example.clone().or(it.kind.clone()) }
            }),
            is_family: found.is_some_and(|it| it.is_family),
            is_graph: edges.is_some(),
            statistic: first.statistic.filter(|_| inputs.is_some()),
            is_random: rows
                .iter()
                .any(|row| row.is_sample() && (row.inputs() == 1 || row.varies(left))),
            inputs,
        };
        let (caveats, precondition) =
            (caveats.into_iter().flatten().collect(), found::failure(rows));
        Self { sample, is_idle, doubt, caveats, precondition, ..Self::default() }
    }
}

impl Check {
    /// The same check, with any reservation about the rows behind it. An equation gets none, since counts
    /// that meet it at every size are hardly a part of the true ones.
    pub(super) fn with_reservations(self, rows: &[Row]) -> Self {
        if self.claim.bound.is_none() && self.claim.relation == "=" {
            return self;
        }
        let reservations = (caveats::undercount(&self.claim.left, rows), suiting::rejection(rows));
        let idle_loops = found::idle_loops(rows);
        self.with(|evidence| {
            (evidence.undercount, evidence.rejection) = reservations;
            (evidence.unreached, evidence.idle_loops) =
                (found::unreached(rows, idle_loops.as_ref()), idle_loops);
        })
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
            let why = Error::new(stop.summary(), "").because(stop.error.kind());
            match checks
                .iter_mut()
                .find(|it| (&it.algorithm, &it.case) == (&stop.algorithm, &stop.case))
            {
                Some(check) => _ = check.evidence.stop.get_or_insert(why),
                None => checks.push(Check::stopped(
                    self,
                    stop.algorithm.clone(),
                    stop.case.clone(),
                    &why,
                )),
            }
        }
        Ok(checks)
    }

    /// The check on one study's rows, whose inputs the user may have chosen.
    pub(super) fn check_rows(&self, rows: &[Row], were_chosen: bool) -> Result<Check> {
        let claim = self.for_row(&rows[0])?;
        let mut evidence = Evidence::of_inputs(&claim, rows);
        match &claim.bound {
            Some(bound) => {
                let (growth, statistic) =
                    GrowthEvidence::of_rows(&claim.left, bound, rows, were_chosen)?.unzip();
                (evidence.growth, evidence.sample.statistic) = (growth, statistic.flatten());
            }
            None => evidence.values = Values::of_rows(&claim, rows)?,
        }
        Ok(Check::new(rows[0].algorithm.clone(), rows[0].case.clone(), claim, evidence))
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
                Error::unknown(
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
            return Err(Error::new(
                format!("{name} has no row with all that the claim names"),
                "fill in those columns",
            ));
        }
        let sample = Sample {
            sizes: sides.iter().map(|side| side.0.clone()).collect(),
            ..Sample::default()
        };
        let mut evidence = Evidence { sample, ..Evidence::default() };
        match &claim.bound {
            Some(bound) => {
                let points =
                    sides.iter().map(|(size, pairs)| (size.values(), pairs[0][0].low.clone()));
                let series = Series::of_data(String::new(), &sizes, points.collect());
                evidence.growth = Some(GrowthEvidence::of(bound, &sizes, &series)?);
            }
            None => evidence.values = Values::of(&claim, &sides),
        }
        Ok(Check::new(name.to_owned(), None, claim, evidence))
    }
}
