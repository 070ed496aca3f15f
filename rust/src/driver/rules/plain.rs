//! The rules for the plainest signatures. Saved counts rest on them, so they never change.

use super::table::Stage;
use super::{Rules, Site, names};
use crate::driver::parameter_type::{Borrow, ParameterType, Wrapper, is_float, is_integer};
use crate::driver::signature::Parameter;
use opcount_inputs::schema::{KeyOrder, Quantity, Value};

fn is_size(parameter: &Parameter, all: &[Parameter]) -> bool {
    let ParameterType::Scalar(ty) = &parameter.shape else { return false };
    let is_named = matches!(parameter.name.as_str(), "n" | "len");
    is_integer(ty) && (is_named || all.len() == 1) || all.len() == 1 && parameter.is_generic
}

impl Site<'_> {
    /// How many of these parameters have this one's type, sizes aside.
    fn count_alike(self, among: &[Parameter]) -> usize {
        among
            .iter()
            .filter(|other| other.shape == self.own().shape && !is_size(other, self.all))
            .count()
    }
}

/// A function of two values that orders them.
pub(super) fn comparator(site: Site) -> Option<Value> {
    let ParameterType::Function(inputs, output) = &site.own().shape else { return None };
    let text = match &**output {
        _ if inputs.len() != 2 => return None,
        ParameterType::Ordering => "|a, b| a.partial_cmp(&b).unwrap()",
        _ if *output.core() == ParameterType::Ordering => "|a, b| a.partial_cmp(&b)",
        _ if output.scalar() == Some("bool") => "|a, b| a < b",
        _ => return None,
    };
    Some(Value::Function(text.to_owned()))
}

impl Rules<'_> {
    /// Whether some argument follows n, so that this one need not.
    fn has_size(&self, Site { all, .. }: Site) -> bool {
        !self.options.sizes.is_empty()
            || all.iter().any(|other| other.shape.is_sized() || is_size(other, all))
    }

    /// The type of a number or a letter that is no size, in an input that has one.
    fn other_scalar<'p>(&self, site: Site<'p>) -> Option<&'p str> {
        site.own().shape.scalar().filter(|_| self.size(site).is_none() && self.has_size(site))
    }

    /// The only value of its type, beside a list or a text of such values, is one of them. The parts of a
    /// container have no such list.
    pub(super) fn element(&self, site: Site) -> Option<Value> {
        let Site { all, at, .. } = site;
        if site.count_alike(all) != 1 || !self.open.is_empty() || self.accumulator(site).is_some() {
            return None;
        } else if site.own().shape == ParameterType::Text {
            let has_words = |one: &&Parameter| {
                one.shape.element().is_some_and(|it| it.ends_with("String") || it.ends_with("str"))
            };
            return all.iter().find(has_words).map(|list| Value::ElementOf(list.name.clone()));
        }
        let ty = self.other_scalar(site)?;
        let holder = all.iter().position(|other| other.shape.element().as_deref() == Some(ty))?;
        let Parameter { name, shape, .. } = &all[holder];
        match shape {
            ParameterType::Text => (holder < at).then(|| Value::LetterOf(name.clone())),
            _ => shape.keys().map(|_| Value::ElementOf(name.clone())),
        }
    }

    pub(super) fn text(&self, site: Site) -> Option<Value> {
        let has_pattern = || site.all.iter().any(|it| names::PATTERN.fit(&it.name));
        let is_whole =
            site.stage == Stage::Collection && (self.is_container(site) || has_pattern());
        (site.own().shape == ParameterType::Text).then_some(Value::Text(is_whole))
    }

    /// The keys of a container must be found again, and its inserting method needs one more. So they are no plain list.
    pub(super) fn keys(&self, site: Site) -> Option<Value> {
        let order = if site.own().must_rise { KeyOrder::Rising } else { KeyOrder::Repeatable };
        let is_container = site.stage == Stage::Collection && self.is_container(site);
        site.own().shape.keys().filter(|_| !is_container).map(|_| Value::Keys(order))
    }

    pub(super) fn absent(&self, site: Site) -> Option<Value> {
        let ParameterType::Wrapped(Wrapper::Option, inner) = &site.own().shape else { return None };
        (self.has_size(site) && inner.key().is_some()).then_some(Value::Absent)
    }

    pub(super) fn size(&self, site: Site) -> Option<Value> {
        let own = site.own();
        if own.shape.integer().is_some() && self.options.sizes.contains(&own.name) {
            return Some(Value::NamedSize);
        }
        let has_list = site.all.iter().any(|other| other.shape.is_sized());
        is_size(own, site.all).then_some(if has_list { Value::Length } else { Value::WholeSize })
    }

    /// An integer that the function may change starts from 0.
    pub(super) fn accumulator(&self, site: Site) -> Option<Value> {
        let is_it = site.own().borrow == Borrow::Unique && is_integer(self.other_scalar(site)?);
        is_it.then_some(Value::Integer(Quantity::Constant(0)))
    }

    pub(super) fn constant(&self, site: Site) -> Option<Value> {
        Some(Value::Literal(match self.other_scalar(site)? {
            "bool" => "true".to_owned(),
            ty if is_float(ty) => "1.5".to_owned(),
            // A value of a type parameter is 1, whose powers never overflow.
            _ if site.own().is_generic => "1".to_owned(),
            "char" => format!("{:?}", ('A'..='Z').nth(site.count_alike(&site.all[..site.at]))?),
            _ => return None,
        }))
    }
}
