//! Variables, fields, dereferences and subscripts.

use super::scopes::Variable;
use super::{Access, Source, Walker};
use crate::syntax;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Expr, ExprIndex, Ident, Member};

/// What the walk found of a place.
#[derive(Default)]
pub struct Place {
    pub source: Source,
    /// Whether it is, or is part of, an element.
    pub is_in_row: bool,
    /// Its type, give or take references, if that was asked for on the way.
    pub tag: Option<Ident>,
}

impl Walker<'_> {
    /// Walks a place. A method or a function that `reborrows` it may take only what it refers to.
    pub(super) fn place(&mut self, expr: &mut Expr, access: Access, reborrows: bool) -> Place {
        let Some(name) = syntax::root(expr) else {
            let is_projected = !matches!(syntax::without_parentheses(expr), Expr::Index(_));
            let probes = access != Access::Mention && syntax::has_subscript(expr);
            let whole = (is_projected && probes && syntax::stands_alone(expr))
                .then(|| self.tag_place(expr));
            let place = self.projection(expr, access, whole.as_ref());
            return Place { tag: if is_projected && probes { whole } else { place.tag }, ..place };
        };
        let Some(variable) = self.scopes.find(name) else {
            let source = if self.is_constant(expr) { Source::Constant } else { Source::Unknown };
            return Place { source, ..Place::default() };
        };
        let inner = source_within(expr, variable.source.clone());
        let tag = (access != Access::Mention)
            .then(|| self.rooted(expr, name, &variable, &inner, access, reborrows));
        let is_bare = syntax::as_name(expr).is_some();
        let is_in_row = !is_bare && inner.lends_elements();
        let source = match syntax::dereferenced(expr) {
            Some(_) if inner == Source::Unknown => Source::Value,
            Some(_) if !variable.is_lent => inner.read(),
            _ => inner,
        };
        Place { source: self.with_facts(expr, &variable, source), is_in_row, tag }
    }

    /// Notes that a place is in a subscript, and adds what other uses have told of it.
    fn with_facts(&mut self, place: &Expr, variable: &Variable, source: Source) -> Source {
        let is_index = if syntax::as_name(place).is_some() {
            self.found.in_subscripts.extend(self.context.in_subscript.then_some(variable.id));
            if self.facts.assigned_from_elements.contains(&variable.id) && !source.is_data() {
                return if source.may_lend() { Source::ELEMENT } else { Source::Value };
            }
            self.facts.in_subscripts.contains(&variable.id)
        } else if self.context.in_subscript || !self.facts.fields_in_subscripts.is_empty() {
            let text = syntax::without_parentheses(place).to_token_stream().to_string();
            let is_index = self.facts.fields_in_subscripts.contains(&text);
            self.found.fields_in_subscripts.extend(self.context.in_subscript.then_some(text));
            is_index
        } else {
            false
        };
        let may_be_index = matches!(source, Source::Named | Source::Unknown | Source::Item);
        if is_index && may_be_index { Source::Index } else { source }
    }

    /// A place that does not start with a variable, or that goes through a subscript.
    fn projection(&mut self, expr: &mut Expr, access: Access, whole: Option<&Ident>) -> Place {
        let is_dereference = syntax::dereferenced(expr).is_some();
        let base = match syntax::without_parentheses_mut(expr) {
            Expr::Index(index) => return self.subscript(index, access, whole),
            Expr::Field(field) => &mut *field.base,
            Expr::Unary(unary) => &mut *unary.expr,
            constant => {
                let source =
                    if self.is_constant(constant) { Source::Constant } else { Source::Unknown };
                return Place { source, ..Place::default() };
            }
        };
        if syntax::is_place(base) {
            let inner = self.projection(base, access, whole);
            return Place { tag: inner.tag.filter(|_| is_dereference), ..inner };
        }
        // What a call returns passes through the engine, which sees its type.
        let is_reference = matches!(syntax::without_parentheses(base), Expr::Reference(_));
        let source = self.walk(base, if is_reference { access } else { Access::Take });
        let is_in_row = source.lends_elements() || is_dereference && source.may_lend();
        let is_pointer = is_dereference || matches!(source, Source::Element { .. });
        let mut tag = None;
        if is_pointer && !is_reference && access != Access::Mention {
            let pointer = self.tag_value(base);
            let usage = self.usage(&source, access);
            self.rule(quote!(behind), quote!(#pointer, #usage));
            tag = is_dereference.then_some(pointer);
        }
        let source = match source {
            Source::Unknown | Source::Named if is_dereference => Source::Value,
            source if is_pointer => source.read(),
            Source::Constant => Source::Named,
            source => source.field(None),
        };
        Place { source, is_in_row, tag }
    }

    /// `a[i]` or `a[i][j]`, which a wrapped container at any level may count itself. `whole` is
    /// the field of it that is used, if only a field is.
    fn subscript(&mut self, index: &mut ExprIndex, access: Access, whole: Option<&Ident>) -> Place {
        let (runtime, mode) = (self.runtime, self.access(access));
        let subscript = syntax::without_parentheses(&index.index);
        let is_range = matches!(subscript, Expr::Range(_));
        let is_key = matches!(subscript, Expr::Reference(_))
            || matches!(subscript, Expr::Lit(key) if matches!(key.lit, syn::Lit::Str(_)));
        let is_constant = self.is_constant(&index.expr) && self.is_constant(subscript);
        let (mut tag, mut arguments) = (None, None);
        if access != Access::Mention && !is_range {
            let (mut container, mut further_out) = (None, quote!(false));
            if syntax::stands_alone(&index.expr) {
                tag = Some(self.tag_element(index));
                container = Some(self.containers(index, &mut further_out));
            }
            if let (true, Some(container)) = (is_key, &container) {
                self.charge(quote!(#container.unseen_in_collection("index")));
            }
            let tags = [container.as_ref(), tag.as_ref(), whole.or(tag.as_ref())];
            let tags =
                tags.map(|tag| tag.map_or(quote!(#runtime::SOME_ELEMENT), |tag| quote!(#tag)));
            arguments = Some(quote!((#(#tags),*), #mode, #further_out,));
        }
        self.walk(&mut index.expr, Access::Mention);
        self.in_subscript(|this| this.walk(&mut index.index, Access::Read));
        arguments.into_iter().for_each(|arguments| self.rule(quote!(element), arguments));
        let source = if is_constant { Source::Constant } else { Source::Value };
        Place { source, is_in_row: true, tag }
    }

    /// The tag of what a subscript is applied to. Adds to `counted` whether a wrapped container
    /// further out counts the access.
    fn containers(&mut self, index: &ExprIndex, counted: &mut TokenStream) -> Ident {
        let Expr::Index(outer) = syntax::without_parentheses(&index.expr) else {
            return self.tag_container(&index.expr);
        };
        let (container, further) = (self.tag_element(outer), self.containers(outer, counted));
        counted.extend(quote!(| #further.counts_index(#container)));
        container
    }

    /// The arguments that tell the engine how a value from `source` is used.
    pub(super) fn usage(&self, source: &Source, access: Access) -> TokenStream {
        let (origin, access, steers) =
            (source.origin(self.runtime), self.access(access), self.context.steers);
        quote!(#origin, #access, #steers,)
    }

    /// Counts `x`, `x.field` or `*x`, and gives the tag of that place.
    ///
    /// A closure captures `*x` or `x.field` alone where that is all it uses, and can then outlive
    /// `x`. So a captured variable must not be probed as `&x`.
    fn rooted(
        &mut self,
        place: &Expr,
        name: &Ident,
        variable: &Variable,
        source: &Source,
        access: Access,
        reborrows: bool,
    ) -> Ident {
        let (runtime, usage) = (self.runtime, self.usage(source, access));
        let Variable { is_free, is_lent, .. } = *variable;
        let usage = quote!(#is_free, #is_lent, #usage);
        let mut pointer = place;
        while let Some(inner) = syntax::dereferenced(pointer) {
            pointer = inner;
        }
        let is_mutable = *source == Source::Element { is_mutable: true };
        let mut assumed = borrowed(quote!(#runtime::SOME_ELEMENT), is_mutable);
        if is_lent && source.may_lend() {
            assumed = borrowed(assumed, false);
        }
        let may_outlive = variable.is_borrowed_by_closure && !is_free;

        if syntax::as_name(pointer).is_none() {
            let tag = self.tag_place(place);
            let is_whole = syntax::dereferenced(place).is_none();
            let field = if is_whole { tag.clone() } else { self.tag_place(pointer) };
            let root = match (source.lends_elements(), variable.is_captured) {
                (false, _) => quote!(#runtime::SOME_ELEMENT),
                (true, true) => assumed,
                (true, false) => self.tag_behind(quote!(&#name)).into_token_stream(),
            };
            self.rule(quote!(part), quote!((#root, #field, #tag), #usage));
            return tag;
        }
        if syntax::as_name(place).is_none() {
            let tag = self.tag_behind(quote!(&#place));
            let root = if may_outlive {
                assumed
            } else {
                self.tag_behind(quote!(&#name)).into_token_stream()
            };
            self.rule(quote!(whole), quote!((#root, #tag), #usage));
            return tag;
        }
        let (tag, reference) = match variable.reference {
            Some(_) if may_outlive => (self.tag_behind(quote!(&*#name)), variable.reference),
            None if may_outlive && reborrows => {
                let is_reference = matches!(source, Source::Element { .. }) && !variable.is_copy;
                (self.tag_receiver(name), is_reference.then_some(is_mutable))
            }
            _ => (self.tag_behind(quote!(&#name)), None),
        };
        let whole = reference.map_or(quote!(#tag), |is_mutable| borrowed(quote!(#tag), is_mutable));
        self.rule(quote!(whole), quote!((#whole, #whole), #usage));
        tag
    }

    /// Whether the place lies within a variable, and not within a constant or a temporary.
    pub(super) fn is_in_variable(&self, place: &Expr) -> bool {
        syntax::as_name(syntax::start(place)).is_some_and(|name| self.scopes.find(name).is_some())
    }

    /// The tag of a place. A part of a variable may be packed, and so allow no reference.
    pub(super) fn tag_place(&mut self, place: &Expr) -> Ident {
        self.tag_borrowed(place, self.is_in_variable(place))
    }

    fn tag_element(&mut self, element: &ExprIndex) -> Ident {
        self.tag_borrowed(element, self.is_in_variable(&element.expr))
    }

    fn tag_borrowed(&mut self, place: &impl ToTokens, is_in_variable: bool) -> Ident {
        self.tag_behind(if is_in_variable { quote!(&raw const #place) } else { quote!(&#place) })
    }

    pub(super) fn tag_container(&mut self, container: &Expr) -> Ident {
        let variable = syntax::as_name(container).and_then(|name| self.scopes.find(name));
        match variable {
            Some(Variable { reference: Some(_), .. }) => self.tag_behind(quote!(&*#container)),
            None if self.is_in_variable(container) => self.tag_place(container),
            _ => self.tag_receiver(container),
        }
    }
}

fn borrowed(tag: TokenStream, is_mutable: bool) -> TokenStream {
    if is_mutable { quote!(#tag.unique()) } else { quote!(#tag.shared()) }
}

/// The source of a chain of fields and dereferences, given that of the variable at its start.
fn source_within(place: &Expr, variable: Source) -> Source {
    match syntax::without_parentheses(place) {
        Expr::Field(field) => source_within(&field.base, variable).field(match &field.member {
            Member::Unnamed(position) => Some(position.index as usize),
            Member::Named(_) => None,
        }),
        Expr::Unary(unary) => source_within(&unary.expr, variable),
        _ => variable,
    }
}
