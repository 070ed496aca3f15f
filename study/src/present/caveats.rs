//! Each caveat in words: the fact, and any advice, which only a terminal shows.

use crate::{Caveat, Note};
use opcount_counters::__private::{CountsOrigin, Observer};
use opcount_inputs::Ending;
use opcount_reports::{Cell, row};
use opcount_search::Direction;
use std::fmt;

/// How to make a type the data.
fn as_data(ty: &str, origin: CountsOrigin) -> String {
    match origin {
        CountsOrigin::Library => format!("#[counted(data = {ty})] makes {ty} the data"),
        _ => format!("--data-type {ty} makes {ty} the data"),
    }
}

fn found(direction: Direction, cost: &str, kind: Option<&str>, example: Option<&str>) -> String {
    let Some(kind) = kind else {
        return format!("no input that was tried made a difference to {cost}");
    };
    let example = example.map_or(String::new(), |example| format!(", as in {example}"));
    let other = if direction == Direction::Worst { "worse" } else { "better" };
    format!(
        "the {} found for {cost} is {kind}{example}, but a {other} one may exist",
        direction.case()
    )
}

fn unsuited(ending: Ending, is_early: bool) -> String {
    let sign = match (ending, is_early) {
        (Ending::Err, true) => "it returned Err early at every size, so",
        (Ending::None, true) => "it returned None early at every size, so",
        (Ending::Err, false) => "it returned Err at every size, so",
        _ => "its counts do not grow with its input; if they should,",
    };
    format!("{sign} the input may not suit it")
}

fn lost_work(sign: &str) -> String {
    format!(
        "work may be lost, since {sign}, and those are not counted; use opcount::thread::scope, or for rayon the feature `rayon`"
    )
}

impl Caveat {
    /// What is so.
    pub(super) fn fact(&self) -> String {
        let zero = |why: &str| format!("it is 0 at every size, but {why}");
        match self {
            Self::Unwatched(CountsOrigin::File) => "a dash is no zero; no counted code ran".into(),
            Self::Unwatched(_) => "a dash is no zero".into(),
            Self::OtherOperators(_) => "other_ops are operators on types that are not the data".into(),
            Self::OnlyIndices(_) => "index_ops are operators on indices and lengths".into(),
            Self::MixedArithmetic(..) => "integer and float arithmetic are mixed in these counts".into(),
            Self::Omission(words) | Self::Gap(words) => words.clone(),
            Self::UnseenCalls(calls) => {
                let calls = calls.iter().map(|(name, times, size)| format!("{name}, {times} at {size}"));
                format!("the operations inside these calls are not counted: {}", Vec::from_iter(calls).join("; "))
            }
            Self::StartsThreads => lost_work("it starts threads of its own"),
            Self::HasHelpers => lost_work("other threads work while it runs"),
            Self::SharedWork => "the work of its threads may differ a little from run to run".into(),
            Self::MissedWork(all) => format!("`work` misses {}", all.join(", and ")),
            Self::NoWork(why) => format!("its work was not measured, since {}", why.headline()),
            Self::WorkExceeds(None) => "its work grows faster than the bound".into(),
            Self::WorkExceeds(Some(class)) => format!("its work grows faster than the bound, as {class}"),
            Self::HiddenByCall(formula) => format!("a call that was not seen inside may hide more of {formula}"),
            Self::ZeroBesideCall => zero("a call that was not seen inside may hide it"),
            Self::ZeroBesideOtherOperators(_) => zero("values were compared under other_ops"),
            Self::ZeroBesideCrate => zero("another crate may hide it"),
            Self::Unweighted { metric, study, .. } => {
                format!("`{metric}` was not observed for {study}, and adds nothing to the weighted total")
            }

            Self::Rejected(Ending::None) => {
                "it returned None on every input that we made, and a part of its body did not run".into()
            }
            Self::Rejected(_) => "it returned Err on every input that we made".into(),
            Self::Unsuited { ending, is_early } => unsuited(*ending, *is_early),
            Self::Found { direction, cost, kind, example } => found(*direction, cost, kind.as_deref(), example.as_deref()),
            Self::MayBeWorse => "a worse input than the worst found may exist".into(),
            Self::FellBehind(sizes, direction) => {
                format!("the search fell behind at {sizes}, where the true {} may be far off", direction.case())
            }
            Self::JudgedWithout(sizes) => {
                format!("the search fell behind at {sizes}, so growth was judged only where it kept up")
            }
            Self::SearchCutShort => "the clock cut the search short, since the counts miss most of the work".into(),
            Self::InputLeftOut(deed) => {
                format!("it {deed}; such an input may break a rule of the function's, so the search went on without it")
            }
            Self::IdleLoops(loops) => {
                let mut lines = Vec::from_iter(loops.iter().map(|(at, _)| format!("{}:{}", at.file, at.line)));
                lines.dedup();
                let noun = if lines.len() > 1 { "loops or recursive calls" } else { "loop or recursive call" };
                format!("no input that was tried ran the {noun} at {}", super::notes::listed(&lines))
            }
            Self::ShareReached { callees, dependencies } => {
                let all = [(callees, "statements in the functions that it called"), (dependencies, "functions of its dependencies")];
                let shares = all.into_iter().filter(|it| it.0[1] > 0).map(|([ran, all], what)| format!("{ran} of the {all} {what}"));
                format!("the search ran {}", Vec::from_iter(shares).join(", and "))
            }
            Self::LostRound => "an input ended the process, so a part of the search was lost".into(),
            Self::FromLesserCase(case) => format!("this is from the case `{case}`, and the worst is no better"),
            Self::WorstUnknown(why) => format!("its worst case is not known, since {}", why.headline()),
            Self::DerivedEdges(edges) => format!("v = n and e = {edges}"),
            Self::EqualSizes(names) => format!("{} were equal in each run", names.join(" and ")),
            Self::TiedSizes(names) => format!("{} grew together", names.join(" and ")),

            Self::NotTaken(limits, sizes) => format!("{limits}, so {sizes} was skipped"),
            Self::SkippedAfter(name, size, sizes) => format!("{name} failed at {size}, so {sizes} was skipped"),
            Self::FailsWhenSmall(sizes, how) => format!("it fails at {sizes}, so only larger sizes were judged: {how}"),
            Self::SkippedFailure(sizes, how) => format!("it fails at {sizes}, which was skipped: {how}"),
            Self::NoLargerSize(how) => format!("no larger size was tried, since {how}"),
            Self::SizesCutShort => {
                "the clock cut the search short, so another run may reach other sizes and another result".into()
            }
            Self::TableEndsEarly(Some(why)) => format!("the sizes stop early, since {}", why.as_note()),
            Self::TableEndsEarly(None) => {
                "the sizes stop early, since the clock shows far more work than the counts do".into()
            }
            Self::OnlyPowersOfTwo(why) => format!("only powers of two were run, since {}", why.headline()),
            Self::OnlySmallSizes(why) => format!("only small sizes were run, since {}", why.headline()),

            Self::Failure(why) => why.headline().to_owned(),
            Self::ThresholdNotPassed(constant) => format!("its source has the constant {constant}, and it may grow otherwise beyond that, where the sizes cost too much to run"),
            Self::TooFewDoublings(n) => format!("its runs cost so much that they end at n = {n}, where a higher term may still lie hidden"),
            Self::OfWork(caveat) => format!("for its work, {}", caveat.fact()),
            Self::Several(all) => Vec::from_iter(all.iter().map(Self::fact)).join("; "),
        }
    }

    /// What to type or to write.
    pub(super) fn advice(&self) -> Option<String> {
        Some(match self {
            Self::Unwatched(CountsOrigin::Library) => Observer::Arithmetic.remedy().to_owned(),
            Self::OtherOperators(origin) | Self::ZeroBesideOtherOperators(origin) => {
                as_data("T", *origin)
            }
            Self::OnlyIndices(origin) => as_data("usize", *origin),
            Self::MixedArithmetic(ty, origin) => {
                as_data(ty, *origin) + ", and leaves the integers out"
            }
            Self::HiddenByCall(_) => "a bound on growth with no metric sees inside it".to_owned(),
            Self::Unweighted { remedy, .. } => (*remedy).to_owned(),
            Self::IdleLoops(_) => {
                "show an input that does with --like or --args, or search longer with --effort"
                    .to_owned()
            }
            Self::ThresholdNotPassed(_) | Self::TooFewDoublings(_) => {
                "--sizes runs larger ones".to_owned()
            }
            Self::Rejected(_) => "give an input that it accepts with --args".to_owned(),
            Self::NoWork(why) | Self::Failure(why) => {
                why.as_note()[why.headline().len()..].trim_start_matches([';', ' ']).to_owned()
            }
            _ => return None,
        })
    }

    /// A cell with these words for the fact, and then the advice.
    pub(super) fn cell_with(&self, fact: String) -> Cell {
        let advice = self.advice().map(|advice| Cell::Advice(format!("; {advice}")));
        Cell::Phrase(row![fact].into_iter().chain(advice).collect())
    }

    /// The caveat as a table's cell.
    pub fn cell(&self) -> Cell {
        self.cell_with(self.fact())
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.fact())?;
        self.advice().iter().try_for_each(|advice| write!(f, "; {advice}"))
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.of.iter().try_for_each(|study| write!(f, "{study}: "))?;
        self.caveat.fmt(f)
    }
}
