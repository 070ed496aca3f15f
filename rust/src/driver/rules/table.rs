//! The one ranked table of rules.

use super::{MainArgument, Rules, Site, scalars};
use crate::driver::parameter_type::ParameterType;
use crate::driver::{Made, Takes};
use opcount_inputs::schema::{Argument, Example, Value};

/// One pass over the parameters.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    /// The only pass of a function's first reading. Saved counts rest on what it gives, so that never changes.
    Plain,
    Graph,
    Container,
    /// What holds many things in one of `std`'s types.
    Collection,
    /// All that is left.
    Single,
}

impl Stage {
    /// The passes of every other reading. What holds the n things comes first, since the rest must suit it.
    pub const GUESSES: [Self; 4] = [Self::Graph, Self::Container, Self::Collection, Self::Single];
}

#[derive(Clone, Copy)]
enum Rule {
    /// A rule that goes by the type alone, and applies in the plain stage as well as in the last two.
    Plain(fn(&Rules, Site) -> Option<Value>),
    /// A rule that goes by names too, or by the other arguments.
    Guess(Stage, fn(&mut Rules, Site) -> Option<Value>),
    /// The rule that builds one of the crate's own types. Only writing the code shows which means will do.
    Construction,
    /// The rule for what is left.
    Last,
}

/// In each stage, a parameter gets the value of the first rule that can be written for its type.
const RULES: [Rule; 21] = [
    Rule::Guess(Stage::Graph, |rules, site| rules.graph_like(site)),
    Rule::Guess(Stage::Graph, |rules, site| rules.graph(site)),
    Rule::Construction,
    Rule::Guess(Stage::Collection, |rules, site| rules.list_like(site)),
    Rule::Guess(Stage::Collection, |rules, site| rules.named_collection(site)),
    Rule::Guess(Stage::Collection, |rules, site| rules.flat_matrix(site)),
    Rule::Guess(Stage::Single, |rules, site| rules.closure(site)),
    Rule::Guess(Stage::Single, |_, site| scalars::seed(site)),
    Rule::Guess(Stage::Single, |_, site| scalars::range(site)),
    Rule::Guess(Stage::Single, |rules, site| rules.beside_subject(site)),
    Rule::Plain(|rules, site| rules.element(site)),
    Rule::Plain(|rules, site| rules.text(site)),
    Rule::Plain(|rules, site| rules.keys(site)),
    Rule::Plain(|_, site| site.own().shape.matrix().map(|_| Value::Matrix)),
    Rule::Plain(|_, site| super::plain::comparator(site)),
    Rule::Plain(|rules, site| rules.absent(site)),
    Rule::Plain(|rules, site| rules.size(site)),
    Rule::Plain(|rules, site| rules.accumulator(site)),
    Rule::Plain(|rules, site| rules.constant(site)),
    Rule::Guess(Stage::Collection, |rules, site| rules.any_collection(site)),
    Rule::Last,
];

impl Rules<'_> {
    /// The argument that the first rule gives which applies at this site.
    pub(super) fn first_rule(&mut self, site: Site) -> Option<Made> {
        if site.stage == Stage::Collection && !self.is_collection(site) {
            return None;
        }
        let applies = |rule: &Rule| match *rule {
            Rule::Plain(_) => {
                matches!(site.stage, Stage::Plain | Stage::Collection | Stage::Single)
            }
            Rule::Guess(stage, _) => stage == site.stage,
            Rule::Construction => site.stage == Stage::Container,
            Rule::Last => site.stage == Stage::Single,
        };
        RULES
            .into_iter()
            .filter(applies)
            .find_map(|rule| self.attempt(|rules| rules.apply(rule, site)))
    }

    fn apply(&mut self, rule: Rule, site: Site) -> Option<Made> {
        let (value, code) = match rule {
            Rule::Plain(propose) => propose(self, site).map(|value| (value, None)),
            Rule::Guess(_, propose) => propose(self, site).map(|value| (value, None)),
            Rule::Last => self.any_single(site).map(|value| (value, None)),
            Rule::Construction => {
                self.container(site.own()).map(|(value, code)| (value, Some(code)))
            }
        }?;
        let is_open = matches!(value, Value::Literal(_))
            || matches!(rule, Rule::Last) && value.is_beside_data() && !scalars::is_bound(site);
        let is_unlike = matches!(value, Value::ElementOf(_)) && !self.is_element_like(site);
        let shown = self.scalar_like(site).filter(|_| is_open || is_unlike);
        let is_guess = is_open && shown.is_none() && site.own().shape.number().is_some();
        let value = shown.unwrap_or(value);
        let mut code = code.or_else(|| self.code(&value, site))?;
        let takes = self.takes(&value, site, matches!(rule, Rule::Plain(_)));
        if takes == Some(Takes::Value) {
            code = format!(
                "opcount.value::<{}>({:?}, |opcount| {code})",
                site.own().shape.key()?,
                site.own().name
            );
        }
        if site.stage == Stage::Collection && matches!(rule, Rule::Plain(_)) {
            self.hold(if site.own().shape == ParameterType::Text {
                MainArgument::Text
            } else {
                MainArgument::List
            });
        }
        let is_inline = matches!(value, Value::Function(_));
        let is_guess = is_guess && takes == Some(Takes::Value);
        let domain = self
            .example(site)
            .and_then(Example::domain)
            .filter(|_| !matches!(value, Value::Graph(_) | Value::Container(_)));
        let methods = match value {
            Value::Container(_) if site.at == 0 && self.open.is_empty() => {
                self.methods(&site.own().shape)
            }
            _ => Vec::new(),
        };
        let argument = Argument { name: site.own().name.clone(), value };
        Some(Made { takes, is_guess, domain, methods, ..Made::new(argument, code, is_inline) })
    }

    /// What the parameter can take from a user's own file, in place of this value.
    fn takes(&self, value: &Value, site: Site, is_plain: bool) -> Option<Takes> {
        let own = site.own();
        let is_open = match value {
            Value::Keys(_) => return Some(Takes::List),
            Value::Text(_) => return Some(Takes::Text),
            Value::Matrix => return Some(Takes::Matrix),
            Value::ElementOf(_) | Value::LetterOf(_) | Value::WholeSize => true,
            Value::Literal(_) if is_plain => own.shape.scalar() != Some("bool"),
            Value::Seed => false,
            // A size is not the user's to give, where a list has it already.
            _ => {
                let is_known = scalars::is_size(own) && self.subject != MainArgument::None;
                !is_plain && own.shape.scalar().is_some() && self.open.is_empty() && !is_known
            }
        };
        is_open.then_some(Takes::Value)
    }
}
