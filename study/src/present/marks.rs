//! The verdicts on a class's files, in short.

use crate::{Check, Doubt, Failure, Refutation, Unfinished, Verdict, label};
use opcount_reports::{Cell, Report, Table, row};

/// The letters of a reason in a short row.
const MOST_BRIEF: usize = 64;

impl Check {
    /// Why it does not hold, in a few words.
    fn brief(&self) -> String {
        match self.verdict() {
            Verdict::Holds | Verdict::Undecided(Doubt::TooClose(_)) => String::new(),
            Verdict::Fails(Refutation::Value(Failure { size, measured, expected, .. })) => {
                format!("{measured} against {expected} at {size}")
            }
            Verdict::Fails(Refutation::Results(why, _))
            | Verdict::Undecided(Doubt::Results(why))
            | Verdict::Error(Unfinished::Comparison(why)) => why.to_owned(),
            Verdict::Undecided(Doubt::Timeout(stop)) | Verdict::Error(Unfinished::Count(stop)) => {
                stop.headline()
                    .strip_prefix(&self.algorithm)
                    .unwrap_or(stop.headline())
                    .trim()
                    .to_owned()
            }
            Verdict::Undecided(Doubt::Counts(caveat)) => caveat.fact(),
            Verdict::Fails(Refutation::Growth) | Verdict::Undecided(Doubt::Growth) => self
                .reason()
                .unwrap_or_default()
                .split([';', ':'])
                .next()
                .unwrap_or_default()
                .to_owned(),
        }
    }

    /// A short row for each of a class's files.
    pub(super) fn marks(checks: &[Self], report: &mut Report) {
        let mut table = Table::new(checks[0].claim.to_string(), ["file", "verdict", "why"]);
        let has_cases = checks.windows(2).any(|pair| pair[0].algorithm == pair[1].algorithm);
        for check in checks {
            let file = check.algorithm.split_once("::").map_or(&*check.algorithm, |name| name.0);
            let is_alone = checks.iter().all(|it| {
                it.algorithm == check.algorithm || !it.algorithm.starts_with(&format!("{file}::"))
            });
            let name = label(
                if is_alone { file } else { &check.algorithm },
                check.case.as_deref().filter(|_| has_cases),
            );
            let (why, mut short) = (check.brief(), String::new());
            short.extend(
                why.chars()
                    .take(MOST_BRIEF)
                    .chain("...".chars().filter(|_| why.chars().count() > MOST_BRIEF)),
            );
            table.push(row![name.as_str(), check.word(), short]);
        }
        report.table(table);
        let advice = "--format csv gives each reason in full, with the sizes and inputs behind it.";
        report.sentence(vec![Cell::Advice(advice.to_owned())]);
    }
}
