//! Limits that keep parsing within its stack. All are far above what people write.

use opcount_laws::{Error, Result};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

pub(super) const MOST_BYTES: u64 = 4 << 20;
pub(super) const MOST_FILES: usize = 5000;
pub(super) const MOST_DEPTH: usize = 128;
/// An expression nests as deep as it is long, without any bracket.
const LONGEST_RUN: usize = 4000;

/// Refuses brackets that nest too deep, and an expression that is too long.
pub(crate) fn check(tokens: TokenStream) -> Result<()> {
    walk(tokens, 0, 0)
}

fn walk(tokens: TokenStream, depth: usize, outer_run: usize) -> Result<()> {
    let refuse = |span: Span, what: String| {
        let problem = format!("line {}: {what}", span.start().line);
        Err(Error::new(problem, "give the parts names with `let`"))
    };
    let (mut run, mut follows_block) = (outer_run, false);
    for token in tokens {
        let starts_anew = match &token {
            TokenTree::Punct(mark) => matches!(mark.as_char(), ';' | ',' | '#'),
            TokenTree::Ident(word) => follows_block && word != "else",
            _ => follows_block,
        };
        run = if starts_anew { outer_run } else { run + 1 };
        follows_block = matches!(&token, TokenTree::Group(g) if g.delimiter() == Delimiter::Brace);
        if run > LONGEST_RUN {
            return refuse(token.span(), format!("an expression has over {LONGEST_RUN} tokens"));
        } else if let TokenTree::Group(group) = token {
            if depth == MOST_DEPTH {
                return refuse(group.span(), format!("brackets nest over {MOST_DEPTH} deep"));
            }
            walk(group.stream(), depth + 1, run)?;
        }
    }
    Ok(())
}
