//! Arguments for the functions that the usual inputs do not suit.
//!
//! Where a rule has several answers it asks [`Guesser::choose`], and each other answer makes
//! another reading of the function. Only a run can tell which of those suits it.

mod containers;
mod empty;
mod filling;
mod graphs;
mod lists;
mod members;
pub(super) mod names;
mod scalars;
mod values;

use super::Argument;
use super::shape::{Own, Shape};
use super::signature::Parameter;
use super::types::Types;
use crate::user_code::Options;
use members::Members;
use std::rc::Rc;

/// Types inside types, and constructors that need others.
const MOST_DEPTH: usize = 4;

/// What a rule may have several answers to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Question {
    /// By which of its own means a type is built.
    Means,
    /// Whether rows of numbers are a matrix, a graph or edges.
    Rows,
    /// Which part of an edge is its weight.
    Weight,
    /// How many lists are matrices.
    Flat,
    /// Whether a test passes, or a wall is `true`.
    Truth,
}

/// What holds the n things of an input. The other arguments must suit it.
#[derive(Clone, Default, PartialEq)]
enum Subject {
    #[default]
    None,
    List,
    Text,
    Graph {
        vertex: Shape,
        knows_its_size: bool,
    },
    /// A container of such keys.
    Keys(Shape),
    /// One that was given only a size. It may count from 1, unless we have joined its elements.
    Slots {
        is_joined: bool,
    },
}

/// Which keys go into the next container.
#[derive(Clone, Copy, Default, PartialEq)]
enum Filling {
    #[default]
    All,
    AllButOne,
    None,
}

/// What the driver must know of the arguments that were made.
#[derive(Clone, Default)]
pub(in crate::user_code) struct Facts {
    pub has_graph: bool,
    /// Whether the order of some keys follows the case.
    pub has_order: bool,
    pub has_flat_matrix: bool,
    /// Whether keys are inserted one by one, so that a fixed capacity must exceed n.
    pub needs_room: bool,
    pub uses_n: bool,
    /// Whether it puts a new key in, so that `None` only says that it has replaced nothing.
    pub inserts: bool,
    /// Whether its name asks for a graph without cycles.
    pub is_acyclic: bool,
    /// The questions that were asked, each with the number of its answers.
    pub(super) questions: std::collections::BTreeMap<Question, usize>,
}

impl Facts {
    /// Whether the work of the function may hang on a `true` that could as well be `false`.
    pub fn has_truth(&self) -> bool {
        self.questions.contains_key(&Question::Truth)
    }
}

#[derive(Clone)]
pub(super) struct Guesser<'a> {
    types: Types<'a>,
    options: &'a Options,
    members: Rc<Members>,
    /// The one question that does not get its first answer.
    answer: Option<(Question, usize)>,
    pub facts: Facts,
    subject: Subject,
    filling: Filling,
    /// Whether the function puts a key in.
    inserts: bool,
    /// Whether some argument is a vertex already.
    has_source: bool,
    /// The types that are being built, which must not need themselves.
    open: Vec<Own>,
}

type Rule<'a> = fn(&mut Guesser<'a>, &[Parameter], usize) -> Option<Argument>;

impl<'a> Guesser<'a> {
    pub fn new(types: Types<'a>, options: &'a Options) -> Self {
        Self {
            types,
            options,
            members: Rc::default(),
            answer: None,
            facts: Facts::default(),
            subject: Subject::None,
            filling: Filling::All,
            inserts: false,
            has_source: false,
            open: Vec::new(),
        }
    }

    pub fn answering(&self, answer: Option<(Question, usize)>) -> Self {
        Self { answer, ..self.clone() }
    }

    /// One of `count` answers, by its number.
    fn choose(&mut self, question: Question, count: usize) -> usize {
        let known = self.facts.questions.entry(question).or_default();
        *known = count.max(*known);
        self.answer.filter(|it| it.0 == question && it.1 < count).map_or(0, |it| it.1)
    }

    /// The arguments of the function that is counted, each with its number, in the order in which
    /// they must be made. Any that no rule gives is left out.
    pub fn of_function(
        &mut self,
        name: &str,
        all: &[Parameter],
        is_given: &dyn Fn(usize) -> bool,
    ) -> Vec<(usize, Argument)> {
        let takes_one = all
            .iter()
            .skip(1)
            .all(|one| all[0].shape.own().is_none_or(|own| !one.shape.is_of(own)));
        self.inserts = names::INSERTS.rank(name).is_some() && takes_one;
        let joins = names::JOINS.rank(name).is_some() && takes_one;
        self.facts.inserts = self.inserts;
        self.filling = match (self.options.is_amortised, self.inserts) {
            (true, inserts) if inserts || joins => Filling::None,
            (false, true) => Filling::AllButOne,
            _ => Filling::All,
        };
        self.facts.is_acyclic = names::ACYCLIC.fit(name);
        self.arguments(all, is_given)
    }

    /// What holds the n things comes first, since the rest must suit it.
    fn arguments(
        &mut self,
        all: &[Parameter],
        is_given: &dyn Fn(usize) -> bool,
    ) -> Vec<(usize, Argument)> {
        let rules: [Rule; 4] = [Self::graph, Self::container, Self::list, Self::lone];
        let mut made = Vec::<(usize, Argument)>::new();
        for (rule, at) in
            rules.into_iter().flat_map(|rule| (0..all.len()).map(move |at| (rule, at)))
        {
            let before = self.facts.clone();
            if !all[at].may_name_a_file()
                && made.iter().all(|known| known.0 != at)
                && let Some(argument) = self.attempt(|guesser| rule(guesser, all, at))
            {
                made.push((at, argument));
            }
            // One that the user gives still says what the others must suit.
            if is_given(at) {
                self.facts = before;
            }
        }
        made
    }

    /// The code of each argument of a constructor, or of each field.
    fn parts(&mut self, all: &[Parameter], keeps_borrows: bool) -> Option<Vec<String>> {
        let mut made = self.arguments(all, &|_| false);
        made.sort_by_key(|one| one.0);
        let codes =
            made.iter().map(|(at, one)| values::passed(&all[*at], &one.code, keeps_borrows));
        (made.len() == all.len()).then(|| codes.collect())
    }

    /// Tries a rule. One that gives nothing leaves only its questions, since another answer may do better.
    fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut copy = self.clone();
        let made = rule(&mut copy);
        match made {
            Some(_) => *self = copy,
            None => self.facts.questions = copy.facts.questions,
        }
        made
    }

    /// Goes on from where a copy has got to.
    fn take_over(&mut self, mut copy: Self) {
        copy.facts.questions.append(&mut self.facts.questions);
        *self = copy;
    }

    /// Builds one of the crate's own types, unless that has no end.
    fn inside<T>(&mut self, own: &Own, build: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.open.len() >= MOST_DEPTH
            || self.open.iter().any(|it| it.definition == own.definition)
        {
            return None;
        }
        self.open.push(own.clone());
        let built = build(self);
        self.open.pop();
        built
    }

    /// Notes what holds the n things, unless something does already.
    fn hold(&mut self, subject: Subject) {
        self.facts.uses_n = true;
        if self.subject == Subject::None {
            self.subject = subject;
        }
    }

    /// The code for the ranks of a container's keys.
    fn ranks(&mut self) -> String {
        (self.facts.has_order, self.facts.uses_n) = (true, true);
        match std::mem::take(&mut self.filling) {
            Filling::All => "opcount.keys()",
            Filling::AllButOne => "opcount.keys_but_one()",
            Filling::None => "opcount.no_keys()",
        }
        .to_owned()
    }
}
