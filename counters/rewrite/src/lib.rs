//! Adds counting to Rust source, for the `#[counted]` attribute and for the `opcount` command.
//!
//! It leaves the author's operators and places as they are, and puts the counting in
//! statements of its own before them. It learns the type of a place in unreachable code, which the
//! compiler type-checks but does not borrow-check, and that of a value by passing it through a
//! function that gives it back. That is why moves, borrows and coercions do not change.

mod body;
mod items;
mod options;
mod outline;
mod runtime;
mod syntax;

use proc_macro2::TokenStream;
use quote::ToTokens;
use runtime::{Lines, Runtime};

/// Expands `#[counted(arguments)] item`, where `engine` names the crate that holds the engine.
pub fn attribute(arguments: TokenStream, item: TokenStream, engine: &str) -> TokenStream {
    let expanded = syn::parse2::<options::Options>(arguments).and_then(|options| {
        let mut item = syn::parse2(item.clone())?;
        let mut runtime = Runtime::in_crate(engine);
        runtime.is_inline = options.inline;
        runtime.lines = if options.lines { Lines::OnRequest } else { Lines::Never };
        items::annotate(&mut item, &options, runtime)?;
        Ok(item.into_token_stream())
    });
    expanded.unwrap_or_else(|error| {
        // Keep the item, so that its users do not add errors of their own.
        let mut output = error.into_compile_error();
        output.extend(item);
        output
    })
}

/// Counts all of a file's items, but those that have a `counted` attribute. `data` names a type
/// that has the engine's `DataTypes`. If it `is_traced`, the code also says which line runs.
pub fn file(file: &mut syn::File, engine: &str, data: Option<TokenStream>, is_traced: bool) {
    let mut runtime = Runtime::in_crate(engine).with_data(data);
    runtime.lines = if is_traced { Lines::Always } else { Lines::Never };
    items::annotate_all(&mut file.items, runtime);
}

/// Counts the inside of a closure that stands alone, as [`file()`] would.
pub fn closure(closure: &mut syn::Expr, engine: &str, data: Option<TokenStream>) {
    *closure = body::annotate_closure(&Runtime::in_crate(engine).with_data(data), closure);
}
