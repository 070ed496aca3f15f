//! The macros of `std` whose arguments are known to be expressions.

use super::{Access, Counts, Walker};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Expr, Macro, Token, parse_quote};

type Arguments = Punctuated<Expr, Token![,]>;

impl Walker<'_> {
    /// Annotates the arguments of a known macro, and gives the counts to make before it.
    pub(super) fn macro_statement(&mut self, call: &mut Macro) -> Counts {
        let segments: Vec<String> =
            call.path.segments.iter().map(|s| s.ident.to_string()).collect();
        let name = match &segments[..] {
            [name] => name.as_str(),
            [library, name] if ["std", "core", "alloc"].contains(&library.as_str()) => name,
            _ => "",
        };
        let counts = match name {
            "vec" => self.repetition(call).or_else(|| self.arguments(call, usize::MAX)),
            "format" | "print" | "println" | "eprint" | "eprintln" | "write" | "writeln"
            | "panic" => self.arguments(call, usize::MAX),
            "assert" => self.with_steering(true, |this| this.assertion(call)),
            "assert_eq" | "assert_ne" => self.with_steering(true, |this| this.arguments(call, 2)),
            "matches" => self.with_steering(true, |this| this.scrutinee(call)),
            "debug_assert" | "debug_assert_eq" | "debug_assert_ne" => {
                // Only a debug build runs it, and both builds must count the same.
                let runtime = self.runtime;
                *call = parse_quote!(#runtime::uncounted_assertion!(#call));
                None
            }
            _ => None,
        };
        counts.unwrap_or_default()
    }

    /// A list of expressions, of which only the first `evaluated` always run.
    fn arguments(&mut self, call: &mut Macro, evaluated: usize) -> Option<Counts> {
        let mut arguments = call.parse_body_with(Arguments::parse_terminated).ok()?;
        let values = arguments.iter_mut().take(evaluated).map(|argument| match argument {
            Expr::Assign(named) => &mut *named.right,
            other => other,
        });
        let counts = self.gather(|this, region| this.each(values, Access::Read, region));
        call.tokens = arguments.into_token_stream();
        Some(counts)
    }

    fn repetition(&mut self, call: &mut Macro) -> Option<Counts> {
        let parts = call.parse_body_with(Punctuated::<Expr, Token![;]>::parse_terminated);
        let mut parts = parts.ok().filter(|parts| parts.len() == 2)?;
        let counts = self.gather(|this, region| this.each(&mut parts, Access::Read, region));
        call.tokens = parts.into_token_stream();
        Some(counts)
    }

    /// `assert!` quotes its condition, so the author's text must stay in the message.
    fn assertion(&mut self, call: &mut Macro) -> Option<Counts> {
        let original = call.parse_body_with(Arguments::parse_terminated).ok()?;
        let counts = self.arguments(call, 1)?;
        if original.len() == 1 {
            let condition = &original[0];
            let annotated = call.parse_body_with(Arguments::parse_terminated).ok()?.pop()?;
            let annotated = annotated.into_token_stream();
            if annotated.to_string() != condition.to_token_stream().to_string() {
                let source = call.delimiter.span().join().source_text();
                let text = match source
                    .as_deref()
                    .and_then(|text| text.strip_prefix('(')?.strip_suffix(')'))
                {
                    Some(text) => text.split_whitespace().collect::<Vec<_>>().join(" "),
                    None => condition.to_token_stream().to_string(),
                };
                let message = format!("assertion failed: {text}");
                call.tokens = quote!(#annotated, "{}", #message);
            }
        }
        Some(counts)
    }

    fn scrutinee(&mut self, call: &mut Macro) -> Option<Counts> {
        let split =
            |input: ParseStream| Ok((input.parse::<Expr>()?, input.parse::<TokenStream>()?));
        let (mut value, pattern) = call.parse_body_with(split).ok()?;
        let counts = self.region(&mut value);
        call.tokens = quote!(#value #pattern);
        Some(counts)
    }
}
