//! The `#[counted]` attribute. Use it through the `opcount` crate.
//!
//! The attribute leaves the author's operators and places as they are, and puts the counting in
//! statements of its own before them. It learns the type of a place in unreachable code, which the
//! compiler type-checks but does not borrow-check, and that of a value by passing it through a
//! function that gives it back. That is why moves, borrows and coercions do not change.

mod body;
mod items;
mod options;
mod outline;
mod runtime;
mod syntax;

use proc_macro::TokenStream;
use quote::ToTokens;

/// Counts what a `fn`, an `impl` or an inline `mod` does, with its body untouched.
///
/// | Metric | One count is |
/// |---|---|
/// | `add`, `mul`, `cmp`, `sqrt` ... | one operator or numeric method on the data: by default, primitive numbers |
/// | `index_ops`, `other_ops` | one operator on indices; one on any other type |
/// | `array_reads`, `array_writes` | one access to an element, also within `reverse`, `sum` and other common calls |
/// | `var_reads`, `var_writes` | one use of, or assignment to, a named number |
/// | `branches` | one `if` or `match` |
/// | `calls`, `max_depth` | one entry to the function; the deepest nesting |
///
/// It does not see inside functions that are not annotated. A call into the standard library
/// that it cannot count, or an unknown macro, is tallied by name. `docs/counting.md` has the rules.
///
/// - `#[counted(data = T)]` makes `T` the data, such as `BigInt`, `String` or `usize`. Give
///   several types as `data = (T, U)`.
/// - `#[counted(unless_plain = T)]` counts nothing, at no cost, where `T` is a primitive
///   number. One function can then be counted on `Counted<f64>` and timed on `f64`.
/// - `#[counted(skip)]` leaves one item of an annotated `impl` or `mod` alone.
#[proc_macro_attribute]
pub fn counted(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let expanded = syn::parse::<options::Options>(arguments).and_then(|options| {
        let mut item = syn::parse(item.clone())?;
        items::annotate(&mut item, &options)?;
        Ok(item.into_token_stream().into())
    });
    expanded.unwrap_or_else(|error| {
        // Keep the item, so that its users do not add errors of their own.
        let mut output = TokenStream::from(error.into_compile_error());
        output.extend(item);
        output
    })
}
