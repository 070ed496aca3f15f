//! The statements that count a call, or many in a row, and report it.

use super::Made;
use super::call::Call;
use super::parameter_type::Borrow;
use super::signature::{Parameter, Signature};
use crate::ENGINE;
use opcount_laws::{Error, Result};
use syn::{ReturnType, Type};

/// The statements that call one of the `methods` of a variable: that whose number, counted from `first`, is
/// in `opcount_method`.
pub(super) fn other_call(variable: &str, methods: &[(String, String)], first: usize) -> String {
    if methods.is_empty() {
        return String::new();
    }
    let arms =
        (first..).zip(methods).map(|(at, (_, statement))| format!("{at} => {{ {statement} }}"));
    format!(
        "let mut opcount_value = {variable}; match opcount_method {{ {} _ => {{}} }} {variable} = opcount_value;",
        String::from_iter(arms)
    )
}

impl Call<'_> {
    /// The call, with a lazy result run to its end.
    fn ended(&self, call: &str) -> String {
        let result = &self.reader.function.signature.output;
        let is_opaque =
            matches!(result, ReturnType::Type(_, ty) if matches!(**ty, Type::ImplTrait(_)));
        let wrappers = ["Pending", "Fallible", if is_opaque { "Opaque" } else { "Lazy" }];
        wrappers
            .iter()
            .fold(call.to_owned(), |call, wrapper| format!("::{ENGINE}::{wrapper}({call}).ended()"))
    }

    fn measured(&self, call: &str) -> String {
        format!(
            "let (opcount_result, opcount_measured) = opcount.measure(|| {call});
            opcount.note_ending(::{ENGINE}::Shown(opcount_result.as_ref()).ending());"
        )
    }

    pub(super) fn once(&self, call: &str) -> String {
        // A function that gives nothing has changed its input.
        let is_changed = |one: &Parameter| one.borrow == Borrow::Unique && one.shape.is_sized();
        let gives_nothing = matches!(self.reader.function.signature.output, ReturnType::Default);
        let shown =
            match self.signature.parameters.iter().position(is_changed).filter(|_| gives_nothing) {
                Some(at) => format!("::core::option::Option::Some(&opcount_{at})"),
                None => "opcount_result.as_ref()".to_owned(),
            };
        self.measured(&self.ended(call))
            + &format!("opcount.finish(opcount_measured, &|| ::{ENGINE}::Shown({shown}).text());")
    }

    /// n calls on the same first argument. The others are made anew for each.
    pub(super) fn in_a_row(
        &self,
        statements: &[(usize, String)],
        bindings: &str,
        call: &str,
        methods: &[(String, String)],
    ) -> Result<String> {
        let Signature { parameters, result, .. } = &self.signature;
        let first = parameters
            .first()
            .filter(|one| one.shape.scalar().is_none() || one.borrow == Borrow::Unique);
        // A structure may give its next state, and leave the last as it was.
        let is_renewed = |one: &&Parameter| {
            one.borrow != Borrow::Unique
                && one.shape.core() == result.core()
                && result.unborrowed().0 == Borrow::None
        };
        let next = first
            .filter(is_renewed)
            .and_then(|one| one.shape.convert("opcount_result.unwrap()", result));
        if first.is_none_or(|one| one.borrow == Borrow::None) && next.is_none() {
            return Err(Error::new(
                format!(
                    "--amortised calls a function again on the same value, and {} keeps none",
                    self.name()
                ),
                "name a method, or a function whose first parameter is a reference",
            ));
        }
        let of = |is_first: bool| {
            String::from_iter(
                statements.iter().filter(|one| (one.0 == 0) == is_first).map(|one| &*one.1),
            )
        };
        let (measured, next) = match next {
            Some(next) => (self.measured(call), format!("opcount_0 = {next};")),
            None => (self.measured(&self.ended(call)), String::new()),
        };
        Ok(format!(
            "{} {bindings} for (opcount_method, opcount_turn) in opcount.turns() {{
                if opcount_method > 0 {{
                    let opcount_rank = opcount_turn; {} opcount.add_other_call(); continue;
                }} {} {measured} opcount.add_call(opcount_measured); {next} }}
            opcount.finish_calls();",
            of(true),
            other_call("opcount_0", methods, 1),
            of(false),
        ))
    }

    /// The statement that reports the arguments and what became of them, where results are compared.
    pub(super) fn answer(&self, made: &[(usize, Made)], call: &str) -> String {
        let parameters = &self.signature.parameters;
        let shown = |value: &str| {
            format!("::{ENGINE}::Shown(::core::option::Option::Some(&{value})).debug()")
        };
        let texts = |test: &dyn Fn(&Parameter) -> bool| {
            let is_shown = |at: &usize| {
                test(&parameters[*at]) && made.iter().any(|it| it.0 == *at && !it.1.is_inline)
            };
            // How a container keeps its contents is its author's own business.
            let text = |at: usize| match parameters[at].shape.own() {
                Some(_) => "::core::option::Option::None".to_owned(),
                None => shown(&format!("opcount_{at}")),
            };
            String::from_iter(
                (0..parameters.len())
                    .filter(is_shown)
                    .map(|at| format!("({:?}, {}),", parameters[at].name, text(at))),
            )
        };
        let result = shown(&format!("::{ENGINE}::Listed({call}).ended()"));
        let statement = format!(
            "if opcount.is_asked() {{ opcount.ask(&[{}]); let opcount_result = {result};
                return opcount.answer(opcount_result, &[{}]); }}",
            texts(&|_| true),
            texts(&|one| one.borrow == Borrow::Unique),
        );
        if self.reader.options.compares_results { statement } else { String::new() }
    }
}
