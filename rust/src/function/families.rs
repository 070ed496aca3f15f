//! The search for families in a function's programs.

use super::Function;
use super::showing::abridged;
use crate::Instrumentation;
use crate::protocol::{Action, InputSpec, Response, Seed};
use opcount_inputs::Plan;
use opcount_inputs::family::{Family, Slot, Space};
use opcount_search::{Exploration, ExplorationRequest};
use opcount_study::{Explorable, FamilySearch, Loops, ReachedCode, Size, WorkLine};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

/// A round is given so many seconds, and one more for each so many blocks. It takes a fifth of that or less, unless
/// its blocks miss most of its work.
const LEAST_SECONDS: u64 = 10;
const BLOCKS_PER_SECOND: u64 = 20_000_000;

/// A function, with all that its rounds have reached.
struct FunctionExplorer {
    function: Function,
    marks: Mutex<BTreeSet<usize>>,
    blocks: Mutex<BTreeSet<i64>>,
}

impl Function {
    /// The search for its families, unless its sizes are not all free to follow n.
    pub(crate) fn families(&self, seed: u64) -> Option<Arc<FamilySearch>> {
        let options = &self.builds.options;
        let is_free = options.sizes.iter().all(|size| size == "v") && self.driver.lengths.is_none();
        let search = || self.family_search(self.slots(), seed, options.effort.max(1));
        (is_free && self.driver.is_ours).then(|| self.families.get(seed, search))
    }

    pub(super) fn family_search(
        &self,
        slots: Vec<Slot>,
        seed: u64,
        effort: u64,
    ) -> Arc<FamilySearch> {
        // The search must not hold the memo that holds it.
        let function = Self { families: Arc::default(), ..self.clone() };
        let explorer =
            FunctionExplorer { function, marks: Mutex::default(), blocks: Mutex::default() };
        Arc::new(FamilySearch::new(Box::new(explorer), slots, seed, effort))
    }

    fn slots(&self) -> Vec<Slot> {
        let own = |slot: &Slot| {
            if let Slot::Graph(_) = slot { Slot::Graph(self.graph) } else { slot.clone() }
        };
        self.driver.slots.iter().map(own).collect()
    }

    /// The source files of its dependencies. Those of macros are not in its program, and so are left out.
    fn files_of_dependencies(&self) -> Vec<PathBuf> {
        let linked = self.program.linked_dependencies();
        let files = linked
            .iter()
            .flat_map(|it| walkdir::WalkDir::new(&it.folder).sort_by_file_name())
            .flatten();
        files
            .map(walkdir::DirEntry::into_path)
            .filter(|file| file.extension().is_some_and(|it| it == "rs"))
            .collect()
    }

    /// The loops of its own body that have none of these marks.
    pub(super) fn idle_loops(&self, is_reached: impl Fn(&usize) -> bool) -> Loops {
        let place = |mark| {
            let (file, line) = self.program.marked(self.number, mark);
            (WorkLine { file, line }, mark)
        };
        self.program.loops_of(self.number).filter(|mark| !is_reached(mark)).map(place).collect()
    }

    /// The function of a dependency in which the work rises most from the first input to the second.
    pub(super) fn locate(&self, [smaller, larger]: [InputSpec; 2]) -> Option<String> {
        self.program.dependencies.first()?;
        let work = self.built_with(&Instrumentation::Work).ok()?;
        let ended = work.spawn(&larger, &Action::Locate(Box::new(smaller)), "", false).ok()?;
        let Response::Located(stacks) = Response::decode_all(&ended.stderr).pop()? else {
            return None;
        };
        let innermost = |stack: &String| {
            let frames = stack.lines().filter_map(|line| line.trim().split_once(": "));
            let name =
                frames.map(|frame| frame.1).find(|name| work.program.is_of_dependency(name))?;
            Some(name.trim_end_matches("::{{closure}}").to_owned())
        };
        let names = Vec::from_iter(stacks.iter().filter_map(innermost));
        let times = |name: &&String| names.iter().filter(|other| other == name).count();
        names.iter().max_by_key(times).filter(|_| 2 * names.len() > stacks.len()).cloned()
    }

    /// One of this function's families, for another function whose parameters may have other names.
    pub(crate) fn renamed(&self, family: &Family, other: &Self) -> Family {
        let pairs = || self.schema().arguments.iter().zip(&other.schema().arguments);
        let name = |own: &String| {
            pairs().find(|pair| pair.0.name == *own).map_or(own, |pair| &pair.1.name).clone()
        };
        Family {
            sequences: family.sequences.iter().map(|(own, it)| (name(own), it.clone())).collect(),
            scalars: family.scalars.iter().map(|(own, it)| (name(own), *it)).collect(),
            ..family.clone()
        }
    }

    fn on_family(&self, family: &Family, size: &Size) -> InputSpec {
        InputSpec {
            plan: Some(Plan::of_family(family.clone())),
            ..InputSpec::new(self.usual_case(), size, Seed::Random(0))
        }
    }
}

impl Explorable for FunctionExplorer {
    fn space(&self, slots: &[Slot]) -> Option<Space> {
        let work = self.function.built_with(&Instrumentation::Work).ok()?;
        let has_text = slots.iter().any(|slot| matches!(slot, Slot::Text(..)));
        let others = if has_text { work.files_of_dependencies() } else { Vec::new() };
        let files = work
            .program
            .own_files(work.number)
            .into_iter()
            .chain(others.iter().map(PathBuf::as_path));
        let mut dictionary =
            crate::build::with_deep_stack(|| crate::source::dictionary(files.clone()));
        work.builds.options.like.iter().for_each(|example| dictionary.add_example(example));
        Some(Space {
            slots: slots.to_vec(),
            dictionary,
            is_ordinary: work.builds.options.compares_results,
        })
    }

    fn explore(&self, request: &ExplorationRequest, is_long: bool) -> Option<Exploration> {
        let optimised =
            is_long.then(|| self.function.built_with(&Instrumentation::Coverage).ok()).flatten();
        let function =
            optimised.or_else(|| self.function.built_with(&Instrumentation::Work).ok())?;
        let action = Action::Explore(
            Box::new(request.clone()),
            LEAST_SECONDS + request.budget / BLOCKS_PER_SECOND,
        );
        let spec = InputSpec::new(function.usual_case(), &1.into(), Seed::Random(request.seed));
        let ended = function.spawn(&spec, &action, "", false).ok()?;
        let Response::Explored(found, reached) = Response::decode_all(&ended.stderr).pop()? else {
            return None;
        };
        if function.program.instrumentation == Instrumentation::Work {
            self.marks.lock().unwrap_or_else(PoisonError::into_inner).extend(reached.marks);
            self.blocks.lock().unwrap_or_else(PoisonError::into_inner).extend(reached.blocks);
        }
        Some(*found)
    }

    fn reached(&self) -> Option<ReachedCode> {
        let work = self.function.built_with(&Instrumentation::Work).ok()?;
        let marks = self.marks.lock().unwrap_or_else(PoisonError::into_inner);
        let blocks = self.blocks.lock().unwrap_or_else(PoisonError::into_inner);
        (!blocks.is_empty()).then(|| ReachedCode {
            idle_loops: work.idle_loops(|mark| marks.contains(mark)),
            callees: work.program.share_of_callees(work.number, &marks),
            dependencies: work.program.share_of_dependencies(&blocks).unwrap_or_default(),
        })
    }

    fn failure(&self, family: &Family, n: usize, limit: u64) -> Option<String> {
        let work = self.function.built_with(&Instrumentation::Work).ok()?;
        let work = Function { limit: Some(limit), ..work };
        let spec = work.on_family(family, &n.into());
        let input = abridged(&work.parts(&spec)).or(family.graph.map(|graph| graph.words()));
        let at =
            format!("at n = {n}{}", input.map_or(String::new(), |input| format!(", on {input}")));
        let why = work.response(&at, &work.spawn(&spec, &Action::Count, "", true).ok()?).err()?;
        Some(work.deed(&why).to_owned())
    }

    fn parameters(&self) -> Vec<String> {
        let arguments = self
            .function
            .schema()
            .arguments
            .iter()
            .filter(|_| self.function.builds.options.args.is_none());
        arguments.map(|argument| argument.name.clone()).collect()
    }
}
