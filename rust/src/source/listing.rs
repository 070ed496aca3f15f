//! A program's text, which knows where each of its lines came from.

use super::marks::Marks;
use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use std::path::Path;

/// Where code came from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Line {
        file: usize,
        line: usize,
    },
    /// The call of the function of that number, among those that were asked for.
    Driver(usize),
    DataType,
}

pub(crate) struct Listing {
    pub text: String,
    /// The marks on its lines, if it counts work.
    pub marks: Marks,
    /// The name by which the compiler knows it.
    name: String,
    places: Vec<Option<Place>>,
}

impl Listing {
    /// Prints tokens, with a new line wherever their place changes. A token that has no place was
    /// put before some of the user's code, and goes on that code's line.
    pub fn of(name: &str, tokens: TokenStream, locate: &dyn Fn(Span) -> Option<Place>) -> Self {
        let listing = Self {
            text: String::new(),
            marks: Marks::default(),
            name: name.to_owned(),
            places: vec![None],
        };
        let mut printer = Printer { listing, waiting: String::new(), locate, is_joint: false };
        printer.print(tokens);
        printer.listing.text += &printer.waiting;
        printer.listing
    }

    /// The origin of a line that the compiler or a panic names.
    pub fn place(&self, file: &str, line: usize) -> Option<Place> {
        *self.places.get(line.checked_sub(1)?).filter(|_| Path::new(file).ends_with(&self.name))?
    }
}

struct Printer<'a> {
    listing: Listing,
    waiting: String,
    locate: &'a dyn Fn(Span) -> Option<Place>,
    /// Whether the next token is part of the last, as in `+=`.
    is_joint: bool,
}

impl Printer<'_> {
    fn print(&mut self, tokens: TokenStream) {
        for token in tokens {
            if let TokenTree::Group(group) = &token {
                let [open, close] = match group.delimiter() {
                    Delimiter::Parenthesis => ["(", ")"],
                    Delimiter::Bracket => ["[", "]"],
                    Delimiter::Brace => ["{", "}"],
                    Delimiter::None => ["", ""],
                };
                self.word(open, group.span_open(), false);
                self.print(group.stream());
                self.word(close, group.span_close(), false);
            } else {
                let joins = matches!(&token, TokenTree::Punct(p) if p.spacing() == Spacing::Joint);
                self.word(&token.to_string(), token.span(), joins);
            }
        }
    }

    fn word(&mut self, word: &str, span: Span, joins: bool) {
        let is_joint = std::mem::replace(&mut self.is_joint, joins);
        self.waiting.extend([if is_joint { "" } else { " " }, word]);
        let Some(place) = (self.locate)(span) else { return };
        let Listing { text, places, .. } = &mut self.listing;
        if places.last() != Some(&Some(place)) && self.waiting.starts_with(' ') {
            self.waiting.insert(0, '\n');
        }
        places.extend(self.waiting.matches('\n').map(|_| Some(place)));
        text.extend(self.waiting.drain(..));
    }
}
