//! The errors for a name that does not choose one study.

use opcount_laws::{Error, Result};

/// Refuses a case that the algorithm does not have.
///
/// # Errors
/// If the case is not among `cases`.
pub fn check_case(name: &str, cases: &[impl AsRef<str>], case: Option<&str>) -> Result<()> {
    let cases = Vec::from_iter(cases.iter().map(AsRef::as_ref));
    let Some(case) = case.filter(|case| !cases.contains(case)) else { return Ok(()) };
    let known = if cases.is_empty() { "none".to_owned() } else { cases.join(", ") };
    Err(Error::new(format!("{name} has no case `{case}`"), format!("it has {known}")))
}

/// The error for a family's name, where one algorithm is needed.
pub fn is_family<'a>(name: &str, members: impl Iterator<Item = &'a str>) -> Error {
    Error::new(
        format!("`{name}` is a family, and this needs one algorithm"),
        format!("choose from {}", Vec::from_iter(members).join(", ")),
    )
}
