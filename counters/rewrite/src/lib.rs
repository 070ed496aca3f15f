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
pub use syntax::mentions;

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

/// How the command has a crate counted.
#[derive(Clone, Default)]
pub struct Counting<'a> {
    /// The crate that holds the engine.
    pub engine: &'a str,
    /// A type that has the engine's `DataTypes`.
    pub data: Option<TokenStream>,
    /// A library that the crate calls, and that is counted too.
    pub library: Option<&'a str>,
    /// Whether the code also says which line runs.
    pub is_traced: bool,
}

impl Counting<'_> {
    fn runtime(&self) -> Runtime {
        let mut runtime = Runtime::in_crate(self.engine).with_data(self.data.clone());
        runtime.lines = if self.is_traced { Lines::Always } else { Lines::Never };
        runtime.home = self.library.map_or(runtime.home, ToTokens::into_token_stream);
        runtime
    }

    /// Counts all of a file's items, but those that have a `counted` attribute.
    pub fn file(&self, file: &mut syn::File) {
        items::annotate_all(&mut file.items, self.runtime());
    }

    /// Counts the inside of a closure that stands alone.
    pub fn closure(&self, closure: &mut syn::Expr) {
        *closure = body::annotate_closure(&self.runtime(), closure);
    }
}
