//! The Rust front end: each function of a file or a package, as the target of a study.
//!
//! `source` reads the code and adds the counting, `driver` writes the calls, and `build` compiles
//! the two. Each run is then a process of its own, so that no fault of the code can reach us.

mod answers;
mod build;
mod builds;
pub mod claims;
mod comparison;
mod driver;
mod function;
#[allow(dead_code, unused_imports, reason = "the runtime uses the other half")]
#[path = "../runtime/protocol/mod.rs"]
mod protocol;
#[cfg(test)]
mod protocol_tests;
mod readings;
mod source;

pub use builds::Instrumentation;
pub use driver::Takes;
pub use function::{Function, Keeper, SavedInput};

use build::Program;
use builds::Builds;
use opcount_inputs::schema::Example;
use opcount_laws::Result;
use opcount_study::{Caveat, Note, parallel};

use opcount_processes::confinement::Confinement;
use readings::Fitness;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

/// The types of the engine that the protocol carries.
mod counting {
    pub use opcount_counters::__private::{Batch, Calls, Reader, Scoring, WorkParts, Writer};
    pub use opcount_counters::{Counts, Profile};
}

/// The engine's name in a counted program.
const ENGINE: &str = "opcount_engine";

/// The name of the observer of compiled code in a counted program.
const HOOKS_CRATE: &str = "opcount_hooks";

/// Says something to the user.
#[derive(Clone, Copy)]
pub struct Tell {
    /// After the answer.
    pub note: fn(&str),
    /// At once, since it explains a wait.
    pub now: fn(&str),
    /// Names files that the code is built from. It is an error if the command would replace one.
    pub reads: fn(&[PathBuf]) -> Result<()>,
}

impl Tell {
    /// Says nothing, and allows every file.
    pub const NOBODY: Self = Self { note: |_| (), now: |_| (), reads: |_| Ok(()) };
}

/// How to call a user's code, and its limits.
#[derive(Clone, Default)]
pub struct Options {
    /// The arguments, as Rust expressions.
    pub args: Option<String>,
    /// One example of the arguments, from which inputs are grown, or none.
    pub like: Vec<Example>,
    /// The types that the function's name gives to type parameters.
    pub types: Option<NamedTypes>,
    /// The type whose operations are data operations, as `--data-type` names it.
    pub data_type: Option<String>,
    /// A package's features.
    pub features: Vec<String>,
    /// The sizes that were named, beside n.
    pub sizes: Vec<String>,
    /// The values that were named for any size.
    pub lengths: Vec<usize>,
    /// Whether a claim is in the sizes of a graph, which then decides among the readings.
    pub wants_graph: bool,
    /// Whether a run is n calls in a row.
    pub is_amortised: bool,
    /// Whether it must be able to say what it gives.
    pub compares_results: bool,
    /// Whether its profiles are to have lines, which slows it.
    pub is_traced: bool,
    /// What to build. Where that fails for an observer of its own, the source is counted all the same.
    pub instrumentation: Instrumentation,
    /// What is sure to be needed later, and so is built at the same time.
    pub later: Vec<Instrumentation>,
    /// Whether growth is judged. That takes many sizes, and strings that widen with n would distort it.
    pub judges_growth: bool,
    /// Whether a claim or a class will rest on the runs.
    pub gives_verdicts: bool,
    /// How many times its usual budget a search is to spend. 0 is as 1.
    pub effort: u64,
    /// What keeps an input, if one is to be saved.
    pub keeper: Option<Arc<Keeper>>,
    /// Whether to give the reason for each function that is left out.
    pub is_verbose: bool,
    /// What the code may do while it is built and run.
    pub confinement: Confinement,
    /// For each run.
    pub timeout: Duration,
    /// The most memory that a run may hold.
    pub max_mebibytes: u64,
}

/// The types in a name such as `load::<List>` or `Map::<u8, u8>::get`.
#[derive(Clone)]
pub struct NamedTypes {
    text: String,
    /// Whether they are those of a method's `impl`.
    are_of_owner: bool,
}

/// A name that stands for a user's code.
#[derive(Clone)]
pub struct Address {
    /// A file or a folder.
    pub path: PathBuf,
    /// The function's path in the crate, or nothing for all its functions.
    pub function: String,
}

impl Address {
    /// Reads `FILE.rs`, `FOLDER`, or either with `::module::function`. A bare word is none.
    pub fn parse(name: &str) -> Option<Self> {
        let (path, function) = name.split_once("::").unwrap_or((name, ""));
        let is_path = path.contains(['/', std::path::MAIN_SEPARATOR]) || matches!(path, "." | "..");
        let is_source = path.to_lowercase().ends_with(".rs");
        let is_code = is_source || is_path || path != name && !path.is_empty();
        let path = Path::new(path);
        let folder = path.parent().filter(|_| path.ends_with("Cargo.toml"));
        let path =
            folder.map_or(path, |at| if at.as_os_str().is_empty() { Path::new(".") } else { at });
        is_code.then(|| Self { path: path.to_owned(), function: function.to_owned() })
    }

    /// The function's path alone, and any types that it names.
    fn without_types(&self) -> (String, Option<NamedTypes>) {
        let parts = self
            .function
            .split_once("::<")
            .and_then(|(before, rest)| Some((before, rest.rsplit_once('>')?)));
        let Some((before, (text, after))) = parts else { return (self.function.clone(), None) };
        (
            [before, after].concat(),
            Some(NamedTypes { text: text.to_owned(), are_of_owner: !after.is_empty() }),
        )
    }

    fn programs(&self, options: &Options, tell: Tell) -> Result<Vec<Arc<Program>>> {
        let (function, types) = self.without_types();
        let programs =
            Program::of(&self.path, &function, &Options { types, ..options.clone() }, tell)?;
        programs.iter().try_for_each(|program| (tell.reads)(&program.inputs))?;
        Ok(programs.into_iter().map(Arc::new).collect())
    }

    /// Builds the code, and gives each function that was asked for and can be called.
    /// It also says why each of the others is left out.
    ///
    /// # Errors
    /// If the code cannot be read or built, or none of its functions can be called.
    pub fn functions(&self, options: &Options, tell: Tell) -> Result<(Vec<Function>, Vec<Note>)> {
        let builds = Arc::new(Builds::new(self, options, tell));
        let build_later = || options.later.iter().for_each(|it| _ = builds.get(it));
        let (programs, ()) = parallel::join(|| builds.get(&options.instrumentation), build_later);
        let programs = programs.or_else(|_| builds.get(&Instrumentation::Source))?;
        options.confinement.caveat().into_iter().for_each(tell.note);
        if programs.iter().any(|program| program.has_faulty_main) {
            let path = self.path.display();
            (tell.note)(&format!(
                "`main` in {path} does not compile, and the rest was counted without it; `rustc` or `cargo check` says why"
            ));
        }
        let is_whole = self.function.is_empty();
        let mut groups = Vec::new();
        for program in &programs {
            let numbers = Vec::from_iter(0..program.functions.len());
            let is_same = |&a: &usize, &b: &usize| program.functions[a].is(&program.functions[b]);
            groups.extend(numbers.chunk_by(is_same).map(|numbers| (program, numbers.to_vec())));
        }
        let choose = |(program, numbers): &(&Arc<Program>, Vec<usize>)| {
            let own = &program.functions[numbers[0]];
            let name = format!(
                "{}::{}",
                self.path.display(),
                if is_whole { &own.path } else { &self.function }
            );
            let mut readings =
                numbers.iter().map(|&at| Function::new(name.clone(), program, at, &builds));
            let mut sound = Vec::from_iter(readings.clone().flatten());
            if options.wants_graph && sound.iter().any(|it| it.schema().has_graph()) {
                sound.retain(|it| it.schema().has_graph());
            }
            let Some(first) = sound.first() else {
                // The last reading is the one that knew most of its types.
                return readings.next_back().expect("a function has a reading");
            };
            // A guess that fails is our fault, and a helper may have terms that only its callers know.
            let is_optional = is_whole && (first.is_guess() || own.is_helper && first.is_called());
            match readings::choose(&sound, is_optional) {
                (function, Some(Fitness::AlwaysPanics | Fitness::SometimesPanics))
                    if is_optional =>
                {
                    Err(function.unsuited())
                }
                (function, _) => Ok(function),
            }
        };
        let all = parallel::map(&groups, choose);
        if all.iter().all(Result::is_err) {
            return Ok((all.into_iter().collect::<Result<_>>()?, Vec::new()));
        }
        let left =
            Vec::from_iter(groups.iter().zip(&all).filter_map(|((program, numbers), it)| {
                Some((&*program.functions[numbers[0]].path, it.as_ref().err()?))
            }));
        match left[..] {
            _ if left.len() < 2 || options.is_verbose => {
                left.iter()
                    .for_each(|(_, why)| (tell.note)(&format!("left out: {}", why.as_note())));
            }
            _ => {
                let paths = Vec::from_iter(left.iter().map(|one| one.0)).join(", ");
                (tell.note)(&format!("left out: {paths}; --verbose says why"));
            }
        }
        let left =
            left.iter().map(|(path, why)| Caveat::Failure((*why).clone()).about(path)).collect();
        Ok((all.into_iter().flatten().collect(), left))
    }
}
