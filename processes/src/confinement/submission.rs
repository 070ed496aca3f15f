//! What is kept from a submission that is being marked: the model, the other submissions, the
//! marker's variables, and the names of our engine.

use crate::cache;
use opcount_laws::{Error, Result};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The folders of version control, which hold copies of the files beside them.
const HISTORIES: [&str; 4] = [".git", ".hg", ".jj", ".svn"];
/// The variables without which the toolchain cannot be found, or cannot start on Windows or macOS.
const TOOLCHAIN_VARIABLES: [&str; 13] = [
    "PATH",
    "HOME",
    "CARGO_HOME",
    "RUSTC",
    "RUSTUP_HOME",
    "RUSTUP_TOOLCHAIN",
    "LD_LIBRARY_PATH",
    "SDKROOT",
    "DEVELOPER_DIR",
    "SystemRoot",
    "USERPROFILE",
    "ProgramData",
    "LIB",
];
/// How the names start that we add to a program, and those by which the compiler finds our hooks.
const OUR_NAMES: [&str; 6] =
    ["opcount_", "_opcount", "OpcountData", "__sanitizer_", "__wrap_", "__real_"];

/// The files and folders that one submission may not read.
pub struct Hidden {
    /// The paths of the model and of the other submissions.
    class: BTreeSet<PathBuf>,
    /// The cache holds the programs that were built from the class's files.
    cache: PathBuf,
    /// Everything else, since Landlock takes only a list of what is allowed.
    #[cfg_attr(not(target_os = "linux"), allow(dead_code, reason = "only Linux enforces it"))]
    pub(super) readable: Vec<PathBuf>,
}

/// A path with its folder resolved. Its last step is not, so a link to the model is not the model.
fn location(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or(path.to_owned());
    let within = || Some(whole.parent()?.canonicalize().ok()?.join(whole.file_name()?));
    within().or_else(|| whole.canonicalize().ok()).unwrap_or(whole)
}

/// The files and folders that together cover all but the `hidden` ones.
fn all_but(hidden: &BTreeSet<&Path>) -> Vec<PathBuf> {
    let is_hidden = |path: &Path| path.ancestors().any(|above| hidden.contains(above));
    let above = BTreeSet::from_iter(hidden.iter().flat_map(|path| path.ancestors().skip(1)));
    let entries = above.iter().flat_map(|folder| folder.read_dir().into_iter().flatten().flatten());
    // What a link leads to is judged where it lies.
    let entries = entries.filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_symlink()));
    entries
        .map(|entry| entry.path())
        .filter(|path| !above.contains(&**path) && !is_hidden(path))
        .collect()
}

impl Hidden {
    /// What the submission `own` may not read, of a class's files and their model.
    pub(super) fn from(own: &Path, all: &[PathBuf]) -> Result<Self> {
        let own = location(own);
        let needed = [Some(own.clone()), std::env::current_dir().ok(), dirs::home_dir()];
        let is_shared =
            |folder: &Path| needed.iter().flatten().any(|path| path.starts_with(folder));
        let mut class = BTreeSet::new();
        for other in all.iter().filter(|other| location(other) != own) {
            let Ok(real) = other.canonicalize() else { continue };
            // A file's modules lie beside it, so a folder that it has to itself is hidden whole.
            let folder = real.parent().filter(|folder| real.is_file() && !is_shared(folder));
            let place = folder.unwrap_or(&real);
            if !own.starts_with(place) && !place.starts_with(&own) {
                let above = place.ancestors().skip(1);
                class.extend(above.flat_map(|folder| HISTORIES.map(|name| folder.join(name))));
                class.insert(place.to_owned());
            }
        }
        let cache = cache::root()?;
        let readable = all_but(&class.iter().chain([&cache]).map(PathBuf::as_path).collect());
        Ok(Self { class, cache, readable })
    }

    fn is_of_class(&self, real: &Path) -> bool {
        real.ancestors().any(|above| self.class.contains(above))
    }

    /// Whether we must not read a file on the submission's behalf. Our own `/proc` has our variables.
    pub(super) fn covers(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|real| {
            self.is_of_class(&real) || real.starts_with(&self.cache) || real.starts_with("/proc")
        })
    }

    /// Refuses a program that was built from a hidden file, or from one that names a part of our engine.
    pub(super) fn vet(&self, sources: &[PathBuf]) -> Result<()> {
        for path in sources.iter().filter(|path| path.is_file()) {
            if path.canonicalize().is_ok_and(|real| self.is_of_class(&real)) {
                return Err(forbidden(path));
            }
            let bytes = std::fs::read(path).unwrap_or_default();
            // A file in UTF-16 has a NUL beside each of these letters.
            let text = String::from_utf8_lossy(&bytes).replace('\0', "");
            for (line, code) in (1..).zip(text.lines()) {
                let mut words = code.split(|c: char| !c.is_alphanumeric() && c != '_');
                if let Some(name) =
                    words.find(|word| OUR_NAMES.iter().any(|ours| word.starts_with(ours)))
                {
                    let problem = format!(
                        "a submission may not name `{}`, which is part of the counting",
                        opcount_laws::excerpt(name)
                    );
                    return Err(Error::new(problem, "rename it, or add --trust")
                        .within(format!("{}:{line}", path.display())));
                }
            }
        }
        Ok(())
    }
}

/// The error of a submission that asks for a hidden file.
pub(super) fn forbidden(path: &Path) -> Error {
    Error::new(
        format!("a submission may not read {}", path.display()),
        "the model and the other submissions are hidden from it; --trust lifts that",
    )
}

/// Takes the marker's variables from a command. Those that were set for the command itself stay.
pub(super) fn clear_variables(command: &mut Command, needs_toolchain: bool) {
    let own =
        command.get_envs().map(|(name, value)| (name.to_owned(), value.map(ToOwned::to_owned)));
    let toolchain = TOOLCHAIN_VARIABLES.iter().filter(|_| needs_toolchain);
    let kept =
        Vec::from_iter(toolchain.map(|name| (name.into(), std::env::var_os(name))).chain(own));
    command.env_clear();
    for (name, value) in kept {
        match value {
            Some(value) => command.env(name, value),
            None => command.env_remove(name),
        };
    }
}
