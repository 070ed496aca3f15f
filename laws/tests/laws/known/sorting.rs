//! Sorts, selections, searches, trees and tables, as they really run.

use super::{Known, counts, on_keys};
use crate::Random;

fn insertion(a: &mut [usize], gap: usize) -> u64 {
    let mut cmp = 0;
    for mut i in gap..a.len() {
        while i >= gap {
            cmp += 1;
            if a[i - gap] <= a[i] {
                break;
            }
            a.swap(i - gap, i);
            i -= gap;
        }
    }
    cmp
}

/// The comparisons of a binary search, and where it ends.
fn bisect(a: &[usize], key: usize) -> (u64, usize) {
    let mut cmp = 0;
    let (mut low, mut high) = (0, a.len());
    while low < high {
        let middle = (low + high) / 2;
        cmp += 1;
        if a[middle] < key { low = middle + 1 } else { high = middle }
    }
    (cmp, low)
}

fn binary_insertion(a: &mut [usize]) -> u64 {
    let n = a.len();
    let place = |i: usize| {
        let (cmp, at) = bisect(&a[..i], a[i]);
        a[at..=i].rotate_right(1);
        cmp
    };
    (1..n).map(place).sum()
}

fn merge(a: &mut [usize], middle: usize) -> u64 {
    let (mut i, mut j) = (0, middle);
    while i < middle && j < a.len() {
        if a[i] <= a[j] { i += 1 } else { j += 1 }
    }
    a.sort();
    (i + j - middle) as u64
}

fn merge_sort(a: &mut [usize], cutoff: usize) -> u64 {
    if a.len() <= cutoff {
        return insertion(a, 1);
    }
    let middle = a.len() / 2;
    merge_sort(&mut a[..middle], cutoff) + merge_sort(&mut a[middle..], cutoff) + merge(a, middle)
}

fn bottom_up(a: &mut [usize]) -> u64 {
    let widths = (0..a.len().next_power_of_two().ilog2()).map(|k| 1 << k);
    let pass = |width: usize| -> u64 {
        a.chunks_mut(2 * width).map(|run| merge(run, width.min(run.len()))).sum()
    };
    widths.map(pass).sum()
}

/// Partitions about the key at `pivot`, and gives where that key ends.
fn partition(a: &mut [usize], pivot: usize) -> usize {
    let (last, mut low) = (a.len() - 1, 0);
    a.swap(pivot, last);
    for i in 0..last {
        if a[i] < a[last] {
            a.swap(i, low);
            low += 1;
        }
    }
    a.swap(low, last);
    low
}

/// The comparisons, the swaps, the calls and the depth.
fn quicksort(a: &mut [usize], pivot: fn(&[usize]) -> usize) -> [u64; 4] {
    if a.len() < 2 {
        return [0, 0, 1, 1];
    }
    let (n, at) = (a.len() as u64, partition(a, pivot(a)));
    let [x, y] = [quicksort(&mut a[..at], pivot), quicksort(&mut a[at + 1..], pivot)];
    [x[0] + y[0] + n - 1, x[1] + y[1] + at as u64 + 1, x[2] + y[2] + 1, x[3].max(y[3]) + 1]
}

fn median_of_three(a: &[usize]) -> usize {
    let mut three = [0, a.len() / 2, a.len() - 1];
    three.sort_by_key(|&at| a[at]);
    three[1]
}

fn quickselect(a: &mut [usize], rank: usize) -> u64 {
    let (n, at) = (a.len() as u64, partition(a, 0));
    n - 1
        + match rank.cmp(&at) {
            std::cmp::Ordering::Less => quickselect(&mut a[..at], rank),
            std::cmp::Ordering::Equal => 0,
            std::cmp::Ordering::Greater => quickselect(&mut a[at + 1..], rank - at - 1),
        }
}

/// Selects by the median of the medians of groups.
fn select(a: &mut [usize], rank: usize, cmp: &mut u64) -> usize {
    if a.len() <= 5 {
        *cmp += insertion(a, 1);
        return a[rank];
    }
    let mut medians = Vec::from_iter(a.chunks_mut(5).map(|five| select(five, five.len() / 2, cmp)));
    let middle = medians.len() / 2;
    let pivot = select(&mut medians, middle, cmp);
    *cmp += a.len() as u64 - 1;
    let at = partition(a, a.iter().position(|&key| key == pivot).unwrap());
    match rank.cmp(&at) {
        std::cmp::Ordering::Less => select(&mut a[..at], rank, cmp),
        std::cmp::Ordering::Equal => pivot,
        std::cmp::Ordering::Greater => select(&mut a[at + 1..], rank - at - 1, cmp),
    }
}

/// Adds the comparisons and the swaps to `total`.
fn sink(a: &mut [usize], mut i: usize, total: &mut [u64; 2]) {
    while 2 * i + 1 < a.len() {
        let has_right = 2 * i + 2 < a.len();
        let child = 2 * i + 1 + usize::from(has_right && a[2 * i + 1] < a[2 * i + 2]);
        total[0] += 1 + u64::from(has_right);
        if a[i] >= a[child] {
            return;
        }
        a.swap(i, child);
        (i, total[1]) = (child, total[1] + 1);
    }
}

fn heapify(a: &mut [usize]) -> [u64; 2] {
    let mut total = [0; 2];
    (0..a.len() / 2).rev().for_each(|i| sink(a, i, &mut total));
    total
}

fn heapsort(a: &mut [usize]) -> [u64; 2] {
    let mut total = heapify(a);
    for end in (1..a.len()).rev() {
        a.swap(0, end);
        sink(&mut a[..end], 0, &mut total);
    }
    total
}

fn heap_by_pushes(a: &mut [usize]) -> u64 {
    let mut cmp = 0;
    for mut i in 1..a.len() {
        while i > 0 {
            cmp += 1;
            if a[(i - 1) / 2] >= a[i] {
                break;
            }
            a.swap(i, (i - 1) / 2);
            i = (i - 1) / 2;
        }
    }
    cmp
}

fn shell(a: &mut [usize], is_gap: impl Fn(usize) -> bool) -> u64 {
    (1..a.len()).rev().filter(|&gap| is_gap(gap)).map(|gap| insertion(a, gap)).sum()
}

fn is_smooth(mut gap: usize) -> bool {
    for factor in [2, 3] {
        while gap.is_multiple_of(factor) {
            gap /= factor;
        }
    }
    gap == 1
}

/// The comparisons, and the number of piles.
fn patience(a: &[usize]) -> [u64; 2] {
    let (mut tops, mut cmp) = (Vec::new(), 0);
    for &key in a {
        let (more, at) = bisect(&tops, key);
        cmp += more;
        if at == tops.len() { tops.push(key) } else { tops[at] = key }
    }
    [cmp, tops.len() as u64]
}

fn records(a: &[usize]) -> u64 {
    let mut least = usize::MAX;
    let is_record = |&&key: &&usize| {
        least = least.min(key);
        least == key
    };
    a.iter().filter(is_record).count() as u64
}

/// The probes of filling a table of `slots` with n keys.
fn probing(n: usize, slots: usize, random: &mut Random) -> u64 {
    let mut is_full = vec![false; slots];
    let insert = |_| {
        let home = random.below(slots);
        let steps = (0..slots).find(|step| !is_full[(home + step) % slots]).unwrap();
        is_full[(home + steps) % slots] = true;
        steps as u64 + 1
    };
    (0..n).map(insert).sum()
}

/// The draws from n values until `is_done` with those that were new and all that were drawn.
fn draws(n: usize, random: &mut Random, is_done: impl Fn(usize, usize) -> bool) -> u64 {
    let (mut seen, mut new) = (vec![false; n], 0);
    let ends = |&drawn: &usize| {
        new += usize::from(!std::mem::replace(&mut seen[random.below(n)], true));
        is_done(new, drawn)
    };
    (1..).find(ends).unwrap() as u64
}

fn rising(n: u64) -> Vec<usize> {
    (0..n as usize).collect()
}

fn falling(n: u64) -> Vec<usize> {
    (0..n as usize).rev().collect()
}

/// The comparators of Batcher's merge exchange.
fn merge_exchange(n: u64) -> u64 {
    let top = n.next_power_of_two() / 2;
    let halves =
        |from: u64| std::iter::successors(Some(from), |p| Some(p / 2)).take_while(|&p| p > 0);
    let round = |p: u64| -> u64 {
        let later = halves(top).take_while(|&q| q > p).map(|q| (q - p, p));
        let pass =
            |(d, r): (u64, u64)| (0..n.saturating_sub(d)).filter(|i| i & p == r).count() as u64;
        std::iter::once((p, 0)).chain(later).map(pass).sum()
    };
    halves(top).map(round).sum()
}

pub fn all() -> Vec<Known> {
    vec![
        on_keys("insertion sort", "n^2", 1, |a, _| insertion(a, 1)),
        on_keys("insertion sort, mean", "n^2", 4, |a, _| insertion(a, 1)),
        on_keys("insertion sort, in blocks of 8", "n", 1, |a, _| {
            a.chunks_mut(8).map(|block| insertion(block, 1)).sum()
        }),
        on_keys("insertion sort, in blocks of sqrt n", "n^1.5", 1, |a, _| {
            let side = a.len().isqrt();
            a.chunks_mut(side).map(|block| insertion(block, 1)).sum()
        }),
        on_keys("binary insertion", "n lg n", 1, |a, _| binary_insertion(a)),
        on_keys("selection sort, new minima", "n lg n", 1, |a, _| {
            let n = a.len();
            let pass = |i: usize| {
                let (found, least) = (records(&a[i..]), (i..n).min_by_key(|&j| a[j]).unwrap());
                a.swap(i, least);
                found
            };
            (0..n).map(pass).sum()
        }),
        on_keys("merge sort", "n lg n", 1, |a, _| merge_sort(a, 1)),
        on_keys("merge sort, cutoff 7", "n lg n", 3, |a, _| merge_sort(a, 7)),
        on_keys("bottom-up merge sort", "n lg n", 1, |a, _| bottom_up(a)),
        counts("bottom-up merge sort, sorted", "n lg n", |n| bottom_up(&mut rising(n))),
        counts("merge sort, reversed", "n lg n", |n| merge_sort(&mut falling(n), 1)),
        counts("merge sort, sorted", "n lg n", |n| merge_sort(&mut rising(n), 1)),
        on_keys("one merge", "n", 1, |a, _| {
            let middle = a.len() / 2;
            a[..middle].sort();
            a[middle..].sort();
            merge(a, middle)
        }),
        on_keys("quicksort", "n lg n", 1, |a, _| quicksort(a, |_| 0)[0]),
        on_keys("quicksort, mean", "n lg n", 20, |a, _| quicksort(a, |_| 0)[0]),
        on_keys("quicksort, swaps", "n lg n", 10, |a, _| quicksort(a, |_| 0)[1]),
        on_keys("quicksort, calls", "n", 1, |a, _| quicksort(a, |_| 0)[2]),
        on_keys("quicksort, depth", "lg n", 10, |a, _| quicksort(a, |_| 0)[3]),
        on_keys("median of three", "n lg n", 5, |a, _| quicksort(a, median_of_three)[0]),
        counts("middle pivot, sorted", "n lg n", |n| quicksort(&mut rising(n), |a| a.len() / 2)[0]),
        on_keys("quicksort, three values", "n^2", 1, |a, _| {
            a.iter_mut().for_each(|key| *key %= 3);
            quicksort(a, |_| 0)[0]
        }),
        on_keys("quickselect, median", "n", 20, |a, _| quickselect(a, a.len() / 2)),
        on_keys("quickselect, minimum", "n", 50, |a, _| quickselect(a, 0)),
        on_keys("median of medians", "n", 3, |a, _| {
            let mut cmp = 0;
            select(a, a.len() / 2, &mut cmp);
            cmp
        }),
        on_keys("heapify", "n", 1, |a, _| heapify(a)[0]),
        on_keys("heapify, swaps", "n", 5, |a, _| heapify(a)[1]),
        counts("heapify, sorted", "n", |n| heapify(&mut rising(n))[0]),
        counts("heapify, sorted, swaps", "n", |n| heapify(&mut rising(n))[1]),
        on_keys("heapsort", "n lg n", 1, |a, _| heapsort(a)[0]),
        counts("heapsort, sorted", "n lg n", |n| heapsort(&mut rising(n))[0]),
        counts("heapsort, reversed, swaps", "n lg n", |n| heapsort(&mut falling(n))[1]),
        on_keys("heap by pushes", "n", 5, |a, _| heap_by_pushes(a)),
        counts("heap by pushes, sorted", "n lg n", |n| heap_by_pushes(&mut rising(n))),
        on_keys("Pratt's gaps", "n lg^2 n", 1, |a, _| shell(a, is_smooth)),
        counts("Hibbard's gaps, sorted", "n lg n", |n| {
            shell(&mut rising(n), |gap| (gap + 1).is_power_of_two())
        }),
        on_keys("gaps of powers of two", "n^1.5", 5, |a, _| shell(a, usize::is_power_of_two)),
        counts("merge exchange", "n lg^2 n", merge_exchange),
        counts("merge insertion", "n lg n", |n| {
            (1..=n).map(|k| (0.75 * k as f64).log2().ceil() as u64).sum()
        }),
        counts("the bound on sorting", "n lg n", |n| {
            (1..=n).map(|k| (k as f64).log2()).sum::<f64>().ceil() as u64
        }),
        counts("decimal radix sort", "n lg n", |n| (2 * n + 10) * u64::from(n.ilog10() + 1)),
        on_keys("patience sort", "n lg n", 1, |a, _| patience(a)[0]),
        on_keys("patience sort, piles", "sqrt n", 10, |a, _| patience(a)[1]),
        on_keys("a pass, and then the piles", "n", 1, |a, _| a.len() as u64 + patience(a)[1]),
        on_keys("records", "lg n", 50, |a, _| records(a)),
        counts("binary search, every key", "n lg n", |n| {
            let keys = rising(n);
            keys.iter().map(|&key| bisect(&keys, key).0).sum()
        }),
        on_keys("binary search, mean", "lg n", 20, |a, _| bisect(&rising(a.len() as u64), a[0]).0),
        on_keys("linear search, mean", "n", 20, |a, _| a[0] as u64 + 1),
        counts("jump search", "sqrt n", |n| n / n.isqrt() + n.isqrt() - 1),
        counts("second largest", "n", |n| {
            (n + u64::from(n.next_power_of_two().ilog2())).max(2) - 2
        }),
        counts("the sqrt n least, by a heap", "n", |n| {
            2 * n + 2 * n.isqrt() * u64::from(n.ilog2())
        }),
        on_keys("probing, half full", "n", 3, |a, random| probing(a.len(), 2 * a.len(), random)),
        on_keys("probing, full", "n^1.5", 10, |a, random| probing(a.len(), a.len(), random)),
        on_keys("birthdays", "sqrt n", 50, |a, random| {
            draws(a.len(), random, |new, drawn| new < drawn)
        }),
        on_keys("coupons", "n lg n", 10, |a, random| {
            draws(a.len(), random, |new, _| new == a.len())
        }),
        on_keys("a search in a chained table", "1", 50, |a, random| {
            1 + (1..a.len()).filter(|_| random.below(a.len()) == 0).count() as u64
        }),
        on_keys("the first descent", "1", 30, |a, _| {
            a.windows(2).take_while(|two| two[0] < two[1]).count() as u64 + 1
        }),
    ]
}
