//! A profile as tables.

use super::values::{brief, cell, counts_json};
use crate::{Measure, Size, measures, metrics};
use opcount_counters::{Counts, Level, Profile};
use opcount_laws::Result;
use opcount_reports::{Cell, Json, Report, Table, Tree, object, row};

/// The deepest level that has a row of its own in a table, and in JSON. The last row sums all from there on.
const DEEPEST_IN_TABLE: usize = 40;
const DEEPEST_IN_JSON: usize = 1000;

/// The call tree and the recursion levels, for the given metrics or else the main ones.
///
/// # Errors
/// If a metric is unknown.
pub fn profile_report(profile: &Profile, metrics: &[String]) -> Result<Report> {
    Ok(tables(profile, &chosen(profile, metrics)?, None))
}

/// A measure of some counts, for people.
pub(super) fn value(measure: &Measure, counts: &Counts, size: Option<&Size>) -> Cell {
    brief(measure.of(counts, size).as_ref().map(cell).into())
}

/// Some counts, and any measures that are derived from them.
pub(super) fn json(counts: &Counts, measures: &[Measure], size: Option<&Size>) -> Json {
    let derived = measures.iter().filter(|measure| measure.metric.is_none());
    derived.fold(counts_json(counts), |json, it| {
        json.with(&it.name, it.of(counts, size).as_ref().map(cell))
    })
}

/// The levels of a recursion, with those beyond `deepest` added into that one.
fn levels_down_to(profile: &Profile, deepest: usize) -> Vec<Level> {
    let (kept, rest) = profile.levels().split_at(profile.levels().len().min(deepest + 1));
    let mut levels = kept.to_vec();
    for level in rest {
        let last = &mut levels[deepest];
        (last.entries, last.deeper) =
            (last.entries + level.entries, last.deeper + 1 + level.deeper);
        last.counts += &level.counts;
    }
    levels
}

/// The tables of a profile: its functions, and its levels of recursion.
pub fn tables(profile: &Profile, metrics: &[Measure], size: Option<&Size>) -> Report {
    let counts_json = |counts: &Counts| json(counts, metrics, size);
    let labels = || metrics.iter().map(Measure::label);
    let columns = || labels().flat_map(|label| [format!("own {label}"), format!("total {label}")]);

    let mut tree =
        Table::new("call tree", ["function".into(), "entries".into()].into_iter().chain(columns()));
    let mut csv = Table::new(
        "",
        ["function", "depth", "entries"].map(String::from).into_iter().chain(columns()),
    );
    for node in profile.nodes() {
        let counts = || {
            metrics.iter().flat_map(|name| [&node.own, &node.total].map(|it| value(name, it, size)))
        };
        tree.push(
            row!["  ".repeat(node.depth) + &node.name, node.entries].into_iter().chain(counts()),
        );
        csv.push(row![node.name.as_str(), node.depth, node.entries].into_iter().chain(counts()));
    }
    let mut levels =
        Table::new("recursion levels", ["level", "subproblems"].into_iter().chain(labels()));
    for (depth, level) in levels_down_to(profile, DEEPEST_IN_TABLE).iter().enumerate() {
        let counts = metrics.iter().map(|name| value(name, &level.counts, size));
        let depth: Cell = match level.deeper {
            0 => depth.into(),
            deeper => format!("{depth} to {}", depth + deeper).into(),
        };
        levels.push(row![depth, level.entries].into_iter().chain(counts));
    }

    let nodes = profile.nodes().iter().map(|node| {
        object! {
            "name": node.name.as_str(),
            "depth": node.depth,
            "entries": node.entries,
            "own": counts_json(&node.own),
            "total": counts_json(&node.total),
        }
    });
    let by_level = levels_down_to(profile, DEEPEST_IN_JSON).into_iter().enumerate().map(|(depth, level)| {
        object! { "level": depth, "last_level": depth + level.deeper, "entries": level.entries, "counts": counts_json(&level.counts) }
    });
    let mut report = Report::from(tree);
    if profile.levels().len() > 1 {
        report.table(levels).tree(picture(profile, metrics, size));
    }
    report.csv(csv).json("counts", counts_json(profile.counts()));
    report.json("nodes", Json::from_iter(nodes)).json("levels", Json::from_iter(by_level));
    report
}

/// The recursion tree, with the cost of each level in the first metric that is not 0 there.
fn picture(profile: &Profile, metrics: &[Measure], size: Option<&Size>) -> Tree {
    let mut tree = Tree::new("recursion tree");
    for level in profile.levels() {
        let costs = metrics.iter().map(|it| (value(it, &level.counts, size), it.label()));
        let mut costs = costs.filter(|cost| cost.0 != Cell::Absent);
        let (cost, unit) = costs.clone().find(|cost| cost.0 != 0.into()).or(costs.next()).unzip();
        let calls = format!("{} call{}", level.entries, if level.entries == 1 { "" } else { "s" });
        let cost = cost.zip(unit).map_or(String::new(), |(cost, unit)| format!("{cost} {unit}"));
        tree.push(level.entries, &level.parents, [calls, cost]);
        tree.omit(level.deeper);
    }
    tree
}

/// The measures that a profile shows: those that were named, or else its main ones.
///
/// # Errors
/// If a named metric is unknown.
pub fn chosen(profile: &Profile, names: &[String]) -> Result<Vec<Measure>> {
    let usual = || metrics::main(&[profile.counts()]).into_iter().map(Measure::from).collect();
    if names.is_empty() { Ok(usual()) } else { measures::of_counts(names, profile.counts()) }
}
