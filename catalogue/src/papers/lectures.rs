//! Pandey's lecture (2022) and the CS 341 lecture (2019).

use super::audit::{Formulas, check_all, study};
use super::cells::{Ours, judge};
use super::{Finding, Part, Section, Selection};
use crate::intmul::multiply;
use num_bigint::{BigInt, BigUint};
use opcount_algorithms::compiled::intmul;
use opcount_laws::rational::whole;
use opcount_laws::{Formula, Result};
use opcount_reports::{Table, row};
use opcount_study::Search;

pub(super) const PANDEY: &[Part] = &[Part::new(&["counts"], "the 7-product decomposition", pandey)];
pub(super) const CS341: &[Part] = &[
    Part::new(&["example"], "2345 x 6789", example),
    Part::new(&["growth"], "growth rates", growth),
];

/// In the layout of the files of `data/`.
const PANDEY_FIGURES: &str = "\
counts,,decomposition,multiplications,match,,2:7
counts,,strassen,multiplications,match,,2:7
counts,,strassen,additions,match,,2:18
counts,,block,multiplications,match,,2:8
counts,,block,additions,match,,2:4";

const CS341_FIGURES: &str = "example,,every method,product,match,,4:15920205";

const PANDEY_FORMULAS: &Formulas = &[
    ["the usual method", "classical", "1..16", "multiplications", "n^3", ""],
    ["the usual method", "classical", "1..16", "additions", "n^2*(n - 1)", ""],
    ["Winograd's algorithm", "winograd-identity", "2..24:2", "multiplications", "n^3/2 + n^2", ""],
    ["Winograd's algorithm", "winograd-identity", "2..24:2", "additions", "3n^3/2 + 2n^2 - 2n", ""],
    ["eight products", "block", "1..32:x2", "multiplications", "n^lg(8)", ""],
    ["the decomposition", "decomposition", "1..64:x2", "multiplications", "n^lg(7)", ""],
    [
        "the decomposition, with 18 sums a level",
        "decomposition",
        "1..64:x2",
        "additions",
        "6(7^k - 4^k)",
        "",
    ],
];

fn pandey(_: &Selection, table: &str) -> Result<Section> {
    let run = |name| study(name, 1)?.row(2);
    let rows = [run("decomposition")?, run("strassen")?, run("block")?];
    let cells = judge("pandey", PANDEY_FIGURES, table, |cell| {
        let row = rows.iter().find(|row| row.algorithm == cell.algorithm && row.n == cell.n)?;
        row.counts.get(cell.row).map(Ours::from)
    });
    Ok(Section { cells, findings: check_all(PANDEY_FORMULAS, 1)?, ..Section::default() })
}

fn example(_: &Selection, table: &str) -> Result<Section> {
    let factors = [&BigUint::from(2345u32), &BigUint::from(6789u32)];
    let runs = [
        ("grade-school", multiply(|x, y| (intmul::GRADE_SCHOOL.counted)(x, y, 1), factors)),
        ("four-way", multiply(|x, y| (intmul::FOUR_WAY.counted)(x, y, 1), factors)),
        ("karatsuba", multiply(|x, y| (intmul::KARATSUBA.counted)(x, y, 1), factors)),
        (
            "karatsuba additive",
            multiply(|x, y| (intmul::KARATSUBA_ADDITIVE.counted)(x, y, 1), factors),
        ),
        ("toom3", multiply(|x, y| (intmul::TOOM3.counted)(x, y, 1), factors)),
    ];
    let mut costs =
        Table::new("what each took", ["method", "products", "additions", "carries", "shifts"]);
    for (name, (_, counts)) in &runs {
        costs.push(row![
            *name,
            counts.mul,
            counts.additions(),
            counts.get("carries"),
            counts.get("shifts")
        ]);
    }
    let cells = judge("cs341", CS341_FIGURES, table, |cell| {
        // The lecture prints one figure, and any method that misses it speaks for all.
        let products = Vec::from_iter(
            runs.iter().map(|(_, (product, _))| product.clone().unwrap_or_default()),
        );
        let odd = products.iter().find(|product| product.to_string() != cell.printed);
        Some(whole(BigInt::from(odd.unwrap_or(&products[0]).clone())).into())
    });
    Ok(Section { cells, details: costs.into(), ..Section::default() })
}

fn growth(_: &Selection, _: &str) -> Result<Section> {
    const RATES: [(&str, &str); 7] = [
        ("grade-school", "n^2"),
        ("four-way", "n^2"),
        ("karatsuba", "n^log2(3)"),
        ("toom3", "n^log3(5)"),
        ("classical", "n^3"),
        ("block", "n^3"),
        ("strassen", "n^log2(7)"),
    ];
    let check = |(name, rate): (&str, &str)| {
        let laws = study(name, 1)?.fit(&["multiplications", "additions"], &Search::default())?;
        let found =
            Vec::from_iter(laws.iter().filter_map(|(metric, fit)| Some((metric, fit.exact()?))));
        let printed: Formula = rate.parse()?;
        let holds = laws.are_exact() && found.iter().all(|(_, law)| law.theta == printed);
        let evidence =
            Vec::from_iter(found.iter().map(|(metric, law)| format!("{metric} = {}", law.formula)));
        Ok(Finding::new(name, &format!("O({rate})"), holds, evidence.join("; ")))
    };
    Ok(Section {
        findings: RATES.into_iter().map(check).collect::<Result<_>>()?,
        ..Section::default()
    })
}
