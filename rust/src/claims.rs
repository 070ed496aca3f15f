//! The claims that a package makes in its `Cargo.toml`.

use super::build;
use opcount_laws::{Error, Result};
use opcount_study::Claim;
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;

const FORMS: &str = "under [package.metadata.opcount.claims], write \"module::function\" = \"O(n)\", \
    or = { bound = \"O(n)\", metric = \"cmp\", case = \"sorted\", args = \"_, 0\" }";

/// One claim about one function.
pub struct PackageClaim {
    /// As `FOLDER::module::function`.
    pub name: String,
    /// An empty list is an error of its own, and does not keep the other claims from being checked.
    pub claim: Result<Claim>,
    /// The kind of input, as for `--case`.
    pub case: Option<String>,
    /// The arguments, as for `--args`.
    pub args: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    bound: String,
    metric: Option<String>,
    case: Option<String>,
    args: Option<String>,
}

/// The claims of the package in a folder, or of all the packages of the workspace whose root that is.
///
/// # Errors
/// If a manifest cannot be read, or a claim in it is malformed.
pub fn of(folder: &Path) -> Result<Vec<PackageClaim>> {
    let mut claims = Vec::new();
    for (package, metadata) in build::metadata_of_packages(folder)? {
        let manifest = package.join("Cargo.toml");
        let written = match &metadata["opcount"]["claims"] {
            Value::Null => continue,
            Value::Object(written) => written,
            _ => {
                return Err(Error::new("its claims are no table", FORMS).within(manifest.display()));
            }
        };
        for (function, value) in written {
            let place = format!("{}: `{}`", manifest.display(), opcount_laws::excerpt(function));
            let name = format!("{}::{function}", package.display());
            if value.as_array().is_some_and(Vec::is_empty) {
                let claim = Err(Error::new("its list of claims is empty", FORMS).within(&place));
                claims.push(PackageClaim { name: name.clone(), claim, case: None, args: None });
            }
            for one in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
                claims.push(read(name.clone(), one).map_err(|error| error.within(&place))?);
            }
        }
    }
    if claims.is_empty() {
        let remedy = format!("add a bound such as \"O(n)\" to the command; or, {FORMS}");
        return Err(Error::new("there is no claim to check", remedy).within(folder.display()));
    }
    Ok(claims)
}

fn read(name: String, value: &Value) -> Result<PackageClaim> {
    let Written { bound, metric, case, args } = match value {
        Value::String(bound) => Written { bound: bound.clone(), ..Written::default() },
        Value::Object(_) => Written::deserialize(value).map_err(|why| Error::new(why, FORMS))?,
        _ => return Err(Error::new("this is no claim", FORMS)),
    };
    let claim =
        metric.map_or_else(|| Claim::general(&bound), |metric| Claim::new(&metric, &bound))?;
    claim.precheck([])?;
    Ok(PackageClaim { name, claim: Ok(claim), case, args })
}
