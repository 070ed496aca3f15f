//! The rules that read a signature into a schema.
//!
//! Each rule proposes a [`Value`] for a parameter, and `code.rs` writes the Rust for it. Where a rule has
//! several answers it asks [`Rules::choose`], and each other answer makes another reading of the function.
//! Only a run can tell which of those suits it.

mod code;
mod containers;
mod empty;
mod examples;
mod filling;
mod graphs;
mod lists;
mod members;
mod methods;
pub(super) mod names;
mod plain;
mod scalars;
mod table;
mod values;

use super::Made;
use super::parameter_type::{Own, ParameterType};
use super::signature::Parameter;
use super::types::Types;
use crate::Options;
use members::Members;
#[cfg(doc)]
use opcount_inputs::schema::Value;
use opcount_inputs::schema::{Argument, Example, KeyOrder, Schema};
use std::collections::BTreeMap;
use std::rc::Rc;
use table::Stage;

/// Types inside types, and constructors that need others.
const MOST_DEPTH: usize = 4;

/// What a rule may have several answers to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Ambiguity {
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
enum MainArgument {
    #[default]
    None,
    List,
    Text,
    Graph {
        vertex: ParameterType,
        knows_its_size: bool,
    },
    /// A container of such keys.
    Keys(ParameterType),
    /// One that was given only a size. It may count from 1, unless we have joined its elements.
    Slots {
        is_joined: bool,
    },
}

/// What the arguments so far have brought. One that the user gives brings none of it.
#[derive(Clone, Default)]
pub(super) struct Progress {
    has_graph: bool,
    /// The type of the first keys in the argument that is being made.
    key_type: Option<String>,
    /// The questions that were asked, each with the number of its answers.
    pub questions: BTreeMap<Ambiguity, usize>,
}

/// One parameter, among all of its function's or its type's.
#[derive(Clone, Copy)]
struct Site<'p> {
    all: &'p [Parameter],
    at: usize,
    stage: Stage,
}

impl<'p> Site<'p> {
    fn own(self) -> &'p Parameter {
        &self.all[self.at]
    }
}

/// The state of the rules, as they make the arguments of one call.
#[derive(Clone)]
pub(super) struct Rules<'a> {
    types: Types<'a>,
    options: &'a Options,
    /// One example of the arguments, or none.
    examples: &'a [Example],
    members: Rc<Members>,
    /// The one question that does not get its first answer.
    answer: Option<(Ambiguity, usize)>,
    pub progress: Progress,
    subject: MainArgument,
    /// Which keys go into the next container.
    filling: KeyOrder,
    /// Whether the function puts a key in.
    inserts: bool,
    /// The function's name.
    function: String,
    /// Whether the next key goes into a container that hashes it.
    hashes_keys: bool,
    /// Whether some argument is a vertex already.
    has_source: bool,
    /// The types that are being built, which must not need themselves.
    open: Vec<Own>,
}

impl<'a> Rules<'a> {
    pub fn new(types: Types<'a>, options: &'a Options) -> Self {
        Self {
            types,
            options,
            examples: &options.like,
            members: Rc::default(),
            answer: None,
            progress: Progress::default(),
            subject: MainArgument::None,
            filling: KeyOrder::Distinct,
            inserts: false,
            has_source: false,
            function: String::new(),
            hashes_keys: false,
            open: Vec::new(),
        }
    }

    pub fn answering(&self, answer: Option<(Ambiguity, usize)>) -> Self {
        Self { answer, ..self.clone() }
    }

    /// One of `count` answers, by its number.
    fn choose(&mut self, question: Ambiguity, count: usize) -> usize {
        let known = self.progress.questions.entry(question).or_default();
        *known = count.max(*known);
        self.answer.filter(|it| it.0 == question && it.1 < count).map_or(0, |it| it.1)
    }

    /// The arguments that the plain rules alone give, each with its number.
    pub fn plain_arguments(&mut self, all: &[Parameter]) -> Vec<(usize, Made)> {
        self.arguments(all, &[Stage::Plain], &|_| false)
    }

    /// The arguments that all the rules give the function of this name, each with its number, in the order in
    /// which they must be made. It also gives what the name says, as a schema without arguments.
    pub fn of_function(
        &mut self,
        name: &str,
        all: &[Parameter],
        is_given: &dyn Fn(usize) -> bool,
    ) -> (Vec<(usize, Made)>, Schema) {
        name.clone_into(&mut self.function);
        let takes_one = all
            .iter()
            .skip(1)
            .all(|one| all[0].shape.own().is_none_or(|own| !one.shape.is_of(own)));
        self.inserts = names::INSERTS.rank(name).is_some() && takes_one;
        let joins = names::JOINS.rank(name).is_some() && takes_one;
        self.filling = match (self.options.is_amortised, self.inserts) {
            (true, inserts) if inserts || joins => KeyOrder::Empty,
            (false, true) => KeyOrder::WithSpare,
            _ => KeyOrder::Distinct,
        };
        let schema = Schema {
            arguments: Vec::new(),
            inserts_key: self.inserts,
            is_acyclic: names::ACYCLIC.fit(name),
        };
        (self.arguments(all, &Stage::GUESSES, is_given), schema)
    }

    /// Any argument that no rule gives is left out.
    fn arguments(
        &mut self,
        all: &[Parameter],
        stages: &[Stage],
        is_given: &dyn Fn(usize) -> bool,
    ) -> Vec<(usize, Made)> {
        let mut made = Vec::<(usize, Made)>::new();
        for site in
            stages.iter().flat_map(|&stage| (0..all.len()).map(move |at| Site { all, at, stage }))
        {
            let before = self.progress.clone();
            if !site.own().may_name_a_file()
                && made.iter().all(|known| known.0 != site.at)
                && let Some(argument) = self.first_rule(site)
            {
                let key_type = self.progress.key_type.take_if(|_| self.open.is_empty());
                made.push((site.at, Made { key_type, ..argument }));
            }
            // One that the user gives still says what the others must suit.
            if is_given(site.at) {
                self.progress = before;
            }
        }
        made
    }

    /// The code and the schema of each argument of a constructor, or of each field.
    fn parts(
        &mut self,
        all: &[Parameter],
        keeps_borrows: bool,
    ) -> Option<(Vec<String>, Vec<Argument>)> {
        let mut made = self.arguments(all, &Stage::GUESSES, &|_| false);
        made.sort_by_key(|one| one.0);
        let part = |(at, one): (usize, Made)| {
            (values::passed(&all[at], &one.code, keeps_borrows), one.argument)
        };
        (made.len() == all.len()).then(|| made.into_iter().map(part).unzip())
    }

    /// Tries a rule. One that gives nothing leaves only its questions, since another answer may do better.
    fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut copy = self.clone();
        let made = rule(&mut copy);
        match made {
            Some(_) => *self = copy,
            None => self.progress.questions = copy.progress.questions,
        }
        made
    }

    /// Goes on from where a copy has got to.
    fn take_over(&mut self, mut copy: Self) {
        copy.progress.questions.append(&mut self.progress.questions);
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
    fn hold(&mut self, subject: MainArgument) {
        if self.subject == MainArgument::None {
            self.subject = subject;
        }
    }

    /// Which keys go into a container. Any later one gets them all.
    fn take_filling(&mut self) -> KeyOrder {
        std::mem::replace(&mut self.filling, KeyOrder::Distinct)
    }
}
