//! The functions of a built program that are not Rust, and so have no hooks.
//!
//! The linker keeps only what the program can reach. So a package may link to a C library, and still
//! have all its work seen in a function that never calls it.

use object::read::archive::ArchiveFile;
use object::{Object, ObjectSymbol, SymbolKind};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// `std` has these functions too, but the work that they start is in another process.
const STARTING_PROCESSES: [&str; 4] = ["posix_spawn", "posix_spawnp", "fork", "execvp"];
/// Each function of the mathematical library takes constant time.
const MATHEMATICS: &[u8] = b"libm.";
/// How the names start of our hooks, of the private functions in the copy of `std`, and of the compiler's own.
const OURS: [&str; 3] = ["__wrap_", "__unnamed_", "__rust_"];
/// Enough names to find the library by.
const MOST_NAMED: usize = 3;

/// The object files in an archive.
pub(super) fn objects(archive: &[u8]) -> impl Iterator<Item = object::File<'_>> {
    let members = ArchiveFile::parse(archive).into_iter().flat_map(|all| all.members()).flatten();
    members.filter_map(move |member| object::File::parse(member.data(archive).ok()?).ok())
}

/// Whether a symbol has one of Rust's two manglings. The older is that of C++, with a hash at its end.
fn is_rust(symbol: &str) -> bool {
    symbol.starts_with("_R") || symbol.starts_with("_ZN") && symbol.contains("17h")
}

/// The functions that a file defines or needs, but for Rust's.
fn functions<'a>(file: &object::File<'a>) -> Vec<&'a str> {
    let symbols = file.symbols().filter(|it| it.kind() == SymbolKind::Text || it.is_undefined());
    // The version of a shared library follows an `@`.
    let names = symbols.filter_map(|symbol| symbol.name().ok()?.split('@').next());
    names.filter(|name| !name.is_empty() && !is_rust(name)).collect()
}

/// The functions that the toolchain's `archives` and a small `program` use, one on each line. They
/// allocate, start the program or call the kernel, and those that work on bytes have hooks.
pub(super) fn usual_functions(archives: &[PathBuf], program: &Path) -> String {
    let mut names = BTreeSet::new();
    for path in archives.iter().map(PathBuf::as_path).chain([program]) {
        let bytes = std::fs::read(path).unwrap_or_default();
        for file in objects(&bytes).chain(object::File::parse(&*bytes).ok()) {
            names.extend(functions(&file).into_iter().map(|name| format!("{name}\n")));
        }
    }
    names.into_iter().collect()
}

/// The work that a program may do outside Rust, in words. `is_own` tells the names of its own functions,
/// which may have gone without mangling.
pub(super) fn blind_spots(
    program: &Path,
    usual: &str,
    is_own: &dyn Fn(&str) -> bool,
) -> Vec<String> {
    let bytes = std::fs::read(program).unwrap_or_default();
    let Some(file) = object::File::parse(&*bytes).ok().filter(|file| file.symbol_table().is_some())
    else {
        return vec![
            "any code that is not Rust, since the program has no symbols to find that by"
                .to_owned(),
        ];
    };
    let mut names = BTreeSet::from_iter(functions(&file));
    let starts_processes = STARTING_PROCESSES.iter().any(|name| names.contains(name));
    let imports = file.imports().into_iter().flatten().flatten();
    let mathematics = imports.filter(|import| import.library().starts_with(MATHEMATICS));
    let mathematics =
        mathematics.filter_map(|import| str::from_utf8(import.name().into_name()?).ok());
    usual.lines().chain(mathematics).for_each(|name| _ = names.remove(name));
    names.retain(|name| !OURS.iter().any(|start| name.starts_with(start)) && !is_own(name));

    let named =
        names.iter().take(MOST_NAMED).map(|name| format!("`{}`", opcount_laws::excerpt(name)));
    let more = (names.len() > MOST_NAMED).then(|| "and more".to_owned());
    let list = Vec::from_iter(named.chain(more)).join(", ");
    let foreign = (!names.is_empty()).then(|| format!("code that is not Rust ({list})"));
    foreign
        .into_iter()
        .chain(starts_processes.then(|| "the processes that it starts".to_owned()))
        .collect()
}
