//! The Rust that makes each value of a schema, for the type of its parameter.

use super::values::{at, each, empty, integer};
use super::{MainArgument, Rules, Site, graphs, names};
use crate::driver::counted;
use crate::driver::parameter_type::{Holder, ParameterType};
use crate::driver::signature::Parameter;
use crate::source::KeyScope;
use crate::{ENGINE, Instrumentation};
use opcount_inputs::schema::{KeyOrder, Quantity, Value};

/// A `usize`.
fn quantity(quantity: Quantity) -> String {
    match quantity {
        Quantity::Constant(number) => return number.to_string(),
        Quantity::Size | Quantity::Vertices => "opcount.n()",
        Quantity::Lone => "opcount.near_n()",
        Quantity::Last => "opcount.n().saturating_sub(1)",
        Quantity::Half => "opcount.n() / 2",
        Quantity::Middle => "opcount.n().saturating_sub(1) / 2",
        Quantity::Room => "2 * opcount.n() + 2",
        Quantity::Edges => "opcount.size::<usize>(\"e\")",
        Quantity::Any => "opcount.any()",
        Quantity::Positive => "opcount.any() + 1",
        Quantity::Inner => "opcount.inner()",
        Quantity::Lower => "opcount.inner().div_ceil(2)",
        Quantity::Upper => "(opcount.inner() + opcount.n()) / 2",
        Quantity::Turn => "opcount_turn",
        Quantity::Partner => "opcount.partner(opcount_turn)",
        Quantity::Spare => "opcount.spare()",
        Quantity::Sought => "opcount.sought()",
    }
    .to_owned()
}

/// The ranks of some keys.
pub(super) fn ranks(order: KeyOrder) -> &'static str {
    match order {
        KeyOrder::Repeatable => "opcount.items()",
        KeyOrder::Distinct => "opcount.keys()",
        KeyOrder::WithSpare => "opcount.keys_but_one()",
        KeyOrder::Rising => "(0..opcount.n())",
        KeyOrder::Empty => "opcount.no_keys()",
    }
}

impl Rules<'_> {
    /// The code that makes a value, unless the parameter's type cannot hold it.
    pub(super) fn code(&mut self, value: &Value, site: Site) -> Option<String> {
        let own @ Parameter { name, shape, .. } = site.own();
        Some(match value {
            Value::Length => format!("opcount.size::<{}>(\"n\")", shape.scalar()?),
            Value::WholeSize => format!("opcount.lone::<{}>(\"n\")", shape.scalar()?),
            Value::NamedSize => format!("opcount.size::<{}>({name:?})", shape.scalar()?),
            Value::Integer(it) => integer(shape.integer()?, &quantity(*it)),
            Value::Cell(it) => {
                let ParameterType::Tuple(parts) = shape else { return None };
                let part =
                    |part: &ParameterType| Some(integer(part.integer()?, &quantity(*it)) + ",");
                format!("({})", parts.iter().map(part).collect::<Option<String>>()?)
            }
            Value::Range => {
                let dots = if *shape == (ParameterType::Range { is_inclusive: true }) {
                    "..="
                } else {
                    ".."
                };
                format!("({}{dots}{})", quantity(Quantity::Lower), quantity(Quantity::Upper))
            }
            Value::Seed => {
                shape.integer().map(|ty| format!("(opcount.seed() as {ty} & {ty}::MAX)"))?
            }
            Value::Literal(text) => text.clone(),
            Value::Absent => empty(shape)?,
            Value::Key(rank) => {
                let key = self.value(shape)?;
                // What follows a key is its value, unless the two are bounds.
                self.hashes_keys &= *rank == Quantity::Lower;
                at(&quantity(*rank), &key)
            }
            Value::Item => at(&quantity(Quantity::Any), &self.value(shape)?),
            Value::Fixed(rank) => at(&format!("{rank}usize"), &self.value(shape)?),
            Value::ElementOf(list) => format!("opcount.element({list:?})"),
            Value::LetterOf(text) => {
                format!(
                    "opcount.letter(&opcount_{})",
                    site.all.iter().position(|one| one.name == *text)?
                )
            }
            Value::Source => self.vertex(shape, "0")?,
            Value::Sink => self.vertex(shape, &quantity(Quantity::Last))?,
            Value::Function(text) => shape.wrap(&counted(text, self.options)),
            Value::Text(false) => format!("opcount.text({name:?})"),
            Value::Text(true) => format!("opcount.whole_text({name:?})"),
            Value::Matrix => {
                let (element, has_borrowed_rows) = shape.matrix()?;
                let method = if has_borrowed_rows { "borrowed_matrix" } else { "matrix" };
                format!("opcount.{method}::<{element}>({name:?})")
            }
            Value::Piece => shape.wrap(&format!("opcount.piece({name:?})")),
            Value::Empty => shape.wrap(&empty(shape.core())?),
            Value::Graph(form) => shape.wrap(&self.graph_as(*form, shape.core())?),
            // A construction writes its own code, and the user has written a given one.
            Value::Container(_) | Value::Given(..) => return None,
            _ => shape.wrap(&self.collection(value, own)?),
        })
    }

    /// A list or a map, without its wrappers.
    fn collection(
        &mut self,
        value: &Value,
        Parameter { name, shape, .. }: &Parameter,
    ) -> Option<String> {
        let (holder, item) = match (shape.core(), value) {
            (ParameterType::List(holder, item), _) => (*holder, &**item),
            (ParameterType::Map(key, other), Value::Values(order)) => {
                let key = self.value(key)?;
                let other = at("opcount.field(opcount_rank, 1)", &self.value(other)?);
                return Some(Holder::Collected.hold(&each(
                    "opcount_rank",
                    ranks(*order),
                    &format!("({key}, {other})"),
                )));
            }
            _ => return None,
        };
        let of = |sources: &str, item: &str| each("opcount_rank", sources, item);
        let all = ranks(KeyOrder::Rising);
        Some(holder.hold(&match value {
            Value::Keys(KeyOrder::Rising) => format!("opcount.rising::<{}>({name:?})", item.key()?),
            Value::Keys(_) => format!("opcount.list::<{}>({name:?})", self.listed_key(item.key()?)),
            Value::FlatMatrix => format!("opcount.flat_matrix::<{}>(\"n\")", item.number()?),
            Value::Values(order) => of(ranks(*order), &self.item(name, item)?),
            Value::Rows(order, width, rises) => of(ranks(*order), &self.row(item, *width, *rises)?),
            Value::Array => return self.array(item),
            Value::Grid => self.grid(item)?,
            Value::Maze(wall) => {
                let ParameterType::List(row, _) = item else { return None };
                each("opcount_row", &format!("opcount.maze({wall})"), &row.hold("opcount_row"))
            }
            Value::Permutation => {
                let order = self.take_filling();
                of(ranks(order), &integer(item.integer()?, "opcount_rank"))
            }
            Value::Parents => of("opcount.parents()", &integer(item.integer()?, "opcount_rank")),
            Value::Marks => of(all, "false"),
            Value::Memo => of("(0..=opcount.n())", &empty(item)?),
            Value::Vertices => of(all, &graphs::vertex(item, "opcount_rank")?),
            Value::Weights => {
                of("opcount.edges()", &format!("(opcount_rank.weight as {})", item.number()?))
            }
            _ => return None,
        }))
    }

    /// The type of a plain list's keys, which may be the adversary's.
    fn listed_key(&mut self, ty: String) -> String {
        self.progress.key_type.get_or_insert_with(|| ty.clone());
        match &self.options.instrumentation {
            Instrumentation::Adversary(it) if it.scope == KeyScope::Elements && it.ty == ty => {
                format!("::{ENGINE}::Undecided")
            }
            _ => ty,
        }
    }

    /// The vertex of this number, which may lie in a struct of its own.
    fn vertex(&mut self, shape: &ParameterType, number: &str) -> Option<String> {
        let MainArgument::Graph { vertex, .. } = self.subject.clone() else { return None };
        let inside = |_: &mut Self, parts: &[Parameter]| match parts {
            [part] if part.shape == vertex => Some(vec![graphs::vertex(&vertex, number)?]),
            _ => None,
        };
        match shape {
            ParameterType::Own(own) => self.record(own, &inside),
            _ => graphs::vertex(&vertex, number),
        }
    }

    /// An item of the list of this name.
    fn item(&mut self, list: &str, shape: &ParameterType) -> Option<String> {
        match shape {
            ParameterType::Tuple(parts) if names::INTERVALS.fit(list) && parts.len() > 1 => {
                let names = ["start", "end"].into_iter().chain(std::iter::repeat(""));
                let parts = Vec::from_iter(
                    names.zip(parts).map(|(name, part)| Parameter::of_shape(name, part)),
                );
                Some(format!("({})", self.fields(&parts)?.join(", ")))
            }
            _ => self.value(shape),
        }
    }

    fn grid(&mut self, row: &ParameterType) -> Option<String> {
        if *row.core() == ParameterType::Text {
            return Some(each("_", "opcount.rows()", &row.wrap("opcount.row_of_letters()")));
        }
        let ParameterType::List(holder, cell) = row else { return None };
        let rank = if cell.scalar() == Some("char") && self.examples.is_empty() {
            "opcount.any() % 26"
        } else {
            "opcount.any()"
        };
        let row = holder.hold(&each("_", "opcount.row()", &at(rank, &self.value(cell)?)));
        Some(each("_", "opcount.rows()", &row))
    }

    fn array(&mut self, item: &ParameterType) -> Option<String> {
        let code = match item {
            ParameterType::List(Holder::Array, inner) => self.array(inner)?,
            _ => self.value(item)?,
        };
        Some(format!("opcount.array(|opcount, opcount_rank| {code})"))
    }
}
