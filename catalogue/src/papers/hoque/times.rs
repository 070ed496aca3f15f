//! The thesis's timings and figures, on this machine. Times get no status.

use super::chains;
use super::tables;
use crate::Options;
use crate::matmul::random_pair;
use crate::papers::{Section, Selection};
use num_complex::Complex64;
use opcount_algorithms::compiled::matmul::{STRASSEN_WINOGRAD, gram_timed};
use opcount_algorithms::compiled::poly::PREPROCESSING;
use opcount_algorithms::matmul::{Odd, Recursion};
use opcount_algorithms::papers::hoque::{SIZES, TABLES, on_floats, on_integers};
use opcount_laws::Result;
use opcount_reports::{Cell, Chart, Report, Series, Table, row};
use opcount_study::present::Layout;
use opcount_study::{Random, Results, timing};

const NAMES: [&str; 7] = [
    "classical",
    "Karatsuba",
    "Winograd's identity",
    "Strassen",
    "Winograd's variant",
    "trilinear",
    "Pan",
];
const KINDS: [&str; 2] = ["integers", "floats"];

/// Milliseconds on a 33 MHz 486SX, for integers and for floats (Hoque 1996).
const PRINTED: [[[f64; 6]; 2]; 7] = [
    [
        [0.21978, 1.813187, 14.120879, 109.8901, 901.0989, 7241.7582],
        [7.197802, 56.593407, 460.54945, 3626.374, 29065.924, 223516.48],
    ],
    [
        [0.824176, 8.186813, 67.69231, 494.505, 3846.154, 31208.79],
        [10.93407, 93.35165, 769.2308, 6186.813, 50659.34, 401263.7],
    ],
    [
        [0.21978, 1.538462, 11.043956, 82.912088, 651.0989, 5115.3846],
        [10.38461, 64.175824, 439.5604, 3230.7692, 24780.22, 192692.31],
    ],
    [
        [1.098901, 10.43956, 78.57143, 516.4835, 3956.044, 25824.176],
        [16.098901, 130.21978, 983.5165, 7219.7802, 51373.63, 364450.55],
    ],
    [
        [1.703297, 14.450549, 100.0, 763.7363, 5329.67, 35604.396],
        [17.967033, 141.26374, 1098.901, 7527.473, 53736.264, f64::NAN],
    ],
    [
        [0.714286, 5.49451, 38.4615, 329.67, 2637.363, 212663.74],
        [27.4725, 214.2857, 1703.297, 13571.429, 108406.59, 868461.54],
    ],
    [
        [0.54945, 4.3956, 24.72527, 154.94505, 1061.5385, 7807.6923],
        [26.5384, 151.64835, 884.6154, 5587.9121, 38351.648, 282637.36],
    ],
];

/// Milliseconds here, at each size.
fn milliseconds(table: &str, kind: usize) -> [f64; 6] {
    SIZES.map(|n| {
        let random = Random::new(n as u64);
        1e3 * match kind {
            0 => timing::seconds(
                || random_pair(n, &mut random.clone(), |x| x),
                |pair| on_integers(table, pair),
            ),
            _ => timing::seconds(
                || random_pair(n, &mut random.clone(), |x| x as f64),
                |pair| on_floats(table, pair),
            ),
        }
    })
}

fn compare(table: &str, classical: &[[f64; 6]; 2]) -> (Table, [f64; 2]) {
    let index = TABLES.iter().position(|known| *known == table).unwrap_or(0);
    let header = std::iter::once("n".to_owned()).chain(SIZES.map(|n| n.to_string()));
    let mut rows = Table::new(format!("Table {table}, {}: times", NAMES[index]), header);
    let at_largest = [0, 1].map(|kind| {
        let here = if index == 0 { classical[kind] } else { milliseconds(table, kind) };
        let over = |times: [f64; 6], base: [f64; 6]| std::array::from_fn(|at| times[at] / base[at]);
        let lines = [
            ("ms on this machine", here),
            ("ms in 1996", PRINTED[index][kind]),
            ("ratio to classical, here", over(here, classical[kind])),
            ("ratio to classical, 1996", over(PRINTED[index][kind], PRINTED[0][kind])),
        ];
        for (label, values) in lines {
            rows.push(
                std::iter::once(format!("{}: {label}", KINDS[kind]).into())
                    .chain(values.map(Cell::rounded)),
            );
        }
        here[5]
    });
    (rows, at_largest)
}

pub fn timing_rows(table: &str) -> (Table, [f64; 2]) {
    compare(table, &[0, 1].map(|kind| milliseconds(TABLES[0], kind)))
}

pub fn of_products(_: &Selection, _: &str) -> Result<Section> {
    let classical = [0, 1].map(|kind| milliseconds(TABLES[0], kind));
    let compared = TABLES.map(|table| compare(table, &classical));
    let fastest = |kind: usize| {
        (0..7)
            .min_by(|&i, &j| compared[i].1[kind].total_cmp(&compared[j].1[kind]))
            .map_or("", |at| NAMES[at])
    };
    let summary = format!(
        "fastest at n = 128: {} on integers, {} on floats (1996: Winograd's identity)",
        fastest(0),
        fastest(1)
    );
    let mut details = Report::new();
    compared.iter().for_each(|(table, _)| _ = details.table(table.clone()));
    Ok(Section { summary: Some(summary), details, ..Section::default() })
}

/// Table 5.8: clock ticks for A^t A and for A B at k = 3 to 10, on a 90 MHz Pentium.
const GRAM_TICKS: [(f64, f64); 8] = [
    (0.0125, 0.03),
    (0.125, 0.25),
    (1.0, 1.9),
    (8.5, 13.5),
    (61.0, 99.0),
    (446.0, 705.0),
    (3205.0, 4975.0),
    (22825.0, 34961.0),
];
const TICKS_A_SECOND: f64 = 18.21;

pub fn of_gram(selection: &Selection, _: &str) -> Result<Section> {
    let header = [
        "n",
        "A^t A, s here",
        "A B, s here",
        "saving %, here",
        "A^t A, s in 1996",
        "A B, s in 1996",
        "saving %, 1996",
    ];
    let mut table = Table::new("both stop at 2 x 2, as the thesis's programs do", header);
    let how = Recursion::new(2, Odd::Peel);
    let saving = |(symmetric, general): (f64, f64)| 100.0 * (1.0 - symmetric / general);
    let mut summary = None;
    for (n, ticks) in (3..).map(|k| 1usize << k).zip(GRAM_TICKS) {
        let input = || random_pair(n, &mut Random::new(selection.seed), |x| x as f64);
        let mut here = row!["not run", "not run", "not run"];
        if selection.full || n <= 128 {
            let symmetric = timing::seconds(input, |[a, _]| gram_timed(a, how));
            let general = timing::seconds(input, |[a, b]| (STRASSEN_WINOGRAD.timed)(a, b, how));
            here = [symmetric, general, saving((symmetric, general))].map(Cell::rounded).to_vec();
            summary = Some(format!(
                "saves {:.0}% at n = {n} (1996: {:.0}%)",
                saving((symmetric, general)),
                saving(ticks)
            ));
        }
        let then =
            [ticks.0 / TICKS_A_SECOND, ticks.1 / TICKS_A_SECOND, saving(ticks)].map(Cell::rounded);
        table.push(std::iter::once(n.into()).chain(here).chain(then));
    }
    Ok(Section { summary, details: table.into(), ..Section::default() })
}

pub const FIGURES: [&str; 13] = [
    "fig5.1", "fig5.2", "fig5.3", "fig5.4", "fig5.5", "fig5.6", "fig5.7", "fig5.8", "fig5.9",
    "fig5.10", "fig5.11", "fig5.12", "fig5.13",
];

pub fn figure(selection: &Selection, name: &str) -> Result<Section> {
    const ROWS: [&str; 8] = [
        "additions",
        "multiplications",
        "array_read",
        "array_write",
        "other_write",
        "comparisons",
        "procedure_calls",
        "space",
    ];
    let chart = match FIGURES.iter().position(|known| *known == name).unwrap_or(0) {
        0 => {
            let options = Options { timed: true, seed: selection.seed, ..Options::default() };
            let studies = ["horner", "belaga", "paterson-stockmeyer", "knuth"]
                .map(|name| crate::find(name)?.study(&options));
            let report = Results::of(
                &studies.into_iter().collect::<Result<Vec<_>>>()?,
                (4..=32).step_by(4),
            )?
            .report(&Layout::default())?;
            report
                .charts()
                .next()
                .cloned()
                .unwrap_or_default()
                .titled("evaluation, seconds on this machine")
        }
        1 => preprocessing_times(selection.seed),
        kind @ (2 | 3) => {
            let line = |(table, name)| {
                Series::new(
                    name,
                    SIZES.map(|n| n as f64).into_iter().zip(milliseconds(table, kind - 2)),
                )
            };
            Chart::new(
                format!("{}, ms on this machine", KINDS[kind - 2]),
                TABLES.into_iter().zip(NAMES).map(line),
            )
        }
        12 => chains::chart(selection.seed),
        at => {
            let line = |(table, name)| {
                let cells = tables::cells(table, false)?
                    .into_iter()
                    .filter(|cell| cell.row == ROWS[at - 4]);
                Ok(Series::new(
                    name,
                    cells.filter_map(|cell| Some((cell.n as f64, cell.measured?.parse().ok()?))),
                ))
            };
            let lines = TABLES.into_iter().zip(NAMES).map(line).collect::<Result<Vec<_>>>()?;
            let drawn =
                lines.into_iter().filter(|line| line.measured.iter().any(|point| point.1 > 0.0));
            Chart::new(format!("{}, measured", ROWS[at - 4].replace('_', " ")), drawn)
        }
    };
    let sizes = chart
        .series
        .iter()
        .take(1)
        .flat_map(|line| line.measured.iter().map(|point| point.0.to_string()));
    let mut table = Table::new(&chart.title, std::iter::once("n".to_owned()).chain(sizes));
    for line in &chart.series {
        table.push(
            std::iter::once(line.name.as_str().into())
                .chain(line.measured.iter().map(|point| Cell::rounded(point.1))),
        );
    }
    Ok(Section { details: Report::from(table).chart(chart).clone(), ..Section::default() })
}

fn preprocessing_times(seed: u64) -> Chart {
    let line = |(name, adapt): (&str, fn(&[Complex64]) -> bool)| {
        let point = |n: usize| {
            let mut random = Random::new(seed);
            let a = Vec::from_iter((0..=n).map(|_| Complex64::from(2.0 * random.unit() - 1.0)));
            (n as f64, timing::seconds(|| (), |()| adapt(std::hint::black_box(&a))))
        };
        Series::new(name, (4..=32).step_by(4).map(point))
    };
    Chart::new("preprocessing, seconds on this machine", PREPROCESSING.map(line))
}
