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
        ("(u8, [usize; 2])", "(0..n).map(|i| (1, [i; 2])).collect::<Vec<_>>()"),
        ("Card", "(0..n).map(|i| Card(i, 7)).collect::<Vec<_>>()"),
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

#[test]
fn an_upper_bound_holds_only_if_no_unseen_call_can_break_it() {
    let desk = Desk::new();
    desk.write(
        "a.rs",
        &format!(
            "macro_rules! bubble {{ ($a:ident) => {{ let a = $a; {BUBBLE} }} }}
            macro_rules! least {{ ($x:expr, $y:expr) => {{ if $x < $y {{ $x }} else {{ $y }} }} }}
            pub fn hidden(a: &mut [i32]) {{ if a.len() > 1 && a[0] > a[1] {{ a.swap(0, 1) }} bubble!(a); }}
            pub fn fair(a: &[i32]) -> usize {{ a.iter().filter(|&&x| x < 2 || least!(x, 3) < 2).count() }}"
        ),
    );
    let is_linux = cfg!(target_os = "linux");
    for (claim, verdict) in [
        ("hidden cmp '<= n lg n'", "undecided"),
        ("hidden cmp 'O(n log n)'", "undecided"),
        ("hidden cmp '<= 0'", "fails"),
        ("fair cmp 'O(n)'", if is_linux { "holds" } else { "undecided" }),
    ] {
        let json = desk.json(&format!("check a.rs::{claim}"), i32::from(verdict != "holds"));
        assert_eq!(json["checks"][0]["verdict"], verdict, "{claim}");
    }
}

/// The names of the unseen calls of a function at n = 8.
fn unseen(desk: &Desk, function: &str) -> Vec<String> {
    let json = desk.json(&format!("table a.rs::{function} --sizes 8"), 0);
    json["rows"][0]["unseen"].as_object().unwrap().keys().cloned().collect()
}

#[test]
fn arithmetic_is_counted_or_named() {
    let desk = Desk::new();
    desk.write("inner.rs", "fn twice(x: u64) -> u64 { 2 * x }").write(
        "a.rs",
        r#"macro_rules! define { ($($name:ident: $t:ty),*) => { $(fn $name(x: $t) -> $t { x * x })* } }
        macro_rules! with_body { ($name:ident($x:ident) $body:block) => { fn $name($x: u64) -> u64 $body } }
        macro_rules! as_is { ($($item:item)*) => { $($item)* } }
        macro_rules! nested { () => { include!("inner.rs"); } }
        define!(square: u64);
        with_body!(cube(x) { x * x * x });
        as_is! { fn halve(x: u64) -> u64 { x / 2 } const fn one() -> u64 { 1 } }
        nested!();
        fn best(a: &[u64], pick: impl Fn(u64, u64) -> u64) -> u64 { pick(a[0], a[1]) }
        pub fn by_macros(n: u64) -> u64 { halve(cube(square(n))) }
        pub fn included(n: u64) -> u64 { twice(n) }
        pub fn by_name(a: &[u64]) -> u64 { let root = u64::isqrt; root(best(a, Ord::max)) }
        pub fn newer(n: u64) -> u64 { n.next_power_of_two() + u64::next_power_of_two(n) }
        pub fn limbs(a: &[u64]) -> u64 { a.iter().fold(0, |c, x| x.carrying_mul_add(*x, c, 1).1) }
        #[cfg(target_arch = "x86_64")]
        pub fn lanes(n: u8) -> f32 {
            use std::arch::x86_64::*;
            unsafe { let x = _mm_set1_ps(n.into()); _mm_cvtss_f32(_mm_shuffle_ps(_mm_mul_ps(x, x), x, 1)) }
        }"#,
    );
    assert_eq!(unseen(&desk, "by_macros"), ["cube", "halve", "square"]);
    assert_eq!(
        unseen(&desk, "by_name"),
        ["Ord::max (passed by name)", "u64::isqrt (passed by name)"]
    );
    assert_eq!(unseen(&desk, "newer"), ["u64::next_power_of_two"]);
    assert_eq!(desk.column("a.rs::limbs --sizes 8", "mul"), [8]);
    assert_eq!(desk.column("a.rs::limbs --sizes 8", "add"), [16]);
    desk.says(
        "table a.rs::included --sizes 8",
        0,
        &["a file that `include!` names are not counted"],
    );
    if cfg!(target_arch = "x86_64") {
        assert!(unseen(&desk, "lanes").contains(&"_mm_mul_ps".to_owned()));
    }
}

#[test]
fn a_macro_that_needs_its_function_untouched_still_builds() {
    let desk = Desk::new();
    desk.write(
        "a.rs",
        "macro_rules! only { (fn $name:ident() { $value:literal }) => { fn $name() -> u64 { $value } } }
        only! { fn seven() { 7 } }
        pub fn times(n: u64) -> u64 { seven() * n }",
    );
    desk.says("check a.rs::times mul 1", 0, &["the functions that macros define are not counted"]);
}
