//! The rules that follow an example of the arguments, which `--like` gives.

use super::values::at;
use super::{MainArgument, Rules, Site, names};
use crate::driver::parameter_type::{Holder, ParameterType};
use opcount_inputs::schema::{Example, GraphForm, KeyOrder, Quantity, Rows, Value};

impl<'a> Rules<'a> {
    /// The example of a parameter. That of a method may leave out `self`.
    pub(super) fn example(&self, site: Site) -> Option<&'a Example> {
        let at = (site.at + self.examples.len()).checked_sub(site.all.len())?;
        self.examples.get(at).filter(|_| self.open.is_empty())
    }

    /// Rows of different lengths that hold their own numbers are the neighbours of each vertex.
    pub(super) fn graph_like(&self, site: Site) -> Option<Value> {
        let example = self.example(site).filter(|it| it.rows() == Some(Rows::Ragged))?;
        let is_vertex = |it: &&Example| matches!(it, Example::Number(at, false) if (0.0..example.items().len() as f64).contains(at));
        example.leaves().iter().all(is_vertex).then_some(Value::Graph(GraphForm::Lists))
    }

    /// A list with the order and the rows of its example.
    pub(super) fn list_like(&mut self, site: Site) -> Option<Value> {
        let (example, shape) = (self.example(site)?, &site.own().shape);
        let ParameterType::List(
            Holder::Vec | Holder::Slice | Holder::Collected | Holder::Iterator,
            item,
        ) = shape.core()
        else {
            return None;
        };
        // One item shows no order, and so has that of the other lists.
        let is_lone = example.items().len() == 1 && self.examples.iter().any(Example::is_rising);
        let rises = example.is_rising() || is_lone || site.own().must_rise;
        let order = if rises { KeyOrder::Rising } else { KeyOrder::Repeatable };
        let value = match (item.core(), example.rows()) {
            (ParameterType::Scalar(_), _) if shape.keys().is_some() && !self.is_container(site) => {
                Value::Keys(order)
            }
            (ParameterType::Tuple(_), Some(Rows::Grid | Rows::Short(..))) => {
                let first = example.items().first()?;
                Value::Rows(
                    order,
                    first.items().len(),
                    example.items().iter().all(Example::is_rising),
                )
            }
            (ParameterType::List(Holder::Array, _), _) => Value::Values(order),
            (ParameterType::List(..) | ParameterType::Text, Some(Rows::Grid)) => Value::Grid,
            (ParameterType::List(..), Some(Rows::Short(width, rises))) => {
                Value::Rows(order, width, rises)
            }
            (ParameterType::List(..), Some(Rows::Ragged)) => {
                Value::Rows(order, example.items().iter().filter_map(Example::length).max()?, false)
            }
            (ParameterType::Text, _) => Value::Values(order),
            _ => return None,
        };
        self.hold(MainArgument::List);
        Some(value)
    }

    /// Whether a value may be an element of a list: it is named like a key, or its example is in that of a list.
    pub(super) fn is_element_like(&self, site: Site) -> bool {
        let is_listed = |own: &Example| self.examples.iter().any(|list| list.items().contains(own));
        names::KEY.fit(&site.own().name) || self.example(site).is_none_or(is_listed)
    }

    /// The example's own value, or n if that is the length of another. It stands in place of a guess or a constant.
    pub(super) fn scalar_like(&self, site: Site) -> Option<Value> {
        let shape = &site.own().shape;
        Some(match (self.example(site)?, shape.scalar()?) {
            (&Example::Number(number, false), _)
                if self
                    .examples
                    .iter()
                    .any(|it| it.length().is_some_and(|length| length as f64 == number))
                    && shape.integer().is_some() =>
            {
                Value::Integer(Quantity::Size)
            }
            (Example::Number(number, _), _) if shape.integer().is_some() => {
                Value::Literal(number.to_string())
            }
            (Example::Number(number, _), _) => Value::Literal(format!("{number:?}")),
            (Example::Bool(truth), "bool") => Value::Literal(truth.to_string()),
            (Example::Text(text), "char") => Value::Literal(format!("{:?}", text.chars().next()?)),
            _ => return None,
        })
    }

    /// One row of this width, for the key in `opcount_rank`.
    pub(super) fn row(&mut self, row: &ParameterType, width: usize, rises: bool) -> Option<String> {
        let rank = |column: usize| match column {
            0 => "opcount_rank".to_owned(),
            _ if rises => format!("opcount.later(opcount_rank, {column})"),
            _ => format!("opcount.field(opcount_rank, {column})"),
        };
        let mut cells = |shapes: Vec<&ParameterType>| {
            let cell = |(column, shape)| Some(at(&rank(column), &self.value(shape)?) + ",");
            shapes.into_iter().enumerate().map(cell).collect::<Option<String>>()
        };
        Some(row.wrap(&match row.core() {
            ParameterType::Tuple(parts) => format!("({})", cells(parts.iter().collect())?),
            ParameterType::List(holder, cell) => holder.hold(&format!(
                "::{}::Vec::from([{}])",
                crate::ENGINE,
                cells(vec![&**cell; width])?
            )),
            _ => return None,
        }))
    }
}
