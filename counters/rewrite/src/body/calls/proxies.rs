//! Methods that the engine makes itself, on a stand-in for the receiver, to see their comparisons.

use super::super::Walker;
use super::methods::{SEARCHES, SORTS, TEXTS, is_fold, is_in};
use super::{Call, methods};
use crate::runtime::quiet;
use crate::syntax::{self, is_among};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;

impl Walker<'_> {
    /// The watchers of a call, and the method by which it takes its receiver.
    fn watchers(&self, call: &Call) -> (Vec<TokenStream>, TokenStream) {
        let (runtime, name, arity) = (self.runtime, call.name.as_str(), call.arguments.len());
        let receiver = &call.receiver.source;
        let (rules, place) = (runtime.rules(), self.place_of(""));
        let rules = quote!(#rules.at(#place));
        if is_fold(name, arity) || receiver.is_iterator() && is_among(name, "eq ne") {
            let item = methods::item_of(receiver, name);
            let compared = call.arguments.last().filter(|_| name.ends_with("_by_key"));
            let role = compared.unwrap_or(&item).role(runtime);
            let (lends, is_read) = (item.may_lend(), methods::is_read(receiver));
            let folds = quote!(#runtime::Folds { rules: #rules, role: #role, lends: #lends, is_read: #is_read });
            return (vec![folds], quote!(__opcount_move));
        }
        if is_in(&SORTS, name, arity) {
            return (vec![quote!(#runtime::Sorts(#rules))], quote!(__opcount_mut));
        }
        let searches = is_in(&SEARCHES, name, arity).then(|| quote!(#runtime::Searches(#rules)));
        let texts = is_in(&TEXTS, name, arity).then(|| quote!(#runtime::Texts(#rules)));
        let watchers = searches
            .into_iter()
            .chain(texts)
            .filter(|_| !receiver.is_iterator() || name == "contains");
        (watchers.collect(), quote!(__opcount_ref))
    }

    /// A value is simply swapped for its stand-in. A place cannot be, since a method of another
    /// type may borrow it in another way; so both calls are written, if the call `may_be_copied`.
    pub(super) fn watch_by_proxy(&mut self, expr: &mut Expr, call: &Call, may_be_copied: bool) {
        let ((watchers, take), name) = (self.watchers(call), &call.name);
        let Expr::MethodCall(method) = expr else { return };
        let watched = |this: &Self, mut receiver: Expr| {
            watchers.iter().for_each(|watcher| this.tap(&mut receiver, watcher.clone()));
            receiver
        };
        if watchers.is_empty() {
            if call.receiver.source.is_iterator() && super::operations(name, Some(1)).is_some() {
                let (runtime, name) = (self.runtime, format!("Iterator::{name}"));
                self.charge(quote!(#runtime::Unseen::named(#name)));
            }
            return;
        }
        let Some(place) = &call.place else {
            *method.receiver = watched(self, (*method.receiver).clone());
            let proxy = self.tag_value(&mut method.receiver);
            return self.charge(quote!(#proxy.unseen_in_row(#name)));
        };
        // Code that never runs still decides how a closure captures a variable.
        let start = syntax::as_name(syntax::start(place)).and_then(|name| self.scopes.find(name));
        let changes_capture = start.is_some_and(|variable| variable.is_captured)
            && take.to_string() != "__opcount_ref";
        if changes_capture || !may_be_copied {
            if let Some(tag) = &call.receiver.tag {
                self.charge(quote!(#tag.unseen_method(#name)));
            }
            return;
        }
        let probe = watched(self, Expr::Verbatim(quote!((#place).#take())));
        let proxy = self.tag_behind(quote!(&#probe));
        // Temporaries must outlive the branch, as they outlived the call.
        let mut saved = Vec::new();
        if syntax::as_name(syntax::start(place)).is_some() {
            let key = method.args.first_mut().filter(|key| matches!(key, Expr::Reference(_)));
            let early = syntax::parts(&mut method.receiver).1.into_iter().chain(key);
            saved.extend(early.map(|value| self.save(value)));
        }
        let (mut by_proxy, receiver) = (method.clone(), &method.receiver);
        *by_proxy.receiver = watched(self, Expr::Verbatim(quote!((#receiver).#take())));
        let (runtime, is_on, quiet, result) =
            (self.runtime, self.runtime.is_on(), quiet(), self.fresh_name());
        let otherwise = match &call.receiver.tag {
            Some(tag) => quote! {
                let #result = #tag.referent().or_foreign(#runtime::Call(#runtime::Edit::Copy, #name, #is_on));
                #runtime::finish(#expr, #result)
            },
            None => quote!(#expr),
        };
        let last = syn::Index::from(saved.len());
        *expr = Expr::Verbatim(quote! {
            (#(#saved,)* if #proxy.is_proxy() {
                #quiet let #result = { #proxy.only_for_proxy(); #by_proxy };
                #result
            } else {
                #otherwise
            },).#last
        });
    }
}
