//! The functions that macros define. They cannot be counted, so each tallies its calls as unseen.

use super::setting::name;
use crate::ENGINE;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::visit_mut::VisitMut;

/// Adds the tallies to the macros that stand where items do.
pub(super) struct Tallier;

impl VisitMut for Tallier {
    fn visit_item_macro_mut(&mut self, item: &mut syn::ItemMacro) {
        let tokens = std::mem::take(&mut item.mac.tokens);
        let is_definition = name(&item.mac.path) == "macro_rules";
        item.mac.tokens = if is_definition { rules(tokens) } else { tallied(tokens, &[]) };
    }

    fn visit_impl_item_macro_mut(&mut self, item: &mut syn::ImplItemMacro) {
        item.mac.tokens = tallied(std::mem::take(&mut item.mac.tokens), &[]);
    }
}

/// Whether a token is this punctuation mark.
pub(super) fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(own) if own.as_char() == mark)
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(own) if own == word)
}

/// The same brackets in the same place, around other code.
pub(super) fn with_stream(group: &Group, stream: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), stream);
    changed.set_span(group.span());
    changed.into()
}

/// The rules of a `macro_rules!`, whose patterns must stay as they are.
fn rules(tokens: TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(tokens);
    for at in 0..tokens.len() {
        if let [.., TokenTree::Group(pattern), _, arrow, TokenTree::Group(code)] = &tokens[..=at]
            && is_mark(arrow, '>')
        {
            tokens[at] = with_stream(code, tallied(code.stream(), &blocks(pattern.stream())));
        }
    }
    tokens.into_iter().collect()
}

/// The names that a pattern gives to blocks.
fn blocks(pattern: TokenStream) -> Vec<String> {
    let tokens = Vec::from_iter(pattern);
    let of = |at: usize| match &tokens[at..] {
        [TokenTree::Group(inner), ..] => blocks(inner.stream()),
        [name, colon, kind, ..] if is_mark(colon, ':') && is_word(kind, "block") => {
            vec![name.to_string()]
        }
        _ => Vec::new(),
    };
    (0..tokens.len()).flat_map(of).collect()
}

/// Code in which the body of each function starts with its tally.
fn tallied(code: TokenStream, blocks: &[String]) -> TokenStream {
    let (tokens, engine) = (Vec::from_iter(code), format_ident!("{ENGINE}"));
    let (mut done, mut tally) = (Vec::<TokenTree>::new(), None);
    for (at, token) in tokens.iter().enumerate() {
        let is_const = || tokens[..at].iter().rev().take(4).any(|token| is_word(token, "const"));
        match (token, &tokens[at + 1..]) {
            (_, [TokenTree::Ident(_) | TokenTree::Punct(_), ..]) if is_word(token, "fn") => {
                let name =
                    tokens[at + 1..].iter().take(1 + usize::from(is_mark(&tokens[at + 1], '$')));
                let call = quote!(::#engine::unseen(::core::stringify!(#(#name)*)););
                tally = (!is_const()).then_some(call);
            }
            (TokenTree::Group(group), _) => {
                let first = tally.take_if(|_| group.delimiter() == Delimiter::Brace);
                let rest = tallied(group.stream(), blocks);
                done.push(with_stream(group, quote!(#first #rest)));
                continue;
            }
            (TokenTree::Ident(name), _) if blocks.iter().any(|block| name == block) => {
                if let Some(first) = tally.take_if(|_| is_mark(&tokens[at - 1], '$')) {
                    let dollar = done.pop();
                    done.extend(quote!({ #first #dollar #name }));
                    continue;
                }
            }
            _ if is_mark(token, ';') => tally = None,
            _ => {}
        }
        done.push(token.clone());
    }
    done.into_iter().collect()
}
