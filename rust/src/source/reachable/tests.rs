//! In each crate, the items that must stay have `kept` in their bodies or names, and the others `gone`.

use super::prune;
use quote::ToTokens;

#[track_caller]
fn assert_pruned(source: &str, entry: &str) {
    let (file, _) = prune(&syn::parse_str(source).unwrap(), &[(&[], entry.parse().unwrap())]);
    let left = file.to_token_stream().to_string().to_lowercase();
    assert!(!left.contains("gone"), "{left}");
    assert_eq!(
        left.matches("kept").count(),
        source.to_lowercase().matches("kept").count(),
        "{left}"
    );
}

#[test]
fn a_name_is_looked_up_in_its_own_module() {
    let source = r#"
        mod a { pub fn sort() { helper() } fn helper() { "kept"; } }
        mod b { pub fn sort() { helper(); "gone"; } fn helper() { "gone"; } }"#;
    assert_pruned(source, "a::sort()");
}

#[test]
fn imports_are_followed_through_globs_and_other_names() {
    let source = r#"
        mod a { pub fn first() { "kept"; } pub fn second() { "kept"; } pub fn gone() {} }
        mod b { pub use crate::a::{first as one, gone as other_gone}; }
        mod c { use crate::a as letters; pub fn run() { letters::second() } }
        use b::*;
        use b::other_gone;"#;
    assert_pruned(source, "one(); c::run()");
}

#[test]
fn a_reached_type_keeps_its_traits_and_the_methods_that_are_named() {
    let source = r#"
        struct Tree(Node);
        struct Node;
        type Alias = Node;
        struct Gone;
        impl Tree { fn insert(&self) { "kept"; } fn remove(&self) { "gone"; } }
        impl Drop for Alias { fn drop(&mut self) { kept() } }
        impl Clone for Tree { fn clone(&self) -> Self { "kept"; } }
        impl Gone { fn insert(&self) {} }
        impl From<Gone> for Tree { fn from(_: Gone) -> Self {} }
        fn kept() {}"#;
    assert_pruned(source, "Tree::default().insert()");
}

#[test]
fn a_trait_is_reached_through_its_methods() {
    let source = r#"
        mod a {
            pub trait Kept { fn twice(&self) {} }
            impl<T> Kept for T {}
            pub trait Gone { fn thrice(&self) {} }
            impl Gone for u32 {}
            struct T;
        }
        use a::{Gone, Kept};
        use std::kept::T;"#;
    assert_pruned(source, "1.twice()");
}

#[test]
fn what_may_run_without_being_named_stays() {
    let source = r#"
        #[unsafe(no_mangle)] fn exported() { kept_1() }
        macro_rules! define { () => { fn made() { kept_2() } } }
        define!();
        #[serde(default = "a::kept_3")] struct Settings;
        const _: () = kept_4();
        const KEPT: usize = 1;
        enum Colour { Kept }
        use Colour::*;
        fn kept_1() {}
        mod a { pub fn kept_2() {} pub fn kept_3() {} pub fn kept_5() {} pub fn kept_6() {} }
        const fn kept_4() {}
        fn local() { use a::{kept_5}; kept_5() }
        fn glob() { use a::*; kept_6() }
        fn gone() {}"#;
    assert_pruned(source, r#"local(); glob(); println!("{KEPT}")"#);
}

#[test]
fn nothing_is_dropped_around_code_that_is_included() {
    assert_pruned(r#"const KEPT: u8 = 1; fn f(x: u8) { include!("arms.in") }"#, "f(1)");
}
