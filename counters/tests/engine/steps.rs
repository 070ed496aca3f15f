//! Helpers that are steps of their caller, swaps, and profiles by line.

use opcount_counters::{Counted, assert_counts, counted, measure, profile, profile_lines};

#[counted(inline, lines)]
fn exchange(a: &mut [i32], i: usize, j: usize) {
    a.swap(i, j);
}

#[counted(lines)]
fn bubble_once(a: &mut [i32]) {
    for i in 1..a.len() {
        if a[i - 1] > a[i] {
            exchange(a, i - 1, i);
        }
    }
}

#[test]
fn an_inline_helper_works_for_its_caller() {
    let ((), profile) = profile(|| bubble_once(&mut [3, 1, 2, 4]));
    assert_counts!(profile.counts(), calls == 1, max_depth == 1, swaps == 2, array_reads == 10);
    assert_eq!(
        (profile.entries("exchange"), profile.own("bubble_once").array_writes),
        (0, Some(4))
    );
    assert!(profile.lines().is_empty());
}

#[test]
fn lines_have_their_times_and_change_no_count() {
    let ((), traced) = profile_lines(|| bubble_once(&mut [3, 1, 2, 4]));
    assert_eq!(*traced.counts(), measure(|| bubble_once(&mut [3, 1, 2, 4])).1);
    let lines = traced.lines().iter().map(|line| (line.line, line.times, line.counts.cmp));
    assert_eq!(
        Vec::from_iter(lines),
        [(11, 1, 0), (12, 4, 0), (13, 3, 3), (14, 2, 0), (6, 2, 0), (7, 2, 0)]
    );
}

#[test]
#[allow(clippy::manual_swap, reason = "students write it so")]
fn every_spelling_of_a_swap_is_one() {
    #[counted]
    fn spell(a: &mut [i32], b: &mut [i32]) {
        a.swap(0, 1);
        std::mem::swap(&mut a[0], &mut b[0]);
        (a[0], a[1]) = (a[1], a[0]);
        let held = a[0];
        a[0] = a[2];
        a[2] = held;
        // A rotation of three is none.
        (a[0], a[1], a[2]) = (a[1], a[2], a[0]);
        b.reverse();
    }
    assert_counts!(measure(|| spell(&mut [1, 2, 3], &mut [4, 5, 6, 7, 8])).1, swaps == 6);
}

#[test]
fn flops_are_the_arithmetic_of_floats() {
    let x = Counted::new(2.0f64);
    let (_, counts) = measure(|| num_traits::Float::sqrt((x * x + x - x) / -x) < x);
    assert_eq!(counts.get("flops"), Some(5));
}
