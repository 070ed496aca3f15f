//! Puts one driver together from its arguments.

use super::constants::{fixed_value, lengths};
use super::guess::Facts;
use super::shape::{Shape, is_integer};
use super::signature::{self, Parameter, Signature, Spelling};
use super::types::Types;
use super::{Argument, Driver, Reader, Takes, arguments, place_and_name};
use crate::user_code::ENGINE;
use crate::user_code::source::compact;
use crate::{Error, Result};
use opcount_rewrite::mentions;
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::{Expr, Type};

/// A function, and the arguments that some rules gave it.
pub(super) struct Call<'a> {
    pub reader: &'a Reader<'a>,
    pub types: Types<'a>,
    pub signature: Signature,
    /// Each has its number, and they are made in this order.
    pub made: Vec<(usize, Argument)>,
    /// There are none for the usual inputs.
    pub facts: Option<Facts>,
    pub is_first: bool,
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
    fn sizes(&self, facts: &Facts) -> Vec<String> {
        let lists =
            self.signature.parameters.iter().filter(|one| one.shape.is_sized() && !facts.has_graph);
        let lists =
            lists.map(|one| &*one.name).filter(|name| syn::parse_str::<syn::Ident>(name).is_ok());
        let of_graph = ["v", "e"].into_iter().filter(|_| facts.has_graph);
        let named = self.reader.options.sizes.iter().map(String::as_str);
        let mut seen = BTreeSet::new();
        let all = of_graph.chain(lists).chain(named).chain(["n"]);
        all.filter(|name| seen.insert(*name)).map(str::to_owned).collect()
    }

    /// Those that were made, with any that `--args` gives in their place. With `sizes_are_elements`, n in a
    /// list's expression has the type of the list's elements.
    fn arguments(
        &self,
        sizes: &[String],
        sizes_are_elements: bool,
    ) -> Result<Vec<(usize, Argument)>> {
        let (all, given) = (&self.signature.parameters, self.reader.given.as_deref());
        if let Some(count) = given.map(<[_]>::len).filter(|&count| count != all.len()) {
            let name = self.name();
            return Err(
                self.fault(format!("{name} takes {} arguments, and --args has {count}", all.len()))
            );
        }
        let is_made = |at: &usize| self.made.iter().any(|made| made.0 == *at);
        let mut order =
            Vec::from_iter((0..all.len()).filter(|at| self.facts.is_none() || !is_made(at)));
        order.extend(self.made.iter().map(|made| made.0).filter(|_| self.facts.is_some()));
        let argument = |at: usize| match given.map(|given| &given[at]) {
            None | Some(Expr::Infer(_)) => {
                self.made.iter().find(|made| made.0 == at).cloned().ok_or_else(|| {
                    let Parameter { name, written, .. } = &all[at];
                    self.fault(format!(
                        "cannot make `{name}: {}` for {}",
                        compact(written),
                        self.name()
                    ))
                })
            }
            Some(given) => {
                let element =
                    all[at].shape.element().filter(|ty| sizes_are_elements && is_integer(ty));
                let otherwise = element.as_deref().unwrap_or("usize");
                Ok((at, arguments::argument(self.reader, &all[at], given, otherwise, sizes)))
            }
        };
        order.into_iter().map(argument).collect()
    }

    pub fn driver(&self, spelling: Spelling, sizes_are_elements: bool) -> Result<Driver> {
        let (Reader { function, options, given, .. }, Signature { parameters, chosen, .. }) =
            (self.reader, &self.signature);
        let mut facts = self.facts.clone().unwrap_or_default();
        let mut sizes = self.sizes(&facts);
        let mut made = self.arguments(&sizes, sizes_are_elements)?;

        let (mut statements, mut passed) = (Vec::new(), vec![String::new(); parameters.len()]);
        for (at, Argument { code, is_inline, takes, .. }) in &made {
            let (variable, is_own) = (
                format!("opcount_{at}"),
                given.is_some() || takes.is_none() && self.facts.is_some(),
            );
            passed[*at] = format!(
                "{}{}",
                parameters[*at].borrow.operator(),
                if *is_inline { code } else { &variable }
            );
            let is_row = given.is_some() || matches!(parameters[*at].shape, Shape::List(..));
            let keys = if is_own && is_row {
                format!("::{ENGINE}::note_keys(&{variable});")
            } else {
                String::new()
            };
            statements.extend(
                (!is_inline).then(|| (*at, format!("let mut {variable} = {code}; {keys}"))),
            );
        }
        let text = String::from_iter(statements.iter().map(|one| &*one.1));
        let inline = passed.join(" ");
        sizes.retain(|name| {
            text.contains(&format!("({name:?})")) && !(facts.has_graph && name == "n")
                || arguments::uses(&inline, name)
                || match &**name {
                    "v" | "e" => facts.has_graph,
                    "n" => {
                        !facts.has_graph
                            && (facts.uses_n || options.is_amortised || self.types.has_constants)
                    }
                    _ => false,
                }
        });
        let bindings = arguments::bindings(&inline, "usize", &sizes);
        let mut call = format!(
            "{}({})",
            self.signature.callee(function, spelling, self.facts.is_some()),
            passed.join(", ")
        );
        if matches!(function.signature.safety, syn::Safety::Unsafe(_)) {
            call = format!("unsafe {{ {call} }}");
        }

        let aliases =
            String::from_iter(chosen.iter().map(|(name, ty)| format!("type {name} = {ty};")));
        let mut body = format!("{aliases} use ::{ENGINE}::{{Eager as _, Unshown as _}};");
        body += if facts.has_graph { "opcount.size_as_graph();" } else { "" };
        body += &match options.is_amortised {
            true => self.in_a_row(&statements, &bindings, &call)?,
            false => {
                format!("{text} {bindings} {} {}", self.answer(&made, &call), self.once(&call))
            }
        };
        let lengths = self.types.has_constants.then(|| lengths(&options.lengths));
        if self.facts.is_some() {
            body = self.with_constants(&body, lengths.as_deref(), facts.needs_room);
        }

        let takes =
            made.iter().filter_map(|(at, one)| Some((parameters[*at].name.clone(), one.takes?)));
        let takes = Vec::from_iter(takes);
        facts.has_order |=
            takes.iter().any(|(_, takes)| matches!(takes, Takes::List | Takes::Text));
        let is_many = |at: usize| {
            matches!(parameters[at].shape.core(), Shape::List(..) | Shape::Map(..) | Shape::Own(_))
        };
        let takes_none =
            made.iter().find(|(at, one)| one.takes.is_none() && is_many(*at) && given.is_none());
        let takes_none = takes_none.map(|(at, _)| parameters[*at].name.clone());
        made.sort_by_key(|one| one.0);
        Ok(Driver {
            data: options
                .data_type
                .as_deref()
                .map(|text| data_types(text, &aliases))
                .transpose()?,
            about: self.about(&made, &facts, sizes.is_empty()),
            has_key: text.contains("opcount.element("),
            key_type: key_type(&text).map(|ty| (ty.to_owned(), chosen.iter().any(|it| it.1 == ty))),
            is_ours: given
                .as_ref()
                .is_none_or(|all| all.iter().any(|it| matches!(it, Expr::Infer(_)))),
            guess: self.facts.as_ref().map(|_| self.is_first),
            body,
            takes,
            takes_none,
            sizes,
            lengths,
            facts,
        })
    }

    fn about(&self, made: &[(usize, Argument)], facts: &Facts, is_fixed: bool) -> String {
        let Signature { parameters, chosen, .. } = &self.signature;
        let mut parts = Vec::from_iter(made.iter().map(|(_, one)| one.about.clone()));
        let is_named =
            |name: &str| parameters.iter().any(|one| mentions(&one.written, &[name, "Self"]));
        if chosen.iter().any(|(name, _)| is_named(name)) && self.reader.given.is_none() {
            parts.extend(chosen.iter().map(|(name, ty)| {
                format!("{name} is {}", ty.trim_end_matches("<>").trim_start_matches("crate::"))
            }));
        }
        let constants =
            signature::constants(self.reader.function).into_iter().filter(|_| self.facts.is_some());
        let size = if facts.needs_room { "2n + 2" } else { "n" };
        parts.extend(
            constants.map(|(name, ty)| format!("{name} is {}", fixed_value(&ty).unwrap_or(size))),
        );
        parts.extend(
            facts
                .has_graph
                .then(|| "v is n and e is 4v, unless the sizes or a case say otherwise".to_owned()),
        );
        parts.extend(
            (is_fixed && self.facts.is_some()).then(|| "nothing in that depends on n".to_owned()),
        );
        if parts.is_empty() { "it takes no input".to_owned() } else { parts.join("; ") }
    }
}

/// The type of the first keys that these statements make, if it is a primitive.
fn key_type(statements: &str) -> Option<&str> {
    let starts =
        ["opcount.list::<", "opcount.key::<"].map(|call| Some(statements.find(call)? + call.len()));
    let ty = statements[starts.into_iter().flatten().min()?..].split('>').next()?;
    ty.chars().all(char::is_alphanumeric).then_some(ty)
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
