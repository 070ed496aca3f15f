//! What the rewriter emits, beside what it was given.
//!
//! After a change that is meant, `UPDATE_EXPECT=1 cargo test -p opcount-rewrite` rewrites the
//! snapshots. Read their diff: the engine's tests check the counts, and these show the code.

use expect_test::expect_file;
use opcount_rewrite::{Counting, attribute};
use proc_macro2::TokenStream;
use quote::ToTokens;

fn check(name: &str, source: &str, emitted: TokenStream) {
    let emitted = prettyplease::unparse(&syn::parse2(emitted).unwrap());
    expect_file![format!("snapshots/{name}.txt")].assert_eq(&format!("// {source}\n\n{emitted}"));
}

fn check_attribute(name: &str, options: &str, item: &str) {
    let emitted = attribute(options.parse().unwrap(), item.parse().unwrap(), "opcount");
    check(name, &format!("#[counted({options})] {item}"), emitted);
}

#[test]
fn operators_stay_as_they_were_written() {
    check_attribute("operator", "", "fn f(x: f64) -> f64 { x * x }");
}

#[test]
fn an_element_is_counted_before_it_is_written() {
    check_attribute("element", "", "fn f(a: &mut [i32], i: usize) { a[i] = 0; }");
}

#[test]
fn a_loop_books_its_counts_together() {
    check_attribute("loop", "", "fn f(a: &[f64], s: &mut f64) { for x in a { *s += x; } }");
}

#[test]
fn a_call_into_std_goes_through_a_proxy() {
    check_attribute("proxy", "", "fn f(a: &mut [i32]) { a.sort(); }");
}

#[test]
fn lines_add_a_second_body() {
    check_attribute("lines", "unless_plain = T, lines", "fn f<T: Copy>(x: T) -> T { x }");
}

#[test]
fn misuse_keeps_the_item_and_adds_an_error() {
    check_attribute("misuse", "", "const fn f() {}");
}

#[test]
fn a_file_is_counted_but_for_what_has_its_own_attribute() {
    let source = "impl Tree { fn grow(&self) {} } #[counted(skip)] fn left() {}";
    let mut file = syn::parse_file(source).unwrap();
    Counting { engine: "engine", ..Counting::default() }.file(&mut file);
    check("file", source, file.into_token_stream());
}
