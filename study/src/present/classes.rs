//! The classes of time and of extra space: in a sentence, in a table and in JSON.

use super::values::theta_of;
use crate::{Cost, CostClass, Laws};
use opcount_reports::{Cell, Json, object, row};
use opcount_search::Direction;

/// Both classes on one kind of input.
pub(super) struct CaseClasses<'a> {
    pub all: &'a [CostClass],
    /// Whether some work was missed, so that each may be higher.
    pub is_lower_bound: bool,
    /// Whether each is the mean over calls in a row.
    pub is_amortised: bool,
}

impl CostClass {
    fn is_same(&self, other: &Self) -> bool {
        self.theta.as_ref().map(ToString::to_string)
            == other.theta.as_ref().map(ToString::to_string)
            && self.condition == other.condition
    }
}

impl CaseClasses<'_> {
    /// One class with what it is limited to, or words that say that there is none.
    pub fn cell(&self, cost: Cost) -> Cell {
        let own = &self.all[cost as usize];
        let Some(theta) = &own.theta else { return "no clear class".into() };
        let condition = own.condition.as_ref().map(|it| format!(" {it}"));
        Cell::Phrase(row![
            if self.is_lower_bound { "at least " } else { "" },
            theta_of(theta),
            condition.unwrap_or_default()
        ])
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.is_lower_bound == other.is_lower_bound
            && self.all.iter().zip(other.all).all(|(a, b)| a.is_same(b))
    }

    /// Such as `takes Theta(n) time and Theta(1) extra space`.
    pub fn predicate(&self) -> Vec<Cell> {
        let [time, space] = [&self.all[0], &self.all[1]];
        let is_shared = time.condition == space.condition || space.theta.is_none();
        let named = |own: &CostClass, noun: &str, is_last: bool| {
            let condition = own.condition.as_ref().filter(|_| is_last || !is_shared);
            Some(row![
                theta_of(own.theta.as_ref()?),
                format!(" {noun}"),
                condition.map_or(String::new(), |it| format!(" ({it})"))
            ])
        };
        let start = row![if self.is_lower_bound { "takes at least " } else { "takes " }];
        match (
            named(
                time,
                if self.is_amortised { "amortised time" } else { "time" },
                space.theta.is_none(),
            ),
            named(space, "extra space", true),
        ) {
            (Some(time), Some(space)) => [start, time, row![" and "], space].concat(),
            (Some(time), None) => {
                [start, time, row![" and extra space of no clear class"]].concat()
            }
            (None, Some(space)) => {
                [row!["has no clear class of time, and "], start, space].concat()
            }
            (None, None) => row!["has no clear class"],
        }
    }
}

impl Laws {
    /// The classes on its own input, if its work was measured.
    pub(super) fn usual_classes(&self) -> Option<CaseClasses<'_>> {
        Some(CaseClasses {
            all: &self.work.as_ref()?.classes,
            is_lower_bound: self.work_series()?.is_lower_bound,
            is_amortised: self.work.as_ref()?.is_amortised,
        })
    }

    pub(super) fn worst_classes(&self) -> Option<CaseClasses<'_>> {
        self.worst.as_ref().map(|it| CaseClasses {
            all: &it.classes,
            is_lower_bound: it.series.is_lower_bound,
            is_amortised: self.work.as_ref().is_some_and(|it| it.is_amortised),
        })
    }

    /// The entries of the list `classes`, with the worst case last. Without work, only time has a class.
    pub(super) fn classes_json(&self) -> Vec<Json> {
        let counted = self
            .work
            .is_none()
            .then(|| [self.cost_series().filter(|_| self.objection.is_none()), None]);
        let counted = counted.filter(|it| it[0].is_some() || self.objection.is_some());
        let counted =
            counted.map(|all| Cost::ALL.map(|cost| CostClass::of_series(cost, all[cost as usize])));
        let usual = self.usual_classes().or(counted.as_ref().map(|all| CaseClasses {
            all,
            is_lower_bound: true,
            is_amortised: false,
        }));
        let cases =
            [(self.case.as_deref(), usual), (Some(Direction::Worst.case()), self.worst_classes())];
        let json = |case: Option<&str>, own: &CostClass, at_least: bool| {
            let held = own.condition.iter().cloned().chain(self.held_constants());
            object! {
                "algorithm": self.algorithm.as_str(),
                "of": if own.cost == Cost::Time { "time" } else { "extra_space" },
                "case": case.unwrap_or("random"),
                "theta": own.theta.as_ref(),
                "sizes": Json::from_iter(own.sizes()),
                "held": held.reduce(|all, next| all + ", " + &next),
                "at_least": at_least,
            }
        };
        let of_case =
            |(case, classes): (_, Option<CaseClasses>)| {
                Some(Vec::from_iter(classes.as_ref()?.all.iter().map(|own| {
                    json(case, own, classes.as_ref().is_some_and(|it| it.is_lower_bound))
                })))
            };
        cases.into_iter().filter_map(of_case).flatten().collect()
    }

    /// Such as `with base = 3`.
    pub(super) fn held_constants(&self) -> Option<String> {
        (!self.constants.is_empty())
            .then(|| format!("with {}", super::notes::listed(&self.constants)))
    }

    /// All that was held while one of its series was counted, such as `with k = n/2`.
    pub(super) fn held(&self, series: &crate::Series) -> Option<String> {
        let ties = self
            .ties
            .clone()
            .filter(|_| series.is_line() && series.growth != Some(opcount_laws::Growth::ONE));
        ties.into_iter().chain(self.held_constants()).reduce(|all, next| all + ", " + &next)
    }
}
