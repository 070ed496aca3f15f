//! The code that calls into the engine.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Ident, Path, Stmt, parse_quote};

/// The path of the engine's run-time half, and whether one function counts.
#[derive(Clone)]
pub struct Runtime {
    path: TokenStream,
    unless_plain: Option<Path>,
}

impl ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.path.to_tokens(tokens);
    }
}

impl Runtime {
    /// Finds the engine under whatever name the user's manifest gives it.
    pub fn locate() -> Self {
        let found = ["opcount-counters", "opcount"].into_iter().find_map(|package| {
            Some(match crate_name(package).ok()? {
                FoundCrate::Itself => package.replace('-', "_"),
                FoundCrate::Name(name) => name,
            })
        });
        let name = Ident::new(found.as_deref().unwrap_or("opcount"), Span::call_site());
        Self { path: quote!(::#name::__private), unless_plain: None }
    }

    pub fn unless_plain(&self, parameter: Option<Path>) -> Self {
        Self { path: self.path.clone(), unless_plain: parameter }
    }

    /// An expression that says whether to count.
    pub fn is_on(&self) -> TokenStream {
        match &self.unless_plain {
            Some(parameter) => quote!(!#self::is_primitive::<#parameter>()),
            None => quote!(true),
        }
    }

    /// One statement that makes all the `counts`.
    pub fn statement(&self, counts: &[TokenStream]) -> Stmt {
        let is_on = self.is_on();
        parse_quote! {
            #[allow(warnings, unreachable_code, unused, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            let () = if #is_on {
                use #self::ProbeByMethod as _;
                #(#counts;)*
            };
        }
    }

    /// The kind of `place`, which is not evaluated.
    pub fn kind_of(&self, place: impl ToTokens) -> TokenStream {
        self.kind(quote!(#self::probe(&#place)))
    }

    /// The kind of a part of a variable, which may be packed and so allow no reference.
    pub fn kind_of_part(&self, place: impl ToTokens) -> TokenStream {
        self.kind(quote!(#self::probe(&raw const #place)))
    }

    /// The kind of `place` as a method's receiver. Its type must be known already.
    pub fn kind_of_receiver(&self, place: impl ToTokens) -> TokenStream {
        self.kind(quote!((#place).__opcount_probe()))
    }

    fn kind(&self, probe: TokenStream) -> TokenStream {
        quote!(#self::Probe::kind(if false { loop {} #probe } else { #self::Probe::INFERRED }))
    }

    /// The statement that counts a call, and holds its depth unless the function can suspend.
    pub fn enter(&self, name: &str, holds_depth: bool) -> Stmt {
        let mut frame = quote! {
            #self::Frame::enter(&#self::Function { module: ::core::module_path!(), name: #name })
        };
        if self.unless_plain.is_some() {
            let is_on = self.is_on();
            frame = quote! {
                if #is_on { ::core::option::Option::Some(#frame) } else { ::core::option::Option::None }
            };
        }
        let guard = Ident::new("_frame", Span::mixed_site());
        if holds_depth { parse_quote!(let #guard = #frame;) } else { parse_quote!(let _ = #frame;) }
    }
}
