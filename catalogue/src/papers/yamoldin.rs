//! Yamoldin's report: three methods, with padding to a power of two.

use super::{Finding, Part, Section, Selection, verify_product};
use crate::matmul::random_pair;
use num_rational::BigRational;
use opcount_algorithms::papers::yamoldin::{classical, strassen, strassen_winograd};
use opcount_counters::{Counted, measure};
use opcount_laws::rational::{to_float, whole};
use opcount_laws::{Error, Law, Result, fit};
use opcount_reports::{Chart, Report, Scale, Series, Table, row};
use opcount_study::present::values::cell;
use opcount_study::{Random, parallel};
use std::collections::BTreeMap;

pub(super) const PARTS: &[Part] = &[
    Part::new(&["staircase"], "every n below 350", staircase),
    Part::new(&["powers"], "powers of two, and the crossover", powers),
];

const METHODS: [&str; 3] = ["classical", "strassen", "strassen-winograd"];

/// Multiplications, and all operations.
type Costs = [u64; 2];

fn run(method: usize, n: usize) -> Result<Costs> {
    let factors = random_pair(n, &mut Random::new(n as u64), Counted::new);
    let (c, counts) = measure(|| [classical, strassen, strassen_winograd][method](&factors));
    verify_product(METHODS[method], &factors, &c)?;
    Ok([counts.mul, counts.mul + counts.additions()])
}

struct Runs {
    measured: BTreeMap<(usize, usize), Costs>,
    /// For each method and cost, from the runs at powers of two.
    laws: Vec<[Law; 2]>,
}

impl Runs {
    fn at(sizes: impl Iterator<Item = usize>) -> Result<Self> {
        let jobs = Vec::from_iter(sizes.flat_map(|n| [0, 1, 2].map(|method| (method, n))));
        let costs = parallel::map(&jobs, |&(method, n)| run(method, n)).into_iter();
        let measured = jobs
            .into_iter()
            .zip(costs)
            .map(|(job, costs)| Ok((job, costs?)))
            .collect::<Result<BTreeMap<_, _>>>()?;
        let law = |method: usize, cost: usize| {
            let at_powers =
                measured.iter().filter(|((of, n), _)| *of == method && n.is_power_of_two());
            let law =
                fit(&Vec::from_iter(at_powers.map(|((_, n), costs)| (*n as u64, costs[cost]))))
                    .exact()
                    .cloned();
            law.ok_or_else(|| {
                Error::wrong_result(format!("{} has no law", METHODS[method]), "please report this")
            })
        };
        let laws =
            (0..3).map(|method| Ok([law(method, 0)?, law(method, 1)?])).collect::<Result<_>>()?;
        Ok(Self { measured, laws })
    }

    /// A padded method costs what it does at the next power of two.
    fn by_law(&self, method: usize, cost: usize, n: usize) -> BigRational {
        let order = if method == 0 { n } else { n.next_power_of_two() };
        self.laws[method][cost]
            .at(order)
            .expect("a law holds at powers of two, and the classical one everywhere")
    }

    fn total(&self, method: usize, n: usize) -> BigRational {
        self.measured
            .get(&(method, n))
            .map_or_else(|| self.by_law(method, 1, n), |costs| whole(costs[1]))
    }

    /// The last n at which the padded method is not cheaper than the classical one.
    fn last_loss(&self, method: usize, cost: usize) -> usize {
        let loses = |n: usize| self.by_law(method, cost, n) >= self.by_law(0, cost, n);
        // On each stair it is at its worst just past the power of two, and then only gains.
        let stair = (0..48).rev().map(|k| 1usize << k).find(|&start| loses(start + 1)).unwrap_or(1);
        let (mut low, mut high) = (stair + 1, 2 * stair + 1);
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            (low, high) = if loses(middle) { (middle, high) } else { (low, middle) };
        }
        low
    }

    fn report(&self, sizes: &[usize], scale: Scale) -> Report {
        let is_run = |n: usize| self.measured.contains_key(&(0, n));
        let mut table = Table::new(
            "additions and multiplications",
            ["n"].into_iter().chain(METHODS).chain(["source"]),
        );
        for &n in sizes {
            let totals = [0, 1, 2].map(|method| cell(&self.total(method, n)));
            table.push(row![n].into_iter().chain(totals).chain(row![if is_run(n) {
                "measured"
            } else {
                "extrapolated"
            }]));
        }
        let line = |method: usize| {
            let points =
                Vec::from_iter(sizes.iter().map(|&n| (n as f64, to_float(&self.total(method, n)))));
            let (run, rest) = points.split_at(sizes.iter().take_while(|&&n| is_run(n)).count());
            let mut line = Series::new(METHODS[method], run.to_vec());
            line.extrapolated = rest.to_vec();
            line
        };
        Report::from(table)
            .chart(Chart::new("additions and multiplications", [0, 1, 2].map(line)).scaled(scale))
            .clone()
    }
}

fn staircase(selection: &Selection, _: &str) -> Result<Section> {
    let sizes = Vec::from_iter(1..350);
    let runs = Runs::at(
        sizes
            .iter()
            .copied()
            .filter(|&n| selection.full || n <= 70 || [128, 129, 256].contains(&n)),
    )?;
    let count = runs.measured.len() / 3;
    let obeys = runs
        .measured
        .iter()
        .all(|(&(method, n), costs)| runs.by_law(method, 1, n) == whole(costs[1]));
    let is_cheapest = sizes
        .iter()
        .all(|&n| [1, 2].iter().all(|&method| runs.total(0, n) <= runs.total(method, n)));
    let findings = vec![
        Finding::new(
            "results",
            "the cost steps up at each power of two",
            obeys,
            format!("{count} sizes run, and each costs what the next power of two does"),
        ),
        Finding::new(
            "results",
            "below 350 the classical method is the cheapest",
            is_cheapest,
            format!("in operations: {count} sizes run, and the rest by confirmed laws"),
        ),
    ];
    Ok(Section { findings, details: runs.report(&sizes, Scale::Linear), ..Section::default() })
}

fn powers(selection: &Selection, _: &str) -> Result<Section> {
    let sizes = Vec::from_iter((0..=15).map(|k| 1usize << k));
    let runs =
        Runs::at(sizes.iter().copied().filter(|&n| n <= if selection.full { 1024 } else { 256 }))?;
    let first_win = |method: usize| {
        sizes.iter().copied().find(|&n| runs.total(method, n) < runs.total(0, n)).unwrap_or(0)
    };
    let [products, operations] = [0, 1].map(|cost| runs.last_loss(1, cost));
    let theta = &runs.laws[2][1].theta;
    let findings = vec![
        Finding::new(
            "theory",
            "padded Strassen has the advantage for every n above about 30,000",
            operations <= 30_000,
            format!("extrapolated: in multiplications for every n above {products}, but in all operations only above {operations}"),
        )
        .known_wrong(),
        Finding::new("theory", "Winograd's variant is O(n^2.38)", theta.at(2)? <= whole(21) / whole(4), format!("it is {theta}; 2.38 is Coppersmith and Winograd's")).known_wrong(),
        Finding::new(
            "conclusion",
            "at powers of two, Winograd's variant overtakes the classical method",
            first_win(2) > 0,
            format!("in operations from n = {}, and Strassen's own from n = {}; the table says which sizes were run", first_win(2), first_win(1)),
        ),
    ];
    Ok(Section { findings, details: runs.report(&sizes, Scale::LogLog), ..Section::default() })
}
