//! A profile as tables.

use super::values::counts_json;
use crate::__private::Metric;
use crate::reports::{Cell, Json, Report, Table, Tree, object, row};
use crate::study::metrics;
use crate::{Profile, Result};

/// The call tree and the recursion levels, for the given metrics or else the main ones.
///
/// # Errors
/// If a metric is unknown.
pub fn profile_report(profile: &Profile, metrics: &[String]) -> Result<Report> {
    Ok(tables(profile, &chosen_metrics(profile, metrics)?))
}

pub(super) fn tables(profile: &Profile, metrics: &[Metric]) -> Report {
    let labels = || metrics.iter().map(Metric::label);
    let columns = || labels().flat_map(|label| [format!("own {label}"), format!("total {label}")]);

    let mut tree =
        Table::new("call tree", ["function".into(), "entries".into()].into_iter().chain(columns()));
    let mut csv = Table::new(
        "",
        ["function", "depth", "entries"].map(String::from).into_iter().chain(columns()),
    );
    for node in profile.nodes() {
        let counts =
            || metrics.iter().flat_map(|name| row![name.of(&node.own), name.of(&node.total)]);
        tree.push(
            row!["  ".repeat(node.depth) + &node.name, node.entries].into_iter().chain(counts()),
        );
        csv.push(row![node.name.as_str(), node.depth, node.entries].into_iter().chain(counts()));
    }
    let mut levels =
        Table::new("recursion levels", ["level", "subproblems"].into_iter().chain(labels()));
    for (depth, level) in profile.levels().iter().enumerate() {
        let counts = metrics.iter().map(|name| Cell::from(name.of(&level.counts)));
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
    let by_level = profile.levels().iter().enumerate().map(|(depth, level)| {
        object! { "level": depth, "entries": level.entries, "counts": counts_json(&level.counts) }
    });
    let mut report = Report::from(tree);
    if profile.levels().len() > 1 {
        report.table(levels).tree(picture(profile, metrics));
    }
    report.csv(csv).json("counts", counts_json(profile.counts()));
    report.json("nodes", Json::from_iter(nodes)).json("levels", Json::from_iter(by_level));
    report
}

/// The recursion tree, with the cost of each level in the first metric that is not 0 there.
fn picture(profile: &Profile, metrics: &[Metric]) -> Tree {
    let mut tree = Tree::new("recursion tree");
    for level in profile.levels() {
        let costs =
            metrics.iter().filter_map(|metric| Some((metric.of(&level.counts)?, metric.label())));
        let (cost, unit) = costs.clone().find(|cost| cost.0 > 0).or(costs.clone().next()).unzip();
        let calls = format!("{} call{}", level.entries, if level.entries == 1 { "" } else { "s" });
        let cost = cost.zip(unit).map_or(String::new(), |(cost, unit)| format!("{cost} {unit}"));
        tree.push(level.entries, &level.parents, [calls, cost]);
    }
    tree
}

pub(crate) fn chosen_metrics(profile: &Profile, names: &[String]) -> Result<Vec<Metric>> {
    let counts = [profile.counts()];
    if names.is_empty() { Ok(metrics::main(&counts)) } else { metrics::resolve(names, &counts) }
}
