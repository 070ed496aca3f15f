//! Tells the engine which line runs.
//!
//! A traced body books each count at once, so that all of them fall between two marks.

use super::Walker;
use crate::runtime::{Runtime, quiet};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use std::collections::BTreeSet;
use syn::{Block, Expr, Ident, Signature, Stmt};

/// The engine's `Mark` at a span. `last` is the last line of a function that starts there.
fn mark(runtime: &Runtime, span: Span, number: u32, last: usize) -> TokenStream {
    let (file, line, last) = (span.file(), span.start().line as u32, last as u32);
    quote!(&#runtime::Mark { file: #file, line: #line, number: #number, last: #last })
}

fn guard(runtime: &Runtime) -> TokenStream {
    let guard = Ident::new("_opcount_line", Span::mixed_site());
    quote!(let #guard = #runtime::LineGuard::new();)
}

/// The statements that open a traced function.
pub(super) fn function(
    runtime: &Runtime,
    signature: &Signature,
    body: &Block,
    marks: &[Span],
) -> TokenStream {
    let own = marks.iter().filter(|mark| mark.file() == signature.fn_token.span.file());
    let lines = BTreeSet::from_iter(own.map(|mark| mark.start().line as u32)).into_iter();
    let mark = mark(runtime, signature.fn_token.span, 0, body.brace_token.span.close().end().line);
    let guard = guard(runtime);
    quote!(#guard #runtime::begin(#mark, &[#(#lines),*]);)
}

/// The statement that runs the traced body in place of the usual one, when lines are wanted.
pub(super) fn detour(runtime: &Runtime, traced: &Block) -> TokenStream {
    let (is_on, quiet) = (runtime.is_on(), quiet());
    quote!(#quiet let () = if #is_on && #runtime::is_tracing() { return #runtime::aside(#[cold] #[inline(never)] move || #traced); };)
}

impl Walker<'_> {
    /// The statement that brings back the present line at the end of a block.
    pub(super) fn line_guard(&self) -> Option<TokenStream> {
        self.is_traced.then(|| guard(self.runtime))
    }

    /// The engine's `Mark` where some code starts.
    pub(super) fn mark_at(&mut self, code: &impl ToTokens) -> Option<TokenStream> {
        let first = self.is_traced.then(|| code.to_token_stream().into_iter().next())??;
        self.marks.push(first.span());
        Some(mark(self.runtime, first.span(), self.marks.len() as u32, 0))
    }

    /// The statement that makes it the present line. With `is_pass`, the line has run once more.
    pub(super) fn mark(&mut self, code: &impl ToTokens, is_pass: bool) -> Option<TokenStream> {
        let (runtime, place) = (self.runtime, self.mark_at(code)?);
        Some(quote!(#runtime::at_line(#place, #is_pass);))
    }

    /// What goes before a statement: the counts that the last one left open, and then its own mark.
    pub(super) fn start_line(&mut self, next: &Stmt) -> Option<TokenStream> {
        // A loop's header has a pass for each test.
        let is_loop = matches!(next, Stmt::Expr(Expr::ForLoop(_) | Expr::While(_), _));
        let mark = self.mark(next, !is_loop).filter(|_| !matches!(next, Stmt::Item(_)))?;
        let open = self.close(&TokenStream::new());
        Some(quote!(#open #mark))
    }
}
