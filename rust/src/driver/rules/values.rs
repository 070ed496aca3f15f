//! One value of any shape, from the rank of a key. The code finds that in `opcount_rank`.

use super::{Ambiguity, Rules, names};
use crate::ENGINE;
use crate::driver::parameter_type::{Borrow, Holder, Own, ParameterType, Wrapper};
use crate::driver::signature::Parameter;
use opcount_rewrite::mentions;

/// Gives the code of each of some fields.
type Parts<'a, G> = dyn Fn(&mut G, &[Parameter]) -> Option<Vec<String>> + 'a;

/// Code in which the rank is this.
pub(super) fn at(rank: &str, code: &str) -> String {
    format!("{{ let opcount_rank = {rank}; {code} }}")
}

/// A `Vec` with the `item` of each `name` among some `sources`.
pub(super) fn each(name: &str, sources: &str, item: &str) -> String {
    format!("{sources}.into_iter().map(|{name}| {item}).collect::<::{ENGINE}::Vec<_>>()")
}

/// A `usize` as an integer of this type.
pub(super) fn integer(ty: &str, value: &str) -> String {
    format!("::{ENGINE}::number::<{ty}>({value})")
}

/// A value as its parameter takes it. If it `keeps_borrows`, the value must outlive the call.
pub(super) fn passed(parameter: &Parameter, value: &str, keeps_borrows: bool) -> String {
    // A trait's method, such as `from`, does not coerce its argument.
    let is_slice = matches!(parameter.shape, ParameterType::List(Holder::Slice, _))
        || parameter.shape == ParameterType::Text && mentions(&parameter.written, &["str"]);
    let (operator, whole) = (parameter.borrow.operator(), if is_slice { "[..]" } else { "" });
    match parameter.borrow {
        Borrow::None => value.to_owned(),
        _ if keeps_borrows => format!("{operator}(*::{ENGINE}::kept({value})){whole}"),
        _ => format!("{operator}({value}){whole}"),
    }
}

/// The value that holds nothing.
pub(super) fn empty(shape: &ParameterType) -> Option<String> {
    Some(match shape {
        ParameterType::Wrapped(Wrapper::Option, _) => "::core::option::Option::None".to_owned(),
        ParameterType::Wrapped(..) => shape.wrap(&empty(shape.core())?),
        ParameterType::Scalar(ty) => format!("<{ty} as ::core::default::Default>::default()"),
        ParameterType::Text => format!("::{ENGINE}::String::new()"),
        ParameterType::List(Holder::Vec | Holder::Slice, _) => format!("::{ENGINE}::Vec::new()"),
        ParameterType::List(Holder::Array, item) => {
            format!("::core::array::from_fn(|_| {})", empty(item)?)
        }
        ParameterType::List(Holder::Collected, _)
        | ParameterType::Map(..)
        | ParameterType::Marker => "::core::default::Default::default()".to_owned(),
        _ => return None,
    })
}

impl Rules<'_> {
    /// Values rise with their rank, and one rank always gives the same.
    pub(super) fn value(&mut self, shape: &ParameterType) -> Option<String> {
        Some(match shape {
            ParameterType::Scalar(ty) => {
                self.progress.key_type.get_or_insert_with(|| ty.clone());
                format!(
                    "opcount.{}::<{ty}>(opcount_rank)",
                    if self.hashes_keys { "hashed_key" } else { "key" }
                )
            }
            ParameterType::Text => "opcount.word(opcount_rank)".to_owned(),
            ParameterType::List(Holder::Array, item) => {
                let item = at("opcount.field(opcount_rank, opcount_at as u64)", &self.value(item)?);
                format!("::core::array::from_fn(|opcount_at| {item})")
            }
            ParameterType::List(holder, item) => match item.scalar().filter(|&ty| ty != "bool") {
                Some(ty) => {
                    let letters = "opcount.word(opcount_rank).into_bytes()";
                    holder.hold(&each(
                        "opcount_letter",
                        letters,
                        &format!("opcount_letter as {ty}"),
                    ))
                }
                None => empty(shape)?,
            },
            ParameterType::Tuple(parts) => {
                let parts = Vec::from_iter(parts.iter().map(|part| Parameter::of_shape("", part)));
                format!(
                    "({})",
                    String::from_iter(self.fields(&parts)?.iter().map(|it| format!("{it}, ")))
                )
            }
            ParameterType::Wrapped(..) => match self.attempt(|rules| rules.value(shape.core())) {
                Some(core) => shape.wrap(&core),
                None => empty(shape).filter(|_| shape.is_optional())?,
            },
            ParameterType::Function(inputs, output) => {
                super::super::counted(&self.function(inputs, output)?, self.options)
            }
            ParameterType::Own(own) => {
                self.inside(own, |rules| rules.record(own, &Self::fields))?
            }
            ParameterType::Map(..) | ParameterType::Marker => empty(shape)?,
            ParameterType::Ordering | ParameterType::Range { .. } | ParameterType::Unknown => {
                return None;
            }
        })
    }

    /// The first follows the rank, and the rest are random. An end lies beyond its start.
    pub(super) fn fields(&mut self, fields: &[Parameter]) -> Option<Vec<String>> {
        if fields.iter().any(Parameter::may_name_a_file) {
            return None;
        }
        let start = fields.iter().position(|one| names::LOW.fit(&one.name));
        let random = |at: usize| match at {
            0 => "opcount_rank".to_owned(),
            _ => format!("opcount.field(opcount_rank, {at})"),
        };
        let field = |(number, field): (usize, &Parameter)| {
            let rank = match start.filter(|_| names::HIGH.fit(&field.name)) {
                Some(start) => format!("{} + 1 + {} / 8", random(start), random(number)),
                None => random(number),
            };
            Some(passed(field, &at(&rank, &self.value(&field.shape)?), true))
        };
        fields.iter().enumerate().map(field).collect()
    }

    /// A struct or an enum, from the code that `parts` gives for its fields. A struct that hides any
    /// may have rules of its own, so its constructor comes first.
    pub(super) fn record(&mut self, own: &Own, parts: &Parts<Self>) -> Option<String> {
        let (variants, members) = (self.variants(own), self.members(own));
        let mut constructors =
            Vec::from_iter(members.iter().filter(|it| it.constructs(own) && !it.is_free));
        constructors
            .retain(|it| !it.parameters.is_empty() && variants.iter().all(|it| !it.is_public));
        constructors.sort_by_key(|it| names::EMPTY.rank(&it.name).unwrap_or((usize::MAX, 0)));
        let shape = ParameterType::Own(own.clone());
        let built = constructors.iter().find_map(|it| {
            self.attempt(|rules| {
                shape.convert(&it.call(&parts(rules, &it.parameters)?), &it.result)
            })
        });
        built.or_else(|| {
            let literals = variants.iter().filter_map(|variant| {
                self.attempt(|rules| Some(variant.literal(&parts(rules, &variant.fields)?)))
            });
            let mut literals = Vec::from_iter(literals);
            let (count, last) = (literals.len(), literals.pop()?);
            let arms =
                literals.iter().enumerate().map(|(at, literal)| format!("{at} => {literal},"));
            Some(match String::from_iter(arms) {
                arms if arms.is_empty() => last,
                arms => format!(
                    "(match opcount.variant(opcount_rank, {count}) {{ {arms} _ => {last} }})"
                ),
            })
        })
    }

    /// A closure of this type, as a reader would write it.
    pub(super) fn function(
        &mut self,
        inputs: &[ParameterType],
        output: &ParameterType,
    ) -> Option<String> {
        let names = ["a", "b"].get(..inputs.len())?;
        let value = |at: usize| {
            let (borrow, shape) = inputs[at].unborrowed();
            let star = if borrow == Borrow::None { "" } else { "*" };
            Some((format!("{star}{}", names[at]), shape.number()?))
        };
        let values = (0..inputs.len()).map(value).collect::<Option<Vec<_>>>();
        let body = match (output, inputs.len(), values.as_deref()) {
            (ParameterType::Tuple(parts), ..) if parts.is_empty() => "{}".to_owned(),
            (ParameterType::Ordering, 2, _) => "a.partial_cmp(&b).unwrap()".to_owned(),
            (ParameterType::Scalar(ty), 2, _) if ty == "bool" => "a < b".to_owned(),
            (ParameterType::Scalar(ty), ..) if ty == "bool" => {
                (self.choose(Ambiguity::Truth, 2) == 0).to_string()
            }
            (ParameterType::Scalar(ty), _, Some(values)) => {
                let term = |(value, own): &(String, &str)| {
                    if own == ty { value.clone() } else { format!("({value} as {ty})") }
                };
                values
                    .iter()
                    .map(term)
                    .reduce(|sum, term| format!("{sum} + {term}"))
                    .unwrap_or(format!("1 as {ty}"))
            }
            (_, 1.., _) if inputs[0].unborrowed().1 == output => "a.clone()".to_owned(),
            _ => return None,
        };
        Some(format!("|{}| {body}", names.join(", ")))
    }
}
