//! The literals of some source files, from which a search builds its inputs.

use super::limits;
use opcount_inputs::family::Dictionary;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::path::Path;
use syn::Lit;

/// No more source is read. A large tree of dependencies has little to do with any one function.
const MOST_BYTES: u64 = 4 << 20;
/// The most tokens of one file, and the most numbers of all. More are a table of data.
const MOST_TOKENS: usize = 400;
const MOST_NUMBERS: usize = 200;
/// A larger number is a hash's constant or a mask, and no threshold.
const LARGEST: f64 = 1e15;

#[derive(Default)]
struct Literals {
    texts: BTreeSet<String>,
    numbers: Vec<f64>,
}

impl Literals {
    fn add(&mut self, literal: Lit) {
        let text = match literal {
            Lit::Str(it) => it.value(),
            Lit::ByteStr(it) => it.value().into_iter().map(char::from).collect(),
            Lit::Char(it) => it.value().into(),
            Lit::Byte(it) => char::from(it.value()).into(),
            Lit::Int(it) => return self.numbers.extend(it.base10_parse::<f64>().ok()),
            Lit::Float(it) => return self.numbers.extend(it.base10_parse::<f64>().ok()),
            _ => return,
        };
        self.texts
            .extend((1..=Dictionary::MOST_LETTERS).contains(&text.chars().count()).then_some(text));
    }

    fn read(&mut self, code: TokenStream) {
        let mut open = vec![code.into_iter()];
        let mut is_attribute = false;
        while let Some(tokens) = open.last_mut() {
            let token = tokens.next();
            let starts_attribute = matches!(&token, Some(TokenTree::Punct(it)) if it.as_char() == '#' || is_attribute && it.as_char() == '!');
            match token {
                None => _ = open.pop(),
                Some(TokenTree::Group(it))
                    if is_attribute && it.delimiter() == Delimiter::Bracket => {}
                Some(TokenTree::Group(it)) => open.push(it.stream().into_iter()),
                Some(TokenTree::Literal(it)) => self.add(Lit::new(it)),
                Some(_) => {}
            }
            is_attribute = starts_attribute;
        }
    }
}

/// The literals of these files, of which the first matter most. One that cannot be read has none.
pub(crate) fn dictionary<'a>(files: impl IntoIterator<Item = &'a Path>) -> Dictionary {
    let (mut dictionary, mut room) = (Dictionary::default(), MOST_BYTES);
    for file in files {
        let Some(rest) = file.metadata().ok().and_then(|it| room.checked_sub(it.len())) else {
            continue;
        };
        let code = super::Tree::text(file, crate::Tell::NOBODY)
            .ok()
            .and_then(|text| text.parse::<TokenStream>().ok());
        let mut literals = Literals::default();
        code.into_iter()
            .filter(|code| limits::check(code.clone()).is_ok())
            .for_each(|code| literals.read(code));
        let step = literals.texts.len().div_ceil(MOST_TOKENS).max(1);
        let tokens = Vec::from_iter(literals.texts.into_iter().step_by(step));
        dictionary.tokens.extend((!tokens.is_empty()).then_some(tokens));
        for number in literals.numbers.into_iter().filter(|number| *number <= LARGEST) {
            let is_new =
                dictionary.numbers.len() < MOST_NUMBERS && !dictionary.numbers.contains(&number);
            dictionary.numbers.extend(is_new.then_some(number));
        }
        room = rest;
    }
    dictionary
}

#[test]
fn literals_come_from_macros_too_but_not_from_attributes() {
    let mut literals = Literals::default();
    let code = r#"/// docs
        #[cfg(feature = "x")] fn f() { m!(b"\xff<", '[', "too long to be any token", 0x10, 2.5); }"#;
    literals.read(code.parse().unwrap());
    assert_eq!(Vec::from_iter(literals.texts), ["[", "\u{ff}<"]);
    assert_eq!(literals.numbers, [16.0, 2.5]);
}
