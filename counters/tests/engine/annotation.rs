//! The counting rules of `#[counted]`.
#![allow(clippy::needless_range_loop, clippy::ptr_arg)]

use crate::counts_of;
use num_traits::Num;
use opcount_counters::{Counted, Counts, assert_counts, counted, measure};

/// Array reads and writes, then variable reads and writes.
fn accesses<R>(f: impl FnOnce() -> R) -> [u64; 4] {
    let Counts { array_reads, array_writes, var_reads, var_writes, .. } = counts_of(f);
    [array_reads, array_writes, var_reads, var_writes].map(Option::unwrap)
}

#[counted]
fn horner<T: Copy + Num>(a: &[T], x: T) -> T {
    let mut s = a[a.len() - 1];
    for i in (0..a.len() - 1).rev() {
        s = s * x + a[i];
    }
    s
}

#[test]
fn horner_counts_alike_on_counted_and_plain_numbers() {
    let a = [1.0, 2.0, 3.0, 4.0].map(Counted::new);
    let (y, counts) = measure(|| horner(&a, Counted::new(2.0)));
    assert_eq!(y.into_inner(), 49.0);
    assert_counts!(counts, mul == 3, add == 3, calls == 1, max_depth == 1, branches == 0);
    assert_eq!(accesses(|| horner(&a, Counted::new(2.0))), [4, 0, 7, 4]);
    assert_eq!(accesses(|| horner(&[1, 2, 3, 4], 2)), [4, 0, 7, 4]);
}

#[counted]
mod sample {
    pub fn nested(a: &mut Vec<Vec<f64>>) {
        a[0][1] += a[1][0];
        let row = &a[1];
        let part = &row[..1];
        a[0][0] = part[0] + a[0].len() as f64;
    }

    pub fn swap_and_push(a: &mut Vec<i32>, rows: &mut [Vec<i32>], text: &mut String, i: usize) {
        a.swap(i, i + 1);
        a.push(4);
        rows.swap(0, 1);
        text.push('x');
    }

    pub fn iterators(a: &mut [i32]) -> i32 {
        let mut s = 0;
        for &x in a.iter() {
            s += x;
        }
        for x in a.iter_mut() {
            *x = 1;
        }
        s + a.iter().copied().take(2).sum::<i32>() + a.iter().map(|x| x * 2).sum::<i32>()
    }

    pub fn borrowed_element(a: &mut [i32]) {
        let first = &mut a[0];
        *first += 1;
    }

    pub fn steering(a: &[f64], n: usize, limit: f64) -> bool {
        for i in 0..n {
            if i < n && a[n - 1] > limit {
                return true;
            }
        }
        false
    }

    pub fn early(a: &[i32], x: Option<i32>) -> Option<i32> {
        let y = a[0] + x? + a[1];
        Some(y)
    }

    pub fn classify(x: i32) -> i32 {
        let mut n = x;
        while n > 10 {
            n -= 10;
        }
        match n {
            0 => 0,
            _ if n % 2 == 0 => 2,
            _ => {
                if n == 1 {
                    1
                } else if n == 3 {
                    3
                } else {
                    5
                }
            }
        }
    }

    pub fn fibonacci(n: u32) -> u32 {
        if n < 2 { 1 } else { fibonacci(n - 1) + fibonacci(n - 2) }
    }

    pub fn in_macros(a: &[i32]) -> Vec<i32> {
        assert!(a[0] < a[1]);
        vec![a[0], a[1]]
    }

    pub fn returned(a: &mut [i32]) -> Option<i32> {
        *a.last_mut()? = *a.first()?;
        a.get(1).copied()
    }

    pub struct Total(pub f64);

    impl Total {
        pub fn add(&mut self, x: &f64) {
            self.0 += *x;
        }
    }
}

#[test]
fn rows_and_sub_slices_are_no_elements() {
    assert_eq!(accesses(|| sample::nested(&mut vec![vec![1.0; 2]; 2])), [3, 2, 0, 0]);
}

#[test]
fn swap_and_push_count_on_rows_of_elements_only() {
    let (mut a, mut rows) = (vec![1, 2], vec![vec![]; 2]);
    let run = || sample::swap_and_push(&mut a, &mut rows, &mut String::new(), 0);
    assert_eq!(accesses(run), [2, 4, 0, 0]);
}

#[test]
fn elements_taken_from_iterators_are_reads() {
    assert_eq!(accesses(|| sample::iterators(&mut [1, 2, 3])), [3 + 2 + 3, 3, 4, 4]);
    assert_eq!(accesses(|| sample::returned(&mut [1, 2, 3])), [2, 1, 0, 0]);
}

#[test]
fn a_value_lent_to_a_filter_is_no_element() {
    #[counted]
    fn evens(a: &[i32]) -> usize {
        (0..4).filter(|i| *i % 2 == 0).count() + a.iter().copied().filter(|&x| x % 2 == 0).count()
    }
    assert_eq!(accesses(|| evens(&[1, 2, 3])), [3, 0, 7, 0]);
}

#[test]
fn a_borrowed_element_counts_when_it_is_used() {
    assert_eq!(accesses(|| sample::borrowed_element(&mut [1])), [1, 1, 0, 0]);
}

#[test]
fn only_primitive_integers_are_free_in_conditions() {
    assert_eq!(accesses(|| sample::steering(&[0.0; 3], 3, 1.0)), [3, 0, 3, 0]);
}

#[test]
fn nothing_after_an_early_exit_is_counted() {
    assert_eq!(accesses(|| sample::early(&[1, 2], None)), [1, 0, 0, 0]);
    assert_eq!(accesses(|| sample::early(&[1, 2], Some(1))), [2, 0, 1, 1]);
}

#[test]
fn each_if_and_match_is_a_branch_and_a_loop_test_is_not() {
    let branches = [0, 2, 1, 35].map(|x| counts_of(|| sample::classify(x)).branches.unwrap());
    assert_eq!(branches, [1, 1, 2, 3]);
}

#[test]
fn recursion_counts_calls_and_depth() {
    assert_counts!(counts_of(|| sample::fibonacci(5)), calls == 15, max_depth == 5, branches == 15);
}

#[test]
fn known_macros_and_fields_are_seen() {
    assert_eq!(accesses(|| sample::in_macros(&[1, 2])), [4, 0, 0, 0]);
    assert_eq!(accesses(|| sample::Total(0.0).add(&1.0)), [0, 0, 2, 1]);
}

#[test]
fn debug_assertions_count_in_neither_build() {
    #[counted]
    fn checked(a: &[Counted<i32>]) {
        debug_assert!(a[0] < a[1]);
    }
    assert_counts!(counts_of(|| checked(Counted::wrap_slice(&[1, 2]))), cmp == 0, array_reads == 0);
}

#[test]
fn what_two_observers_see_counts_once() {
    #[counted]
    fn update<C: std::ops::IndexMut<usize, Output = i32>>(a: &mut C) {
        let x = a[1];
        a[0] += x;
    }
    #[counted]
    fn corner(a: &Counted<Vec<Vec<i32>>>, b: &[Counted<Vec<i32>>]) -> i32 {
        a[0][0] + b[0][0] + a[..][0][0]
    }
    assert_eq!(accesses(|| update(&mut vec![1, 2])), [2, 1, 1, 1]);
    assert_eq!(accesses(|| update(&mut Counted::new(vec![1, 2]))), [2, 1, 1, 1]);
    assert_eq!(accesses(|| corner(&Counted::new(vec![vec![1]]), &[vec![1].into()])), [3, 0, 0, 0]);
    assert_counts!(counts_of(|| Counted::new(sample::fibonacci).call((2,))), calls == 3);
    assert_counts!(
        counts_of(|| Counted::new(|n: u32| sample::fibonacci(n + 1)).call((1,))),
        calls == 4
    );
}

#[test]
fn unless_plain_leaves_primitives_unobserved() {
    #[counted(unless_plain = T)]
    fn first<T: Copy>(a: &[T]) -> T {
        a[0]
    }
    assert_eq!(counts_of(|| first(&[1.0])).array_reads, None);
    assert_eq!(counts_of(|| first(&[Counted::new(1.0)])).array_reads, Some(1));
}

#[test]
fn an_item_annotated_twice_counts_once_and_a_skipped_one_never() {
    #[counted]
    mod twice {
        #[opcount_counters::counted]
        pub fn once() {}
        #[opcount_counters::counted(skip)]
        pub fn never() {}
    }
    assert_counts!(counts_of(|| (twice::once(), twice::never())), calls == 1);
}

#[test]
#[should_panic(expected = "assertion failed: a.iter().all(|x| *x > 1)")]
fn a_failed_assertion_quotes_the_author() {
    #[counted]
    fn check(a: &[i32]) {
        assert!(a.iter().all(|x| *x > 1));
    }
    check(&[1]);
}

#[test]
fn a_pass_is_one_run_of_a_loops_body_or_of_a_closures() {
    struct Node(Option<Box<Node>>);

    #[counted]
    fn last(mut node: &Node) -> &Node {
        while let Some(next) = &node.0 {
            node = next;
        }
        node
    }

    #[counted]
    fn each_form(n: usize) -> usize {
        let mut left = n;
        loop {
            if left == 0 {
                break;
            }
            left -= 1;
        }
        for i in 0..n {
            for _ in 0..i {}
        }
        // A function that is passed by name is no closure.
        (0..n).map(usize::count_ones).filter(|_| true).count()
    }

    let list = (0..9).fold(Node(None), |rest, _| Node(Some(Box::new(rest))));
    assert_eq!(measure(|| _ = last(&list)).1.passes, Some(9));
    assert_eq!(measure(|| each_form(10)).1.passes, Some(11 + 10 + 45 + 10));
    assert_eq!(measure(|| ()).1.passes, None);
}
