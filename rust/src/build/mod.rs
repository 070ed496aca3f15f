//! From a user's source to a program that counts it.

mod cargo;
mod compiler;
mod dep_info;
mod diagnostics;
mod engine;
mod file;
mod foreign;
mod manifest;
mod mirror;
mod observer;
mod package;
mod program_source;
mod repairs;
mod symbols;
mod target;

pub(super) use package::metadata_of_packages;

use super::driver::Driver;
use super::source::{Listing, Place};
use super::{Instrumentation, Options, Tell};
use opcount_laws::Result;
use opcount_processes::cache::Entry;
use package::Package;
use program_source::ProgramSource;
use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const BINARY: &str = if cfg!(windows) { "program.exe" } else { "program" };

/// Parsing and rewriting recurse. This is enough for any source within the limits.
const STACK_BYTES: usize = 512 << 20;

/// A built program, which can count any of its functions.
pub(super) struct Program {
    entry: Entry,
    /// The program's own crate, and then any library which is counted with it.
    sources: Vec<CountedCrate>,
    /// In the order of the program's own table.
    pub functions: Vec<Callable>,
    pub instrumentation: Instrumentation,
    /// Whether it may call other crates than `std`.
    pub has_dependencies: bool,
    /// The code that may run without being counted.
    pub omissions: Vec<String>,
    /// The work that its hooks cannot see, if it counts work.
    pub blind_spots: Vec<String>,
    /// Whether the source fails to compile with its own `main`, which the program does without.
    pub has_faulty_main: bool,
    /// Every file that it was built from.
    pub inputs: Vec<PathBuf>,
    /// The other crates that were built for it, with those that only macros and build scripts use.
    pub dependencies: Vec<Dependency>,
}

/// A library that a package depends on.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Dependency {
    /// The name by which code knows it.
    pub name: String,
    /// The folder of its source.
    pub folder: PathBuf,
}

/// The counted text of a crate, and the user's files behind it.
struct CountedCrate {
    listing: Arc<Listing>,
    files: Vec<PathBuf>,
    numbers: HashMap<String, usize>,
    /// The path of each function that counts, and whether it is a trait's.
    counted: Vec<(String, bool)>,
}

/// One reading of a function that was asked for.
pub(super) struct Callable {
    /// The function's path in the crate.
    pub path: String,
    /// Where it starts, as `file:line`.
    pub place: String,
    /// The number of its file, and its first line.
    start: (usize, usize),
    lines: RangeInclusive<usize>,
    pub code: String,
    /// The constants of its source beyond which its behaviour may change, if growth is judged.
    pub thresholds: Vec<usize>,
    /// Whether it is there for other functions' sake, and nobody named it.
    pub is_helper: bool,
    /// Whether it takes `self`.
    pub is_method: bool,
    /// How it is called, or why it cannot be.
    pub driver: Result<Driver>,
}

/// Runs `work` where parsing has room, and where the spans that it makes end with it.
pub(super) fn with_deep_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(worker) => worker.join().unwrap_or_else(|why| std::panic::resume_unwind(why)),
            Err(_) => work(),
        }
    })
}

impl Callable {
    /// Whether the two are readings of one function.
    pub fn is(&self, other: &Self) -> bool {
        self.path == other.path && self.place == other.place
    }
}

impl Program {
    /// Builds the function at the path `wanted`, or else all, of a file or a package. Each of a
    /// package's binaries is a program.
    pub fn of(path: &Path, wanted: &str, options: &Options, tell: Tell) -> Result<Vec<Self>> {
        options.confinement.check_read(path)?;
        let build = || {
            let programs = match path.is_dir() {
                true => Package::at(path, &options.confinement)?.build(wanted, options, tell)?,
                false => vec![file::build(path, wanted, options, tell)?],
            };
            programs.iter().try_for_each(|program| options.confinement.vet(&program.inputs))?;
            Ok(programs)
        };
        with_deep_stack(build)
    }

    pub fn folder(&self) -> &Path {
        self.entry.folder.path()
    }

    pub fn binary(&self) -> PathBuf {
        self.folder().join(BINARY)
    }

    /// The path of each function that counts, and whether it is a trait's.
    pub fn counted(&self) -> impl Iterator<Item = &(String, bool)> {
        self.sources.iter().flat_map(|source| &source.counted)
    }

    /// Whether its code has this string.
    pub fn has_literal(&self, text: &str) -> bool {
        self.sources.iter().any(|source| source.listing.text.contains(&format!("{text:?}")))
    }

    /// Whether its code has these two words in a row.
    pub fn has_words(&self, pair: [&str; 2]) -> bool {
        let texts = self.sources.iter().map(|source| &source.listing.text);
        let words = texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'));
        words.clone().zip(words.skip(1)).any(|(first, second)| [first, second] == pair)
    }

    /// The user's name for a file that a profile's line names.
    pub fn file(&self, name: &str) -> String {
        let file = self.sources.iter().find_map(|it| Some(&it.files[*it.numbers.get(name)?]));
        file.map_or(name.to_owned(), |file| file.display().to_string())
    }

    /// The user's file and line at a mark of this function's run. Work that has no mark, such as
    /// that of dropping its arguments, goes to its first line.
    pub fn marked(&self, function: usize, mark: usize) -> (String, usize) {
        let line =
            self.sources.iter().find_map(|it| Some((it, *it.listing.marks.lines.get(&mark)?)));
        let (source, (file, line)) =
            line.unwrap_or((&self.sources[0], self.functions[function].start));
        (source.files[file].display().to_string(), line)
    }

    /// The marks in the body of the function of that number.
    pub fn marks_of(&self, function: usize) -> impl Iterator<Item = usize> {
        let Callable { start: (own, _), lines, .. } = &self.functions[function];
        let marks = self.sources[0].listing.marks.lines.iter();
        marks
            .filter(move |(_, (file, line))| file == own && lines.contains(line))
            .map(|(mark, _)| *mark)
    }

    /// Those of its marks that a loop, an iterator's closure or a recursive call passes.
    pub fn loops_of(&self, function: usize) -> impl Iterator<Item = usize> {
        self.marks_of(function).filter(|mark| self.sources[0].listing.marks.loops.contains(mark))
    }

    /// How many statements have been reached in the other functions that were entered, and how many those have.
    pub fn share_of_callees(&self, function: usize, reached: &BTreeSet<usize>) -> [usize; 2] {
        let own = BTreeSet::from_iter(self.marks_of(function));
        let bodies = self.sources.iter().flat_map(|source| &source.listing.marks.bodies);
        let entered = bodies.filter(|marks| marks.iter().any(|mark| reached.contains(mark)));
        let marks = BTreeSet::from_iter(entered.flatten().filter(|mark| !own.contains(mark)));
        [marks.iter().filter(|mark| reached.contains(mark)).count(), marks.len()]
    }

    /// The files of its own source, with that of the function of this number first.
    pub fn own_files(&self, function: usize) -> Vec<&Path> {
        let first = &self.sources[0].files[self.functions[function].start.0];
        let others =
            self.sources.iter().flat_map(|source| &source.files).filter(|file| *file != first);
        [first].into_iter().chain(others).map(PathBuf::as_path).collect()
    }

    /// The user's `file:line` behind a line of the program.
    pub fn place(&self, file: &str, line: usize) -> Option<String> {
        self.sources.iter().find_map(|source| {
            let Place::Line { file, line } = source.listing.place(file, line)? else { return None };
            Some(format!("{}:{line}", source.files[file].display()))
        })
    }
}
