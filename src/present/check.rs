//! Verdicts on claims.

use super::values::{basis, cell, drawn, growth_json, signed};
use super::{notes, ranges};
use crate::reports::{Cell, Json, Report, Table, object, row};
use crate::study::{
    Check, Claim, Culprit, Failure, Likeness, Note, Outcome, Statistic, label, sizes,
};
use opcount_laws::rational;
use std::fmt;

impl Claim {
    pub(crate) fn cell(&self) -> Cell {
        if !self.is_stated() {
            return Cell::Absent;
        }
        let sign = self.relation.replace("<=", "\\le").replace(">=", "\\ge");
        let right = match &self.bound {
            Some(bound) => Cell::math(bound.to_class(), bound.typeset()),
            None => signed([self.relation, &sign], &self.right),
        };
        let (left, mut parts) = (
            Cell::from(&self.left),
            match right {
                Cell::Phrase(parts) => parts,
                whole => vec![whole],
            },
        );
        match (&left, &mut parts[0]) {
            (Cell::Math { text: own, latex: set }, Cell::Math { text, latex }) => {
                (*text, *latex) = (format!("{own} {text}"), format!("{set} {latex}"));
                Cell::Phrase(parts)
            }
            _ => Cell::Phrase([row![left, " "], parts].concat()),
        }
    }
}

/// What follows an answer that leaves out the inputs on which the code did this.
pub(super) fn exception(deed: &str) -> String {
    format!("; but it {deed}, and such inputs were left out")
}

fn plain(parts: &[Cell]) -> String {
    parts.iter().map(Cell::to_string).collect()
}

impl Check {
    fn basis(&self) -> Option<String> {
        Some(basis(self.inputs.as_ref()?, self.statistic))
    }

    /// Such as `, on one random input of each size`, or nothing.
    pub(super) fn on(&self) -> String {
        self.basis().map_or(String::new(), |basis| format!(", on {basis}"))
    }

    /// A doubt matters only where nothing refutes the claim.
    pub(super) fn doubt(&self) -> Option<&Note> {
        self.doubt
            .as_ref()
            .or(self.reservation())
            .filter(|_| self.of_counts() == Outcome::Undecided)
    }

    /// Why a run did not finish, if one did not.
    pub(super) fn stop(&self) -> Option<&str> {
        self.stop.as_ref().map(crate::Error::headline)
    }

    /// The words that name a searched input on which the code fails, or nothing.
    pub(super) fn exception(&self) -> String {
        self.precondition.as_deref().map_or(String::new(), exception)
    }

    /// What follows the claim in a sentence.
    pub(super) fn verdict(&self) -> Vec<Cell> {
        let mut parts = match self.stop() {
            Some(stop) if self.first_failure.is_none() => row![format!("is not confirmed: {stop}")],
            Some(stop) => [self.finding(), row![format!("; it {stop}")]].concat(),
            None => [self.finding(), row![self.exception()]].concat(),
        };
        let before = match &self.likeness {
            Some(Likeness::Differs(why, rest)) => format!("fails, since {why}{rest}"),
            Some(Likeness::Unknown(why)) if self.of_counts() == Outcome::Holds => {
                format!("cannot be decided, since {why}")
            }
            Some(Likeness::Stopped(why)) if self.stop.is_none() => {
                format!("is not confirmed, since {why}")
            }
            Some(Likeness::Same(words) | Likeness::Unknown(words) | Likeness::Stopped(words)) => {
                parts.push(format!("; {words}").into());
                String::new()
            }
            None => String::new(),
        };
        match (before.is_empty(), &self.stop) {
            (true, _) => {}
            (false, Some(_)) if self.first_failure.is_none() => parts = row![before],
            (false, _) => {
                parts.insert(0, format!("{before}. On its counts alone, the claim ").into())
            }
        }
        parts
    }

    /// The notes that say more than the verdict does.
    fn further_notes(&self) -> impl Iterator<Item = &Note> {
        self.notes.iter().filter(|note| self.doubt() != Some(note))
    }

    /// Its notes, as programs and tests get them.
    fn caveat(&self) -> Option<String> {
        self.further_notes().map(Note::to_string).reduce(|all, next| format!("{all}; {next}"))
    }

    /// The verdict with its notes.
    fn in_full(&self) -> String {
        plain(&self.verdict()) + &self.caveat().map_or(String::new(), |notes| format!(" ({notes})"))
    }

    fn finding(&self) -> Vec<Cell> {
        let on = self.on();
        if let Some(doubt) = self.doubt() {
            return row![
                "cannot be decided at ",
                ranges::cell(&self.scope),
                on + ": ",
                doubt.cell()
            ];
        } else if let Some(verdict) = &self.verdict {
            let word = verdict
                .holds
                .map_or("cannot be decided", |holds| if holds { "holds" } else { "fails" });
            let reason = format!("{on}: {}", verdict.reason);
            return row![format!("{word} on the evidence of "), ranges::cell(&self.scope), reason];
        }
        let Some(Failure { size, measured, expected, input, .. }) = &self.first_failure else {
            return match self.undecided[..] {
                [] => row!["holds at ", ranges::cell(&self.scope), on],
                _ => row![format!(
                    "cannot be decided at n = {}: the sides agree to about 70 digits, but one is not known exactly; try <= or >= with a little room",
                    sizes::describe(&self.undecided)
                )],
            };
        };
        let shown = |value| {
            rational::exact_decimal(value)
                .unwrap_or_else(|| format!("{value} (about {:.2})", rational::to_float(value)))
        };
        let [measured, expected] = [measured, expected].map(shown);
        let on = on.replace(" of each size", "");
        let mut parts = row![
            "fails at ",
            ranges::cell(&size.to_string()),
            format!("{on}: measured {measured}, expected {expected}")
        ];
        parts.extend(
            input.iter().map(|input| format!("; the input {} shows it", drawn(input)).into()),
        );
        parts.extend(self.difference.iter().flat_map(|law| {
            let signed = |text: String| {
                text.strip_prefix('-').map_or(format!("+ {text}"), |rest| format!("- {rest}"))
            };
            let law = Cell::math(signed(law.to_string()), law.typeset().map(signed));
            row!["; measured = formula ", law]
        }));
        parts
    }

    /// The verdict in words, on an algorithm whose counts do not depend on its input.
    pub(crate) fn bare_verdict(&self) -> String {
        Self { inputs: None, ..self.clone() }.in_full()
    }

    pub(super) fn label(&self) -> String {
        label(&self.algorithm, self.case.as_deref())
    }

    /// The way on from a verdict that may lie in the choice of inputs.
    fn hint(&self) -> Option<&'static str> {
        if self.is_sampled
            && self.holds()
            && self.verdict.is_some()
            && self.statistic == Some(Statistic::Max)
        {
            return Some(
                "The greatest count of a sample may be far below the worst. For that, add --case worst.",
            );
        }
        let is_luck = self.is_sampled && self.first_failure.is_some() && self.difference.is_none();
        is_luck.then_some(match self.statistic {
            Some(Statistic::Mean) => "The mean of a sample is not exact. --exhaustive runs every input, and `~ f` checks just the leading term.",
            Some(_) => "A sample may miss the extreme inputs. --exhaustive runs every one.",
            None => "The input was random. For a formula of the worst case add --case worst (or reversed), and for one of the average --stat mean.",
        })
    }

    pub(super) fn word(&self) -> &'static str {
        ["holds", "fails", "undecided", "error"][self.outcome() as usize]
    }

    /// The answer and what it rests on for one check, and a table for several.
    pub fn report(checks: &[Self]) -> Report {
        Self::report_of(checks, false)
    }

    /// The same. If they are of one claim on a class's files, the table `is_brief`.
    pub(crate) fn report_of(checks: &[Self], is_brief: bool) -> Report {
        let mut report = match checks {
            [check] => check.alone(),
            _ => Self::side_by_side(checks, is_brief),
        };
        let notes = checks
            .iter()
            .flat_map(|check| check.further_notes().map(|note| note.clone().about(check.label())));
        notes::say(&mut report, &Vec::from_iter(notes), checks.len() > 1);
        for hint in std::collections::BTreeSet::from_iter(checks.iter().filter_map(Self::hint)) {
            report.sentence(vec![Cell::Advice(hint.to_owned())]);
        }
        Self::add_data(checks, &mut report);
        report
    }

    /// The words that name the line whose work grows fastest.
    fn blame(&self) -> String {
        self.culprit
            .as_ref()
            .map_or(String::new(), |at| format!("; its work grows fastest at {}", at.text()))
    }

    fn side_by_side(checks: &[Self], is_brief: bool) -> Report {
        let (mut report, holding) =
            (Report::new(), checks.iter().filter(|check| check.holds()).count());
        report.text(format!("{holding} of {} claims hold.", checks.len()));
        if is_brief {
            Self::marks(checks, &mut report);
        } else {
            let mut table = Table::new("", ["algorithm", "claim", "verdict"]);
            for check in checks {
                let verdict = Cell::Phrase([check.verdict(), row![check.blame()]].concat());
                table.push(row![check.label(), check.claim.cell(), verdict]);
            }
            report.table(table);
        }
        if checks.iter().any(|check| check.verdict.is_some()) {
            report.text("A verdict on growth is evidence from the sizes that were run, not proof.");
        }
        report
    }

    fn add_data(checks: &[Self], report: &mut Report) {
        let mut csv = Table::new(
            "",
            [
                "algorithm",
                "case",
                "metric",
                "formula",
                "holds",
                "n",
                "measured",
                "expected",
                "checked_at",
                "inputs",
                "verdict",
                "reason",
            ],
        );
        let mut json = Vec::new();
        for check in checks {
            let (name, metric, formula) = (
                check.algorithm.as_str(),
                check.claim.left.to_string(),
                check.claim.formula_text(),
            );
            let failure = check.first_failure.as_ref();
            let failure = failure.map(|f| (f.n, cell(&f.measured), cell(&f.expected)));
            let mut cells = row![
                name,
                check.case.as_deref(),
                metric.as_str(),
                formula.as_str(),
                check.holds().to_string()
            ];
            cells.extend(
                failure.clone().map_or(vec![Cell::Absent; 3], |(n, measured, expected)| {
                    row![n, measured, expected]
                }),
            );
            let word = check.word();
            let reason = check.in_full()
                + &check.blame()
                + &check.hint().map_or(String::new(), |hint| format!(". {hint}"));
            cells.extend(row![check.scope.as_str(), check.basis(), word, reason.as_str()]);
            csv.push(cells);
            let failure = failure.map(|(n, measured, expected)| object! { "n": n, "measured": measured, "expected": expected });
            json.push(object! {
                "algorithm": name,
                "case": check.case.as_deref(),
                "metric": metric,
                "formula": formula,
                "holds": check.holds(),
                "first_failure": failure.unwrap_or_default(),
                "sizes": Json::from_iter(check.sizes.iter().copied()),
                "undecided": Json::from_iter(check.undecided.iter().copied()),
                "difference": check.difference.as_ref(),
                "notes": Json::from_iter(check.caveat()),
                "error": check.stop(),
                "checked_at": check.scope.as_str(),
                "inputs": check.basis(),
                "statistic": check.statistic.map(Statistic::name),
                "failed_at": check.first_failure.as_ref().map(|failure| failure.size.to_string()),
                "growth": growth_json(check.growth),
                "evidence": check.doubt().map(Note::to_string).or(check.verdict.as_ref().map(|it| it.reason.clone())),
                "hint": check.hint(),
                "verdict": word,
                "reason": reason,
                "line": Culprit::json(check.culprit.as_ref()),
            });
        }
        report.csv(csv).json("checks", Json::List(json));
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} {}", self.label(), self.claim, self.in_full())
    }
}
