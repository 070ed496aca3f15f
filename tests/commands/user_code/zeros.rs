//! A count of 0 must never stand for work that was not seen.

use crate::Desk;

const BUBBLE: &str = "{ for i in 0..a.len() { for j in 1..a.len() - i { if a[j - 1] > a[j] { a.swap(j - 1, j) } } } }";

#[test]
fn comparing_two_keys_of_any_type_is_one_comparison() {
    let desk = Desk::new();
    let own_order = "#[derive(PartialEq)] pub struct Card(usize, i64);
        impl PartialOrd for Card {
            fn partial_cmp(&self, to: &Self) -> Option<std::cmp::Ordering> { self.1.partial_cmp(&to.1) }
        }";
    for (ty, args) in [
        ("String", "_"),
        ("&str", "_"),
        ("(u8, [usize; 2])", "(0..n).map(|i| (1, [i; 2])).collect()"),
        ("Card", "(0..n).map(|i| Card(i, 7)).collect()"),
    ] {
        desk.write("a.rs", &format!("{own_order} pub fn sort(a: &mut [{ty}]) {BUBBLE}"));
        assert_eq!(desk.column(&format!("a.rs::sort --args '{args}' --sizes 10"), "cmp"), [45]);
    }
}

#[test]
fn an_upper_bound_on_a_zero_is_undecided_where_something_may_hide_the_count() {
    let desk = Desk::new();
    desk.write(
        "a.rs",
        "pub fn heap(a: &[i64]) -> Vec<i64> { std::collections::BinaryHeap::from(a.to_vec()).into_sorted_vec() }
        pub fn pairs(a: &[i64]) -> usize { (1..a.len()).filter(|&i| (a[i - 1], i) < (a[i], i)).count() }
        pub fn front(mut a: Vec<i64>) { while !a.is_empty() { a.drain(..1); } }",
    );
    for (claim, verdict) in [
        ("heap cmp 'O(1)'", "undecided"),
        ("heap cmp '<= 3'", "undecided"),
        ("heap cmp '>= 0'", "holds"),
        ("heap mul '<= 3'", "holds"),
        ("pairs cmp '<= 3'", "undecided"),
        ("front cmp '0'", "holds"),
        ("front swaps '0'", "undecided"),
    ] {
        let json = desk.json(&format!("check a.rs::{claim}"), i32::from(verdict != "holds"));
        assert_eq!(json["checks"][0]["verdict"], verdict, "{claim}");
    }
    desk.says("check a.rs::pairs cmp 'O(1)'", 1, &["compared under other_ops; --data-type T"]);
}
