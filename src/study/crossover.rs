//! From which size one algorithm stays cheaper than another.

use super::{Progression, Row, Search, Study, caveats, label};
use crate::{Formula, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use opcount_laws::Law;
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
    pub(crate) names: [String; 2],
    pub(crate) cost: Formula,
    pub(crate) laws: Option<[Law; 2]>,
    /// The measured sizes, and then those that the laws give.
    pub(crate) points: Vec<(usize, [BigRational; 2])>,
    pub(crate) measured: usize,
    /// Whether the laws give the same leader at an astronomical size as at the last point.
    pub(crate) is_final: bool,
    pub(crate) caveats: Vec<String>,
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

pub(crate) fn lead([first, second]: &[BigRational; 2]) -> Ordering {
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
    pub(crate) fn leads(&self) -> Vec<usize> {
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
}
