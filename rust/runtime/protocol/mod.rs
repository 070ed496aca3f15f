//! What the command and a counted program say to each other. Both compile this module.
//!
//! The command writes a [`Request`] to the program's standard input. The program writes each [`Response`]
//! to standard error, between two marks, since the user's code may print there too.

mod wire;

use super::counting::{Batch, Calls, Counts, Profile, Scoring, WorkParts};
use opcount_inputs::family::Term;
use opcount_inputs::{Choices, Ending, Plan};
use opcount_search::{Evaluation, Exploration, ExplorationRequest, Finding, SearchRequest};
use std::collections::BTreeMap;
pub use wire::{MARK, OUT_OF_MEMORY, frame, read_frame};

/// The exit status of a run that has exceeded its budget of blocks. It is stopped where no report can be written.
pub const OVER_BUDGET: i32 = 117;

/// A value in its `Debug` form if it has one, with its name.
pub type Named = (String, Option<String>);

/// The panic that ended a run.
pub struct Panic {
    /// The file and line in the rewritten source.
    pub place: (String, usize),
    /// Whether the input was still being made.
    pub is_early: bool,
    /// Whether a number grew too large for its type.
    pub is_overflow: bool,
    /// Whether the last system call that failed had no permission.
    pub was_denied: bool,
    /// The panic's message.
    pub message: String,
}

/// What one process is to do.
#[derive(Clone)]
pub struct Request {
    pub settings: Settings,
    pub input: InputSpec,
    pub action: Action,
}

/// What holds for every call in one process.
#[derive(Clone)]
pub struct Settings {
    /// The number of the driver, in the program's table.
    pub driver: usize,
    pub most_bytes: u64,
    /// The most basic blocks that making one input and calling the function may take.
    pub most_blocks: u64,
    /// The fewest digits in a string of a list.
    pub least_width: usize,
    /// The parts to count, such as `mul[f]`.
    pub parts: Vec<String>,
    /// How many of the first parts are of functions that surely exist.
    pub known_parts: usize,
    pub assumptions: Assumptions,
}

/// What decides the usual input, beside the driver. A saved input keeps its own.
#[derive(Clone, Default)]
pub struct Assumptions {
    /// The numbers that replace a guess which the function turned down, by the name of their parameter.
    pub scalars: BTreeMap<String, Term>,
    /// Whether keys that are hashed, and the weights of a graph that is searched for, come from wide ranges.
    pub has_wide_ranges: bool,
}

/// The code that the runs of one process have reached.
#[derive(Clone, Default)]
pub struct Reached {
    /// The marks in the source.
    pub marks: Vec<usize>,
    /// Each block, by its distance from the hook.
    pub blocks: Vec<i64>,
}

/// Chooses an input at random, or by its number among all of its size.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Seed {
    Random(u64),
    Numbered(u64),
}

/// All that makes one input.
#[derive(Clone)]
pub struct InputSpec {
    /// With a plan, the seed affects only hash keys and the code's own random numbers.
    pub seed: Seed,
    pub case: String,
    /// By name, with n first.
    pub sizes: Vec<(String, usize)>,
    pub plan: Option<Plan>,
}

/// What to do with an input.
#[derive(Clone)]
pub enum Action {
    Count,
    Profile,
    /// Only make the input, and say what was chosen for it.
    Choose,
    /// Only make the input, and report each of its parts.
    Show,
    /// Count a call, and report its result. These values take the place of the first arguments that can take any.
    Given(Vec<String>),
    /// Count the input, and as many of those of these seeds as a moment allows.
    Many(Vec<Seed>),
    /// Say what the function gives on each of these inputs.
    Answer(Vec<InputSpec>),
    /// Search within this process, and start no more runs after so many seconds.
    Search(Box<SearchRequest>, Scoring, u64),
    /// Stay alive, and answer each [`Attempt`](opcount_search::Attempt) that follows on standard input. If
    /// asked, report the parts of each input first.
    Serve(Scoring, bool),
    /// Let the adversary choose the keys.
    Decide,
    /// Search for families within this process, and start no more runs after so many seconds.
    Explore(Box<ExplorationRequest>, u64),
    /// Find the code whose work rises most from this smaller input.
    Locate(Box<InputSpec>),
}

/// A call that returned.
pub struct RunReport {
    pub counts: Counts,
    pub profile: Option<Profile>,
    /// What the call gave, if that was asked for.
    pub result: String,
    /// What made the input.
    pub choices: Choices,
    /// Whether the call gave an iterator, which was run to its end.
    pub was_lazy: bool,
    /// Some work that no observer could see, in words.
    pub missed: Option<String>,
    /// Whether the last system call that failed had no permission.
    pub was_denied: bool,
    /// The work under each mark in the source that has any, if work was measured.
    pub marks: Vec<(usize, u64)>,
    /// The marks that the call passed, if work was measured.
    pub reached: Vec<usize>,
    /// The parts of the work and of the extra space, if those were measured.
    pub parts: WorkParts,
    /// What every call gave.
    pub ending: Ending,
    /// About how many events the whole run took, with the making of its input.
    pub effort: u64,
    /// What each call did, if there were several in a row.
    pub calls: Option<Calls>,
}

/// What a program has to say.
pub enum Response {
    /// The process asked for more memory than its limit.
    OutOfMemory,
    Panicked(Panic),
    Counted(Box<RunReport>),
    /// The counts of the first so many of several inputs. With none, the function keeps some state from
    /// one call to the next, and so needs a process for each.
    Many(Batch),
    /// The function is about to be called on these arguments.
    Arguments(Vec<Named>),
    /// The function gave this result, and left its borrowed arguments so.
    Results(Vec<Named>),
    Evaluated(Box<Evaluation>),
    Found(Box<Finding>),
    /// The rank that the adversary gave each key.
    Decided(Vec<usize>),
    Explored(Box<Exploration>, Reached),
    /// Some call stacks, as `std` prints them.
    Located(Vec<String>),
}
