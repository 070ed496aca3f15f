//! Reads users' files: matrices and tables of counts in [`input`], and schemes in [`scheme`].

pub mod input;
pub mod scheme;

use opcount_laws::{Error, Result};
