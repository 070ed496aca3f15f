//! What a search for families may vary, and the values from which it builds.

use super::{CALLS, EdgeDirection, Family, Item, Term};
use crate::graphs::GraphKind;
use crate::schema::Example;

/// The least numbers that an argument may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Sign {
    Any,
    NotNegative,
    Positive,
}

impl Sign {
    pub(super) fn admits(self, term: Term) -> bool {
        match self {
            Self::Any => true,
            Self::NotNegative => !term.falls_below(0.0),
            Self::Positive => !term.falls_below(f64::MIN_POSITIVE),
        }
    }
}

/// A part of an input that a family may replace. A name is that of a parameter.
#[derive(Clone, Debug, PartialEq)]
pub enum Slot {
    /// A text, or a list of bytes or letters, with the only letters that it may have if there are such.
    Text(String, Option<String>),
    /// A list of numbers. With `true`, they may have fractions.
    Numbers(String, Sign, bool),
    /// One number. With `true`, it may have a fraction.
    Scalar(String, Sign, bool),
    /// A graph, with the kind that the code usually gets.
    Graph(GraphKind),
    /// Calls of the methods of these names.
    Calls(Vec<String>),
}

impl Slot {
    /// The name under which a family has its sequence, if it can have one.
    pub(super) fn sequence_name(&self) -> Option<&str> {
        match self {
            Self::Text(name, _) | Self::Numbers(name, ..) => Some(name),
            Self::Calls(_) => Some(CALLS),
            Self::Scalar(..) | Self::Graph(_) => None,
        }
    }
}

/// The literals of the code's source.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dictionary {
    /// The short texts of each file. A file is chosen first, so that one long table does not drown the rest.
    pub tokens: Vec<Vec<String>>,
    /// The numbers, with those of the function's own file first.
    pub numbers: Vec<f64>,
}

impl Dictionary {
    /// No longer text is a token.
    pub const MOST_LETTERS: usize = 16;

    /// Adds the pieces of an example's texts, which weigh as much as the tokens of several files.
    pub fn add_example(&mut self, example: &Example) {
        const MOST_PIECES: usize = 2000;
        let Example::Text(text) = example else { return };
        let letters = Vec::from_iter(text.chars());
        let pieces = (1..=Self::MOST_LETTERS)
            .flat_map(|length| letters.windows(length))
            .map(String::from_iter);
        let pieces =
            Vec::from_iter(std::collections::BTreeSet::from_iter(pieces.take(MOST_PIECES)));
        let (own, others) = (usize::from(!pieces.is_empty()), self.tokens.len().clamp(1, 8));
        self.tokens.extend(vec![pieces; own * others]);
    }
}

/// All the families of one function.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Space {
    /// What may be replaced.
    pub slots: Vec<Slot>,
    /// What it is replaced by, beside letters and small numbers.
    pub dictionary: Dictionary,
    /// Whether two right solutions must agree on each input. A type's extremes, letters beyond ASCII and a
    /// change of a graph's direction are then left out.
    pub is_ordinary: bool,
}

impl Space {
    /// Whether a family keeps to the rules of each slot, and grows with n.
    pub(super) fn admits(&self, family: &Family) -> bool {
        let has_number = |term: Term, sign: Sign, has_fractions: bool| match term.is_extreme() {
            true => !self.is_ordinary && sign.admits(term),
            false => sign.admits(term) && (has_fractions || term.thousandths % 1000 == 0),
        };
        let has_item = |slot: &Slot, item: &Item| match (slot, *item) {
            (Slot::Text(_, Some(alphabet)), Item::Letter(letter)) => alphabet.contains(letter),
            (Slot::Text(_, Some(alphabet)), Item::Index) => {
                ('0'..='9').all(|digit| alphabet.contains(digit))
            }
            (Slot::Text(..), Item::Letter(letter)) => !self.is_ordinary || letter.is_ascii(),
            (Slot::Text(..), Item::Index) | (Slot::Calls(_), Item::Call(..)) => true,
            (&Slot::Numbers(_, sign, has_fractions), Item::Number(term)) => {
                has_number(term, sign, has_fractions)
            }
            _ => false,
        };
        self.slots.iter().all(|slot| match slot {
            Slot::Scalar(name, sign, has_fractions) => family
                .scalars
                .get(name)
                .is_none_or(|&term| term.step == 0 && has_number(term, *sign, *has_fractions)),
            Slot::Graph(usual) => family.graph.is_none_or(|graph| {
                let is_usual =
                    *usual == GraphKind::Acyclic || graph.direction == EdgeDirection::Undirected;
                graph.suits(*usual)
                    && (is_usual && !self.may_break_rule(family) || !self.is_ordinary)
            }),
            _ => slot.sequence_name().and_then(|name| family.sequences.get(name)).is_none_or(
                |sequence| {
                    let is_short =
                        sequence.parts.iter().all(|part| part.len() <= Self::most_items(slot));
                    is_short
                        && sequence.lengths()[1] > 0
                        && sequence.parts.iter().flatten().all(|item| has_item(slot, item))
                },
            ),
        })
    }

    /// Whether a family is no tree, though the code has turned down a graph with cycles. It may want a bipartite one.
    fn may_break_rule(&self, family: &Family) -> bool {
        self.slots.contains(&Slot::Graph(GraphKind::Tree))
            && family.graph.is_some_and(|graph| !graph.is_tree())
    }

    /// Whether a run of the family that has no end shows how the cost grows. A large number takes long without any growth.
    pub fn may_be_exponential(&self, family: &Family) -> bool {
        !family.has_numbers() && !self.may_break_rule(family)
    }

    /// Whether a failure on the family is our own doing, as on a number beside the data or on a call out of turn.
    pub fn is_our_guess(&self, family: &Family) -> bool {
        let is_plain = family.scalars.is_empty() && family.recipe == Default::default();
        !is_plain || family.sequences.contains_key(CALLS) || self.may_break_rule(family)
    }

    /// The most items of one part. A list has its length, so a long part would hardly repeat in a short one.
    pub(super) fn most_items(slot: &Slot) -> usize {
        if matches!(slot, Slot::Text(..)) { Dictionary::MOST_LETTERS } else { 4 }
    }

    /// Whether the code takes a text.
    pub fn has_text(&self) -> bool {
        self.slots.iter().any(|slot| matches!(slot, Slot::Text(..)))
    }
}
