//! The macros of `std` whose arguments are known to be expressions.

use super::{Access, Walker};
use crate::syntax::is_among;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Expr, Ident, Lit, Macro, Pat, Token, parse_quote};

type Arguments = Punctuated<Expr, Token![,]>;

const FORMATTING: &str = "format print println eprint eprintln write writeln panic";
const WALKED: &str = "vec assert assert_eq assert_ne matches";
const DEBUGGING: &str = "debug_assert debug_assert_eq debug_assert_ne";
/// These do no work, or end the run.
const IDLE: &str = "cfg column compile_error concat env file include_bytes include_str line \
    module_path option_env stringify thread_local todo unimplemented unreachable offset_of \
    is_x86_feature_detected assert_counts";

/// Its name, if it may be one of `std`'s.
fn standard_name(call: &Macro) -> String {
    let mut names = call.path.segments.iter().map(|segment| segment.ident.to_string());
    let (last, first) = (names.next_back(), names.next());
    last.filter(|_| first.is_none_or(|library| is_among(&library, "std core alloc")))
        .unwrap_or_default()
}

/// Whether it is one of `std`'s, and so gives a value and no place.
pub fn is_known(call: &Macro) -> bool {
    [FORMATTING, WALKED, IDLE].iter().any(|list| is_among(&standard_name(call), list))
}

impl Walker<'_> {
    /// Annotates the arguments of a known macro, and tallies any other by name.
    pub(super) fn macro_call(&mut self, call: &mut Macro) {
        let runtime = self.runtime;
        let is_seen = match standard_name(call).as_str() {
            "vec" => {
                self.repetition(call).or_else(|| self.arguments(call, usize::MAX, Access::Take))
            }
            name if is_among(name, FORMATTING) => self.formatting(call),
            "assert" => self.steering(|this| this.assertion(call)),
            "assert_eq" | "assert_ne" => self.steering(|this| this.equality(call)),
            "matches" => self.matching(call),
            name if is_among(name, DEBUGGING) => {
                // Only a debug build runs it, and both builds must count the same.
                *call = parse_quote!(#runtime::uncounted_assertion!(#call));
                Some(())
            }
            name => is_among(name, IDLE).then_some(()),
        };
        if let (None, Some(last)) = (is_seen, call.path.segments.last()) {
            let name = format!("{}!", last.ident);
            self.charge(quote!(#runtime::Unseen::named(#name)));
        }
    }

    /// A list of expressions, of which only the first `evaluated` always run.
    fn arguments(&mut self, call: &mut Macro, evaluated: usize, access: Access) -> Option<()> {
        let mut arguments = call.parse_body_with(Arguments::parse_terminated).ok()?;
        let values = arguments.iter_mut().take(evaluated).map(|argument| match argument {
            Expr::Assign(named) => &mut *named.right,
            other => other,
        });
        self.each(values, access);
        call.tokens = arguments.into_token_stream();
        Some(())
    }

    /// `{x}` in a format string is a use of `x`, unless an argument has that name.
    fn formatting(&mut self, call: &mut Macro) -> Option<()> {
        let arguments = call.parse_body_with(Arguments::parse_terminated).ok()?;
        let is_argument = |name: &str| {
            let is_it = |left: &Expr| crate::syntax::as_name(left).is_some_and(|left| left == name);
            arguments
                .iter()
                .any(|argument| matches!(argument, Expr::Assign(named) if is_it(&named.left)))
        };
        let format = arguments.iter().take(2).find_map(|argument| match argument {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(format), .. }) => Some(format),
            _ => None,
        });
        if let Some(format) = format {
            for field in format.value().replace("{{", "").split('{').skip(1) {
                let name = field.split([':', '}']).next().unwrap_or_default();
                if let (false, Ok(mut name)) = (is_argument(name), syn::parse_str::<Ident>(name)) {
                    name.set_span(format.span());
                    self.walk(&mut parse_quote!(#name), Access::Read);
                }
            }
        }
        self.arguments(call, usize::MAX, Access::Read)
    }

    fn repetition(&mut self, call: &mut Macro) -> Option<()> {
        let parts = call.parse_body_with(Punctuated::<Expr, Token![;]>::parse_terminated);
        let mut parts = parts.ok().filter(|parts| parts.len() == 2)?;
        self.each(&mut parts, Access::Take);
        call.tokens = parts.into_token_stream();
        Some(())
    }

    fn equality(&mut self, call: &mut Macro) -> Option<()> {
        let mut arguments = call.parse_body_with(Arguments::parse_terminated).ok()?;
        let mut sides = arguments.iter_mut();
        let (left, right) = (sides.next()?, sides.next()?);
        self.comparison(left, right);
        drop(sides);
        call.tokens = arguments.into_token_stream();
        Some(())
    }

    /// `assert!` quotes its condition, so the author's text must stay in the message.
    fn assertion(&mut self, call: &mut Macro) -> Option<()> {
        let original = call.parse_body_with(Arguments::parse_terminated).ok()?;
        self.arguments(call, 1, Access::Read)?;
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
        Some(())
    }

    fn matching(&mut self, call: &mut Macro) -> Option<()> {
        let parts = |input: ParseStream| {
            let (value, _) = (input.parse::<Expr>()?, input.parse::<Token![,]>()?);
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse::<Expr>());
            input.parse::<Option<Token![,]>>()?;
            Ok((value, pattern, guard.transpose()?))
        };
        let (mut value, pattern, mut guard) = call.parse_body_with(parts).ok()?;
        let (binder, source) = self.scrutinee(&mut value, guard.is_some());
        if let Some(guard) = &mut guard {
            let outer = self.scopes.mark();
            let bindings = self.bind(&pattern, binder, source);
            self.guard(guard, &bindings);
            self.scopes.release(outer);
        }
        let guard = guard.map(|guard| quote!(if #guard));
        call.tokens = quote!(#value, #pattern #guard);
        Some(())
    }
}
