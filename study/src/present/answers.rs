//! The value of a series at a size that was asked for.

use super::values::fraction;
use crate::{Laws, Series, Size};
use opcount_laws::rational::to_float;
use opcount_laws::{Error, Place, Result, Value};
use opcount_reports::Cell;

/// A series at a size that was asked for.
#[derive(Clone, Default)]
pub struct Answer {
    pub value: Option<Value>,
    pub note: Option<String>,
}

impl Answer {
    pub fn cell(&self) -> Cell {
        match self.value.as_ref().map(|value| (value.exact(), to_float(&value.low))) {
            Some((Some(exact), _)) if exact.denom().bits() <= 64 => fraction(exact),
            Some((_, near)) if near.is_finite() => format!("about {}", approximately(near)).into(),
            Some(_) => self.exact().into(),
            None => Cell::Absent,
        }
    }

    pub fn exact(&self) -> Option<String> {
        Some(self.value.as_ref()?.exact()?.to_string())
    }
}

fn approximately(value: f64) -> String {
    if value.abs() < 1e12 { format!("{value:.3}") } else { format!("{value:.9e}") }
}

impl Laws {
    /// One for each series. A law that cannot speak for that size need not silence the others.
    pub(super) fn answers(&self, at: Option<&Place>) -> Result<Vec<Answer>> {
        let answer = |series| at.map_or(Ok(Answer::default()), |at| self.answer(series, at));
        let answers = Vec::from_iter(self.series.iter().map(answer));
        if answers.iter().flatten().all(|answer| answer.value.is_none()) {
            return answers.into_iter().collect();
        }
        let excused = |error: Error| Answer {
            value: None,
            note: Some(format!("Warning: {}.", error.headline())),
        };
        Ok(answers.into_iter().map(|answer| answer.unwrap_or_else(excused)).collect())
    }

    fn answer(&self, series: &Series, at: &Place) -> Result<Answer> {
        if let Some((name, _)) =
            at.named.iter().find(|(name, _)| name != "n" && !series.sizes.contains(name))
        {
            return Err(Error::new(
                format!("the laws have no size `{}`", opcount_laws::excerpt(name)),
                "give that size with --sizes too",
            ));
        }
        let (name, scope) = (&series.name, self.scope(series));
        let wanted = Size::of_place(at).map(|size| match series.sizes.is_empty() {
            true => vec![size.n as u64],
            false => series.sizes.iter().map(|name| size[name] as u64).collect(),
        });
        let known = series
            .points
            .iter()
            .find(|point| Some(&point.0) == wanted.as_ref())
            .map(|point| Value::from(point.1.clone()));
        let Some(law) = series.fit.exact() else {
            let note = match (&known, series.is_sampled) {
                (Some(_), false) => {
                    format!("The value of {name} at {at} is the one that was counted there.")
                }
                (Some(_), true) => format!(
                    "The value of {name} at {at} is that of the random inputs that were run there."
                ),
                (None, _) => format!(
                    "Warning: {name} has no law, so there is no evidence for its value at {at}. It was counted only at {scope}."
                ),
            };
            return Ok(Answer { value: known, note: Some(note) });
        };
        law.formula.needs(at)?;
        let scope = law.kind().map_or(scope.to_string(), |kind| format!("{kind}: {scope}"));
        let note = match (law.covers_place(at), &known) {
            (true, None) if law.is_beyond(at) => Some(format!(
                "Note: {at} is beyond the sizes that were checked, so its value assumes that the law goes on."
            )),
            (true, _) => None,
            (false, Some(_)) => Some(format!(
                "The value of {name} at {at} was counted there. Its law was checked only at {scope}."
            )),
            (false, None) => Some(format!(
                "Warning: the law of {name} was checked only at {scope}, so there is no evidence for its value at {at}."
            )),
        };
        let is_early =
            known.is_none() && law.from.is_some_and(|from| *at.of(law.late_size()) < from.into());
        let value = known.map_or_else(|| law.formula.value(at, None), Ok);
        if is_early || value.is_err() && !law.covers_place(at) {
            let problem =
                format!("cannot evaluate at {at}: the law of {name} was checked only at {scope}");
            return Err(Error::new(problem, "choose such a size"));
        }
        Ok(Answer { value: Some(value?), note })
    }
}
