//! The paper's timing experiments, and whether its conclusions hold on this machine.

use super::tables::{ALGORITHMS, entries_of, on_polynomials};
use crate::papers::{Section, Selection};
use opcount_algorithms::compiled::symbolic::{self, PRODUCT_BYTES, SUM_BYTES};
use opcount_algorithms::papers::hyodo::{CUTOFF, cutoff_of, sparse_factors, timed, timed_sparse};
use opcount_laws::Result;
use opcount_reports::{Cell, Report, Table, row};
use opcount_study::{Random, parallel, timing};

/// Table 3: the case, n, and CPU seconds for inner products and for Strassen-Winograd.
const DENSE: [(&str, usize, f64, f64); 10] = [
    ("I", 8, 0.00818, 0.008301),
    ("I", 16, 0.05496, 0.0447),
    ("I", 32, 0.4802, 0.2416),
    ("I", 64, 4.068, 1.215),
    ("I", 128, 35.76, 6.007),
    ("I", 256, 307.4, 28.88),
    ("II", 8, 0.005243, 0.005653),
    ("II", 16, 0.05067, 0.04965),
    ("II", 32, 0.506, 0.4887),
    ("II", 64, 5.382, 4.821),
];

/// Table 8's totals for both algorithms. They are logarithms to base 10, though the paper says
/// natural ones, and its 7.884 should be 8.138 by its own Tables 3 and 7.
const BYTES_A_SECOND: [(&str, usize, [f64; 2]); 5] = [
    ("I", 8, [7.966, 8.114]),
    ("I", 16, [7.884, 8.385]),
    ("I", 32, [8.196, 8.52]),
    ("II", 8, [7.391, 7.679]),
    ("II", 16, [7.426, 8.062]),
];

/// Table 11: seconds at n = 64 for inner products and then Strassen-Winograd, each on a dense
/// and on an index-type matrix. The share of zeros is 0, then 1/2048 up to 1/2, then on to 2047/2048.
const SPARSE: [[f64; 4]; 22] = [
    [7.264, 7.324, 2.244, 2.113],
    [7.367, 7.256, 2.288, 2.199],
    [7.268, 7.256, 2.266, 2.28],
    [7.289, 7.061, 2.298, 2.337],
    [7.235, 7.038, 2.49, 2.48],
    [7.237, 6.982, 2.654, 2.665],
    [7.113, 6.974, 2.981, 3.099],
    [6.845, 6.652, 3.45, 3.484],
    [6.424, 6.242, 3.929, 3.96],
    [5.589, 5.392, 4.453, 4.453],
    [4.082, 3.859, 4.813, 4.766],
    [1.607, 1.427, 4.36, 4.43],
    [0.3459, 0.2917, 3.274, 3.269],
    [0.05781, 0.05092, 2.024, 2.131],
    [0.01783, 0.007318, 0.8046, 0.9593],
    [0.01227, 0.001861, 0.2494, 0.3203],
    [0.01102, 0.0005422, 0.1004, 0.1289],
    [0.01064, 0.0001462, 0.03898, 0.05984],
    [0.01057, 0.00009203, 0.03317, 0.0317],
    [0.01045, 0.00002599, 0.03125, 0.02442],
    [0.0104, 0.00001597, 0.02871, 0.01264],
    [0.01036, 0.00001597, 0.027, 0.0006859],
];
const HALF_ZEROS: usize = 11;

fn conclude(table: Table, conclusions: &[(&str, bool)]) -> Result<Section> {
    let mut details = Report::from(table);
    for (conclusion, holds) in conclusions {
        details.text(format!(
            "The paper concludes that {conclusion}. On this machine that {}.",
            if *holds { "holds" } else { "does not hold" }
        ));
    }
    let holding = conclusions.iter().filter(|conclusion| conclusion.1).count();
    Ok(Section {
        summary: Some(format!("{holding} of {} conclusions hold here", conclusions.len())),
        details,
        ..Section::default()
    })
}

/// Times each job. A full run takes two at once, or it would last too long.
fn time_all<J: Sync, R: Send>(
    selection: &Selection,
    jobs: &[J],
    time: impl Fn(&J) -> R + Sync,
) -> Vec<R> {
    parallel::map_on(if selection.full { 2 } else { 1 }, jobs, time)
}

fn dense_seconds(case: &str, algorithm: &str, n: usize) -> f64 {
    let factors = symbolic::plain(entries_of(case), n, &mut Random::new(0));
    timing::seconds(|| (), |()| timed(&factors, cutoff_of(algorithm)))
}

pub fn dense(selection: &Selection, _: &str) -> Result<Section> {
    let header =
        ["case, n", "inner, s", "growth", "SW, s", "growth", "inner/SW here", "inner/SW in 2005"];
    let mut table = Table::new("on this machine", header);
    let (mut ratios, mut growths, mut before) = ([f64::NAN; 2], [f64::NAN; 2], [f64::NAN; 2]);
    let jobs = Vec::from_iter(
        DENSE.iter().flat_map(|row| ALGORITHMS.map(|algorithm| (row.0, algorithm, row.1))),
    );
    let times = time_all(selection, &jobs, |&(case, algorithm, n)| {
        (selection.full || n <= if case == "I" { 64 } else { 32 })
            .then(|| dense_seconds(case, algorithm, n))
    });
    for ((case, n, inner, fast), times) in DENSE.into_iter().zip(times.chunks(2)) {
        let mut cells = row!["not run", Cell::Absent, "not run", Cell::Absent, Cell::Absent];
        if let [Some(first), Some(second)] = *times {
            let now = [first, second];
            let growth =
                [0, 1].map(|side| if n == 8 { f64::NAN } else { now[side] / before[side] });
            cells =
                [now[0], growth[0], now[1], growth[1], now[0] / now[1]].map(Cell::rounded).to_vec();
            (ratios[usize::from(case == "II")], before) = (now[0] / now[1], now);
            growths = if case == "I" { growth } else { growths };
        }
        table.push(
            row![format!("{case}, {n}")]
                .into_iter()
                .chain(cells)
                .chain([Cell::rounded(inner / fast)]),
        );
    }
    conclude(
        table,
        &[
            (
                "Strassen-Winograd is much faster on Case I (we ask for 1.5 times, at the largest n run)",
                ratios[0] > 1.5,
            ),
            (
                "its time on Case I grows by less than the 7 that its exponent predicts",
                growths[1] < 7.0,
            ),
            (
                "the two are comparable on Case II (we ask for within 1.5 times)",
                (1.0 / 1.5..1.5).contains(&ratios[1]),
            ),
        ],
    )
}

pub fn bytes_against_time(_: &Selection, _: &str) -> Result<Section> {
    let mut table = Table::new(
        "log10 of coefficient bytes a second",
        ["case, n", "inner, here", "SW, here", "inner, 2005", "SW, 2005"],
    );
    let mut all = Vec::new();
    for (case, n, printed) in BYTES_A_SECOND {
        for algorithm in ALGORITHMS {
            let counts = on_polynomials((case, algorithm, n))?;
            let bytes: u64 =
                [SUM_BYTES, PRODUCT_BYTES].iter().filter_map(|event| counts.get(event)).sum();
            all.push((bytes as f64 / dense_seconds(case, algorithm, n)).log10());
        }
        let values =
            all[all.len() - 2..].iter().chain(&printed).map(|&value| Cell::fixed(value, 3));
        table.push(row![format!("{case}, {n}")].into_iter().chain(values));
    }
    let spread = |values: &[f64]| {
        values.iter().copied().fold(f64::MIN, f64::max)
            - values.iter().copied().fold(f64::MAX, f64::min)
    };
    let printed = BYTES_A_SECOND.map(|row| row.2).concat();
    conclude(
        table,
        &[(
            "time follows the bytes of coefficients (we ask for no wider a spread than its own)",
            spread(&all) <= spread(&printed),
        )],
    )
}

/// The share of zeros in a row of [`SPARSE`].
fn zeros(row: usize) -> (usize, usize) {
    match row {
        0 => (0, 1),
        1..=HALF_ZEROS => (1, 1 << (HALF_ZEROS + 1 - row)),
        _ => ((1 << (row + 1 - HALF_ZEROS)) - 1, 1 << (row + 1 - HALF_ZEROS)),
    }
}

/// Seconds for the columns of [`SPARSE`], on Case I with some entries made zero.
fn sparse_seconds<const N: usize>(
    n: usize,
    row: usize,
    seed: u64,
    columns: [usize; N],
) -> [f64; N] {
    let (part, whole) = zeros(row);
    let [a, b] = &sparse_factors(n, 1.0 - part as f64 / whole as f64, &mut Random::new(seed));
    let dense = [a.to_dense(), b.to_dense()];
    columns.map(|column| {
        let cutoff = if column < 2 { usize::MAX } else { CUTOFF };
        match column % 2 {
            0 => timing::seconds(|| (), |()| timed(&dense, cutoff)),
            _ => timing::seconds(|| (), |()| timed_sparse(a, b, cutoff)),
        }
    })
}

pub fn sparse(selection: &Selection, _: &str) -> Result<Section> {
    let header = [
        "zeros, n",
        "inner dense, s",
        "inner index, s",
        "SW index, s",
        "dense/index",
        "2005, n = 64",
        "SW/inner",
        "2005, n = 64",
    ];
    let mut table = Table::new("on this machine", header);
    let (mut gains, mut losses) = (Vec::new(), Vec::new());
    let largest = if selection.full { 128 } else { 32 };
    let jobs = Vec::from_iter(
        (HALF_ZEROS..HALF_ZEROS + 5).flat_map(|row| [8, 16, 32, 64, 128].map(|n| (row, n))),
    );
    let times = time_all(selection, &jobs, |&(row, n)| {
        (n <= largest).then(|| sparse_seconds(n, row, selection.seed, [0, 1, 3]))
    });
    for ((row, n), times) in jobs.into_iter().zip(times) {
        let label = format!("{}/{}, {n}", zeros(row).0, zeros(row).1);
        let Some([dense, index, fast]) = times else {
            table.push(row![label, "not run", "not run", "not run"]);
            continue;
        };
        let printed = SPARSE[row];
        let values = [
            dense,
            index,
            fast,
            dense / index,
            printed[0] / printed[1],
            fast / index,
            printed[3] / printed[1],
        ];
        table.push(row![label].into_iter().chain(values.map(Cell::rounded)));
        gains.extend((n == largest).then_some(dense / index));
        losses.extend((n == largest).then_some(fast / index));
    }
    conclude(
        table,
        &[
            (
                "the index type gains on the dense one as matrices get sparser",
                gains[4] > gains[0].max(1.0),
            ),
            (
                "Strassen-Winograd is slower than inner products on sparse matrices",
                losses.iter().all(|&loss| loss > 1.0),
            ),
        ],
    )
}

pub fn sparseness(selection: &Selection, _: &str) -> Result<Section> {
    let n = if selection.full { 64 } else { 32 };
    let header = [
        "zeros",
        "inner dense",
        "inner index",
        "SW dense",
        "SW index",
        "SW/inner here",
        "SW/inner in 2005",
    ];
    let mut table =
        Table::new(format!("seconds on this machine, n = {n} (the paper's is 64)"), header);
    let times = time_all(selection, &Vec::from_iter(0..SPARSE.len()), |&row| {
        (selection.full || row % 3 == 0)
            .then(|| sparse_seconds(n, row, selection.seed, [0, 1, 2, 3]))
    });
    let all = Vec::from_iter(times.into_iter().enumerate().map(|(row, here)| {
        let label = Cell::from(format!("{}/{}", zeros(row).0, zeros(row).1));
        let Some(here) = here else {
            table.push(row![label, "not run", "not run", "not run", "not run"]);
            return [f64::NAN; 4];
        };
        let ratios = [here[3] / here[1], SPARSE[row][3] / SPARSE[row][1]];
        table.push([label].into_iter().chain(here.into_iter().chain(ratios).map(Cell::rounded)));
        here
    }));
    let (dense, sparse) = (all[0], all[HALF_ZEROS + 1]);
    let gap = |x: f64, y: f64| (x / y).ln().abs();
    conclude(
        table,
        &[
            (
                "on dense matrices the two types take about as long (we ask for within 1.5 times)",
                gap(dense[0], dense[1]) < 1.5f64.ln(),
            ),
            (
                "Strassen-Winograd wins with no zeros, and loses with many",
                dense[2] < dense[0] && sparse[3] > sparse[1],
            ),
            (
                "the algorithm matters more than the type (we look at 3/4 zeros)",
                gap(sparse[3], sparse[1]) > gap(sparse[0], sparse[1]),
            ),
        ],
    )
}
