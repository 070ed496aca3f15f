//! The attribute's arguments.

use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Path, Result, Token, Type};

#[derive(Default)]
pub struct Options {
    pub skip: bool,
    pub inline: bool,
    pub lines: bool,
    /// The type, `T` or `T::Item`, that turns counting off when it is a primitive.
    pub unless_plain: Option<Path>,
    /// The types whose operators are the arithmetic.
    pub data: Option<Vec<Type>>,
}

impl Parse for Options {
    fn parse(input: ParseStream) -> Result<Self> {
        const USAGE: &str = "`#[counted]` takes no argument, `skip`, `inline`, `lines`, `data = T`, or `unless_plain = T`";
        let mut options = Self::default();
        while !input.is_empty() {
            let name: Ident = input.parse().map_err(|error| Error::new(error.span(), USAGE))?;
            if name == "skip" {
                options.skip = true;
            } else if name == "inline" {
                options.inline = true;
            } else if name == "lines" {
                options.lines = true;
            } else if name == "unless_plain" && options.unless_plain.is_none() {
                input.parse::<Token![=]>()?;
                options.unless_plain = Some(input.parse()?);
            } else if name == "data" && options.data.is_none() {
                input.parse::<Token![=]>()?;
                options.data = Some(match input.parse()? {
                    Type::Tuple(list) => Vec::from_iter(list.elems),
                    Type::Paren(one) => vec![*one.elem],
                    one => vec![one],
                });
            } else if name == "data" {
                return Err(Error::new(name.span(), "give several types as `data = (T, U)`"));
            } else {
                return Err(Error::new(name.span(), USAGE));
            }
            if !input.is_empty() {
                input.parse::<Token![,]>().map_err(|error| Error::new(error.span(), USAGE))?;
            }
        }
        Ok(options)
    }
}
