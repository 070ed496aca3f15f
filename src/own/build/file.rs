//! Builds a lone file with `rustc`.

use super::cache::{self, Entry, unwritable};
use super::compiler::{self, Compiler, tool};
use super::folder::Folder;
use super::repairs::{Attempt, Repairs};
use super::{BINARY, Plan, Program};
use crate::own::source::Tree;
use crate::own::{Options, Tell};
use crate::{Error, Result};
use std::path::Path;

const ROOT: &str = "counted.rs";
const REPAIRS: &str = "repairs.json";
/// A lone file does not say its edition, so it gets the first that takes it.
const EDITIONS: [&str; 2] = ["--edition=2024", "--edition=2021"];

pub(super) fn build(path: &Path, wanted: &str, options: &Options, tell: Tell) -> Result<Program> {
    let tree = Tree::read(path, tell);
    let compiler = Compiler::get(tell)?;
    let tree = match tree {
        Ok(tree) => tree,
        Err(fault) if fault.is_syntax => return Err(edition(path).err().unwrap_or(fault.error)),
        Err(fault) => return Err(fault.error),
    };
    let plan = Plan::new(path.display().to_string(), tree, wanted, options)?;
    let first = plan.listing(&Repairs::default(), ROOT);
    let key = cache::key((compiler.key, plan.key(), &first.text));
    let entry = Entry::of("program", key, |folder| {
        let mut confirmed = None;
        let repairs = Repairs::find(&plan, Repairs::default(), ROOT, &mut |listing, doubted| {
            if doubted && confirmed.is_none() {
                confirmed = Some(edition(path)?);
                if confirmed == Some(EDITIONS[0]) {
                    return Ok(Attempt::Unchanged);
                }
            } else if doubted {
                return Ok(Attempt::Unchanged);
            }
            folder.write(ROOT, &listing.text)?;
            let mut rustc = tool("rustc")?;
            rustc.current_dir(folder.path()).args([ROOT, "-o", BINARY, "--error-format=json"]);
            rustc.arg(confirmed.unwrap_or(EDITIONS[0])).args(compiler.flags());
            let ended = compiler::run(rustc.args(["-Copt-level=2", "-Cstrip=debuginfo"]))?;
            Ok(Attempt::of(ended.is_success(), &ended.stderr, ""))
        })?;
        repairs.save(folder, REPAIRS)
    })?;
    let repairs = Repairs::load(&entry.folder.path().join(REPAIRS));
    Ok(plan.program(entry, &repairs, ROOT))
}

/// The edition in which the user's own file compiles, or else what `rustc` says of it.
fn edition(path: &Path) -> Result<&'static str> {
    let scratch = tempfile::tempdir_in(cache::root()?).map_err(unwritable)?;
    let whole = std::path::absolute(path).map_err(unwritable)?;
    // `rustc` reads nothing but UTF-8, and we read more.
    let mut source = whole.clone();
    if std::fs::read_to_string(path).is_err() {
        source = scratch.path().join(ROOT);
        Folder(scratch.path().to_owned()).write(ROOT, Tree::text(path, |_| ())?)?;
    }
    let mut outputs = Vec::new();
    for edition in EDITIONS {
        let mut rustc = tool("rustc")?;
        rustc.arg(&source).args([edition, "--crate-type=lib", "--crate-name=own"]);
        rustc.args(["--emit=metadata", "--cap-lints=allow", "--out-dir"]).arg(scratch.path());
        let ended = compiler::run(&mut rustc)?;
        if ended.is_success() {
            return Ok(edition);
        }
        outputs.push(ended.stderr);
    }
    let errors = |output: &String| output.lines().filter(|line| line.starts_with("error")).count();
    let output = outputs.into_iter().min_by_key(errors).unwrap_or_default();
    let folder = |path: &Path| path.parent().unwrap_or(path).join("").display().to_string();
    let output = output.replace(&source.display().to_string(), &path.display().to_string());
    let output = match folder(&whole) {
        root if root.len() <= 1 => output,
        whole => output.replace(&whole, &folder(path)),
    };
    let is_crate_missing = ["E0432", "E0433", "E0463"].iter().any(|code| output.contains(code));
    Err(Error::new(
        format!("{} does not compile\n\n{}\n", path.display(), compiler::head(&output)),
        if is_crate_missing {
            "mend that; if the file is part of a Cargo package, write FOLDER::module::function"
        } else {
            "mend that, and run the command again"
        },
    ))
}
