//! The `#[counted]` attribute. Use it through the `opcount` crate.
//!
//! The attribute leaves the author's expressions as they are, and puts the counting in
//! statements of its own before them. It asks for the type of a place in unreachable code,
//! which the compiler type-checks but does not borrow-check. That is why moves, borrows,
//! coercions and the lives of temporaries cannot change.

mod body;
mod items;
mod options;
mod runtime;
mod syntax;

use proc_macro::TokenStream;
use quote::ToTokens;

/// Counts the reads, writes, branches and calls of a `fn`, an `impl` or an inline `mod`.
///
/// | Metric | One count is |
/// |---|---|
/// | `array_reads`, `array_writes` | one access to an element: `a[i][j]`, `*x`, a `&x` pattern, `copied`, `cloned`, `push`; `swap` is two of each |
/// | `var_reads`, `var_writes` | one use of, or assignment to, a named number |
/// | `branches` | one `if` or `match` |
/// | `calls`, `max_depth` | one entry to the function; the deepest nesting |
///
/// Free: binding a parameter, loop variables, and primitive integers inside a subscript, loop
/// header or condition. It does not see inside unknown macros, `const fn`s or functions that
/// are not annotated, such as `copy_from_slice`. `docs/counting.md` has the whole list.
///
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
