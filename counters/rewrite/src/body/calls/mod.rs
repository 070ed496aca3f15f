//! Calls. The attribute knows a method by its name; the engine then goes by the receiver's type.

mod edits;
mod functions;
mod iterators;
mod methods;
mod numeric;
mod proxies;
mod results;

use super::operands::{Fate, Passed, Typed};
use super::region::wrap;
use super::{Access, Source, Walker};
use crate::syntax::{self, is_among};
pub use numeric::{is_numeric, is_operator, operations};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, ExprMethodCall, Ident};

/// The work of these cannot be seen where the receiver is a map, a set, a heap or a linked list.
const UNSEEN_IN_COLLECTIONS: &str = "insert remove remove_entry get get_mut get_key_value \
    contains contains_key entry push pop push_back push_front pop_back pop_front pop_first \
    pop_last first last first_key_value last_key_value range range_mut extend append retain clone \
    into_sorted_vec peek_mut union intersection difference symmetric_difference is_subset \
    is_superset is_disjoint split_off drain";

/// Nor can the work of these, where it is a row or a string.
const UNSEEN_IN_ROWS: &str = "dedup dedup_by dedup_by_key splice concat join repeat starts_with \
    ends_with strip_prefix strip_suffix is_sorted is_sorted_by is_sorted_by_key \
    select_nth_unstable select_nth_unstable_by select_nth_unstable_by_key sort_by_cached_key \
    make_contiguous rfind replace replacen replace_range insert_str to_uppercase to_lowercase \
    to_ascii_uppercase to_ascii_lowercase make_ascii_uppercase make_ascii_lowercase is_ascii \
    eq_ignore_ascii_case split rsplit splitn split_once split_whitespace split_ascii_whitespace \
    lines trim trim_start trim_end trim_matches matches match_indices parse clone_from";

/// These count their comparisons, or their closure does, but not how they move the elements.
const UNSEEN_MOVES: &str = "sort sort_by sort_by_key sort_unstable sort_unstable_by \
    sort_unstable_by_key retain retain_mut drain";

const COPIES: &str = "clone to_vec to_owned to_string";
const POINTERS: &str = "read read_unaligned write write_unaligned";

/// One method call, once its parts have been walked.
struct Call {
    name: String,
    receiver: Typed,
    /// The receiver as the author wrote it, if it is a place.
    place: Option<Expr>,
    arguments: Vec<Source>,
    fate: Fate,
}

/// Whether the call surely gives no reference to an element.
fn gives_no_element(call: &ExprMethodCall) -> bool {
    is_among(
        &call.method.to_string(),
        "len into collect sum product count clone to_vec to_owned to_string",
    )
}

impl Walker<'_> {
    pub(super) fn method_call(&mut self, expr: &mut Expr, fate: Fate) -> Source {
        let is_constant = self.is_constant(expr);
        let Expr::MethodCall(method) = expr else { return Source::Unknown };
        if is_constant {
            self.each(std::iter::once(&mut *method.receiver).chain(&mut method.args), Access::Read);
            return Source::Constant;
        }
        let (name, arity) = (method.method.to_string(), method.args.len());
        // A trait of the author's may give a row or an iterator a method that hides `std`'s.
        let is_standard = !self.outline.trait_methods.contains(&name);
        let may_be_copied = !method
            .args
            .iter()
            .chain([&*method.receiver])
            .any(|part| !matches!(part, Expr::Closure(_)) && syntax::has_closure(part));
        // A row's `rotate_left` gives nothing, and a number's is of no use without its result.
        let edit = edits::find(&name, arity)
            .filter(|_| is_standard && (!name.starts_with("rotate") || fate == Fate::Discarded));
        let metrics = operations(&name, Some(arity)).filter(|_| edit.is_none());
        let is_listed = [UNSEEN_IN_COLLECTIONS, UNSEEN_IN_ROWS, UNSEEN_MOVES, COPIES, POINTERS]
            .iter()
            .any(|list| is_among(&name, list));
        let is_unknown = metrics.is_none()
            && numeric::sounds_numeric(&name)
            && !self.outline.methods.contains(&name);
        let needs_type = is_listed
            || is_unknown
            || edit.is_some()
            || metrics.is_some()
            || methods::takes_items(&name);

        let factor = method.args.first().filter(|_| metrics.is_some());
        let kind = factor.and_then(|factor| self.kind_of_product(&method.receiver, factor));
        let place = syntax::is_place(&method.receiver).then(|| (*method.receiver).clone());
        let receiver = self.receiver(method, needs_type, fate);
        let mut call = Call { name, receiver, place, arguments: Vec::new(), fate };
        let is_read = self.method_arguments(method, &mut call);
        if let (true, Some(tag)) = (is_listed, call.receiver.tag.clone()) {
            self.name_unseen(method, &call.name, &tag);
        }
        if let (true, Some(tag), name) = (is_unknown, &call.receiver.tag, &call.name) {
            self.charge(quote!(#tag.unseen_on_number(#name)));
        }
        if let Some(metrics) = metrics.as_ref().filter(|_| !call.receiver.source.is_iterator()) {
            return self.numeric_method(&call, metrics, kind);
        }
        if let Some(edit) = edit {
            self.watch_edit(expr, &call, edit, is_read);
        } else if is_standard {
            self.watch_by_proxy(expr, &call, may_be_copied);
            self.watch_result(expr, &call, arity);
        }
        results::source(call, is_read)
    }

    fn receiver(&mut self, method: &mut ExprMethodCall, needs_type: bool, fate: Fate) -> Typed {
        let name = method.method.to_string();
        let access = match &name {
            name if name.ends_with("_assign") => Access::Update,
            name if is_among(name, "as_ptr as_mut_ptr") => Access::Take,
            _ => Access::Read,
        };
        let fate = methods::fate_of_receiver(&name, method.args.len(), fate);
        let receiver = &mut *method.receiver;
        if needs_type {
            return self.typed(receiver, access, Passed::Received, fate);
        }
        if syntax::is_place(receiver) {
            let place = self.place(receiver, access, true);
            return Typed { source: place.source, tag: place.tag };
        }
        let is_call =
            matches!(syntax::without_parentheses(receiver), Expr::MethodCall(_) | Expr::Try(_));
        let source = self.walk_to(receiver, access, fate);
        if is_call && matches!(source, Source::Element { .. }) {
            self.returned(receiver, &source, access);
        }
        Typed { source, tag: None }
    }

    /// Counts the use of what a call returned, if that is a reference to an element.
    fn returned(&mut self, value: &mut Expr, source: &Source, access: Access) {
        let (tag, usage) = (self.tag_value(value), self.usage(source, access));
        self.rule(quote!(returned), quote!(#tag, #usage));
    }

    /// Walks the arguments, and says whether the items of an iterator among them are counted.
    fn method_arguments(&mut self, method: &mut ExprMethodCall, call: &mut Call) -> bool {
        let (mut is_read, arity) = (true, method.args.len());
        for (position, argument) in method.args.iter_mut().enumerate() {
            let is_key = matches!(argument, Expr::Reference(_));
            let source = match (call.name.as_str(), arity) {
                _ if syntax::has_attributes(argument) => Source::Unknown,
                ("swap", 2) | ("get" | "get_mut" | "get_unchecked" | "get_unchecked_mut", 1)
                    if !is_key =>
                {
                    self.in_subscript(|this| this.walk(argument, Access::Read))
                }
                ("push" | "push_back" | "push_front", 1) => self.walk(argument, Access::Take),
                ("extend" | "zip" | "chain", 1) | ("eq" | "ne", 1)
                    if call.name == "extend" || call.receiver.source.is_iterator() =>
                {
                    let item;
                    (item, is_read) = self.items_of_argument(argument, call);
                    item
                }
                _ if position + 1 == arity && self.is_function(argument, call) => {
                    self.function_argument(argument, call)
                }
                _ => self.argument(argument),
            };
            call.arguments.push(source);
        }
        is_read
    }

    fn numeric_method(&mut self, call: &Call, metrics: &[&str], kind: Option<&str>) -> Source {
        // The arguments' types are mostly the receiver's, and only their roles matter.
        let as_operand =
            |source: &Source| Typed { source: source.clone(), ..call.receiver.clone() };
        let mut operands = vec![call.receiver.clone()];
        // A raw pointer's `add` takes an index, wherever that comes from.
        let may_be_address = is_among(&call.name, "add sub") && !call.receiver.source.is_data();
        operands.extend(call.arguments.iter().filter(|_| !may_be_address).map(as_operand));
        for metric in metrics {
            self.book(self.operation(metric, kind, &operands));
        }
        let sources = operands.into_iter().map(|operand| operand.source);
        if may_be_address { Source::Unknown } else { sources.fold(Source::Constant, Source::with) }
    }

    fn name_unseen(&mut self, method: &ExprMethodCall, name: &str, receiver: &Ident) {
        let runtime = self.runtime;
        if is_among(name, UNSEEN_IN_COLLECTIONS) {
            self.charge(quote!(#receiver.unseen_in_collection(#name)));
        }
        if is_among(name, UNSEEN_IN_ROWS) {
            self.charge(quote!(#receiver.unseen_in_row(#name)));
        }
        let takes_all = matches!(method.args.first(), Some(Expr::Range(all)) if all.end.is_none());
        if is_among(name, UNSEEN_MOVES) && !takes_all {
            let moves = format!("{name} (its moves)");
            self.charge(quote!(#receiver.unseen_in_row(#moves).hiding(#runtime::Hides::Moves)));
        }
        if is_among(name, POINTERS) {
            let access =
                self.access(if name.starts_with("read") { Access::Read } else { Access::Write });
            self.charge(quote!(#runtime::pointed_to(#receiver.kind(), #access)));
        }
    }

    /// Watches the calls that are counted by what they give.
    fn watch_result(&mut self, expr: &mut Expr, call: &Call, arity: usize) {
        match (call.name.as_str(), &call.receiver.tag) {
            ("to_string", Some(tag)) if arity == 0 => {
                self.watch_copy(expr, "to_string", quote!(#tag.is_copied(true)), false);
            }
            (name, _)
                if arity == 0 && is_among(name, COPIES) && !call.receiver.source.is_iterator() =>
            {
                let start =
                    call.place.as_ref().and_then(|place| syntax::as_name(syntax::start(place)));
                let variable = start.and_then(|name| self.scopes.find(name));
                let is_inferred = variable.is_some_and(|variable| variable.is_parameter);
                self.watch_copy(expr, name, quote!(true), is_inferred);
            }
            _ => self.watch_iterator(expr, call, arity),
        }
    }

    /// Counts a new row's elements. Those of its rows are counted only where their type
    /// `is_inferred` already, since asking too early would settle it.
    fn watch_copy(&mut self, expr: &mut Expr, name: &str, applies: TokenStream, is_inferred: bool) {
        let (runtime, rules, is_on) = (self.runtime, self.runtime.rules(), self.runtime.is_on());
        self.tap(expr, quote! {
            #runtime::Copies { rules: #rules, name: #name, applies: #applies, sees_rows: #is_inferred }
        });
        if is_inferred {
            self.tap(expr, quote!(#runtime::CopiesRows(#is_on)));
        }
    }

    /// Lets `watcher` watch a value, if it knows the value's type.
    fn tap(&self, value: &mut Expr, watcher: TokenStream) {
        let runtime = self.runtime;
        wrap(
            syntax::without_parentheses_mut(value),
            |value| quote!(#runtime::Tap(#value, #watcher).watch()),
        );
    }
}
