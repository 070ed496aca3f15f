//! From which size one algorithm stays cheaper than another.

use crate::{
    Caveat, Note, Planner, Progression, Row, Search, Statistic, Study, caveats, inputs_of, label,
};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use opcount_laws::rational::to_float;
use opcount_laws::{Formula, Law, Result, fit_exactly};
use std::cmp::Ordering;

/// How many further sizes of an arithmetic progression the laws are followed for.
const MOST_STEPS: usize = 5000;
/// The most further sizes for laws that are slow to work out.
const MOST_SLOW_STEPS: usize = 300;
/// On random inputs, a lead counts only if it is this many standard errors.
const SIGNIFICANT: f64 = 3.5;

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
    /// The law of each cost, if both were found.
    #[doc(hidden)]
    pub laws: Option<[Law; 2]>,
    /// The measured sizes, and then those that the laws give.
    pub(crate) points: Vec<(usize, [BigRational; 2])>,
    pub(crate) measured: usize,
    /// The sizes at which the difference could be luck.
    pub(crate) close: Vec<usize>,
    /// Whether the laws give the same leader at an astronomical size as at the last point, if they
    /// can be worked out there.
    pub(crate) is_final: Option<bool>,
    /// The inputs that were run, in words, and what was made of them if they differ.
    pub(crate) inputs: Option<String>,
    pub(crate) statistic: Option<Statistic>,
    pub(crate) caveats: Vec<Note>,
}

/// The runs behind a crossover, which can be judged by any cost.
pub(crate) struct Race {
    names: [String; 2],
    rows: Vec<Vec<Row>>,
    progression: Option<Progression>,
    /// Why sizes were left out.
    notes: Vec<Caveat>,
}

impl Study {
    /// Compares this study's [`cost`](Self::cost) with `other`'s counts under the same formula.
    /// It runs both until their laws are confirmed, and follows the laws from there.
    ///
    /// # Errors
    /// If the two share no size, if a run fails, or if the cost was not observed.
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
        let is_exhaustive = studies.iter().any(|study| study.sampling.is_exhaustive);
        let common = if is_exhaustive { Arithmetic { first: 1, step: 1 } } else { common };
        let is_settled = |rows: &[Vec<Row>]| {
            Ok(!is_sampled(rows, &first.cost) && laws(&costs(rows, &first.cost)?).is_some())
        };
        let planner = Planner::explore(search, &studies, (common, false), is_settled)?;
        let (notes, mut rows) = (planner.all_notes(), planner.rows);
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
        Ok(Self { names, rows, progression: search.progression(common), notes })
    }

    pub(crate) fn judge(&self, cost: &Formula) -> Result<Crossover> {
        let points = costs(&self.rows, cost)?;
        let mut caveats = caveats::of_weights(cost, self.rows.iter().flatten());
        for rows in self.rows.iter().filter(|rows| !rows.is_empty()) {
            let own = caveats::mixed_in(cost, rows).into_iter().chain(caveats::unseen(rows));
            caveats.extend(own.map(|note| note.about(rows[0].label())));
        }
        caveats.extend(self.notes.iter().cloned().map(Note::from));
        let start =
            self.progression.and_then(|progression| progression.sizes().next()).unwrap_or(0);
        let is_sampled = is_sampled(&self.rows, cost);
        let laws = if is_sampled {
            None
        } else {
            laws(&points[points.partition_point(|point| point.0 < start)..])
        };
        let mut close = Vec::new();
        for ((n, costs), rows) in points.iter().zip(self.rows[0].iter().zip(&self.rows[1])) {
            let variance = rows.0.uncertainty(cost, statistic(rows.0))?
                + rows.1.uncertainty(cost, statistic(rows.1))?;
            close.extend(
                (variance > 0.0
                    && to_float(&(&costs[0] - &costs[1])).abs() <= SIGNIFICANT * variance.sqrt())
                .then_some(*n),
            );
        }
        let varies = self.rows.iter().flatten().find(|row| row.varies(cost));
        let mut crossover = Crossover {
            names: self.names.clone(),
            cost: cost.clone(),
            laws: None,
            measured: points.len(),
            points,
            close,
            is_final: None,
            inputs: inputs_of(self.rows.iter().flatten()),
            statistic: varies.map(statistic),
            caveats,
        };
        if let Some((laws, progression)) = laws.zip(self.progression) {
            crossover.follow(laws, progression, start);
        }
        Ok(crossover)
    }
}

impl Crossover {
    /// Goes on from the measured sizes by the laws, which hold from `start`.
    fn follow(&mut self, laws: [Law; 2], progression: Progression, start: usize) {
        let points = &mut self.points;
        // The far sizes that tested the laws leave gaps, which the laws now fill.
        let unbroken = progression.sizes().skip_while(|&n| n < points[0].0);
        let later = points.iter().filter(|point| point.0 >= start);
        let run = unbroken.zip(later).take_while(|(n, point)| *n == point.0).count();
        points.truncate(points.partition_point(|point| point.0 < start) + run);
        let (measured, last) = (points.len(), points.last().map_or(0, |point| point.0));
        let steps =
            if laws.iter().any(|law| law.formula.is_slow()) { MOST_SLOW_STEPS } else { MOST_STEPS };
        let at = |n: usize| Some([laws[0].at(n).ok()?, laws[1].at(n).ok()?]);
        let further = progression.sizes().filter(|&n| n > last).take(steps);
        points.extend(
            further
                .map_while(|n| Some((n, at(n).filter(|_| laws.iter().all(|law| law.covers(n)))?))),
        );

        let astronomical = match progression {
            Progression::Arithmetic { first, step } => (BigInt::from(step) << 256) + first,
            Progression::Geometric { first, ratio } => BigInt::from(ratio).pow(256) * first,
        };
        let far = |law: &Law| law.formula.value(&astronomical.clone().into(), None).ok();
        let order = match laws.each_ref().map(|law| law.growth) {
            [Some(first), Some(second)] if first != second => first.partial_cmp(&second),
            _ if laws.iter().any(|law| !law.covers(astronomical.clone())) => None,
            _ => {
                far(&laws[0]).zip(far(&laws[1])).and_then(|(first, second)| first.compare(&second))
            }
        };
        let is_final = order
            .zip(points.last())
            .map(|(order, (_, [first, second]))| order == first.cmp(second));
        (self.laws, self.measured, self.is_final) = (Some(laws), measured, is_final);
    }
}

fn statistic(row: &Row) -> Statistic {
    row.statistic.unwrap_or(Statistic::Mean)
}

/// Whether other random inputs would have given other costs.
fn is_sampled(rows: &[Vec<Row>], cost: &Formula) -> bool {
    rows.iter().flatten().any(|row| row.is_sample() && row.varies(cost))
}

fn costs(rows: &[Vec<Row>], cost: &Formula) -> Result<Vec<(usize, [BigRational; 2])>> {
    let of =
        |row: &Row| row.exact(cost, statistic(row)).map_err(|error| error.within(&row.algorithm));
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
        // A staircase may lose and win the lead again at each step, beyond any that we follow.
        fit_exactly(&series).exact().filter(|law| law.is_smooth()).cloned()
    };
    Some([law(0)?, law(1)?])
}

impl Crossover {
    /// Which is cheaper at the point of this index. A lead that could be luck is none.
    pub(crate) fn lead(&self, at: usize) -> Ordering {
        let (n, [first, second]) = &self.points[at];
        if self.close.contains(n) { Ordering::Equal } else { first.cmp(second) }
    }

    /// The index of each point at which an algorithm takes the lead, ties aside.
    pub(crate) fn leads(&self) -> Vec<usize> {
        let mut leads = Vec::from_iter((0..self.points.len()).filter(|&at| self.lead(at).is_ne()));
        leads.dedup_by_key(|at| self.lead(*at));
        leads
    }

    fn crossing(&self, at: usize) -> Crossing {
        let (n, _) = &self.points[at];
        Crossing {
            n: *n,
            cheaper: self.names[usize::from(self.lead(at).is_gt())].clone(),
            is_measured: at < self.measured,
        }
    }

    /// Each size at which an algorithm takes the lead, from the first that is no tie.
    pub fn crossings(&self) -> Vec<Crossing> {
        self.leads().into_iter().map(|at| self.crossing(at)).collect()
    }

    /// The size from which one algorithm is strictly cheaper at every later size that was run
    /// or extrapolated; `None` if they end in a tie. On random inputs, a lead that could be luck is a tie.
    pub fn settled(&self) -> Option<Crossing> {
        let last =
            Some(self.lead(self.points.len().checked_sub(1)?)).filter(|order| order.is_ne())?;
        Some(self.crossing(
            (0..self.points.len()).rposition(|at| self.lead(at) != last).map_or(0, |at| at + 1),
        ))
    }
}
