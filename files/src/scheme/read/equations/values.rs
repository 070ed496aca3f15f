//! What the names of a scheme's equations stand for.

use super::FORM;
use crate::scheme::program::{Program, bounded};
use crate::scheme::{Draft, MOST_RANK, MOST_SIDE, check_size};
use crate::{Error, Result};
use num_rational::Rational64;
use num_traits::{CheckedAdd, CheckedMul, Zero};
use std::collections::BTreeMap;

/// Letters and indices.
type Name = (String, Vec<usize>);
type Terms = BTreeMap<Part, Rational64>;

/// What a sum is made of.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    A,
    B,
    Products,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Entry(usize, usize),
    Product(usize),
    Shared(usize),
}

#[derive(Clone)]
pub enum Value {
    Constant(Rational64),
    Sum(Side, Terms),
}

impl Value {
    fn of(side: Side, part: Part) -> Self {
        Self::Sum(side, Terms::from([(part, 1.into())]))
    }

    pub fn plus(self, other: Self) -> Result<Self> {
        match (self, other) {
            (Self::Sum(side, mut terms), Self::Sum(other, more)) if side == other => {
                for (part, factor) in more {
                    let total = terms.entry(part).or_default();
                    *total = bounded(total.checked_add(&factor))?;
                }
                Ok(Self::Sum(side, terms))
            }
            _ => Err(Error::new(
                "a sum is of entries of A, or of entries of B, or of products",
                FORM,
            )),
        }
    }

    pub fn inverse(self) -> Result<Self> {
        match self {
            Self::Constant(constant) if !constant.is_zero() => Ok(Self::Constant(constant.recip())),
            _ => Err(Error::new("only a number other than zero can divide", FORM)),
        }
    }
}

/// The equations so far.
#[derive(Default)]
pub struct Book {
    /// By its name in small letters, each value under each of its spellings.
    names: BTreeMap<Name, Vec<(String, Value)>>,
    /// For each side, the named sums that were used.
    shared: [Vec<Terms>; 3],
    /// The two factors of each product.
    products: Vec<[Terms; 2]>,
}

fn written((letters, indices): &Name) -> String {
    opcount_laws::excerpt(
        &indices.iter().fold(letters.clone(), |name, index| format!("{name}{index}")),
    )
}

impl Book {
    pub fn define(&mut self, name: Name, value: Value) -> Result<()> {
        let key = (name.0.to_lowercase(), name.1.clone());
        match (key.0.as_str(), &key.1[..], &value) {
            ("a" | "b", [_, _], _) => {
                return Err(Error::new(
                    format!("`{}` is an entry of a factor", written(&name)),
                    FORM,
                ));
            }
            ("c", [_, _], Value::Constant(_) | Value::Sum(Side::A | Side::B, _)) => {
                return Err(Error::new(
                    format!("`{}` must be a sum of products", written(&name)),
                    FORM,
                ));
            }
            _ => {}
        }
        let spellings = self.names.entry(key).or_default();
        spellings.retain(|known| known.0 != name.0);
        spellings.push((name.0, value));
        Ok(())
    }

    /// A name's value. A sum is worked out once, however often it is used.
    pub fn look_up(&mut self, name: &Name) -> Result<Value> {
        let key = (name.0.to_lowercase(), name.1.clone());
        match (key.0.as_str(), &key.1[..]) {
            ("a" | "b", &[i, j]) if i.max(j) <= MOST_SIDE => {
                return Ok(Value::of(
                    if key.0 == "a" { Side::A } else { Side::B },
                    Part::Entry(i, j),
                ));
            }
            _ => {}
        }
        let spellings = self.names.get_mut(&key);
        let spellings = spellings
            .ok_or_else(|| Error::new(format!("`{}` is not defined above", written(name)), FORM))?;
        let at =
            spellings.iter().position(|known| known.0 == name.0).unwrap_or(spellings.len() - 1);
        let value = &mut spellings[at].1;
        if let Value::Sum(side, terms) = value
            && (terms.len() > 1
                || terms.values().any(|factor| *factor != 1.into() && *factor != (-1).into()))
        {
            let shared = &mut self.shared[*side as usize];
            shared.push(std::mem::take(terms));
            *value = Value::of(*side, Part::Shared(shared.len() - 1));
        }
        Ok(value.clone())
    }

    pub fn times(&mut self, first: Value, second: Value) -> Result<Value> {
        match (first, second) {
            (Value::Constant(x), Value::Constant(y)) => {
                bounded(x.checked_mul(&y)).map(Value::Constant)
            }
            (Value::Constant(x), Value::Sum(side, mut terms))
            | (Value::Sum(side, mut terms), Value::Constant(x)) => {
                for factor in terms.values_mut() {
                    *factor = bounded(factor.checked_mul(&x))?;
                }
                Ok(Value::Sum(side, terms))
            }
            (Value::Sum(Side::A, left), Value::Sum(Side::B, right))
            | (Value::Sum(Side::B, right), Value::Sum(Side::A, left)) => {
                if self.products.len() == MOST_RANK {
                    return Err(Error::new(
                        format!("more than {MOST_RANK} products"),
                        "that is the limit on the rank",
                    ));
                }
                self.products.push([left, right]);
                Ok(Value::of(Side::Products, Part::Product(self.products.len() - 1)))
            }
            _ => Err(Error::new("a product is of a sum from A and a sum from B", FORM)),
        }
    }

    pub fn into_draft(self) -> Result<Draft> {
        let mut results = BTreeMap::new();
        for ((letters, indices), spellings) in &self.names {
            if let ("c", &[i, j], Some((_, Value::Sum(_, terms)))) =
                (letters.as_str(), &indices[..], spellings.last())
            {
                results.insert((i, j), terms);
            }
        }
        let entries = |side: usize| {
            let sums = self.shared[side]
                .iter()
                .chain(self.products.iter().map(move |product| &product[side]));
            sums.flat_map(Terms::keys)
                .filter_map(|part| if let Part::Entry(i, j) = *part { Some((i, j)) } else { None })
        };
        let all = [
            Vec::from_iter(entries(0)),
            Vec::from_iter(entries(1)),
            Vec::from_iter(results.keys().copied()),
        ];
        // Indices start at 1, unless some index is 0.
        let first = usize::from(all.iter().flatten().all(|&(i, j)| i.min(j) > 0));
        let [(a, inner), (height, c), (rows, columns)] = all.map(|entries| {
            let extent = |(rows, columns): (usize, usize), &(i, j): &(usize, usize)| {
                (
                    rows.max((i - first).saturating_add(1)),
                    columns.max((j - first).saturating_add(1)),
                )
            };
            entries.iter().fold((0, 0), extent)
        });
        if results.is_empty() {
            return Err(Error::new("no equation gives an entry of C", FORM));
        }
        let shape @ [a, b, c] = [a.max(rows), inner.max(height), c.max(columns)];
        check_size(shape, self.products.len())?;
        let result = |at: usize| {
            let (i, j) = (at / c + first, at % c + first);
            results.get(&(i, j)).copied().ok_or_else(|| {
                Error::new(format!("no equation gives c{i}{j}"), "add it, or check the indices")
            })
        };
        let program = |side: Side, inputs: usize, width: usize, outputs: Vec<&Terms>| {
            let index = |part: &Part| match *part {
                Part::Entry(i, j) => (i - first) * width + j - first,
                Part::Product(number) => number,
                Part::Shared(number) => inputs + number,
            };
            let sum = |terms: &Terms| {
                terms
                    .iter()
                    .filter(|term| !term.1.is_zero())
                    .map(|(part, &factor)| (index(part), factor))
                    .collect()
            };
            Program {
                inputs,
                shared: self.shared[side as usize].iter().map(sum).collect(),
                outputs: outputs.into_iter().map(sum).collect(),
            }
        };
        let factors = |side: usize| self.products.iter().map(|product| &product[side]).collect();
        Ok(Draft {
            shape,
            left: program(Side::A, a * b, b, factors(0)),
            right: program(Side::B, b * c, c, factors(1)),
            out: program(
                Side::Products,
                self.products.len(),
                0,
                (0..a * c).map(result).collect::<Result<_>>()?,
            ),
            is_mod_two: None,
        })
    }
}
