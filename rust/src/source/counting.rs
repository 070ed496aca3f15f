//! Turns a crate into a program that counts it.

use super::{Listing, Place, Tree, macros, marks};
use crate::driver::Driver;
use crate::{ENGINE, HOOKS_CRATE, Instrumentation};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::{BTreeSet, HashMap};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Item, Signature, parse_quote};

/// The fields of the engine's `Hooks`, each of which is the hooks' function of that name.
const HOOK_FUNCTIONS: [&str; 14] = [
    "count_each",
    "extra_space",
    "moved",
    "watch",
    "touched",
    "look_away",
    "unwatched",
    "renew_budget",
    "reached",
    "cover",
    "abandon",
    "drain",
    "distance",
    "trace",
];

/// What a program has besides counting, or in place of it.
pub(crate) struct Changes<'a> {
    /// The part of the crate that is compiled, if not the whole.
    pub part: Option<&'a syn::File>,
    /// The program's table: each has the number of the function that it calls. A library has none.
    pub drivers: Option<Vec<Option<(usize, &'a Driver)>>>,
    /// The functions to leave as they are, by number. Their calls are tallied as unseen.
    pub uncounted: BTreeSet<usize>,
    /// The functions that stay `const`. Any other loses the word, so that it can count.
    pub constant: BTreeSet<String>,
    pub keeps_const: bool,
    /// Whether the functions that macros define go without their tallies.
    pub keeps_macros: bool,
    /// Whether a macro or an import has taken the name `main`.
    pub is_main_taken: bool,
    /// The name of the package's library, if that is counted beside this crate.
    pub library: Option<&'a str>,
    /// Whether it says which line runs.
    pub is_traced: bool,
    pub instrumentation: &'a Instrumentation,
    /// Whether the code stays as the user wrote it, though it is linked as the instrumentation needs.
    pub is_plain: bool,
}

impl Tree {
    /// The counted crate, as a file of that name.
    pub fn counted(&self, changes: &Changes, name: &str) -> Listing {
        let (mut root, engine) =
            (changes.part.unwrap_or(&self.root).clone(), format_ident!("{ENGINE}"));
        let drivers = changes.drivers.iter().flatten().enumerate();
        let drivers = Vec::from_iter(drivers.filter_map(|(at, driver)| Some((at, (*driver)?))));
        let counts_source = changes.instrumentation.counts_source();
        let counts_work = changes.instrumentation.counts_work();
        let data = drivers.iter().find(|(_, (_, driver))| driver.data.is_some() && counts_source);

        if changes.drivers.is_some() {
            root.items.retain(|item| !matches!(item, Item::Fn(it) if it.sig.ident == "main"));
        }
        let mut marks = marks::Marks::default();
        match changes.instrumentation {
            _ if changes.is_plain => {}
            Instrumentation::Source => self.count_source(&mut root, changes, data.is_some()),
            Instrumentation::Work => {
                marks = marks::add(self, &mut root, &changes.uncounted, changes.drivers.is_none())
            }
            Instrumentation::Coverage => {}
            Instrumentation::Adversary(rekeying) => {
                rekeying.apply(self, &mut root, &changes.uncounted)
            }
        }

        let mut added = HashMap::new();
        let mut add = |module: &[String], place: Place, code: String| {
            let tokens = code.parse::<TokenStream>().unwrap_or_default();
            added.extend(
                tokens.clone().into_iter().next().map(|first| (first.span().file(), place)),
            );
            insert(&mut root.items, module, &Item::Verbatim(tokens));
        };
        if let Some(&(_, (function, driver))) = data {
            add(&[], Place::DataType, "pub(crate) struct OpcountData;".to_owned());
            add(
                &self.functions[function].module,
                Place::DataType,
                driver.data.clone().unwrap_or_default(),
            );
        }
        // Each module calls the next, since the root may not see a private one inside another.
        for &(at, (function, driver)) in &drivers {
            let module = &self.functions[function].module;
            let head = format!("pub(crate) fn opcount_{at}(opcount: &mut ::{ENGINE}::Input)");
            for (depth, inner) in module.iter().enumerate() {
                let body = format!("self::{inner}::opcount_{at}(opcount)");
                add(&module[..depth], Place::Driver(at), format!("{head} {{ {body} }}"));
            }
            let body = &driver.body;
            add(module, Place::Driver(at), format!("{head} {{ {body} }}"));
        }
        let table = changes.drivers.iter().flatten().enumerate().map(|(at, driver)| {
            let name = format_ident!("opcount_{at}");
            let driver = driver.map(|_| quote!(Some(#name as ::#engine::Driver)));
            let driver = driver.unwrap_or(quote!(None));
            quote!(::core::option::Option::#driver)
        });
        let hooks = format_ident!("{HOOKS_CRATE}");
        let functions = HOOK_FUNCTIONS.map(|name| format_ident!("{name}"));
        let install = counts_work.then(|| {
            quote! {
                ::#hooks::probe_if_asked();
                ::#engine::Hooks { #(#functions: ::#hooks::#functions),* }.install();
            }
        });
        let start = quote!(#install ::#engine::main(&[#(#table),*]));
        let main = match changes.drivers {
            None => quote!(),
            // This is second best, since Rust's runtime will not be there to name a stack overflow.
            Some(_) if changes.is_main_taken => {
                root.attrs.push(parse_quote!(#![no_main]));
                quote!(#[unsafe(export_name = "main")] extern "C" fn opcount_main() -> i32 { #start; 1 })
            }
            Some(_) => quote!(fn main() { #start }),
        };
        // The edition of 2015 finds a path that starts with `::` among the root's own items.

        let crates = [
            ("core", !self.is_bare()),
            ("proc_macro", self.is_of_macros),
            (ENGINE, true),
            (HOOKS_CRATE, counts_work),
        ];
        let is_there = |name| {
            root.items.iter().any(|item| match item {
                Item::ExternCrate(it) => it.ident == name,
                // A module may be named `core`. Later editions find the crate all the same.
                Item::Mod(it) => it.ident == name,
                _ => false,
            })
        };
        let crates = crates.into_iter().filter(|&(name, is_needed)| is_needed && !is_there(name));
        let crates = crates.map(|(name, _)| format_ident!("{name}"));
        let locate = |span: Span| added.get(&span.file()).copied().or_else(|| self.place_of(span));
        let mut listing = Listing::of(name, quote!(#root #(extern crate #crates;)* #main), &locate);
        listing.marks = marks;
        listing
    }

    fn count_source(&self, root: &mut syn::File, changes: &Changes, has_data: bool) {
        if !changes.keeps_macros {
            macros::Tallier.visit_file_mut(root);
        }
        Exemptions { tree: self, changes, is_done: false }.visit_file_mut(root);
        let counting = opcount_rewrite::Counting {
            engine: ENGINE,
            data: has_data.then(|| quote!(crate::OpcountData)),
            library: changes.library,
            is_traced: changes.is_traced,
        };
        counting.file(root);
        Exemptions { tree: self, changes, is_done: true }.visit_file_mut(root);
    }
}

fn insert(items: &mut Vec<Item>, module: &[String], new: &Item) {
    let [first, rest @ ..] = module else { return items.push(new.clone()) };
    for item in items {
        if let Item::Mod(inner) = item
            && inner.ident == first
            && let Some((_, items)) = &mut inner.content
        {
            insert(items, rest, new);
        }
    }
}

/// Marks the functions that the rewriting must pass over, and afterwards takes the marks off.
struct Exemptions<'a> {
    tree: &'a Tree,
    changes: &'a Changes<'a>,
    is_done: bool,
}

impl Exemptions<'_> {
    fn function(
        &self,
        attributes: &mut Vec<Attribute>,
        signature: &mut Signature,
        body: &mut Block,
    ) {
        if !self.changes.keeps_const
            && !self.changes.constant.contains(&signature.ident.to_string())
        {
            signature.constness = None;
        }
        let Some(function) = self.tree.listed(&self.changes.uncounted, signature) else { return };
        if !self.is_done {
            return attributes.push(parse_quote!(#[counted]));
        }
        attributes.pop();
        if signature.constness.is_none() {
            let (engine, name) = (format_ident!("{ENGINE}"), function.path());
            body.stmts.insert(0, parse_quote!(::#engine::unseen(#name);));
        }
    }
}

impl VisitMut for Exemptions<'_> {
    fn visit_item_fn_mut(&mut self, item: &mut syn::ItemFn) {
        self.function(&mut item.attrs, &mut item.sig, &mut item.block);
        visit_mut::visit_item_fn_mut(self, item);
    }

    fn visit_impl_item_fn_mut(&mut self, item: &mut syn::ImplItemFn) {
        self.function(&mut item.attrs, &mut item.sig, &mut item.block);
        visit_mut::visit_impl_item_fn_mut(self, item);
    }
}
