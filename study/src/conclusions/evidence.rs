//! All that a verdict rests on.

use super::check::Failure;
use super::work::Culprit;
use crate::{Caveat, Loops, Size, Statistic};
use opcount_laws::{Error, Formula};

/// What runs have shown of one claim.
#[derive(Clone, Debug, Default)]
pub(crate) struct Evidence {
    pub sample: Sample,
    /// How the two sides compare, unless the claim is of growth.
    pub values: Values,
    /// How the count grows, if it is.
    pub growth: Option<GrowthEvidence>,
    /// Whether the left side is 0 at every size.
    pub is_idle: bool,
    /// Why the counts say nothing of an upper bound.
    pub doubt: Option<Caveat>,
    /// Says so if the code accepted none of the inputs that we made. An upper bound then cannot hold.
    pub rejection: Option<Caveat>,
    /// Why the count may be too low. An upper bound can then fail, but cannot hold.
    pub undercount: Option<Caveat>,
    /// The loops of the function's own body that no input ran, if that is known.
    pub idle_loops: Option<Loops>,
    /// Names those, if the worst input was searched for. An upper bound then cannot hold.
    pub unreached: Option<Caveat>,
    /// Says so if the sizes end too early for an upper bound to hold.
    pub too_few_doublings: Option<Caveat>,
    /// What else a reader must know. It leaves the verdict as it is.
    pub caveats: Vec<Caveat>,
    /// Why a run did not finish, if one did not.
    pub stop: Option<Error>,
    /// How the code failed on an input that was searched for, which may break a precondition of its own.
    pub precondition: Option<String>,
    /// How the code's results compare with a model's, if they were compared.
    pub likeness: Option<Likeness>,
}

impl Evidence {
    /// Whether a count grows faster than the claim allows.
    pub fn exceeds(&self) -> bool {
        self.growth.as_ref().is_some_and(|growth| growth.exceeds)
    }

    /// Whether only one part of the work shows that.
    pub fn only_a_part_exceeds(&self) -> bool {
        self.growth.as_ref().is_some_and(|growth| growth.only_part_exceeds)
    }

    /// The lines whose work grows too fast, where the claim is exceeded. The fastest comes first.
    pub fn culprits(&self) -> &[Culprit] {
        self.growth.as_ref().map_or(&[], |growth| &growth.culprits)
    }

    /// Takes into account the loops that ran for other evidence on the same code.
    pub fn add_loops_of(&mut self, other: &Self) {
        if let Some((Caveat::IdleLoops(own), theirs)) =
            self.unreached.as_mut().zip(other.idle_loops.as_ref())
        {
            own.retain(|it| theirs.contains(it));
        }
        self.unreached.take_if(|it| *it == Caveat::IdleLoops(Loops::new()));
    }
}

/// The sizes and the inputs that were run.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sample {
    pub sizes: Vec<Size>,
    /// The inputs in words, unless each size has only one.
    pub inputs: Option<String>,
    /// Their kind, in fewer words.
    pub kind: Option<String>,
    /// The family that they are of, or else a small one of them, if they were searched for.
    pub example: Option<String>,
    /// Whether that is a family.
    pub is_family: bool,
    /// Whether n is the number of a graph's vertices.
    pub is_graph: bool,
    /// What was made of several inputs of one size.
    pub statistic: Option<Statistic>,
    /// Whether other random inputs might have given another verdict.
    pub is_random: bool,
}

/// How the two sides of an equation or an inequality compare.
#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    pub first_failure: Option<Failure>,
    /// The sizes at which the sides cannot be told apart, nor shown to be equal.
    pub too_close: Vec<usize>,
    /// The law of measured minus expected.
    pub difference: Option<Formula>,
}

/// How a count grows beside a bound.
#[derive(Clone, Debug)]
pub(crate) struct GrowthEvidence {
    /// What the series says of the bound.
    pub bound: opcount_laws::Verdict,
    /// The law that decided that, if one did.
    pub law: Option<Formula>,
    /// Whether a part of the cost was judged in place of the whole.
    pub is_part: bool,
    /// The cost's class in the problem's own sizes, if the claim names those.
    pub own: Option<Formula>,
    pub exceeds: bool,
    pub only_part_exceeds: bool,
    pub culprits: Vec<Culprit>,
}

/// How the results of a function compare with a model's, in words.
#[derive(Clone, Debug)]
pub enum Likeness {
    /// They agree, on the inputs that the words name.
    Same(String),
    /// They differ. The words say how in short, and then the rest. The last are those of the input alone.
    Differs(String, String, Option<String>),
    /// They could not be compared.
    Unknown(String),
    /// A run did not finish.
    Stopped(String),
}
