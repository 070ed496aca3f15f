//! Whether a function gives what a model gives, on the same inputs.

use super::Function;
use super::answers::are_same;
use super::protocol::{Named, Seed};
use opcount_inputs::Plan;
use opcount_inputs::family::Family;
use opcount_laws::{Error, ErrorKind};

use opcount_study::{Likeness, Planner, Size};
use std::collections::BTreeSet;

/// Every size up to this is tried, with every kind of input.
const SMALL: usize = 64;
/// A model that fails so often at one size is taken not to take that size.
const MOST_REFUSALS: usize = 3;
/// The sizes at which each family is tried, and the most families.
const FAMILY_SIZES: [usize; 6] = [1, 2, 3, 5, 8, 16];
const MOST_FAMILIES: usize = 400;
const MOST_LETTERS: usize = 60;

/// One input.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ComparedInput {
    pub size: Size,
    pub case: String,
    pub seed: Seed,
    /// The plan of a family, if the input is one's.
    pub plan: Option<Plan>,
}

/// The arguments of a call, and what came of it.
pub(super) type Answer = (Vec<Named>, Result<Vec<Named>, Error>);

struct Comparison<'a> {
    own: &'a Function,
    model: &'a Function,
    /// The inputs on which they agree, and the largest size among those.
    agreed: (usize, usize),
    /// The values that have no text to compare.
    unseen: BTreeSet<String>,
    /// Whether the model has met a limit, and would again.
    is_spent: bool,
}

fn short(text: &str) -> String {
    let rest = if text.chars().count() > MOST_LETTERS { "..." } else { "" };
    String::from_iter(text.chars().take(MOST_LETTERS)).replace(char::is_control, " ") + rest
}

/// An input in words, such as `on a = [2, 1]`. One that is long has only its size there, and a sequel.
fn on(question: &ComparedInput, arguments: &[Named]) -> (String, String) {
    let shown = arguments
        .iter()
        .filter_map(|(name, text)| Some(format!("{name} = {}", short(text.as_ref()?))));
    let shown = Vec::from_iter(shown).join(", ");
    let is_whole = arguments.iter().all(|it| it.1.as_ref().is_some_and(|it| short(it) == *it));
    match (shown.is_empty(), is_whole) {
        (true, _) => (format!("at {}", question.size), String::new()),
        (false, true) => (format!("on {shown}"), String::new()),
        (false, false) => (format!("at {}", question.size), format!("; the input has {shown}")),
    }
}

impl Comparison<'_> {
    fn judge(
        &mut self,
        question: &ComparedInput,
        (asked, own): &Answer,
        (theirs, model): (&[Named], &[Named]),
    ) -> Option<Likeness> {
        let differ = |(a, b): &(&Named, &Named)| {
            a.1.as_ref().zip(b.1.as_ref()).is_some_and(|(a, b)| !are_same(a, b))
        };
        let (on, sequel) = on(question, asked);
        let input = on.strip_prefix("on ").map(str::to_owned);
        if asked.iter().zip(theirs).any(|pair| differ(&pair)) {
            return Some(Likeness::Unknown(
                "it gets other inputs than the model; give both the same with --args".to_owned(),
            ));
        }
        let own = match own {
            Ok(own) => own,
            Err(why) => {
                let what = self.own.deed(why);
                return Some(match why.kind() {
                    ErrorKind::Limit => Likeness::Stopped(format!("{on} it {what}")),
                    ErrorKind::Timeout => Likeness::Unknown(format!("{on} it {what}")),
                    _ => Likeness::Differs(
                        format!("{on} it panics or stops, and the model does not"),
                        format!("; it {what}{sequel}"),
                        input,
                    ),
                });
            }
        };
        if own.len() != model.len() {
            return Some(Likeness::Differs(
                "it changes other arguments than the model".to_owned(),
                String::new(),
                None,
            ));
        } else if let Some(((name, ours), (_, right))) = own.iter().zip(model).find(differ) {
            let verb =
                if name.is_empty() { "gives".to_owned() } else { format!("leaves {name} =") };
            let [ours, right] =
                [ours, right].map(|text| short(text.as_deref().unwrap_or_default()));
            let rest = if ours == right { "; they differ further on" } else { "" };
            return Some(Likeness::Differs(
                format!("{on} it {verb} {ours}, not {right}"),
                format!("{rest}{sequel}"),
                input,
            ));
        }
        let (seen, unseen): (Vec<_>, Vec<_>) =
            own.iter().zip(model).partition(|(a, b)| a.1.is_some() && b.1.is_some());
        self.unseen.extend(unseen.iter().map(|(it, _)| {
            if it.0.is_empty() { "its result".to_owned() } else { format!("`{}`", it.0) }
        }));
        if seen.iter().any(|(it, _)| it.1.as_deref() != Some("()")) {
            self.agreed = (self.agreed.0 + 1, self.agreed.1.max(question.size.largest()));
        }
        None
    }

    /// What the first of these inputs shows, among those that the model takes, and which that is.
    fn first_difference(
        &mut self,
        mut rest: &[ComparedInput],
    ) -> Option<(Likeness, ComparedInput)> {
        let mut refusals = (0, 0);
        while !rest.is_empty() && !self.is_spent {
            let theirs = self.model.answers(rest);
            let sound = Vec::from_iter(
                theirs.iter().map_while(|(asked, it)| Some((&asked[..], &it.as_ref().ok()?[..]))),
            );
            let renamed = |it: &ComparedInput| {
                let family = it.plan.as_ref().and_then(|plan| plan.family.as_ref());
                ComparedInput {
                    plan: family.map(|it| Plan::of_family(self.model.renamed(it, self.own))),
                    ..it.clone()
                }
            };
            let ours = self.own.answers(&Vec::from_iter(rest[..sound.len()].iter().map(renamed)));
            for ((question, ours), theirs) in rest.iter().zip(&ours).zip(sound) {
                if let Some(found) = self.judge(question, ours, theirs) {
                    return Some((found, question.clone()));
                }
            }
            let (_, Err(why)) = theirs.last()? else { break };
            let n = rest[theirs.len() - 1].size.largest();
            refusals = (n, if refusals.0 == n { refusals.1 + 1 } else { 1 });
            let is_refused = |it: &&ComparedInput| {
                it.size.largest() == n && refusals.1 >= MOST_REFUSALS && it.plan.is_none()
            };
            rest = &rest[theirs.len()..];
            rest = &rest[rest.iter().take_while(is_refused).count()..];
            self.is_spent = why.kind().is_limit();
        }
        None
    }

    /// Small inputs are cheap, and a fault may show on only one of them.
    fn questions(&self, size: &Size, case: &str) -> Vec<ComparedInput> {
        let (n, cases) = (size.largest(), self.model.cases());
        let many = if cases.is_empty() && n > 1 {
            8
        } else {
            [(6, 200), (16, 16), (usize::MAX, 2)].iter().find(|it| n <= it.0).map_or(0, |it| it.1)
        };
        let mut kinds = vec![(case, many)];
        if n <= SMALL {
            kinds.extend(cases.iter().filter(|it| **it != case).map(|it| (*it, 2)));
            kinds.extend(self.model.awkward_cases().iter().map(|it| (*it, many)));
        }
        let of = |(case, count): (&str, u64)| {
            let (size, case) = (size.clone(), case.to_owned());
            (0..count).map(move |seed| ComparedInput {
                size: size.clone(),
                case: case.clone(),
                seed: Seed::Random(seed),
                plan: None,
            })
        };
        kinds.into_iter().filter(|_| self.model.takes_length(n)).flat_map(of).collect()
    }

    /// The small inputs of some families, by rising size.
    fn of_families(&self, families: &[Family]) -> Vec<ComparedInput> {
        let question = |n: usize, family: &Family| ComparedInput {
            size: n.into(),
            case: self.model.usual_case().to_owned(),
            seed: Seed::Random(0),
            plan: Some(Plan::of_family(family.clone())),
        };
        FAMILY_SIZES
            .into_iter()
            .flat_map(|n| families.iter().map(move |family| question(n, family)))
            .collect()
    }

    /// What the simplest family shows on which the two differ, among those that reach each part of either.
    fn on_families(&mut self) -> Option<Likeness> {
        let searches =
            Vec::from_iter([self.model, self.own].into_iter().filter_map(|it| it.families(0)));
        let space = searches.first().filter(|it| !it.slots().is_empty())?.space()?;
        let mut families = space.seeds();
        families.extend(searches[0].finish().corpus.iter().cloned());
        let theirs = searches
            .get(1)
            .iter()
            .flat_map(|it| &it.finish().corpus)
            .map(|it| self.own.renamed(it, self.model))
            .collect::<Vec<_>>();
        families.extend(theirs);
        let mut families = Vec::from_iter(BTreeSet::from_iter(families));
        families.retain(|family| family.recipe == Default::default());
        families.sort_by_key(Family::complexity);
        families.truncate(MOST_FAMILIES);
        let (mut found, question) = self.first_difference(&self.of_families(&families))?;
        let family = question.plan?.family.filter(|_| matches!(found, Likeness::Differs(..)));
        family.into_iter().for_each(|family| {
            space.shrunk(*family, &mut |simpler| {
                let mut questions = self.of_families(std::slice::from_ref(simpler));
                questions.retain(|it| it.size <= question.size);
                let smaller = self
                    .first_difference(&questions)
                    .filter(|it| matches!(it.0, Likeness::Differs(..)));
                smaller.map(|smaller| found = smaller.0).is_some()
            });
        });
        Some(found)
    }

    fn at(&mut self, size: &Size, case: &str) -> Option<(Likeness, ComparedInput)> {
        self.first_difference(&self.questions(size, case))
    }
}

impl Function {
    /// Compares it with a model at every small size, at these sizes of a case, and wherever it has failed.
    pub fn compare(&self, model: &Self, case: &str, sizes: &[Size]) -> Likeness {
        let own = &self.read_like(model);
        let mut it =
            Comparison { own, model, agreed: (0, 0), unseen: BTreeSet::new(), is_spent: false };
        let failed = self.failed_inputs();
        // A class's sizes are those of its slowest member, and this one may afford more.
        let studies =
            [own, model].map(|it| it.study(Some(case).filter(|it| !it.is_empty()), false));
        let affordable = Planner::table_sizes(&studies).0.into_iter().map(Size::from);
        let sizes = BTreeSet::from_iter(sizes.iter().cloned().chain(affordable));
        let most = sizes.iter().chain(failed.iter().map(|it| &it.size)).map(Size::largest).max();
        let small = most.unwrap_or(0).clamp(super::readings::SIZES[1], SMALL);
        let mut questions = Vec::from_iter((0..=small).flat_map(|n| it.questions(&n.into(), case)));
        let apart = sizes.iter().filter(|size| !size.named.is_empty() && size.largest() <= small);
        questions.extend(apart.flat_map(|size| it.questions(size, case).into_iter().take(4)));
        questions.sort_by_key(|question| question.size.largest());
        let mut large = sizes.iter().filter(|size| size.largest() > small);
        // A family shows a difference on a smaller input than a large size would.
        let found = it.first_difference(&questions);
        if let Some(found) = found.is_none().then(|| it.on_families()).flatten() {
            return found;
        }
        let found = found
            .or_else(|| large.find_map(|size| it.at(size, case)))
            .or_else(|| it.first_difference(&failed));

        let Some((mut found, mut bad)) =
            found.map(|(found, question)| (found, question.size.largest()))
        else {
            let ((count, most), unseen) = (it.agreed, Vec::from_iter(it.unseen).join(" and "));
            let why = "only a type that implements Debug, and is no container of the file, can be compared";
            return match (count, unseen.is_empty()) {
                (0, true) => Likeness::Unknown("the model gave nothing to compare".to_owned()),
                (0, false) => Likeness::Unknown(format!("{unseen} could not be compared: {why}")),
                (_, true) => Likeness::Same(format!(
                    "it agrees with the model on {count} inputs up to n = {most}"
                )),
                _ => Likeness::Same(format!(
                    "it agrees with the model on {count} inputs up to n = {most}, but {unseen} could not be compared"
                )),
            };
        };
        // Each run that has no end would have to be waited for.
        let mut good = small;
        while good + 1 < bad && matches!(found, Likeness::Differs(..)) {
            let middle = good.midpoint(bad);
            match it.at(&middle.into(), case) {
                Some((smaller, question)) => (found, bad) = (smaller, question.size.largest()),
                None => good = middle,
            }
        }
        found
    }
}
