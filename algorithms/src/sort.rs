//! The sorts of a first course. Each sorts in place, into rising order.
//!
//! ```
//! # use opcount_algorithms as algorithms;
//! let mut keys = [3, 1, 2];
//! algorithms::sort::merge_sort(&mut keys);
//! assert_eq!(keys, [1, 2, 3]);
//! ```

use opcount_counters::counted;

/// Sinks each element into the sorted part: from n - 1 to n(n - 1)/2 comparisons.
#[counted(unless_plain = T, lines)]
pub fn insertion_sort<T: Ord + Clone>(a: &mut [T]) {
    for i in 1..a.len() {
        let key = a[i].clone();
        let mut j = i;
        while j > 0 && a[j - 1] > key {
            a[j] = a[j - 1].clone();
            j -= 1;
        }
        a[j] = key;
    }
}

/// Swaps the least remaining element into place: always n(n - 1)/2 comparisons.
#[counted(unless_plain = T, lines)]
pub fn selection_sort<T: Ord>(a: &mut [T]) {
    for i in 0..a.len().saturating_sub(1) {
        let mut least = i;
        for j in i + 1..a.len() {
            if a[j] < a[least] {
                least = j;
            }
        }
        a.swap(i, least);
    }
}

/// Sorts the halves and merges them: at n = 2^k, from nk/2 to nk - n + 1 comparisons.
#[counted(unless_plain = T, lines)]
pub fn merge_sort<T: Ord + Clone>(a: &mut [T]) {
    if a.len() < 2 {
        return;
    }
    let middle = a.len() / 2;
    merge_sort(&mut a[..middle]);
    merge_sort(&mut a[middle..]);

    let mut left = Vec::with_capacity(middle);
    for x in &a[..middle] {
        left.push(T::clone(x));
    }
    let (mut i, mut j) = (0, middle);
    while i < middle {
        if j < a.len() && a[j] < left[i] {
            a[i + j - middle] = a[j].clone();
            j += 1;
        } else {
            a[i + j - middle] = left[i].clone();
            i += 1;
        }
    }
}

/// Partitions about the last element, and sorts both sides: n(n - 1)/2 comparisons on sorted input,
/// where it also recurses n deep.
#[counted(unless_plain = T, lines)]
pub fn quicksort_recursive<T: Ord + Clone>(a: &mut [T]) {
    if a.len() > 1 {
        let middle = partition(a);
        quicksort_recursive(&mut a[..middle]);
        quicksort_recursive(&mut a[middle + 1..]);
    }
}

/// The same comparisons and swaps, in a stack of at most log2(n) frames.
#[counted(unless_plain = T, lines)]
pub fn quicksort<T: Ord + Clone>(mut a: &mut [T]) {
    while a.len() > 1 {
        let middle = partition(a);
        let (left, rest) = a.split_at_mut(middle);
        let right = &mut rest[1..];
        let (shorter, longer) =
            if left.len() < right.len() { (left, right) } else { (right, left) };
        quicksort(shorter);
        a = longer;
    }
}

/// Lomuto's partition, which gives the pivot's place.
#[counted(unless_plain = T, inline, lines)]
fn partition<T: Ord + Clone>(a: &mut [T]) -> usize {
    let pivot = a[a.len() - 1].clone();
    let mut low = 0;
    for j in 0..a.len() - 1 {
        if a[j] < pivot {
            a.swap(low, j);
            low += 1;
        }
    }
    a.swap(low, a.len() - 1);
    low
}

/// Builds a heap and takes its top n times: at most about 2n log2(n) comparisons.
#[counted(unless_plain = T, lines)]
pub fn heapsort<T: Ord>(a: &mut [T]) {
    for root in (0..a.len() / 2).rev() {
        sift_down(a, root);
    }
    for end in (1..a.len()).rev() {
        a.swap(0, end);
        sift_down(&mut a[..end], 0);
    }
}

#[counted(unless_plain = T, lines)]
fn sift_down<T: Ord>(heap: &mut [T], mut root: usize) {
    while 2 * root + 1 < heap.len() {
        let mut child = 2 * root + 1;
        if child + 1 < heap.len() && heap[child] < heap[child + 1] {
            child += 1;
        }
        if heap[root] >= heap[child] {
            return;
        }
        heap.swap(root, child);
        root = child;
    }
}

/// The standard library's stable sort. Nobody can annotate it, so its reads and writes are absent.
pub fn std_sort<T: Ord>(a: &mut [T]) {
    a.sort();
}
