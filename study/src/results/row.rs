//! One algorithm at one size, and the values of formulas there.

use crate::running::metadata;
use crate::{Caveat, RunMetadata, Size, Spread, Statistic, WorkLine};
use num_rational::BigRational;
use opcount_counters::__private::Metric;
use opcount_counters::Counts;
use opcount_laws::rational::{to_float, whole};
use opcount_laws::{Error, Formula, Result, Value};
use opcount_search::Direction;
use std::collections::BTreeMap;

/// One algorithm at one size.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The study's name.
    pub algorithm: String,
    /// The kind of input, if the study named one.
    pub case: Option<String>,
    /// The size.
    pub n: usize,
    /// Each size by name. Where the study has only one, that is n.
    pub sizes: Vec<(String, usize)>,
    /// The counts of the run; with several trials, of the first.
    pub counts: Counts,
    /// The range over all trials, if there were several.
    pub spread: Option<Spread>,
    /// What adapting the input counted, if the study reports that.
    pub preprocessing: Option<Counts>,
    /// Wall time on this machine, if the study is timed.
    pub seconds: Option<f64>,
    /// Named values that are no counts.
    pub figures: Vec<(String, f64)>,
    /// What the study's check warned of.
    pub warnings: Vec<String>,
    /// The code that may have run without being counted.
    #[doc(hidden)]
    pub omissions: Vec<Caveat>,
    /// The work of each line on the first input, if work was counted.
    pub(crate) work: BTreeMap<WorkLine, u64>,
    /// Whether there were signs of work on other threads.
    pub(crate) is_suspect: bool,
    /// The size as it was asked for.
    #[doc(hidden)]
    pub size: Size,
    /// Whether its input was drawn at random.
    pub(crate) is_random: bool,
    /// What a verdict is to make of several inputs.
    pub(crate) statistic: Option<Statistic>,
    /// The metadata of the first input's run.
    pub(crate) metadata: RunMetadata,
    /// The sizes that follow from its own, each with its formula.
    pub(crate) derived: Vec<(&'static str, &'static str)>,
}

impl Row {
    /// A row for counts that were measured elsewhere.
    pub fn new(algorithm: &str, n: usize, counts: Counts) -> Self {
        Self {
            algorithm: algorithm.to_owned(),
            case: None,
            is_suspect: false,
            n,
            counts,
            spread: None,
            preprocessing: None,
            seconds: None,
            figures: Vec::new(),
            warnings: Vec::new(),
            omissions: Vec::new(),
            work: BTreeMap::new(),
            sizes: vec![("n".to_owned(), n)],
            size: n.into(),
            is_random: false,
            statistic: None,
            metadata: RunMetadata::default(),
            derived: Vec::new(),
        }
    }

    /// A statistic of a metric over the trials, of which there may be only one.
    pub(crate) fn value(&self, metric: &Metric, statistic: Statistic) -> Option<BigRational> {
        match &self.spread {
            Some(spread) => spread.value(metric.key(), statistic),
            None => metric.of(&self.counts).map(whole),
        }
    }

    /// Its size. A caller may have changed `n`.
    pub(crate) fn size(&self) -> Size {
        Size { n: self.n, named: self.size.named.clone() }
    }

    /// The number of inputs that were run.
    pub(crate) fn inputs(&self) -> usize {
        self.spread.as_ref().map_or(1, Spread::trials)
    }

    /// The calls that its first input made and that could not be seen inside, with their number.
    pub(crate) fn unseen(&self) -> BTreeMap<&str, u64> {
        let Some(calls) = &self.metadata.calls else { return self.counts.unseen().collect() };
        let mut all = BTreeMap::new();
        for (counts, times, _) in calls.batch.iter() {
            counts.unseen().for_each(|(name, each)| *all.entry(name).or_default() += times * each);
        }
        all
    }

    /// The number of runs behind it. Calls in a row take the place of inputs, and are one run.
    pub(crate) fn runs(&self) -> usize {
        if self.metadata.calls.is_some() { 1 } else { self.inputs() }
    }

    /// Whether other inputs of its size might give other counts. Calls in a row are no sample.
    pub(crate) fn is_sample(&self) -> bool {
        self.metadata.calls.is_none()
            && self.spread.as_ref().map_or(self.is_random, |spread| {
                !spread.is_exhaustive() && (self.is_random || spread.any_varies())
            })
    }

    /// Whether its inputs differ in any metric of the formula.
    pub(crate) fn varies(&self, formula: &Formula) -> bool {
        self.spread
            .as_ref()
            .is_some_and(|spread| formula.metrics().iter().any(|metric| spread.varies(metric)))
    }

    /// The values of two formulas on each kind of input, and the number of inputs of that kind. Of a
    /// lone metric beside a constant, it gives only the extremes.
    pub(crate) fn pairs(&self, formulas: [&Formula; 2]) -> Result<Vec<([Value; 2], u64)>> {
        let [left, right] = formulas;
        if let (Some(metric), Some(spread), []) =
            (left.as_name(), &self.spread, &right.metrics()[..])
            && let (Some(min), Some(max)) = (spread.min(metric), spread.max(metric))
        {
            let right = right.value(&self.size().place(), None)?;
            return Ok(vec![
                ([whole(min).into(), right.clone()], 1),
                ([whole(max).into(), right], 1),
            ]);
        }
        self.outcomes(formulas)
    }

    fn outcomes<const N: usize>(&self, formulas: [&Formula; N]) -> Result<Vec<([Value; N], u64)>> {
        let (place, spread) = (self.size().place(), self.spread.as_ref());
        let mut metrics = Vec::from_iter(formulas.iter().flat_map(|formula| formula.metrics()));
        metrics.retain(|metric| spread.is_some_and(|spread| spread.varies(metric)));
        let outcomes = match spread.filter(|_| !metrics.is_empty()) {
            Some(spread) => spread.outcomes(&metrics).ok_or_else(|| {
                let problem =
                    format!("the inputs at {place} gave too many different counts to combine");
                Error::new(problem, "name one metric, or run fewer inputs")
            })?,
            None => [(Vec::new(), 1)].into(),
        };
        let values = |(counts, times): (Vec<u64>, u64)| {
            let given = Vec::from_iter(metrics.iter().copied().zip(counts.into_iter().map(whole)));
            let values = formulas.iter().map(|formula| match given.is_empty() {
                true => formula.value(&place, Some(&self.counts)),
                false => formula.given(&given).value(&place, Some(&self.counts)),
            });
            let mut values = values.collect::<Result<Vec<_>>>()?.into_iter();
            Ok((std::array::from_fn(|_| values.next().expect("one for each formula")), times))
        };
        outcomes.into_iter().map(values).collect()
    }

    /// A statistic of a formula over the inputs.
    pub(crate) fn summary(&self, formula: &Formula, statistic: Statistic) -> Result<Value> {
        let of = |metric: &str| self.spread.as_ref()?.value(metric, statistic);
        if let Some(value) = formula.as_name().and_then(of) {
            return Ok(value.into());
        } else if formula.is_weights() && statistic == Statistic::Mean {
            let means = Vec::from_iter(
                formula.metrics().into_iter().filter_map(|metric| Some((metric, of(metric)?))),
            );
            return formula.given(&means).value(&self.size().place(), Some(&self.counts));
        }
        let outcomes = self.outcomes([formula])?;
        let values = outcomes.iter().map(|([value], times)| (value, *times));
        let extreme = match statistic {
            Statistic::Min => values.clone().min_by_key(|(value, _)| &value.low),
            Statistic::Max => values.clone().max_by_key(|(value, _)| &value.low),
            Statistic::Mean => None,
        };
        Ok(extreme.map_or_else(|| Value::mean(values), |(value, _)| value.clone()))
    }

    /// A statistic of a formula over the inputs, if that is rational.
    #[doc(hidden)]
    pub fn exact(&self, formula: &Formula, statistic: Statistic) -> Result<BigRational> {
        let value = self.summary(formula, statistic)?;
        value.exact().cloned().ok_or_else(|| {
            let problem = format!("`{formula}` is not known to be rational at {}", self.size());
            Error::new(problem, "wrap it in floor(...) or ceil(...)")
        })
    }

    /// How far a statistic of its sample may be from that of another, as a variance.
    pub(crate) fn uncertainty(&self, formula: &Formula, statistic: Statistic) -> Result<f64> {
        if !self.is_sample() || !self.varies(formula) {
            return Ok(0.0);
        }
        let [min, mean, max] = Statistic::ALL
            .map(|statistic| self.summary(formula, statistic).map(|value| to_float(&value.low)));
        let (count, mean) = (self.inputs() as f64, mean?);
        let variance = match self.outcomes([formula]) {
            Ok(all) => {
                all.iter()
                    .map(|([value], times)| (to_float(&value.low) - mean).powi(2) * *times as f64)
                    .sum::<f64>()
                    / (count - 1.0)
            }
            Err(_) => ((max? - min?) / 2.0).powi(2),
        };
        Ok(variance / if statistic == Statistic::Mean { count } else { 4.0 })
    }

    /// The algorithm's name, with its case.
    #[doc(hidden)]
    pub fn label(&self) -> String {
        label(&self.algorithm, self.case.as_deref())
    }
}

/// The counts of each row. Calls in a row differ widely, so it gives those of each.
pub fn counts_of(rows: &[Row]) -> Vec<&Counts> {
    let calls =
        rows.iter().flat_map(|row| &row.metadata.calls).flat_map(|calls| calls.batch.iter());
    rows.iter().map(|row| &row.counts).chain(calls.map(|call| call.0)).collect()
}

/// The inputs behind these rows in words, such as `one random input of each size`, unless each size
/// has only one.
pub fn inputs_of<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Option<String> {
    let rows = Vec::from_iter(rows);
    let found = rows.iter().map(|row| row.metadata.found.as_ref()).collect::<Option<Vec<_>>>();
    let found = found.filter(|all| all.iter().all(|it| it.direction == all[0].direction));
    let found = found.and_then(|all| Some(all.first()?.direction.case()));
    if rows.iter().any(|row| row.metadata.calls.is_some()) {
        let order = match found {
            Some(word) => format!(", in the {word} order found"),
            None if rows.iter().any(|row| row.is_random) => ", in one random order".to_owned(),
            None => String::new(),
        };
        return Some(format!("n calls in a row{order}"));
    } else if let Some(word) = found {
        let runs = if rows.iter().any(|row| row.inputs() > 1) { "several runs of " } else { "" };
        return Some(format!("{runs}the {word} input found"));
    }
    let counts =
        || rows.iter().filter(|row| row.is_random || row.inputs() > 1).map(|row| row.inputs());
    let each =
        if rows.iter().all(|row| row.size() == rows[0].size()) { "" } else { " of each size" };
    Some(match (counts().min()?, counts().max()?) {
        _ if rows.iter().all(|row| row.spread.as_ref().is_some_and(Spread::is_exhaustive)) => {
            format!("every input{each}")
        }
        (1, 1) => format!("one random input{each}"),
        (least, most) if least == most => format!("{most} random inputs{each}"),
        (least, most) => format!("{least} to {most} random inputs{each}"),
    })
}

/// The inputs behind these rows in a few words, such as `random input`, if there is anything to say.
pub fn kind_of_input(rows: &[Row]) -> Option<String> {
    let row = rows.last()?;
    Some(match (&row.metadata.found, &row.case) {
        _ if row.metadata.calls.is_some() => inputs_of(rows)?,
        (Some(found), _) => format!("the {} input found", found.direction.case()),
        _ if row.spread.as_ref().is_some_and(Spread::is_exhaustive) => "every input".to_owned(),
        (_, Some(case)) if matches!(case.as_str(), "random" | "sorted" | "reversed") => {
            format!("{case} input")
        }
        (_, Some(case)) if Direction::of_case(case).is_some() => {
            format!("{case}-case input")
        }
        (_, Some(case)) => format!("the case {case}"),
        _ => row.is_random.then(|| "random input".to_owned())?,
    })
}

/// An algorithm's name, with its case in brackets.
pub fn label(algorithm: &str, case: Option<&str>) -> String {
    case.map_or_else(|| algorithm.to_owned(), |case| format!("{algorithm} ({case})"))
}

impl Row {
    /// The greatest of its counts, as a measure of its work.
    #[doc(hidden)]
    pub fn events(&self) -> u64 {
        let own = || metadata::most_events(&self.counts);
        self.metadata.events_in_a_row().unwrap_or_else(own).max(self.metadata.effort).max(1)
    }
}
