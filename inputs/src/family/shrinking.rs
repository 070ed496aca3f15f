//! Makes a family as simple as it can be while it still shows something.

use super::{
    EdgeDirection, EdgeOrder, Family, GraphFamily, GraphShape, Item, Sequence, Space, Term,
};

/// The letter that stands for any, where it does not matter which it is.
const PLAIN_LETTER: Item = Item::Letter('a');

impl Space {
    /// The simplest family that still passes the test, as far as single steps from this one lead.
    pub fn shrunk(&self, mut family: Family, test: &mut dyn FnMut(&Family) -> bool) -> Family {
        let mut failed = std::collections::BTreeSet::new();
        while let Some(simpler) = simpler(&family)
            .into_iter()
            .find(|it| self.admits(it) && failed.insert(it.clone()) && test(it))
        {
            family = simpler;
        }
        family
    }
}

/// The families that are one step simpler, with the longest steps first.
fn simpler(family: &Family) -> Vec<Family> {
    let mut all = Vec::new();
    let mut add = |change: &dyn Fn(&mut Family)| {
        let mut simpler = family.clone();
        change(&mut simpler);
        all.extend((simpler != *family).then_some(simpler));
    };
    add(&|it| it.recipe = Default::default());
    for (name, &term) in &family.scalars {
        add(&|it| _ = it.scalars.remove(name));
        simpler_terms(term).for_each(|term| add(&|it| _ = it.scalars.insert(name.clone(), term)));
    }
    for (name, sequence) in &family.sequences {
        add(&|it| _ = it.sequences.remove(name));
        for sequence in simpler_sequences(sequence) {
            add(&|it| _ = it.sequences.insert(name.clone(), sequence.clone()));
        }
    }
    if let Some(graph) = family.graph {
        let weights = (0..usize::BITS).map(|bit| graph.weights & !(1 << bit));
        let weights =
            [0].into_iter().chain(weights).map(|weights| GraphFamily { weights, ..graph });
        let others = [
            GraphFamily {
                shape: if family.is_dense() { GraphShape::Dense } else { graph.shape },
                ..graph
            },
            GraphFamily { order: EdgeOrder::Rising, ..graph },
            GraphFamily { direction: EdgeDirection::Undirected, ..graph },
        ];
        weights.chain(others).for_each(|graph| add(&|it| it.graph = Some(graph)));
    }
    all
}

fn simpler_terms(term: Term) -> impl Iterator<Item = Term> {
    let unit = Term::constant(term.thousandths.signum() as f64);
    let all = [
        Term::default(),
        Term { step: 0, ..term },
        Term { halves: 0, ..term },
        Term { thousandths: 0, ..term },
        Term { thousandths: unit.thousandths, ..term },
        Term { step: term.step.signum(), ..term },
    ];
    all.into_iter().filter(move |simpler| *simpler != term)
}

fn simpler_sequences(sequence: &Sequence) -> Vec<Sequence> {
    let mut all = Vec::new();
    let mut add = |change: &dyn Fn(&mut [Vec<Item>; 5])| {
        let mut simpler = sequence.clone();
        change(&mut simpler.parts);
        all.push(simpler);
    };
    let longest = sequence.parts.iter().map(Vec::len).max().unwrap_or(0);
    for (at, part) in sequence.parts.iter().enumerate() {
        add(&|parts| parts[at].clear());
        // A part that need not repeat joins its neighbour.
        if Sequence::repeats(at) && !part.is_empty() {
            add(&|parts| {
                let once = std::mem::take(&mut parts[at]);
                parts[at - 1].extend(once);
            });
        }
    }
    for length in (1..longest).rev().filter(|length| *length <= 4 || length.is_power_of_two()) {
        for (at, part) in sequence.parts.iter().enumerate() {
            (length..=part.len())
                .for_each(|end| add(&|parts| _ = parts[at].drain(end - length..end)));
        }
    }
    for (at, part) in sequence.parts.iter().enumerate() {
        for (place, &item) in part.iter().enumerate() {
            let plainer = match item {
                Item::Letter(_) => vec![PLAIN_LETTER],
                Item::Index => vec![PLAIN_LETTER, Item::Letter('1')],
                Item::Number(term) => simpler_terms(term).map(Item::Number).collect(),
                Item::Call(..) => Vec::new(),
            };
            plainer.into_iter().for_each(|item| add(&|parts| parts[at][place] = item));
        }
    }
    all
}
