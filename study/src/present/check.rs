//! Verdicts on claims.

use super::values::{basis, cell, drawn, growth_json, signed};
use super::{notes, ranges};
use crate::{
    Caveat, Check, Claim, Culprit, Doubt, Failure, Likeness, Refutation, Statistic, Unfinished,
    Verdict, label, size, sizes,
};
use opcount_laws::{Region, rational};
use opcount_reports::{Cell, Json, Report, Table, object, row};
use std::fmt;

impl Claim {
    /// The claim as a table's cell.
    #[doc(hidden)]
    pub fn cell(&self) -> Cell {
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

impl Verdict<'_> {
    fn word(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Fails(_) => "fails",
            Self::Undecided(_) => "undecided",
            Self::Error(_) => "error",
        }
    }
}

impl Check {
    fn basis(&self) -> Option<String> {
        let inputs = self.failing_family().or(self.evidence.sample.inputs.as_deref())?;
        Some(basis(inputs, self.evidence.sample.statistic))
    }

    /// The family on which the bound is exceeded or is in doubt, if it is on one.
    pub(super) fn failing_family(&self) -> Option<&str> {
        let is_open =
            self.evidence.exceeds() || self.on_counts() == Verdict::Undecided(Doubt::Growth);
        self.evidence
            .sample
            .example
            .as_deref()
            .filter(|_| self.evidence.sample.is_family && is_open)
    }

    /// The input on which the claim fails, as a family, a small example or a kind.
    fn failing_input(&self) -> Option<String> {
        let sample = &self.evidence.sample;
        match self.verdict() {
            Verdict::Fails(Refutation::Results(..)) => match &self.evidence.likeness {
                Some(Likeness::Differs(_, _, input)) => input.clone(),
                _ => None,
            },
            Verdict::Fails(Refutation::Value(Failure { input: Some(input), .. })) => {
                Some(drawn(input))
            }
            Verdict::Fails(_) => sample.example.clone().or(sample.kind.clone()),
            _ => None,
        }
    }

    /// Such as `, on one random input of each size`, or nothing.
    pub(super) fn on(&self) -> String {
        self.basis().map_or(String::new(), |basis| format!(", on {basis}"))
    }

    /// The verdict on the counts alone.
    pub(super) fn on_counts(&self) -> Verdict<'_> {
        Verdict::on_counts(&self.claim, &self.evidence)
    }

    /// The caveat that leaves the counts undecided, if one does.
    pub(super) fn doubt(&self) -> Option<&Caveat> {
        if let Verdict::Undecided(Doubt::Counts(caveat)) = self.on_counts() {
            Some(caveat)
        } else {
            None
        }
    }

    /// The sizes that were run.
    pub(super) fn region(&self) -> Region {
        if self.places().is_empty() { Region::default() } else { size::region(self.places()) }
    }

    /// What the growth of the count shows, if the claim is of growth.
    pub(super) fn reason(&self) -> Option<String> {
        let growth = self.evidence.growth.as_ref()?;
        let part = if growth.is_part { "in its steepest part, " } else { "" };
        Some(format!("{part}{}", growth.bound.reason))
    }

    /// Why a run did not finish, if one did not.
    pub(super) fn stop(&self) -> Option<&str> {
        self.evidence.stop.as_ref().map(opcount_laws::Error::headline)
    }

    /// The words that name a searched input on which the code fails, or nothing.
    pub(super) fn exception(&self) -> String {
        self.evidence.precondition.as_deref().map_or(String::new(), exception)
    }

    /// What follows the claim in a sentence.
    pub(super) fn predicate(&self) -> Vec<Cell> {
        let is_stopped = self.stop().is_some() && self.first_failure.is_none();
        let of_counts = match self.stop() {
            Some(stop) if is_stopped => row![format!("is not confirmed: {stop}")],
            Some(stop) => [self.finding(), row![format!("; it {stop}")]].concat(),
            None => [self.finding(), row![self.exception()]].concat(),
        };
        let of_results = match (self.verdict(), &self.evidence.likeness) {
            (Verdict::Fails(Refutation::Results(why, rest)), _) => {
                format!("fails, since {why}{rest}")
            }
            (Verdict::Undecided(Doubt::Results(why)), _) => {
                format!("cannot be decided, since {why}")
            }
            (Verdict::Error(Unfinished::Comparison(why)), _) => {
                format!("is not confirmed, since {why}")
            }
            (
                _,
                Some(Likeness::Same(words) | Likeness::Unknown(words) | Likeness::Stopped(words)),
            ) => {
                return [of_counts, row![format!("; {words}")]].concat();
            }
            _ => return of_counts,
        };
        match is_stopped {
            true => row![of_results],
            false => {
                [row![format!("{of_results}. On its counts alone, the claim ")], of_counts].concat()
            }
        }
    }

    /// The notes that say more than the verdict does.
    fn further_notes(&self) -> impl Iterator<Item = &Caveat> {
        self.evidence.caveats.iter().filter(|note| self.doubt() != Some(note))
    }

    /// Its notes, as programs and tests get them.
    fn caveat(&self) -> Option<String> {
        self.further_notes().map(Caveat::to_string).reduce(|all, next| format!("{all}; {next}"))
    }

    /// The verdict with its notes.
    fn in_full(&self) -> String {
        plain(&self.predicate())
            + &self.caveat().map_or(String::new(), |notes| format!(" ({notes})"))
    }

    /// The verdict on the counts, where every run has finished or the claim is false at some size.
    fn finding(&self) -> Vec<Cell> {
        let (on, sizes) = (self.on(), ranges::cell(&self.region()));
        match (self.on_counts(), self.reason()) {
            (Verdict::Fails(Refutation::Value(failure)), _) => self.failure(failure),
            (Verdict::Undecided(Doubt::Counts(caveat)), _) => {
                row!["cannot be decided at ", sizes, on + ": ", caveat.cell()]
            }
            (Verdict::Undecided(Doubt::TooClose(close)), _) => row![format!(
                "cannot be decided at n = {}: the sides agree to about 70 digits, but one is not known exactly; try <= or >= with a little room",
                sizes::describe(close)
            )],
            (Verdict::Undecided(_), Some(reason)) => {
                row!["cannot be decided on the evidence of ", sizes, format!("{on}: {reason}")]
            }
            (verdict, Some(reason)) => row![
                format!("{} on the evidence of ", verdict.word()),
                sizes,
                format!("{on}: {reason}")
            ],
            (_, None) => row!["holds at ", sizes, on],
        }
    }

    fn failure(&self, Failure { size, measured, expected, input, .. }: &Failure) -> Vec<Cell> {
        let shown = |value| {
            rational::exact_decimal(value)
                .unwrap_or_else(|| format!("{value} (about {:.2})", rational::to_float(value)))
        };
        let [measured, expected] = [measured, expected].map(shown);
        let on = self.on().replace(" of each size", "");
        let mut parts = row![
            "fails at ",
            ranges::cell(&size::region([size])),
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

    /// The verdict as a phrase, on an algorithm whose counts do not depend on its input.
    #[doc(hidden)]
    pub fn bare_verdict(&self) -> Cell {
        let mut bare = self.clone();
        bare.evidence.sample.inputs = None;
        let notes = bare.caveat().map_or(String::new(), |notes| format!(" ({notes})"));
        Cell::Phrase([bare.predicate(), row![notes]].concat())
    }

    /// The algorithm's name, with its case.
    #[doc(hidden)]
    pub fn label(&self) -> String {
        label(&self.algorithm, self.case.as_deref())
    }

    /// The way on from a verdict that may lie in the choice of inputs.
    fn hint(&self) -> Option<&'static str> {
        if self.evidence.sample.is_random
            && self.holds()
            && self.evidence.growth.is_some()
            && self.evidence.sample.statistic == Some(Statistic::Max)
        {
            return Some(
                "The greatest count of a sample may be far below the worst. For that, add --case worst.",
            );
        }
        let is_luck = self.evidence.sample.is_random
            && self.first_failure.is_some()
            && self.difference.is_none();
        is_luck.then_some(match self.evidence.sample.statistic {
            Some(Statistic::Mean) => "The mean of a sample is not exact. --exhaustive runs every input, and `~ f` checks just the leading term.",
            Some(_) => "A sample may miss the extreme inputs. --exhaustive runs every one.",
            None => "The input was random. For a formula of the worst case add --case worst (or reversed), and for one of the average --stat mean.",
        })
    }

    pub(super) fn word(&self) -> &'static str {
        self.verdict().word()
    }

    /// The answer and what it rests on for one check, and a table for several.
    pub fn report(checks: &[Self]) -> Report {
        Self::report_of(checks, false)
    }

    /// The report of some checks. With `is_brief`, they are of one claim on a class's files.
    #[doc(hidden)]
    pub fn report_of(checks: &[Self], is_brief: bool) -> Report {
        let mut report = match checks {
            [check] => check.alone(),
            _ => Self::side_by_side(checks, is_brief),
        };
        let notes = checks
            .iter()
            .flat_map(|check| check.further_notes().map(|note| note.clone().about(check.label())));
        notes::say_in_short(&mut report, &Vec::from_iter(notes), checks.len() > 1);
        for hint in std::collections::BTreeSet::from_iter(checks.iter().filter_map(Self::hint)) {
            report.sentence(vec![Cell::Advice(hint.to_owned())]);
        }
        Self::add_data(checks, &mut report);
        report
    }

    /// The words that name the lines whose work grows too fast.
    fn blame(&self) -> String {
        let words = |(at, culprit): (usize, &Culprit)| match at {
            0 => format!("; its work grows fastest at {}", culprit.text()),
            _ => format!("; it also grows too fast at {}", culprit.text()),
        };
        self.evidence.culprits().iter().enumerate().map(words).collect()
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
                let verdict = Cell::Phrase([check.predicate(), row![check.blame()]].concat());
                table.push(row![check.label(), check.claim.cell(), verdict]);
            }
            report.table(table);
        }
        if checks.iter().any(|check| check.evidence.growth.is_some()) {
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
            cells.extend(row![check.region().to_string(), check.basis(), word, reason.as_str()]);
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
                "checked_at": check.region().to_string(),
                "inputs": check.basis(),
                "statistic": check.evidence.sample.statistic.map(Statistic::name),
                "failed_at": check.first_failure.as_ref().map(|failure| failure.size.to_string()),
                "growth": growth_json(check.growth),
                "theta": check.theta().as_ref(),
                "evidence": check.doubt().map(Caveat::to_string).or(check.reason()),
                "hint": check.hint(),
                "verdict": word,
                "reason": reason,
                "line": Culprit::json(check.evidence.culprits().first()),
                "lines": Json::from_iter(check.evidence.culprits().iter().map(|it| Culprit::json(Some(it)))),
                "input": check.failing_input(),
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
