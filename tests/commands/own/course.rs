//! The course's counts, against published formulas and derivations.

use crate::Desk;

#[test]
fn the_counts_obey_their_formulas() {
    let desk = Desk::new();
    let euclid = "euclid.rs::gcd --args 'fibonacci(n + 2), fibonacci(n + 1)'";
    for (subject, metric, formula) in [
        ("bubble_sort.rs", "cmp", "n(n - 1)/2"),
        ("sorts.rs::insertion --case reversed", "cmp", "n(n - 1)/2"),
        ("sorts.rs::insertion --case sorted", "cmp", "n - 1"),
        // The worst case, OEIS A001855.
        ("sorts.rs::merge_sort", "cmp", "<= n ceil(log2(n)) - 2^ceil(log2(n)) + 1"),
        ("fibonacci.rs::by_loop", "add", "n"),
        ("hanoi.rs::hanoi", "array_writes", "2^n - 1"),
        (euclid, "rem", "n"),
        ("growing_array.rs::push_all", "array_writes", "n + 2^ceil(log2(n)) - 1"),
        ("edit_distance.rs", "array_writes", "(n + 1)^2"),
        // Each of the 2n(n - 1) edges is tried from both ends.
        ("bfs.rs::bfs --args 'grid(n), 0'", "branches", "4n(n - 1)"),
        // MAGMA and LAPACK count a division or a root as a multiplication.
        ("triangular.rs", "mul + div", "n(n + 1)/2"),
        ("triangular.rs", "additions", "n(n - 1)/2"),
        ("cholesky.rs", "mul + div + sqrt", "n^3/6 + n^2/2 + n/3"),
        ("cholesky.rs", "additions", "n^3/6 - n/6"),
        ("lu.rs", "additions", "n^3/3 - n^2/2 + n/6"),
        ("lu.rs", "mul + div - additions", "n(n - 1)/2"),
        ("fourier.rs::dft", "additions", "2n^2"),
    ] {
        desk.says(
            &format!("check course/{subject} '{metric}' '{formula}' --sizes 1..9"),
            0,
            &["holds"],
        );
    }
    desk.says("check course/fourier.rs::fft additions 3nk --sizes 1..64:x2", 0, &["holds"]);
}

#[test]
fn powering_and_naive_fibonacci_match_their_sequences() {
    let desk = Desk::new();
    // OEIS A014701.
    let products = (1..=20u64).map(|n| u64::from(n.ilog2() + n.count_ones() - 1));
    assert_eq!(desk.column("course/power.rs --sizes 1..20", "mul"), Vec::from_iter(products));
    // 2 F(n + 1) - 1.
    assert_eq!(desk.column("course/fibonacci.rs::naive --sizes 0,1,2,10", "calls"), [1, 1, 3, 177]);
}
