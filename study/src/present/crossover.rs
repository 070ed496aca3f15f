//! A crossover in words, as a table and as a chart.

use super::values::{basis, cell};
use super::{notes, ranges};
use crate::{Crossing, Crossover, Cutoffs, Statistic, sizes};
use num_rational::BigRational;
use opcount_laws::Region;
use opcount_laws::rational::to_float;
use opcount_reports::{Cell, Chart, Json, Report, Series, Table, object, row};

impl Crossover {
    /// The verdict in a sentence or two.
    pub fn summary(&self) -> String {
        Cell::Phrase(self.sentence()).to_string()
    }

    /// The same, with its sizes typeset.
    pub(super) fn sentence(&self) -> Vec<Cell> {
        let run = Region::line(
            "n",
            self.points[..self.measured].iter().map(|point| point.0 as u64).collect(),
        );
        let verdict = match self.settled() {
            Some(Crossing { n, cheaper, is_measured }) => {
                let how = if is_measured { "measured" } else { "extrapolated" };
                format!("{cheaper} is cheaper from n = {n} on ({how})")
            }
            None if self.points.last().is_some_and(|point| self.close.contains(&point.0)) => {
                format!(
                    "{} and {} end too close to tell apart from luck",
                    self.names[0], self.names[1]
                )
            }
            None => format!("{} and {} end at the same cost", self.names[0], self.names[1]),
        };
        let beyond = match (&self.laws, self.points.last(), self.is_final) {
            (Some([law, _]), _, Some(true)) => {
                let kind = law
                    .kind()
                    .map_or(String::new(), |kind| format!(", which were checked only at {kind}"));
                format!("Larger sizes use the fitted formulas{kind}.")
            }
            (Some(_), Some((n, _)), is_final) => {
                let again =
                    if is_final.is_some() { ", and the lead changes again beyond it" } else { "" };
                format!("The fitted formulas were followed to n = {n}{again}.")
            }
            _ => "No smooth law was confirmed, so this says nothing of larger sizes.".to_owned(),
        };
        let on = self.basis().map_or(String::new(), |basis| format!(", on {basis}"));
        row![
            format!("By {}, {verdict}. Measured: ", self.cost),
            ranges::cell(&run),
            format!("{on}. {beyond}")
        ]
    }

    fn basis(&self) -> Option<String> {
        Some(basis(self.inputs.as_ref()?, self.statistic))
    }

    /// The points worth showing: those measured, and the extrapolated ones up to just past the
    /// last crossing.
    fn shown(&self) -> &[(usize, [BigRational; 2])] {
        let last = self.leads().last().copied().unwrap_or(0);
        &self.points[..(self.measured.max(last + 1) + 2 + last / 4).min(self.points.len())]
    }

    /// Both costs, with the crossings marked.
    pub fn chart(&self) -> Chart {
        let line = |side: usize| {
            let points = Vec::from_iter(
                self.shown().iter().map(|(n, costs)| (*n as f64, to_float(&costs[side]))),
            );
            let mut line = Series::new(&self.names[side], points[..self.measured].to_vec());
            line.extrapolated = points[self.measured..].to_vec();
            line
        };
        let mut chart = Chart::new(&self.cost, [line(0), line(1)]);
        chart.marks =
            self.crossings().iter().skip(1).map(|c| (c.n as f64, format!("n = {}", c.n))).collect();
        chart
    }

    /// The first cost over the second, which shows a small lead where two lines would coincide.
    pub(super) fn ratio_chart(&self) -> Chart {
        let ([first, second], mut chart) = (&self.names, self.chart());
        let divide = |ours: &[(f64, f64)], theirs: &[(f64, f64)]| {
            Vec::from_iter(ours.iter().zip(theirs).map(|(a, b)| (a.0, a.1 / b.1)))
        };
        let (ours, theirs) = (&chart.series[0], &chart.series[1]);
        let mut ratio =
            Series::new(format!("{first} / {second}"), divide(&ours.measured, &theirs.measured));
        ratio.extrapolated = divide(&ours.extrapolated, &theirs.extrapolated);
        (chart.series, chart.level) = (vec![ratio], Some((1.0, "equal cost".to_owned())));
        chart.titled(format!("ratio of {}: below 1, {first} is cheaper", self.cost))
    }

    /// The verdict, the laws, the costs, and the chart.
    pub fn report(&self) -> Report {
        let [first, second] = self.names.each_ref().map(String::as_str);
        let new_table = |title| Table::new(title, ["n", first, second, "cheaper", "source"]);
        let (mut table, mut csv, leads) = (new_table("costs"), new_table(""), self.leads());
        let mut json = Vec::new();
        for (at, (n, costs)) in self.shown().iter().enumerate() {
            let tie = if self.close.contains(n) { "too close" } else { "neither" };
            let cheaper = [first, tie, second][(self.lead(at) as i8 + 1) as usize];
            let source = if at < self.measured { "measured" } else { "extrapolated" };
            let [ours, theirs] = costs.each_ref().map(cell);
            let cells = row![*n, ours.clone(), theirs.clone(), cheaper, source];
            let short = |cost: &BigRational| {
                if self.statistic == Some(Statistic::Mean) {
                    Cell::fixed(to_float(cost), 1)
                } else {
                    cell(cost)
                }
            };
            if self.shown().len() <= 24
                || leads.contains(&at)
                || leads.contains(&(at + 1))
                || at + 1 == self.measured
            {
                table.push(row![*n, short(&costs[0]), short(&costs[1]), cheaper, source]);
            }
            csv.push(cells);
            json.push(object! { "n": *n, "costs": Json::from_iter([ours, theirs]), "measured": at < self.measured });
        }
        let mut laws = Table::new("laws", ["algorithm", "cost", "checked at", "sizes predicted"]);
        for (name, law) in self.names.iter().zip(self.laws.iter().flatten()) {
            laws.push(row![
                name.as_str(),
                &law.formula,
                ranges::cell(&law.region()),
                law.confirmed_by
            ]);
        }
        let crossing =
            |c: Crossing| object! { "n": c.n, "cheaper": c.cheaper, "measured": c.is_measured };
        let mut report = Report::new();
        report.sentence(self.sentence());
        if !self.close.is_empty() {
            report.sentence(row![
                format!("At n = {} the difference could be luck.", sizes::describe(&self.close)),
                Cell::Advice(" More --trials may settle it.".to_owned())
            ]);
        }
        if leads.len() > 2 {
            let sizes = Vec::from_iter(leads[1..].iter().map(|&at| self.points[at].0));
            report.text(format!(
                "The lead changes {} times, at n = {}.",
                sizes.len(),
                sizes::describe(&sizes)
            ));
        }
        report.table(laws).table(table);
        notes::say(&mut report, &self.caveats, true);
        report.chart(self.ratio_chart()).csv(csv);
        report.json("algorithms", Json::from_iter([first, second])).json("cost", &self.cost);
        report
            .json("crossover", self.settled().map(crossing).unwrap_or_default())
            .json("final", self.is_final == Some(true))
            .json("inputs", self.basis());
        report.json("statistic", self.statistic.map(Statistic::name));
        report.json("crossings", Json::from_iter(self.crossings().into_iter().map(crossing)));
        report.json("points", Json::List(json)).json("notes", notes::json(&self.caveats));
        report
    }
}

impl Cutoffs {
    /// The costs, and the choice.
    pub fn report(&self) -> Report {
        let mut table = Table::new(&self.title, ["cutoff", "cost"]);
        crate::CUTOFFS
            .into_iter()
            .zip(&self.costs)
            .for_each(|(cutoff, cost)| table.push(row![cutoff, cell(cost)]));
        Report::from(table).text(format!("The best cutoff is {}.", self.best())).clone()
    }
}
