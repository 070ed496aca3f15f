//! The parts of a driver's input that a family may replace.

use super::call::Call;
use super::parameter_type::{ParameterType, is_float};
use super::{Made, Takes};
use opcount_inputs::family::{Sign, Slot};
use opcount_inputs::graphs::GraphKind;
use opcount_inputs::schema::{Argument, Value};

/// The least values of a type of numbers, and whether it has fractions.
fn range(ty: &str) -> (Sign, bool) {
    (if ty.starts_with('u') { Sign::NotNegative } else { Sign::Any }, is_float(ty))
}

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
        match value {
            Value::Text(_) | Value::Piece => Some(Slot::Text(name.clone(), None)),
            Value::Keys(_) => match &*shape.element()? {
                "u8" | "char" => Some(Slot::Text(name.clone(), None)),
                ty => {
                    let (sign, has_fractions) =
                        range(ParameterType::Scalar(ty.to_owned()).number()?);
                    Some(Slot::Numbers(name.clone(), sign, has_fractions))
                }
            },
            _ if options.is_amortised && !made.methods.is_empty() => Some(Slot::Calls(
                [self.reader.function.signature.ident.to_string()]
                    .into_iter()
                    .chain(names)
                    .collect(),
            )),
            _ if !made.methods.is_empty() => Some(Slot::Calls(names.collect())),
            _ if made.takes != Some(Takes::Value) => None,
            // Two right solutions may well differ on an index or a bound that is out of its range.
            Value::ElementOf(_) | Value::Literal(_) => scalar(name, shape),
            _ if made.is_guess || !options.compares_results && value.is_beside_data() => {
                scalar(name, shape)
            }
            _ => None,
        }
    }
}

fn scalar(name: &str, shape: &ParameterType) -> Option<Slot> {
    let (sign, has_fractions) = range(shape.number()?);
    Some(Slot::Scalar(name.to_owned(), sign, has_fractions))
}
