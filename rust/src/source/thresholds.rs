//! The constants in a function's source that a size may be compared with, such as the width of a window. Its behaviour
//! may change there.

use super::Tree;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Lit};

/// The usual sizes go well beyond a smaller constant, and a larger one is a modulus or stands for infinity.
const THRESHOLDS: RangeInclusive<usize> = 17..=1 << 20;
/// The methods that cut or limit something by their argument.
const LIMITING: [&str; 16] = [
    "checked_sub",
    "chunks",
    "chunks_exact",
    "chunks_exact_mut",
    "chunks_mut",
    "clamp",
    "div_ceil",
    "max",
    "min",
    "saturating_sub",
    "skip",
    "split_at",
    "step_by",
    "take",
    "truncate",
    "windows",
];

/// The operands that may be thresholds in the functions of one name, and the names that those mention.
#[derive(Default)]
struct Body<'a> {
    operands: Vec<&'a Expr>,
    names: BTreeSet<String>,
}

/// What is known of a crate's functions and constants, by their bare names.
#[derive(Default)]
pub(crate) struct Thresholds<'a> {
    bodies: BTreeMap<String, Body<'a>>,
    constants: BTreeMap<String, &'a Expr>,
    /// The function that is being read.
    current: String,
}

impl<'a> Thresholds<'a> {
    pub fn of(tree: &'a Tree) -> Self {
        let mut all = Self::default();
        all.visit_file(&tree.root);
        all
    }

    /// The thresholds in `function` and in all that it may call, in rising order.
    pub fn around(&self, function: &str) -> Vec<usize> {
        let (mut seen, mut open, mut found) =
            (BTreeSet::from([function]), vec![function], BTreeSet::new());
        while let Some(name) = open.pop() {
            if let Some(body) = self.bodies.get(name) {
                open.extend(body.names.iter().map(String::as_str).filter(|name| seen.insert(name)));
                found.extend(body.operands.iter().filter_map(|operand| self.value(operand, 0)));
            }
        }
        found.into_iter().filter(|value| THRESHOLDS.contains(value)).collect()
    }

    /// The value of a constant expression. `depth` ends a circle of constants that share a name.
    fn value(&self, code: &Expr, depth: usize) -> Option<usize> {
        const MOST_DEPTH: usize = 8;
        let value = |code: &Expr| self.value(code, depth + 1);
        match code {
            _ if depth > MOST_DEPTH => None,
            Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().ok(),
            Expr::Paren(syn::ExprParen { expr, .. }) | Expr::Cast(syn::ExprCast { expr, .. }) => {
                value(expr)
            }
            Expr::Path(path) => {
                value(self.constants.get(&path.path.segments.last()?.ident.to_string())?)
            }
            Expr::Binary(it) => match it.op {
                BinOp::Mul(_) => value(&it.left)?.checked_mul(value(&it.right)?),
                BinOp::Shl(_) => value(&it.left)?.checked_shl(value(&it.right)?.try_into().ok()?),
                _ => None,
            },
            _ => None,
        }
    }

    fn body(&mut self) -> &mut Body<'a> {
        self.bodies.entry(self.current.clone()).or_default()
    }

    fn read_function(&mut self, signature: &syn::Signature, block: &'a syn::Block) {
        let outer = std::mem::replace(&mut self.current, signature.ident.to_string());
        self.visit_block(block);
        self.current = outer;
    }
}

impl<'a> Visit<'a> for Thresholds<'a> {
    fn visit_item_fn(&mut self, function: &'a syn::ItemFn) {
        self.read_function(&function.sig, &function.block);
    }

    fn visit_impl_item_fn(&mut self, function: &'a syn::ImplItemFn) {
        self.read_function(&function.sig, &function.block);
    }

    fn visit_item_const(&mut self, constant: &'a syn::ItemConst) {
        self.constants.insert(constant.ident.to_string(), &constant.expr);
    }

    fn visit_impl_item_const(&mut self, constant: &'a syn::ImplItemConst) {
        self.constants.insert(constant.ident.to_string(), &constant.expr);
    }

    fn visit_local(&mut self, local: &'a syn::Local) {
        if let (syn::Pat::Ident(name), Some(first)) = (&local.pat, &local.init)
            && name.mutability.is_none()
            && matches!(*first.expr, Expr::Lit(_))
        {
            self.constants.insert(name.ident.to_string(), &first.expr);
        }
        visit::visit_local(self, local);
    }

    fn visit_expr(&mut self, code: &'a Expr) {
        let body = self.body();
        match code {
            Expr::Binary(it) => {
                use BinOp::{Eq, Ge, Gt, Le, Lt};
                // An offset is a threshold only at the end of a range, or where it is limited.
                let is_length = matches!(&*it.left, Expr::MethodCall(call) if call.method == "len");
                let is_test = matches!(it.op, Ge(_) | Gt(_) | Le(_) | Lt(_))
                    || is_length && matches!(it.op, Eq(_));
                body.operands.extend([&*it.left, &*it.right].into_iter().filter(|_| is_test));
            }
            Expr::Range(range) => {
                for end in [&range.start, &range.end].into_iter().flatten() {
                    body.operands.extend(if let Expr::Binary(it) = &**end {
                        Some(&*it.right)
                    } else {
                        None
                    });
                }
            }
            Expr::MethodCall(call) => {
                let is_limiting = LIMITING.iter().any(|name| call.method == name);
                body.operands
                    .extend(call.args.iter().chain([&*call.receiver]).filter(|_| is_limiting));
                body.names.insert(call.method.to_string());
            }
            Expr::Path(path) => {
                body.names.extend(path.path.segments.last().map(|it| it.ident.to_string()))
            }
            _ => {}
        }
        visit::visit_expr(self, code);
    }
}

#[test]
fn a_limit_is_a_threshold_and_a_modulus_or_a_table_is_none() {
    let file = syn::parse_quote! {
        const WIDE: usize = 1 << 10;
        fn f(a: &[u8]) -> usize { let table = [0; 256]; if a.len() > 100_000 { g(a) % 10_007 } else { 3 } }
        fn g(a: &[u8]) -> usize { a.len().min(WIDE) * 31 }
        fn h(i: usize) { for _ in i..i + 64 {} }
    };
    let mut all = Thresholds::default();
    all.visit_file(&file);
    assert_eq!([all.around("f"), all.around("h")], [vec![1024, 100_000], vec![64]]);
}
