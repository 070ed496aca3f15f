//! The observer of compiled code, as far as a compiler supports it.
//!
//! LLVM's SanitizerCoverage puts a hook in each block of all the code that is compiled for the
//! program, the generic code of `std` included. The rest of `std` comes compiled, but it carries its
//! bitcode, from which the toolchain's linker makes a copy with hooks.
//!
//! A user's flags can undo the hooks without any error, so each built program must prove that they work.
//! Only success is cached, since a failure may have come from a full disk.

use super::compiler::{run, run_in};
use super::diagnostics::{self, Compiled};
use super::engine;
use super::foreign;
use crate::{HOOKS_CRATE, Instrumentation, Tell};
use object::{Object, ObjectSection};
use opcount_laws::{Error, Result};
use opcount_processes::cache::{self, Entry};
use opcount_processes::confinement::Sandbox;
use opcount_processes::folder::Folder;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A hook in every block. The last option keeps those of the blocks that could be told from their neighbours.
const COVERAGE: [&str; 3] = [
    "-sanitizer-coverage-level=3",
    "-sanitizer-coverage-trace-pc",
    "-sanitizer-coverage-prune-blocks=0",
];
const WRAPPED: &str = "-Clink-arg=-Wl,--wrap=memcpy,--wrap=memmove,--wrap=memset,--wrap=memcmp,--wrap=bcmp,--wrap=strlen";
const LIBRARIES: [&str; 4] = ["core", "alloc", "std", "hashbrown"];
/// The path of the copy of `std`. It lies in a folder, so that the cache's seal does not read it each time.
const COPY: [&str; 2] = ["library", "std.o"];
/// The functions in other languages that any Rust program may call, one on each line.
const USUAL_FUNCTIONS: &str = "functions.txt";
/// A program that does nothing but prove its hooks.
const PROBE: &str = "scratch/probe";

pub(super) struct WorkObserver {
    pub key: u64,
    hooks: Entry,
    /// The copy of `std` with hooks, if the toolchain can make one.
    library: Option<Entry>,
}

impl WorkObserver {
    /// The observer for a compiler, which `compiler_key` stands for.
    pub fn of(rustc: &dyn Fn() -> Command, compiler_key: u64, tell: Tell) -> Result<Self> {
        if !cfg!(target_os = "linux") {
            return Err(Error::new("its hooks need Linux", "name a metric, such as cmp"));
        }
        let key = cache::key((compiler_key, COVERAGE, WRAPPED, LIBRARIES));
        let rustc = |folder: &Folder| {
            let mut rustc = rustc();
            rustc.current_dir(folder.path());
            rustc
        };
        let hooks = Entry::of("observer", key, |folder| {
            (tell.now)("building the observer of work for this compiler; this happens once");
            build_hooks(&|| rustc(folder), folder).and(folder.remove("scratch"))
        })?;
        let library = Entry::of("library", key, |folder| {
            copy_library(&|| rustc(folder), folder, hooks.folder.path())
                .and(folder.remove("scratch"))
        });
        Ok(Self { key: cache::key((key, library.is_ok())), hooks, library: library.ok() })
    }

    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        self.library.iter().chain([&self.hooks]).map(|entry| entry.folder.path())
    }

    /// What every crate of the program is compiled with.
    pub fn flags(&self, instrumentation: &Instrumentation) -> Vec<OsString> {
        flags(self.hooks.folder.path(), *instrumentation == Instrumentation::Coverage)
    }

    /// What the program itself is compiled with, besides.
    pub fn link_flags(&self) -> Vec<OsString> {
        link_flags(self.library.as_ref().map(|entry| entry.folder.path()))
    }

    /// The work of a built program that its hooks cannot see. It is an error if they see none.
    /// `is_own` tells the names of the functions in its Rust source.
    pub fn blind_spots(
        &self,
        program: &Path,
        sandbox: &Sandbox,
        is_own: &dyn Fn(&str) -> bool,
    ) -> Result<Vec<String>> {
        let library = "the code of std that is not generic, such as its searches in text";
        let library = (!sees_library(program, sandbox)?).then(|| library.to_owned());
        let usual = std::fs::read_to_string(self.hooks.folder.path().join(USUAL_FUNCTIONS));
        let foreign = foreign::blind_spots(program, &usual.unwrap_or_default(), is_own);
        Ok(library.into_iter().chain(foreign).collect())
    }
}

/// Has a program prove its hooks, and says whether they reach the code of `std` that is not generic.
fn sees_library(program: &Path, sandbox: &Sandbox) -> Result<bool> {
    let probed = run_in(Command::new(program).arg("probe"), sandbox)?;
    let sees = |part| probed.stdout.lines().any(|line| line == part);
    if sees("blocks") && sees("bytes") {
        return Ok(sees("library"));
    }
    Err(Error::new(
        "the hooks that count it do not work in the program that was built",
        "look for a flag in RUSTFLAGS or .cargo/config.toml that changes how code is generated",
    ))
}

fn with_path(flag: &str, path: PathBuf) -> OsString {
    OsString::from_iter([flag.into(), path.into_os_string()])
}

fn flags(folder: &Path, is_optimised: bool) -> Vec<OsString> {
    // The optimiser would fold some loops away, which only a search can do without.
    let (level, options) = if is_optimised {
        ("-Copt-level=1", &COVERAGE[..2])
    } else {
        ("-Copt-level=0", &COVERAGE[..])
    };
    let mut flags = Vec::from([level, "-Cpasses=sancov-module"].map(OsString::from));
    flags.extend(options.iter().map(|option| format!("-Cllvm-args={option}").into()));
    let hooks = folder.join(format!("lib{HOOKS_CRATE}.rlib"));
    flags.push(with_path(&format!("--extern={HOOKS_CRATE}="), hooks));
    flags.push(with_path("-Ldependency=", folder.to_owned()));
    flags
}

fn link_flags(library: Option<&Path>) -> Vec<OsString> {
    // The symbols stay, since they tell which functions are not Rust.
    let mut flags = vec![WRAPPED.into(), "-Cstrip=debuginfo".into()];
    if let Some(folder) = library {
        // A native library comes before `std` on the linker's line, and the first definition wins.
        flags.push(with_path("-Lnative=", folder.join(COPY[0])));
        flags.push(format!("-lstatic:+verbatim={}", COPY[1]).into());
        flags.push("-Clink-arg=-Wl,--allow-multiple-definition".into());
    }
    flags
}

fn succeeded(tool: Compiled) -> Result<()> {
    if tool.is_success {
        return Ok(());
    }
    let said = diagnostics::head(&tool.stderr).lines().next().unwrap_or_default().to_owned();
    Err(Error::new(
        format!("this toolchain cannot put hooks in compiled code ({said})"),
        "try the one that rustup installs, or name a metric, such as cmp",
    ))
}

/// Builds and runs the probe, and says whether it sees the library.
fn probe(
    rustc: &dyn Fn() -> Command,
    folder: &Folder,
    hooks: &Path,
    library: Option<&Path>,
) -> Result<bool> {
    let source = format!("{PROBE}.rs");
    folder.write(&source, format!("fn main() {{ {HOOKS_CRATE}::probe_if_asked() }}"))?;
    let mut rustc = rustc();
    rustc.args([&source, "--edition=2024", "-o", PROBE]);
    succeeded(run(rustc.args(flags(hooks, false)).args(link_flags(library)))?)?;
    sees_library(&folder.path().join(PROBE), &Sandbox::default())
}

/// The folder of the toolchain's own libraries, and the archives in it.
fn toolchain_libraries(rustc: &dyn Fn() -> Command) -> Result<(PathBuf, Vec<PathBuf>)> {
    let folder = PathBuf::from(run(rustc().arg("--print=target-libdir"))?.stdout.trim_end());
    let files = std::fs::read_dir(&folder).into_iter().flatten().flatten().map(|file| file.path());
    let archives = files.filter(|file| file.extension().is_some_and(|it| it == "rlib")).collect();
    Ok((folder, archives))
}

fn build_hooks(rustc: &dyn Fn() -> Command, folder: &Folder) -> Result<()> {
    engine::unpack(folder, "scratch")?;
    let mut hooks = rustc();
    hooks.arg(Path::new("scratch").join(engine::HOOKS_ROOT));
    hooks.args(["--crate-name", HOOKS_CRATE, "--crate-type=rlib"]);
    succeeded(run(hooks.args(["--edition=2024", "--cap-lints=allow", "-Copt-level=2"]))?)?;
    probe(rustc, folder, folder.path(), None)?;
    let (_, archives) = toolchain_libraries(rustc)?;
    folder.write(USUAL_FUNCTIONS, foreign::usual_functions(&archives, &folder.path().join(PROBE)))
}

/// Makes the copy of `std` that has hooks. That takes the toolchain's own linker.
fn copy_library(rustc: &dyn Fn() -> Command, folder: &Folder, hooks: &Path) -> Result<()> {
    let (libraries, archives) = toolchain_libraries(rustc)?;
    let mut link = Command::new(libraries.with_file_name("bin").join("rust-lld"));
    link.current_dir(folder.path()).args(["-flavor", "gnu", "-r", "-o", &COPY.join("/")]);
    for path in archives {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if LIBRARIES.iter().any(|library| name.starts_with(&format!("lib{library}-"))) {
            let archive = std::fs::read(&path).unwrap_or_default();
            let sections = foreign::objects(&archive)
                .filter_map(|file| file.section_by_name(".llvmbc")?.data().ok());
            for (number, bitcode) in sections.enumerate() {
                let part = format!("scratch/{name}.{number}.bc");
                folder.write(&part, bitcode)?;
                link.arg(part);
            }
        }
    }
    link.args(["--lto-O0", "--lto-CGO0", "--lto-newpm-passes=strip,sancov-module"]);
    link.args(COVERAGE.iter().flat_map(|option| ["-mllvm", option]));
    folder.create(COPY[0])?;
    succeeded(run(&mut link)?)?;
    match probe(rustc, folder, hooks, Some(folder.path()))? {
        true => Ok(()),
        false => Err(Error::new("the copy of std has no hooks", "try another toolchain")),
    }
}
