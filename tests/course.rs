//! The course's files give the right answers. `commands/user_code/course.rs` tests their counts.

// The files are written as a textbook would have them.
#![allow(clippy::needless_range_loop)]

#[path = "../course"]
mod course {
    pub mod bfs;
    pub mod bubble_sort;
    pub mod cholesky;
    pub mod counter;
    pub mod dijkstra;
    pub mod edit_distance;
    pub mod euclid;
    pub mod fibonacci;
    pub mod fourier;
    pub mod growing_array;
    pub mod hanoi;
    pub mod hash_table;
    pub mod heap;
    pub mod kmp;
    pub mod lu;
    pub mod power;
    pub mod queue;
    pub mod reverse;
    pub mod search_tree;
    pub mod sorts;
    pub mod triangular;
    pub mod union_find;
}

use course::*;
use nalgebra::{DMatrix, DVector};
use num_complex::Complex;
use opcount::analysis::Random;
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, VecDeque};

/// A seeded generator and a size, many times.
fn cases() -> impl Iterator<Item = (Random, usize)> {
    (0..60).map(|seed| (Random::new(seed), seed as usize % 12))
}

fn reals(random: &mut Random, n: usize) -> Vec<f64> {
    (0..n).map(|_| random.below(200) as f64 / 100.0 - 1.0).collect()
}

fn matrix(rows: &[Vec<f64>]) -> DMatrix<f64> {
    DMatrix::from_fn(rows.len(), rows.len(), |i, j| rows[i][j])
}

#[test]
fn both_reversals_agree_with_that_of_a_slice() {
    for (mut random, n) in cases() {
        let mut letters = Vec::from_iter((0..n).map(|_| ['a', 'é', ' ', '字'][random.below(4)]));
        let text = String::from_iter(&letters);
        letters.reverse();
        let expected = String::from_iter(letters);
        assert_eq!([reverse::by_pushing(&text), reverse::by_prepending(&text)], [&*expected; 2]);
    }
}

#[test]
fn the_sorts_agree_with_the_standard_one() {
    for (mut random, n) in cases() {
        let keys = Vec::from_iter((0..3 * n).map(|_| random.below(20) as i32));
        let [mut sorted, mut bubbled, mut inserted] = [(); 3].map(|()| keys.clone());
        sorted.sort();
        bubble_sort::bubble_sort(&mut bubbled);
        sorts::insertion(&mut inserted);
        assert_eq!([&bubbled, &inserted, &sorts::merge_sort(&keys)], [&sorted; 3]);
    }
}

#[test]
fn the_functions_of_numbers_agree_with_closed_forms() {
    for n in 0..25 {
        let binet = (((1.0 + 5f64.sqrt()) / 2.0).powi(n as i32) / 5f64.sqrt()).round() as u64;
        assert_eq!([fibonacci::naive(n), fibonacci::by_loop(n), euclid::fibonacci(n)], [binet; 3]);
        assert_eq!(power::power(3.0, n), 3u64.pow(n) as f64);
        assert_eq!(growing_array::push_all(n.into()).items, Vec::from_iter(0..i64::from(n)));
    }
    for (mut random, _) in cases() {
        let [a, b] = [(); 2].map(|()| 1 + random.below(500) as u64);
        assert_eq!(Some(euclid::gcd(a, b)), (1..=a).rfind(|&d| a % d + b % d == 0));
    }
}

#[test]
fn hanois_moves_are_legal_and_move_the_tower() {
    for n in 0..8 {
        let mut pegs = [Vec::from_iter((0..n).rev()), Vec::new(), Vec::new()];
        for (from, to) in hanoi::hanoi(n) {
            let [from, to] = [from, to].map(|peg| peg as usize - 'A' as usize);
            let disc = pegs[from].pop().unwrap();
            assert!(pegs[to].last().is_none_or(|&below| below > disc));
            pegs[to].push(disc);
        }
        assert_eq!(pegs[2].len(), n as usize);
    }
}

#[test]
fn edit_distance_agrees_with_its_definition() {
    fn defined(a: &str, b: &str) -> usize {
        if a.is_empty() || b.is_empty() {
            return a.len() + b.len();
        }
        let replace = defined(&a[1..], &b[1..]) + usize::from(a[..1] != b[..1]);
        replace.min(1 + defined(&a[1..], b)).min(1 + defined(a, &b[1..]))
    }
    for (mut random, n) in cases() {
        let [a, b] = [n / 2, n % 7]
            .map(|length| String::from_iter((0..length).map(|_| ['a', 'b', 'c'][random.below(3)])));
        assert_eq!(edit_distance::edit_distance(&a, &b), defined(&a, &b));
    }
}

#[test]
fn distances_in_a_grid_are_those_of_city_blocks() {
    for (mut random, n) in cases().filter(|(_, n)| *n > 0) {
        let start = random.below(n * n);
        let blocks =
            |to: usize| Some(((start / n).abs_diff(to / n) + (start % n).abs_diff(to % n)) as u32);
        assert_eq!(bfs::bfs(&bfs::grid(n), start), Vec::from_iter((0..n * n).map(blocks)));
    }
}

#[test]
fn factors_and_solutions_multiply_back() {
    for (mut random, n) in cases() {
        let root = DMatrix::from_vec(n, n, reals(&mut random, n * n));
        let a = &root * root.transpose() + DMatrix::identity(n, n);
        let mut rows = Vec::from_iter(a.row_iter().map(|row| Vec::from_iter(row.iter().copied())));

        let l = cholesky::cholesky(&rows);
        assert!((matrix(&l) * matrix(&l).transpose() - &a).norm() < 1e-9);
        let b = reals(&mut random, n);
        let x = DVector::from_vec(triangular::solve(&l, &b));
        assert!((matrix(&l) * x - DVector::from_vec(b)).norm() < 1e-9);
        lu::lu(&mut rows);
        let mut lower = matrix(&rows).lower_triangle();
        lower.fill_diagonal(1.0);
        assert!((lower * matrix(&rows).upper_triangle() - a).norm() < 1e-9);
    }
}

#[test]
fn both_transforms_agree_with_rustfft() {
    for (mut random, k) in cases() {
        let x = reals(&mut random, 1 << (k % 7));
        let mut expected = Vec::from_iter(x.iter().map(Complex::from));
        rustfft::FftPlanner::new().plan_fft_forward(x.len()).process(&mut expected);
        for spectrum in [fourier::dft(&x), fourier::fft(&x)] {
            assert_eq!(spectrum.len(), x.len());
            let errors =
                spectrum.iter().zip(&expected).map(|(&(re, im), z)| Complex::new(re, im) - z);
            assert!(errors.into_iter().all(|error| error.norm() < 1e-9));
        }
    }
}

#[test]
fn the_tree_and_the_table_hold_what_a_set_does() {
    for (mut random, n) in cases() {
        let keys = Vec::from_iter((0..2 * n).map(|_| random.below(30) as u64));
        let (mut tree, table) = (search_tree::Tree::empty(), hash_table::fill(&keys, n + 1));
        keys.iter().for_each(|&key| tree.insert(key));
        let set = BTreeSet::from_iter(keys);
        assert!(
            (0..30)
                .all(|key| [tree.contains(&key), table.contains(key)] == [set.contains(&key); 2])
        );
    }
}

#[test]
fn the_heap_the_queue_and_the_counter_agree_with_the_standard_ones() {
    for (mut random, n) in cases() {
        let (mut heap, mut queue, mut counter) =
            (heap::Heap::default(), queue::Queue::default(), counter::Counter::default());
        let (mut their_heap, mut their_queue) = (BinaryHeap::new(), VecDeque::new());
        for count in 1..10 * n {
            if random.below(3) == 0 {
                assert_eq!(heap.pop(), their_heap.pop().map(|Reverse(key)| key));
                assert_eq!(queue.dequeue(), their_queue.pop_front());
            } else {
                let key = random.between(-9, 9);
                heap.push(key);
                queue.enqueue(key);
                their_heap.push(Reverse(key));
                their_queue.push_back(key);
            }
            counter.increment();
            assert_eq!(
                counter.bits.iter().rfold(0, |value, &bit| 2 * value + usize::from(bit)),
                count
            );
        }
    }
}

#[test]
fn paths_and_sets_agree_with_floyd_and_warshall() {
    for (mut random, n) in cases().filter(|(_, n)| *n > 0) {
        let (mut graph, mut sets) = (vec![Vec::new(); n], union_find::UnionFind::new(n));
        let mut best =
            Vec::from_iter((0..n).map(|i| Vec::from_iter((0..n).map(|j| (i == j).then_some(0)))));
        let shorter = |a: Option<u64>, b: Option<u64>| a.into_iter().chain(b).min();
        for _ in 0..n {
            let (a, b, length) = (random.below(n), random.below(n), random.below(9) as u64);
            sets.union(a, b);
            for (from, to) in [(a, b), (b, a)] {
                graph[from].push((to, length));
                best[from][to] = shorter(best[from][to], Some(length));
            }
        }
        for (k, i, j) in (0..n * n * n).map(|at| (at / n / n, at / n % n, at % n)) {
            best[i][j] = shorter(best[i][j], best[i][k].zip(best[k][j]).map(|(a, b)| a + b));
        }
        for from in 0..n {
            assert_eq!(dijkstra::dijkstra(&graph, from), best[from]);
            assert!(
                (0..n).all(|to| (sets.find(from) == sets.find(to)) == best[from][to].is_some())
            );
        }
    }
}

#[test]
fn a_pattern_is_found_wherever_it_starts() {
    for (mut random, n) in cases() {
        let [text, pattern] = [4 * n, n % 5]
            .map(|length| String::from_iter((0..length).map(|_| ['a', 'b'][random.below(2)])));
        let starts = (0..=text.len()).filter(|&at| text[at..].starts_with(&pattern));
        assert_eq!(kmp::find_all(&text, &pattern), Vec::from_iter(starts));
    }
}
