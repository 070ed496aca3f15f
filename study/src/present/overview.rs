//! One section of a hand-out: all that can be said of some studies.

use super::findings::law_cell;
use super::values::class;
use super::{Layout, lines, profile};
use crate::conclusions::overview::{Details, Rival, WEIGHTS};
use crate::{Laws, Measure, Results, Study, Survey, counts_of, metrics, parallel};
use opcount_counters::__private::Metric;
use opcount_laws::Result;
use opcount_reports::{Cell, Chart, Control, Report, Scale, Table, row};

impl Survey {
    /// Runs the studies, and reports on them.
    ///
    /// # Errors
    /// If the studies take none of the sizes, or if a run fails its check.
    pub fn report(&self, studies: &[Study]) -> Result<Report> {
        let results = Results::of(studies, self.sizes.iter().copied())?;
        let all = parallel::map(studies, |study| self.details(study, &results));

        let mut growth =
            Table::new("growth", ["algorithm", "metric", "law", "class", "checked at"]);
        all.iter().flatten().flatten().for_each(|found| add_growth(&mut growth, &found.laws));
        let mut report = comparison(&results, &self.by_case(&results, &mut growth)?)?;
        report.table(growth);
        report.append(races(studies[0].name(), self.rivals(studies)?));
        for (index, (study, found)) in studies.iter().zip(all).enumerate() {
            let part = found?.map(|found| details(found, self.sources.get(index)));
            let mut part = part.transpose()?.unwrap_or_default();
            part.append(self.histogram(study, &results));
            report.folded(format!("{}: counts, laws and source", study.name()), part);
        }
        Ok(report)
    }

    /// The results on each named kind of input. The laws of their leading metric join `growth`.
    fn by_case(&self, usual: &Results, growth: &mut Table) -> Result<Vec<(&str, Results)>> {
        let (metric, mut all) = (metrics::leading(&counts_of(usual.rows())).remove(0), Vec::new());
        for (case, studies) in &self.cases {
            all.push((case.as_str(), Results::of(studies, self.sizes.iter().copied())?));
            let laws = parallel::map(studies, |study| study.fit(&[metric.key()], &self.search));
            laws.iter().flatten().for_each(|laws| add_growth(growth, laws));
        }
        Ok(all)
    }

    /// The best, mean and worst of every input of a small size, for a study that has cases.
    fn histogram(&self, study: &Study, usual: &Results) -> Report {
        let row = (!self.cases.is_empty()).then(|| study.on_every_small_input()).flatten();
        let metrics = metrics::leading(&counts_of(usual.rows()));
        super::exhaustive::report(row.as_slice(), &metrics, false)
    }
}

fn add_growth(table: &mut Table, laws: &Laws) {
    const UNCLEAR: &str = "not clear at these sizes";
    for series in &laws.series {
        let mean = series.statistic.map_or(String::new(), |one| format!(", {}", one.name()));
        let metric = Metric::named(&series.name).label().to_owned() + &mean;
        let class = match (series.fit.exact(), series.theta()) {
            (Some(_), Some(growth)) => class(&growth),
            (None, Some(growth)) => Cell::Phrase(row![class(&growth), " (estimated)"]),
            (_, None) => UNCLEAR.into(),
        };
        table.push(row![
            laws.label() + if laws.is_cut_short { " (cut short by the clock)" } else { "" },
            metric,
            law_cell(series),
            class,
            super::ranges::cell(&laws.scope(series))
        ]);
    }
}

fn details(found: Details, source: Option<&String>) -> Result<Report> {
    let Details { results, metrics, laws, profile: (n, profile), listings } = found;
    let mut report = results.report(&Layout::default())?.without_charts();
    report.append(laws.with_labels().report(None)?);
    report.text(format!("Where the operations go at n = {n}:"));
    report.append(profile::tables(
        &profile,
        &Vec::from_iter(metrics.into_iter().map(Measure::from)),
        None,
    ));
    match source {
        Some(code) if listings.is_empty() => report.listing("source", code),
        _ => report.append(lines::report(&listings, &[], &n.into())),
    };
    Ok(report)
}

/// One metric as a table and as a chart.
fn panel(results: &Results, metric: &Metric) -> Result<(Report, Chart)> {
    let varies = results
        .rows()
        .iter()
        .any(|row| row.spread.as_ref().is_some_and(|all| all.varies(metric.key())));
    let metrics = vec![format!("{metric}{}", if varies { "_mean" } else { "" })];
    let table = results.report(&Layout { metrics, ..Layout::default() })?;
    // The slopes are those of sorts.
    let chart = results.chart(metric.key())?;
    Ok((table.without_charts(), if *metric == Metric::cmp { chart.with_slopes() } else { chart }))
}

fn races(first: &str, mut rivals: Vec<Rival>) -> Report {
    // The latest crossover has the furthest to move, so the page opens on it.
    rivals.sort_by_key(|rival| std::cmp::Reverse(rival.overtakes));
    let controls = vec![
        Control::menu(&format!("Race {first} against"), rivals.iter().map(|rival| &rival.name)),
        Control::slider("Additions that one multiplication costs", WEIGHTS),
    ];
    let mut report = Report::new();
    if !rivals.is_empty() {
        report.switch(controls, |setting| {
            let outcome = &rivals[setting[0]].outcomes[setting[1]];
            Report::new().sentence(outcome.sentence()).chart(outcome.ratio_chart()).clone()
        });
    }
    report
}

/// One chart and its table, with a choice of metric, of scale, and of any other `cases`.
fn comparison(usual: &Results, cases: &[(&str, Results)]) -> Result<Report> {
    let counts = counts_of(usual.rows());
    let mut metrics = metrics::main_first(&counts);
    if metrics.len() > 1 {
        metrics.retain(|metric| counts.iter().any(|counts| metric.of(counts) > Some(0)));
    }
    let of_metric = |metric: &Metric| {
        let others = cases.iter().map(|(case, results)| {
            let (table, chart) = panel(results, metric)?;
            Ok(in_order_of(usual, (case, results), table, chart))
        });
        [panel(usual, metric)].into_iter().chain(others).collect::<Result<Vec<_>>>()
    };
    let panels = metrics.iter().map(of_metric).collect::<Result<Vec<_>>>()?;
    let mut controls = vec![
        Control::menu("Metric", metrics.iter().map(Metric::label)),
        Control::menu("Scale", ["log-log", "linear"]),
    ];
    let names = ["mean"].into_iter().chain(cases.iter().map(|case| case.0));
    controls.extend((!cases.is_empty()).then(|| Control::menu("Case", names)));
    let mut report = Report::new();
    report.switch(controls, |setting| {
        let (table, chart) = panels[setting[0]][setting.get(2).copied().unwrap_or(0)].clone();
        Report::from(chart.scaled([Scale::LogLog, Scale::Linear][setting[1]])).append(table).clone()
    });
    usual.warnings().iter().for_each(|note| _ = report.text(format!("Note: {note}.")));
    Ok(report)
}

/// The panel of a case, in which each algorithm keeps its place, and so its colour. One that lacks the case is named.
fn in_order_of(
    usual: &Results,
    (case, results): (&str, &Results),
    mut table: Report,
    mut chart: Chart,
) -> (Report, Chart) {
    let (lines, mut missing) = (std::mem::take(&mut chart.series), Vec::new());
    for rows in usual.by_study() {
        let name = &rows[0].algorithm;
        let own = results.by_study().zip(&lines).find(|(own, _)| own[0].algorithm == *name);
        missing.extend(own.is_none().then_some(name));
        chart
            .series
            .push(own.map_or_else(|| opcount_reports::Series::new(name, []), |it| it.1.clone()));
    }
    if !missing.is_empty() {
        table.text(format!("No {case} case is known for {}.", super::notes::listed(&missing)));
    }
    (table, chart)
}
