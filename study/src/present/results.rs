//! Results as tables and charts.

use super::notes;
use super::quantity::Quantity;
use crate::{
    Caveat, Note, Results, Row, Size, Statistic, Stop, caveats, counts_of, inputs_of, metrics,
};
use opcount_counters::__private::{CountsOrigin, Metric, Observers};
use opcount_laws::{Error, Formula, Result};
use opcount_reports::{Cell, Chart, Json, Report, Series, Table, object};
use std::collections::BTreeSet;

/// What the tables of [`Results::report`] show.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Layout {
    /// One side-by-side table for each of these metrics, or one for all if there is one algorithm.
    /// Each may be a formula of metrics and sizes, with or without a name, such as `M=mul+div`.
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
    ///
    /// # Errors
    /// If the layout names an unknown metric or study.
    pub fn report(&self, layout: &Layout) -> Result<Report> {
        let counts = counts_of(&self.rows);
        let mut totals = Vec::from_iter(
            layout.weights.iter().flat_map(|weights| Quantity::of_weights(weights, &self.rows)),
        );
        metrics::resolve(
            &Vec::from_iter(layout.weights.iter().flat_map(Formula::metrics)),
            &counts,
        )?;
        totals.extend(Quantity::time(self));
        let others = [Quantity::extras(&self.rows), totals.clone()].concat();
        let chosen = Quantity::named(&layout.metrics, &others, &self.rows)?;
        totals.retain(|total| !chosen.contains(total));
        let everything = |rows: &[Row], metrics: Vec<Metric>| {
            let metrics = Quantity::of_metrics(&metrics, rows);
            [metrics, Quantity::extras(rows), totals.clone()].concat()
        };
        let main = Quantity::of_metrics(&metrics::main(&counts), &self.rows);
        let compared =
            [if chosen.is_empty() { main } else { chosen.clone() }, totals.clone()].concat();
        let mut detailed = Vec::from_iter(chosen.iter().filter_map(Quantity::metric));
        detailed.dedup();

        let mut report = Report::new();
        let is_one_table =
            self.by_study().count() == 1 && layout.metrics.len() != 1 && self.silent().is_empty();
        if chosen.is_empty() {
            self.by_study().for_each(|rows| {
                _ = report.table(own_table(rows, &everything(rows, metrics::tabled(rows))))
            });
        } else if is_one_table {
            report.table(own_table(&self.rows, &compared));
        }
        let derived = self.derived(layout)?;
        for quantity in &compared {
            if !is_one_table
                && (quantity.metric().is_none()
                    || !chosen.is_empty()
                    || quantity.is_used(&self.rows))
            {
                report.table(self.side_by_side(quantity.label(), |_, row| quantity.cell(row)));
            }
            for (name, derive) in &derived {
                let cell = |rows: &[Row], row: &Row| {
                    derive(quantity, rows, row).map(|v| Cell::fixed(v, 3)).into()
                };
                report.table(self.side_by_side(format!("{}: {name}", quantity.label()), cell));
            }
        }
        let detailed = if chosen.is_empty() { metrics::leading(&counts) } else { detailed };
        self.by_study()
            .for_each(|rows| _ = report.append(super::exhaustive::report(rows, &detailed, true)));
        self.inputs().into_iter().for_each(|sentence| _ = report.text(sentence));
        let unweighted =
            layout.weights.iter().flat_map(|w| caveats::of_weights(w, self.rows.iter()));
        let gaps = chosen
            .iter()
            .filter_map(|quantity| quantity.gap(&self.rows))
            .map(|gap| Note::from(Caveat::Gap(gap)));
        let caveats = Vec::from_iter(self.caveats().into_iter().chain(unweighted).chain(gaps));
        notes::say(&mut report, &caveats, self.by_study().count() > 1);
        let longest = Vec::from_iter(self.by_study().filter_map(<[_]>::last));
        let calls = super::calls::chart(&longest, chosen.first().and_then(Quantity::measure));
        calls.into_iter().for_each(|chart| _ = report.chart(chart));
        // `--plot` takes the first chart, so a total that was asked for goes first.
        let charted = compared.iter().filter(|q| {
            !compared.iter().any(|mean| {
                mean != *q && q.statistic().is_some_and(|edge| mean.under(edge).as_ref() == Some(q))
            })
        });
        let (first, rest): (Vec<_>, Vec<_>) =
            charted.partition(|q| chosen.is_empty() && totals.contains(q));
        first
            .into_iter()
            .chain(rest)
            .for_each(|quantity| _ = report.chart(self.chart_of(quantity)));

        let columns = if chosen.is_empty() {
            everything(&self.rows, metrics::notable(&counts))
        } else {
            compared.clone()
        };
        self.add_data(&mut report, &columns, &compared, &derived);
        add_stops(&self.stops, &mut report);
        report.json(
            "notes",
            Json::from_iter(self.warnings().into_iter().chain(caveats.iter().map(Note::to_string))),
        );
        Ok(report)
    }

    /// A log-log chart of one metric, with a line for each study.
    ///
    /// # Errors
    /// If the metric is unknown.
    pub fn chart(&self, metric: &str) -> Result<Chart> {
        let metric = metrics::resolve(&[metric], &counts_of(&self.rows))?.remove(0);
        Ok(self
            .chart_of(&Quantity::OverTrials(metric.clone(), Statistic::Mean))
            .titled(metric.label()))
    }

    fn chart_of(&self, quantity: &Quantity) -> Chart {
        // With several sizes, each line holds all but the last still.
        let fixed = |row: &Row| {
            String::from_iter(
                row.size
                    .named
                    .iter()
                    .rev()
                    .skip(1)
                    .rev()
                    .map(|(name, size)| format!(", {name} = {size}")),
            )
        };
        let line = |rows: &[Row]| {
            let size = |row: &Row| row.size.named.last().map_or(row.n, |size| size.1) as f64;
            let points = rows.iter().filter_map(|row| Some((size(row), quantity.value(row)?)));
            let mut line = Series::new(rows[0].label() + &fixed(&rows[0]), points);
            let edge = |row: &Row, statistic| quantity.under(statistic)?.value(row);
            let band = |row: &Row| {
                Some((size(row), edge(row, Statistic::Min)?, edge(row, Statistic::Max)?))
            };
            line.band = rows.iter().filter_map(band).collect();
            if line.band.iter().all(|(_, low, high)| low == high) {
                line.band.clear();
            }
            line
        };
        Chart::new(
            quantity.label(),
            self.by_study().flat_map(|rows| rows.chunk_by(|a, b| fixed(a) == fixed(b))).map(line),
        )
    }

    /// Which inputs the counts come from, where a size has more than one.
    fn inputs(&self) -> Vec<String> {
        let inputs = self.by_study().filter_map(|rows| Some((inputs_of(rows)?, rows[0].label())));
        let groups = notes::grouped(inputs);
        let sentence = |(inputs, names): (String, Vec<String>)| match self
            .by_study()
            .all(|rows| names.contains(&rows[0].label()))
        {
            true => format!("The counts are from {inputs}."),
            false => format!("The counts of {} are from {inputs}.", names.join(", ")),
        };
        groups.into_iter().map(sentence).collect()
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
                let mut alike = base.iter().filter(|other| other.size() == row.size());
                let other =
                    alike.clone().find(|other| other.case == row.case).or_else(|| alike.next())?;
                Some(quantity.value(row)? / quantity.value(other)?)
            };
            derived.push((format!("ratio to {name}"), Box::new(ratio)));
        }
        if layout.growth {
            let growth = |quantity: &Quantity, rows: &[Row], row: &Row| {
                let before =
                    rows[..rows.partition_point(|other| other.size() < row.size())].last()?;
                Some(quantity.value(row)? / quantity.value(before)?)
            };
            derived.push(("growth from the size before".to_owned(), Box::new(growth)));
        }
        Ok(derived)
    }

    fn side_by_side(&self, title: String, cell: impl Fn(&[Row], &Row) -> Cell) -> Table {
        let sizes = Vec::from_iter(BTreeSet::from_iter(self.rows.iter().map(Row::size)));
        let line = |rows: &[Row]| {
            let at = |size| {
                rows.binary_search_by_key(size, Row::size).ok().map(|i| cell(rows, &rows[i]))
            };
            (rows[0].label(), sizes.iter().map(|size| at(size).into()).collect())
        };
        let silent = self.silent().into_iter().filter(|_| !sizes.is_empty());
        by_size(
            title,
            &sizes,
            self.by_study()
                .map(line)
                .chain(silent.map(|label| (label, vec![Cell::Absent; sizes.len()])))
                .collect(),
        )
    }

    /// The studies that failed at every size.
    fn silent(&self) -> Vec<String> {
        let mut labels = Vec::from_iter(self.stops.iter().map(Stop::label));
        labels.dedup();
        labels.retain(|label| self.rows.iter().all(|row| row.label() != *label));
        labels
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
        let mut sizes = self.rows.first().map_or(Vec::new(), |row| row.size.names());
        sizes.retain(|name| name != "n");
        names.extend(sizes.clone());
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
            cells.extend(sizes.iter().map(|name| row.size[name].into()));
            cells.extend(has_cases.then(|| row.case.as_deref().into()));
            cells.extend(columns.iter().map(|quantity| quantity.exact(row)));
            let mut object = row.to_json();
            for weighted in
                columns.iter().filter(|quantity| matches!(quantity, Quantity::Weighted(..)))
            {
                object = object.with(&weighted.key(), weighted.exact(row));
            }
            let formulas =
                columns.iter().filter(|quantity| matches!(quantity, Quantity::Derived(..)));
            let formulas = Vec::from_iter(formulas.map(|it| (it.key(), it.exact(row).into())));
            if !formulas.is_empty() {
                object = object.with("derived", Json::Object(formulas));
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

/// Names the runs that did not finish.
pub(super) fn say_stops(stops: &[Stop], report: &mut Report) {
    for stop in stops {
        report.text(format!("Failed: {}: {}.", stop.label(), stop.summary()));
    }
}

/// Names the runs that did not finish, in a report's text and in its JSON.
pub(super) fn add_stops(stops: &[Stop], report: &mut Report) {
    say_stops(stops, report);
    let json = |stop: &Stop| {
        object! {
            "algorithm": stop.algorithm.as_str(), "case": stop.case.as_deref(), "n": stop.n,
            "error": stop.error.to_string(),
        }
    };
    if !stops.is_empty() {
        report.json("failures", Json::from_iter(stops.iter().map(json)));
    }
}

/// Labelled lines with a cell for each size. Where a size has several parts there are too many for
/// columns, so the table is turned.
fn by_size(title: String, sizes: &[Size], lines: Vec<(String, Vec<Cell>)>) -> Table {
    let names = sizes.first().map_or(Vec::new(), Size::names);
    if names.is_empty() {
        let mut table = Table::new(
            title,
            std::iter::once("n".to_owned()).chain(sizes.iter().map(|size| size.n.to_string())),
        );
        lines
            .into_iter()
            .for_each(|(label, cells)| table.push(std::iter::once(label.into()).chain(cells)));
        return table;
    }
    let mut table = Table::new(title, names.iter().chain(lines.iter().map(|line| &line.0)));
    for (at, size) in sizes.iter().enumerate() {
        table.push(
            names
                .iter()
                .map(|name| size[name].into())
                .chain(lines.iter().map(|line| line.1[at].clone())),
        );
    }
    table
}

fn own_table(rows: &[Row], quantities: &[Quantity]) -> Table {
    let compares = quantities.iter().any(|quantity| quantity.metric() == Some(Metric::cmp));
    let is_as_thesis =
        !compares && Observers::of(&rows[0].counts).origin() == CountsOrigin::Library;
    let line = |quantity: &Quantity| {
        let label = match is_as_thesis && *quantity == Quantity::Metric(Metric::branches) {
            true => Metric::THESIS_BRANCHES.to_owned(),
            false => quantity.label(),
        };
        (label, rows.iter().map(|row| quantity.cell(row)).collect())
    };
    by_size(
        rows[0].label(),
        &Vec::from_iter(rows.iter().map(Row::size)),
        quantities.iter().map(line).collect(),
    )
}

impl std::fmt::Display for Results {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.report(&Layout::default()).map_err(|_| std::fmt::Error)?.fmt(f)?;
        self.warnings().iter().try_for_each(|note| write!(f, "\n\nnote: {note}"))
    }
}
