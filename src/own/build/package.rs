//! Builds a copy of a Cargo package.

use super::cache::{self, Entry};
use super::compiler::{Compiler, tool};
use super::diagnostics;
use super::folder::Folder;
use super::manifest::{BINARY_TARGET, Package, Target};
use super::repairs::Repairs;
use super::{BINARY, Plan, Program};
use crate::own::source::{Changes, Listing, Setting, Tree};
use crate::own::{Options, Tell};
use crate::{Error, Result};
use cargo_metadata::{Artifact, Message};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const PATIENCE: std::time::Duration = std::time::Duration::from_secs(1800);

pub(super) fn build(folder: &Path, wanted: &str, options: &Options, tell: Tell) -> Result<Program> {
    let compiler = Compiler::get(tell)?;
    let package = Package::at(folder)?;
    let shown = |target: &Target| folder.join(&target.root);
    let shown = &shown;
    Entry::change("package", cache::key((compiler.key, &package.folder)), |place, is_new| {
        if is_new {
            tell(&format!("building a copy of {} and its dependencies", folder.display()));
        }
        build_in(&Copy { package: &package, folder, place, options, compiler }, shown, wanted, tell)
    })
}

fn build_in(
    copy: &Copy,
    shown: &dyn Fn(&Target) -> PathBuf,
    wanted: &str,
    tell: Tell,
) -> Result<Program> {
    let Copy { package, folder, place, options, .. } = *copy;
    let mut printed = String::new();
    for first in package.targets.iter().take(1) {
        copy.refresh(&[(first.counted_root(), String::new())], package.manifest(first, true))?;
        let mut cargo = copy.cargo("rustc")?;
        cargo.args(["--bin", BINARY_TARGET, "--", "--print=cfg"]);
        printed = diagnostics::run(&mut cargo, PATIENCE)?.stdout;
    }
    let setting = Setting::of(&printed);
    let mut plans = package.targets.iter().map(|target| {
        let tree = Tree::read(&shown(target), &setting, tell).map_err(|fault| {
            if fault.is_syntax { copy.check(target).err() } else { None }.unwrap_or(fault.error)
        })?;
        Ok((target, Plan::new(folder.display().to_string(), tree, wanted, options)))
    });
    let mut misses = Vec::new();
    let (target, plan) = loop {
        match plans.next().transpose()? {
            Some((target, Ok(plan))) => break (target, plan),
            Some((_, Err(miss))) => misses.push(miss),
            None => {
                let is_unknown = |miss: &Error| miss.to_string().contains("unknown function");
                return Err(misses.into_iter().min_by_key(is_unknown).unwrap_or_else(|| {
                    let problem = format!("{} has no library and no binary", folder.display());
                    Error::new(problem, "name the folder of another package")
                }));
            }
        }
    };

    // A binary's own library is counted with it.
    let (mut replaced, mut has_constants) = (Vec::new(), false);
    if let Some(library) = package.library_of(target) {
        let tree = Tree::read(&shown(library), &setting, tell).map_err(|fault| fault.error)?;
        has_constants = tree.functions.iter().any(|one| one.signature.constness.is_some());
        let changes = Changes { keeps_const: true, ..Changes::default() };
        replaced.push((library.counted_root(), tree.counted(&changes, "").text));
    }
    let root = target.counted_root().display().to_string();
    let key = cache::key((plan.key(), plan.listing(&Repairs::default(), &root).text));
    let name = format!("repairs-{:x}.json", cache::key((key, &options.features)));
    let mut binary = PathBuf::new();
    let mut compile = |listing: &Listing| {
        let files = [&replaced[..], &[(target.counted_root(), listing.text.clone())]].concat();
        copy.refresh(&files, package.manifest(target, true))?;
        let built =
            diagnostics::run(copy.cargo("build")?.args(["--bin", BINARY_TARGET]), PATIENCE)?;
        for message in &built.messages {
            if let Message::CompilerArtifact(Artifact { executable: Some(path), .. }) = message {
                binary = path.into();
            }
        }
        Ok(built)
    };
    let saved = Repairs::load(&place.path().join(&name));
    let repairs =
        saved.find(&plan, &root, &mut compile, &mut || copy.check(target).map(|()| false))?;
    repairs.save(place, &name)?;

    // The next build of this package may start while this program still runs.
    let key = cache::key(fs::read(&binary).ok());
    let keep = |place: &Folder| place.copy(BINARY, &binary);
    let mut program = plan.program(Entry::of("program", key, keep)?, &repairs, &root);
    let others = Vec::from_iter(package.dependencies()).join(", ");
    let others = if others.is_empty() { others } else { format!(" ({others})") };
    program
        .omissions
        .push(format!("other crates{others} and the inside of macros are not counted"));
    if has_constants {
        program.omissions.push("no `const fn` of the package's library is counted".to_owned());
    }
    Ok(program)
}

/// The package's copy in the cache.
struct Copy<'a> {
    package: &'a Package,
    /// The package, as the user named it.
    folder: &'a Path,
    place: &'a Folder,
    options: &'a Options,
    compiler: &'a Compiler,
}

impl Copy<'_> {
    /// Makes the copy equal the package, but for its manifest and the `replaced` files.
    fn refresh(&self, replaced: &[(PathBuf, String)], manifest: String) -> Result<()> {
        let (from, to) = (&self.package.folder, Path::new("copy"));
        for file in files_of(&self.place.path().join(to)) {
            if !from.join(&file).exists() && file != Path::new("Cargo.lock") {
                self.place.remove(to.join(file))?;
            }
        }
        let is_ours = |file: &PathBuf| {
            ["Cargo.toml", "Cargo.lock"].iter().any(|name| file == Path::new(name))
                || replaced.iter().any(|(path, _)| path == file)
        };
        for file in files_of(from).into_iter().filter(|file| !is_ours(file)) {
            // What cannot be read is missed only if the build needs it, and then Cargo says so.
            if let Ok(content) = fs::read(from.join(&file)) {
                self.place.write(to.join(file), content)?;
            }
        }
        if let Ok(versions) = fs::read(self.package.workspace.join("Cargo.lock")) {
            self.place.write(to.join("Cargo.lock"), versions)?;
        }
        replaced.iter().try_for_each(|(file, text)| self.place.write(to.join(file), text))?;
        self.place.write(to.join("Cargo.toml"), manifest)
    }

    fn cargo(&self, verb: &str) -> Result<Command> {
        let mut cargo = tool("cargo")?;
        cargo
            .arg(verb)
            .args(["--quiet", "--message-format=json"])
            .current_dir(self.place.path().join("copy"));
        cargo.arg("--target-dir").arg(self.place.path().join("target"));
        cargo.arg(format!("--features={}", self.options.features.join(",")));
        let settings = self.package.workspace.join(".cargo/config.toml");
        if settings.is_file() {
            cargo.arg("--config").arg(settings);
        }
        cargo.env("CARGO_ENCODED_RUSTFLAGS", self.compiler.flags().join(OsStr::new("\x1f")));
        Ok(cargo)
    }

    /// Says what Cargo has against the user's own code, if anything.
    fn check(&self, target: &Target) -> Result<()> {
        self.refresh(&[], self.package.manifest(target, false))?;
        let checked = diagnostics::run(&mut self.cargo("check")?, PATIENCE)?;
        let output = checked.rendered(&|file| self.folder.join(file).display().to_string());
        checked.is_success.then_some(()).ok_or_else(|| {
            let problem = format!("{} does not compile\n\n{output}\n", self.folder.display());
            Error::new(problem, "mend that, and run the command again")
        })
    }
}

/// A package's files, from its folder: no hidden ones, no build output and no other package.
fn files_of(folder: &Path) -> Vec<PathBuf> {
    let is_own = |entry: &walkdir::DirEntry| {
        let is_apart = ["Cargo.toml", "CACHEDIR.TAG"].iter().any(|f| entry.path().join(f).exists());
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        entry.depth() == 0 || !is_apart && !is_hidden
    };
    let entries = walkdir::WalkDir::new(folder).follow_links(true).into_iter();
    let files = entries.filter_entry(is_own).flatten().filter(|entry| entry.file_type().is_file());
    files.filter_map(|file| Some(file.path().strip_prefix(folder).ok()?.to_owned())).collect()
}
