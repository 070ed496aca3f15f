//! The engine: the crates that every counted program links. The binary carries their source, since
//! only the user's own compiler can build them for that program.

use super::compiler::run;
use super::diagnostics::Compiled;
use crate::ENGINE;
use include_dir::{Dir, DirEntry, include_dir};
use opcount_laws::Result;
use opcount_processes::folder::Folder;
use std::path::{Path, PathBuf};
use std::process::Command;

static RUNTIME: Dir = include_dir!("$CARGO_MANIFEST_DIR/runtime");

/// Each folder of source, under its path in our workspace, by which the runtime finds the core.
static FOLDERS: [(&str, &Dir); 4] = [
    ("counters/src/core", &opcount_counters::__private::CORE),
    ("inputs/src", &opcount_inputs::SOURCE),
    ("search/src", &opcount_search::SOURCE),
    ("rust/runtime", &RUNTIME),
];

/// The name and the first file of each crate. A crate may use those before it.
const CRATES: [(&str, &str); 3] = [
    ("opcount_inputs", "inputs/src/lib.rs"),
    ("opcount_search", "search/src/lib.rs"),
    (ENGINE, "rust/runtime/lib.rs"),
];

/// The first file of the observer of compiled code, which is built only for the programs that need it.
pub(super) const HOOKS_ROOT: &str = "rust/runtime/hooks/lib.rs";

/// The path and the text of every source file.
pub(super) fn sources() -> Vec<(PathBuf, &'static [u8])> {
    let (mut files, mut folders) = (Vec::new(), FOLDERS.to_vec());
    while let Some((top, folder)) = folders.pop() {
        for entry in folder.entries() {
            match entry {
                DirEntry::Dir(inner) => folders.push((top, inner)),
                DirEntry::File(file) => {
                    files.push((Path::new(top).join(file.path()), file.contents()))
                }
            }
        }
    }
    files
}

/// Writes the source into the subfolder `name`.
pub(super) fn unpack(folder: &Folder, name: &str) -> Result<()> {
    sources()
        .into_iter()
        .try_for_each(|(path, text)| folder.write(Path::new(name).join(path), text))
}

/// Builds each crate into `folder`. It gives what the compiler said of the first that fails, if one does.
pub(super) fn build(rustc: &dyn Fn() -> Command, folder: &Folder) -> Result<Option<Compiled>> {
    const SOURCE: &str = "engine";
    unpack(folder, SOURCE)?;
    for (at, (name, root)) in CRATES.iter().enumerate() {
        let mut rustc = rustc();
        rustc
            .current_dir(folder.path())
            .arg(format!("{SOURCE}/{root}"))
            .args(["--crate-name", name]);
        rustc.args(["--edition=2024", "--crate-type=rlib", "--cap-lints=allow", "-Ldependency=."]);
        rustc.args(
            CRATES[..at].iter().map(|(other, _)| format!("--extern={other}=lib{other}.rlib")),
        );
        // Two large units need no second pass over them, which takes a quarter of the time.
        rustc.args(["-Copt-level=2", "-Clto=off", "-Ccodegen-units=2"]);
        let built = run(&mut rustc)?;
        if !built.is_success {
            return Ok(Some(built));
        }
    }
    folder.remove(SOURCE).map(|()| None)
}
