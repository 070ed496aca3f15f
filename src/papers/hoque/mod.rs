//! Hoque (1996): the thesis on the complexity of multiplication.

mod chains;
mod examples;
mod formulas;
mod iterative;
mod recursive;
mod tables;
mod times;
mod window;

use super::Part;

const fn table(names: &'static [&'static str], title: &'static str) -> Part {
    Part { names, title, run: tables::run }
}

pub(super) const PARTS: &[Part] = &[
    table(&["5.1"], "classical"),
    table(&["5.2"], "Karatsuba"),
    table(&["5.3"], "Winograd's identity"),
    table(&["5.4"], "Strassen"),
    table(&["5.5"], "Winograd's variant"),
    table(&["5.6"], "trilinear"),
    table(&["5.7"], "Pan"),
    Part { names: &["times"], title: "timing rows", run: times::of_products },
    Part { names: &["5.8"], title: "time of A^t A", run: times::of_gram },
    Part { names: &["5.9"], title: "time of chain orders", run: chains::times },
    Part { names: &["5.10"], title: "quality of chain orders", run: chains::quality },
    Part { names: &["examples"], title: "worked polynomials", run: examples::run },
    Part { names: &["formulas"], title: "chapters 2 to 4", run: formulas::run },
    Part { names: &times::FIGURES, title: "the thesis's chart, from our runs", run: times::figure },
];
