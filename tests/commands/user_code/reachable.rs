//! In large code, only what a function can reach is compiled.

use super::SUM;
use crate::Desk;
use serde_json::Value;

/// Enough functions that nothing calls for the rest to be compiled alone.
fn unreached() -> String {
    (0..30).map(|at| format!("pub fn unreached_{at}(x: u32) -> u32 {{ x + {at} }}\n")).collect()
}

/// Compiles only if it is left out.
const BROKEN: &str = "pub fn broken() -> u32 { \"text\" }\n";

const HIDDEN_CALLS: &str = r#"
    use std::ops::Add;
    use shapes::{Doubling as _, Wrapped};
    mod shapes {
        pub struct Wrapped(pub i64);
        pub trait Doubling { fn doubled(self) -> i64; }
        impl Doubling for i64 { fn doubled(self) -> i64 { self * 2 } }
        impl Drop for Wrapped { fn drop(&mut self) { self.0 /= 3; } }
        pub const fn length() -> usize { 1 + 1 }
        pub fn negated(x: i64) -> i64 { #[cfg(all())] { -x } #[cfg(any())] { x } }
    }
    impl Add<i64> for Wrapped { type Output = i64; fn add(self, x: i64) -> i64 { self.0 - x } }
    macro_rules! negate { ($x:expr) => { crate::shapes::negated($x) } }
    pub fn walk(a: &[i64]) -> [i64; shapes::length()] {
        let mut total = 0;
        for &x in a { total ^= Wrapped(x.doubled()) + negate!(x); }
        [total; 2]
    }
"#;

fn counts(desk: &Desk, name: &str, metric: &str) -> Value {
    desk.json(&format!("table {name} --sizes 7 {metric}"), 0)["rows"][0]["counts"].take()
}

#[test]
fn a_function_has_the_same_counts_whatever_lies_around_it() {
    let desk = Desk::new();
    desk.write("alone.rs", HIDDEN_CALLS)
        .write("among.rs", &[HIDDEN_CALLS, &unreached(), BROKEN].concat());
    for metric in ["", "--metric work"].into_iter().take(1 + usize::from(cfg!(target_os = "linux")))
    {
        assert_eq!(
            counts(&desk, "among.rs::walk", metric),
            counts(&desk, "alone.rs::walk", metric)
        );
    }
    let among = counts(&desk, "among.rs::walk", "");
    assert_eq!(["mul", "div", "neg"].map(|metric| among[metric].as_u64()), [Some(7); 3]);
}

#[test]
fn a_call_that_the_analysis_misses_has_the_whole_file_built() {
    let desk = Desk::new();
    // The analysis does not follow a module's other name inside a body.
    let caller = "pub fn total(a: &[i64]) -> i64 { use inner as other; other::sum(a) }\n";
    for (sum, additions) in [(SUM.to_owned(), 7), (SUM.replace("s += x", "s += x + x"), 14)] {
        desk.write("f.rs", &format!("mod inner {{ {sum} }}\n{caller}{}", unreached()));
        assert_eq!(counts(&desk, "f.rs::total", "")["add"], additions);
    }
}

#[test]
fn an_error_in_what_is_reached_is_the_compilers_own() {
    let desk = Desk::new();
    let caller = "pub fn f(a: &[u32]) -> u32 { a[0] + broken() }\n";
    desk.write("f.rs", &[BROKEN, caller, &unreached()].concat());
    desk.says("table f.rs::f", 2, &["f.rs does not compile", "mismatched types", "f.rs:1"]);
}

#[test]
fn a_submission_must_compile_as_a_whole() {
    let desk = Desk::new();
    desk.write("good.rs", SUM).write("bad.rs", &[SUM, &unreached(), BROKEN].concat());
    let checks = desk.json("check good.rs bad.rs --function sum add '<= n' --sizes 1..4", 1);
    assert_eq!([0, 1].map(|at| checks["checks"][at]["holds"] == true), [true, false]);
}

#[test]
fn each_function_of_a_package_sees_an_edit_to_what_it_reaches() {
    let desk = Desk::new();
    let root = "mod rest; mod sums;
        pub fn once(a: &[i64]) -> i64 { sums::sum(a) }
        pub fn twice(a: &[i64]) -> i64 { sums::sum(a) ^ sums::sum(a) }";
    desk.package("p", "").write("p/src/lib.rs", root).write("p/src/rest.rs", &unreached());
    for (sum, each) in [(SUM.to_owned(), 7), (SUM.replace("s += x", "s += x + x"), 14)] {
        desk.write("p/src/sums.rs", &sum);
        assert_eq!(counts(&desk, "p::once", "")["add"], each);
        assert_eq!(counts(&desk, "p::twice", "")["add"], 2 * each);
    }
}
