//! The code that makes one function's input, and calls it.
//!
//! A function has several *readings*: that of the plain `rules`, and then those of all of them. Runs
//! choose among them. Each reading has several candidates, among which the compiler chooses.

mod arguments;
mod call;
mod constants;
mod counting;
mod examples;
mod families;
mod parameter_type;
mod rules;
mod signature;
mod slots;
#[cfg(test)]
mod tests;
mod types;

use super::source::{Function, Tree, compact};
use super::{ENGINE, Options};
use call::Call;
use opcount_inputs::family::Slot;
use opcount_inputs::schema::{Argument, Domain, Example, FreeSize, Schema};
use opcount_laws::{Error, Result};
use opcount_rewrite::mentions;
use quote::{ToTokens, quote};
use rules::Rules;
use signature::{Signature, Spelling};
use syn::Expr;
use types::Types;

/// Beside the usual inputs. Each is compiled, and may be run.
const MOST_GUESSES: usize = 5;

/// What a parameter takes from a user's own file of values.
#[derive(Clone, Copy, PartialEq)]
pub enum Takes {
    /// One number or letter.
    Value,
    /// A list of numbers.
    List,
    /// A list of rows.
    Matrix,
    /// A string.
    Text,
}

/// Which of a function's readings a driver belongs to.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Rank {
    /// The reading of the plain rules alone.
    #[default]
    Plain,
    /// The reading of all the rules, each with its first answer.
    FirstGuess,
    OtherGuess,
}

/// One way to call a function.
#[derive(Clone, Default)]
pub(super) struct Driver {
    /// Statements, in which `opcount` is the engine's `Input`.
    pub body: String,
    /// The item that says which types are the data, if the user chose them.
    pub data: Option<String>,
    /// What was assumed of its input.
    pub about: String,
    /// The parameters that can take a user's own values, by name.
    pub takes: Vec<(String, Takes)>,
    /// One that holds many things, and cannot.
    pub takes_none: Option<String>,
    /// The names of the sizes that it uses.
    pub sizes: Vec<String>,
    /// The quantities that can be varied apart.
    pub free_sizes: Vec<FreeSize>,
    /// The only values of n, where that is a const parameter.
    pub lengths: Option<Vec<usize>>,

    /// The type of its first keys, if that is a number or a letter, and whether a type parameter has it.
    pub key_type: Option<(String, bool)>,
    /// Whether any argument is ours to choose.
    pub is_ours: bool,
    pub rank: Rank,
    /// Whether the work of the function may hang on a `true` that could as well be `false`.
    pub has_truth: bool,
    pub schema: Schema,
    /// What a family may replace.
    pub slots: Vec<Slot>,
    /// The parameters whose numbers are only our guess, since neither a name nor the data says what they are.
    pub guesses: Vec<String>,
}

/// An argument of a schema, with the Rust that makes it.
#[derive(Clone)]
struct Made {
    argument: Argument,
    code: String,
    takes: Option<Takes>,
    /// A closure must stand in the call for its types to be inferred.
    is_inline: bool,
    /// The type of its first keys.
    key_type: Option<String>,
    /// Whether it is a number that only the last rule gave.
    is_guess: bool,
    /// The values that its example shows.
    domain: Option<Domain>,
    /// The name of each public method that changes it, and a statement that calls that on `opcount_value`.
    methods: Vec<(String, String)>,
}

impl Made {
    fn new(argument: Argument, code: String, is_inline: bool) -> Self {
        Self {
            argument,
            code,
            takes: None,
            is_inline,
            key_type: None,
            is_guess: false,
            domain: None,
            methods: Vec::new(),
        }
    }
}

/// One way to write a call.
#[derive(Clone, Copy)]
struct Way {
    spelling: Spelling,
    /// Whether n in a list's expression has the type of the list's elements.
    sizes_are_elements: bool,
    /// Whether a family may call the methods of a container.
    has_methods: bool,
    /// Whether the receivers in a given argument outlive it, as a builder's must that lends itself.
    keeps_receivers: bool,
}

/// The readings of the function of that number, each with its candidates. There is at least one.
pub(super) fn readings(
    tree: &Tree,
    at: usize,
    options: &Options,
    is_one_of_all: bool,
    may_guess: bool,
) -> Result<Vec<Vec<Driver>>> {
    let function = &tree.functions[at];
    let why_not = match &function.signature {
        signature if signature.asyncness.is_some() => "it is async",
        signature if signature.inputs.is_empty() && is_one_of_all => "it takes no input",
        _ => "",
    };
    if !why_not.is_empty() {
        let problem = format!("cannot call {}: {why_not}", place_and_name(tree, function));
        return Err(Error::new(problem, "write a plain function of n that calls it"));
    }
    let given =
        options.args.as_deref().map(|text| arguments::list::<Expr>("--args", text, "_, 0, n - 1"));
    let named = signature::named_types(function, options.types.as_ref())
        .map_err(|why| why.within(place_and_name(tree, function)))?;
    let reader = SignatureReader { tree, function, options, given: given.transpose()?, named };
    if !options.like.is_empty() {
        return reader.check_examples().and_then(|()| reader.guesses());
    }
    let usual = reader.usual();
    let is_open = reader.given.as_ref().is_none_or(|given| {
        let constants = signature::constants(function);
        let names = Vec::from_iter(constants.iter().map(|constant| constant.0.as_str()));
        given.iter().any(|one| matches!(one, Expr::Infer(_)) || mentions(one, &names))
    });
    let mut all =
        Vec::from_iter(usual.iter().filter(|_| !(options.is_amortised && is_open)).cloned());
    if !may_guess && all.is_empty() {
        let problem = format!("{} is a helper", place_and_name(tree, function));
        return Err(Error::new(problem, "name it to count it"));
    }
    match (is_open && may_guess).then(|| reader.guesses()) {
        Some(Ok(guesses)) => guesses.into_iter().for_each(|guess| {
            all.extend(all.iter().all(|known| known[0].body != guess[0].body).then_some(guess));
        }),
        Some(Err(why)) if all.is_empty() => return Err(why),
        _ => {}
    }
    if all.is_empty() { usual.map(|usual| vec![usual]) } else { Ok(all) }
}

struct SignatureReader<'a> {
    tree: &'a Tree,
    function: &'a Function,
    options: &'a Options,
    given: Option<Vec<Expr>>,
    /// The type parameters that the user has named, each with its type.
    named: Vec<(String, syn::Type)>,
}

impl SignatureReader<'_> {
    /// What a type parameter may be. Only the compiler can tell which its bounds allow.
    fn numbers(&self) -> &'static [&'static str] {
        let bounds = signature::bounds(self.function, self.function.owner.as_ref());
        let mut traits = bounds.values().flatten().map(|path| compact(path));
        let has_fraction =
            |it: &Example| it.leaves().iter().any(|leaf| matches!(leaf, Example::Number(_, true)));
        match self.options.like.iter().any(has_fraction)
            || traits.any(|it| ["Float", "Real", "f64"].iter().any(|word| it.contains(word)))
        {
            _ if bounds.is_empty() && !mentions(&self.function.signature, &["impl"]) => &["i64"],
            true => &["f64", "i64", "u64", "i32"],
            false => &["i64", "f64", "u64", "usize", "u32"],
        }
    }

    /// The ways to spell a call with these arguments, as far as they differ.
    fn spell(&self, calls: &[Call]) -> Result<Vec<Driver>> {
        let spelling = if self.named.is_empty() { Spelling::AsNeeded } else { Spelling::All };
        let usual =
            Way { spelling, sizes_are_elements: false, has_methods: false, keeps_receivers: false };
        let both = |call| [(call, Way { has_methods: true, ..usual }), (call, usual)];
        let mut ways = Vec::from_iter(calls.iter().flat_map(both));
        if self.given.is_some() {
            let inferred = Way {
                spelling: if self.named.is_empty() { Spelling::None } else { spelling },
                ..usual
            };
            ways.insert(2, (&calls[0], inferred));
            ways.extend(
                calls.iter().take(3).map(|call| (call, Way { sizes_are_elements: true, ..usual })),
            );
            ways.extend(
                [Way { spelling: Spelling::All, ..usual }, Way { keeps_receivers: true, ..usual }]
                    .map(|way| (&calls[0], way)),
            );
        }
        let mut candidates = Vec::<Driver>::new();
        let all = Vec::from_iter(ways.into_iter().map(|(call, way)| call.driver(way)));
        if all.iter().all(Result::is_err) {
            return all.into_iter().collect();
        }
        for candidate in all.into_iter().flatten() {
            if candidates.iter().all(|known| known.body != candidate.body) {
                candidates.push(candidate);
            }
        }
        Ok(candidates)
    }

    fn usual(&self) -> Result<Vec<Driver>> {
        let call = |number: &&'static str| {
            let types = Types {
                named: &self.named,
                ..Types::plain(self.tree, &self.function.module, number)
            };
            let signature = Signature::of(types, self.function);
            let made = Rules::new(types, self.options).plain_arguments(&signature.parameters);
            Call {
                reader: self,
                types,
                signature,
                made,
                schema: Schema::default(),
                rank: Rank::Plain,
                questions: Default::default(),
            }
        };
        self.spell(&Vec::from_iter(self.numbers().iter().map(call)))
    }

    /// The first reading, and each that differs from it in one answer.
    fn guesses(&self) -> Result<Vec<Vec<Driver>>> {
        let has_constants = signature::constants(self.function).iter().any(|it| it.1 == "usize");
        let start = |number: &&'static str| {
            let types = Types::plain(self.tree, &self.function.module, number);
            let types = Types { named: &self.named, sees_own: true, has_constants, ..types };
            (types, Signature::of(types, self.function), Rules::new(types, self.options))
        };
        let starts = Vec::from_iter(self.numbers().iter().map(start));
        let is_given = |at: usize| {
            self.given.iter().flatten().nth(at).is_some_and(|one| !matches!(one, Expr::Infer(_)))
        };
        let name = self.function.signature.ident.to_string();
        let calls = |answer: Option<_>| {
            Vec::from_iter(starts.iter().map(|(types, signature, rules)| {
                let mut rules = rules.answering(answer);
                let (made, schema) = rules.of_function(&name, &signature.parameters, &is_given);
                let rank = if answer.is_none() { Rank::FirstGuess } else { Rank::OtherGuess };
                Call {
                    reader: self,
                    types: *types,
                    signature: signature.clone(),
                    made,
                    schema,
                    rank,
                    questions: rules.progress.questions,
                }
            }))
        };
        let first = calls(None);
        let questions = first[0].questions.iter();
        let others =
            questions.flat_map(|(&question, &count)| (1..count).map(move |at| (question, at)));
        let others = others.filter_map(|answer| self.spell(&calls(Some(answer))).ok());
        let first = self.spell(&first);
        let all = Vec::from_iter(first.iter().cloned().chain(others).take(MOST_GUESSES));
        if all.is_empty() { first.map(|first| vec![first]) } else { Ok(all) }
    }
}

fn place_and_name(tree: &Tree, function: &Function) -> String {
    format!("`{}` ({})", function.path(), tree.describe(function.place()).unwrap_or_default())
}

/// The error for a function that the compiler would not let us call.
pub(super) fn refusal(tree: &Tree, at: usize, options: &Options, why: &str) -> Error {
    let function = &tree.functions[at];
    let parameters = Vec::from_iter(function.signature.generics.type_params().map(|_| "Type"));
    let of_types = format!(
        "name a type that its bounds allow, as in {}::<{}>, or give its arguments with --args",
        function.path(),
        parameters.join(", ")
    );
    let (inputs, remedy) = match &options.args {
        Some(_) => ("with these --args", "give each parameter a value of its type"),
        None if parameters.is_empty() => {
            ("with the usual inputs", "give its arguments with --args")
        }
        None if options.types.is_some() => ("with these types", &*of_types),
        None => ("with a number for each type parameter", &*of_types),
    };
    Error::new(format!("cannot call {} {inputs}: {why}", place_and_name(tree, function)), remedy)
}

/// A closure that counts what it does.
fn counted(closure: &str, options: &Options) -> String {
    let parsed =
        syn::parse_str::<Expr>(closure).ok().filter(|_| options.instrumentation.counts_source());
    let Some(mut parsed) = parsed else { return closure.to_owned() };
    let data = options.data_type.is_some().then(|| quote!(crate::OpcountData));
    opcount_rewrite::Counting { engine: ENGINE, data, ..Default::default() }.closure(&mut parsed);
    parsed.into_token_stream().to_string()
}
