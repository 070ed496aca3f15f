//! Builds a file: alone with `rustc` where that is enough, and otherwise with its package.

use super::compiler::{self, Compiler, NO_ASSERTIONS};
use super::dep_info::DepInfo;
use super::diagnostics::{self, Compiled, LINTS, code, spans};
use super::observer::WorkObserver;
use super::package::Package;
use super::repairs::Repairs;
use super::{BINARY, Program, ProgramSource};
use crate::source::{Listing, Tree};
use crate::{Options, Tell};
use opcount_laws::{Error, Result};
use opcount_processes::cache::{self, Entry};
use opcount_processes::confinement::Confinement;
use opcount_processes::folder::Folder;
use opcount_study::parallel;
use std::cell::Cell;
use std::path::Path;
use std::sync::LazyLock;
use std::time::SystemTime;

const ROOT: &str = "counted.rs";
const REPAIRS: &str = "repairs.json";
/// The compiler lists here what it has read. We replace that with the names and their fingerprint.
const DEP_INFO: &str = "dep-info";
/// A lone file does not say its edition, so it gets the first that takes it.
const EDITIONS: [&str; 2] = ["--edition=2024", "--edition=2021"];

pub(super) fn build(path: &Path, wanted: &str, options: &Options, tell: Tell) -> Result<Program> {
    // A mistyped name should not have to wait for the engine.
    Tree::text(path, Tell::NOBODY)?;
    let compiler = Compiler::get(tell)?;
    let (confinement, mut setting) = (&options.confinement, compiler.setting());
    let check_read = |file: &Path| confinement.check_read(file);
    setting.check_read = &check_read;
    let tree = Tree::read(path, &setting, tell);
    let in_package =
        |package: Package| package.build_module(path, wanted, options, tell).transpose();
    let is_rust = tree.is_ok();
    let prefers_package =
        !options.features.is_empty() || tree.as_ref().is_ok_and(Tree::may_differ_in_a_package);
    if prefers_package
        && let Some(program) = Package::around(path, confinement).and_then(in_package)
    {
        return program;
    }
    let checked = LazyLock::new(|| check(path, confinement));
    let tree = tree.map_err(|fault| fault.explained(|| checked.clone().err()));
    let program = tree.and_then(|tree| {
        let whole = tree.has_main().then(|| {
            cache::key((
                compiler.key,
                tree.key,
                path.canonicalize().ok(),
                confinement.is_submission(),
            ))
        });
        let source = ProgramSource::new(path.display().to_string(), tree, wanted, options)?;
        let observer =
            options.instrumentation.counts_work().then(|| compiler.observer(tell)).transpose()?;
        // An empty entry records that a text compiles.
        let record = |key| Entry::of("compiles", key, |_| checked.clone().map(drop));
        let (program, fails) = parallel::join(
            || without_package(&source, (compiler, observer), &|| checked.clone()),
            || whole.is_some_and(|key| record(key).is_err()),
        );
        // The `main` of a package's file may need the package.
        let has_faulty_main = fails && Package::around(path, confinement).is_none();
        Ok(Program { has_faulty_main, ..program? })
    });
    program.or_else(|why| {
        let package =
            (is_rust && !prefers_package).then(|| Package::around(path, confinement)).flatten();
        package.filter(|_| checked.is_err()).and_then(in_package).unwrap_or(Err(why))
    })
}

fn without_package(
    source: &ProgramSource,
    (compiler, observer): (&Compiler, Option<&WorkObserver>),
    check: &dyn Fn() -> Result<&'static str>,
) -> Result<Program> {
    let key = cache::key((
        compiler.key,
        observer.map(|it| (it.key, &source.options.instrumentation)),
        source.key(),
        source.key_of_text(ROOT),
    ));
    let (entry, included) = up_to_date(key, |folder| {
        let edition = Cell::new(EDITIONS[0]);
        let mut compile = |listing: &Listing| {
            folder.write(ROOT, &listing.text)?;
            let mut rustc = compiler::rustc(folder);
            rustc.args([ROOT, "-o", BINARY, "--error-format=json"]);
            rustc.arg(format!("--emit=link,dep-info={DEP_INFO}"));
            rustc.arg(edition.get()).args(compiler.flags()).args(compiler::link_flags(observer));
            match observer {
                Some(observer) => rustc.args(observer.flags(&source.options.instrumentation)),
                None => rustc.args(["-Copt-level=2", "-Cstrip=debuginfo"]),
            };
            let sandbox = source.options.confinement.sandbox_for_reading()?.writing(folder.path());
            compiler::run_in(&mut rustc, &sandbox.reading(compiler.folders(observer)))
        };
        let mut check_original = || check().map(|found| edition.replace(found) != found);
        Repairs::default()
            .find(source, ROOT, &mut compile, &mut check_original)?
            .save(folder, REPAIRS)
    })?;
    let repairs = Repairs::load(&entry.folder.path().join(REPAIRS));
    let mut program = source.program(entry, &repairs, ROOT, observer)?;
    program.inputs.extend(included.files);
    Ok(program)
}

/// The entry of a program that was built from the present files and variables. Only a build can tell
/// which those are. So where an entry is out of date, their present state leads to the next entry.
fn up_to_date(mut key: u64, build: impl Fn(&Folder) -> Result<()>) -> Result<(Entry, DepInfo)> {
    loop {
        let mut is_new = false;
        let entry = Entry::of("program", key, |folder| {
            let start = SystemTime::now();
            build(folder)?;
            let read = DepInfo::read(&folder.path().join(DEP_INFO));
            let fingerprint = (!read.has_changed_since(start)).then(|| read.fingerprint());
            is_new = true;
            folder.write(DEP_INFO, serde_json::to_vec(&(read, fingerprint)).unwrap_or_default())
        })?;
        let saved = std::fs::read(entry.folder.path().join(DEP_INFO)).unwrap_or_default();
        let (read, then): (DepInfo, Option<u64>) =
            serde_json::from_slice(&saved).unwrap_or_default();
        let now = read.fingerprint();
        if is_new || then == Some(now) {
            return Ok((entry, read));
        }
        key = cache::key((key, now));
    }
}

/// The edition in which the user's own file compiles, or else what `rustc` says of it.
fn check(path: &Path, confinement: &Confinement) -> Result<&'static str> {
    let whole = std::path::absolute(path).unwrap_or(path.to_owned());
    Entry::scratch(cache::key(&whole), |scratch| first_edition(path, &whole, scratch, confinement))
}

fn first_edition(
    path: &Path,
    whole: &Path,
    scratch: &Folder,
    confinement: &Confinement,
) -> Result<&'static str> {
    // `rustc` reads nothing but UTF-8, and we read more.
    let mut source = whole.to_owned();
    if std::fs::read_to_string(path).is_err() {
        source = scratch.path().join(ROOT);
        scratch.write(ROOT, Tree::text(path, Tell::NOBODY)?)?;
    }
    let mut failures = Vec::new();
    for edition in EDITIONS {
        let mut rustc = compiler::rustc(scratch);
        rustc.arg(&source).args([
            edition,
            "--crate-type=lib",
            "--crate-name=own",
            LINTS,
            NO_ASSERTIONS,
        ]);
        rustc.args(["--emit=metadata", "--error-format=json", "--out-dir"]).arg(scratch.path());
        let checked = compiler::run_in(
            &mut rustc,
            &confinement.sandbox_for_reading()?.writing(scratch.path()),
        )?;
        if checked.is_success {
            return Ok(edition);
        }
        let is_endless = checked.errors.iter().any(diagnostics::is_endless_constant);
        failures.push(checked);
        if is_endless {
            break;
        }
    }
    failures.sort_by_key(|checked| checked.errors.len());
    let rename = |file: &str| {
        let near = Path::new(file).strip_prefix(whole.parent().unwrap_or(whole));
        let shown = near.map_or(file.into(), |near| path.with_file_name(near));
        if source == Path::new(file) { path } else { &shown }.display().to_string()
    };
    Err(Error::new(
        format!("{} does not compile\n\n{}\n", path.display(), failures[0].rendered(&rename)),
        remedy(&failures[0]),
    ))
}

fn remedy(Compiled { errors, .. }: &Compiled) -> String {
    let having =
        |codes: &'static [&str]| errors.iter().filter(|error| codes.contains(&code(error)));
    // Sites for exercises declare the type themselves.
    let undeclared = having(&["E0412", "E0425"]).flat_map(spans).find_map(|span| {
        let header = span.text.first()?.text.split('{').next()?;
        let block = syn::parse_str::<syn::ItemImpl>(&format!("{header} {{}}")).ok()?;
        let name = diagnostics::text(span);
        let is_owner = matches!(&*block.self_ty, syn::Type::Path(ty) if ty.path.is_ident(&name));
        is_owner.then_some(name)
    });
    match undeclared {
        Some(name) => format!("add the line `struct {name};` to the file"),
        None if having(&["E0432", "E0433", "E0463"]).next().is_some() => {
            "mend that; a file that needs other files or crates must be a module of a Cargo package"
                .to_owned()
        }
        None => "mend that, and run the command again".to_owned(),
    }
}
