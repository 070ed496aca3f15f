//! The files that the command reads and writes. No output may replace an input or another output.
//!
//! Each file is declared as soon as it is known, and every declaration checks them all. So a clash is
//! found before any work, or, for a file that only a build can name, before anything is written.

use crate::reports::write_atomically;
use crate::{Error, Result};
use same_file::Handle;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The option whose file takes the place of standard output.
pub(super) const OUTPUT: &str = "--output";

struct Declared {
    inputs: BTreeSet<PathBuf>,
    /// By the option that names each.
    outputs: BTreeMap<&'static str, PathBuf>,
}

/// What two paths have in common if they name one file.
#[derive(PartialEq)]
enum Identity {
    Existing(Handle),
    /// The file is yet to be made, and this is its whole path.
    New(PathBuf),
}

fn declared() -> MutexGuard<'static, Declared> {
    static DECLARED: Mutex<Declared> =
        Mutex::new(Declared { inputs: BTreeSet::new(), outputs: BTreeMap::new() });
    DECLARED.lock().unwrap_or_else(PoisonError::into_inner)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A device or a pipe has no identity, since writing to it replaces nothing.
fn identity(path: &Path) -> Option<Identity> {
    match path.metadata() {
        Ok(facts) if facts.is_file() => Handle::from_path(path).ok().map(Identity::Existing),
        Ok(_) => None,
        Err(_) => Some(Identity::New(folder_of(path).canonicalize().ok()?.join(path.file_name()?))),
    }
}

/// A module or a package may need such a file without its being named.
fn is_source_code(path: &Path) -> bool {
    let real = path.canonicalize().unwrap_or_default();
    real.extension().is_some_and(|extension| extension == "rs")
        || ["Cargo.toml", "Cargo.lock"].iter().any(|name| real.ends_with(name))
}

impl Declared {
    fn check(&self) -> Result<()> {
        let of_stream = |stream: std::io::Result<Handle>| stream.ok().map(Identity::Existing);
        let of_input = |input: &PathBuf| {
            if input.as_os_str() == "-" { of_stream(Handle::stdin()) } else { identity(input) }
        };
        for (option, path) in &self.outputs {
            let own @ Some(_) = identity(path) else { continue };
            let mut others = self.outputs.iter().filter(|(other, _)| *other != option);
            let clash = if self.inputs.iter().any(|input| of_input(input) == own) {
                "is an input too".to_owned()
            } else if let Some((other, _)) = others.find(|(_, other)| identity(other) == own) {
                format!("is already in use by {other}")
            } else if !self.outputs.contains_key(OUTPUT) && of_stream(Handle::stdout()) == own {
                "is already in use as standard output".to_owned()
            } else if is_source_code(path) {
                "is source code".to_owned()
            } else {
                continue;
            };
            let problem = format!("{} {clash}", path.display());
            return Err(Error::new(problem, format!("choose another file for {option}")));
        }
        Ok(())
    }
}

/// Declares files that the command reads. `-` is standard input.
pub(crate) fn reads(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Result<()> {
    let mut declared = declared();
    declared.inputs.extend(paths.into_iter().map(Into::into));
    declared.check()
}

/// Declares the file that an option names for the command to write, if it names one.
pub(crate) fn writes(option: &'static str, path: Option<&PathBuf>) -> Result<()> {
    let Some(path) = path else { return Ok(()) };
    if path.is_dir() {
        return Err(Error::unwritable(path, "it is a folder"));
    } else if !folder_of(path).is_dir() {
        return Err(Error::unwritable(path, "its folder does not exist"));
    }
    let mut declared = declared();
    declared.outputs.insert(option, path.clone());
    declared.check()
}

/// Refuses any clash among the files that have been declared.
pub(crate) fn check() -> Result<()> {
    declared().check()
}

/// Writes a file that was declared, wholly or not at all.
pub(crate) fn save(path: &Path, text: &str) -> Result<()> {
    check()?;
    write_atomically(path, text).map_err(|why| Error::unwritable(path, why))
}
