//! Lists, maps, grids and texts.

use super::values::{at, each, empty, integer};
use super::{Filling, Guesser, Question, Subject, graphs, names};
use crate::user_code::driver::shape::{Borrow, Holder, Shape};
use crate::user_code::driver::signature::Parameter;
use crate::user_code::driver::{Argument, Takes, defaults};

const IN_ORDER: &str = "shuffled unless a case orders them";

impl Guesser<'_> {
    /// Whether a value of this shape is one key or one vertex of the subject.
    pub(super) fn is_key(&self, shape: &Shape) -> bool {
        match (&self.subject, shape) {
            (Subject::Keys(Shape::List(_, key)), Shape::List(_, item)) => key == item,
            (Subject::Keys(key) | Subject::Graph { vertex: key, .. }, _) => key == shape,
            _ => false,
        }
    }

    /// The rule for a parameter that holds many things in one of `std`'s types.
    pub(super) fn list(&mut self, all: &[Parameter], at: usize) -> Option<Argument> {
        let Parameter { name, shape, .. } = &all[at];
        let is_many = matches!(shape.core(), Shape::Text | Shape::List(..) | Shape::Map(..));
        let is_word = *shape == Shape::Text
            && all.iter().any(|one| {
                one.shape.keys().is_some_and(|it| it.ends_with("str") || Some(it) == shape.key())
            });
        if !is_many || self.is_key(shape) || is_word {
            return None;
        }
        let special = self.attempt(|guesser| guesser.by_name(all, at));
        if let Some((code, about)) = special {
            return Some(Argument::new(shape.wrap(&code), name, &about));
        }
        // The keys of a container must be found again, and its inserting method needs one more.
        let is_container = !self.open.is_empty() || at == 0 && self.options.is_amortised;
        let usual =
            defaults::of(all, at, self.options).filter(|_| !is_container || shape.keys().is_none());
        if let Some(mut usual) = usual {
            if *shape == Shape::Text
                && (is_container || all.iter().any(|it| names::PATTERN.fit(&it.name)))
            {
                usual.code = usual.code.replace("opcount.text(", "opcount.whole_text(");
            }
            self.facts.has_order |= usual.takes != Some(Takes::Matrix);
            let uses_n = self.facts.uses_n || !self.open.is_empty();
            self.hold(if *shape == Shape::Text { Subject::Text } else { Subject::List });
            // Such a list has a size of its own name.
            self.facts.uses_n = uses_n;
            return Some(usual);
        }
        let (code, about) = self.of_values(&all[at])?;
        Some(Argument::new(shape.wrap(&code), name, &about))
    }

    /// What a name asks for, where its type would take anything.
    fn by_name(&mut self, all: &[Parameter], at: usize) -> Option<(String, String)> {
        let Parameter { name, shape, borrow, .. } = &all[at];
        let is_scratch = *borrow == Borrow::Unique && all.len() > 1 && self.open.is_empty();
        let (holder, item) = match shape.core() {
            Shape::Text if self.subject == Subject::Text && names::PATTERN.fit(name) => {
                return Some((
                    format!("opcount.piece({name:?})"),
                    "the middle half of that text".to_owned(),
                ));
            }
            Shape::List(holder, item) if *holder != Holder::Array => (*holder, &**item),
            shape => {
                return Some((empty(shape)?, "empty".to_owned()))
                    .filter(|_| is_scratch && names::MEMORY.fit(name));
            }
        };
        let made = |sources: &str, item: String, about: &str| {
            Some((holder.hold(&each("opcount_rank", sources, &item)), about.to_owned()))
        };
        let vertex =
            if let Subject::Graph { vertex, .. } = &self.subject { Some(vertex) } else { None };
        match item.integer() {
            _ if item.scalar() == Some("bool") && names::MARKS.fit(name) => {
                made("(0..opcount.n())", "false".to_owned(), "all false")
            }
            _ if is_scratch && item.is_optional() => {
                made("(0..=opcount.n())", empty(item)?, "all None")
            }
            _ if is_scratch
                && holder != Holder::Slice
                && names::MEMORY.fit(name)
                && (vertex.is_some() || item.number().is_none()) =>
            {
                Some((empty(shape.core())?, "empty".to_owned()))
            }
            _ if vertex == Some(item) && names::VERTICES.fit(name) => {
                made("(0..opcount.n())", graphs::vertex(item, "opcount_rank")?, "all the vertices")
            }
            _ if vertex.is_some() && names::WEIGHT.fit(name) && !is_scratch => {
                let weight = format!("(opcount_rank.weight as {})", item.number()?);
                made("opcount.edges()", weight, "one number for each edge")
            }
            Some(ty) if names::PARENTS.fit(name) => {
                self.hold(Subject::Slots { is_joined: true });
                made(
                    "opcount.parents()",
                    integer(ty, "opcount_rank"),
                    "the parents in a random tree of n elements",
                )
            }
            Some(ty) if names::PERMUTATION.fit(name) => {
                self.hold(Subject::List);
                made(
                    &self.ranks(),
                    integer(ty, "opcount_rank"),
                    &format!("the numbers below n, {IN_ORDER}"),
                )
            }
            _ => self.flat(all, at),
        }
    }

    /// A list of numbers beside a size may be a matrix. Only so many of them are, from the first on.
    fn flat(&mut self, all: &[Parameter], at: usize) -> Option<(String, String)> {
        let numbers = |one: &Parameter| match &one.shape {
            Shape::List(Holder::Vec | Holder::Slice, item) => item.number().map(str::to_owned),
            _ => None,
        };
        let is_side = |one: &&Parameter| {
            one.shape.integer().is_some()
                && (names::COUNT.fit(&one.name) || names::SIDE.fit(&one.name))
        };
        let (ty, sides) = (numbers(&all[at])?, all.iter().filter(is_side).count());
        let (before, lists) =
            (all[..at].iter().filter_map(numbers).count(), all.iter().filter_map(numbers).count());
        if sides == 0
            || self.facts.has_graph
            || self.choose(Question::Flat, lists.min(3) + 1) <= before
        {
            return None;
        }
        self.facts.has_flat_matrix = true;
        self.hold(Subject::List);
        Some((
            format!("opcount.flat_matrix::<{ty}>(\"n\")"),
            "an n x n matrix, row after row".to_owned(),
        ))
    }

    /// n values of any shape, or n rows of them.
    fn of_values(
        &mut self,
        Parameter { name, shape, must_rise, .. }: &Parameter,
    ) -> Option<(String, String)> {
        let (holder, key, item) = match shape.core() {
            Shape::Map(key, value) => {
                let value = at("opcount.field(opcount_rank, 1)", &self.value(value)?);
                (Holder::Collected, &**key, format!("({}, {value})", self.value(key)?))
            }
            Shape::List(Holder::Array, item) => return self.array(item),
            Shape::List(holder, row)
                if matches!(**row, Shape::List(Holder::Vec | Holder::Collected, _))
                    && self.open.is_empty() =>
            {
                let (rows, about) = self.grid(row)?;
                return Some((holder.hold(&rows), about));
            }
            Shape::List(holder, item) => (*holder, &**item, self.item(name, item)?),
            _ => return None,
        };
        let is_container =
            !self.open.is_empty() || self.options.is_amortised || holder == Holder::Collected;
        let (about, ranks) = match self.filling {
            Filling::None => ("empty at first".to_owned(), self.ranks()),
            _ if *must_rise => ("n values, rising".to_owned(), "(0..opcount.n())".to_owned()),
            Filling::All if !is_container => {
                self.facts.has_order = true;
                (format!("n values, {IN_ORDER}"), "opcount.items()".to_owned())
            }
            _ => (format!("n values, {IN_ORDER}"), self.ranks()),
        };
        let code = holder.hold(&each("opcount_rank", &ranks, &item));
        self.hold(if is_container { Subject::Keys(key.clone()) } else { Subject::List });
        Some((code, about))
    }

    fn item(&mut self, list: &str, shape: &Shape) -> Option<String> {
        match shape {
            Shape::Tuple(parts) if names::INTERVALS.fit(list) && parts.len() > 1 => {
                let names = ["start", "end"].into_iter().chain(std::iter::repeat(""));
                let parts = Vec::from_iter(
                    names.zip(parts).map(|(name, part)| Parameter::of_shape(name, part)),
                );
                Some(format!("({})", self.fields(&parts)?.join(", ")))
            }
            _ => self.value(shape),
        }
    }

    fn grid(&mut self, row: &Shape) -> Option<(String, String)> {
        let Shape::List(holder, cell) = row else { return None };
        self.hold(Subject::List);
        if cell.scalar() == Some("bool") {
            let wall = self.choose(Question::Truth, 2) == 0;
            let rows =
                each("opcount_row", &format!("opcount.maze({wall})"), &holder.hold("opcount_row"));
            return Some((
                rows,
                format!("an n x n grid, {} but for one in eight of its inner cells", !wall),
            ));
        }
        let cell = at(
            if cell.scalar() == Some("char") { "opcount.any() % 26" } else { "opcount.any()" },
            &self.value(cell)?,
        );
        let row = holder.hold(&each("_", "opcount.row()", &cell));
        Some((each("_", "(0..opcount.n())", &row), "an n x n grid of random values".to_owned()))
    }

    /// Its type says how long it is.
    fn array(&mut self, item: &Shape) -> Option<(String, String)> {
        let code = match item {
            Shape::List(Holder::Array, inner) => self.array(inner)?.0,
            _ => self.value(item)?,
        };
        self.facts.has_order = true;
        if self.types.has_constants {
            self.hold(Subject::List);
        }
        Some((
            format!("opcount.array(|opcount, opcount_rank| {code})"),
            format!("an array of keys, {IN_ORDER}"),
        ))
    }
}
