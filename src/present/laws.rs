//! Laws, and the evidence for them.

use crate::reports::{Cell, Chart, Json, Report, Series, Table, object, row};
use crate::study::{Laws, sizes};
use crate::{Error, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_laws::rational::{exact_text, to_float, whole};
use opcount_laws::{Fit, Law};

impl Laws {
    /// The laws and their evidence, and their values `at` a size that nobody need run.
    pub fn report(&self, at: Option<&BigInt>) -> Result<Report> {
        let sizes = Vec::from_iter(
            self.series.iter().take(1).flat_map(|s| s.1.iter().map(|point| point.0 as usize)),
        );
        let mut header =
            Vec::from_iter(["metric", "law", "Theta", "seen on", "confirmed by"].map(String::from));
        header.extend(at.map(|n| format!("at n = {n}")));
        let mut table =
            Table::new(format!("{}, n = {}", self.name, sizes::describe(&sizes)), header);
        let mut recurrences = Table::new("recurrences", ["metric", "recurrence"]);
        let mut csv =
            Table::new("", ["metric", "exact", "formula", "theta", "confirmed_by", "value_at"]);
        let (mut notes, mut json, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        for ((metric, points), fit) in self.series.iter().zip(&self.fits) {
            let metric = metric.as_str();
            let value = fit
                .exact()
                .zip(at)
                .map(|(law, n)| value_at(law, n, metric, &mut notes))
                .transpose()?;
            let value = value.as_ref().map(exact_text);
            let law = fit.exact();
            let mut cells = match law {
                Some(law) => row![metric, &law.formula, &law.theta, law.scope(), law.confirmed_by],
                None => row![metric, "no exact formula", Cell::Absent, Cell::Absent, Cell::Absent],
            };
            let number = value
                .clone()
                .map(|v| if v.contains('/') { Cell::Text(v) } else { Cell::Number(v) });
            cells.extend(at.map(|_| number.clone().into()));
            table.push(cells);
            law.iter()
                .flat_map(|law| &law.recurrence)
                .for_each(|text| recurrences.push(row![metric, text.as_str()]));
            notes.extend(remark(fit, points).map(|remark| format!("{metric}: {remark}")));

            let (formula, theta) = (law.map(|law| &law.formula), law.map(|law| &law.theta));
            csv.push(row![
                metric,
                law.is_some().to_string(),
                formula,
                theta,
                law.map(|law| law.confirmed_by),
                number
            ]);
            json.push(fit_json(metric, fit, value));
            lines.push(line(metric, points, law, at));
        }
        notes.extend(self.caveats.iter().map(|caveat| format!("Note: {caveat}.")));
        let mut report = Report::from(table);
        report.table(recurrences);
        notes.iter().for_each(|note| _ = report.text(note));
        if self.fits.iter().any(|fit| fit.exact().is_some()) {
            report.text("A law is confirmed by sizes that played no part in finding it. That is evidence, not proof.");
        }
        report.chart(Chart::new(&self.name, lines)).csv(csv);
        report
            .json("name", self.name.as_str())
            .json("fits", Json::List(json))
            .json("notes", Json::from_iter(notes));
        Ok(report)
    }
}

fn value_at(law: &Law, n: &BigInt, metric: &str, notes: &mut Vec<String>) -> Result<BigRational> {
    let value = law.at(n.clone());
    if !law.covers(n.clone()) {
        let scope = format!("the law of {metric} was seen only on {}", law.scope());
        if value.is_err() || law.from.is_some_and(|from| *n < from.into()) {
            return Err(Error::new(
                format!("cannot evaluate at n = {n}: {scope}"),
                "choose such a size",
            ));
        }
        notes.push(format!("Warning: {scope}, so there is no evidence for its value at n = {n}."));
    }
    value
}

fn remark(fit: &Fit, points: &[(u64, BigRational)]) -> Option<String> {
    match fit {
        Fit::Exact(law) => {
            let (n, found) = points.iter().filter(|point| Some(point.0) < law.from).max()?;
            let [found, expected] = [found, &law.at(*n).ok()?].map(exact_text);
            Some(format!(
                "the law holds from n = {} on; at n = {n} it would give {expected}, not {found}.",
                law.from?
            ))
        }
        Fit::OneOff { law, n, found, expected, .. } => Some(format!(
            "every point but n = {n} obeys {}, confirmed by {} sizes. There the value is {}, and the law gives {}.",
            law.formula,
            law.confirmed_by,
            exact_text(found),
            exact_text(expected),
        )),
        Fit::Unknown { needs, growth, .. } => {
            let needs = needs.iter().map(|more| {
                format!(" There are too few points: a law needs at least {more} more.")
            });
            let growth = growth
                .iter()
                .map(|power| format!(" Approximate growth, not a law: about n^{power:.2}."));
            Some(format!("no exact formula.{}", String::from_iter(needs.chain(growth))))
        }
        _ => None,
    }
}

fn fit_json(metric: &str, fit: &Fit, value: Option<String>) -> Json {
    let law = fit.exact();
    let json = object! {
        "metric": metric,
        "exact": law.is_some(),
        "formula": law.map(|law| &law.formula),
        "value_at": value,
        "latex": law.map(|law| law.formula.to_latex()),
        "theta": law.map(|law| &law.theta),
        "recurrence": law.and_then(|law| law.recurrence.as_deref()),
        "from": law.and_then(|law| law.from),
        "confirmed_by": law.map(|law| law.confirmed_by),
    };
    match fit {
        Fit::OneOff { law, n, found, expected, .. } => json.with(
            "outlier",
            object! { "n": *n, "found": exact_text(found), "expected": exact_text(expected), "formula": &law.formula },
        ),
        Fit::Unknown { needs, growth, .. } => {
            json.with("needs_points", *needs).with("approximate_exponent", growth.map(|power| Cell::fixed(power, 3)))
        }
        _ => json,
    }
}

fn line(
    metric: &str,
    points: &[(u64, BigRational)],
    law: Option<&Law>,
    at: Option<&BigInt>,
) -> Series {
    let mut line =
        Series::new(metric, points.iter().map(|(n, value)| (*n as f64, to_float(value))));
    let last = BigInt::from(points.iter().map(|point| point.0).max().unwrap_or(1).max(1));
    if let Some((law, at)) = law.zip(at).filter(|(_, at)| **at > last) {
        let doublings = (1..64usize)
            .map(|power| &last << power)
            .take_while(|n| n < at && law.covers(n.clone()));
        let point = |n: BigInt| Some((to_float(&whole(n.clone())), to_float(&law.at(n).ok()?)));
        line.extrapolated = doublings.chain([at.clone()]).filter_map(point).collect();
    }
    line
}
