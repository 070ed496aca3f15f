//! The families with which a search starts.

use super::graph::LIGHT_PATH;
use super::{
    CALLS, EdgeDirection, EdgeOrder, Family, GraphFamily, GraphShape, Item, Sequence, Slot, Space,
    Term,
};
use crate::graphs::GraphKind;
use crate::{DrawLayout, Recipe};

/// So many of the source's numbers are tried at once, and the rest only by mutations.
const MOST_CONSTANTS: usize = 12;
/// Primes that share no factor with a size. Between them they leave each remainder modulo 3, 4 and 5.
const PRIMES: [f64; 4] = [10_007.0, 10_009.0, 10_061.0, 10_103.0];
/// A step by which keys come in no particular order.
pub(super) const SCATTERED: Term = Term { thousandths: 0, step: 7919, halves: 0 };

impl Space {
    /// The inputs that the search at one size tries anyway. A family is news only if it grows faster than these.
    pub fn usual_families(&self, layout: &DrawLayout) -> Vec<Family> {
        let Some(usual) = self
            .slots
            .iter()
            .find_map(|slot| if let Slot::Graph(kind) = slot { Some(*kind) } else { None })
        else {
            return Recipe::basics(layout).into_iter().map(Family::of_recipe).collect();
        };
        let graphs =
            GraphKind::ALL.map(GraphFamily::of_kind).into_iter().filter(|graph| graph.suits(usual));
        graphs.map(|graph| Family { graph: Some(graph), ..Family::default() }).collect()
    }

    /// The numbers that are worth a try for any argument, the plainest first.
    pub(super) fn terms(&self) -> Vec<Term> {
        let sizes = [
            Term::N,
            Term::N.plus(-1),
            Term { halves: 1, ..Term::N },
            Term { halves: -2, ..Term::N },
        ];
        let small = [0.0, 1.0, -1.0, 2.0, 0.5].map(Term::constant);
        let constants = self
            .dictionary
            .numbers
            .iter()
            .take(MOST_CONSTANTS)
            .map(|&number| Term::constant(number));
        let constants = constants.flat_map(|term| [term, term.plus(1), term.plus(-1)]);
        let mut terms = Vec::new();
        for term in sizes
            .into_iter()
            .chain(small)
            .chain(constants)
            .chain(PRIMES.map(Term::constant))
            .chain([Term::MAX, Term::MIN])
        {
            terms.extend((!terms.contains(&term)).then_some(term));
        }
        terms
    }

    /// The simple families of each slot.
    pub fn seeds(&self) -> Vec<Family> {
        let mut all = Vec::new();
        for slot in &self.slots {
            match slot {
                Slot::Text(_, alphabet) => {
                    let letters = alphabet
                        .clone()
                        .unwrap_or_else(|| ('!'..='~').chain([' ', '\n', '\t']).collect());
                    let items = letters.chars().map(Item::Letter).chain([Item::Index]);
                    all.extend(
                        items.map(|item| self.in_every_text(&Sequence::repeating(vec![item]))),
                    );
                }
                Slot::Numbers(name, ..) => {
                    let [less, more] = [-1.0, 1.0].map(Term::constant);
                    let mixed = [
                        vec![Term { step: -1, ..less }],
                        vec![Term { halves: -1, ..Term::I }],
                        vec![less, more],
                        vec![Term::I, Term { step: -1, ..less }],
                        vec![Term::default(), more],
                    ];
                    let parts = self
                        .terms()
                        .into_iter()
                        .filter(|term| term.halves == 0)
                        .map(|term| vec![term]);
                    let part = |terms: Vec<Term>| {
                        Sequence::repeating(terms.into_iter().map(Item::Number).collect())
                    };
                    all.extend(parts.chain(mixed).map(|terms| with_sequence(name, part(terms))));
                }
                Slot::Scalar(name, ..) => all.extend(self.terms().into_iter().map(|term| Family {
                    scalars: [(name.clone(), term)].into(),
                    ..Family::default()
                })),
                Slot::Graph(usual) => {
                    all.extend(
                        graphs(*usual)
                            .map(|graph| Family { graph: Some(graph), ..Family::default() }),
                    );
                }
                Slot::Calls(methods) => {
                    all.extend(calls(methods.len()).map(|it| with_sequence(CALLS, it)))
                }
            }
        }
        let mut known = std::collections::BTreeSet::new();
        all.retain(|family| self.admits(family) && known.insert(family.clone()));
        all
    }

    /// A text and a pattern cost most where they are alike.
    fn in_every_text(&self, sequence: &Sequence) -> Family {
        let texts = self
            .slots
            .iter()
            .filter_map(|slot| if let Slot::Text(name, _) = slot { Some(name) } else { None });
        Family {
            sequences: texts.map(|name| (name.clone(), sequence.clone())).collect(),
            ..Family::default()
        }
    }
}

fn with_sequence(name: &str, sequence: Sequence) -> Family {
    Family { sequences: [(name.to_owned(), sequence)].into(), ..Family::default() }
}

/// The weights that matter on a dense graph, and each shape in each direction.
fn graphs(usual: GraphKind) -> impl Iterator<Item = GraphFamily> {
    // The bits of the first terms. With each of these, every edge improves on the last that led to its vertex.
    const SQUARE: usize = 1;
    const FALLING: usize = 2 | LIGHT_PATH;
    let plain = GraphFamily::of_kind(usual);
    let weighted =
        [SQUARE, FALLING, FALLING | 4, FALLING | 8].into_iter().flat_map(move |weights| {
            EdgeOrder::ALL.map(|order| GraphFamily {
                shape: GraphShape::Dense,
                weights,
                order,
                ..plain
            })
        });
    let shapes = GraphShape::ALL.into_iter().flat_map(|shape| {
        EdgeDirection::ALL.map(|direction| GraphFamily {
            shape,
            direction,
            weights: 0,
            order: EdgeOrder::Rising,
        })
    });
    weighted.chain(shapes)
}

/// Each method alone, and then in turn with the first, after a run of that.
fn calls(methods: usize) -> impl Iterator<Item = Sequence> {
    let call = |method| Item::Call(method, SCATTERED);
    (0..methods).flat_map(move |method| {
        let after =
            |part: Vec<Item>| Sequence { parts: [vec![], vec![call(0)], vec![], part, vec![]] };
        [
            Sequence::repeating(vec![call(method)]),
            after(vec![call(method)]),
            after(vec![call(0), call(method)]),
        ]
    })
}
