//! The values of one metric over sizes, and what they obey.

use crate::{Row, Statistic};
use num_rational::BigRational;
use opcount_laws::{
    Estimate, Fit, Formula, Growth, Law, Result, fit_exactly, fit_rational, fit_several,
};
use opcount_search::Direction;

/// The values of one metric, and what they obey.
#[derive(Clone, Debug)]
pub struct Series {
    /// The metric or the formula that was counted.
    pub name: String,
    /// The names of its sizes, where there are several.
    pub sizes: Vec<String>,
    /// Each has a value for each size, or else just n.
    pub points: Vec<(Vec<u64>, BigRational)>,
    /// Its law, or what is known in place of one.
    pub fit: Fit,
    /// Its class, if one can be named.
    pub growth: Option<Growth>,
    /// What was made of several inputs, if they differ.
    pub statistic: Option<Statistic>,
    /// Whether other inputs would have given other values.
    pub is_sampled: bool,
    /// A formula of the smaller sizes, and the number of points before one breaks it.
    pub ended: Option<(Formula, usize)>,
    /// Whether nobody asked for it, and it is 0 at every size.
    pub is_idle: bool,
    /// Whether nobody asked for it, and it need have no law for a fit to be exact.
    pub is_extra: bool,
    /// Whether it was asked for, or is one by which such code is usually judged.
    pub is_main: bool,
    /// Whether its law is for the powers of two, and other sizes do not obey it.
    pub is_partial: bool,
    /// Whether it is of the worst inputs that a search found.
    pub is_worst: bool,
    /// Whether it stands for the code's cost though it misses some, so that the true class may be higher.
    pub is_lower_bound: bool,
}

impl Series {
    /// The series of these points, with the class that follows from its fit.
    pub fn new(name: String, points: Vec<(Vec<u64>, BigRational)>, fit: Fit) -> Self {
        let growth = fit.growth();
        Self {
            name,
            sizes: Vec::new(),
            points,
            fit,
            growth,
            statistic: None,
            is_sampled: false,
            ended: None,
            is_idle: false,
            is_extra: false,
            is_main: true,
            is_partial: false,
            is_worst: false,
            is_lower_bound: false,
        }
    }

    /// Its class as a formula, in all its sizes.
    pub(crate) fn theta(&self) -> Option<Formula> {
        let growth = self.growth?;
        Some(match &self.fit {
            Fit::Exact(law) => law.theta.clone(),
            Fit::Unknown { classes: Some(classes), .. } => classes.leading()?[1].clone(),
            _ => growth.formula(),
        })
    }

    /// Whether its points have just one size.
    pub fn is_line(&self) -> bool {
        self.points.iter().all(|point| point.0.len() <= 1)
    }

    /// Whether no law is looked for, since its sizes are too large.
    pub(super) fn is_too_far_for_a_law(&self) -> bool {
        is_too_far(&self.along_n())
    }

    /// Its points by their last size.
    pub fn along_n(&self) -> Vec<(u64, BigRational)> {
        along_n(&self.points)
    }

    /// Points that came from anywhere, and may hold a misprint.
    pub fn of_data(name: String, sizes: &[String], points: Vec<(Vec<u64>, BigRational)>) -> Self {
        let fit = if sizes.is_empty() {
            fit_rational(&along_n(&points))
        } else {
            fit_several(sizes, &points)
        };
        Self { sizes: sizes.to_vec(), ..Self::new(name, points, fit) }.with_end().estimated()
    }

    /// The values of a formula in some rows, and their exact law. With `powers_suffice`, a law of the powers
    /// of two will do.
    ///
    /// # Errors
    /// If the measure has no value in one of the rows.
    pub fn of_rows(
        formula: &Formula,
        rows: &[&Row],
        statistic: Option<Statistic>,
        powers_suffice: bool,
    ) -> Result<Self> {
        let (points, is_sampled) = (values(formula, rows, statistic)?, is_sampled(formula, rows));
        let (sizes, line) =
            (rows.first().map_or(Vec::new(), |row| row.size.names()), along_n(&points));
        // A sample's extreme may well be the true one, but its mean is not.
        let has_law = (!is_sampled || matches!(statistic, Some(Statistic::Min | Statistic::Max)))
            && !is_too_far(&line);
        let mut fit = match (has_law, sizes.is_empty()) {
            (true, true) => fit_exactly(&line),
            (true, false) => fit_several(&sizes, &points),
            (false, true) => Fit::NOTHING,
            (false, false) => Fit::approximate_several(&sizes, &points),
        };
        let powers = Vec::from_iter(line.iter().filter(|point| point.0.is_power_of_two()).cloned());
        let wants_powers = powers_suffice && has_law && fit.exact().is_none() && powers.len() > 7;
        let partial = wants_powers.then(|| fit_exactly(&powers).exact().cloned()).flatten();
        let is_partial = partial.is_some();
        if let Some(mut law) = partial {
            law.growth = law.growth.filter(|growth| growth.spans(&line));
            law.recurrence = law.recurrence.filter(|_| law.growth.is_some());
            fit = Fit::Exact(law);
        }
        let varies = rows.iter().any(|row| row.varies(formula));
        let statistic = statistic.or(Some(Statistic::Mean)).filter(|_| varies);
        let series = Self {
            sizes,
            statistic,
            is_sampled,
            is_partial,
            is_worst: rows.iter().any(|row| {
                row.metadata.found.as_ref().is_some_and(|it| it.direction == Direction::Worst)
            }),
            ..Self::new(formula.to_string(), points, fit)
        };
        Ok(if has_law { series.with_end() } else { series })
    }

    /// The series with the law that follows from those of the formula's metrics, if it has no closed form of
    /// its own.
    pub(super) fn or_following(self, formula: &Formula, rows: &[&Row]) -> Self {
        let is_closed = self.fit.exact().is_some_and(|law| !law.formula.is_recurrence());
        if is_closed || !self.is_line() || rows.iter().any(|row| row.varies(formula)) {
            return self;
        }
        let law = |name| {
            let line = along_n(&values(&Formula::named(name), rows, None).ok()?);
            Some((name, fit_exactly(&line).exact()?.clone()))
        };
        let parts =
            formula.metrics().into_iter().map(law).collect::<Option<Vec<_>>>().unwrap_or_default();
        let parts = Vec::from_iter(parts.iter().map(|(name, law)| (*name, law)));
        match Law::following(formula, &parts, &self.along_n()) {
            Some(law) => Self::new(self.name, self.points, Fit::Exact(law)),
            None => self,
        }
    }

    fn with_end(self) -> Self {
        if !matches!(self.fit, Fit::Unknown { .. }) || !self.is_line() {
            return self;
        }
        let line = self.along_n();
        let law_of = |count: usize| match fit_exactly(&line[..count]) {
            Fit::Exact(law) if law.from.is_none() && !law.formula.is_recurrence() => {
                Some(law.formula)
            }
            Fit::Unknown { tentative, .. } if count + 1 == line.len() => tentative,
            _ => None,
        };
        let counts = [line.len().saturating_sub(1), (line.len() / 2).min(16)];
        let ended =
            counts.into_iter().filter(|&count| count >= 8).find_map(law_of).and_then(|formula| {
                let end = line
                    .iter()
                    .position(|(n, value)| formula.at(*n).is_ok_and(|at| at != *value))?;
                Some((formula, end))
            });
        let series = Self { ended, ..self };
        match series.since_change().len() < line.len() {
            true => Self { growth: None, fit: Fit::NOTHING, ..series },
            false => series,
        }
    }

    /// Its points from the last change of law, since those before say nothing of its growth.
    pub fn since_change(&self) -> Vec<(u64, BigRational)> {
        let mut line = self.along_n();
        let start = self.ended.as_ref().map_or(0, |(_, end)| *end);
        line.split_off(if start + 1 < line.len() { start } else { 0 })
    }

    /// The points that decide its growth. Where the worst case jumps about, those are the highest of each
    /// doubling of n. At the other sizes, the search may just have found less.
    pub fn telling(&self) -> Vec<(u64, BigRational)> {
        let line = self.since_change();
        if !self.is_worst || self.fit.exact().is_some() || Estimate::of_envelopes(&line).is_none() {
            return line;
        }
        let doubling = |point: &(u64, _)| point.0.saturating_sub(1).next_power_of_two();
        let doublings = line.chunk_by(|a, b| doubling(a) == doubling(b));
        doublings.filter_map(|all| all.iter().max_by_key(|point| &point.1).cloned()).collect()
    }

    /// The series with an estimated class, if it has one size and no law.
    pub(super) fn estimated(self) -> Self {
        let is_new = matches!(self.fit, Fit::Unknown { growth: None, estimate: None, .. });
        if !is_new || !self.is_line() {
            return self;
        }
        let fit = self.fit.clone().with_estimate(&self.telling());
        Self { growth: fit.growth(), fit, ..self }
    }
}

/// A statistic of a formula in each row, which is the mean unless another is named.
pub fn values(
    formula: &Formula,
    rows: &[&Row],
    statistic: Option<Statistic>,
) -> Result<Vec<(Vec<u64>, BigRational)>> {
    let statistic = statistic.unwrap_or(Statistic::Mean);
    rows.iter().map(|row| Ok((row.size().values(), row.summary(formula, statistic)?.low))).collect()
}

/// Whether a line reaches sizes at which a sum or a recurrence would take too long to evaluate.
fn is_too_far(line: &[(u64, BigRational)]) -> bool {
    line.last().is_some_and(|last| last.0 > 1 << 26)
}

/// Whether other inputs would have given other values.
pub(super) fn is_sampled(formula: &Formula, rows: &[&Row]) -> bool {
    rows.iter().any(|row| row.is_sample() && row.varies(formula))
}

pub(super) fn along_n(points: &[(Vec<u64>, BigRational)]) -> Vec<(u64, BigRational)> {
    let mut line = Vec::from_iter(
        points.iter().filter_map(|(sizes, value)| Some((*sizes.last()?, value.clone()))),
    );
    line.sort();
    line
}
