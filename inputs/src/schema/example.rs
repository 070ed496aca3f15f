//! One example of an argument, and what inputs that are grown from it must keep.

use crate::family::Sign;
use std::collections::BTreeSet;

/// A longer row is one of a grid, and grows with n.
const MOST_SHORT: usize = 4;
/// So few different values, each of them twice on average, are all that a list may hold.
const MOST_SYMBOLS: usize = 3;

/// A value as a user wrote it.
#[derive(Clone, Debug, PartialEq)]
pub enum Example {
    /// `null`, or anything else that shows no more than the type does.
    Other,
    /// A truth value.
    Bool(bool),
    /// A number, and whether it was written with a fraction.
    Number(f64, bool),
    /// A text.
    Text(String),
    /// A list or a tuple.
    List(Vec<Example>),
}

/// The values that the numbers or the letters of an argument may have.
#[derive(Clone, Debug, PartialEq)]
pub enum Domain {
    /// Any numbers of this sign.
    Numbers(Sign),
    /// Only these numbers, which rise.
    Symbols(Vec<f64>),
    /// Only these letters. Any words in a list have so many.
    Letters(String, usize),
}

/// How the items of a list of lists grow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rows {
    /// There are n rows of n.
    Grid,
    /// There are n rows of this length. With `true`, each row rises.
    Short(usize, bool),
    /// Their lengths differ, as those of a graph's lists of neighbours do.
    Ragged,
}

impl Example {
    /// Its items, if it is a list.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }

    /// All that it holds which is no list, in order.
    pub fn leaves(&self) -> Vec<&Self> {
        if let Self::List(items) = self {
            items.iter().flat_map(Self::leaves).collect()
        } else {
            vec![self]
        }
    }

    /// The number of its items or letters, if it has any such.
    pub fn length(&self) -> Option<usize> {
        match self {
            Self::List(items) => Some(items.len()),
            Self::Text(text) => Some(text.chars().count()),
            _ => None,
        }
    }

    /// The values that it shows, if it has any numbers or letters.
    pub fn domain(&self) -> Option<Domain> {
        let leaves = self.leaves();
        let texts = leaves
            .iter()
            .filter_map(|it| if let Self::Text(text) = it { Some(text) } else { None });
        let letters =
            String::from_iter(BTreeSet::from_iter(texts.clone().flat_map(|text| text.chars())));
        let mut numbers =
            Vec::from_iter(leaves.iter().filter_map(|it| {
                if let Self::Number(number, _) = it { Some(*number) } else { None }
            }));
        if numbers.is_empty() {
            let longest = texts.map(|text| text.chars().count()).max()?;
            return (longest > 0).then_some(Domain::Letters(letters, longest));
        }
        let count = numbers.len();
        numbers.sort_by(f64::total_cmp);
        numbers.dedup();
        Some(match numbers[..] {
            [0.0, 1.0] if count > 2 => Domain::Symbols(numbers),
            [_, _, ..] if numbers.len() <= MOST_SYMBOLS && count >= 2 * numbers.len() => {
                Domain::Symbols(numbers)
            }
            [least, ..] if least < 0.0 => Domain::Numbers(Sign::Any),
            [0.0, ..] => Domain::Numbers(Sign::NotNegative),
            _ => Domain::Numbers(Sign::Positive),
        })
    }

    /// Whether it is a list that rises. Rows go by their first items.
    pub fn is_rising(&self) -> bool {
        let order =
            |pair: &[Self]| match [&pair[0], &pair[1]].map(|it| it.leaves().first().copied()) {
                [Some(Self::Number(a, _)), Some(Self::Number(b, _))] => a.partial_cmp(b),
                [Some(Self::Text(a)), Some(Self::Text(b))] => Some(a.cmp(b)),
                _ => None,
            };
        let orders = || self.items().windows(2).map(order);
        orders().all(|it| it.is_some_and(|it| it.is_le()))
            && orders().any(|it| it.is_some_and(|it| it.is_lt()))
    }

    /// How its rows grow, if it is a list of lists, or of texts that draw a grid.
    pub fn rows(&self) -> Option<Rows> {
        let rows = self.items();
        let lengths =
            BTreeSet::from_iter(rows.iter().map(Self::length).collect::<Option<Vec<_>>>()?);
        let width = *lengths.first()?;
        if let Self::Text(_) = rows[0] {
            let has_few = matches!(self.domain(), Some(Domain::Letters(letters, _)) if letters.chars().count() <= MOST_SYMBOLS);
            return (lengths.len() == 1 && rows.len().min(width) > 2 && has_few)
                .then_some(Rows::Grid);
        }
        let is_of_symbols = !matches!(self.domain(), Some(Domain::Numbers(_)));
        Some(match lengths.len() {
            1 if width == rows.len() || width > MOST_SHORT || is_of_symbols && width > 2 => {
                Rows::Grid
            }
            1 => Rows::Short(width, rows.iter().all(Self::is_rising)),
            _ => Rows::Ragged,
        })
    }
}

impl Domain {
    /// The words that follow those of a value.
    pub(super) fn words(&self) -> String {
        match self {
            Self::Numbers(Sign::Any) => ", with half of its numbers below 0".to_owned(),
            Self::Numbers(Sign::NotNegative) => ", with its numbers from 0".to_owned(),
            Self::Numbers(Sign::Positive) => String::new(),
            Self::Symbols(numbers) => {
                format!(
                    ", with only the numbers {}",
                    Vec::from_iter(numbers.iter().map(f64::to_string)).join(", ")
                )
            }
            Self::Letters(letters, _) => format!(", with only the letters {letters:?}"),
        }
    }
}
