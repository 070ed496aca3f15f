//! Results as tables and charts.

use super::quantity::Quantity;
use crate::Formula;
use crate::reports::{Cell, Chart, Json, Report, Series, Table, object};
use crate::study::{Results, Row, Stop, caveats};
use crate::study::{Statistic, counts_of, metrics};
use crate::{Error, Result};
use std::collections::BTreeSet;

/// What the tables of [`Results::report`] show.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Layout {
    /// One side-by-side table for each of these metrics, or one for all if there is one algorithm.
    /// With none, each algorithm has a table of its own, and the main metrics follow side by side.
    pub metrics: Vec<String>,
    /// Adds a weighted total; see [`Formula::weights`].
    pub weights: Option<Formula>,
    /// Adds each count divided by that of the algorithm of this name.
    pub ratio_to: Option<String>,
    /// Adds each count divided by that at the size before.
    pub growth: bool,
}

/// A value computed from a row, the rows of its study, and a quantity.
type Derive<'a> = Box<dyn Fn(&Quantity, &[Row], &Row) -> Option<f64> + 'a>;

impl Results {
    /// The tables, a chart of each quantity that is compared, and the CSV and JSON forms.
    pub fn report(&self, layout: &Layout) -> Result<Report> {
        let counts = counts_of(&self.rows);
        let chosen = metrics::resolve(&layout.metrics, &counts)?;
        let mut totals = Vec::from_iter(layout.weights.clone().map(Quantity::Weighted));
        metrics::resolve(
            &Vec::from_iter(layout.weights.iter().flat_map(Formula::metrics)),
            &counts,
        )?;
        totals.extend(Quantity::time(self));
        let everything = |rows: &[Row]| {
            let metrics = metrics::notable(&counts_of(rows));
            [Quantity::of_metrics(&metrics, rows), Quantity::extras(rows), totals.clone()].concat()
        };
        let headline = if chosen.is_empty() { metrics::main(&counts) } else { chosen.clone() };
        let compared = [Quantity::of_metrics(&headline, &self.rows), totals.clone()].concat();

        let mut report = Report::new();
        let is_one_table =
            self.by_study().count() == 1 && chosen.len() != 1 && self.silent().is_empty();
        if chosen.is_empty() {
            self.by_study().for_each(|rows| _ = report.table(own_table(rows, &everything(rows))));
        } else if is_one_table {
            report.table(own_table(&self.rows, &compared));
        }
        let derived = self.derived(layout)?;
        for quantity in &compared {
            if !is_one_table {
                report.table(self.side_by_side(quantity.label(), |_, row| quantity.cell(row)));
            }
            for (name, derive) in &derived {
                let cell = |rows: &[Row], row: &Row| {
                    derive(quantity, rows, row).map(|v| Cell::fixed(v, 3)).into()
                };
                report.table(self.side_by_side(format!("{}: {name}", quantity.label()), cell));
            }
        }
        let unweighted =
            layout.weights.iter().flat_map(|w| caveats::of_weights(w, self.rows.iter()));
        let caveats = Vec::from_iter(self.caveats().into_iter().chain(unweighted));
        caveats.iter().for_each(|caveat| _ = report.text(format!("Note: {caveat}.")));
        // `--plot` takes the first chart, so a total that was asked for goes first.
        let charted = compared
            .iter()
            .filter(|q| !matches!(q, Quantity::OverTrials(_, Statistic::Min | Statistic::Max)));
        let (first, rest): (Vec<_>, Vec<_>) =
            charted.partition(|q| chosen.is_empty() && totals.contains(q));
        first
            .into_iter()
            .chain(rest)
            .for_each(|quantity| _ = report.chart(self.chart_of(quantity)));

        let columns = if chosen.is_empty() { everything(&self.rows) } else { compared.clone() };
        self.add_data(&mut report, &columns, &compared, &derived);
        self.add_stops(&mut report);
        report.json("notes", Json::from_iter([self.warnings(), caveats].concat()));
        Ok(report)
    }

    /// A log-log chart of one metric, with a line for each study.
    pub fn chart(&self, metric: &str) -> Result<Chart> {
        let metric = metrics::resolve(&[metric], &counts_of(&self.rows))?.remove(0);
        Ok(self
            .chart_of(&Quantity::OverTrials(metric.clone(), Statistic::Mean))
            .titled(metric.label()))
    }

    fn chart_of(&self, quantity: &Quantity) -> Chart {
        let line = |rows: &[Row]| {
            let points = rows.iter().filter_map(|row| Some((row.n as f64, quantity.value(row)?)));
            Series::new(rows[0].label(), points)
        };
        Chart::new(quantity.label(), self.by_study().map(line))
    }

    fn derived<'a>(&'a self, layout: &'a Layout) -> Result<Vec<(String, Derive<'a>)>> {
        let mut derived: Vec<(String, Derive)> = Vec::new();
        if let Some(name) = &layout.ratio_to {
            let base = Vec::from_iter(self.rows.iter().filter(|row| row.algorithm == *name));
            if base.is_empty() {
                let known = self.rows.iter().map(|row| row.algorithm.as_str());
                return Err(Error::unknown(
                    "algorithm",
                    name,
                    known,
                    "a ratio needs one of the table's",
                ));
            }
            let ratio = move |quantity: &Quantity, _: &[Row], row: &Row| {
                let mut alike = base.iter().filter(|other| other.n == row.n);
                let other =
                    alike.clone().find(|other| other.case == row.case).or_else(|| alike.next())?;
                Some(quantity.value(row)? / quantity.value(other)?)
            };
            derived.push((format!("ratio to {name}"), Box::new(ratio)));
        }
        if layout.growth {
            let growth = |quantity: &Quantity, rows: &[Row], row: &Row| {
                let before = rows[..rows.partition_point(|other| other.n < row.n)].last()?;
                Some(quantity.value(row)? / quantity.value(before)?)
            };
            derived.push(("growth from the size before".to_owned(), Box::new(growth)));
        }
        Ok(derived)
    }

    fn side_by_side(&self, title: String, cell: impl Fn(&[Row], &Row) -> Cell) -> Table {
        let sizes = BTreeSet::from_iter(self.rows.iter().map(|row| row.n));
        let mut table = Table::new(title, header(sizes.iter().copied()));
        for rows in self.by_study() {
            let at =
                |n| rows.binary_search_by_key(n, |row| row.n).ok().map(|i| cell(rows, &rows[i]));
            table.push(
                std::iter::once(rows[0].label().into()).chain(sizes.iter().map(|n| at(n).into())),
            );
        }
        for label in self.silent().into_iter().filter(|_| !sizes.is_empty()) {
            table.push(
                std::iter::once(label.into()).chain(sizes.iter().map(|_| None::<Cell>.into())),
            );
        }
        table
    }

    /// The studies that failed at every size.
    fn silent(&self) -> Vec<String> {
        let mut labels = Vec::from_iter(self.stops.iter().map(Stop::label));
        labels.dedup();
        labels.retain(|label| self.rows.iter().all(|row| row.label() != *label));
        labels
    }

    fn add_stops(&self, report: &mut Report) {
        for stop in &self.stops {
            report.text(format!("Failed: {}: {}.", stop.label(), stop.summary()));
        }
        let json = |stop: &Stop| {
            object! {
                "algorithm": stop.algorithm.as_str(), "case": stop.case.as_deref(), "n": stop.n,
                "error": stop.error.to_string(),
            }
        };
        if !self.stops.is_empty() {
            report.json("failures", Json::from_iter(self.stops.iter().map(json)));
        }
    }

    fn add_data(
        &self,
        report: &mut Report,
        columns: &[Quantity],
        compared: &[Quantity],
        derived: &[(String, Derive)],
    ) {
        let has_cases = self.rows.iter().any(|row| row.case.is_some());
        let mut names = Vec::from_iter(["algorithm", "n"].map(str::to_owned));
        names.extend(has_cases.then(|| "case".to_owned()));
        names.extend(columns.iter().map(Quantity::key));
        let kind = |name: &str| name.split(' ').next().unwrap_or(name).to_owned();
        names.extend(
            derived.iter().flat_map(|(name, _)| {
                compared.iter().map(|q| format!("{}_{}", q.key(), kind(name)))
            }),
        );

        let mut csv = Table::new("", names);
        let mut json = Vec::new();
        for (rows, row) in self.by_study().flat_map(|rows| rows.iter().map(move |row| (rows, row)))
        {
            let mut cells = vec![row.algorithm.as_str().into(), row.n.into()];
            cells.extend(has_cases.then(|| row.case.as_deref().into()));
            cells.extend(columns.iter().map(|quantity| quantity.exact(row)));
            let mut object = row.to_json();
            for weighted in
                columns.iter().filter(|quantity| matches!(quantity, Quantity::Weighted(_)))
            {
                object = object.with("weighted", weighted.exact(row));
            }
            for (name, derive) in derived {
                let values = compared
                    .iter()
                    .map(|q| Cell::from(derive(q, rows, row).map(super::values::float)));
                cells.extend(values.clone());
                let fields = compared.iter().map(Quantity::key).zip(values.map(Json::from));
                object = object.with(&kind(name), Json::Object(fields.collect()));
            }
            csv.push(cells);
            json.push(object);
        }
        report.csv(csv).json("rows", Json::List(json));
    }
}

fn header(sizes: impl Iterator<Item = usize>) -> impl Iterator<Item = String> {
    std::iter::once("n".to_owned()).chain(sizes.map(|n| n.to_string()))
}

fn own_table(rows: &[Row], quantities: &[Quantity]) -> Table {
    let mut table = Table::new(rows[0].label(), header(rows.iter().map(|row| row.n)));
    for quantity in quantities {
        table.push(
            std::iter::once(quantity.label().into())
                .chain(rows.iter().map(|row| quantity.cell(row))),
        );
    }
    table
}

impl std::fmt::Display for Results {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.report(&Layout::default()).map_err(|_| std::fmt::Error)?.fmt(f)?;
        self.warnings().iter().try_for_each(|note| write!(f, "\n\nnote: {note}"))
    }
}
