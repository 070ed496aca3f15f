//! A family that `--args` gives, such as `"[" + "a{i}," * n` or `[1, -i] * n`. Rust has no meaning for those.

use super::parameter_type::{Holder, ParameterType};
use crate::ENGINE;
use opcount_inputs::family::FIRST_INDEX;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{BinOp, Expr, ExprLit, Lit};

/// A text or a list, and how often it repeats if it does.
type Part<'a> = (&'a Expr, Option<&'a Expr>);

fn parts(code: &Expr) -> Option<Vec<Part<'_>>> {
    let is_part =
        |it: &Expr| matches!(it, Expr::Array(_) | Expr::Lit(ExprLit { lit: Lit::Str(_), .. }));
    match code {
        Expr::Binary(sum) if matches!(sum.op, BinOp::Add(_)) => {
            Some([parts(&sum.left)?, parts(&sum.right)?].concat())
        }
        Expr::Binary(it) if matches!(it.op, BinOp::Mul(_)) && is_part(&it.left) => {
            Some(vec![(&it.left, Some(&it.right))])
        }
        Expr::Paren(inner) => parts(&inner.expr),
        _ => is_part(code).then(|| vec![(code, None)]),
    }
}

/// The same code with each whole number as a float, since Rust does not mix the two.
fn with_fractions(code: TokenStream) -> TokenStream {
    let token = |token| match token {
        TokenTree::Literal(it) if matches!(Lit::new(it.clone()), Lit::Int(_)) => {
            quote!((#it as f64))
        }
        TokenTree::Group(it) => {
            Group::new(it.delimiter(), with_fractions(it.stream())).into_token_stream()
        }
        token => token.into(),
    };
    code.into_iter().map(token).collect()
}

/// The statement that adds one repetition of a part to `opcount_all`, whose items have the type `element`.
fn addition(part: &Expr, element: Option<&str>) -> Option<TokenStream> {
    let engine = format_ident!("{ENGINE}");
    let Expr::Array(list) = part else {
        // The text is cut as it was written, so that an escaped brace is only a letter.
        let written = part.to_token_stream().to_string();
        let marked =
            syn::parse_str::<syn::LitStr>(&written.replace("{i}", "\u{f0000}")).ok()?.value();
        let pieces = marked.split('\u{f0000}');
        let index =
            quote!(&::#engine::standard::string::ToString::to_string(&(#FIRST_INDEX + i as usize)));
        return Some(quote!(opcount_all += &[#(#pieces),*].join(#index);));
    };
    let number = element.filter(|ty| ParameterType::Scalar((*ty).to_owned()).number().is_some());
    let item = |item: &Expr| match (number.map(|ty| format_ident!("{ty}")), item) {
        (Some(ty), Expr::Path(name)) if name.path.is_ident("MAX") || name.path.is_ident("MIN") => {
            quote!(#ty::#name)
        }
        (Some(ty), _) if super::parameter_type::is_float(&ty.to_string()) => {
            let item = with_fractions(item.to_token_stream());
            quote!((#item) as #ty)
        }
        (Some(ty), _) => {
            quote!({ let number: i128 = #item; number.clamp(#ty::MIN as i128, ::core::convert::TryInto::try_into(#ty::MAX).unwrap_or(i128::MAX)) as #ty })
        }
        (None, _) => quote!(::core::convert::Into::into(#item)),
    };
    let items = list.elems.iter().map(item);
    Some(quote!(opcount_all.extend([#(#items),*]);))
}

/// The Rust that makes a family for a parameter of this shape, if the code is one.
pub(super) fn read(code: &Expr, shape: &ParameterType, sizes: &[String]) -> Option<Expr> {
    if let (Expr::Path(name), Some(ty)) = (code, shape.number()) {
        let ty = format_ident!("{ty}");
        return ["MAX", "MIN"]
            .iter()
            .any(|it| name.path.is_ident(it))
            .then(|| syn::parse_quote!(#ty::#name));
    }
    let parts = parts(code).filter(|parts| parts.iter().any(|part| part.1.is_some()))?;
    let (engine, element) = (format_ident!("{ENGINE}"), shape.element());
    let is_text = parts.iter().all(|part| matches!(part.0, Expr::Lit(_)));
    if !is_text && parts.iter().any(|part| matches!(part.0, Expr::Lit(_))) {
        return None;
    }
    let used = sizes
        .iter()
        .filter(|size| super::mentions(code, &[size]))
        .map(|size| format_ident!("{size}"));
    let (used, mut statements) = (Vec::from_iter(used), Vec::new());
    let is_float = element.as_deref().is_some_and(super::parameter_type::is_float);
    let number = if is_float { quote!(f64) } else { quote!(i128) };
    for (part, times) in parts {
        let (addition, times) =
            (addition(part, element.as_deref())?, times.map_or(quote!(1), |it| quote!(#it)));
        statements.push(quote!(for i in 0..#times { let (i, #(#used),*) = (i as #number, #(#used as #number),*); #addition }));
    }
    let (start, whole) = match (is_text, element.as_deref()) {
        (true, Some("u8")) => (quote!(String), quote!(::#engine::bytes(&opcount_all))),
        (true, _) if *shape != ParameterType::Text && element.is_some() => {
            (quote!(String), quote!(opcount_all.chars().collect::<::#engine::Vec<_>>()))
        }
        (true, _) => (quote!(String), quote!(opcount_all)),
        (false, _) => (quote!(Vec), quote!(opcount_all)),
    };
    let whole = match shape {
        ParameterType::List(holder @ (Holder::Collected | Holder::Iterator), _) => {
            holder.hold(&whole.to_string()).parse().ok()?
        }
        _ => whole,
    };
    Some(Expr::Verbatim(
        quote!({ let mut opcount_all = ::#engine::#start::new(); #(#statements)* #whole }),
    ))
}
