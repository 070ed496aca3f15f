//! Calls of functions, closures and constructors.

use super::super::operands::{Passed, Typed};
use super::super::region::wrap;
use super::super::{Access, Source, Walker};
use super::numeric::{is_intrinsic, sounds_numeric};
use super::{Fate, operations};
use crate::syntax::{self, is_among};
use quote::quote;
use syn::{Expr, ExprCall};

/// Functions of `std` that work on many elements, where they are not called as methods.
const UNSEEN_MOVES: &str = "copy copy_nonoverlapping swap_nonoverlapping write_bytes reverse fill \
    copy_from_slice clone_from_slice extend_from_slice to_vec";
/// These may compare or add them too.
const UNSEEN: &str = "extend contains sort sort_unstable binary_search push pop insert remove sum \
    product collect from_iter";
const PRIMITIVES: &str = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64";

impl Walker<'_> {
    /// `inner` applies to the arguments of a constructor, which may stand on the left of `=`.
    pub(in crate::body) fn function_call(&mut self, expr: &mut Expr, inner: Access) -> Source {
        let is_constant = self.is_constant(expr);
        let Expr::Call(call) = expr else { return Source::Unknown };
        let variable = syntax::as_name(&call.func).and_then(|name| self.scopes.find(name));
        let name = syntax::last_name(&call.func).filter(|_| variable.is_none()).unwrap_or_default();
        self.walk(&mut call.func, Access::Mention);
        if syntax::is_capitalised(&name) {
            let parts = self.each(&mut call.args, inner);
            return match parts.into_iter().reduce(Source::or) {
                Some(part) if is_among(&name, "Some Ok Reverse") => part.stored(false).maybe(),
                _ => Source::Named,
            };
        }
        if variable.is_some_and(|variable| self.facts.given_to_adaptors.contains(&variable.id)) {
            self.each(&mut call.args, Access::Take);
            return Source::Unknown;
        }
        let runtime = self.runtime;
        let owner = owner(&call.func);
        let makes_row = call.args.len() == 1 && is_among(&owner, "Vec VecDeque String");
        let metrics = call.args.len().checked_sub(1).and_then(|more| operations(&name, Some(more)));
        match (name.as_str(), call.args.len()) {
            _ if call.args.iter_mut().any(syntax::has_attributes) => {}
            _ if is_intrinsic(&name) && !self.outline.functions.contains(&name) => {
                self.charge(quote!(#runtime::Unseen::named(#name)));
            }
            (_, 1..)
                if metrics.is_none() && sounds_numeric(&name) && is_among(&owner, PRIMITIVES) =>
            {
                self.unseen_function(call, &owner, &name);
            }
            _ if metrics.is_some() => {
                return self.numeric_function(call, &metrics.unwrap_or_default());
            }
            ("from_iter", 1) if makes_row => {
                let (is_on, (_, is_read)) =
                    (runtime.is_on(), self.items(&mut call.args[0], Fate::UsedUp));
                wrap(
                    &mut call.args[0],
                    |items| quote!(#runtime::from_iter(#items, #is_on, #is_read)),
                );
                return Source::Named;
            }
            ("from", 1) if makes_row => {
                let original =
                    self.typed(&mut call.args[0], Access::Lend, Passed::Argument, Fate::Kept);
                if let Some(tag) = original.tag {
                    let is_borrowed = matches!(call.args[0], Expr::Reference(_));
                    self.watch_copy(expr, "from", quote!(#tag.is_copied(#is_borrowed)), false);
                }
                return Source::Named;
            }
            ("read" | "read_unaligned", 1) => return self.through_pointers(call, &[Access::Read]),
            ("write" | "write_unaligned", 2) => {
                return self.through_pointers(call, &[Access::Write]);
            }
            ("swap", 2) if owner != "mem" => {
                return self.through_pointers(call, &[Access::Update; 2]);
            }
            ("from", 1) if is_among(&owner, "HashMap HashSet BTreeMap BTreeSet BinaryHeap") => {
                self.unseen_function(call, &owner, &name);
            }
            (name, _) if is_among(name, UNSEEN) || is_among(name, UNSEEN_MOVES) => {
                self.unseen_function(call, &owner, name);
            }
            _ => {}
        }
        let arguments =
            Vec::from_iter(call.args.iter_mut().map(|argument| self.argument(argument)));
        if name == "swap" && arguments.len() == 2 && arguments.iter().any(Source::is_data) {
            let function = self.tag_value(&mut call.func);
            self.charge(quote!(#runtime::swap().only_if(#function.is_standard())));
        }
        match (name.as_str(), &arguments[..]) {
            _ if is_constant => Source::Constant,
            ("replace" | "take" | "from", [first, ..]) if first.is_data() => Source::Value,
            _ => Source::Unknown,
        }
    }

    /// An argument of a function or method. A reference to an element is an access, since the
    /// function takes its parameter for a named number.
    pub(super) fn argument(&mut self, argument: &mut Expr) -> Source {
        let may_give_reference = match syntax::without_parentheses(argument) {
            Expr::MethodCall(call) => !super::is_numeric(call) && !super::gives_no_element(call),
            // A call on constants may be an intrinsic's argument, which must stay constant.
            Expr::Call(call) => {
                !syntax::last_name(&call.func).is_some_and(|name| syntax::is_capitalised(&name))
                    && !call.args.iter().all(|inner| self.is_constant(inner))
            }
            Expr::Try(_) | Expr::If(_) | Expr::Match(_) => true,
            _ => false,
        };
        if syntax::has_attributes(argument) {
            return Source::Unknown;
        } else if self.operation_by_name(argument) {
            return Source::Named;
        }
        let source = self.walk(argument, Access::Lend);
        if may_give_reference && source.may_lend() {
            self.returned(argument, &source, Access::Lend);
        }
        source
    }

    /// Tallies an operation such as `Ord::cmp` that is handed on, since nothing sees who calls it.
    /// Says whether the value may be one.
    pub(in crate::body) fn operation_by_name(&mut self, value: &mut Expr) -> bool {
        let Expr::Path(path) = &*value else { return false };
        let name = syntax::last_name(value).unwrap_or_default();
        let is_own = syntax::as_name(value).is_some_and(|bare| {
            self.scopes.find(bare).is_some() || self.outline.functions.contains(&name)
        });
        if is_own || operations(&name, None).is_none() {
            return false;
        }
        let names = Vec::from_iter(path.path.segments.iter().map(|part| part.ident.to_string()));
        let (name, tag) = (names.join("::") + " (passed by name)", self.tag_value(value));
        self.charge(quote!(#tag.unseen_operation(#name)));
        true
    }

    /// `f64::max(x, y)` and its like.
    fn numeric_function(&mut self, call: &mut ExprCall, metrics: &[&str]) -> Source {
        let is_constant = call.args.iter().all(|argument| self.is_constant(argument));
        if is_constant {
            self.each(&mut call.args, Access::Lend);
            return Source::Named;
        }
        let factors = call.args.first().zip(call.args.get(1));
        let kind = factors.and_then(|(left, right)| self.kind_of_product(left, right));
        let typed = |argument| self.typed(argument, Access::Lend, Passed::Argument, Fate::Kept);
        let operands = Vec::from_iter(call.args.iter_mut().map(typed));
        if let Some(first) = operands.iter().find_map(|operand| operand.tag.clone()) {
            let (function, rules) = (self.tag_value(&mut call.func), self.runtime.rules());
            let home = &self.runtime.home;
            for metric in metrics {
                let operation = self.operation(metric, kind, &operands);
                self.book(quote!(if #rules.is_numeric((#function, #first), #home) { #operation }));
            }
        }
        let sources = operands.into_iter().map(|Typed { source, .. }| source);
        sources.fold(Source::Constant, Source::with)
    }

    /// `ptr::read(p)` and its like, with the access that it makes through each first argument.
    fn through_pointers(&mut self, call: &mut ExprCall, accesses: &[Access]) -> Source {
        let (runtime, function) = (self.runtime, self.tag_value(&mut call.func));
        if accesses.len() == 2 {
            let in_row = syntax::mentions(&call.args, &["add", "offset"]) || call.args.iter().any(|argument| matches!(argument, Expr::Reference(to) if syntax::has_subscript(&to.expr)));
            self.charge(quote!(#runtime::swap().only_if(#in_row && #function.is_standard())));
        }
        for (position, argument) in call.args.iter_mut().enumerate() {
            let Some(&access) = accesses.get(position) else {
                self.argument(argument);
                continue;
            };
            if let Some(tag) = self.typed(argument, Access::Lend, Passed::Argument, Fate::Kept).tag
            {
                let access = self.access(access);
                let charge = quote!(#runtime::pointed_to(#tag.kind(), #access));
                self.charge(quote!(#charge.only_if(#function.is_standard())));
            }
        }
        Source::Unknown
    }

    fn unseen_function(&mut self, call: &mut ExprCall, owner: &str, name: &str) {
        let hides = match name {
            _ if is_among(name, "sum product") || sounds_numeric(name) => quote!(Anything),
            _ if is_among(name, UNSEEN_MOVES) => quote!(Moves),
            _ => quote!(Comparisons),
        };
        let name = if owner.is_empty() { name.to_owned() } else { format!("{owner}::{name}") };
        let (runtime, function) = (self.runtime, self.tag_value(&mut call.func));
        self.charge(quote!(#function.unseen_function(#name).hiding(#runtime::Hides::#hides)));
    }
}

/// The name before the last one in a path.
fn owner(function: &Expr) -> String {
    let Expr::Path(path) = syntax::without_parentheses(function) else { return String::new() };
    path.path
        .segments
        .iter()
        .nth_back(1)
        .map(|segment| segment.ident.to_string())
        .unwrap_or_default()
}
