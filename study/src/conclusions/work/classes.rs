//! The classes of time and of extra space, in the problem's own sizes.
//!
//! Each part of a cost is taken where each variable grows alone, and where all grow together. If the sum of those
//! terms is not borne out on every line, the class is given in n, with how the variables were tied to that.

use super::parts::{self, Cost, Leading};
use crate::sizing::own_sizes::Line;
use crate::{Caveat, OwnSizes, Planner, Row, Series, Size, Study, found};
use opcount_inputs::Plan;
use opcount_inputs::family::Family;
use opcount_laws::{Class, Estimate, Fit, Formula, Growth, Result};

/// A part with this count at the largest size has little noise.
const LEAST_FREQUENT: f64 = 2000.0;

/// The class of one cost on one kind of input.
#[derive(Clone, Debug)]
pub struct CostClass {
    /// What it is the class of.
    pub cost: Cost,
    /// The class, unless it is withheld.
    pub theta: Option<Formula>,
    /// What it is limited to, such as `with k = n/2`.
    pub condition: Option<String>,
    pub(super) class: Option<Class>,
}

/// The runs of the work on one kind of input, where all sizes grow together.
pub(super) struct CaseWork {
    pub rows: Vec<Row>,
    pub notes: Vec<Caveat>,
    /// The series that decides the class of time, and that of space if it was measured.
    pub time: Series,
    pub space: Option<Series>,
}

impl CostClass {
    pub(super) fn new(cost: Cost, class: Option<Class>, condition: Option<String>) -> Self {
        let is_constant = class.as_ref().is_none_or(|it| it.together() == Growth::ONE);
        Self {
            cost,
            theta: class.as_ref().map(Class::formula),
            condition: condition.filter(|_| !is_constant),
            class,
        }
    }

    /// The class of a series, in its own sizes or in n.
    pub(crate) fn of_series(cost: Cost, series: Option<&Series>) -> Self {
        let class =
            series.filter(|it| it.is_line()).and_then(|it| Some(Class::in_one("n", it.growth?)));
        Self { cost, theta: series.and_then(Series::theta), condition: None, class }
    }

    /// The sizes that it is in.
    pub(crate) fn sizes(&self) -> Vec<String> {
        self.class.as_ref().map_or_else(
            || self.theta.iter().flat_map(Formula::sizes_in_use).collect(),
            Class::sizes,
        )
    }

    /// This class of the worst input found, with all that the usual input shows.
    pub(super) fn at_least(self, usual: &Self) -> Self {
        let Some((own, other)) = self.class.as_ref().zip(usual.class.as_ref()) else { return self };
        match own.plus(other).filter(|_| self.condition == usual.condition) {
            Some(sum) => Self::new(self.cost, Some(sum), self.condition),
            // The worst input is then no steeper, and only its lines have told less.
            None if other.together() == own.together()
                && usual.condition.is_none()
                && own.names() == ["n"] =>
            {
                usual.clone()
            }
            None if other.together() > own.together() && self.condition.is_none()
                || own.together() == Growth::ONE =>
            {
                usual.clone()
            }
            None => self,
        }
    }
}

impl CaseWork {
    pub fn series(&self, cost: Cost) -> Option<&Series> {
        if cost == Cost::Time { Some(&self.time) } else { self.space.as_ref() }
    }

    pub fn growth(&self, cost: Cost) -> Option<Growth> {
        self.series(cost)?.growth
    }

    /// The plan that makes its kind of input at other sizes, if it was searched for and has one.
    fn plan(&self) -> Option<Plan> {
        let family = found::of(&self.rows)?.family.clone().filter(|it| *it != Family::default())?;
        Some(Plan::of_family(Family { fits_size: true, ..family }))
    }
}

/// The class of a cost along one line.
pub(super) fn class_along(rows: &[Row], cost: Cost) -> Option<Growth> {
    let is_measured =
        rows.len() > 2 && rows.iter().all(|row| cost.metric().of(&row.counts).is_some());
    if cost == Cost::Time && is_measured && !parts::any_grows(rows) {
        return Some(Growth::ONE);
    }
    is_measured.then(|| Leading::of(rows, cost, None, &[]).ok()?.series.growth)?
}

impl Study {
    /// The work at the least of these sizes, and at more until its class is sure. This is the study of the work alone.
    pub(super) fn case_work(&self, sizes: &[Size], goes_beyond: bool) -> Result<CaseWork> {
        let leading = |rows: &[Row], cost| {
            Leading::of(rows, cost, self.sampling.statistic, &self.properties.thresholds)
        };
        let kept = |rows: &[Row]| found::kept_up(rows).filter(|it| !it.0.is_empty());
        let find = |rows: &[Row]| {
            Ok((
                leading(kept(rows).as_ref().map_or(rows, |it| &it.0), Cost::Time)?.into_whole(),
                rows[rows.len() - 1].n,
            ))
        };
        let is_sure = |(time, n): &(Series, usize)| {
            !matches!(
                time.fit,
                Fit::Unknown { estimate: Some(Estimate { rival: Some(_), .. }), .. }
            ) && time
                .growth
                .is_some_and(|it| !it.is_polynomial() || *n >= super::least_reach(it.power))
        };
        let ((time, _), Planner { mut rows, mut notes, stop, .. }) =
            Planner::within(self, (sizes, goes_beyond), find, is_sure)?;
        stop.map_or(Ok(()), Err)?;
        let (rows, note) =
            kept(&rows[0]).map_or((rows.swap_remove(0), None), |(rows, note)| (rows, Some(note)));
        notes.extend(note);
        let has_space = rows.iter().all(|row| row.counts.extra_space.is_some());
        let space =
            has_space.then(|| leading(&rows, Cost::Space)).transpose()?.map(Leading::into_whole);
        Ok(CaseWork { rows, notes, time, space })
    }

    /// Both classes of each case. This is the study of the work on the usual input, which is not searched. Only the last
    /// case may be, by the study that comes with it.
    pub(super) fn cost_classes(
        &self,
        own: &mut OwnSizes,
        cases: &[(&CaseWork, &Self)],
    ) -> Vec<[CostClass; 2]> {
        let in_n =
            |case: &CaseWork| Cost::ALL.map(|cost| CostClass::of_series(cost, case.series(cost)));
        let mut all = if cases.iter().any(|case| !case.0.time.is_line()) {
            cases.iter().map(|case| in_n(case.0)).collect()
        } else if !self.derived_sizes.is_empty() {
            self.graph_classes(cases)
        } else if own.variables.is_empty() {
            cases.iter().map(|case| in_n(case.0)).collect()
        } else {
            self.classes_in_variables(own, cases)
        };
        if let [usual, worst] = &mut all[..] {
            *worst = [0, 1].map(|at| worst[at].clone().at_least(&usual[at]));
        }
        all
    }

    fn classes_in_variables(
        &self,
        own: &mut OwnSizes,
        cases: &[(&CaseWork, &Self)],
    ) -> Vec<[CostClass; 2]> {
        let lines =
            Vec::from_iter(cases.iter().map(|case| own.lines(self, case.0.plan().as_ref())));
        for (at, matters) in own.matters.iter_mut().enumerate() {
            *matters |= lines.iter().any(|all| Line::grows(&all[at]));
        }
        let (names, ties) = (own.names(), own.condition());
        let of_case = |((case, _), lines): (&(&CaseWork, _), &Vec<Option<Line>>)| {
            Cost::ALL.map(|cost| match in_variables(&names, lines, case, cost) {
                Some(class) => CostClass::new(cost, Some(class), None),
                None => CostClass::new(
                    cost,
                    case.growth(cost).map(|it| Class::in_one("n", it)),
                    ties.clone(),
                ),
            })
        };
        cases.iter().zip(&lines).map(of_case).collect()
    }
}

/// The class in variables of these names, if their lines bear one out.
fn in_variables(
    names: &[String],
    lines: &[Option<Line>],
    case: &CaseWork,
    cost: Cost,
) -> Option<Class> {
    let (together, orders) = (case.growth(cost)?, Line::orders(lines));
    let lines = lines.iter().map(Option::as_ref).collect::<Option<Vec<_>>>()?;
    let quick = Vec::from_iter(lines.iter().map(|line| parts::quick_classes(&line.rows, cost)));
    let highest = |at: usize| quick[at].values().flatten().copied().reduce(Growth::max);
    // Beside its limit a count bends, as (n - k)*k does, which only its increments allow for.
    let whole = |at: usize| match lines[at].limits.is_empty() {
        true => class_along(&lines[at].rows, cost).or(highest(at).filter(|it| *it > Growth::ONE)),
        false => highest(at).filter(|it| {
            *it > Growth::ONE || cost == Cost::Space || !parts::any_grows(&lines[at].rows)
        }),
    };
    let alone = (0..lines.len()).map(whole).collect::<Option<Vec<_>>>()?;
    let mut products = if cost == Cost::Time {
        parts::products(&case.rows, &Vec::from_iter(lines.iter().map(|it| &it.rows[..])))
    } else {
        Default::default()
    };
    // A size that the whole does not grow with only moves work from one branch to another.
    products.retain(|_, sizes| sizes.iter().all(|&at| alone[at] > Growth::ONE));
    let of_part = |(part, together): (parts::Part, Option<Growth>)| {
        let mut factors = Vec::from_iter(
            quick.iter().map(|all| all.get(&part).copied().unwrap_or(Some(Growth::ONE))),
        );
        // A logarithm is hard to see on its own line. In a product it is what the other factor leaves.
        if let Some(&[first, second]) = products.get(&part).map(Vec::as_slice) {
            let (clear, faint) = if factors[first] > factors[second] || factors[second].is_none() {
                (first, second)
            } else {
                (second, first)
            };
            factors[faint] = together
                .zip(factors[clear])
                .map(|(both, clear)| both.over(clear))
                .filter(|it| *it > Growth::ONE);
        }
        Some((part, factors.into_iter().collect::<Option<Vec<_>>>()?, together?))
    };
    let mut all =
        Vec::from_iter(parts::quick_classes(&case.rows, cost).into_iter().filter_map(of_part));
    // No part is above the whole, so one that seems to be has been misread. But a short line can hide a logarithm, which
    // a frequent part then shows both there and where all sizes grow.
    let counts = parts::of_row(&case.rows[case.rows.len() - 1], cost);
    all.retain(|(part, factors, both)| {
        let is_frequent = *both == together
            && counts.get(part) >= Some(&LEAST_FREQUENT)
            && factors.contains(both);
        let is_within = |(own, whole): (&Growth, &Growth)| {
            own <= whole || is_frequent && own.power == whole.power
        };
        *both <= together && factors.iter().zip(&alone).all(is_within)
    });
    let mut all = Vec::from_iter(all.into_iter().map(|(_, factors, both)| (factors, both)));
    all.push((alone.clone(), together));
    let class = Class::of_parts(names.to_vec(), &orders, &all);
    let only = |at: usize| Vec::from_iter((0..names.len()).map(|other| u32::from(other == at)));
    let is_borne_out = |at: usize| {
        !lines[at].limits.is_empty()
            || class.along(&only(at)) >= alone[at]
                && class.along(&only(at)).power == alone[at].power
    };
    // A product that no term accounts for may be the leading one, unless each of its sizes alone grows as fast as all do.
    let has_products = products.values().all(|sizes| {
        class.has_product_of(sizes)
            || sizes.iter().all(|&at| alone[at] >= together)
            || !orders.is_empty()
    });
    (has_products && class.together() == together && (0..names.len()).all(is_borne_out))
        .then_some(class)
}
