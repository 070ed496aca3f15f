//! One verdict: the answer in a line, and then what it rests on.

use super::ranges;
use super::values::{basis, class, grows};
use crate::__private::Metric;
use crate::reports::{Cell, Report, row};
use crate::study::{Check, Likeness, Outcome, Statistic};

impl Check {
    /// What the count was found to grow as, in a textbook's words. The constant of work is the compiler's.
    fn found(&self) -> Option<Vec<Cell>> {
        let (left, verdict) = (&self.claim.left, self.verdict.as_ref()?);
        let is_of_one_size = self.places.iter().all(|size| size.named.is_empty());
        let is_work = left.as_name() == Some(Metric::work.key());
        let start = grows(&left.to_string());
        Some(
            match (self.growth.filter(|_| is_work && is_of_one_size), &self.law, &verdict.leading) {
                (Some(growth), ..) => row![start + " as ", class(&growth.formula())],
                (_, Some(law), _) if !law.is_recurrence() => row![left, " = ", law],
                (.., Some(leading)) => row![start + " as about ", leading],
                _ => return None,
            },
        )
    }

    /// Such as `, on random input up to n = 512`.
    fn reach(&self) -> Vec<Cell> {
        let statistic =
            self.statistic.filter(|statistic| *statistic != Statistic::Mean || self.law.is_some());
        let on = self.input.as_ref().map(|input| format!(" on {}", basis(input, statistic)));
        let largest = self.places.iter().max_by_key(|size| size.values().iter().sum::<u64>());
        let largest = largest.map(ToString::to_string).or(self
            .sizes
            .iter()
            .max()
            .map(|n| format!("n = {n}")));
        row![
            format!(",{} up to ", on.unwrap_or_default()),
            ranges::cell(&largest.unwrap_or_default())
        ]
    }

    pub(super) fn alone(&self) -> Report {
        let (mut report, word) = (Report::new(), self.word());
        let is_plain = self.stop.is_none()
            && self.doubt().is_none()
            && matches!(self.likeness, None | Some(Likeness::Same(_)));
        let mut claim = row!["The claim was ", self.claim.cell(), format!(" for {}", self.label())];
        let on = self.on();
        let same = match &self.likeness {
            Some(Likeness::Same(words)) => format!("; {words}"),
            _ => String::new(),
        };
        match (self.verdict.as_ref().filter(|_| is_plain), self.outcome()) {
            (Some(verdict), outcome) => {
                let answer = match self.found().filter(|_| outcome != Outcome::Undecided) {
                    Some(found) => [found, self.reach()].concat(),
                    None => row!["for ", &self.claim.left, ", ", verdict.reason.as_str()],
                };
                report
                    .sentence([row![format!("{word}: ")], answer, row![self.exception()]].concat());
                claim.extend(row![". It was judged at ", ranges::cell(&self.scope), on, same]);
                if self.is_of_part {
                    claim.push(format!(": {}", verdict.reason).into());
                }
                claim.push(". That is evidence, not proof".into());
            }
            (None, Outcome::Holds) => {
                let of = format!(" for {}{same}{}", self.label(), self.exception());
                report.sentence(row![
                    "holds at ",
                    ranges::cell(&self.scope),
                    on + ": ",
                    self.claim.cell(),
                    of
                ]);
                return report;
            }
            (None, Outcome::Fails) => _ = report.sentence(self.verdict()),
            _ => {
                _ = report.sentence([row![format!("{word}: the claim ")], self.verdict()].concat())
            }
        }
        self.culprit
            .iter()
            .for_each(|at| _ = report.text(format!("Its work grows fastest at {}", at.text())));
        report.sentence([claim, row!["."]].concat());
        report
    }
}
