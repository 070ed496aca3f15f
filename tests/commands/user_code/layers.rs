//! The same cases through the library and through the command's runtime, which share one core.

use crate::Desk;
use opcount::{CountingAllocator, Counts, measure};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator::new();

/// A function's name, and its counts on a list.
type Case = (&'static str, fn(&mut Vec<i64>) -> Counts);

/// Compiles the functions with the attribute, and keeps their text for the command.
macro_rules! cases {
    ($(fn $name:ident($a:ident) -> $Result:ty $body:block)*) => {
        #[opcount::counted]
        #[allow(clippy::all, reason = "each spelling is a case")]
        mod annotated {
            $(pub fn $name($a: &mut Vec<i64>) -> $Result $body)*
        }
        const SOURCE: &str = stringify!($(fn $name($a: &mut Vec<i64>) -> $Result $body)*);
        const CASES: &[Case] = &[$((stringify!($name), |a| measure(|| annotated::$name(a)).1)),*];
    };
}

cases! {
    fn operators(a) -> f64 {
        let mut s = 0.5;
        for i in 1..a.len() {
            s = (s * 0.5 + (a[i] - a[i - 1] % 3) as f64).sqrt().mul_add(2.0, -s);
        }
        f64::max(s, 1.0)
    }
    fn branches(a) -> usize {
        let (mut low, mut high) = (0, a.len());
        while low < high {
            let middle = (low + high) / 2;
            match a[middle].cmp(&7) {
                std::cmp::Ordering::Less => low = middle + 1,
                _ => high = middle,
            }
        }
        low
    }
    fn recursion(a) -> i64 {
        fn total(part: &[i64]) -> i64 {
            if part.len() == 1 { part[0] } else { total(&part[..1]) + total(&part[1..]) }
        }
        total(a)
    }
    fn iterators(a) -> i64 {
        let dot: i64 = a.iter().zip(a.iter().rev()).map(|(x, y)| x * y).sum();
        dot + a.iter().copied().filter(|x| x & 1 == 0).max().unwrap_or(0)
    }
    fn edits(a) -> bool {
        a.reverse();
        a.swap(0, 3);
        a.rotate_left(2);
        a.sort_unstable();
        a.insert(0, 0);
        a.contains(&5) && a.binary_search(&9).is_ok()
    }
    fn heap(a) -> Vec<Vec<i64>> {
        let mut rows = vec![a.clone(); 3];
        rows[1].extend_from_slice(a);
        rows
    }
    fn unseen_and_other_types(a) -> bool {
        let mut seen = std::collections::BTreeSet::new();
        for x in a.iter() {
            seen.insert((*x, 0) < (4, 1));
        }
        seen.len() == 2
    }
}

#[test]
fn both_layers_give_the_same_counts() {
    let json = Desk::new().write("f.rs", SOURCE).json("table f.rs --case sorted --sizes 12", 0);
    let rows = json["rows"].as_array().unwrap();
    assert_eq!(rows.len(), CASES.len());
    for (row, (name, run)) in rows.iter().zip(CASES) {
        let counts = run(&mut Vec::from_iter(1..=12));
        for (metric, count) in counts.iter().filter(|(metric, _)| *metric != "space") {
            assert_eq!(row["counts"][metric].as_u64(), count, "{metric} of {name}");
        }
        for (call, times) in counts.unseen() {
            assert!(json["notes"].to_string().contains(&format!("{call}, {times} ")), "{call}");
        }
    }
}
