//! Whether two values are the same, going by their `Debug` forms.

use super::source::check_limits;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Sums of floats in another order differ by about this share, at least in `f32`.
const TOLERANCE: f64 = 1e-5;

/// The words of a value, with the entries of each map and set in one order.
fn words(value: TokenStream) -> Vec<String> {
    let (mut all, mut follows_name) = (Vec::<String>::new(), false);
    for token in value {
        match &token {
            TokenTree::Group(group) => {
                let inside = Vec::from_iter(group.stream());
                let parts = inside
                    .split(|it| matches!(it, TokenTree::Punct(mark) if mark.as_char() == ','));
                let mut parts =
                    Vec::from_iter(parts.map(|part| words(part.iter().cloned().collect())));
                if group.delimiter() == Delimiter::Brace && !follows_name {
                    parts.sort();
                }
                all.push(format!("{:?}", group.delimiter()));
                all.extend(parts.join(&",".to_owned()).into_iter().chain([")".to_owned()]));
            }
            word => {
                let sign = all.pop_if(|last| last == "-").unwrap_or_default();
                all.push(format!("{sign}{word}"));
            }
        }
        follows_name = matches!(token, TokenTree::Ident(_));
    }
    all
}

/// The order of a map or a set does not matter, and nor do the last digits of a float.
pub(super) fn are_same(ours: &str, theirs: &str) -> bool {
    let read = |text: &str| {
        let tokens = text.parse::<TokenStream>().ok()?;
        check_limits(tokens.clone()).is_ok().then(|| words(tokens))
    };
    let is_near = |(a, b): (&String, &String)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(x), Ok(y)) if a != b && [a, b].iter().any(|it| it.contains(['.', 'e'])) => {
            // A share of infinity would take in every number.
            (x - y).is_finite() && (x - y).abs() <= TOLERANCE * x.abs().max(y.abs()).max(TOLERANCE)
        }
        _ => a == b,
    };
    ours == theirs
        || read(ours)
            .zip(read(theirs))
            .is_some_and(|(a, b)| a.len() == b.len() && a.iter().zip(&b).all(is_near))
}

#[test]
fn only_order_in_maps_and_rounding_are_forgiven() {
    assert!(are_same("[{1: \"a\", 2: \"b\"}]", "[{2: \"b\", 1: \"a\"}]"));
    assert!(are_same("(0.30000000000000004, -1e-17, 2.0)", "(0.3, 0.0, 2)"));
    assert!(!are_same("{1: 2, 3: 4}", "{1: 4, 3: 2}"));
    assert!(!are_same("[1, 2]", "[2, 1]"));
    assert!(["1.5", "1e300", "-inf", "NaN"].iter().all(|other| !are_same("inf", other)));
    assert!(are_same("(inf, NaN, 0.30000000000000004)", "(inf, NaN, 0.3)"));
    assert!(!are_same("[1000000, -1]", "[1000001, -1]") && !are_same("0.5", "-0.5"));
    assert!(!are_same(&"[".repeat(99_999), "[]"));
}
