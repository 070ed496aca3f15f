//! The kind of sizes on which a law was checked.

use super::{Point, geometric};
use crate::formula::Value;
use crate::rational::whole;
use crate::{Place, sizes};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;
use std::fmt;

#[derive(Clone, Debug)]
pub(crate) enum Domain {
    /// `residue` modulo `step`.
    Arithmetic {
        step: u64,
        residue: u64,
    },
    /// `unit` times a power of `ratio`.
    Geometric {
        unit: BigRational,
        ratio: BigRational,
    },
    Several(Region),
}

impl Domain {
    pub fn of(points: &[Point]) -> Self {
        geometric::domain(points).unwrap_or_else(|| {
            let (step, residue) = steps(&Vec::from_iter(points.iter().map(|point| point.0)));
            Self::Arithmetic { step, residue }
        })
    }

    pub fn holds(&self, place: &Place) -> bool {
        match self {
            Self::Arithmetic { step, residue } => &place.n % step == BigInt::from(*residue),
            Self::Geometric { unit, ratio } => {
                let exponent =
                    Value::from(whole(place.n.clone()) / unit).exact_log(&ratio.clone().into());
                exponent.is_some_and(|exponent| exponent.is_integer())
            }
            Self::Several(region) => region.holds(place),
        }
    }

    pub fn kind(&self) -> Option<String> {
        Some(match self {
            Self::Arithmetic { step: 1, .. } | Self::Several(_) => return None,
            Self::Arithmetic { step: 2, residue } => {
                ["even n", "odd n"][*residue as usize].to_owned()
            }
            Self::Arithmetic { step, residue } => format!("n = {residue} mod {step}"),
            Self::Geometric { unit, ratio } => {
                let ratio = if *ratio == whole(2) { "two".to_owned() } else { ratio.to_string() };
                let unit = if unit.is_one() { String::new() } else { format!("{unit} times the ") };
                format!("{unit}powers of {ratio}")
            }
        })
    }
}

/// The largest step that rising sizes all keep to, and their residue.
pub(super) fn steps(sizes: &[u64]) -> (u64, u64) {
    let first = sizes.first().copied().unwrap_or(0);
    let step = sizes.iter().fold(0, |step: u64, n| step.gcd(&(n - first))).max(1);
    (step, first % step)
}

/// The values that each of several sizes took, and how they stood to each other.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Region {
    pub(super) axes: Vec<(String, Vec<u64>)>,
    /// Pairs of axes whose first was never below the second.
    pub(super) orders: Vec<(usize, usize)>,
}

impl Region {
    /// Each point has one size for each name.
    pub fn of<'a>(names: &[String], points: impl Iterator<Item = &'a [u64]> + Clone) -> Self {
        let axis = |(at, name): (usize, &String)| {
            let values =
                std::collections::BTreeSet::from_iter(points.clone().map(|point| point[at]));
            (name.clone(), Vec::from_iter(values))
        };
        let axes = Vec::from_iter(names.iter().enumerate().map(axis));
        let pairs = (0..names.len()).flat_map(|a| (0..names.len()).map(move |b| (a, b)));
        let varies = |at: usize| axes[at].1.len() > 1;
        let orders = pairs.filter(|&(a, b)| {
            a != b && varies(a) && varies(b) && points.clone().all(|point| point[a] >= point[b])
        });
        Self { orders: orders.collect(), axes }
    }

    /// The region of one size.
    pub fn line(name: &str, values: Vec<u64>) -> Self {
        Self { axes: vec![(name.to_owned(), values)], orders: Vec::new() }
    }

    /// Each size's name, and its values in rising order.
    pub fn axes(&self) -> &[(String, Vec<u64>)] {
        &self.axes
    }

    /// The pairs of sizes whose first was never below the second.
    pub fn orders(&self) -> impl Iterator<Item = [&str; 2]> {
        self.orders.iter().map(|&(a, b)| [&*self.axes[a].0, &*self.axes[b].0])
    }

    pub(super) fn is_ordered(&self, a: usize, b: usize) -> bool {
        self.orders.contains(&(a, b)) || self.orders.contains(&(b, a))
    }

    /// The numbers of the sizes that took more than one value.
    pub(crate) fn varying(&self) -> Vec<usize> {
        (0..self.axes.len()).filter(|&at| self.axes[at].1.len() > 1).collect()
    }

    pub(super) fn is_wide(&self) -> bool {
        self.axes.iter().all(|(_, values)| {
            values.len() == 1 || values[values.len() - 1] / 2 >= values[0].max(1)
        })
    }

    pub(super) fn is_beyond(&self, place: &Place) -> bool {
        self.axes.iter().any(|(name, values)| *place.of(name) > values[values.len() - 1].into())
    }

    fn holds(&self, place: &Place) -> bool {
        let fits = |(name, values): &(String, Vec<u64>)| {
            let (size, points) =
                (place.of(name), Vec::from_iter(values.iter().map(|&n| (n, whole(0)))));
            let is_open =
                values.len() > 1 && self.is_wide() || *size <= values[values.len() - 1].into();
            is_open && *size >= values[0].into() && Domain::of(&points).holds(&size.clone().into())
        };
        let size = |at: usize| place.of(&self.axes[at].0);
        self.axes.iter().all(fits) && self.orders.iter().all(|&(a, b)| size(a) >= size(b))
    }

    /// Each size that varied is some power of n; one that did not stays still.
    pub(crate) fn directions(&self) -> Vec<Vec<(String, u32)>> {
        let mut all = vec![Vec::new()];
        for (name, values) in &self.axes {
            let powers: &[u32] = if values.len() > 1 { &[1, 2, 8] } else { &[0] };
            let longer = |known: &Vec<_>| {
                Vec::from_iter(
                    powers
                        .iter()
                        .map(|&power| [known.clone(), vec![(name.clone(), power)]].concat()),
                )
            };
            all = all.iter().flat_map(longer).collect();
        }
        all.retain(|powers: &Vec<(String, u32)>| {
            self.orders.iter().all(|&(a, b)| powers[a].1 >= powers[b].1)
        });
        all
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let axes =
            self.axes.iter().map(|(name, values)| format!("{name} = {}", sizes::describe(values)));
        let orders = self.orders().map(|[larger, smaller]| format!("{larger} >= {smaller}"));
        f.write_str(&Vec::from_iter(axes.chain(orders)).join(", "))
    }
}
