//! The full and the reduced JSON forms.

use super::cursor::Cursor;
use super::{Draft, both_ways, coefficient};
use crate::scheme::check_size;
use crate::scheme::program::{Program, Sum};
use crate::{Error, Result};
use num_rational::Rational64;
use num_traits::Zero;
use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, Visitor};

const FORM: &str = "a scheme in JSON has `n` (the shape), `m` (the rank), and `u`, `v` and `w`";

type Rows = Vec<Vec<Item>>;

#[derive(Deserialize)]
struct File {
    n: Dimensions,
    m: Option<usize>,
    z2: Option<bool>,
    u: Rows,
    v: Rows,
    w: Rows,
    u_fresh: Option<Rows>,
    v_fresh: Option<Rows>,
    w_fresh: Option<Rows>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "`n` must be three whole numbers")]
enum Dimensions {
    Sides([usize; 3]),
    Square(usize),
}

/// A coefficient, with its index in the reduced form.
struct Item(Option<usize>, Rational64);

impl<'de> Deserialize<'de> for Item {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ItemVisitor)
    }
}

struct ItemVisitor;

impl<'de> Visitor<'de> for ItemVisitor {
    type Value = Item;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a coefficient, or an object with `index` and `value`")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Item, E> {
        let first_line = |error: Error| E::custom(error.headline());
        coefficient(text.trim()).map(|value| Item(None, value)).map_err(first_line)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Item, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Item, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Item, E> {
        self.visit_str(&format!("{value:?}"))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Item, A::Error> {
        #[derive(Deserialize)]
        struct Indexed {
            index: usize,
            value: Item,
        }
        let Indexed { index, value } =
            Indexed::deserialize(de::value::MapAccessDeserializer::new(map))?;
        Ok(Item(Some(index), value.1))
    }
}

pub(super) fn read(text: &str) -> Result<Vec<Draft>> {
    let file: File = serde_json::from_str(text).map_err(|why| {
        let message = why.to_string();
        let problem = message.rsplit_once(" at line ").map_or(&*message, |parts| parts.0);
        Error::new(format!("line {}, column {}: {problem}", why.line(), why.column()), FORM)
    })?;
    let at_key =
        |key: &str| Cursor::new(text, &text[text.find(&format!("\"{key}\"")).unwrap_or(0)..]);
    let shape @ [a, b, c] = match file.n {
        Dimensions::Sides(sides) => sides,
        Dimensions::Square(side) => [side; 3],
    };
    let rank = file.m.unwrap_or(file.u.len());
    check_size(shape, rank).map_err(|error| error.within(at_key("n").place()))?;
    let is_reduced = file.u.iter().flatten().any(|item| item.0.is_some());

    let program = |key: &str, rows: &Rows, fresh: &Option<Rows>, inputs: usize, outputs: usize| {
        let bad = |problem: String| at_key(key).error(problem, FORM);
        if rows.len() != outputs {
            return Err(bad(format!("`{key}` has {} rows, and should have {outputs}", rows.len())));
        }
        let sum = |(at, row): (usize, &Vec<Item>)| {
            if row.iter().any(|item| item.0.is_some() != is_reduced)
                || !is_reduced && row.len() != inputs
            {
                let wanted = if is_reduced {
                    "only objects".to_owned()
                } else {
                    format!("{inputs} numbers")
                };
                return Err(bad(format!("row {} of `{key}` should hold {wanted}", at + 1)));
            }
            let terms =
                row.iter().enumerate().map(|(column, item)| (item.0.unwrap_or(column), item.1));
            Ok(Sum::from_iter(terms.filter(|term| !term.1.is_zero())))
        };
        let shared = fresh.iter().flatten().enumerate().map(sum).collect::<Result<_>>()?;
        let program = Program {
            inputs,
            shared,
            outputs: rows.iter().enumerate().map(sum).collect::<Result<_>>()?,
        };
        match program.first_disorder() {
            Some(at) => Err(bad(format!(
                "sum {} of `{key}_fresh` and `{key}` uses an index that is not defined yet",
                at + 1
            ))),
            None => Ok(program),
        }
    };
    let left = program("u", &file.u, &file.u_fresh, a * b, rank)?;
    let right = program("v", &file.v, &file.v_fresh, b * c, rank)?;
    let out = match is_reduced {
        true => program("w", &file.w, &file.w_fresh, rank, a * c)?,
        false => program("w", &file.w, &None, a * c, rank)?.flipped(),
    };
    Ok(both_ways(Draft { shape, left, right, out, is_mod_two: file.z2 }, true))
}
