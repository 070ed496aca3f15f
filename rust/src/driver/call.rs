//! Puts one driver together from its arguments.

use super::constants::{fixed_value, lengths};
use super::counting::other_call;
use super::parameter_type::{ParameterType, is_integer};
use super::rules::Ambiguity;
use super::signature::{self, Parameter, Signature, Spelling};
use super::types::Types;
use super::{Driver, Made, Rank, SignatureReader, Takes, Way, arguments, place_and_name};
use crate::source::{KeyScope, Rekeying, compact};
use crate::{ENGINE, Instrumentation};
use opcount_inputs::schema::{Argument, FreeSize, Schema, SizeKind, Value, ValueType};
use opcount_laws::{Error, Result};
use opcount_rewrite::mentions;
use quote::ToTokens;
use std::collections::{BTreeMap, BTreeSet};
use syn::{Expr, Type};

/// A function, and the arguments that some rules gave it.
pub(super) struct Call<'a> {
    pub reader: &'a SignatureReader<'a>,
    pub types: Types<'a>,
    pub signature: Signature,
    /// Each has its number, and they are made in this order.
    pub made: Vec<(usize, Made)>,
    /// What the function's name says, without any arguments.
    pub schema: Schema,
    pub rank: Rank,
    /// The questions that the rules asked, each with the number of its answers.
    pub questions: BTreeMap<Ambiguity, usize>,
}

impl Call<'_> {
    fn fault(&self, problem: String) -> Error {
        let names =
            Vec::from_iter(self.signature.parameters.iter().map(|one| &*one.name)).join(", ");
        Error::new(
            problem,
            format!("give --args a Rust expression in n for each of {names}; _ keeps a default"),
        )
    }

    pub(super) fn name(&self) -> String {
        place_and_name(self.reader.tree, self.reader.function)
    }

    /// The names that `--args` may use for sizes.
    fn sizes(&self, has_graph: bool) -> Vec<String> {
        let lists =
            self.signature.parameters.iter().filter(|one| one.shape.is_sized() && !has_graph);
        let lists =
            lists.map(|one| &*one.name).filter(|name| syn::parse_str::<syn::Ident>(name).is_ok());
        let of_graph = ["v", "e"].into_iter().filter(|_| has_graph);
        let named = self.reader.options.sizes.iter().map(String::as_str);
        let mut seen = BTreeSet::new();
        let all = of_graph.chain(lists).chain(named).chain(["n"]);
        all.filter(|name| seen.insert(*name)).map(str::to_owned).collect()
    }

    /// The arguments that were made, with any that `--args` gives in their place.
    fn arguments(&self, sizes: &[String], way: Way) -> Result<Vec<(usize, Made)>> {
        let (all, given) = (&self.signature.parameters, self.reader.given.as_deref());
        if let Some(count) = given.map(<[_]>::len).filter(|&count| count != all.len()) {
            let name = self.name();
            return Err(
                self.fault(format!("{name} takes {} arguments, and --args has {count}", all.len()))
            );
        }
        let is_made = |at: &usize| self.made.iter().any(|made| made.0 == *at);
        let mut order =
            Vec::from_iter((0..all.len()).filter(|at| self.rank == Rank::Plain || !is_made(at)));
        order.extend(self.made.iter().map(|made| made.0).filter(|_| self.rank != Rank::Plain));
        let argument = |at: usize| match given.map(|given| &given[at]) {
            None | Some(Expr::Infer(_)) => self
                .made
                .iter()
                .find(|made| made.0 == at)
                .cloned()
                .map(|(at, made)| {
                    (at, if way.has_methods { made } else { Made { methods: Vec::new(), ..made } })
                })
                .ok_or_else(|| {
                    let Parameter { name, written, .. } = &all[at];
                    self.fault(format!(
                        "cannot make `{name}: {}` for {}",
                        compact(written),
                        self.name()
                    ))
                }),
            Some(given) => {
                let element =
                    all[at].shape.element().filter(|ty| way.sizes_are_elements && is_integer(ty));
                let otherwise = element.as_deref().unwrap_or("usize");
                Ok((
                    at,
                    arguments::argument(
                        self.reader,
                        &all[at],
                        given,
                        otherwise,
                        sizes,
                        way.keeps_receivers,
                    ),
                ))
            }
        };
        order.into_iter().map(argument).collect()
    }

    pub fn driver(&self, way: Way) -> Result<Driver> {
        let (SignatureReader { options, given, .. }, Signature { parameters, chosen, .. }) =
            (self.reader, &self.signature);
        let is_ours = |at: &usize| {
            given.iter().flatten().nth(*at).is_none_or(|it| matches!(it, Expr::Infer(_)))
        };
        let mut sizes = self
            .sizes(self.schema_of(self.made.iter().filter(|made| is_ours(&made.0))).has_graph());
        let made = self.arguments(&sizes, way)?;
        let schema = self.schema_of(made.iter());
        let always_uses_n =
            self.rank != Rank::Plain && self.types.has_constants || options.is_amortised;
        sizes.retain(|name| {
            schema.uses_size(name) || name == "n" && always_uses_n && !schema.has_graph()
        });

        let aliases =
            String::from_iter(chosen.iter().map(|(name, ty)| format!("type {name} = {ty};")));
        let free_sizes = self.free_sizes(&schema);
        let mut body = aliases.clone() + &self.body(&made, (&schema, &free_sizes), way.spelling)?;
        let lengths = self.types.has_constants.then(|| lengths(&options.lengths));
        if self.rank != Rank::Plain {
            body = self.with_constants(&body, lengths.as_deref(), schema.needs_room());
        }
        if let Instrumentation::Adversary(Rekeying {
            ty,
            scope: KeyScope::Call | KeyScope::Everywhere,
            ..
        }) = &options.instrumentation
        {
            body = format!("type {ty} = ::{ENGINE}::Undecided; {body}");
        }
        let is_many = |at: usize| {
            matches!(
                parameters[at].shape.core(),
                ParameterType::List(..) | ParameterType::Map(..) | ParameterType::Own(_)
            )
        };
        let takes_none =
            made.iter().find(|(at, one)| one.takes.is_none() && is_many(*at) && given.is_none());
        let key_type = made.iter().find_map(|(_, one)| one.key_type.clone());
        let key_type = key_type.filter(|ty| ty.chars().all(char::is_alphanumeric));
        Ok(Driver {
            data: options
                .data_type
                .as_deref()
                .map(|text| data_types(text, &aliases))
                .transpose()?,
            about: self.about(&made, &schema, sizes.is_empty()),
            key_type: key_type.map(|ty| (ty.clone(), chosen.iter().any(|it| it.1 == ty))),
            is_ours: given.is_none() || (0..parameters.len()).any(|at| is_ours(&at)),
            takes: made
                .iter()
                .filter_map(|(_, one)| Some((one.argument.name.clone(), one.takes?)))
                .collect(),
            takes_none: takes_none.map(|(_, one)| one.argument.name.clone()),
            rank: self.rank,
            slots: self.slots(&made),
            guesses: made
                .iter()
                .filter(|it| it.1.is_guess)
                .map(|it| it.1.argument.name.clone())
                .collect(),
            has_truth: self.questions.contains_key(&Ambiguity::Truth),
            body,
            sizes,
            free_sizes,
            lengths,
            schema,
        })
    }

    pub(super) fn schema_of<'m>(&self, made: impl Iterator<Item = &'m (usize, Made)>) -> Schema {
        let in_order = BTreeMap::from_iter(made.map(|(at, one)| (at, one.argument.clone())));
        Schema { arguments: in_order.into_values().collect(), ..self.schema.clone() }
    }

    /// The sizes of a schema that can be varied apart. Calls in a row and const parameters have only n.
    fn free_sizes(&self, schema: &Schema) -> Vec<FreeSize> {
        let type_of = |argument: &Argument| {
            let own = self.signature.parameters.iter().find(|it| it.name == argument.name);
            match own.map(|it| (&it.shape, it.is_generic)) {
                Some((shape, false)) if shape.integer().is_some() => ValueType::Integer,
                Some((shape, _)) if shape.element().is_some_and(|it| is_integer(&it)) => {
                    ValueType::Integers
                }
                Some((ParameterType::Text, _)) => ValueType::Text,
                _ => ValueType::Other,
            }
        };
        let is_free = !self.reader.options.is_amortised && !self.types.has_constants;
        if is_free { schema.free_sizes(&type_of) } else { Vec::new() }
    }

    /// The statements that make the arguments, and count the call.
    fn body(
        &self,
        made: &[(usize, Made)],
        (schema, free_sizes): (&Schema, &[FreeSize]),
        spelling: Spelling,
    ) -> Result<String> {
        let (SignatureReader { function, options, given, .. }, parameters) =
            (self.reader, &self.signature.parameters);
        let (mut statements, mut passed) = (Vec::new(), vec![String::new(); parameters.len()]);
        let mut sizes_in_closures = BTreeSet::new();
        for (at, Made { argument, code, is_inline, takes, methods, domain, .. }) in made {
            let variable = format!("opcount_{at}");
            // One number keeps to the domain of the list that it is sought in.
            let domain = domain.iter().filter(|_| parameters[*at].shape.scalar().is_none());
            statements.extend(domain.map(|domain| (*at, super::examples::keeping_to(domain))));
            let calls = match methods.is_empty() || options.is_amortised {
                true => String::new(),
                false => format!(
                    "for (opcount_method, opcount_rank) in opcount.calls() {{ {} }}",
                    other_call(&variable, methods, 0)
                ),
            };
            passed[*at] = format!(
                "{}{}",
                parameters[*at].borrow.operator(),
                if *is_inline { code } else { &variable }
            );
            // The runtime knows the type of the keys that it has listed itself.
            let is_unlisted = takes.is_none()
                && self.rank != Rank::Plain
                && matches!(parameters[*at].shape, ParameterType::List(..));
            let keys = (given.is_some() || is_unlisted)
                .then(|| format!("::{ENGINE}::note_keys(&{variable});"));
            let is_apart = free_sizes.iter().any(|it| {
                let is_number =
                    matches!(it.kind, SizeKind::Integer | SizeKind::Random | SizeKind::Key);
                is_number && it.key == argument.name && it.key != "n"
            });
            match &argument.value {
                _ if !is_inline => statements.push((
                    *at,
                    match code.split_once(arguments::AFTER_RECEIVERS) {
                        Some((receivers, code)) => {
                            format!("{receivers} let mut {variable} = {code};")
                        }
                        None if is_apart => format!(
                            "let mut {variable} = opcount.apart({:?}, {}, |opcount| {code});",
                            argument.name,
                            *takes == Some(Takes::Value)
                        ),
                        None => format!(
                            "let mut {variable} = {code}; {} {calls}",
                            keys.unwrap_or_default()
                        ),
                    },
                )),
                Value::Given(_, sizes) => sizes_in_closures.extend(sizes),
                _ => {}
            }
        }
        let bindings = arguments::bindings(sizes_in_closures, "usize");
        let mut call = format!(
            "{}({})",
            self.signature.callee(function, spelling, self.rank != Rank::Plain),
            passed.join(", ")
        );
        if matches!(function.signature.safety, syn::Safety::Unsafe(_)) {
            call = format!("unsafe {{ {call} }}");
        }
        let counted = match options.is_amortised {
            true => {
                let methods = made.iter().find(|it| it.0 == 0).map_or(&[][..], |it| &it.1.methods);
                self.in_a_row(&statements, &bindings, &call, methods)?
            }
            false => {
                let statements = String::from_iter(statements.iter().map(|one| &*one.1));
                format!("{statements} {bindings} {} {}", self.answer(made, &call), self.once(&call))
            }
        };
        let graph = if schema.has_graph() { "opcount.size_as_graph();" } else { "" };
        // A crate without `std` has none of the names with which one writes an argument.
        let prelude = match given.is_some() && self.reader.tree.is_bare() {
            true => format!(
                "use ::{ENGINE}::standard::{{borrow::ToOwned as _, format, string::ToString as _, vec}}; {}",
                String::from_iter(
                    [("boxed", "Box"), ("string", "String"), ("vec", "Vec")].iter().filter_map(
                        |(home, name)| {
                            let is_free = !self.reader.tree.has_name(&function.module, name, false);
                            is_free.then(|| format!("use ::{ENGINE}::standard::{home}::{name};"))
                        }
                    )
                )
            ),
            false => String::new(),
        };
        Ok(format!("use ::{ENGINE}::{{Eager as _, Unshown as _}}; {prelude} {graph} {counted}"))
    }

    fn about(&self, made: &[(usize, Made)], schema: &Schema, is_fixed: bool) -> String {
        let is_many = |shape: &ParameterType| {
            matches!(shape.core(), ParameterType::List(..) | ParameterType::Text)
        };
        let Signature { parameters, chosen, .. } = &self.signature;
        let mut parts = Vec::from_iter(schema.arguments.iter().map(|one| {
            let own =
                made.iter().find(|(at, it)| it.argument == *one && is_many(&parameters[*at].shape));
            one.words_within(own.and_then(|it| it.1.domain.as_ref()), &self.reader.options.sizes)
        }));
        // Given arguments decide the type parameters that they have.
        let is_ours = |name: &str| {
            self.reader.given.is_none()
                || !parameters.iter().any(|one| mentions(&one.written, &[name, "Self"]))
        };
        parts.extend(chosen.iter().filter(|it| is_ours(&it.0)).map(|(name, ty)| {
            format!("{name} is {}", ty.trim_end_matches("<>").trim_start_matches("crate::"))
        }));
        let constants = signature::constants(self.reader.function)
            .into_iter()
            .filter(|_| self.rank != Rank::Plain);
        let size = if schema.needs_room() { "2n + 2" } else { "n" };
        parts.extend(
            constants.map(|(name, ty)| format!("{name} is {}", fixed_value(&ty).unwrap_or(size))),
        );
        parts.extend(
            schema
                .has_graph()
                .then(|| "v is n and e is 4v, unless the sizes or a case say otherwise".to_owned()),
        );
        parts.extend(
            (is_fixed && self.rank != Rank::Plain)
                .then(|| "nothing in that depends on n".to_owned()),
        );
        if parts.is_empty() { "it takes no input".to_owned() } else { parts.join("; ") }
    }
}

/// The item that makes these types the data.
fn data_types(text: &str, aliases: &str) -> Result<String> {
    let text = text.trim();
    let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let engine = format!("::{ENGINE}::__private");
    let types = arguments::list::<Type>("--data-type", text, "usize")?;
    let list = types.iter().fold(format!("{engine}::NoMore"), |rest, ty| {
        format!("{engine}::Data<{}, {rest}>", ty.to_token_stream())
    });
    Ok(format!(
        "impl {engine}::DataTypes for crate::OpcountData {{
            #[inline]
            fn hold<Held: ?Sized>() -> bool {{ {aliases} <{list} as {engine}::DataTypes>::hold::<Held>() }}
        }}"
    ))
}
