//! A class of growth in several sizes, such as `n*capacity` or `v + e`.
//!
//! Two classes are compared in *directions*, in each of which every size is some power of one number.

use super::Growth;
use super::bound::{along, power_in};
use crate::formula::{Expr, Function};
use crate::{Formula, Region};

/// The powers that a size takes in the directions. At 0 it stays fixed, and at 8 it outgrows any usual power of the others.
const POWERS: [u32; 4] = [0, 1, 2, 8];

/// A product, with one factor for each size.
type Term = Vec<Growth>;

/// A sum of products of one factor in each size.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    names: Vec<String>,
    terms: Vec<Term>,
    directions: Vec<Vec<u32>>,
}

fn highest(all: impl Iterator<Item = Growth>) -> Growth {
    all.fold(Growth::ONE, Growth::max)
}

fn term_along(term: &[Growth], direction: &[u32]) -> Growth {
    let factor = |(own, &power): (&Growth, &u32)| match power {
        0 => Growth::ONE,
        _ => Growth { log: own.log, log_log: own.log_log, ..own.raised(power.into()) },
    };
    term.iter().zip(direction).map(factor).fold(Growth::ONE, Growth::times)
}

/// The product of these factors in these sizes, with the logarithms last.
pub(super) fn product(factors: &[Growth], names: &[String]) -> Vec<Expr> {
    let part = |part: fn(Growth) -> Growth| {
        factors.iter().zip(names).flat_map(move |(it, name)| part(*it).factors_in(name))
    };
    let logarithms = part(|it| Growth { log: it.log, log_log: it.log_log, ..Growth::ONE });
    part(|it| Growth { log: 0.0, log_log: 0.0, ..it }).chain(logarithms).collect()
}

impl Class {
    /// A class in one size.
    pub fn in_one(name: &str, growth: Growth) -> Self {
        Self { names: vec![name.to_owned()], terms: vec![vec![growth]], directions: vec![vec![1]] }
    }

    /// The class of a sum of parts. Each part has its class where each size grows alone, and then where all grow together.
    /// One that is neither the product nor the sum of the first is left out. Each of `orders` is a size and one that it never exceeds.
    pub fn of_parts(
        names: Vec<String>,
        orders: &[[usize; 2]],
        parts: &[(Vec<Growth>, Growth)],
    ) -> Self {
        let mut terms = Vec::new();
        for (alone, together) in parts {
            if alone.iter().copied().fold(Growth::ONE, Growth::times) == *together {
                terms.push(alone.clone());
            } else if highest(alone.iter().copied()) == *together {
                let only = |at: usize| {
                    (0..alone.len())
                        .map(|other| if other == at { alone[at] } else { Growth::ONE })
                        .collect()
                };
                terms.extend((0..alone.len()).map(only));
            }
        }
        let mut directions = vec![Vec::new()];
        for _ in &names {
            directions = directions
                .iter()
                .flat_map(|known| POWERS.map(|power| [known, &[power][..]].concat()))
                .collect();
        }
        directions.retain(|powers| {
            orders.iter().all(|&[smaller, larger]| powers[smaller] <= powers[larger])
        });
        Self { names, terms, directions }.simplified()
    }

    /// The class in v and e of a cost on connected graphs, from its class in v on sparse ones and on dense ones. With
    /// `has_vertex_part`, some of it is linear in v on both.
    pub fn of_graphs(sparse: Growth, dense: Growth, has_vertex_part: bool) -> Option<Self> {
        let edges = dense.power - sparse.power;
        let vertices = sparse.power - edges;
        let is_plain = |it: Growth| it == Growth::of(it.power, it.log) && it.log >= 0.0;
        let is_sound = is_plain(sparse)
            && is_plain(dense)
            && edges.fract() == 0.0
            && edges >= 0.0
            && vertices >= 0.0;
        (is_sound && dense.log <= sparse.log).then_some(())?;
        let (main, rest) = (
            vec![Growth::of(vertices, dense.log), Growth::of(edges, 0.0)],
            vec![sparse, Growth::ONE],
        );
        let terms = match (edges, dense.log < sparse.log) {
            (0.0, true) => return None,
            (_, true) => vec![main, rest],
            // On a connected graph e covers v, but a textbook does not assume one.
            _ if has_vertex_part && [vertices, edges, dense.log] == [0.0, 1.0, 0.0] => {
                vec![rest, main]
            }
            _ => vec![main],
        };
        Some(Self {
            names: ["v", "e"].map(str::to_owned).to_vec(),
            terms,
            directions: vec![vec![1, 1], vec![1, 2]],
        })
    }

    /// Drops each term of the class that the other terms cover in every direction.
    fn simplified(mut self) -> Self {
        let first_size =
            |term: &Term| term.iter().position(|factor| factor.power > 0.0).unwrap_or(term.len());
        self.terms.sort_by_key(first_size);
        for at in (0..self.terms.len()).rev() {
            let term = self.terms.remove(at);
            if self.directions.iter().any(|it| term_along(&term, it) > self.along(it)) {
                self.terms.insert(at, term);
            }
        }
        self
    }

    /// The class of the sum of two costs, if they are in the same sizes.
    pub fn plus(&self, other: &Self) -> Option<Self> {
        let exceeds = |a: &Self, b: &Self| a.directions.iter().any(|it| a.along(it) > b.along(it));
        let sum = || {
            Self { terms: [&self.terms[..], &other.terms].concat(), ..self.clone() }.simplified()
        };
        (self.names == other.names).then(|| if exceeds(other, self) { sum() } else { self.clone() })
    }

    /// The growth in n of the class, where each size is n to its power in `direction`.
    pub fn along(&self, direction: &[u32]) -> Growth {
        highest(self.terms.iter().map(|term| term_along(term, direction)))
    }

    /// The growth in n of the class, where every size is n.
    pub fn together(&self) -> Growth {
        self.along(&vec![1; self.names.len()])
    }

    /// The names of its sizes, with those that no term has.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The names of the sizes that some term has.
    pub fn sizes(&self) -> Vec<String> {
        let is_used = |at: &usize| self.terms.iter().any(|term| term[*at] != Growth::ONE);
        (0..self.names.len()).filter(is_used).map(|at| self.names[at].clone()).collect()
    }

    /// Whether it allows for a product of the sizes of these numbers.
    pub fn has_product_of(&self, sizes: &[usize]) -> bool {
        let has_all = |term: &Term| sizes.iter().all(|&at| term[at] != Growth::ONE);
        // Such a product may have been dropped, as n*m is beside n^2 + m^2.
        let is_above = |&at: &usize| self.terms.iter().any(|term| term[at].power > 1.0);
        self.terms.iter().any(has_all) || sizes.iter().all(is_above)
    }

    /// Each direction, as the power of each size by its name, with the class there.
    pub(super) fn directions(&self) -> impl Iterator<Item = (Vec<(String, u32)>, Growth)> {
        self.directions.iter().map(|it| {
            (self.names.iter().cloned().zip(it.iter().copied()).collect(), self.along(it))
        })
    }

    /// The simplest formula of the class.
    pub fn formula(&self) -> Formula {
        let mut formula = match (&self.names[..], &self.terms[..]) {
            (_, []) => Growth::ONE.formula(),
            ([name], [term]) => {
                Formula::new(term[0].formula().expr.substituted(&|_| Some(Expr::name(name))))
            }
            _ => Formula::new(Expr::sum(
                self.terms
                    .iter()
                    .map(|term| (false, Expr::product(product(term, &self.names))))
                    .collect(),
            )),
        };
        formula.sizes = self.names.iter().filter(|name| *name != "n").cloned().collect();
        formula
    }
}

/// A class that has a minimum in it as one product of powers, if it is one in all of a region. So
/// `W*min(W, n) + n*min(W, n)` is `n*W`.
pub(crate) fn without_minimum(theta: Formula, region: &Region) -> Formula {
    fn has_minimum(expr: &Expr) -> bool {
        match expr {
            Expr::Call(function, _) => *function == Function::Min,
            Expr::Sum(terms) => terms.iter().any(|term| has_minimum(&term.1)),
            Expr::Product(first, rest) => {
                has_minimum(first) || rest.iter().any(|factor| has_minimum(&factor.1))
            }
            Expr::Power(base, _) => has_minimum(base),
            Expr::Number(_) | Expr::Name(_) => false,
        }
    }
    let names = Vec::from_iter(region.axes().iter().map(|axis| axis.0.clone()));
    let class =
        |formula: &Formula, power: &dyn Fn(&str) -> u32| Some(along(formula, power)?.growth);
    let plain = || {
        // Squaring one size raises a product by that size's own power.
        let together = class(&theta, &|_| 1)?;
        let own = |name: &String| {
            Some(Growth::of(
                class(&theta, &|it| 1 + u32::from(it == name))?.power - together.power,
                0.0,
            ))
        };
        let mut plain = Formula::new(Expr::product(product(
            &names.iter().map(own).collect::<Option<Vec<_>>>()?,
            &names,
        )));
        plain.sizes.clone_from(&theta.sizes);
        let is_same = |powers: &Vec<_>| {
            class(&plain, &|it| power_in(powers, it)) == class(&theta, &|it| power_in(powers, it))
        };
        region.directions().iter().all(is_same).then_some(plain)
    };
    has_minimum(&theta.expr).then(plain).flatten().unwrap_or(theta)
}

#[cfg(test)]
mod tests {
    use super::*;

    const ONE: Growth = Growth::ONE;
    const LINEAR: Growth = Growth::of(1.0, 0.0);
    const SQUARE: Growth = Growth::of(2.0, 0.0);

    #[test]
    fn parts_give_products_and_sums_without_their_lower_terms() {
        let class = |orders: &[_], parts: &[([Growth; 2], Growth)]| {
            let parts =
                Vec::from_iter(parts.iter().map(|(alone, together)| (alone.to_vec(), *together)));
            Class::of_parts(vec!["n".into(), "k".into()], orders, &parts).formula().to_string()
        };
        let (product, sum, minimum) =
            (([LINEAR; 2], SQUARE), ([LINEAR; 2], LINEAR), ([ONE; 2], LINEAR));
        assert_eq!(class(&[], &[sum, product, minimum]), "n*k");
        assert_eq!(class(&[], &[minimum, sum]), "n + k");
        assert_eq!(class(&[[1, 0]], &[sum]), "n");
        assert_eq!(class(&[], &[([SQUARE, ONE], SQUARE), product]), "n^2 + n*k");
    }

    #[test]
    fn sparse_and_dense_graphs_give_the_powers_of_v_and_e() {
        let class = |[p, q, r, s]: [f64; 4]| {
            Some(Class::of_graphs(Growth::of(p, q), Growth::of(r, s), true)?.formula().to_class())
        };
        let found = [
            [1., 0., 2., 0.],
            [2., 0., 3., 0.],
            [1., 1., 2., 1.],
            [1., 1., 2., 0.],
            [3., 0., 3., 0.],
        ]
        .map(class);
        assert_eq!(found.map(Option::unwrap), ["v + e", "v*e", "e log v", "e + v log v", "v^3"]);
        assert_eq!(class([1.0, 1.0, 3.0, 1.0]), None);
    }

    #[test]
    fn a_minimum_goes_only_where_a_product_is_the_same() {
        let names = ["n", "W"].map(str::to_owned);
        let region = Region::of(&names, [&[1, 9][..], &[9, 1]].into_iter());
        let plain =
            |text| without_minimum(Formula::in_sizes(text, &names).unwrap(), &region).to_string();
        assert_eq!(plain("W*min(W, n) + n*min(W, n)"), "n*W");
        assert_eq!(plain("W*min(W, n)"), "W*min(W, n)");
    }
}
