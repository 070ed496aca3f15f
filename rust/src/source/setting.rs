//! What the build decides about the source: which side of each `#[cfg]`, and which files.

use cargo_metadata::cargo_platform::{Cfg, CfgExpr};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Lit, Macro, Meta, Token};

/// The setting in which a crate is compiled.
pub(crate) struct Setting<'a> {
    options: Vec<Cfg>,
    /// What `env!` gives, as far as a path may need it.
    pub variables: BTreeMap<&'static str, String>,
    /// The file that the compiler reads for one of the user's. A build script may have written it.
    pub locate: &'a dyn Fn(&Path) -> PathBuf,
    /// Refuses a file that the crate may not read.
    pub check_read: &'a dyn Fn(&Path) -> opcount_laws::Result<()>,
}

/// The parts of a list, between its commas.
fn parts(list: TokenStream) -> Vec<TokenStream> {
    let tokens = Vec::from_iter(list);
    let parts =
        tokens.split(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ','));
    parts.filter(|part| !part.is_empty()).map(|part| part.iter().cloned().collect()).collect()
}

pub(super) fn name(path: &syn::Path) -> String {
    path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default()
}

impl Setting<'_> {
    /// The setting for which `rustc --print cfg` has printed this.
    pub fn of(printed: &str) -> Self {
        let options = printed.lines().filter_map(|line| line.parse().ok()).collect();
        Self {
            options,
            variables: BTreeMap::new(),
            locate: &Path::to_path_buf,
            check_read: &|_| Ok(()),
        }
    }

    /// Whether a condition holds. One that we cannot read is left to the compiler.
    fn holds(&self, condition: &TokenStream) -> Option<bool> {
        Some(
            condition
                .to_string()
                .replace('\n', " ")
                .parse::<CfgExpr>()
                .ok()?
                .matches(&self.options),
        )
    }

    /// Replaces each `cfg_attr` by what it stands for here.
    pub(super) fn expand(&self, attributes: &mut Vec<Attribute>) {
        let meaning = |attribute: &Attribute| {
            let list =
                attribute.meta.require_list().ok().filter(|list| list.path.is_ident("cfg_attr"))?;
            let parts = parts(list.tokens.clone());
            let given = &parts[if self.holds(parts.first()?)? { 1 } else { parts.len() }..];
            let inner = |meta: &TokenStream| {
                Some(Attribute { meta: syn::parse2(meta.clone()).ok()?, ..attribute.clone() })
            };
            let mut inner = given.iter().map(inner).collect::<Option<Vec<_>>>()?;
            self.expand(&mut inner);
            Some(inner)
        };
        let old = std::mem::take(attributes).into_iter();
        attributes.extend(old.flat_map(|attribute| meaning(&attribute).unwrap_or(vec![attribute])));
    }

    /// Whether what has these attributes is compiled. Tests are not.
    pub(super) fn keeps(&self, attributes: &mut Vec<Attribute>) -> bool {
        self.expand(attributes);
        attributes.iter().all(|attribute| match &attribute.meta {
            Meta::List(list) if list.path.is_ident("cfg") => {
                self.holds(&list.tokens) != Some(false)
            }
            meta => !matches!(&*name(meta.path()), "test" | "bench"),
        })
    }

    /// The branch that a `cfg_if!` or a `cfg_select!` takes.
    pub(super) fn branch(&self, call: &Macro) -> Option<TokenStream> {
        if !matches!(&*name(&call.path), "cfg_if" | "cfg_select") {
            return None;
        }
        let mut condition = Vec::new();
        for token in call.tokens.clone() {
            match token {
                TokenTree::Group(branch) if branch.delimiter() == Delimiter::Brace => {
                    if condition.is_empty() || self.holds(&condition.drain(..).collect())? {
                        return Some(branch.stream());
                    }
                }
                TokenTree::Group(attribute) if attribute.delimiter() == Delimiter::Bracket => {
                    condition.extend(syn::parse2::<syn::MetaList>(attribute.stream()).ok()?.tokens);
                }
                TokenTree::Ident(word) if word == "if" || word == "else" || word == "_" => {}
                // The second half of `=>` takes the first along.
                TokenTree::Punct(mark) if mark.as_char() == '>' => _ = condition.pop(),
                TokenTree::Punct(mark) if mark.as_char() != '=' => {}
                token => condition.push(token),
            }
        }
        condition.is_empty().then(TokenStream::new)
    }

    /// The value of a string, or of a `concat!` of strings and known variables.
    pub(super) fn text(&self, code: TokenStream) -> Option<String> {
        let list =
            syn::parse::Parser::parse2(Punctuated::<Expr, Token![,]>::parse_terminated, code);
        let piece = |piece: &Expr| match piece {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
            Expr::Macro(call) => match &*name(&call.mac.path) {
                "concat" => self.text(call.mac.tokens.to_token_stream()),
                "env" => self.variables.get(&*self.text(call.mac.tokens.clone())?).cloned(),
                _ => None,
            },
            _ => None,
        };
        list.ok()?.iter().map(piece).collect()
    }
}

/// Whether the code has a condition that a package may decide otherwise than a bare `rustc` does.
pub(super) fn has_conditions(code: TokenStream) -> bool {
    fn is_open(condition: TokenStream) -> bool {
        condition.into_iter().any(|token| match token {
            TokenTree::Group(inner) => is_open(inner.stream()),
            TokenTree::Ident(word) => !["not", "all", "any", "test", "doc", "debug_assertions"]
                .iter()
                .any(|settled| word == settled),
            _ => false,
        })
    }
    let mut follows_cfg = false;
    code.into_iter().any(|token| match token {
        TokenTree::Ident(word) => {
            follows_cfg = ["cfg", "cfg_attr", "cfg_select"].iter().any(|name| word == name);
            false
        }
        TokenTree::Group(group) if std::mem::take(&mut follows_cfg) => {
            parts(group.stream()).into_iter().take(1).any(is_open)
        }
        TokenTree::Group(group) => has_conditions(group.stream()),
        _ => false,
    })
}
