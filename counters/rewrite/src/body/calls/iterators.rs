//! Iterators: where they are made, the functions that their adaptors call, and their reads.

use super::super::region::{prefix, wrap};
use super::super::{Access, Source, Walker};
use super::methods::{
    GIVE_ELEMENT, GIVE_ELEMENTS, GIVE_ITEMS, LEND_ITEMS, USE_UP, fate_of_receiver, is_read, item_of,
};
use super::{Call, Fate, operations};
use crate::syntax::{self, is_among};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Expr, ExprClosure, parse_quote};

impl Walker<'_> {
    /// Walks what a `for` or a method iterates over. Gives the source of its items, and whether
    /// those that come by value are counted already.
    pub(in crate::body) fn items(&mut self, expr: &mut Expr, fate: Fate) -> (Source, bool) {
        let (is_row, borrow) = match syntax::without_parentheses(expr) {
            Expr::Reference(borrow) => (true, Some(borrow.mutability.is_some())),
            other => (syntax::is_place(other), None),
        };
        match self.walk_to(expr, Access::Take, fate) {
            Source::Items { item, is_read } => (*item, is_read),
            _ if is_row => {
                (Source::Element { is_mutable: borrow == Some(true) }, borrow == Some(false))
            }
            _ => (Source::Item, false),
        }
    }

    /// The argument of `extend`, `zip`, `chain` or `eq`.
    pub(super) fn items_of_argument(&mut self, argument: &mut Expr, call: &Call) -> (Source, bool) {
        let adapts = is_among(&call.name, "zip chain");
        let fate = if adapts { call.fate } else { Fate::UsedUp };
        let is_inferred =
            syntax::is_place(argument) || matches!(argument, Expr::Array(_) | Expr::Macro(_));
        let (item, is_read) = self.items(argument, fate);
        if is_read || call.name == "extend" {
            return (item, is_read);
        }
        if fate.is_used_up() && is_inferred {
            let (runtime, is_on) = (self.runtime, self.runtime.is_on());
            self.load(argument, quote!(#runtime::MovingArgument(#is_on)));
        }
        let (name, tag) = (&call.name, self.tag_value(argument));
        self.charge(quote!(#tag.unseen_argument(#name)));
        (item, true)
    }

    /// What the method gives to its function: for each parameter, its source and whether it is lent.
    fn parameters_of(&self, call: &Call) -> Option<Vec<(Source, bool)>> {
        let (name, receiver) = (call.name.as_str(), &call.receiver.source);
        // A method of the author's counts what it lends, as any function does.
        if self.outline.methods.contains(name)
            && !receiver.is_iterator()
            && !matches!(receiver, Source::Maybe(_))
            && !is_among(name, GIVE_ELEMENT)
            && !is_among(name, GIVE_ELEMENTS)
        {
            return Some(Vec::new());
        }
        let item = item_of(receiver, name);
        let element = (Source::Element { is_mutable: name.ends_with("_mut") }, false);
        Some(match name {
            _ if is_among(name, GIVE_ITEMS) => vec![(item, false)],
            _ if is_among(name, LEND_ITEMS) => vec![(item, true)],
            "min_by" | "max_by" => vec![(item, true); 2],
            "reduce" => vec![(item, false); 2],
            "fold" | "rfold" | "try_fold" | "scan" => {
                vec![(item.clone().with(Source::Named), false), (item, false)]
            }
            _ if is_among(name, GIVE_ELEMENT) => vec![element; 1 + usize::from(name == "retain")],
            _ if is_among(name, GIVE_ELEMENTS) => vec![element; 2],
            _ => return None,
        })
    }

    /// Whether the last argument is a function that the method calls.
    pub(super) fn is_function(&self, argument: &Expr, call: &Call) -> bool {
        match syntax::without_parentheses(argument) {
            Expr::Closure(_) => true,
            Expr::Path(_) => self.parameters_of(call).is_some_and(|list| !list.is_empty()),
            _ => false,
        }
    }

    /// Walks that argument, and gives the source of its result.
    pub(super) fn function_argument(&mut self, argument: &mut Expr, call: &Call) -> Source {
        let parameters = self.parameters_of(call);
        if let Expr::Closure(closure) = syntax::without_parentheses_mut(argument) {
            let unknown = || vec![(Source::Unknown, false); closure.inputs.len()];
            let parameters = parameters.unwrap_or_else(unknown);
            return self.closure(closure, &parameters, false);
        }
        let parameters = parameters.unwrap_or_default();
        let variable = syntax::as_name(argument).and_then(|name| self.scopes.find(name));
        if let Some(variable) = variable.as_ref().filter(|variable| variable.is_closure) {
            self.found.given_to_adaptors.insert(variable.id);
            return Source::Unknown;
        }
        let name = syntax::last_name(argument).unwrap_or_default();
        let is_used_up = call.receiver.source.is_iterator()
            && fate_of_receiver(&call.name, 1, call.fate).is_used_up();
        let is_numeric = operations(&name, Some(parameters.len() - 1)).is_some();
        let sorts = is_among(&call.name, "sort_by sort_unstable_by");
        let is_path = variable.is_none() && !syntax::is_capitalised(&name);
        if !(is_path && (is_used_up || is_numeric || sorts) || variable.is_some() && is_used_up) {
            return self.argument(argument);
        }
        // As a closure, the call is code that we can count.
        let fresh = |at: usize| format_ident!("_opcount_item{at}", span = Span::mixed_site());
        let (names, holder) = (Vec::from_iter((0..parameters.len()).map(fresh)), fresh(9));
        let function = if is_path { quote!(#argument) } else { quote!(#holder) };
        let mut closure: ExprClosure = parse_quote!(move |#(#names),*| #function(#(#names),*));
        let source = self.closure(&mut closure, &parameters, true);
        let holding = (!is_path).then(|| quote!(#[allow(unused_mut)] let mut #holder = #argument;));
        *argument = Expr::Closure(closure);
        prefix(argument, holding.unwrap_or_default());
        source
    }

    /// Swaps an iterator for one that counts its reads, if `watcher` knows its type.
    fn load(&self, items: &mut Expr, watcher: TokenStream) {
        let runtime = self.runtime;
        wrap(items, |items| quote!(#runtime::Tap(#items, #watcher).load()));
    }

    /// Counts the reads of an iterator that gives elements by value, where it is made or used.
    pub(super) fn watch_iterator(&mut self, expr: &mut Expr, call: &Call, arity: usize) {
        let (runtime, is_on, name) = (self.runtime, self.runtime.is_on(), call.name.as_str());
        let receiver = &call.receiver.source;
        let is_used_up = call.fate.is_used_up();
        match (name, arity, &call.receiver.tag) {
            ("copied" | "cloned", 0, _) if item_of(receiver, name).may_lend() => {
                if call.fate == Fate::UsedUp {
                    self.load(expr, quote!(#runtime::Moving(#is_on)));
                }
                let swaps = is_used_up || !self.context.names_iterators;
                self.tap(expr, quote!(#runtime::Copying::<#swaps>(#is_on)));
            }
            ("into_iter", 0, _) if is_read(receiver) => {}
            ("into_iter" | "chars" | "char_indices", 0, _) | ("drain", 1, _) if is_used_up => {
                self.load(expr, quote!(#runtime::Moving(#is_on)));
            }
            ("bytes", 0, _) if is_used_up => {
                self.tap(expr, quote!(#runtime::Copying::<true>(#is_on)))
            }
            (_, _, Some(_)) if is_read(receiver) => {}
            ("next" | "next_back", 0, Some(tag)) => {
                self.charge(quote!(#tag.unseen_items(#name)));
                let step =
                    quote!(#runtime::Tap(#tag.referent(), #runtime::Stepping(#is_on)).watch());
                wrap(expr, |item| quote!((#runtime::stepped(#item, #step),).0));
            }
            (_, _, Some(tag)) if is_among(name, USE_UP) => {
                self.charge(quote!(#tag.unseen_reads(#name)))
            }
            _ => {}
        }
    }
}
