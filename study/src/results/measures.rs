//! What `--metric` names: a metric, or any formula of metrics and sizes, as in `M=mul+div`.

use crate::{Claim, Row, Size, counts_of};
use num_rational::BigRational;
use opcount_counters::__private::Metric;
use opcount_counters::Counts;
use opcount_laws::{Error, Formula, Result, excerpt};

/// One thing that a table, a fit or a profile shows.
#[derive(Clone, Debug, PartialEq)]
pub struct Measure {
    /// A metric's key, the name that a formula was given, or else the formula as it was typed.
    pub name: String,
    /// How its value follows from a run's counts.
    pub formula: Formula,
    /// The metric that it is, unless it is derived from others.
    pub metric: Option<Metric>,
}

impl From<Metric> for Measure {
    fn from(metric: Metric) -> Self {
        Self {
            name: metric.to_string(),
            formula: Formula::named(metric.key()),
            metric: Some(metric),
        }
    }
}

/// Joins again what was cut at a comma inside brackets, as in `max(mul,add)`.
pub fn whole(pieces: &[impl AsRef<str>]) -> Vec<String> {
    let (mut all, mut rest) = (Vec::new(), &Vec::from_iter(pieces.iter().map(AsRef::as_ref))[..]);
    while !rest.is_empty() {
        let mut depth = 0;
        let closes = |piece: &&str| {
            depth += piece.matches('(').count() as isize - piece.matches(')').count() as isize;
            depth <= 0
        };
        let count = rest.iter().position(closes).unwrap_or(0) + 1;
        all.push(rest[..count].join(","));
        rest = &rest[count..];
    }
    all
}

/// The name before a formula, if it has one, and the rest.
fn named(text: &str) -> (Option<&str>, &str) {
    let is_name = |name: &str| {
        !name.trim().is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_ '".contains(c))
    };
    match text.split_once('=').filter(|(name, _)| is_name(name) && !name.contains(" where ")) {
        Some((name, rest)) => (Some(name.trim()), rest.trim()),
        None => (None, text.trim()),
    }
}

/// Whether this text gives the measure of that name.
pub fn is_called(text: &str, name: &str) -> bool {
    let (own, body) = named(text);
    own.unwrap_or(body) == name
        || opcount_laws::metric::resolve(body, []).is_ok_and(|it| own.is_none() && it.key() == name)
        || own.is_none() && opcount_laws::metric::spelled(name) == body
}

/// A formula of metrics without its name, or a label of several words, which would read as a product.
///
/// # Errors
/// If the text is no formula of metrics.
pub fn formula(text: &str) -> Result<Formula> {
    let (_, text) = named(text);
    let label = Metric::labelled(text).filter(|_| text.contains(' '));
    label.as_ref().map_or(text, Metric::key).parse()
}

/// Reads a list of measures, in which each may use the names of those before it.
pub struct Reader<'a> {
    /// Finds a metric by any of its names.
    pub resolve: &'a dyn Fn(&str) -> Result<Metric>,
    /// Gives a formula the sizes that it may use.
    pub in_sizes: &'a dyn Fn(Formula) -> Result<Formula>,
}

impl Reader<'_> {
    /// Reads each of these metrics or formulas, in order.
    ///
    /// # Errors
    /// If one is malformed, or names an unknown metric.
    pub fn all(&self, texts: &[impl AsRef<str>]) -> Result<Vec<Measure>> {
        let mut all = Vec::new();
        for text in whole(texts) {
            all.push(self.one(&text, &all)?);
        }
        Ok(all)
    }

    /// A metric of that very name wins, such as a column called `L1-misses`.
    ///
    /// # Errors
    /// If it is malformed, or names an unknown metric.
    pub fn one(&self, text: &str, earlier: &[Measure]) -> Result<Measure> {
        let unknown = match (self.resolve)(text.trim()) {
            Ok(metric) => return Ok(metric.into()),
            Err(unknown) => unknown,
        };
        let (name, body) = named(text);
        if name.is_none()
            && body.chars().all(|c| c.is_alphabetic() || "_ ".contains(c))
            && body != "n"
        {
            return Err(unknown);
        }
        let known = earlier.iter().filter(|it| it.metric.is_none());
        let known = Vec::from_iter(known.map(|it| (it.name.as_str(), &it.formula)));
        let formula = (self.in_sizes)(formula(text)?)?.expanding(&known);
        formula.metrics().into_iter().try_for_each(|metric| (self.resolve)(metric).map(drop))?;
        let name = name.unwrap_or(body).to_owned();
        if formula.is_recurrence()
            || formula.metrics().is_empty() && formula.sizes_in_use().is_empty()
        {
            let problem = format!("`{}` is no formula of metrics or sizes", excerpt(text));
            return Err(Error::new(
                problem,
                "write one as M=mul+div; a weighted total is --weights mul=4,add=1",
            ));
        } else if earlier.iter().any(|it| it.name == name) || name == "n" && body != "n" {
            let problem = format!("the name `{}` is taken", excerpt(&name));
            return Err(Error::new(problem, "give the formula another"));
        }
        Ok(Measure { name, formula, metric: None })
    }
}

/// Lends a reader for what these rows have.
pub(crate) fn of_rows<T>(rows: &[Row], read: impl FnOnce(&Reader) -> T) -> T {
    let (counts, row) = (counts_of(rows), rows.iter().max_by_key(|row| row.sizes.len()));
    let in_sizes = |formula: Formula| {
        let Some(row) = row else { return Ok(formula) };
        Ok(Claim::read(formula, "0", &[])?.for_row(row)?.left)
    };
    let resolve = |name: &str| opcount_laws::metric::resolve(name, counts.iter().copied());
    read(&Reader { resolve: &resolve, in_sizes: &in_sizes })
}

/// The measures that were named, of one run.
///
/// # Errors
/// If one is malformed, or names a metric that the run lacks.
pub fn of_counts(texts: &[String], counts: &Counts) -> Result<Vec<Measure>> {
    of_rows(&[Row::new("", 0, counts.clone())], |reader| reader.all(texts))
}

impl Measure {
    /// Its name for people.
    pub fn label(&self) -> &str {
        self.metric.as_ref().map_or(&self.name, Metric::label)
    }

    /// Its value in some counts, if it has one. An irrational one is a little too low.
    pub fn of(&self, counts: &Counts, size: Option<&Size>) -> Option<BigRational> {
        match (&self.metric, size) {
            (Some(metric), _) => metric.of(counts).map(opcount_laws::rational::whole),
            (_, None) if !self.formula.sizes_in_use().is_empty() => None,
            _ => Some(
                self.formula
                    .value(&size.map(Size::place).unwrap_or_default(), Some(counts))
                    .ok()?
                    .low,
            ),
        }
    }

    /// The measure's value in some counts, if that is a count.
    pub fn count(&self, counts: &Counts, size: &Size) -> Option<u64> {
        self.of(counts, Some(size)).filter(BigRational::is_integer)?.to_integer().try_into().ok()
    }
}
