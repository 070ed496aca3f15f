//! Hoque (1996): the thesis on the complexity of multiplication.

mod chains;
mod examples;
mod formulas;
mod tables;
mod times;

use super::{Part, Section, Selection};
use opcount_laws::Result;

fn run_table(selection: &Selection, table: &str) -> Result<Section> {
    let mut section =
        Section { cells: tables::cells(table, selection.is_brief)?, ..Section::default() };
    tables::rules(table).iter().for_each(|rule| _ = section.details.text(rule));
    if selection.table.is_some() {
        section.details.table(times::timing_rows(table).0);
    }
    Ok(section)
}

const fn table(names: &'static [&'static str], title: &'static str) -> Part {
    Part::new(names, title, run_table)
}

pub(super) const PARTS: &[Part] = &[
    table(&["5.1"], "classical"),
    table(&["5.2"], "Karatsuba"),
    table(&["5.3"], "Winograd's identity"),
    table(&["5.4"], "Strassen"),
    table(&["5.5"], "Winograd's variant"),
    table(&["5.6"], "trilinear"),
    table(&["5.7"], "Pan"),
    Part::new(&["times"], "timing rows", times::of_products).timed(),
    Part::new(&["5.8"], "time of A^t A", times::of_gram).timed(),
    Part::new(&["5.9"], "time of chain orders", chains::times).timed(),
    Part::new(&["5.10"], "quality of chain orders", chains::quality).slow(),
    Part::new(&["examples"], "worked polynomials", examples::run),
    Part::new(&["formulas"], "chapters 2 to 4", formulas::run),
    Part::new(&times::FIGURES, "the thesis's chart, from our runs", times::figure).timed(),
];
