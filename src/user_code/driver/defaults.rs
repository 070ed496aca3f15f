//! The arguments that follow from the plainest signatures. Saved counts rest on them, so they never change.

use super::shape::{Borrow, Shape, Wrapper, is_float, is_integer};
use super::signature::Parameter;
use super::{Argument, Takes, counted};
use crate::user_code::{ENGINE, Options};

fn is_size(parameter: &Parameter, all: &[Parameter]) -> bool {
    let Shape::Scalar(ty) = &parameter.shape else { return false };
    let is_named = matches!(parameter.name.as_str(), "n" | "len");
    is_integer(ty) && (is_named || all.len() == 1) || all.len() == 1 && parameter.is_generic
}

/// The argument for the parameter of that number, if the rules give one.
pub(super) fn of(all: &[Parameter], at: usize, options: &Options) -> Option<Argument> {
    let sizes = &options.sizes;
    let Parameter { name, shape, borrow, is_generic, .. } = &all[at];
    let made = |code: String, takes, about: &str| {
        let own = if shape.is_sized() && sizes.contains(name) {
            format!(", with the size {name} for n")
        } else {
            String::new()
        };
        Some(Argument { code, takes, about: format!("{name} is {about}{own}"), is_inline: false })
    };
    let value = |ty: &str, code: &str, about: &str| {
        made(format!("opcount.value::<{ty}>(|opcount| {code})"), Some(Takes::Value), about)
    };
    let has_size =
        !sizes.is_empty() || all.iter().any(|other| other.shape.is_sized() || is_size(other, all));
    let is_like = |other: &&Parameter| other.shape == *shape && !is_size(other, all);
    match shape {
        _ if all[at].may_name_a_file() => None,
        Shape::Text => {
            let is_key = |other: &Parameter| {
                other.shape.element().is_some_and(|e| e.ends_with("String") || e.ends_with("str"))
            };
            match all
                .iter()
                .find(|other| is_key(other))
                .filter(|_| all.iter().filter(is_like).count() == 1)
            {
                Some(list) => {
                    let code = format!("opcount.element({:?})", list.name);
                    value(
                        &format!("::{ENGINE}::String"),
                        &code,
                        &format!("an element of {}", list.name),
                    )
                }
                None => {
                    made(format!("opcount.text({name:?})"), Some(Takes::Text), "n random letters")
                }
            }
        }
        Shape::List(holder, _) if shape.keys().is_some() && all[at].must_rise => {
            let list = format!("opcount.rising::<{}>({name:?})", shape.keys()?);
            made(holder.hold(&list), Some(Takes::List), "1..=n, rising")
        }
        Shape::List(holder, _) if shape.keys().is_some() => {
            let list = format!("opcount.list::<{}>({name:?})", shape.keys()?);
            made(holder.hold(&list), Some(Takes::List), "1..=n, shuffled unless a case orders it")
        }
        Shape::List(..) => {
            let (element, has_borrowed_rows) = shape.matrix()?;
            let method = if has_borrowed_rows { "borrowed_matrix" } else { "matrix" };
            let about = "an n x n matrix, symmetric and diagonally dominant";
            made(format!("opcount.{method}::<{element}>({name:?})"), Some(Takes::Matrix), about)
        }
        Shape::Function(inputs, output) if inputs.len() == 2 => {
            let code = match &**output {
                Shape::Ordering => "|a, b| a.partial_cmp(&b).unwrap()",
                _ if *output.core() == Shape::Ordering => "|a, b| a.partial_cmp(&b)",
                _ if output.scalar() == Some("bool") => "|a, b| a < b",
                _ => return None,
            };
            Some(Argument {
                is_inline: true,
                ..made(counted(code, options), None, &format!("`{code}`"))?
            })
        }
        Shape::Wrapped(Wrapper::Option, inner) if has_size && inner.key().is_some() => {
            made("::core::option::Option::None".to_owned(), None, "None")
        }
        Shape::Scalar(ty) if is_integer(ty) && sizes.contains(name) => {
            made(format!("opcount.size::<{ty}>({name:?})"), None, "the size of that name")
        }
        Shape::Scalar(ty) if is_size(&all[at], all) => {
            let code = |method| format!("opcount.{method}::<{ty}>(\"n\")");
            let about = if name == "n" { "the size" } else { "n" };
            let is_length = all.iter().any(|other| other.shape.is_sized());
            if is_length {
                made(code("size"), None, about)
            } else {
                value(ty, &code("lone"), about)
            }
        }
        Shape::Scalar(ty) if has_size => {
            let holder = all.iter().position(|other| other.shape.element().as_ref() == Some(ty));
            let holder = holder.filter(|_| all.iter().filter(is_like).count() == 1);
            match holder.map(|at| (at, &all[at])) {
                _ if *borrow == Borrow::Unique && is_integer(ty) => {
                    made(format!("0{ty}"), None, "0")
                }
                Some((before, text)) if text.shape == Shape::Text && before < at => {
                    let code = format!("opcount.letter(&opcount_{before})");
                    value(ty, &code, &format!("a letter of {}", text.name))
                }
                Some((_, list)) if list.shape.keys().is_some() => {
                    let code = format!("opcount.element({:?})", list.name);
                    value(ty, &code, &format!("an element of {}", list.name))
                }
                _ if ty == "bool" => made("true".to_owned(), None, "true"),
                _ if is_float(ty) => value(ty, "1.5", "1.5"),
                // Its powers never overflow.
                _ if *is_generic => value(ty, "1", "1"),
                _ if ty == "char" => {
                    let letter = ('A'..='Z').nth(all[..at].iter().filter(is_like).count())?;
                    value(ty, &format!("{letter:?}"), &format!("{letter:?}"))
                }
                _ => None,
            }
        }
        _ => None,
    }
}
