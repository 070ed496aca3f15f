//! Calls into the standard library under `#[counted]`.
#![allow(clippy::ptr_arg, clippy::iter_cloned_collect)]

use crate::{counts_of, elements};
use opcount_counters::{Counted, Counts, assert_counts, counted};
use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashMap, HashSet, VecDeque};
use std::rc::Rc;

fn unseen(counts: &Counts) -> Vec<(&str, u64)> {
    counts.unseen().collect()
}

/// Runs an annotated body on a shuffle of 0..10.
macro_rules! on_ten {
    (|$a:ident| $body:expr) => {{
        #[counted]
        #[allow(unused_mut)]
        fn run(mut $a: Vec<i32>) -> impl Sized {
            $body
        }
        let list = vec![3, 7, 0, 9, 5, 1, 8, 2, 6, 4];
        counts_of(|| run(list))
    }};
}

#[test]
fn folds_count_as_their_loops() {
    assert_counts!(on_ten!(|a| a.iter().product::<i32>()), mul == 10, array_reads == 10);
    assert_counts!(on_ten!(|a| *a.iter().max().unwrap()), cmp == 9, array_reads == 10);
    assert_counts!(on_ten!(|a| a.iter().min().copied()), cmp == 9, array_reads == 10);
    assert_counts!(on_ten!(|a| a[..0].iter().min().copied()), cmp == 0, array_reads == 0);
    assert_counts!(on_ten!(|a| a.into_iter().max_by_key(|x| x % 3)), cmp == 9, rem == 10);
    assert_counts!(
        on_ten!(|a| a.iter().zip(0..).max_by_key(|&(x, _)| x).map(|p| p.1)),
        array_reads == 10
    );
    assert_counts!(on_ten!(|a| (0..u64::MAX).max().map(|_| a)), cmp == 0);
}

#[test]
fn a_search_counts_the_elements_that_it_tries() {
    assert_counts!(on_ten!(|a| a.contains(&9)), cmp == 4, array_reads == 4);
    assert_counts!(on_ten!(|a| VecDeque::from(a).contains(&0)), cmp == 3, array_reads == 3);
    assert_counts!(on_ten!(|a| a.contains(&a[1])), cmp == 2, array_reads == 3);
}

#[test]
fn a_change_counts_the_elements_that_it_moves() {
    assert_counts!(on_ten!(|a| a.insert(a.len() - 3, 1)), array_reads == 3, array_writes == 4);
    assert_counts!(on_ten!(|a| a.remove(2)), array_reads == 8, array_writes == 7);
    assert_counts!(on_ten!(|a| a.swap_remove(2)), array_reads == 2, array_writes == 1);
    assert_counts!(on_ten!(|a| a[2..=8].reverse()), array_reads == 6, array_writes == 6);
    assert_counts!(on_ten!(|a| a.copy_within(7.., 0)), array_reads == 3, array_writes == 3);
    assert_counts!(on_ten!(|a| VecDeque::from(a).remove(1)), array_reads == 2, array_writes == 1);
    assert_counts!(on_ten!(|a| a.split_off(10).pop()), array_reads == 0);
    assert_counts!(
        on_ten!(|a| std::mem::replace(&mut a[0], 1)),
        array_reads == 1,
        array_writes == 1
    );
}

#[test]
fn sorts_make_the_comparisons_that_the_wrapper_sees() {
    #[counted]
    fn run<T: Ord + Clone>(a: &[T], way: usize) {
        let mut a = a.to_vec();
        match way {
            0 => a.sort(),
            1 => a[1..].sort_unstable(),
            2 => a.sort_by(|x, y| y.cmp(x)),
            3 => a.sort_unstable_by(T::cmp),
            4 => a.as_mut_slice().sort_by_key(|x| x.clone()),
            _ => a.sort_unstable_by_key(T::clone),
        }
        let _ = (a.binary_search(&a[7]), a.binary_search_by(|x| x.cmp(&a[9])));
        let _ = (a.binary_search_by_key(&a[3], T::clone), a.partition_point(|x| *x < a[5]));
    }
    let keys = Vec::from_iter((0..500).map(|k| k * 7919 % 257));
    for way in 0..6 {
        let wrapped = counts_of(|| run(Counted::wrap_slice(&keys), way));
        assert!(wrapped.cmp > 3000);
        assert_eq!(counts_of(|| run(&keys, way)).cmp, wrapped.cmp, "way {way}");
    }
    assert_eq!(unseen(&on_ten!(|a| a.sort())), [("Vec::sort (its moves)", 1)]);
}

#[test]
fn strings_count_their_characters() {
    #[counted]
    fn is_palindrome(text: &str) -> bool {
        text.chars().eq(text.chars().rev())
    }
    assert_counts!(counts_of(|| is_palindrome("level")), cmp == 5, array_reads == 10);

    #[counted]
    fn build(text: &str) -> (String, bool, usize) {
        let mut copy = text.to_string();
        copy.push_str(text);
        copy.push('!');
        let reversed: String = copy.chars().rev().collect();
        (reversed, text.contains('ä'), text.bytes().filter(|&b| b == b'a').count())
    }
    assert_counts!(
        counts_of(|| build("bär")),
        array_writes == 14,
        array_reads == 13 + 2 + 4,
        cmp == 6
    );
}

#[test]
fn a_row_is_found_behind_pointers_and_subscripts() {
    #[counted]
    fn run(shared: &Rc<RefCell<Vec<i32>>>, rows: &mut Vec<Vec<i32>>, next: &mut usize) {
        let mut bump = || std::mem::replace(next, *next + 1);
        shared.borrow_mut().reverse();
        shared.borrow_mut().push(1);
        let _same = shared.clone();
        rows[bump()].reverse();
        let _copy = rows.clone();
    }
    let (shared, mut next) = (Rc::new(RefCell::new(vec![0; 4])), 0);
    let found = elements(|| run(&shared, &mut vec![vec![0; 6], vec![0; 2]], &mut next));
    assert_eq!((found, next), ([4 + 6 + 8, 4 + 1 + 6 + 8], 1));
}

#[test]
fn a_method_of_the_same_name_is_not_taken_for_the_slices() {
    #[derive(Clone, Copy)]
    struct Own(i32);
    #[allow(clippy::wrong_self_convention)]
    impl Own {
        fn reverse(self) -> Self {
            Self(-self.0)
        }
        fn sort(&self) -> i32 {
            1
        }
        fn sum(&self) -> i32 {
            2
        }
        fn contains(&mut self, text: &str) -> usize {
            text.len()
        }
        fn insert(&self, key: &str, _: u8) -> usize {
            key.len()
        }
    }
    #[counted]
    fn run(own: Own, order: Ordering) -> (i32, i32, i32, usize, usize, Ordering) {
        let (mut other, shared) = (own.reverse(), || (own.sort(), own.sum()));
        (other.0, own.sort(), shared().1, other.contains("ab"), own.insert("a", 0), order.reverse())
    }
    let counts =
        counts_of(|| assert_eq!(run(Own(3), Ordering::Less), (-3, 1, 2, 2, 1, Ordering::Greater)));
    assert_counts!(counts, array_reads == 0, array_writes == 0, add == 0, cmp == 0);
    assert_eq!(unseen(&counts), []);
}

#[test]
fn what_cannot_be_seen_inside_is_tallied_by_name() {
    let counts = on_ten!(|a| {
        let (mut heap, mut map) = (BinaryHeap::new(), HashMap::new());
        for &x in &a {
            heap.push(x);
            *map.entry(x % 2).or_insert(0) += 1;
        }
        a.dedup();
        <[i32]>::reverse(&mut a);
        (heap.pop(), map[&0], a.into_iter().collect::<HashSet<_>>(), "a b".contains("b"))
    });
    let expected = [
        ("BinaryHeap::pop", 1),
        ("BinaryHeap::push", 10),
        ("HashMap::entry", 10),
        ("HashMap::index", 1),
        ("HashSet::from_iter", 1),
        ("Vec::dedup", 1),
        ("reverse", 1),
        ("str::contains", 1),
    ];
    assert_eq!(unseen(&counts), expected);
    assert!(counts.to_string().contains("not seen inside: BinaryHeap::push (10)"));
    assert_eq!(counts.events().count(), 0);
}

#[test]
fn reads_that_an_adaptor_hides_are_named_and_not_guessed() {
    let counts = on_ten!(|a| {
        let small = a.into_iter().filter(|x| *x < 5);
        small.sum::<i32>()
    });
    assert_eq!((unseen(&counts), counts.add), (vec![("Iterator::sum", 1)], 5));
}

#[test]
fn a_type_that_derefs_to_a_row_is_named_unless_the_method_is_its_own() {
    struct Stack(Vec<i32>);
    impl std::ops::Deref for Stack {
        type Target = Vec<i32>;
        fn deref(&self) -> &Vec<i32> {
            &self.0
        }
    }
    impl std::ops::DerefMut for Stack {
        fn deref_mut(&mut self) -> &mut Vec<i32> {
            &mut self.0
        }
    }
    #[counted]
    impl Stack {
        fn push(&mut self, x: i32) {
            self.0.push(x);
        }
    }
    #[counted]
    fn run(stack: &mut Stack) -> bool {
        stack.push(1);
        stack.reverse();
        stack.contains(&1)
    }
    let counts = counts_of(|| run(&mut Stack(vec![])));
    assert_eq!(unseen(&counts), [("Stack::contains", 1), ("Stack::reverse", 1)]);
    assert_eq!(counts.array_writes, Some(1));
}

#[test]
fn watching_an_iterator_changes_no_allocation() {
    twice! {
        pub fn run(a: Vec<u64>) -> Vec<u64> {
            let mut b: Vec<u64> = a.into_iter().map(|x| x + 1).collect();
            b.extend(0..100);
            b[..2].iter().copied().collect()
        }
    }
    let heap = |run: fn(Vec<u64>) -> Vec<u64>| {
        let counts = counts_of(|| run(std::hint::black_box(vec![1; 50])));
        (counts.allocations, counts.allocated_bytes)
    };
    assert_eq!(heap(annotated::run), heap(plain::run));
}
