//! Laws that are there are found, and no others.

mod exact;
mod growth;
mod known;
mod lawless;
mod recurrences;

use num_rational::BigRational;
use opcount_inputs::Random;
use opcount_laws::Formula;

type Points = Vec<(u64, BigRational)>;

fn series(formula: &str, sizes: impl IntoIterator<Item = u64>) -> Points {
    let formula: Formula = formula.parse().unwrap();
    sizes.into_iter().map(|n| (n, formula.at(n).unwrap())).collect()
}

fn doubling(first: u64, last: u64) -> Vec<u64> {
    std::iter::successors(Some(first), |n| n.checked_mul(2)).take_while(|&n| n <= last).collect()
}

fn pick<T: Copy>(random: &mut Random, items: &[T]) -> T {
    items[random.below(items.len())]
}
