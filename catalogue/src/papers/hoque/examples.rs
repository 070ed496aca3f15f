//! The worked examples of chapter 2.

use crate::papers::{Finding, Section, Selection};
use num_complex::Complex64;
use opcount_algorithms::poly::{Belaga, PatersonStockmeyer, horner};
use opcount_counters::{Counted, measure};
use opcount_laws::{Error, Result};

pub fn run(_: &Selection, _: &str) -> Result<Section> {
    let unsuitable = |why| Error::wrong_result(why, "please report this");

    let a = [0.0, -0.1, 0.0, 1.0, 0.0, -2.0, 0.0, 1.0];
    let value = Belaga::new(&a.map(Complex64::from)).map_err(unsuitable)?.evaluate(&2.0.into()).re;
    let evidence =
        format!("Belaga's scheme gives {value:.3}, and Horner's rule {:.3}", horner(&a, &2.0));
    let belaga = Finding::new(
        "Belaga's example",
        "x^7 - 2x^5 + x^3 - 0.1x is 73.887 at 2",
        (value - 73.887).abs() < 0.01,
        evidence,
    );

    let scheme =
        PatersonStockmeyer::new(&[1.0, -5.0, 2.0, 6.0, -4.0, 8.0, -1.0, 1.0].map(Counted::new))
            .map_err(unsuitable)?;
    let (value, counts) = measure(|| scheme.evaluate(&Counted::new(2.0)).into_inner());
    let parameters = Counted::unwrap_slice(scheme.parameters());
    let place = "Paterson and Stockmeyer's example";
    let evidence =
        format!("{value}, in {} multiplications and {} additions", counts.mul, counts.additions());
    let findings = vec![
        belaga.known_wrong(),
        Finding::new(place, "P(2) = 303", value == 303.0, evidence),
        Finding::new(
            place,
            "parameters 5; 7, -1, 3; -46, 7, 343",
            parameters == [5.0, 7.0, -1.0, 3.0, -46.0, 7.0, 343.0],
            format!("{parameters:?}"),
        ),
    ];
    Ok(Section { findings, ..Section::default() })
}
