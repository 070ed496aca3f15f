//! Small changes to a family.

use super::graph::WEIGHT_TERMS;
use super::seeds::SCATTERED;
use super::{
    EdgeDirection, EdgeOrder, Family, GraphFamily, GraphShape, Item, Sequence, Slot, Space, Term,
};
use crate::{DrawLayout, Random};

/// The changes that are tried before a family is left as it is.
const MOST_TRIES: usize = 20;
/// The most changes in one mutation. One alone often leads nowhere, as with half of a pair of brackets.
const MOST_CHANGES: usize = 4;
/// The part that a change goes to. Those that repeat decide the growth, and so come most often.
const PARTS: [usize; 10] = [0, 0, 1, 1, 1, 1, 2, 3, 3, 4];
const PUNCTUATION: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
const FILLERS: &str = "aa1  \n\n";

fn one_of<'a, T>(items: &'a [T], random: &mut Random) -> Option<&'a T> {
    items.get(random.below(items.len()))
}

fn letter_of(letters: &str, random: &mut Random) -> Vec<Item> {
    letters
        .chars()
        .nth(random.below(letters.chars().count()))
        .map(Item::Letter)
        .into_iter()
        .collect()
}

/// Some items in a row.
fn piece(part: &[Item], random: &mut Random) -> std::ops::Range<usize> {
    let start = random.below(part.len());
    start..part.len().min(start + 1 + random.below(part.len() - start))
}

/// Puts the number of the repetition after one of a part's letters or digits.
fn number_a_name(part: &mut Vec<Item>, random: &mut Random) {
    let names = Vec::from_iter(
        (0..part.len()).filter(|&at| matches!(part[at], Item::Letter(it) if it.is_alphanumeric())),
    );
    one_of(&names, random).into_iter().for_each(|at| part.insert(at + 1, Item::Index));
}

impl Space {
    /// A family that differs a little from `parent`, and may have a part of `donor`. `layout` has the draws
    /// of the usual input.
    pub fn mutated(
        &self,
        parent: &Family,
        donor: &Family,
        layout: &DrawLayout,
        random: &mut Random,
    ) -> Option<Family> {
        (0..MOST_TRIES).find_map(|_| {
            let (mut family, most) = (parent.clone(), 1 + random.below(MOST_CHANGES));
            for _ in 0..=random.below(most) {
                self.change(&mut family, donor, layout, random)?;
            }
            (self.admits(&family) && family != *parent).then_some(family)
        })
    }

    fn change(
        &self,
        family: &mut Family,
        donor: &Family,
        layout: &DrawLayout,
        random: &mut Random,
    ) -> Option<()> {
        let has_other_draws = layout.rows.len() > family.sequences.len() || layout.lone_picks > 0;
        if has_other_draws && random.below(16) == 0 {
            family.recipe = *one_of(&family.recipe.neighbours(layout), random)?;
            return Some(());
        }
        match one_of(&self.slots, random)? {
            Slot::Scalar(name, ..) => {
                let term = self.term(family.scalars.get(name).copied(), random);
                family.scalars.insert(name.clone(), Term { step: 0, ..term });
            }
            Slot::Graph(usual) => {
                change_graph(family.graph.get_or_insert(GraphFamily::of_kind(*usual)), random)
            }
            slot => {
                // An input's own other texts are donors too, as a text is for its pattern.
                let donors =
                    Vec::from_iter(donor.sequences.values().chain(family.sequences.values()));
                let foreign = donors.len() - family.sequences.len();
                let count = if family.sequences.len() > 1 { donors.len() } else { foreign };
                let donor = one_of(&donors[..count], random)
                    .map_or_else(Sequence::default, |&it| it.clone());
                let name = slot.sequence_name()?.to_owned();
                let sequence = family
                    .sequences
                    .entry(name)
                    .or_insert_with(|| Sequence::repeating(self.token(slot, None, random)));
                self.change_sequence(sequence, &donor, slot, random);
            }
        }
        Some(())
    }

    fn change_sequence(
        &self,
        Sequence { parts }: &mut Sequence,
        donor: &Sequence,
        slot: &Slot,
        random: &mut Random,
    ) {
        let at = PARTS[random.below(PARTS.len())];
        let (place, span) = (random.below(parts[at].len() + 1), piece(&parts[at], random));
        let one = place.min(parts[at].len().saturating_sub(1))..parts[at].len().min(place + 1);
        let given = || donor.parts.iter().filter(|part| !part.is_empty());
        let given = given().nth(random.below(given().count())).map_or(&[][..], Vec::as_slice);
        match random.below(if matches!(slot, Slot::Text(..)) { 24 } else { 16 }) {
            // A parser has mostly stopped at the end, so that is where a text leads on.
            16..=18 => parts[4].extend(self.token(slot, None, random)),
            19 | 20 => parts[4].extend(&given[piece(given, random)]),
            21 => number_a_name(&mut parts[if random.below(4) == 0 { 3 } else { 1 }], random),
            // One piece of the whole repeats, perhaps with another name each time.
            22 | 23 => {
                let whole = parts.concat();
                let span = piece(&whole, random);
                *parts = [&whole[..span.start], &whole[span.clone()], &[], &[], &whole[span.end..]]
                    .map(<[_]>::to_vec);
                if random.below(2) == 0 {
                    number_a_name(&mut parts[1], random);
                }
            }
            0..=4 => _ = parts[at].splice(place..place, self.token(slot, None, random)),
            5 | 6 => {
                let token = self.token(slot, parts[at].get(one.start).copied(), random);
                parts[at].splice(one, token);
            }
            7 => _ = parts[at].drain(one),
            8 => _ = parts[at].drain(span),
            9 => _ = parts[at].splice(place..place, given[piece(given, random)].iter().copied()),
            10 => _ = parts[at].splice(place..place, given.iter().copied()),
            11 => parts[at] = given.to_vec(),
            14 => parts[at] = std::mem::take(&mut parts[at]).repeat(2),
            // A border moves, either way.
            12 => {
                let border = at.min(parts.len() - 2);
                let mut both = parts[border..=border + 1].concat();
                parts[border + 1] = both.split_off(random.below(both.len() + 1));
                parts[border] = both;
            }
            // The parts are cut anew, so that any piece may be the one that repeats.
            13 => {
                let whole = parts.concat();
                let mut borders = [0, 0, 0, 0, 0, whole.len()];
                borders[1..5].fill_with(|| random.below(whole.len() + 1));
                borders.sort_unstable();

                *parts = std::array::from_fn(|at| whole[borders[at]..borders[at + 1]].to_vec());
            }
            // What repeated leads up to something else, which repeats in its place or after it.
            _ => {
                let first = std::mem::take(&mut parts[1]);
                let second = random.below(2) == 0;
                parts[3] = if second { given.to_vec() } else { std::mem::take(&mut parts[3]) };
                parts[1] = if second {
                    first
                } else {
                    parts[0].extend(first);
                    given.to_vec()
                };
            }
        }
    }

    /// A few items for a slot, which may be like the `old` one that they replace.
    fn token(&self, slot: &Slot, old: Option<Item>, random: &mut Random) -> Vec<Item> {
        let Slot::Text(_, alphabet) = slot else {
            let keys = [SCATTERED, Term::I, Term { step: -1, ..Term::N.plus(-1) }, Term::default()];
            return vec![match (slot, old) {
                (Slot::Calls(methods), _) => {
                    Item::Call(random.below(methods.len()), keys[random.below(keys.len())])
                }
                (_, Some(Item::Number(old))) => Item::Number(self.term(Some(old), random)),
                _ => Item::Number(self.term(None, random)),
            }];
        };
        let literal = one_of(&self.dictionary.tokens, random).and_then(|file| one_of(file, random));
        match (random.below(16), literal, alphabet) {
            (0, ..) => vec![Item::Index],
            (1..=6, Some(literal), _) => literal.chars().map(Item::Letter).collect(),
            (_, _, Some(alphabet)) => letter_of(alphabet, random),
            (7, ..) => vec![Item::Letter(char::from(random.below(1 << 8) as u8))],
            (8..=11, ..) => letter_of(FILLERS, random),
            _ => letter_of(PUNCTUATION, random),
        }
    }

    /// A new number, or a change of the `old` one.
    fn term(&self, old: Option<Term>, random: &mut Random) -> Term {
        let small = random.below(7) as i64 - 3;
        let constant = one_of(&self.dictionary.numbers, random).copied().unwrap_or(small as f64);
        let old = old.filter(|term| !term.is_extreme()).unwrap_or_default();
        match random.below(8) {
            0 => one_of(&self.terms(), random).copied().unwrap_or_default(),
            1 => Term::constant(constant).plus(small / 2),
            2 => Term::constant(small as f64),
            3 => Term { step: small / 2, ..old },
            // Multiples of a constant collide in a table of that size.
            4 => Term { step: constant as i64, ..old },
            5 => Term { halves: small.clamp(-2, 2), ..old },
            6 => Term { thousandths: -old.thousandths, step: -old.step, halves: -old.halves },
            _ => old.plus(small),
        }
    }
}

fn change_graph(graph: &mut GraphFamily, random: &mut Random) {
    match random.below(5) {
        0 => graph.shape = GraphShape::ALL[random.below(GraphShape::ALL.len())],
        1 => graph.direction = EdgeDirection::ALL[random.below(EdgeDirection::ALL.len())],
        2 => graph.order = EdgeOrder::ALL[random.below(EdgeOrder::ALL.len())],
        _ => graph.weights ^= 1 << random.below(WEIGHT_TERMS.len() + 1),
    }
}
