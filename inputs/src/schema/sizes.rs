//! The quantities of an input that can be varied apart. Only runs can tell which of them a cost depends on.

use super::{Argument, Construction, Quantity, Schema, Value};

/// The size of the greatest key.
pub const LARGEST_KEY: &str = "maxkey";
/// The size of each word in a container.
pub const WORD_LENGTH: &str = "word length";
/// The sides of every grid, and of a matrix that has no sizes of its own.
pub const SIDES: [&str; 2] = ["rows", "cols"];

/// What a size measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SizeKind {
    /// The items of a list or a container, or the letters of a text.
    Length,
    /// One side of a matrix.
    Side,
    /// An integer that usually follows n.
    Integer,
    /// An integer that is usually drawn at random up to n.
    Random,
    /// An integer that is usually a key of the data, but may be an amount.
    Key,
    /// The greatest of the keys.
    LargestKey,
    /// The letters of a word, which usually do not follow n.
    Word,
}

/// One quantity of an input. It has its usual value unless a size has its key.
#[derive(Clone, Debug, PartialEq)]
pub struct FreeSize {
    /// The name by which an input is asked for it.
    pub key: String,
    /// The name by which a user knows it.
    pub name: String,
    /// What it measures.
    pub kind: SizeKind,
    /// Whether it is usually about n/2.
    pub is_half: bool,
}

/// What a front end knows of a parameter's type.
#[derive(Clone, Copy, PartialEq)]
pub enum ValueType {
    /// An integer.
    Integer,
    /// A list of integers.
    Integers,
    /// A text.
    Text,
    /// Any other type.
    Other,
}

impl SizeKind {
    /// Whether it measures how much data there is.
    pub fn is_extent(self) -> bool {
        matches!(self, Self::Length | Self::Side)
    }

    /// Whether a cost seldom depends on it.
    pub fn is_unlikely(self) -> bool {
        matches!(self, Self::Key | Self::LargestKey | Self::Word)
    }
}

impl Argument {
    /// Whether it holds n things, and has no size of its own.
    fn holds_n(&self) -> bool {
        match &self.value {
            Value::Container(how) => *how != Construction::Nothing,
            Value::Given(_, sizes) => !sizes.is_empty(),
            Value::Values(_)
            | Value::Rows(..)
            | Value::Permutation
            | Value::Parents
            | Value::FlatMatrix => true,
            _ => false,
        }
    }
}

impl Schema {
    /// The schema's free sizes, in the order of the parameters. A graph has v and e instead.
    pub fn free_sizes(&self, type_of: &dyn Fn(&Argument) -> ValueType) -> Vec<FreeSize> {
        let all = || self.arguments.iter().filter(|_| !self.has_graph());
        let size = |key: &str, name: &str, kind, is_half| FreeSize {
            key: key.into(),
            name: name.into(),
            kind,
            is_half,
        };
        let is_sized = |it: &&Argument| matches!(it.value, Value::Keys(_) | Value::Text(_));
        let is_count = |it: &&Argument| matches!(it.value, Value::Length | Value::WholeSize);
        let is_lone = |it: &&Argument| it.value == Value::Integer(Quantity::Lone);
        // Indices and bounds follow n, so n must be the size of what they are most likely to belong to.
        let main = all()
            .find(|it| it.holds_n())
            .or(all().find(is_sized))
            .or(all().find(is_count))
            .or(all().find(is_lone));
        let has_matrices = all().filter(|it| it.value == Value::Matrix).count() > 1;
        let mut sizes = Vec::<FreeSize>::new();
        for argument @ Argument { name, value } in all() {
            let is_integer = type_of(argument) == ValueType::Integer;
            let new = match value {
                _ if Some(argument) == main => {
                    let kind = if is_lone(&argument) || is_count(&argument) {
                        SizeKind::Integer
                    } else {
                        SizeKind::Length
                    };
                    vec![size(
                        "n",
                        if name == "self" || is_count(&argument) { "n" } else { name },
                        kind,
                        false,
                    )]
                }
                Value::Keys(_) | Value::Text(_) | Value::Piece => {
                    vec![size(name, name, SizeKind::Length, *value == Value::Piece)]
                }
                Value::Matrix | Value::Grid | Value::Maze(_) => {
                    let own = |side| {
                        if has_matrices && *value == Value::Matrix {
                            format!("{name}_{side}")
                        } else {
                            String::from(side)
                        }
                    };
                    SIDES.map(own).map(|key| size(&key, &key, SizeKind::Side, false)).to_vec()
                }
                Value::Integer(
                    it @ (Quantity::Size | Quantity::Lone | Quantity::Half | Quantity::Positive),
                ) if is_integer => {
                    let kind = if *it == Quantity::Positive {
                        SizeKind::Random
                    } else {
                        SizeKind::Integer
                    };
                    vec![size(name, name, kind, matches!(it, Quantity::Half | Quantity::Positive))]
                }
                Value::ElementOf(_) if is_integer => vec![size(name, name, SizeKind::Key, false)],
                Value::Key(_) if type_of(argument) == ValueType::Text => {
                    vec![size(WORD_LENGTH, name, SizeKind::Word, false)]
                }
                _ => Vec::new(),
            };
            new.into_iter().for_each(|new| {
                sizes.extend(sizes.iter().all(|old| old.key != new.key).then_some(new))
            });
        }
        let has_keys = all()
            .any(|it| matches!(it.value, Value::Keys(_)) && type_of(it) == ValueType::Integers);
        sizes.extend(has_keys.then(|| size(LARGEST_KEY, LARGEST_KEY, SizeKind::LargestKey, false)));
        sizes
    }

    /// Whether its whole size is in integers, so that a large n takes no room.
    pub fn is_only_numbers(&self) -> bool {
        let is_size =
            |it: &Argument| matches!(it.value, Value::WholeSize | Value::Integer(Quantity::Lone));
        let is_number = |it: &Argument| {
            is_size(it) || matches!(it.value, Value::Integer(_) | Value::Literal(_) | Value::Seed)
        };
        self.arguments.iter().any(is_size) && self.arguments.iter().all(is_number)
    }

    /// The integers that are the same at every size, as in `base = 3`. A start at 0 or 1 is not worth a word.
    pub fn constants(&self) -> Vec<String> {
        let constant = |it: &Argument| match it.value {
            Value::Integer(Quantity::Constant(number @ 2..)) => {
                Some(format!("{} = {number}", it.name))
            }
            _ => None,
        };
        self.arguments.iter().filter_map(constant).collect()
    }
}
