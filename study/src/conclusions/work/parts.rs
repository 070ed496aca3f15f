//! The class of a cost, from the parts of which it is the sum.
//!
//! A dear linear term can hide a quadratic one at every size that can be run. But the class of a sum is the highest
//! class of its parts, and the count of a single block is often an exact law.

use crate::{Row, Series, Statistic};
use opcount_counters::__private::Metric;
use opcount_laws::rational::{to_float, whole};
use opcount_laws::{Fit, Formula, Growth, Result, fit_exactly};
use std::collections::BTreeMap;

/// The most parts that are fitted. They are the steepest.
const MOST_FITTED: usize = 6;
/// A part with a lower count has too few events for an estimate.
const LEAST_ESTIMATED: f64 = 100.0;
/// A power of n that is higher by this is more than a logarithm, or than noise.
const CLEAR: f64 = 0.4;
/// One that is higher by this is the next power.
const WHOLE_POWER: f64 = 0.8;
/// Slopes that differ by less than this are alike.
const ALIKE: f64 = 0.04;
/// A law of the powers of two needs so many of them.
const LEAST_POWERS: usize = 5;
/// Where the last of those start below this, the sizes in between say more than they do.
const LEAST_LATE: u64 = 8;

/// What a class is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cost {
    /// The metric `work`.
    Time,
    /// The metric `extra_space`.
    Space,
}

impl Cost {
    /// Both, in the order of a headline.
    pub const ALL: [Self; 2] = [Self::Time, Self::Space];

    /// The metric that measures it.
    pub fn metric(self) -> Metric {
        match self {
            Self::Time => Metric::work,
            Self::Space => Metric::extra_space,
        }
    }

    /// The cost that a formula is, if it is one.
    pub(crate) fn of(formula: &Formula) -> Option<Self> {
        Self::ALL.into_iter().find(|cost| formula.as_name() == Some(cost.metric().key()))
    }
}

/// One part of a cost.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Block(i64),
    Stack,
    Heap,
    /// Where work was not counted, each metric stands for a part of it.
    Metric(String),
}

/// The mean of each part of a cost in one row.
pub(crate) fn of_row(row: &Row, cost: Cost) -> BTreeMap<Part, f64> {
    let parts = &row.metadata.parts;
    let mean = |count: u64| count as f64 / parts.calls as f64;
    match cost {
        Cost::Time if parts.calls == 0 => {
            let mean = |(metric, _): (Metric, _)| {
                Some((
                    Part::Metric(metric.to_string()),
                    to_float(&row.value(&metric, Statistic::Mean)?),
                ))
            };
            crate::conclusions::fastest::steps(row).into_iter().filter_map(mean).collect()
        }
        Cost::Time => {
            parts.blocks.iter().map(|(&block, &count)| (Part::Block(block), mean(count))).collect()
        }
        Cost::Space if row.counts.extra_space.is_none() => BTreeMap::new(),
        Cost::Space => [(Part::Stack, mean(parts.stack)), (Part::Heap, mean(parts.heap))].into(),
    }
}

/// The value of each part in each row.
fn table(rows: &[Row], cost: Cost) -> BTreeMap<Part, Vec<f64>> {
    let mut table = BTreeMap::<Part, Vec<f64>>::new();
    for (at, row) in rows.iter().enumerate() {
        of_row(row, cost).into_iter().for_each(|(part, mean)| {
            table.entry(part).or_insert_with(|| vec![0.0; rows.len()])[at] = mean
        });
    }
    // Every call has some frames, whose size would hide a logarithm.
    if let Some(stack) = table.get_mut(&Part::Stack) {
        let least = stack.iter().copied().fold(f64::INFINITY, f64::min);
        stack.iter_mut().for_each(|bytes| *bytes -= least);
    }
    table
}

/// The numbers of four rows whose sizes are powers of two in a geometric progression, as large as there are.
fn four_powers(rows: &[Row]) -> Option<[usize; 4]> {
    /// Beyond this size, the steps are wider, so that each has several of a logarithm's.
    const HUGE: usize = 1 << 20;
    let top = rows.iter().rfind(|row| row.n.is_power_of_two())?.n;
    let with = |bits: u32| {
        let row =
            |steps: u32| rows.iter().position(|row| Some(row.n) == top.checked_shr(steps * bits));
        Some([row(3)?, row(2)?, row(1)?, row(0)?])
    };
    [12, 6, 3].into_iter().filter(|_| top > HUGE).chain([1]).find_map(with)
}

/// The class of each part that grows smoothly, and `None` for the others.
pub(crate) fn quick_classes(rows: &[Row], cost: Cost) -> BTreeMap<Part, Option<Growth>> {
    let four = four_powers(rows);
    table(rows, cost)
        .into_iter()
        .map(|(part, values)| (part, quick_class(rows, four, &values)))
        .collect()
}

fn quick_class(rows: &[Row], four: Option<[usize; 4]>, values: &[f64]) -> Option<Growth> {
    Growth::of_increments(four?.map(|at| (rows[at].n as f64, values[at])))
}

/// The parts of the work that cost more where all sizes grow than where each does, and that grow on several lines.
/// Each has the numbers of those lines.
pub(crate) fn products(together: &[Row], lines: &[&[Row]]) -> BTreeMap<Part, Vec<usize>> {
    /// A product of two sizes is at least so many times their sum, and a logarithm adds at least this much along a line.
    const EXCESS: f64 = 1.4;
    let at = |rows: &[Row], n: usize| Some(of_row(rows.iter().find(|row| row.n == n)?, Cost::Time));
    let on_all = |row: &Row| {
        Some((
            of_row(row, Cost::Time),
            lines
                .iter()
                .map(|rows| at(rows, row.n).zip(at(rows, 8)))
                .collect::<Option<Vec<_>>>()?,
        ))
    };
    let Some((all, alone)) = together.iter().rev().find_map(on_all) else { return BTreeMap::new() };
    let product = |(part, count): (Part, f64)| {
        let ends = Vec::from_iter(
            alone
                .iter()
                .map(|(high, low)| [high, low].map(|it| it.get(&part).copied().unwrap_or(0.0))),
        );
        let rising = Vec::from_iter(
            (0..ends.len()).filter(|&at| ends[at][0] > EXCESS * ends[at][1] && ends[at][1] > 0.0),
        );
        (rising.len() > 1
            && count >= LEAST_ESTIMATED.max(EXCESS * ends.iter().map(|it| it[0]).sum::<f64>()))
        .then_some((part, rising))
    };
    all.into_iter().filter_map(product).collect()
}

/// Whether any part of the work grows along a line.
pub(crate) fn any_grows(rows: &[Row]) -> bool {
    let (four, middle) = (four_powers(rows), (rows.len() - 1) / 2);
    let grows = |values: &Vec<f64>| match quick_class(rows, four, values) {
        Some(class) => class > Growth::ONE && values[values.len() - 1] >= values[0] + 2.0,
        None => {
            values[values.len() - 1] >= 1.8 * values[middle] + 4.0 && values[middle] > values[0]
        }
    };
    table(rows, Cost::Time).values().any(grows)
}

/// The power of n by which some values rise in each of the last doublings, at the least. It is 0 if they start too late to tell.
fn slope(rows: &[Row], values: &[f64]) -> f64 {
    let top = rows.iter().map(|row| row.size.largest()).max().unwrap_or(0);
    // A power of two and its neighbours belong to one doubling.
    let highest = |halvings: u32| {
        let within =
            rows.iter().zip(values).filter(|(row, _)| row.size.largest() <= (top >> halvings) + 1);
        within.fold((0.0, 0.0), |(n, most): (f64, f64), (row, &value)| {
            (n.max(row.size.largest() as f64), most.max(value))
        })
    };
    let step = |[(large, high), (small, low)]: [(f64, f64); 2]| {
        if low > 0.0 && large > small { (high / low).ln() / (large / small).ln() } else { 0.0 }
    };
    step([highest(0), highest(1)]).min(step([highest(1), highest(2)]))
}

/// The slope that a polynomial class has at the end of some rows.
fn slope_of(class: Growth, rows: &[Row]) -> f64 {
    class.power + class.log.max(0.0) / (rows[rows.len() - 1].size.largest() as f64 / 2.0).ln()
}

/// The rows beyond the last threshold at which the growth has changed, or else all.
fn last_phase<'a>(rows: &'a [Row], thresholds: &[usize]) -> &'a [Row] {
    let events = |rows: &[Row]| {
        slope(rows, &Vec::from_iter(rows.iter().map(|row| of_row(row, Cost::Time).values().sum())))
    };
    let after = |threshold: &usize| {
        let (before, after) = rows.split_at(rows.partition_point(|row| row.n <= *threshold));
        (after.last()?.n >= 4 * threshold && events(before) > events(rows) + CLEAR).then_some(after)
    };
    thresholds.iter().rev().find_map(after).unwrap_or(rows)
}

/// The series that decides the class of a cost.
pub(crate) struct Leading {
    pub series: Series,
    /// Whether that is of a part, and not of the whole.
    pub is_part: bool,
    whole: Series,
}

/// The series of one part, with its class if that is sure.
fn series(whole_cost: &Series, rows: &[Row], values: &[f64]) -> Series {
    let point = |(row, &value): (&Row, &f64)| {
        (row.size().values(), whole((value * SCALE).round() as u64) / whole(SCALE as u64))
    };
    const SCALE: f64 = 1024.0;
    let points = Vec::from_iter(rows.iter().zip(values).map(point));
    let names = rows[0].size.names();
    let fit =
        if names.is_empty() { Fit::NOTHING } else { Fit::approximate_several(&names, &points) };
    let like = |fit| Series {
        statistic: whole_cost.statistic,
        is_worst: whole_cost.is_worst,
        ..Series::new(whole_cost.name.clone(), points.clone(), fit)
    };
    let own = like(fit);
    if own.is_line()
        && values.iter().all(|value| value.fract() == 0.0)
        && !own.is_too_far_for_a_law()
    {
        let line = own.along_n();
        let powers = Vec::from_iter(
            line.iter().filter(|it| it.0.is_power_of_two() && it.1 > whole(0)).cloned(),
        );
        // A block may start late, and a search may have found another kind of input at the first sizes.
        let late = &powers[powers.len().saturating_sub(LEAST_POWERS)..];
        let tried = if late.len() < LEAST_POWERS || late[0].0 < LEAST_LATE {
            vec![&line[..]]
        } else {
            vec![&powers[..], late]
        };
        let has_class = |fit: &Fit| {
            fit.exact()
                .and_then(|law| law.growth)
                .is_some_and(|growth| growth.spans(&line) || !growth.is_polynomial())
        };
        // A block that runs only at the powers of two, as the growing of an array does, gives the whole no class.
        let is_steady = line
            .iter()
            .skip_while(|it| it.0 <= line[line.len() - 1].0 / 2)
            .all(|it| it.1 > whole(0));
        if let Some(law) = tried
            .into_iter()
            .filter(|_| is_steady || whole_cost.is_worst)
            .map(fit_exactly)
            .find(has_class)
        {
            return like(law);
        }
    }
    confirmed(own.estimated(), rows)
}

/// The series with the class that its increments show, if its estimate allows that one. Two ways to a class that
/// agree need less proof than either.
fn confirmed(series: Series, rows: &[Row]) -> Series {
    let Fit::Unknown { estimate: Some(estimate), .. } = &series.fit else { return series };
    let values = Vec::from_iter(series.points.iter().map(|point| to_float(&point.1)));
    let quick = quick_class(rows, four_powers(rows), &values)
        .filter(|quick| [Some(estimate.growth), estimate.rival].contains(&Some(*quick)));
    Series { growth: series.growth.or(quick), ..series }
}

impl Leading {
    /// That of some rows, whose code may change its ways at these `thresholds`.
    pub fn of(
        rows: &[Row],
        cost: Cost,
        statistic: Option<Statistic>,
        thresholds: &[usize],
    ) -> Result<Self> {
        let all = rows.len();
        let rows = if rows[0].size.named.is_empty() { last_phase(rows, thresholds) } else { rows };
        let formula = Formula::named(cost.metric().key());
        let total = confirmed(
            Series::of_rows(&formula, &Vec::from_iter(rows), statistic, false)?.estimated(),
            rows,
        );
        // The parts are means, and say nothing of the least input, nor of the dearest of several calls in a row.
        let is_mean = statistic != Some(Statistic::Min)
            && (statistic != Some(Statistic::Max) || rows[0].metadata.calls.is_none());
        let part = (is_mean && (total.fit.exact().is_none() || total.growth.is_none())).then(
            || match cost {
                Cost::Time => steepest_block(&total, rows),
                Cost::Space => larger_memory(&total, rows),
            },
        );
        let part = part.flatten();
        Ok(Self {
            is_part: part.is_some() || rows.len() < all || total.growth != total.fit.growth(),
            series: part.unwrap_or(total.clone()),
            whole: total,
        })
    }

    /// The series of the whole, with the class that it has been found to have. A part's law is not the whole's.
    pub fn into_whole(self) -> Series {
        match self.series.growth == self.whole.growth {
            true => self.whole,
            false if !self.whole.is_line() => self.series,
            false => Series { growth: self.series.growth, fit: Fit::NOTHING, ..self.whole },
        }
    }
}

/// The stack or the heap, whichever grows faster.
fn larger_memory(total: &Series, rows: &[Row]) -> Option<Series> {
    let top = rows.last()?.size.largest();
    let (earlier, later) =
        (|row: &&Row| row.size.largest() <= top / 4 + 1, |row: &&Row| row.size.largest() > top / 2);
    let most = |values: &[f64], is: &dyn Fn(&&Row) -> bool| {
        rows.iter().zip(values).filter(|it| is(&it.0)).map(|it| *it.1).fold(0.0, f64::max)
    };
    let mut growing = Vec::from_iter(
        table(rows, Cost::Space)
            .into_values()
            .filter(|values| most(values, &later) > 1.02 * most(values, &earlier)),
    );
    growing.sort_by(|a, b| slope(rows, b).total_cmp(&slope(rows, a)));
    let mut all = Vec::from_iter(growing.iter().map(|values| series(total, rows, values)));
    let highest = (0..all.len()).max_by(|&a, &b| {
        all[a].growth.partial_cmp(&all[b].growth).unwrap_or(std::cmp::Ordering::Equal)
    });
    let Some(highest) = highest else {
        return (top >= 8)
            .then(|| Series { growth: Some(Growth::ONE), fit: Fit::NOTHING, ..total.clone() })
            .filter(|_| total.is_line());
    };
    // A part of no clear class may be the larger, unless it is clearly flatter.
    let is_open = |&at: &usize| {
        all[at].growth.is_none()
            && slope(rows, &growing[at]) + CLEAR > slope(rows, &growing[highest])
    };
    let leading = all.swap_remove((0..all.len()).find(is_open).unwrap_or(highest));
    Some(leading)
        .filter(|it| it.growth.is_some() || total.growth.is_none_or(|whole| whole.power < 1.0))
}

/// The block that shows a higher class than the total seems to have, or one where the total shows none.
fn steepest_block(total: &Series, rows: &[Row]) -> Option<Series> {
    let four = four_powers(rows);
    let of_total =
        slope(rows, &Vec::from_iter(total.points.iter().map(|point| to_float(&point.1))));
    let mut blocks = Vec::from_iter(
        table(rows, Cost::Time)
            .into_values()
            .map(|it| (slope(rows, &it), quick_class(rows, four, &it), it)),
    );
    let count = |values: &[f64]| values.iter().copied().fold(0.0, f64::max);
    blocks.retain(|(slope, quick, values)| {
        *slope > 0.0
            && *slope > of_total - ALIKE
            && (quick.is_some() || count(values) >= LEAST_ESTIMATED)
    });
    // Of blocks that rise alike, the most frequent has least noise.
    let step = |slope: f64| (slope / ALIKE).round() as i64;
    blocks.sort_by(|a, b| step(b.0).cmp(&step(a.0)).then(count(&b.2).total_cmp(&count(&a.2))));
    let mut seen = Vec::new();
    blocks.retain(|it| {
        !seen.contains(&(step(it.0), it.1)) && {
            seen.push((step(it.0), it.1));
            true
        }
    });
    blocks.sort_by_key(|it| {
        it.1.is_none_or(|quick| Some(quick) <= total.growth) && it.0 < of_total + CLEAR
    });
    let (mut best, mut open, mut has_confirmed) = (None::<Series>, Vec::new(), false);
    for (slope, quick, values) in blocks.into_iter().take(MOST_FITTED) {
        let known = best.as_ref().map_or(total.growth, |best| best.growth);
        // One exact law of the total's own class is worth having, since a verdict can rest on it.
        let may_confirm =
            best.is_none() && quick == known && !std::mem::replace(&mut has_confirmed, true);
        let is_covered = |known: Growth| {
            known.is_polynomial()
                && known.log >= 0.0
                && quick.map_or(slope < slope_of(known, rows) + 2.0 * ALIKE, |quick| quick <= known)
        };
        if known.is_some_and(is_covered) && !may_confirm {
            continue;
        }
        let own = series(total, rows, &values);
        // A rare branch often rises faster for a while, as collisions do until a table is full. So an estimate must be
        // borne out twice, and can overrule a sure class only by a whole power. A class over log n is itself a sign of a dear lower term.
        let is_clear = |class: Growth| {
            count(&values) >= LEAST_ESTIMATED
                && quick == Some(class)
                && known.is_none_or(|it| it.log < 0.0 || class.power >= it.power + WHOLE_POWER)
        };
        match own.growth {
            Some(class) if own.fit.exact().is_some() || is_clear(class) => {
                let is_news = Some(class) > known
                    || Some(class) == known && best.is_none() && own.fit.exact().is_some();
                best = is_news.then_some(own).or(best);
            }
            _ if count(&values) >= LEAST_ESTIMATED => open.push((slope, own)),
            _ => {}
        }
    }
    let Some(class) =
        best.as_ref().map_or(total.growth, |best| best.growth).filter(|it| it.is_polynomial())
    else {
        return best;
    };
    // A block of no clear class that is much steeper leaves the whole without one. So does a total that outgrows its block.
    let own_slope = slope_of(class, rows);
    let steeper = open
        .into_iter()
        .find(|it| it.0 > own_slope + WHOLE_POWER)
        .map(|it| Series { growth: None, ..it.1 });
    steeper.or(best.filter(|_| total.growth.is_some() || of_total < own_slope + ALIKE))
}
