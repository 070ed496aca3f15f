//! Whether an example suits a function's parameters, and the statement by which an argument keeps to one.

use super::parameter_type::ParameterType;
use super::signature::Signature;
use super::types::Types;
use super::{SignatureReader, place_and_name};
use crate::ENGINE;
use crate::source::compact;
use opcount_inputs::schema::{Domain, Example};
use opcount_laws::{Error, Result};

/// Whether a value of this shape can be like the example.
fn suits(shape: &ParameterType, example: &Example) -> bool {
    match (shape.core(), example) {
        (_, Example::Other) | (ParameterType::Text, Example::Text(_)) => true,
        (ParameterType::Scalar(ty), Example::Bool(_)) => ty == "bool",
        (ParameterType::Scalar(ty), Example::Text(text)) => {
            ["char", "u8"].contains(&&**ty) && text.chars().count() == 1
        }
        (shape @ ParameterType::Scalar(ty), &Example::Number(number, has_fraction)) => {
            match shape.integer() {
                Some(_) => !has_fraction && (number >= 0.0 || !ty.starts_with('u')),
                None => shape.number().is_some(),
            }
        }
        (ParameterType::List(_, item), Example::Text(_)) => {
            matches!(item.scalar(), Some("char" | "u8"))
        }
        (ParameterType::List(_, item), Example::List(items)) => {
            items.iter().all(|it| suits(item, it))
        }
        (ParameterType::Tuple(parts), Example::List(items)) => {
            parts.len() == items.len()
                && parts.iter().zip(items).all(|(part, item)| suits(part, item))
        }
        (
            ParameterType::Scalar(_)
            | ParameterType::Text
            | ParameterType::List(..)
            | ParameterType::Tuple(_),
            _,
        ) => false,
        _ => true,
    }
}

impl SignatureReader<'_> {
    pub(super) fn check_examples(&self) -> Result<()> {
        let types = Types::plain(self.tree, &self.function.module, self.numbers()[0]);
        let all =
            Signature::of(Types { named: &self.named, sees_own: true, ..types }, self.function)
                .parameters;
        let (examples, name) = (&self.options.like, place_and_name(self.tree, self.function));
        let skipped =
            usize::from(self.function.signature.receiver().is_some() && examples.len() < all.len());
        let own = &all[skipped..];
        let remedy = format!(
            "give --like one value for each of {}",
            Vec::from_iter(own.iter().map(|it| &*it.name)).join(", ")
        );
        if own.len() != examples.len() {
            return Err(Error::new(
                format!("{name} takes {} arguments, and --like has {}", own.len(), examples.len()),
                remedy,
            ));
        }
        match own.iter().zip(examples).find(|(one, example)| !suits(&one.shape, example)) {
            Some((one, _)) => {
                let problem = format!(
                    "--like has no value of the type of `{}: {}` for {name}",
                    one.name,
                    compact(&one.written)
                );
                Err(Error::new(problem, remedy + ", in that order"))
            }
            None => Ok(()),
        }
    }
}

/// The statement after which keys and letters come from this domain.
pub(super) fn keeping_to(domain: &Domain) -> String {
    let domain = match domain {
        Domain::Numbers(sign) => format!("Numbers(::{ENGINE}::Sign::{sign:?})"),
        Domain::Symbols(numbers) => format!("Symbols({numbers:?}.into())"),
        Domain::Letters(letters, longest) => format!("Letters({letters:?}.into(), {longest})"),
    };
    format!("opcount.keep_to(|| ::{ENGINE}::Domain::{domain});")
}
