//! A position in a text, for the parsers and their messages.

use crate::{Error, Result};
use opcount_laws::excerpt;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    /// The unread end of the part that is being parsed.
    pub rest: &'a str,
}

impl<'a> Cursor<'a> {
    /// `part` must be a slice of `text`.
    pub fn new(text: &'a str, part: &'a str) -> Self {
        Self { text, rest: part }
    }

    pub fn place(self) -> String {
        crate::input::place_in(self.text, self.rest)
    }

    pub fn error(self, problem: impl std::fmt::Display, remedy: &str) -> Error {
        Error::new(problem, remedy).within(self.place())
    }

    pub fn expected(self, what: &str, remedy: &str) -> Error {
        match self.rest.split_whitespace().next() {
            Some(found) => {
                self.error(format!("expected {what}, found `{}`", excerpt(found)), remedy)
            }
            None => self.error(format!("expected {what}, but nothing follows"), remedy),
        }
    }

    /// The next character after any white space and `(* comments *)`.
    pub fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        while let Some((_, after)) =
            self.rest.strip_prefix("(*").and_then(|comment| comment.split_once("*)"))
        {
            self.rest = after.trim_start();
        }
        self.rest.chars().next()
    }

    pub fn takes(&mut self, symbols: &str) -> bool {
        let next = self.peek().filter(|next| symbols.contains(*next));
        self.rest = &self.rest[next.map_or(0, char::len_utf8)..];
        next.is_some()
    }

    pub fn expect(&mut self, symbol: &str, remedy: &str) -> Result<()> {
        if self.takes(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"), remedy)) }
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.peek();
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }
}
