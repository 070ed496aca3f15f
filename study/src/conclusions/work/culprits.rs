//! The lines of a user's code, and the function of a dependency, whose work grows too fast.

use super::Cost;
use crate::conclusions::evidence::GrowthEvidence;
use crate::conclusions::fastest;
use crate::{Claim, Row, Series, Study, WorkLine};
use opcount_laws::Fit;
use opcount_laws::rational::whole;

/// The most lines that are judged one by one. They are those with most work at the largest size.
const MOST_JUDGED: usize = 12;
/// The most events of a run that is repeated to find a dependency's function.
const MOST_REPEATED: u64 = 20_000_000;

/// A line of a user's code whose work grows too fast.
#[derive(Clone, Debug)]
pub struct Culprit {
    /// The file, as the user named it.
    pub file: String,
    /// The line's number, from 1.
    pub line: usize,
    /// The line's text.
    pub source: String,
    /// The function of a dependency in which that work is, if it is in one.
    pub inside: Option<String>,
}

/// The work of one line on the first input of each size. Calls in a row share it.
fn series(rows: &[Row], amount: impl Fn(&Row) -> u64) -> Series {
    let share = |row: &Row| whole(amount(row)) * whole(row.runs()) / whole(row.inputs());
    let points = Vec::from_iter(rows.iter().map(|row| (row.size().values(), share(row))));
    let fit = match &rows[0].size.names()[..] {
        [] => Fit::NOTHING,
        names => Fit::approximate_several(names, &points),
    };
    Series::new(Cost::Time.metric().to_string(), points, fit)
}

impl Study {
    /// The line whose work grows fastest, and then each other that breaks the `upper` bound alone.
    pub(super) fn culprits(&self, rows: &[Row], upper: Option<&Claim>) -> Vec<Culprit> {
        let Some((fastest, last)) =
            fastest::of(rows, |row| Vec::from_iter(row.work.clone())).zip(rows.last())
        else {
            return Vec::new();
        };
        let mut others = Vec::from_iter(last.work.iter().filter(|(at, _)| **at != fastest));
        others.sort_by_key(|(_, work)| std::cmp::Reverse(**work));
        let bound =
            upper.and_then(|claim| claim.bound.as_ref()).filter(|bound| !bound.has_constant());
        let exceeds = |at: &&WorkLine| {
            let own = series(rows, |row| row.work.get(at).copied().unwrap_or(0));
            let judged =
                bound.and_then(|bound| GrowthEvidence::of(bound, &last.size.names(), &own).ok());
            judged.is_some_and(|it| it.bound.holds == Some(false))
        };
        let others = std::collections::BTreeSet::from_iter(
            others.into_iter().take(MOST_JUDGED).map(|it| it.0).filter(exceeds),
        );
        let first = Culprit { inside: self.function_at_work(rows), ..self.culprit_at(&fastest) };
        [first].into_iter().chain(others.into_iter().map(|at| self.culprit_at(at))).collect()
    }

    fn culprit_at(&self, at: &WorkLine) -> Culprit {
        let text = (self.properties.read_source)(&at.file).unwrap_or_default().1;
        let source = text.lines().nth(at.line.saturating_sub(1)).unwrap_or_default().trim();
        Culprit {
            file: at.file.clone(),
            line: at.line,
            source: source.replace(char::is_control, " "),
            inside: None,
        }
    }

    fn function_at_work(&self, rows: &[Row]) -> Option<String> {
        let larger = rows.iter().rfind(|row| row.events() <= MOST_REPEATED)?;
        let smaller =
            rows.iter().rfind(|row| row.size.largest() <= larger.size.largest().div_ceil(2))?;
        let [smaller, larger] = [smaller, larger].map(|row| {
            let (random, searched) = self.input(&row.size, 0).ok()?;
            Some((&row.size, random, searched.map(|it| it.plan.clone())))
        });
        self.target.searchable()?.locate([smaller?, larger?])
    }
}
