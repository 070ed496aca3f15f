//! The rules for lists, maps, grids and texts.

use super::{Ambiguity, MainArgument, Rules, Site, names};
use crate::driver::parameter_type::{Borrow, Holder, ParameterType};
use crate::driver::signature::Parameter;
use opcount_inputs::schema::{KeyOrder, Value};

/// A product has two factors and a result, so no more lists are tried as matrices.
const MOST_MATRICES: usize = 3;

impl Rules<'_> {
    /// Whether a value of this shape is one key or one vertex of the subject.
    pub(super) fn is_key(&self, shape: &ParameterType) -> bool {
        match (&self.subject, shape) {
            (MainArgument::Keys(ParameterType::List(_, key)), ParameterType::List(_, item)) => {
                key == item
            }
            (MainArgument::Keys(key) | MainArgument::Graph { vertex: key, .. }, _) => key == shape,
            _ => false,
        }
    }

    /// Whether the parameter holds many things, and is no key of another.
    pub(super) fn is_collection(&self, site: Site) -> bool {
        let shape = &site.own().shape;
        let has_words = |one: &Parameter| {
            one.shape.keys().is_some_and(|it| it.ends_with("str") || Some(it) == shape.key())
        };
        let is_word = *shape == ParameterType::Text && site.all.iter().any(has_words);
        matches!(
            shape.core(),
            ParameterType::Text | ParameterType::List(..) | ParameterType::Map(..)
        ) && !self.is_key(shape)
            && !is_word
    }

    /// Whether the parameter is a part of one of the crate's types, or the value that calls in a row change.
    pub(super) fn is_container(&self, site: Site) -> bool {
        !self.open.is_empty() || site.at == 0 && self.options.is_amortised
    }

    /// What a name asks for, where its type would take anything.
    pub(super) fn named_collection(&mut self, site: Site) -> Option<Value> {
        let Parameter { name, shape, borrow, .. } = site.own();
        let is_scratch = *borrow == Borrow::Unique && site.all.len() > 1 && self.open.is_empty();
        let is_memory = is_scratch && names::MEMORY.fit(name);
        let (holder, item) = match shape.core() {
            ParameterType::Text
                if self.subject == MainArgument::Text && names::PATTERN.fit(name) =>
            {
                return Some(Value::Piece);
            }
            ParameterType::List(holder, item) if *holder != Holder::Array => (*holder, &**item),
            _ => return is_memory.then_some(Value::Empty),
        };
        let vertex = if let MainArgument::Graph { vertex, .. } = &self.subject {
            Some(vertex)
        } else {
            None
        };
        Some(match item.integer() {
            _ if item.scalar() == Some("bool") && names::MARKS.fit(name) => Value::Marks,
            _ if is_scratch && item.is_optional() => Value::Memo,
            _ if is_memory
                && holder != Holder::Slice
                && (vertex.is_some() || item.number().is_none()) =>
            {
                Value::Empty
            }
            _ if vertex == Some(item) && names::VERTICES.fit(name) => Value::Vertices,
            _ if vertex.is_some() && names::WEIGHT.fit(name) && !is_scratch => Value::Weights,
            Some(_) if names::PARENTS.fit(name) => {
                self.hold(MainArgument::Slots { is_joined: true });
                Value::Parents
            }
            Some(_) if names::PERMUTATION.fit(name) => {
                self.hold(MainArgument::List);
                Value::Permutation
            }
            _ => return None,
        })
    }

    /// A list of numbers beside a size may be a matrix. Only so many of them are, from the first on.
    pub(super) fn flat_matrix(&mut self, Site { all, at, .. }: Site) -> Option<Value> {
        let has_numbers = |one: &&Parameter| matches!(&one.shape, ParameterType::List(Holder::Vec | Holder::Slice, item) if item.number().is_some());
        let is_side = |one: &Parameter| {
            one.shape.integer().is_some()
                && (names::COUNT.fit(&one.name) || names::SIDE.fit(&one.name))
        };
        let [before, lists] = [&all[..at], all].map(|some| some.iter().filter(has_numbers).count());
        let may_be_one =
            has_numbers(&&all[at]) && all.iter().any(is_side) && !self.progress.has_graph;
        (may_be_one && self.choose(Ambiguity::Flat, lists.min(MOST_MATRICES) + 1) > before).then(
            || {
                self.hold(MainArgument::List);
                Value::FlatMatrix
            },
        )
    }

    /// n values of any shape, or n rows of them.
    pub(super) fn any_collection(&mut self, site: Site) -> Option<Value> {
        let Parameter { shape, must_rise, .. } = site.own();
        let (holder, key) = match shape.core() {
            ParameterType::Map(key, _) => (Holder::Collected, &**key),
            ParameterType::List(Holder::Array, _) => {
                self.hold(if self.types.has_constants {
                    MainArgument::List
                } else {
                    MainArgument::None
                });
                return Some(Value::Array);
            }
            ParameterType::List(holder, item) => (*holder, &**item),
            _ => return None,
        };
        if let (
            ParameterType::List(..),
            ParameterType::List(Holder::Vec | Holder::Collected, cell),
            true,
        ) = (shape.core(), key, self.open.is_empty())
        {
            self.hold(MainArgument::List);
            let is_maze = cell.scalar() == Some("bool");
            return Some(if is_maze {
                Value::Maze(self.choose(Ambiguity::Truth, 2) == 0)
            } else {
                Value::Grid
            });
        }
        let is_container =
            !self.open.is_empty() || self.options.is_amortised || holder == Holder::Collected;
        let order = match self.filling {
            KeyOrder::Distinct | KeyOrder::WithSpare if *must_rise => KeyOrder::Rising,
            KeyOrder::Distinct if !is_container => KeyOrder::Repeatable,
            _ => self.take_filling(),
        };
        self.hold(if is_container { MainArgument::Keys(key.clone()) } else { MainArgument::List });
        Some(Value::Values(order))
    }
}
