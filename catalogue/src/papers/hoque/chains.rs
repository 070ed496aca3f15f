//! Tables 5.9 and 5.10. The thesis does not give its inputs, so ours are seeded and uniform.

use crate::chain::dimensions;
use crate::papers::{Section, Selection};
use opcount_algorithms::compiled::lists::{CHAIN_DP, CHIN, Chain, HU_SHING};
use opcount_laws::Result;
use opcount_reports::{Cell, Chart, Report, Series, Table, row};
use opcount_study::{Random, parallel, timing};

static METHODS: [(&str, &Chain); 3] =
    [("chain-dp", &CHAIN_DP), ("chin", &CHIN), ("hu-shing", &HU_SHING)];

/// Table 5.9: milliseconds for each method, at n = 10, 20, ..., 90.
const PRINTED_TIMES: [[f64; 9]; 3] = [
    [2.198, 14.835, 48.352, 114.286, 223.077, 384.615, 607.143, 942.857, 1297.802],
    [0.10989, 0.32967, 0.509451, 0.69231, 0.879121, 1.043956, 1.263736, 1.483516, 1.653407],
    [0.21978, 0.43956, 0.604396, 0.769231, 0.989011, 1.203736, 1.373626, 1.593407, 1.868132],
];

/// Table 5.10: n, the largest dimension, and then for Chin and for Hu and Shing the optimal
/// orders among 31, and the largest and the mean excess in percent.
const PRINTED_QUALITY: [(usize, i64, [[f64; 3]; 2]); 9] = [
    (30, 30, [[12.0, 2.77, 0.68], [14.0, 2.12, 0.53]]),
    (30, 50, [[12.0, 2.52, 0.64], [14.0, 1.91, 0.49]]),
    (30, 70, [[12.0, 2.31, 0.60], [14.0, 1.74, 0.46]]),
    (50, 30, [[6.0, 2.13, 0.60], [7.0, 1.78, 0.53]]),
    (50, 50, [[4.0, 2.02, 0.59], [6.0, 1.69, 0.50]]),
    (50, 70, [[4.0, 1.92, 0.58], [6.0, 1.61, 0.49]]),
    (70, 30, [[3.0, 1.54, 0.47], [4.0, 1.54, 0.47]]),
    (70, 50, [[3.0, 1.48, 0.46], [3.0, 1.48, 0.45]]),
    (70, 70, [[3.0, 1.43, 0.445], [4.0, 1.43, 0.441]]),
];
const BATCH: usize = 31;

pub fn chart(seed: u64) -> Chart {
    let line = |(name, method): (&str, &Chain)| {
        let time = |n| {
            timing::seconds(|| dimensions(n, &mut Random::new(seed), 1, 50), |k| (method.timed)(k))
        };
        Series::new(name, (10..=90).step_by(10).map(|n| (n as f64, 1e3 * time(n))))
    };
    Chart::new("ms on this machine", METHODS.map(line))
}

pub fn times(selection: &Selection, _: &str) -> Result<Section> {
    let chart = chart(selection.seed);
    let mut table = Table::new(
        "",
        std::iter::once("n".to_owned()).chain((1..=9).map(|n| (10 * n).to_string())),
    );
    for (line, printed) in chart.series.iter().zip(PRINTED_TIMES) {
        let label = |when: &str| std::iter::once(format!("{}: ms {when}", line.name).into());
        table.push(
            label("on this machine")
                .chain(line.measured.iter().map(|point| Cell::rounded(point.1))),
        );
        table.push(label("in 1996").chain(printed.map(Cell::rounded)));
    }
    let here = chart.series[0].measured[8].1 / chart.series[1].measured[8].1;
    let summary = format!(
        "at n = 90, Chin is {here:.0} times as fast as the best order (1996: {:.0})",
        PRINTED_TIMES[0][8] / PRINTED_TIMES[1][8]
    );
    Ok(Section {
        summary: Some(summary),
        details: Report::from(table).chart(chart).clone(),
        ..Section::default()
    })
}

/// How much dearer, in percent, each heuristic's order is than the best.
pub fn excess(k: &[i64]) -> [f64; 2] {
    let [best, chin, hu_shing] = METHODS.map(|(_, method)| *(method.timed)(k).cost() as f64);
    [chin, hu_shing].map(|cost| 100.0 * (cost / best - 1.0))
}

/// The thesis's three statistics of one batch, for each heuristic.
fn batch(n: usize, most: i64, random: &mut Random) -> [[f64; 3]; 2] {
    let excesses = Vec::from_iter((0..BATCH).map(|_| excess(&dimensions(n, random, 1, most))));
    [0, 1].map(|method| {
        let all = excesses.iter().map(|excess| excess[method]);
        [
            all.clone().filter(|&e| e == 0.0).count() as f64,
            all.clone().fold(0.0, f64::max),
            all.sum::<f64>() / BATCH as f64,
        ]
    })
}

pub fn quality(selection: &Selection, _: &str) -> Result<Section> {
    let batches = if selection.full { 200 } else { 40 };
    let results = parallel::map(&PRINTED_QUALITY, |&(n, most, _)| {
        let mut random = Random::new(selection.seed ^ (n as u64) << 32 ^ (most as u64) << 48);
        Vec::from_iter((0..batches).map(|_| batch(n, most, &mut random)))
    });
    let header = [
        "n, largest k, method",
        "optimal of 31",
        "printed",
        "largest excess %",
        "printed",
        "mean excess %",
        "printed",
    ];
    let mut table = Table::new("", header);
    let mut inside = 0;
    for ((n, most, printed), results) in PRINTED_QUALITY.iter().zip(results) {
        for method in 0..2 {
            let mut cells = row![format!("{n}, {most}, {}", METHODS[method + 1].0)];
            for (statistic, places) in [0, 2, 3].into_iter().enumerate() {
                let mut values =
                    Vec::from_iter(results.iter().map(|batch| batch[method][statistic]));
                values.sort_by(f64::total_cmp);
                let (low, high) = (values[batches / 40], values[batches - 1 - batches / 40]);
                inside += usize::from((low..=high).contains(&printed[method][statistic]));
                cells.extend(row![
                    format!("{low:.places$} to {high:.places$}"),
                    Cell::rounded(printed[method][statistic])
                ]);
            }
            table.push(cells);
        }
    }
    let mut details = Report::from(table);
    details.text(format!(
        "The thesis's inputs are unknown, so only ranges can be compared. Ours are the central 95% of {batches} batches of 31 chains, with dimensions uniform from 1."
    ));
    let summary = format!(
        "{inside} of {} printed figures lie within our ranges; its inputs are unknown",
        6 * PRINTED_QUALITY.len()
    );
    Ok(Section { summary: Some(summary), details, ..Section::default() })
}
