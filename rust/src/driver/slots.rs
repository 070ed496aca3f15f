//! The parts of a driver's input that a family may replace.

use super::call::Call;
use super::parameter_type::{ParameterType, is_float};
use super::{Made, Takes};
use opcount_inputs::family::{Sign, Slot};
use opcount_inputs::graphs::GraphKind;
use opcount_inputs::schema::{Argument, Domain, Value};

/// The texts from which a container is built.
fn inner_texts(argument: &Argument) -> Vec<Slot> {
    let texts = argument.parts().iter().filter(|part| matches!(part.value, Value::Text(_)));
    let texts = texts.map(|part| Slot::Text(part.name.clone(), None));
    texts.chain(argument.parts().iter().flat_map(inner_texts)).collect()
}

impl Call<'_> {
    /// The slots of these arguments. That of a graph has the usual kind, which only runs can settle.
    pub(super) fn slots(&self, made: &[(usize, Made)]) -> Vec<Slot> {
        let schema = self.schema_of(made.iter());
        let mut slots =
            Vec::from_iter(schema.has_graph().then_some(Slot::Graph(GraphKind::Sparse)));
        for (at, made) in made {
            slots.extend(inner_texts(&made.argument));
            slots.extend(self.slot(&self.signature.parameters[*at].shape, made));
        }
        slots
    }

    fn slot(&self, shape: &ParameterType, made: &Made) -> Option<Slot> {
        let (Argument { name, value }, options) = (&made.argument, self.reader.options);
        let names = made.methods.iter().map(|method| method.0.clone());
        let text = || {
            let letters = if let Some(Domain::Letters(letters, _)) = &made.domain {
                Some(letters.clone())
            } else {
                None
            };
            Some(Slot::Text(name.clone(), letters))
        };
        let range = |ty: &str| match made.domain {
            Some(Domain::Numbers(sign)) => Some((sign, is_float(ty))),
            Some(_) => None,
            None => Some((
                if ty.starts_with('u') { Sign::NotNegative } else { Sign::Any },
                is_float(ty),
            )),
        };
        let is_open = match value {
            Value::Text(_) | Value::Piece => return text(),
            Value::Keys(_) => {
                let element = ParameterType::Scalar(shape.element()?);
                let has_numbers =
                    matches!(made.domain, Some(Domain::Numbers(_) | Domain::Symbols(_)));
                if matches!(element.scalar()?, "u8" | "char") && !has_numbers {
                    return text();
                }
                return range(element.number()?)
                    .map(|(sign, has_fractions)| Slot::Numbers(name.clone(), sign, has_fractions));
            }
            _ if !made.methods.is_empty() => {
                let counted =
                    options.is_amortised.then(|| self.reader.function.signature.ident.to_string());
                return Some(Slot::Calls(counted.into_iter().chain(names).collect()));
            }
            Value::ElementOf(_) | Value::Literal(_) => true,
            // Two right solutions may well differ on an index or a bound that is out of its range.
            _ => made.is_guess || !options.compares_results && value.is_beside_data(),
        };
        let (sign, has_fractions) =
            range(shape.number()?).filter(|_| is_open && made.takes == Some(Takes::Value))?;
        Some(Slot::Scalar(name.clone(), sign, has_fractions))
    }
}
