//! Where the operations went: a call tree, and a view by recursion level.

pub(crate) mod lines;
mod parts;
mod recorder;
pub(crate) mod trace;
mod tree;
mod wire;

use crate::core::counts::{Counts, Observers, Work};
use crate::core::measure::Span;
use crate::core::state::{self, PROFILING, Unbooked};
pub use parts::Part;
pub(crate) use recorder::{Recording, Session, enter, leave, note_other_threads};
pub use trace::Line;
use tree::Tree;
pub use tree::{Level, Node};

/// Runs `f`, and attributes its counts to the annotated functions and [`scope`]s that it enters.
///
/// The functions and scopes of a joined thread go beneath the function that started it.
///
/// ```
/// # use opcount_counters::{Counted, profile, scope};
/// let x = Counted::new(2.0);
/// let (_, profile) = profile(|| scope("square", || x * x) + x);
/// assert_eq!(profile.own("square").mul, 1);
/// assert_eq!(profile.counts().add, 1);
/// ```
pub fn profile<R>(f: impl FnOnce() -> R) -> (R, Profile) {
    record(f, Detail::Calls, &[])
}

/// [`profile()`], which also says what each line of the functions with `#[counted(lines)]` did.
pub fn profile_lines<R>(f: impl FnOnce() -> R) -> (R, Profile) {
    record(f, Detail::Lines, &[])
}

/// How much a profile notes.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// Only the functions of its parts, which is far quicker.
    Parts,
    /// Every function and scope.
    Calls,
    /// Every line too.
    Lines,
}

/// A profile that also has these [`Part`]s.
pub fn record<R>(f: impl FnOnce() -> R, detail: Detail, parts: &[String]) -> (R, Profile) {
    let span = Span::open();
    let session = Session::start(detail, parts);
    let result = std::hint::black_box(f());
    let recording = session.finish();
    let whole = span.read();
    (result, Profile(Unbooked::new(|| Recording::into_tree(recording.into_inner(), &whole))))
}

/// Gives a stretch of work a name in a [`profile()`]. It is no call, and counts nothing itself.
#[inline]
pub fn scope<R>(name: &str, f: impl FnOnce() -> R) -> R {
    struct Leave;
    impl Drop for Leave {
        fn drop(&mut self) {
            leave();
        }
    }

    let profiling = state::with(|state| state.listeners.get() & PROFILING != 0);
    let _leave = (profiling && enter("", name)).then(|| Leave);
    f()
}

/// The result of [`profile()`].
#[derive(Clone, Debug)]
pub struct Profile(Unbooked<Tree>);

impl Observers {
    /// [`apply`](Self::apply), for all the counts of a profile.
    pub fn apply_to_profile(self, profile: &mut Profile) {
        let Tree { counts, nodes, levels, lines, parts } = &mut *profile.0;
        let nodes = nodes.iter_mut().flat_map(|node| [&mut node.own, &mut node.total]);
        let levels = levels.iter_mut().map(|level| &mut level.counts);
        nodes
            .chain(levels)
            .chain(lines.iter_mut().map(|line| &mut line.counts))
            .chain(parts.iter_mut().map(|part| &mut part.2))
            .chain([counts])
            .for_each(|counts| self.apply(counts));
    }
}

impl Profile {
    /// What [`measure`](crate::measure()) would have reported.
    pub fn counts(&self) -> &Counts {
        &self.0.counts
    }

    /// The call tree from its root, each node before those beneath it.
    pub fn nodes(&self) -> &[Node] {
        &self.0.nodes
    }

    /// The recursion tree from level 0. A call is at level `d` when some function is on the
    /// stack `d + 1` times.
    pub fn levels(&self) -> &[Level] {
        &self.0.levels
    }

    /// The lines of each function that ran, if this is from [`profile_lines`].
    pub fn lines(&self) -> &[Line] {
        &self.0.lines
    }

    /// Gives the files of its lines other names.
    #[doc(hidden)]
    pub fn rename_files(&mut self, name: impl Fn(&str) -> String) {
        state::off_the_books(|| {
            self.0.lines.iter_mut().for_each(|line| line.file = name(&line.file))
        });
    }

    /// Adds the work that another run on the same input had, in all and at each file and line. A
    /// line that it does not list goes with the last one before it in the same function.
    #[doc(hidden)]
    pub fn add_work(&mut self, whole: Work, by_line: &[(&str, u32, u64)]) {
        let Tree { counts, lines, .. } = &mut *self.0;
        whole.apply(counts);
        lines.iter_mut().for_each(|line| line.counts.work = Some(0));
        for &(file, number, work) in by_line {
            let is_above = |line: &Line| line.file == file && line.line <= number;
            if lines.iter().any(|line| is_above(line) && line.last >= Some(number))
                && let Some(line) =
                    lines.iter_mut().filter(|it| is_above(it)).max_by_key(|it| it.line)
            {
                line.counts.work = line.counts.work.map(|earlier| earlier + work);
            }
        }
    }

    /// What the functions and scopes called `name` did themselves, anywhere in the tree.
    pub fn own(&self, name: &str) -> Counts {
        self.named(name).map(|node| node.own.clone()).sum()
    }

    /// How often the functions and scopes called `name` were entered.
    pub fn entries(&self, name: &str) -> u64 {
        self.named(name).map(|node| node.entries).sum()
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &Node> {
        self.nodes().iter().filter(move |node| node.name == name)
    }

    /// One metric as folded stacks (`all;outer;inner 42`), the input of flame-graph tools, or
    /// `None` if it was not observed or is a peak.
    pub fn folded(&self, metric: &str) -> Option<String> {
        self.folded_by(&|counts| counts.get(metric))
    }

    /// The same, for any count that follows from a node's own.
    #[doc(hidden)]
    pub fn folded_by(&self, count: &dyn Fn(&Counts) -> Option<u64>) -> Option<String> {
        let mut stack = Vec::new();
        let mut lines = String::new();
        for node in self.nodes() {
            stack.truncate(node.depth);
            stack.push(node.name.replace(|c: char| c == ';' || c.is_control(), "_"));
            let count = count(&node.own)?;
            if count > 0 {
                lines += &format!("{} {count}\n", stack.join(";"));
            }
        }
        Some(lines)
    }
}
