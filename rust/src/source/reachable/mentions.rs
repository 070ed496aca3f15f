//! The names that some code mentions.

use crate::source::macros::is_mark;
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

/// A name in some code.
pub(super) struct Mention {
    pub name: String,
    pub qualifier: Qualifier,
}

/// What stands before a name.
#[derive(Clone)]
pub(super) enum Qualifier {
    None,
    /// A dot, so that the name is a method's or a field's.
    Dot,
    /// The segment before it in a path.
    Segment(String),
    /// Nothing, and the name starts the path of a glob import inside the code.
    GlobImport,
    /// Something that the analysis does not follow.
    Unknown,
}

/// An identifier as it is compared, which is without `r#`.
pub(super) fn plain(ident: &Ident) -> String {
    ident.unraw().to_string()
}

/// Every name in the code. Format strings and attributes hold names too, so the words of strings are among them.
pub(super) fn of(code: TokenStream) -> Vec<Mention> {
    let mut mentions = Vec::new();
    collect(code, Context::Code, &mut mentions);
    mentions
}

/// What some tokens are a part of.
#[derive(Clone, Copy, PartialEq)]
enum Context {
    Code,
    Attribute,
    Import,
}

fn has_star(tokens: &[TokenTree]) -> bool {
    tokens.iter().take_while(|it| !is_mark(it, ';')).any(|token| match token {
        TokenTree::Group(group) => has_star(&Vec::from_iter(group.stream())),
        _ => is_mark(token, '*'),
    })
}

fn qualifier(before: &[TokenTree]) -> Qualifier {
    match before {
        [rest @ .., first, second] if is_mark(first, ':') && is_mark(second, ':') => match rest {
            [.., TokenTree::Ident(segment)] => Qualifier::Segment(plain(segment)),
            _ => Qualifier::Unknown,
        },
        // Two dots make a range.
        [.., operand, dot] if is_mark(dot, '.') && !is_mark(operand, '.') => Qualifier::Dot,
        _ => Qualifier::None,
    }
}

fn collect(code: TokenStream, outer: Context, mentions: &mut Vec<Mention>) {
    let (tokens, mut context) = (Vec::from_iter(code), outer);
    for (at, token) in tokens.iter().enumerate() {
        let before = &tokens[..at];
        match token {
            TokenTree::Ident(word) if word == "use" => context = Context::Import,
            TokenTree::Ident(name) => {
                let qualifier = match qualifier(before) {
                    Qualifier::None if context == Context::Import && has_star(&tokens[at..]) => {
                        Qualifier::GlobImport
                    }
                    // The path of a name in braces stands before them.
                    Qualifier::None if context == Context::Import => Qualifier::Unknown,
                    qualifier => qualifier,
                };
                mentions.push(Mention { name: plain(name), qualifier });
            }
            TokenTree::Group(group) => {
                let opens_attribute = before.last().is_some_and(|it| is_mark(it, '#'));
                collect(
                    group.stream(),
                    if opens_attribute { Context::Attribute } else { context },
                    mentions,
                );
            }
            TokenTree::Literal(literal) => {
                let (text, is_attribute) = (literal.to_string(), context == Context::Attribute);
                if is_attribute || text.contains('{') {
                    let qualifier = if is_attribute { Qualifier::Unknown } else { Qualifier::None };
                    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
                    let mention =
                        |word: &str| Mention { name: word.into(), qualifier: qualifier.clone() };
                    mentions.extend(words.filter(|word| !word.is_empty()).map(mention));
                }
            }
            TokenTree::Punct(mark) if mark.as_char() == ';' => context = outer,
            TokenTree::Punct(_) => {}
        }
    }
}
