//! Methods that change a row. The call stays as it is, and the engine looks on.

use super::super::region::wrap;
use super::super::{Access, Walker};
use super::Call;
use crate::runtime::quiet;
use crate::syntax::{self, is_among, parts};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Expr, Ident};

/// Methods that count alike.
pub struct Edit {
    names: &'static str,
    arity: usize,
    /// The engine's watcher.
    watcher: &'static str,
    /// The engine's `Edit`.
    effect: &'static str,
    /// The engine's method that the first argument passes through, if any.
    argument: &'static str,
    needs_length: bool,
}

macro_rules! edits {
    ($($names:literal $arity:literal $watcher:ident $effect:ident $argument:literal $needs_length:literal)*) => {
        &[$(Edit {
            names: $names,
            arity: $arity,
            watcher: stringify!($watcher),
            effect: stringify!($effect),
            argument: $argument,
            needs_length: $needs_length,
        }),*]
    };
}

const EDITS: &[Edit] = edits! {
    "reverse"                          0 OfSlice Reverse    ""          true
    "fill fill_with"                   1 OfSlice Fill       ""          true
    "rotate_left rotate_right"         1 OfSlice Rotate     "position"  true
    "copy_from_slice clone_from_slice" 1 OfSlice Copy       "slice"     false
    "swap_with_slice"                  1 OfSlice Copy       "slice_mut" false
    "copy_within"                      2 OfSlice Copy       "range"     true
    "swap"                             2 OfSlice Swap       ""          false
    "push push_back push_front"        1 OfList  Push       ""          false
    "pop pop_back pop_front"           0 OfList  Pop        ""          true
    "insert"                           2 OfList  Insert     "position"  true
    "remove"                           1 OfList  Remove     "position"  true
    "swap_remove"                      1 OfList  SwapRemove ""          false
    "resize resize_with"               2 OfList  Resize     "position"  true
    "split_off"                        1 OfList  SplitOff   "position"  true
    "extend_from_slice"                1 OfList  Copy       "slice"     false
    "extend_from_within"               1 OfList  Copy       "range"     true
    "push_str"                         1 OfList  Copy       "text"      false
    "append"                           1 OfList  Copy       "list"      false
    "extend"                           1 OfList  Copy       "items"     false
};

pub fn find(name: &str, arity: usize) -> Option<&'static Edit> {
    EDITS.iter().find(|edit| edit.arity == arity && is_among(name, edit.names))
}

impl Walker<'_> {
    /// `is_read` says whether the items of an iterator in the argument are counted already.
    pub(super) fn watch_edit(&mut self, expr: &mut Expr, call: &Call, edit: &Edit, is_read: bool) {
        let (runtime, is_on, name) = (self.runtime, self.runtime.is_on(), &call.name);
        let Expr::MethodCall(method) = expr else { return };
        self.charge_by_name(edit, call.receiver.tag.as_ref());
        let takes_closure = !edit.argument.is_empty() && matches!(method.args[0], Expr::Closure(_));
        let (Some(tag), false) = (&call.receiver.tag, takes_closure) else { return };

        let state = self.temporary();
        let [watcher, effect] = [edit.watcher, edit.effect].map(|name| format_ident!("{name}"));
        let what = quote!(#runtime::Call(#runtime::Edit::#effect, #name, #is_on));
        let mut setup = quote! {
            #state = #runtime::Tap(#tag.referent(), #runtime::#watcher(#what)).watch().or_foreign(#what);
        };
        let is_in_value = !matches!(parts(&mut method.receiver).0, Expr::Path(_));
        let (value, mut subscripts) = (self.fresh_name(), Vec::new());
        if edit.needs_length && !(is_in_value && syntax::has_subscript(&method.receiver)) {
            let are_rows = self.are_rows(call.place.as_ref());
            let mut again = (*method.receiver).clone();
            let (start, copies) = parts(&mut again);
            if is_in_value {
                *start = Expr::Verbatim(quote!(#value));
            }
            // Each subscript is evaluated once, before both the look and the call.
            for (subscript, copy) in parts(&mut method.receiver).1.into_iter().zip(copies) {
                subscripts.push(self.save(subscript));
                *copy = Expr::Verbatim(quote!(#runtime::Again(&#subscript).again()));
            }
            setup.extend(quote! {
                if #state.looks() #(&& #are_rows)* { #state = #state.length((#again).__opcount_ref()); }
            });
        }
        if edit.argument.is_empty() {
            setup.extend(quote!(#state.start();));
        } else {
            let through = format_ident!("{}", edit.argument);
            let is_read = (edit.argument == "items").then(|| quote!(, #is_read));
            wrap(&mut method.args[0], |argument| quote!(#state.#through(#argument #is_read)));
        }
        let quiet = quiet();
        let mut setup = quote!(#quiet let () = { #setup };);
        if is_in_value {
            let start = parts(&mut method.receiver).0;
            let setup = std::mem::take(&mut setup);
            wrap(start, |start| quote!((match (#start,) { (#value,) => { #setup #value } },).0));
        }
        let last = syn::Index::from(subscripts.len() + 1);
        wrap(
            expr,
            |call| quote!((#(#subscripts,)* { #setup }, #runtime::finish(#call, #state)).#last),
        );
    }

    /// `push` and `swap` are so common in loops that they join the region, where the name of the
    /// receiver's type shows a row.
    fn charge_by_name(&mut self, edit: &Edit, receiver: Option<&Ident>) {
        let accesses: &[Access] = match edit.effect {
            "Push" => &[Access::Write],
            "Swap" => &[Access::Update; 2],
            _ => &[],
        };
        let runtime = self.runtime;
        let row = receiver.map_or_else(|| quote!(#runtime::SOME_ROW), |tag| quote!(#tag));
        for &access in accesses {
            let access = self.access(access);
            self.charge(quote!(#runtime::element_of(#row.kind(), #access)));
        }
        if edit.effect == "Swap" {
            self.charge(quote!(#runtime::swap().only_if(#row.kind().is_plain_row())));
        }
    }

    /// Tests that each subscript of a place is one of `std`'s, which may safely run twice.
    fn are_rows(&mut self, place: Option<&Expr>) -> Vec<TokenStream> {
        let levels = std::iter::successors(place, |level| syntax::base(level));
        let containers = levels.filter_map(|level| match syntax::without_parentheses(level) {
            Expr::Index(index) => Some(self.tag_container(&index.expr)),
            _ => None,
        });
        containers.map(|tag| quote!(#tag.kind().is_plain_row())).collect()
    }
}
