//! How reading, fitting and verifying scale.

use crate::Bench;
use opcount::analysis::{Random, fit};
use opcount::input::Reader;
use opcount::scheme::Scheme;
use std::hint::black_box;

pub fn compare_all(bench: &mut Bench) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let [usual, larger] = [100, 1000].map(|rows| {
        let path = folder.path().join(format!("{rows}.csv"));
        std::fs::write(&path, ("-12.5,7,".repeat(50) + "\n").repeat(rows)).expect("a written file");
        move || drop(black_box(Reader::default().matrix(&path).expect("a matrix")))
    });
    bench.compare("reading 100,000 cells over 10,000", 12.0, usual, larger);

    // Noise is the slowest case, since every candidate is tried and none ends the search.
    let mut random = Random::new(0);
    let noise = Vec::from_iter((0..30).map(|k| (1 << k, random.bits() >> 8)));
    let law = Vec::from_iter((0..30).map(|k| (1 << k, 4u64.pow(k) + 3u64.pow(k))));
    bench.compare(
        "fitting 30 points of noise over 30 of a law",
        100.0,
        || drop(fit(&law)),
        || drop(fit(&noise)),
    );

    let noise = Vec::from_iter((1..=70).map(|n| (n, n * n + random.bits() % 100)));
    let law = Vec::from_iter((1..=70).map(|n: u64| (n, 2 * n - u64::from(n.count_ones()))));
    bench.compare(
        "fitting 70 points against every kind of law, over 70 of a law",
        10.0,
        || drop(fit(&law)),
        || drop(fit(&noise)),
    );

    let strassen: Scheme =
        include_str!("../../tests/fixtures/strassen.exp").parse().expect("a scheme");
    let power = |times| {
        (1..times).fold(strassen.clone(), |power, _| power.tensor(&strassen).expect("a scheme"))
    };
    let [eight, sixteen] = [3, 4].map(|times| {
        let text = power(times).to_uvw();
        move || drop(black_box(text.parse::<Scheme>().expect("a scheme")))
    });
    // There are 64 times as many equations.
    bench.compare("reading and verifying 16x16x16 over 8x8x8", 64.0, eight, sixteen);
}
