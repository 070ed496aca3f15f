//! Verdicts on claims.

use super::values::cell;
use crate::reports::{Cell, Json, Report, Table, object, row};
use crate::study::{Check, Claim, Failure, label, sizes};
use opcount_laws::rational::{self};
use std::fmt;

impl Claim {
    /// The right side, with its relation unless that is `=`.
    fn formula_text(&self) -> String {
        let relation =
            if self.relation == "=" { String::new() } else { format!("{} ", self.relation) };
        format!("{relation}{}", self.right)
    }
}

impl Check {
    pub(crate) fn verdict(&self) -> String {
        let unseen = self.unseen.iter().map(|unseen| format!(" ({unseen})"));
        let outcome = match &self.stop {
            Some(stop) if self.first_failure.is_none() => format!("is not confirmed: {stop}"),
            Some(stop) => format!("{}; it {stop}", self.outcome()),
            None => self.outcome(),
        };
        outcome + &String::from_iter(unseen)
    }

    fn outcome(&self) -> String {
        let Some(Failure { n, measured, expected }) = &self.first_failure else {
            return match self.undecided[..] {
                [] => format!("holds at n = {}", sizes::describe(&self.sizes)),
                _ => format!(
                    "cannot be decided at n = {}: the sides agree to about 70 digits, but one is not known exactly",
                    sizes::describe(&self.undecided)
                ),
            };
        };
        let law = self.difference.iter().map(|law| match law.to_string().strip_prefix('-') {
            Some(rest) => format!("; measured = formula - {rest}"),
            None => format!("; measured = formula + {law}"),
        });
        let [measured, expected] = [measured, expected].map(rational::exact_text);
        format!(
            "fails at n = {n}: measured {measured}, expected {expected}{}",
            String::from_iter(law)
        )
    }

    /// One sentence for one check, and a table for several.
    pub fn report(checks: &[Self]) -> Report {
        let mut table = Table::new("", ["algorithm", "claim", "verdict"]);
        let mut csv = Table::new(
            "",
            ["algorithm", "case", "metric", "formula", "holds", "n", "measured", "expected"],
        );
        let mut json = Vec::new();
        for check in checks {
            let Claim { left, relation, right, .. } = &check.claim;
            let sign = relation.replace("<=", "\\le").replace(">=", "\\ge");
            let latex = format!("{} {sign} {}", left.to_latex(), right.to_latex());
            table.push(row![
                label(&check.algorithm, check.case.as_deref()),
                Cell::Math { text: check.claim.to_string(), latex },
                check.verdict()
            ]);

            let (name, metric, formula) =
                (check.algorithm.as_str(), left.to_string(), check.claim.formula_text());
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
                failure
                    .clone()
                    .into_iter()
                    .flat_map(|(n, measured, expected)| row![n, measured, expected]),
            );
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
                "notes": Json::from_iter(check.unseen.as_deref()),
                "error": check.stop.as_deref(),
            });
        }
        let mut report = Report::new();
        match checks {
            [check] => report.text(check),
            _ => {
                let holding = checks.iter().filter(|check| check.holds()).count();
                report.table(table).text(format!("{holding} of {} claims hold.", checks.len()))
            }
        };
        report.csv(csv).json("checks", Json::List(json));
        report
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {} {}",
            label(&self.algorithm, self.case.as_deref()),
            self.claim,
            self.verdict()
        )
    }
}
