//! The rules for arguments that are one value: a key, a vertex, an index, a bound or a size.

use super::{MainArgument, Rules, Site, names};
use crate::driver::parameter_type::{Borrow, ParameterType};
use crate::driver::signature::Parameter;
use opcount_inputs::schema::Quantity::{self, Constant};
use opcount_inputs::schema::Value;

const ZERO: Quantity = Constant(0);
/// A base or a rank that is neither trivial nor quick to overflow.
const SMALL: Quantity = Constant(3);
/// Values of the first two ranks are often special, as 0 and 1 are.
const FIRST_FIXED_RANK: usize = 2;

pub(super) fn is_size(parameter: &Parameter) -> bool {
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

pub(super) fn is_bound(site: Site) -> bool {
    bound(site.all, site.at).is_some()
}

/// A prime whose square fits in this type.
fn modulus(ty: &str) -> Quantity {
    Constant(match ty {
        "i8" | "u8" | "i16" | "u16" => 11,
        "i32" | "u32" => 10_007,
        _ => 1_000_000_007,
    })
}

pub(super) fn seed(site: Site) -> Option<Value> {
    (names::SEED.fit(&site.own().name) && site.all.len() > 1).then_some(Value::Seed)
}

pub(super) fn range(site: Site) -> Option<Value> {
    matches!(site.own().shape, ParameterType::Range { .. }).then_some(Value::Range)
}

impl Rules<'_> {
    pub(super) fn closure(&mut self, site: Site) -> Option<Value> {
        let ParameterType::Function(inputs, output) = site.own().shape.core() else { return None };
        self.function(inputs, output).map(Value::Function)
    }

    /// What suits the argument that holds the n things.
    pub(super) fn beside_subject(&mut self, site: Site) -> Option<Value> {
        let own = site.own();
        let is_named_size = own.shape.integer().is_some()
            && self.options.sizes.contains(&own.name)
            && !self.progress.has_graph;
        match self.subject.clone() {
            _ if is_named_size && self.open.is_empty() => None,
            MainArgument::None => None,
            MainArgument::Graph { vertex, knows_its_size } => {
                self.beside_graph(site, &vertex, knows_its_size)
            }
            MainArgument::Keys(_) | MainArgument::Slots { .. } if self.open.is_empty() => {
                Some(self.beside_container(site))
            }
            _ => self.beside_list(site),
        }
    }

    fn beside_graph(
        &mut self,
        Site { all, at, .. }: Site,
        vertex: &ParameterType,
        knows_its_size: bool,
    ) -> Option<Value> {
        let own @ Parameter { name, shape, borrow, .. } = &all[at];
        let counts_edges = matches!(&**name, "e" | "m") && !knows_its_size
            || names::EDGES.fit(name) && is_size(own);
        // A list of edges does not say how many vertices there are, so some integer must.
        let is_first = all.iter().position(|one| one.shape.integer().is_some()) == Some(at);
        let is_end = names::TAIL.fit(name) || names::SINK.fit(name) || name == "s";
        let counts_vertices = is_size(own) && !names::ROOM.fit(name)
            || !knows_its_size && is_first && !is_end && !all.iter().any(is_size);
        let is_other = names::WEIGHT.fit(name) && name != "w"
            || names::PROGRESS.fit(name) && !name.starts_with("cur")
            || names::RANK.fit(name);
        if shape.integer().is_some() && counts_edges {
            Some(Value::Integer(Quantity::Edges))
        } else if counts_vertices {
            Some(Value::Integer(Quantity::Vertices))
        } else if (shape == vertex || shape.own().is_some())
            && !is_other
            && *borrow != Borrow::Unique
        {
            let is_second = std::mem::replace(&mut self.has_source, true)
                && !names::PARENTS.fit(name)
                && !names::TAIL.fit(name);
            Some(if is_second || names::SINK.fit(name) { Value::Sink } else { Value::Source })
        } else {
            names::RANK.fit(name).then_some(Value::Integer(SMALL))
        }
    }

    fn beside_container(&self, Site { all, at, .. }: Site) -> Value {
        let (one, name) = (&all[at], all[at].name.as_str());
        let is_joined = self.subject == MainArgument::Slots { is_joined: true };
        let is_index = |one: &Parameter| {
            let is_plain = one.shape.scalar() == Some("usize")
                && !self.is_key(&one.shape)
                && !names::KEY.fit(&one.name);
            one.shape.integer().is_some()
                && !one.is_generic
                && (names::INDEX.fit(&one.name) || is_joined || is_plain)
        };
        let is_first = !all[..at]
            .iter()
            .any(|other| other.shape == one.shape && is_index(other) == is_index(one));
        let turn = if is_first || self.inserts { Quantity::Turn } else { Quantity::Partner };
        let turn = self.options.is_amortised.then_some(turn);
        let bound = bound(all, at)
            .filter(|_| !is_joined)
            .map(|is_upper| if is_upper { Quantity::Upper } else { Quantity::Lower });
        let is_amount =
            names::AMOUNT.fit(name) && !names::KEY.fit(name) && !self.is_key(&one.shape);
        if is_amount && bound.is_none() && !one.is_generic && one.shape.integer().is_some() {
            return Value::Integer(Quantity::Size);
        } else if is_index(one)
            || bound.is_some() && one.shape.scalar() == Some("usize") && !one.is_generic
        {
            return Value::Integer(bound.unwrap_or(match self.subject {
                MainArgument::Keys(_) if self.inserts && self.options.is_amortised => ZERO,
                _ if names::RANK.fit(name) || is_size(one) => Quantity::Half,
                MainArgument::Slots { is_joined: false } => Quantity::Inner,
                MainArgument::Keys(_) if self.options.is_amortised => ZERO,
                _ => turn.unwrap_or(Quantity::Any),
            }));
        }
        Value::Key(bound.or(turn).unwrap_or(match self.subject {
            MainArgument::Keys(_) if self.inserts => Quantity::Spare,
            _ if self.is_key(&one.shape) => Quantity::Sought,
            _ => Quantity::Any,
        }))
    }

    fn beside_list(&self, Site { all, at, .. }: Site) -> Option<Value> {
        let (one, name) = (&all[at], all[at].name.as_str());
        let is_room = names::ROOM.fit(name)
            || name == "m" && all.iter().filter(|it| is_size(it)).count() == 1;
        if let ParameterType::Tuple(parts) = &one.shape
            && parts.iter().all(|it| it.integer().is_some())
            && !one.is_generic
            && !names::KEY.fit(name)
        {
            let is_last = names::SINK.fit(name) || all[..at].iter().any(|it| it.shape == one.shape);
            return Some(Value::Cell(if is_last { Quantity::Last } else { ZERO }));
        }
        let has_bounds = (0..all.len()).any(|at| bound(all, at).is_some());
        Some(Value::Integer(match bound(all, at) {
            _ if one.is_generic || one.borrow == Borrow::Unique => return None,
            Some(true) => Quantity::Last,
            Some(false) => ZERO,
            None if has_bounds && names::MIDDLE.fit(name) => Quantity::Middle,
            None if is_room && !self.open.is_empty() => Quantity::Room,
            None if is_size(one) => Quantity::Size,
            None if names::RANK.fit(name) => Quantity::Half,
            None if one.shape.scalar() != Some("usize") => return None,
            None if names::SINK.fit(name) && !names::KEY.fit(name)
                || names::HIGH.fit(name) && !names::AMOUNT.fit(name) =>
            {
                Quantity::Last
            }
            None if [names::LOW, names::TAIL, names::INDEX].iter().any(|it| it.fit(name))
                || name == "s" =>
            {
                ZERO
            }
            None => return None,
        }))
    }

    /// What is left, where no other rule applies.
    pub(super) fn any_single(&self, site @ Site { all, at, .. }: Site) -> Option<Value> {
        let Parameter { name, shape, is_generic, .. } = site.own();
        let is_held = all.iter().any(|other| {
            matches!(&other.shape, ParameterType::List(_, item) if **item == *shape)
                || other.shape.keys().is_some_and(|it| Some(it) == shape.key())
        });
        Some(match shape.integer() {
            Some(ty) if !is_held || !is_generic && !names::KEY.fit(name) => {
                Value::Integer(self.any_integer(site, ty))
            }
            _ if shape.scalar() == Some("bool") => Value::Literal("true".to_owned()),
            _ if shape.is_optional() && shape.own().is_none() => Value::Absent,
            _ if self.holds_many(shape)
                && !matches!(shape, ParameterType::Tuple(_))
                && !is_held =>
            {
                return None;
            }
            _ if self.subject == MainArgument::None => Value::Fixed(FIRST_FIXED_RANK + at),
            _ => Value::Item,
        })
    }

    fn any_integer(&self, Site { all, at, .. }: Site, ty: &str) -> Quantity {
        let (one, name, has_subject) =
            (&all[at], all[at].name.as_str(), self.subject != MainArgument::None);
        let is_setting = |one: &Parameter| {
            [names::MODULUS, names::BASE, names::PROGRESS].iter().any(|it| it.fit(&one.name))
                || one.borrow == Borrow::Unique
        };
        let is_free = |one: &Parameter| one.shape.integer().is_some() && !is_setting(one);
        let is_large =
            |one: &Parameter| is_size(one) || is_free(one) && names::AMOUNT.fit(&one.name);
        let size =
            if has_subject || !self.open.is_empty() { Quantity::Size } else { Quantity::Lone };
        match bound(all, at) {
            Some(true) => Quantity::Size,
            Some(false) => Constant(1),
            None if is_large(one) => size,
            None if names::MODULUS.fit(name) => modulus(ty),
            None if names::BASE.fit(name) || has_subject && matches!(ty, "u8" | "i8") => SMALL,
            None if is_setting(one) => ZERO,
            None if has_subject || names::RANK.fit(name) => Quantity::Half,
            None if !all.iter().any(is_large) && !all[..at].iter().any(is_free) => size,
            None => Quantity::Positive,
        }
    }
}
