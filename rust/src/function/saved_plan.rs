//! A plan as JSON. The crate of inputs cannot use serde, so its types are described here.

use opcount_inputs::family::{
    EdgeDirection, EdgeOrder, Family, GraphFamily, GraphShape, Item, Sequence, Term,
};
use opcount_inputs::{Plan, Recipe};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "PlanFields", from = "PlanFields")]
pub(super) struct SavedPlan(pub Plan);

#[derive(Serialize, Deserialize)]
struct PlanFields {
    rows: Vec<Vec<usize>>,
    picks: Vec<usize>,
    numbers: Vec<usize>,
    stride: usize,
    stream: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    family: Option<FamilyFields>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct SavedTerm(#[serde(with = "TermFields")] pub Term);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Term")]
struct TermFields {
    thousandths: i64,
    step: i64,
    halves: i64,
}

#[derive(Serialize, Deserialize)]
struct SavedItem(#[serde(with = "ItemVariants")] Item);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Item", rename_all = "snake_case")]
enum ItemVariants {
    Letter(char),
    Index,
    Number(#[serde(with = "TermFields")] Term),
    Call(usize, #[serde(with = "TermFields")] Term),
}

/// A shape, a direction and an order are saved by their places in the lists of all.
#[derive(Serialize, Deserialize)]
struct GraphFields {
    shape: usize,
    direction: usize,
    weights: usize,
    order: usize,
}

#[derive(Serialize, Deserialize)]
struct FamilyFields {
    recipe: [usize; 10],
    sequences: BTreeMap<String, [Vec<SavedItem>; 5]>,
    scalars: BTreeMap<String, SavedTerm>,
    graph: Option<GraphFields>,
    fits_size: bool,
}

impl From<SavedPlan> for PlanFields {
    fn from(SavedPlan(Plan { rows, picks, numbers, stride, stream, family }): SavedPlan) -> Self {
        let items = |part: Vec<Item>| part.into_iter().map(SavedItem).collect();
        let family = family.map(|family| FamilyFields {
            recipe: family.recipe.0,
            sequences: family
                .sequences
                .into_iter()
                .map(|(name, it)| (name, it.parts.map(items)))
                .collect(),
            scalars: family
                .scalars
                .into_iter()
                .map(|(name, term)| (name, SavedTerm(term)))
                .collect(),
            graph: family.graph.map(|GraphFamily { shape, direction, weights, order }| {
                GraphFields {
                    shape: shape as usize,
                    direction: direction as usize,
                    weights,
                    order: order as usize,
                }
            }),
            fits_size: family.fits_size,
        });
        Self { rows, picks, numbers, stride, stream, family }
    }
}

impl From<PlanFields> for SavedPlan {
    fn from(PlanFields { rows, picks, numbers, stride, stream, family }: PlanFields) -> Self {
        let items = |part: Vec<SavedItem>| part.into_iter().map(|item| item.0).collect();
        let family = family.map(|family| Family {
            recipe: Recipe(family.recipe),
            sequences: family
                .sequences
                .into_iter()
                .map(|(name, parts)| (name, Sequence { parts: parts.map(items) }))
                .collect(),
            scalars: family.scalars.into_iter().map(|(name, term)| (name, term.0)).collect(),
            graph: family.graph.map(|graph| GraphFamily {
                shape: GraphShape::ALL.get(graph.shape).copied().unwrap_or_default(),
                direction: EdgeDirection::ALL.get(graph.direction).copied().unwrap_or_default(),
                weights: graph.weights,
                order: EdgeOrder::ALL.get(graph.order).copied().unwrap_or_default(),
            }),
            fits_size: family.fits_size,
        });
        Self(Plan { rows, picks, numbers, stride, stream, family: family.map(Box::new) })
    }
}
