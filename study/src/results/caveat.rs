//! What a reader must know before trusting a result. `present/caveats.rs` has the words.

use crate::Size;
use opcount_counters::__private::CountsOrigin;
use opcount_inputs::Ending;
use opcount_laws::{Error, Formula, Growth, Region};
use opcount_search::Direction;

/// One such thing.
#[derive(Clone, Debug, PartialEq)]
pub enum Caveat {
    /// Nothing watched the arithmetic.
    Unwatched(CountsOrigin),
    /// Some operators were on types that are not the data.
    OtherOperators(CountsOrigin),
    /// All the operators were on indices.
    OnlyIndices(CountsOrigin),
    /// The arithmetic is on integers, and on floats of this type.
    MixedArithmetic(&'static str, CountsOrigin),
    /// Code that may run without being counted, in the words of its front end.
    Omission(String),
    /// The calls that could not be seen inside, each with its number at the largest size that made it.
    UnseenCalls(Vec<(String, u64, Size)>),
    /// The code starts threads that nobody counts.
    StartsThreads,
    /// Threads that nobody counts work while it runs.
    HasHelpers,
    /// Some of the work was on other threads.
    SharedWork,
    /// What the observer of work cannot see, in the words of its front end.
    MissedWork(Vec<String>),
    /// The work could not be measured.
    NoWork(Error),
    /// The work breaks the bound that a metric keeps, and has this class.
    WorkExceeds(Option<Growth>),
    /// An unseen call may hide more of this formula.
    HiddenByCall(Formula),
    /// A count is always 0, but an unseen call may hide it.
    ZeroBesideCall,
    /// A count is always 0, but values were compared that are not the data.
    ZeroBesideOtherOperators(CountsOrigin),
    /// A count is always 0, but other crates do work.
    ZeroBesideCrate,
    /// A metric of a weighted total was not observed for a study.
    Unweighted {
        /// The metric.
        metric: String,
        /// The study's label.
        study: String,
        /// How to have the metric observed.
        remedy: &'static str,
    },
    /// A column of a table lacks some values, in the words of that table.
    Gap(String),

    /// The function gave this on every input that we made.
    Rejected(Ending),
    /// Its result or its flat counts suggest that our input does not suit it.
    Unsuited {
        /// What it gave at every size.
        ending: Ending,
        /// Whether it did so before it did any work.
        is_early: bool,
    },
    /// The input that a search found.
    Found {
        /// Which extreme was sought.
        direction: Direction,
        /// What the input was chosen by.
        cost: String,
        /// Its kind, unless all inputs cost the same.
        kind: Option<String>,
        /// A small input of that kind.
        example: Option<String>,
    },
    /// The worst inputs of several functions are only the worst found.
    MayBeWorse,
    /// The search fell behind at these sizes.
    FellBehind(Region, Direction),
    /// The search fell behind at these sizes, and growth was judged without them.
    JudgedWithout(Region),
    /// The clock ended a search.
    SearchCutShort,
    /// The search went on without an input on which the code did this.
    InputLeftOut(String),
    /// These loops of the function ran on no input that was tried.
    IdleLoops(crate::Loops),
    /// How much of the code that the function calls has run. Each pair is the part that ran, and the whole.
    ShareReached {
        /// The statements of the functions that it called.
        callees: [usize; 2],
        /// The functions of its dependencies.
        dependencies: [usize; 2],
    },
    /// An input ended the process of a search for families.
    LostRound,
    /// The verdict on the worst case is from this case.
    FromLesserCase(String),
    /// The worst case could not be found.
    WorstUnknown(Error),
    /// A graph's edges follow its vertices by this formula.
    DerivedEdges(&'static str),
    /// The sizes of these names were equal in each run.
    EqualSizes(Vec<String>),
    /// They grew together, but a search may have shortened some.
    TiedSizes(Vec<String>),

    /// A study does not take these sizes. The words say which it takes.
    NotTaken(String, Region),
    /// The study of this name failed at a size, so these larger ones were not run.
    SkippedAfter(String, Size, Region),
    /// The code fails at these small sizes, in this way.
    FailsWhenSmall(Region, String),
    /// The code fails at these sizes, though a larger one finishes.
    SkippedFailure(Region, String),
    /// The code fails in this way at the size after the last.
    NoLargerSize(String),
    /// The clock ended the choice of sizes.
    SizesCutShort,
    /// A default table ends early, for this failure or else for the clock.
    TableEndsEarly(Option<Error>),
    /// The code fails in this way at some size that is no power of two.
    OnlyPowersOfTwo(Error),
    /// The code fails in this way at some power of two.
    OnlySmallSizes(Error),

    /// The code could not be built or run.
    Failure(Error),
    /// A caveat on the runs that counted the work.
    OfWork(Box<Self>),
    /// The source has this constant, and too few larger sizes could be run.
    ThresholdNotPassed(usize),
    /// The runs are so dear that they ended at this size, which is too small to show that a bound holds.
    TooFewDoublings(usize),
    /// Several that are said as one.
    Several(Vec<Self>),
}

impl Caveat {
    /// One caveat that holds all of these, if there are any.
    pub fn joined(all: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut all = Vec::from_iter(all);
        if all.len() > 1 { Some(Self::Several(all)) } else { all.pop() }
    }

    /// The caveat, as one on the study of this label.
    pub fn about(self, study: impl ToString) -> Note {
        Note { of: Some(study.to_string()), caveat: self }
    }
}

/// A caveat, with the study that it is about if it names one.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    /// The study's label.
    pub of: Option<String>,
    /// What there is to know.
    pub caveat: Caveat,
}

impl From<Caveat> for Note {
    fn from(caveat: Caveat) -> Self {
        Self { of: None, caveat }
    }
}
