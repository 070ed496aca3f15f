//! One verdict: the answer in a line, and then what it rests on.

use super::ranges;
use super::values::{basis, class, grows};
use crate::{Check, Cost, Likeness, Statistic, Verdict, size};
use opcount_laws::{Class, Formula, Growth, Region};
use opcount_reports::{Cell, Report, row};

impl Check {
    /// The class that was found, in the sizes of the claim.
    pub(super) fn theta(&self) -> Option<Formula> {
        let name =
            if self.evidence.sample.is_graph && !self.claim.mentions("n") { "v" } else { "n" };
        let is_of_one_size = self.places().iter().all(|size| size.named.is_empty());
        let along =
            self.growth.filter(|_| is_of_one_size).map(|it| Class::in_one(name, it).formula());
        self.evidence.growth.as_ref()?.own.clone().or(along)
    }

    /// What the count was found to grow as, in a textbook's words. The constant of work is the compiler's.
    fn found(&self) -> Option<Vec<Cell>> {
        let (left, growth) = (&self.claim.left, self.evidence.growth.as_ref()?);

        let start = grows(&left.to_string());
        Some(
            match (
                self.theta().filter(|_| Cost::of(left).is_some()),
                &growth.law,
                &growth.bound.leading,
            ) {
                (Some(_), ..) if self.growth == Some(Growth::ONE) && growth.own.is_none() => {
                    row![start.replace("grows", "stays constant")]
                }
                (Some(theta), ..) => row![start + " as ", class(&theta)],
                (_, Some(law), _) if !law.is_recurrence() => row![left, " = ", law],
                (.., Some(leading)) => row![start + " as about ", leading],
                _ if self.growth.is_some() => row![start + " as ", class(&self.theta()?)],
                _ if self.holds()
                    && self.claim.bound.as_ref().is_some_and(|it| it.sides() == [true, false]) =>
                {
                    row![start + " no faster than ", class(&self.claim.right)]
                }
                _ => return None,
            },
        )
    }

    /// Such as `, on random input up to n = 512`.
    fn reach(&self) -> Vec<Cell> {
        let statistic = self.evidence.sample.statistic.filter(|statistic| {
            *statistic != Statistic::Mean || self.evidence.growth.iter().any(|it| it.law.is_some())
        });
        let on = match self.failing_family() {
            Some(family) => Some(format!(" on {family},")),
            None => self
                .evidence
                .sample
                .kind
                .as_ref()
                .map(|input| format!(" on {}", basis(input, statistic))),
        };
        let largest = self.places().iter().max_by_key(|size| size.values().iter().sum::<u64>());

        let sizes = match largest.filter(|it| {
            it.named.is_empty() && self.evidence.sample.is_graph && !self.claim.mentions("n")
        }) {
            Some(largest) => Region::line("v", vec![largest.n as u64]),
            None => size::region(largest),
        };
        row![format!(",{} up to ", on.unwrap_or_default()), ranges::cell(&sizes)]
    }

    pub(super) fn alone(&self) -> Report {
        let (mut report, word) = (Report::new(), self.word());
        let is_plain = self.evidence.stop.is_none()
            && self.doubt().is_none()
            && matches!(self.evidence.likeness, None | Some(Likeness::Same(_)));
        let mut claim = row!["The claim was ", self.claim.cell(), format!(" for {}", self.label())];
        let on = self.on();
        let same = match &self.evidence.likeness {
            Some(Likeness::Same(words)) => format!("; {words}"),
            _ => String::new(),
        };
        let same_is_empty = same.is_empty();
        match (self.reason().filter(|_| is_plain), self.verdict()) {
            (Some(reason), verdict) => {
                let answer =
                    match self.found().filter(|_| !matches!(verdict, Verdict::Undecided(_))) {
                        Some(found) => [found, self.reach()].concat(),
                        None => {
                            let on = self
                                .failing_family()
                                .map_or(String::new(), |family| format!(" on {family}"));
                            row!["for ", &self.claim.left, on, ", ", reason.as_str()]
                        }
                    };
                report
                    .sentence([row![format!("{word}: ")], answer, row![self.exception()]].concat());
                claim.extend(row![". It was judged at ", ranges::cell(&self.region()), on, same]);
                if self.evidence.only_a_part_exceeds() {
                    claim.push(format!(": {reason}").into());
                }
                claim.push(". That is evidence, not proof".into());
            }
            (None, Verdict::Holds) => {
                let of = format!(" for {}{same}{}", self.label(), self.exception());
                report.sentence(row![
                    "holds at ",
                    ranges::cell(&self.region()),
                    on + ": ",
                    self.claim.cell(),
                    of
                ]);
                return report;
            }
            (None, Verdict::Fails(_)) => _ = report.sentence(self.predicate()),
            _ => {
                _ = report
                    .sentence([row![format!("{word}: the claim ")], self.predicate()].concat())
            }
        }
        for (at, culprit) in self.evidence.culprits().iter().enumerate() {
            let start = if at == 0 { "Its work grows fastest" } else { "It also grows too fast" };
            report.text(format!("{start} at {}", culprit.text()));
        }
        let (mut short, mut full) = (Report::new(), Report::new());
        full.sentence([claim, row!["."]].concat());
        match self.reason().is_some() && is_plain && same_is_empty {
            true => report.abridgeable(
                short.text("That is evidence, not proof; --verbose says what it rests on.").clone(),
                full,
            ),
            false => report.append(full),
        };
        report
    }
}
