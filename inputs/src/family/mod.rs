//! A *family* gives an input at every size, so what a search finds at a small size is known at a large one.
//!
//! It is a [`Recipe`], in which some arguments are replaced: a text or a list by a [`Sequence`] of fixed and
//! repeated parts, a number by a [`Term`] in n, and a graph by a [`GraphFamily`].

mod graph;
mod mutation;
mod seeds;
mod sequence;
mod shrinking;
mod space;
mod words;

use crate::Recipe;
pub use graph::{EdgeDirection, EdgeOrder, GraphFamily, GraphShape};
pub use sequence::{FIRST_INDEX, Item, Sequence, Term};
pub use space::{Dictionary, Sign, Slot, Space};
use std::collections::BTreeMap;

/// The name of the sequence of calls of a type's methods. No parameter can have it.
pub const CALLS: &str = "()";

/// One input at each size.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Family {
    /// What makes all that is not replaced.
    pub recipe: Recipe,
    /// The texts, lists and calls that are replaced, by the name of their parameter.
    pub sequences: BTreeMap<String, Sequence>,
    /// The numbers that are replaced, by the name of their parameter.
    pub scalars: BTreeMap<String, Term>,
    /// What replaces any graph.
    pub graph: Option<GraphFamily>,
    /// Whether the size n is the greatest length of a text or of some calls. If not, their parts repeat n times.
    pub fits_size: bool,
}

impl Family {
    /// The family that replaces nothing of a recipe.
    pub fn of_recipe(recipe: Recipe) -> Self {
        Self { recipe, ..Self::default() }
    }

    /// How much there is to write down. Of two families that do the same, the lesser is kept.
    pub fn complexity(&self) -> usize {
        let sequences = self.sequences.values().map(|sequence| 1 + sequence.complexity());
        let scalars = self.scalars.values().map(|term| 1 + term.complexity());
        let graph = self.graph.iter().map(GraphFamily::complexity);
        sequences.chain(scalars).chain(graph).sum::<usize>()
            + usize::from(self.recipe != Recipe::default())
    }

    fn items(&self) -> impl Iterator<Item = &Item> {
        self.sequences.values().flat_map(|sequence| sequence.parts.iter().flatten())
    }

    /// Whether it replaces a number, or the numbers of a list.
    pub fn has_numbers(&self) -> bool {
        !self.scalars.is_empty() || self.items().any(|item| matches!(item, Item::Number(_)))
    }

    /// Whether a text of it holds the number of each repetition.
    pub fn has_index(&self) -> bool {
        self.items().any(|item| *item == Item::Index)
    }

    /// Whether the edges of its graph grow as the square of the vertices.
    pub fn is_dense(&self) -> bool {
        self.graph.is_some_and(|graph| graph.shape.is_dense())
    }
}
