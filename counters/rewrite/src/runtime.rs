//! The code that calls into the engine.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Ident, Path};

/// The path of the engine's run-time half, and the options that hold in one function.
#[derive(Clone)]
pub struct Runtime {
    path: TokenStream,
    unless_plain: Option<Path>,
    /// The engine's `DataTypes`.
    data: TokenStream,
    /// An expression that gives a path in the crate whose functions count for themselves.
    pub home: TokenStream,
    /// Whether entering a function is no call.
    pub is_inline: bool,
    pub lines: Lines,
}

/// When a function says which of its lines runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Lines {
    Never,
    /// It has a second body for that.
    OnRequest,
    Always,
}

impl ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.path.to_tokens(tokens);
    }
}

/// Silences every lint on a generated statement, which may hold copies of the author's code.
pub fn quiet() -> TokenStream {
    quote! {
        #[allow(warnings, unreachable_code, unused, static_mut_refs, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    }
}

impl Runtime {
    pub fn in_crate(engine: &str) -> Self {
        let name = Ident::new(engine, Span::call_site());
        Self {
            path: quote!(::#name::__private),
            unless_plain: None,
            data: quote!(()),
            home: quote!(::core::module_path!()),
            is_inline: false,
            lines: Lines::Never,
        }
    }

    pub fn with(&self, unless_plain: Option<Path>, data: Option<Vec<TokenStream>>) -> Self {
        let list = |types: Vec<TokenStream>| {
            let rest = |rest, first| quote!(#self::Data<#first, #rest>);
            types.into_iter().fold(quote!(#self::NoMore), rest)
        };
        Self { unless_plain, data: data.map_or_else(|| self.data.clone(), list), ..self.clone() }
    }

    /// The same, where one type stands for all the data in every function.
    pub fn with_data(self, data: Option<TokenStream>) -> Self {
        Self { data: data.unwrap_or(self.data), ..self }
    }

    /// The statement that brings the engine's methods into scope.
    pub fn import(&self) -> TokenStream {
        quote!(#[allow(unused_imports, clippy::wildcard_imports)] use #self::methods::*;)
    }

    /// An expression that says whether to count.
    pub fn is_on(&self) -> TokenStream {
        match &self.unless_plain {
            Some(parameter) => quote!(!#self::is_primitive::<#parameter>()),
            None => quote!(true),
        }
    }

    /// An expression that runs `counting` where the function counts.
    pub fn if_on(&self, counting: TokenStream) -> TokenStream {
        let is_on = self.is_on();
        if self.unless_plain.is_some() { quote!(if #is_on { #counting }) } else { counting }
    }

    pub fn data(&self) -> &TokenStream {
        &self.data
    }

    /// The engine's `Rules` for this function.
    pub fn rules(&self) -> TokenStream {
        let (data, is_on) = (&self.data, self.is_on());
        quote!(#self::Rules::<#data>::new(#is_on))
    }

    /// The statements that count a call, and hold its depth unless the function can suspend.
    pub fn enter(&self, name: &str, holds_depth: bool, parameters: &[Ident]) -> TokenStream {
        let mut frame = quote! {
            #self::Frame::enter(&#self::Function { module: ::core::module_path!(), name: #name })
        };
        if self.unless_plain.is_some() {
            let is_on = self.is_on();
            frame = quote! {
                if #is_on { ::core::option::Option::Some(#frame) } else { ::core::option::Option::None }
            };
        }
        let guard = Ident::new("_opcount_frame", Span::mixed_site());
        let guard = if holds_depth { quote!(#guard) } else { quote!(_) };
        let path = &self.path;
        let (quiet, notes) = (quiet(), self.if_on(quote!(#(#path::parameter(&#parameters);)*)));
        let call = (!self.is_inline).then(|| quote!(let #guard = #frame;));
        quote!(#call #quiet let () = { #notes };)
    }
}
