//! From which size one algorithm stays cheaper than another.

use super::rational::{self, to_float};
use super::results::label;
use super::{Formula, Law, Progression, Row, Search, Study, caveats, sizes};
use crate::Result;
use crate::reports::{Chart, Json, Report, Series, Table, object, row};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use opcount_laws::fit_measured;
use std::cmp::Ordering;

/// How many further sizes of an arithmetic progression the laws are followed for.
const MOST_STEPS: usize = 5000;

/// A size at which the lead changes hands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crossing {
    /// The first size with the new leader.
    pub n: usize,
    /// The algorithm that is cheaper from there.
    pub cheaper: String,
    /// Whether that size was run, and not extrapolated from the laws.
    pub is_measured: bool,
}

/// Two algorithms compared over sizes.
#[derive(Clone, Debug)]
pub struct Crossover {
    names: [String; 2],
    cost: Formula,
    laws: Option<[Law; 2]>,
    /// The measured sizes, and then those that the laws give.
    points: Vec<(usize, [BigRational; 2])>,
    measured: usize,
    /// Whether the laws give the same leader at an astronomical size as at the last point.
    is_final: bool,
    caveats: Vec<String>,
}

/// The runs behind a crossover, which can be judged by any cost.
pub(crate) struct Race {
    names: [String; 2],
    rows: Vec<Vec<Row>>,
    progression: Option<Progression>,
}

impl Study {
    /// Compares this study's [`cost`](Self::cost) with `other`'s counts under the same formula.
    /// It runs both until their laws are confirmed, and follows the laws from there.
    pub fn crossover(&self, other: &Self, search: &Search) -> Result<Crossover> {
        Race::run(self, other, search)?.judge(&self.cost)
    }
}

impl Race {
    pub(crate) fn run(first: &Study, second: &Study, search: &Search) -> Result<Self> {
        use Progression::{Arithmetic, Geometric};
        let common = match (first.progression, second.progression) {
            (Arithmetic { first: a, step: s }, Arithmetic { first: b, step: t }) => {
                Arithmetic { first: a.max(b).next_multiple_of(s.lcm(&t).max(1)), step: s.lcm(&t) }
            }
            (Geometric { first: a, ratio }, Geometric { first: b, .. }) => {
                Geometric { first: a.max(b), ratio }
            }
            (geometric @ Geometric { .. }, _) | (_, geometric) => geometric,
        };
        let studies = [first.clone(), second.clone()];
        let is_settled = |rows: &[Vec<Row>]| Ok(laws(&costs(rows, &first.cost)?).is_some());
        let mut rows = search.explore(&studies, common, is_settled)?;
        // A cutoff delays the laws, but the sizes before it are part of the race.
        if let (true, Geometric { first: start, ratio }) = (search.sizes.is_empty(), common) {
            let smaller =
                std::iter::successors(Some(start), |n| (n % ratio == 0).then(|| n / ratio)).skip(1);
            for n in smaller.filter(|n| studies.iter().all(|study| study.sizes.contains(n))) {
                for (rows, study) in rows.iter_mut().zip(&studies) {
                    rows.insert(0, study.row(n)?);
                    study.reconcile(rows)?;
                }
            }
        }
        let names = studies.each_ref().map(|study| label(&study.name, study.case.as_deref()));
        Ok(Self { names, rows, progression: search.progression(common) })
    }

    pub(crate) fn judge(&self, cost: &Formula) -> Result<Crossover> {
        let mut points = costs(&self.rows, cost)?;
        let unseen = |rows: &Vec<Row>| {
            Some(format!("{}: {}", rows.first()?.label(), caveats::unseen(rows)?))
        };
        let mut caveats = caveats::of_weights(cost, self.rows.iter().flatten());
        caveats.extend(self.rows.iter().filter_map(unseen));
        let start =
            self.progression.and_then(|progression| progression.sizes().next()).unwrap_or(0);
        let laws = laws(&points[points.partition_point(|point| point.0 < start)..]);

        if let Some(progression) = self.progression {
            // The far sizes that tested the laws leave gaps, in which the lead could change unseen.
            let unbroken = progression.sizes().skip_while(|&n| n < points[0].0);
            let later = points.iter().filter(|point| point.0 >= start);
            let run = unbroken.zip(later).take_while(|(n, point)| *n == point.0).count();
            points.truncate(points.partition_point(|point| point.0 < start) + run);
        }
        if let (Some(laws), Some(progression)) = (&laws, self.progression) {
            let (measured, last) = (points.len(), points.last().map_or(0, |point| point.0));
            let at = |n: BigInt| Some([laws[0].at(n.clone()).ok()?, laws[1].at(n).ok()?]);
            let further = progression.sizes().filter(|&n| n > last).take(MOST_STEPS);
            points.extend(further.map_while(|n| Some((n, at(n.into())?))));

            let astronomical = match progression {
                Progression::Arithmetic { first, step } => (BigInt::from(step) << 256) + first,
                Progression::Geometric { first, ratio } => BigInt::from(ratio).pow(256) * first,
            };
            let is_final = at(astronomical).map(|costs| lead(&costs))
                == points.last().map(|point| lead(&point.1));
            let (names, cost) = (self.names.clone(), cost.clone());
            return Ok(Crossover {
                names,
                cost,
                laws: Some(laws.clone()),
                points,
                measured,
                is_final,
                caveats,
            });
        }
        Ok(Crossover {
            names: self.names.clone(),
            cost: cost.clone(),
            laws: None,
            measured: points.len(),
            points,
            is_final: false,
            caveats,
        })
    }
}

fn lead([first, second]: &[BigRational; 2]) -> Ordering {
    first.cmp(second)
}

fn costs(rows: &[Vec<Row>], cost: &Formula) -> Result<Vec<(usize, [BigRational; 2])>> {
    let of = |row: &Row| {
        cost.of_counts(row.n, &row.counts).map_err(|error| error.within(&row.algorithm))
    };
    rows[0]
        .iter()
        .zip(&rows[1])
        .map(|(first, second)| Ok((first.n, [of(first)?, of(second)?])))
        .collect()
}

fn laws(points: &[(usize, [BigRational; 2])]) -> Option<[Law; 2]> {
    let law = |side: usize| {
        let series =
            Vec::from_iter(points.iter().map(|(n, costs)| (*n as u64, costs[side].clone())));
        fit_measured(&series).exact().cloned()
    };
    Some([law(0)?, law(1)?])
}

impl Crossover {
    /// The index of each point at which an algorithm takes the lead, ties aside.
    fn leads(&self) -> Vec<usize> {
        let mut leads =
            Vec::from_iter((0..self.points.len()).filter(|&at| lead(&self.points[at].1).is_ne()));
        leads.dedup_by_key(|at| lead(&self.points[*at].1));
        leads
    }

    fn crossing(&self, at: usize) -> Crossing {
        let (n, costs) = &self.points[at];
        Crossing {
            n: *n,
            cheaper: self.names[usize::from(lead(costs).is_gt())].clone(),
            is_measured: at < self.measured,
        }
    }

    /// Each size at which an algorithm takes the lead, from the first that is no tie.
    pub fn crossings(&self) -> Vec<Crossing> {
        self.leads().into_iter().map(|at| self.crossing(at)).collect()
    }

    /// The size from which one algorithm is strictly cheaper at every later size that was run
    /// or extrapolated; `None` if they end in a tie.
    pub fn settled(&self) -> Option<Crossing> {
        let last = Some(lead(&self.points.last()?.1)).filter(|order| order.is_ne())?;
        Some(self.crossing(
            self.points.iter().rposition(|point| lead(&point.1) != last).map_or(0, |at| at + 1),
        ))
    }

    /// The verdict in a sentence or two.
    pub fn summary(&self) -> String {
        let run = Vec::from_iter(self.points[..self.measured].iter().map(|point| point.0));
        let verdict = match self.settled() {
            Some(Crossing { n, cheaper, is_measured }) => {
                let how = if is_measured { "measured" } else { "extrapolated" };
                format!("{cheaper} is cheaper from n = {n} on ({how})")
            }
            None => format!("{} and {} end at the same cost", self.names[0], self.names[1]),
        };
        let beyond = match (&self.laws, self.points.last()) {
            (Some([law, _]), _) if self.is_final => {
                format!("Beyond that, confirmed laws speak for {}.", law.scope())
            }
            (Some(_), Some((n, _))) => {
                format!("The laws were followed to n = {n}, and the lead changes again beyond it.")
            }
            _ => "No law was confirmed, so this says nothing of larger sizes.".to_owned(),
        };
        format!("By {}, {verdict}. Measured: n = {}. {beyond}", self.cost, sizes::describe(&run))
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

    /// The verdict, the laws, the costs, and the chart.
    pub fn report(&self) -> Report {
        let [first, second] = self.names.each_ref().map(String::as_str);
        let new_table = |title| Table::new(title, ["n", first, second, "cheaper", "source"]);
        let (mut table, mut csv, leads) = (new_table("costs"), new_table(""), self.leads());
        let mut json = Vec::new();
        for (at, (n, costs)) in self.shown().iter().enumerate() {
            let cheaper = [first, "neither", second][(lead(costs) as i8 + 1) as usize];
            let source = if at < self.measured { "measured" } else { "extrapolated" };
            let [ours, theirs] = costs.each_ref().map(rational::cell);
            let cells = row![*n, ours.clone(), theirs.clone(), cheaper, source];
            if self.shown().len() <= 24
                || leads.contains(&at)
                || leads.contains(&(at + 1))
                || at + 1 == self.measured
            {
                table.push(cells.clone());
            }
            csv.push(cells);
            json.push(object! { "n": *n, "costs": Json::from_iter([ours, theirs]), "measured": at < self.measured });
        }
        let mut laws = Table::new("laws", ["algorithm", "cost", "seen on", "confirmed by"]);
        for (name, law) in self.names.iter().zip(self.laws.iter().flatten()) {
            laws.push(row![name.as_str(), &law.formula, law.scope(), law.confirmed_by]);
        }
        let crossing =
            |c: Crossing| object! { "n": c.n, "cheaper": c.cheaper, "measured": c.is_measured };
        let mut report = Report::new();
        report.text(self.summary());
        if leads.len() > 2 {
            let sizes = Vec::from_iter(leads[1..].iter().map(|&at| self.points[at].0));
            report.text(format!(
                "The lead changes {} times, at n = {}.",
                sizes.len(),
                sizes::describe(&sizes)
            ));
        }
        report.table(laws).table(table);
        self.caveats.iter().for_each(|caveat| _ = report.text(format!("Note: {caveat}.")));
        report.chart(self.chart()).csv(csv);
        report.json("algorithms", Json::from_iter([first, second])).json("cost", &self.cost);
        report
            .json("crossover", self.settled().map(crossing).unwrap_or_default())
            .json("final", self.is_final);
        report.json("crossings", Json::from_iter(self.crossings().into_iter().map(crossing)));
        report
            .json("points", Json::List(json))
            .json("notes", Json::from_iter(self.caveats.clone()));
        report
    }
}
