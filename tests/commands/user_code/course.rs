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
        ("search_tree.rs::insert --case sorted", "cmp", "n"),
        ("heap.rs::push --case reversed", "swaps", "floor(log2(n + 1))"),
        ("heap.rs::pop --trials 20", "cmp", "<= 2 floor(log2(n))"),
        // Union by size keeps a tree of n elements no higher than this.
        ("union_find.rs::find --trials 20", "passes", "<= log2(n)"),
        // Each edge is pushed from at most one end, and read from both.
        ("dijkstra.rs --case dense", "passes", "3e + 1"),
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
    // Over so many runs, any heap that the waiting thread took would show.
    desk.says(
        "check course/sorts.rs::merge_sort space 3n --sizes 2..200 --trials 9",
        0,
        &["holds"],
    );
}

#[test]
fn the_structures_and_searches_have_their_textbook_costs() {
    let desk = Desk::new();
    let kmp = r#"kmp.rs --args 'make::text(n, "ab"), make::text(m, "ab")' --sizes m=1..4 --sizes 5,40 --trials 9"#;
    for claim in [
        // The mean of a successful search (Hibbard 1962).
        "search_tree.rs::contains cmp '2(1 + 1/n) H(n) - 3' --exhaustive --stat mean --sizes 1..6",
        "search_tree.rs::contains cmp 'Theta(log n)'",
        "hash_table.rs::contains --args 'fill(&make::sorted(n), 1), n' cmp n --sizes 1..9",
        "hash_table.rs::fill --args 'make::keys(n), n' cmp 'Theta(n)'",
        // Each letter takes one pass, and at most two more on average to compare it.
        &format!("{kmp} passes '<= 3(n + m)'"),
    ] {
        desk.says(&format!("check course/{claim}"), 0, &["holds"]);
    }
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

#[test]
fn a_plain_file_gives_its_exact_laws() {
    let desk = Desk::new();
    let formula = |arguments: &str| {
        desk.json(&format!("fit course/{arguments} --budget 0"), 0)["fits"][0]["formula"].clone()
    };
    assert_eq!(
        formula("sorts.rs::insertion --metric cmp --exhaustive --stat mean --sizes 1..7"),
        "(n^2 + 3n)/4 - H(n)"
    );
    assert_eq!(formula("fibonacci.rs::naive --sizes 1..14"), "2*fib(n + 1) - 1");
    assert_eq!(formula("power.rs --metric mul --sizes 1..24"), "floor(log2(n)) + popcount(n) - 1");
    assert_eq!(
        formula("edit_distance.rs --metric array_writes --sizes a=1..4 --sizes b=1..4"),
        "a*b + a + b + 1"
    );
    desk.says("check course/hanoi.rs::hanoi calls 'O(n^3)' --sizes 1..12", 1, &["2^(n + 1)"]);
}

#[test]
fn every_input_of_a_search_and_of_code_that_keeps_state() {
    let desk = Desk::new();
    desk.write(
        "own.rs",
        "fn find(a: &[i32], key: i32) -> bool { a.iter().any(|&x| x == key) }
        static READY: std::sync::Once = std::sync::Once::new();
        fn warm(a: &[i32]) -> i32 { let mut s = a[0]; READY.call_once(|| s *= 2); s }
        fn grid(rows: usize, n: usize) -> f64 { (0..rows * n).fold(1.0, |x: f64, _| x * 1.5) }",
    );
    desk.says(
        "check own.rs::find cmp '(n + 1)/2' --exhaustive --stat mean --sizes 1..20",
        0,
        &["holds"],
    );
    desk.says("check own.rs::warm mul 1 --exhaustive --sizes 3", 0, &["holds"]);
    desk.says("check own.rs::grid mul 'rows*n' --sizes rows=1..3 --sizes 2,5", 0, &["holds"]);
}
