//! Walks an expression in the order of evaluation.

use super::{Access, Region, Walker, syntax};
use quote::quote;
use syn::{BinOp, Expr, ExprMethodCall, parse_quote};

impl Walker<'_> {
    /// Adds the counts of `expr` to `region`. `access` applies if it is a place.
    pub(super) fn expression<'e>(
        &mut self,
        expr: &'e mut Expr,
        access: Access,
        region: &mut Region<'e>,
    ) {
        let is_control = match expr {
            Expr::Binary(binary) => matches!(binary.op, BinOp::And(_) | BinOp::Or(_)),
            Expr::If(_) | Expr::Match(_) | Expr::Block(_) | Expr::Unsafe(_) | Expr::Try(_) => true,
            Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_) => true,
            Expr::Closure(_) | Expr::Async(_) => true,
            _ => false,
        };
        let copies = matches!(expr, Expr::MethodCall(call)
            if call.args.is_empty() && (call.method == "copied" || call.method == "cloned"));
        if !is_control && !copies && !matches!(expr, Expr::Macro(_)) {
            return self.operands(expr, access, region);
        }
        let leaves = syntax::may_leave(expr);
        if copies {
            region.extend(self.gather(|this, inner| this.operands(expr, Access::Read, inner)));
            let (runtime, is_on) = (self.runtime, self.runtime.is_on());
            let watch = if self.names_iterators { quote!(watch_in_place) } else { quote!(watch) };
            *expr = parse_quote!(#runtime::Taken(#expr, #is_on).#watch());
        } else {
            region.extend(self.control(expr));
        }
        if leaves {
            region.after_exits.push((expr, Vec::new()));
        }
    }

    /// An expression that evaluates all its parts, once each.
    fn operands<'e>(&mut self, expr: &'e mut Expr, access: Access, region: &mut Region<'e>) {
        if !matches!(expr, Expr::Paren(_) | Expr::Group(_)) && syntax::is_place(expr) {
            return self.place(expr, access, region);
        }
        // On the left of `=`, a tuple, array or struct is a list of places.
        let inner = if access == Access::Write { Access::Write } else { Access::Read };
        match expr {
            Expr::Paren(e) => self.expression(&mut e.expr, access, region),
            Expr::Group(e) => self.expression(&mut e.expr, access, region),
            Expr::Assign(e) => {
                self.expression(&mut e.right, Access::Read, region);
                self.expression(&mut e.left, Access::Write, region);
            }
            Expr::Binary(e) => {
                if assigns(e.op) {
                    self.expression(&mut e.right, Access::Read, region);
                    self.expression(&mut e.left, Access::Update, region);
                } else {
                    self.each([&mut *e.left, &mut *e.right], Access::Read, region);
                }
            }
            Expr::Unary(e) => self.expression(&mut e.expr, Access::Read, region),
            Expr::Reference(e) => {
                let access = match (access, e.mutability) {
                    (Access::Mention, _) => Access::Mention,
                    (_, Some(_)) => Access::Update,
                    (_, None) => Access::Read,
                };
                self.expression(&mut e.expr, access, region);
            }
            Expr::RawAddr(e) => self.expression(&mut e.expr, Access::Mention, region),
            Expr::Call(e) => {
                self.expression(&mut e.func, Access::Mention, region);
                self.each(&mut e.args, inner, region);
            }
            Expr::MethodCall(e) => self.method_call(e, region),
            Expr::Array(e) => self.each(&mut e.elems, inner, region),
            Expr::Tuple(e) => self.each(&mut e.elems, inner, region),
            Expr::Struct(e) => {
                // A field's type is named where the struct is defined.
                let outer = std::mem::replace(&mut self.names_iterators, true);
                for field in &mut e.fields {
                    if syntax::cfg_attributes(field).is_empty() {
                        self.expression(&mut field.expr, inner, region);
                    }
                }
                self.each(e.rest.as_deref_mut(), Access::Mention, region);
                self.names_iterators = outer;
            }
            Expr::Range(e) => {
                let ends = e.start.as_deref_mut().into_iter().chain(e.end.as_deref_mut());
                self.each(ends, Access::Read, region);
            }
            Expr::Repeat(e) => self.expression(&mut e.expr, Access::Read, region),
            Expr::Cast(e) => self.expression(&mut e.expr, Access::Read, region),
            Expr::Await(e) => self.expression(&mut e.base, Access::Read, region),
            Expr::Return(e) => self.each(e.expr.as_deref_mut(), Access::Read, region),
            Expr::Break(e) => self.each(e.expr.as_deref_mut(), Access::Read, region),
            _ => {}
        }
    }

    pub(super) fn each<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e mut Expr>,
        access: Access,
        region: &mut Region<'e>,
    ) {
        for expr in exprs {
            if syntax::cfg_attributes(expr).is_empty() {
                self.expression(expr, access, region);
            }
        }
    }

    fn method_call<'e>(&mut self, call: &'e mut ExprMethodCall, region: &mut Region<'e>) {
        let runtime = self.runtime;
        let method = call.method.to_string();
        let receiver = || match syntax::stands_alone(&call.receiver) {
            true => self.kind_of_container(&call.receiver),
            false => quote!(#runtime::Kind::ROW),
        };
        let (count, takes_subscripts) = match (method.as_str(), call.args.len()) {
            ("swap", 2) => (Some((quote!(swap), receiver())), true),
            ("push" | "push_back" | "push_front", 1) => (Some((quote!(push), receiver())), false),
            ("get" | "get_mut", 1) => (None, true),
            _ => (None, false),
        };
        let lends_values = syntax::lends_values(call);
        let access = if method.ends_with("_assign") { Access::Update } else { Access::Read };
        self.receiver(&mut call.receiver, access, region);
        self.with_steering(self.steering || takes_subscripts, |this| {
            this.lends_values = lends_values;
            this.each(&mut call.args, Access::Read, region);
            this.lends_values = false;
        });
        if let Some((function, receiver)) = count {
            region.push(quote!(#runtime::#function(#receiver)));
        }
    }
}

fn assigns(op: BinOp) -> bool {
    use BinOp::*;
    matches!(op, AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_))
        || matches!(op, BitXorAssign(_) | BitAndAssign(_) | BitOrAssign(_))
        || matches!(op, ShlAssign(_) | ShrAssign(_))
}
