//! The arguments that are one value: a key, a vertex, an index, a bound or a size.

use super::values::{at, empty, integer};
use super::{Guesser, Subject, graphs, names};
use crate::user_code::driver::shape::{Borrow, Shape};
use crate::user_code::driver::signature::Parameter;
use crate::user_code::driver::{Argument, Takes, defaults};

/// A `usize` in the driver, and the same in words.
type Number = (&'static str, &'static str);

const ZERO: Number = ("0", "0");
const SIZE: Number = ("opcount.n()", "n");
/// An integer that is the whole of the input.
const LONE: Number = ("opcount.near_n()", "n");
const LAST: Number = ("opcount.n().saturating_sub(1)", "n - 1");
const HALF: Number = ("opcount.n() / 2", "n/2");
const MIDDLE: Number = ("opcount.n().saturating_sub(1) / 2", "(n - 1)/2");
const ANY: Number = ("opcount.any()", "a random index below n");
const INNER: Number = ("opcount.inner()", "a random index from 1 to n - 1");
/// Bounds at the very ends would make a range query trivial.
const LOWER: Number = ("opcount.inner().div_ceil(2)", "a random index in the lower half");
const UPPER: Number = ("(opcount.inner() + opcount.n()) / 2", "a random index in the upper half");

fn is_size(parameter: &Parameter) -> bool {
    let name = &parameter.name;
    parameter.shape.integer().is_some()
        && [names::COUNT, names::SIDE, names::ROOM, names::VERTICES].iter().any(|it| it.fit(name))
}

/// Whether it is one of two bounds, and then whether the upper.
fn bound(all: &[Parameter], at: usize) -> Option<bool> {
    let has = |words: names::Words, others: &[Parameter]| {
        others.iter().any(|one| one.shape == all[at].shape && words.fit(&one.name))
    };
    let is_upper = names::HIGH.fit(&all[at].name) && has(names::LOW, &all[..at]);
    (is_upper || names::LOW.fit(&all[at].name) && has(names::HIGH, &all[at + 1..]))
        .then_some(is_upper)
}

impl Guesser<'_> {
    /// The rule for any other parameter.
    pub(super) fn lone(&mut self, all: &[Parameter], at: usize) -> Option<Argument> {
        let Parameter { name, shape, .. } = &all[at];
        if let Shape::Function(inputs, output) = shape.core() {
            let (code, shown) = self.function(inputs, output)?;
            return Some(Argument {
                is_inline: true,
                ..Argument::new(shape.wrap(&code), name, &format!("`{shown}`"))
            });
        }
        if let Some(ty) = shape.integer().filter(|_| names::SEED.fit(name) && all.len() > 1) {
            return Some(Argument::new(
                format!("(opcount.seed() as {ty} & {ty}::MAX)"),
                name,
                "random",
            ));
        }
        let is_named_size =
            shape.integer().is_some() && self.options.sizes.contains(name) && !self.facts.has_graph;
        let own = match self.subject.clone() {
            _ if is_named_size && self.open.is_empty() => None,
            _ if matches!(shape, Shape::Range { .. }) => Some(self.range(shape)),
            Subject::Graph { vertex, knows_its_size } => {
                self.beside_graph(all, at, &vertex, knows_its_size)
            }
            Subject::Keys(_) | Subject::Slots { .. } if self.open.is_empty() => {
                self.beside_container(all, at)
            }
            Subject::None => None,
            _ => self.beside_list(all, at),
        };
        let usual = || {
            let usual = defaults::of(all, at, self.options)?;
            // A letter or an element is drawn from a list that the usual rules made.
            let is_drawn =
                ["opcount.letter(", "opcount.element("].iter().any(|it| usual.code.contains(it));
            (self.open.is_empty() || !is_drawn).then_some(usual)
        };
        let argument = match own {
            Some((code, about)) => Argument::new(code, name, &about),
            None => match usual() {
                Some(usual) => return Some(usual),
                None => self.any(all, at).map(|(code, about)| Argument::new(code, name, &about))?,
            },
        };
        // A size is not the user's to give, where a list has it already.
        let is_given =
            self.open.is_empty() && !(is_size(&all[at]) && self.subject != Subject::None);
        Some(match shape.scalar().filter(|_| is_given) {
            Some(ty) => Argument {
                code: format!("opcount.value::<{ty}>(|opcount| {})", argument.code),
                takes: Some(Takes::Value),
                ..argument
            },
            None => argument,
        })
    }

    fn index(&mut self, parameter: &Parameter, (code, about): Number) -> Option<(String, String)> {
        self.facts.uses_n |= code.parse::<u64>().is_err();
        Some((integer(parameter.shape.integer()?, code), about.to_owned()))
    }

    fn range(&self, shape: &Shape) -> (String, String) {
        let dots = if *shape == (Shape::Range { is_inclusive: true }) { "..=" } else { ".." };
        (format!("({}{dots}{})", LOWER.0, UPPER.0), "a random range around the middle".to_owned())
    }

    fn beside_graph(
        &mut self,
        all: &[Parameter],
        at: usize,
        vertex: &Shape,
        knows_its_size: bool,
    ) -> Option<(String, String)> {
        let (one, name) = (&all[at], all[at].name.as_str());
        let counts_edges =
            matches!(name, "e" | "m") && !knows_its_size || names::EDGES.fit(name) && is_size(one);
        // A list of edges does not say how many vertices there are, so some integer must.
        let is_count = |at: usize| {
            let is_first = all.iter().position(|one| one.shape.integer().is_some()) == Some(at);
            let is_end = names::TAIL.fit(&all[at].name)
                || names::SINK.fit(&all[at].name)
                || all[at].name == "s";
            is_size(&all[at]) && !names::ROOM.fit(&all[at].name)
                || !knows_its_size && is_first && !is_end && !all.iter().any(is_size)
        };
        let is_vertex = |at: usize| {
            let Parameter { name, shape, borrow, .. } = &all[at];
            let is_other = names::WEIGHT.fit(name) && name != "w"
                || names::PROGRESS.fit(name) && !name.starts_with("cur")
                || names::RANK.fit(name);
            (shape == vertex || shape.own().is_some())
                && !is_count(at)
                && !is_other
                && *borrow != Borrow::Unique
        };
        match () {
            () if one.shape.integer().is_some() && counts_edges => {
                self.index(one, ("opcount.size::<usize>(\"e\")", "e"))
            }
            () if is_count(at) => self.index(one, (SIZE.0, "v")),
            () if is_vertex(at) => {
                let is_second = std::mem::replace(&mut self.has_source, true)
                    && !names::PARENTS.fit(name)
                    && !names::TAIL.fit(name);
                let (number, about) = if is_second || names::SINK.fit(name) {
                    (LAST.0, "the last vertex")
                } else {
                    ("0", "the first vertex")
                };
                // A vertex may be a number in a struct of its own.
                let inside = |_: &mut Self, parts: &[Parameter]| match parts {
                    [part] if part.shape == *vertex => Some(vec![graphs::vertex(vertex, number)?]),
                    _ => None,
                };
                let code = match &one.shape {
                    Shape::Own(own) => self.record(own, &inside),
                    _ => graphs::vertex(vertex, number),
                };
                Some((code?, about.to_owned()))
            }
            () if names::RANK.fit(name) => self.index(one, ("3", "3")),
            () => None,
        }
    }

    fn beside_container(&mut self, all: &[Parameter], at: usize) -> Option<(String, String)> {
        let (one, name) = (&all[at], all[at].name.as_str());
        let is_index = |one: &Parameter| {
            let is_named = names::INDEX.fit(&one.name)
                || matches!(self.subject, Subject::Slots { is_joined: true });
            let is_plain = one.shape.scalar() == Some("usize")
                && !self.is_key(&one.shape)
                && !names::KEY.fit(&one.name);
            one.shape.integer().is_some() && !one.is_generic && (is_named || is_plain)
        };
        let is_pair = self.subject != (Subject::Slots { is_joined: true });
        let is_first = !all[..at]
            .iter()
            .any(|other| other.shape == one.shape && is_index(other) == is_index(one));
        let turn = match (self.options.is_amortised, is_first || self.inserts) {
            (true, true) => Some(("opcount_turn", "each of the n in turn")),
            (true, false) => Some((
                "opcount.partner(opcount_turn)",
                "another, at random unless a case orders them",
            )),
            (false, _) => None,
        };
        let bound =
            bound(all, at).filter(|_| is_pair).map(|is_upper| if is_upper { UPPER } else { LOWER });
        let is_amount =
            names::AMOUNT.fit(name) && !names::KEY.fit(name) && !self.is_key(&one.shape);
        if is_amount && bound.is_none() && !one.is_generic && one.shape.integer().is_some() {
            return self.index(one, SIZE);
        } else if is_index(one)
            || bound.is_some() && one.shape.scalar() == Some("usize") && !one.is_generic
        {
            let number = match self.subject {
                Subject::Keys(_) if self.inserts && self.options.is_amortised => ZERO,
                _ if names::RANK.fit(name) || is_size(one) => HALF,
                Subject::Slots { is_joined: false } => INNER,
                Subject::Keys(_) if self.options.is_amortised => ZERO,
                _ => turn.unwrap_or(ANY),
            };
            return self.index(one, bound.unwrap_or(number));
        }
        let (rank, about) = match (bound, turn) {
            (Some(LOWER), _) => (LOWER.0, "a key in the lower half"),
            (Some(_), _) => (UPPER.0, "a key in the upper half"),
            (_, Some(turn)) => turn,
            _ if self.inserts && matches!(self.subject, Subject::Keys(_)) => {
                ("opcount.spare()", "one more key")
            }
            _ if self.is_key(&one.shape) => ("opcount.sought()", "one of those keys"),
            _ => (ANY.0, "a random value"),
        };
        Some((self::at(rank, &self.value(&one.shape)?), about.to_owned()))
    }

    fn beside_list(&mut self, all: &[Parameter], at: usize) -> Option<(String, String)> {
        let (one, name) = (&all[at], all[at].name.as_str());
        let is_room = names::ROOM.fit(name)
            || name == "m" && all.iter().filter(|it| is_size(it)).count() == 1;
        if let Shape::Tuple(parts) = &one.shape
            && parts.iter().all(|it| it.integer().is_some())
            && !one.is_generic
            && !names::KEY.fit(name)
        {
            // A cell of a grid.
            let is_last = names::SINK.fit(name) || all[..at].iter().any(|it| it.shape == one.shape);
            let (code, about) = if is_last { LAST } else { ZERO };
            let parts = parts.iter().filter_map(|part| Some(integer(part.integer()?, code) + ","));
            return Some((
                format!("({})", String::from_iter(parts)),
                format!("{about} in each part"),
            ));
        }
        let has_bounds = (0..all.len()).any(|at| bound(all, at).is_some());
        let number = match bound(all, at) {
            _ if one.is_generic || one.borrow == Borrow::Unique => return None,
            Some(is_upper) => {
                if is_upper {
                    LAST
                } else {
                    ZERO
                }
            }
            None if has_bounds && names::MIDDLE.fit(name) => MIDDLE,
            None if is_room && !self.open.is_empty() => ("2 * opcount.n() + 2", "2n + 2"),
            None if is_size(one) => SIZE,
            None if names::RANK.fit(name) => HALF,
            None if one.shape.scalar() != Some("usize") => return None,
            None if names::SINK.fit(name) && !names::KEY.fit(name)
                || names::HIGH.fit(name) && !names::AMOUNT.fit(name) =>
            {
                LAST
            }
            None if [names::LOW, names::TAIL, names::INDEX].iter().any(|it| it.fit(name))
                || name == "s" =>
            {
                ZERO
            }
            None => return None,
        };
        self.index(one, number)
    }

    /// What is left, where no name and no usual rule applies.
    fn any(&mut self, all: &[Parameter], at: usize) -> Option<(String, String)> {
        let (one, name) = (&all[at], all[at].name.as_str());
        let is_held = |other: &Parameter| {
            matches!(&other.shape, Shape::List(_, item) if **item == one.shape)
                || other.shape.keys().is_some_and(|it| Some(it) == one.shape.key())
        };
        let Some(ty) = one
            .shape
            .integer()
            .filter(|_| !all.iter().any(is_held) || !one.is_generic && !names::KEY.fit(name))
        else {
            return match &one.shape {
                shape if shape.scalar() == Some("bool") => {
                    Some(("true".to_owned(), "true".to_owned()))
                }
                shape if shape.is_optional() && shape.own().is_none() => {
                    Some((empty(shape)?, "None".to_owned()))
                }
                shape
                    if self.holds_many(shape)
                        && !matches!(shape, Shape::Tuple(_))
                        && !all.iter().any(is_held) =>
                {
                    None
                }
                shape if self.subject == Subject::None => Some((
                    self::at(&format!("{}usize", 2 + at), &self.value(shape)?),
                    "a fixed value".to_owned(),
                )),
                shape => Some((
                    self::at(ANY.0, &self.value(shape)?),
                    "a value like those of a list of n".to_owned(),
                )),
            };
        };
        let is_setting = |one: &Parameter| {
            [names::MODULUS, names::BASE, names::PROGRESS].iter().any(|it| it.fit(&one.name))
                || one.borrow == Borrow::Unique
        };
        let is_free = |one: &Parameter| one.shape.integer().is_some() && !is_setting(one);
        let is_large =
            |one: &Parameter| is_size(one) || is_free(one) && names::AMOUNT.fit(&one.name);
        let size = if self.subject == Subject::None && self.open.is_empty() { LONE } else { SIZE };
        let number = match bound(all, at) {
            Some(is_upper) => {
                if is_upper {
                    SIZE
                } else {
                    ("1", "1")
                }
            }
            None if is_large(one) => size,
            None if names::MODULUS.fit(name) => match ty {
                "i8" | "u8" | "i16" | "u16" => ("11", "11"),
                "i32" | "u32" => ("10007", "10007"),
                _ => ("1000000007", "1000000007"),
            },
            None if names::BASE.fit(name)
                || self.subject != Subject::None && matches!(ty, "u8" | "i8") =>
            {
                ("3", "3")
            }
            None if is_setting(one) => ZERO,
            None if self.subject != Subject::None || names::RANK.fit(name) => HALF,
            None if !all.iter().any(is_large) && !all[..at].iter().any(is_free) => size,
            None => ("opcount.any() + 1", "a random number from 1 to n"),
        };
        self.index(one, number)
    }
}
