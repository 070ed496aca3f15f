//! The attribute's arguments.

use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Path, Result, Token};

#[derive(Default)]
pub struct Options {
    pub skip: bool,
    /// The type, `T` or `T::Item`, that turns counting off when it is a primitive.
    pub unless_plain: Option<Path>,
}

impl Parse for Options {
    fn parse(input: ParseStream) -> Result<Self> {
        const USAGE: &str = "`#[counted]` takes no argument, `skip`, or `unless_plain = T`";
        let mut options = Self::default();
        if input.is_empty() {
            return Ok(options);
        }
        let name: Ident = input.parse().map_err(|error| Error::new(error.span(), USAGE))?;
        if name == "skip" {
            options.skip = true;
        } else if name == "unless_plain" {
            input.parse::<Token![=]>()?;
            options.unless_plain = Some(input.parse()?);
        } else {
            return Err(Error::new(name.span(), USAGE));
        }
        if input.is_empty() { Ok(options) } else { Err(input.error(USAGE)) }
    }
}
