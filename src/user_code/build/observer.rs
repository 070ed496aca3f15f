//! The observer of compiled code, as far as a compiler supports it. That is found out once.
//!
//! LLVM's SanitizerCoverage puts a hook in each block of all the code that is compiled for the
//! program, the generic code of `std` included. The rest of `std` comes compiled, but it carries its
//! bitcode, from which the toolchain's linker makes a copy with hooks.

use super::cache::{self, Entry};
use super::compiler::run;
use super::diagnostics::{self, Compiled};
use super::folder::Folder;
use crate::__private::{HOOKS, PROBE};
use crate::user_code::{HOOKS_CRATE, Tell};
use crate::{Error, Result};
use object::read::archive::ArchiveFile;
use object::{Object, ObjectSection};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A hook in every block, though some could be told from their neighbours.
const COVERAGE: [&str; 3] = [
    "-sanitizer-coverage-level=3",
    "-sanitizer-coverage-trace-pc",
    "-sanitizer-coverage-prune-blocks=0",
];
const WRAPPED: &str = "-Clink-arg=-Wl,--wrap=memcpy,--wrap=memmove,--wrap=memset,--wrap=memcmp,--wrap=bcmp,--wrap=strlen";
const LIBRARIES: [&str; 4] = ["core", "alloc", "std", "hashbrown"];
/// It lies in a folder, so that the cache's seal does not read it each time.
const COPY: [&str; 2] = ["library", "std.o"];
/// What the probe printed, or why it could not.
const FINDINGS: &str = "findings.txt";

pub(super) struct Observer {
    pub key: u64,
    /// Whether it sees the code of `std` that is not generic.
    pub sees_library: bool,
    entry: Entry,
}

impl Observer {
    /// The observer for a compiler, which `compiler_key` stands for.
    pub fn of(rustc: &dyn Fn() -> Command, compiler_key: u64, tell: Tell) -> Result<Self> {
        let key = cache::key((compiler_key, HOOKS, PROBE, COVERAGE, WRAPPED, LIBRARIES));
        let entry = Entry::of("observer", key, |folder| {
            (tell.now)("building the observer of work for this compiler; this happens once");
            let rustc = || {
                let mut rustc = rustc();
                rustc.current_dir(folder.path());
                rustc
            };
            folder.write(FINDINGS, build(&rustc, folder)?).and(folder.remove("scratch"))
        })?;
        let findings = std::fs::read_to_string(entry.folder.path().join(FINDINGS));
        let findings = findings.unwrap_or_default();
        let sees = |part| findings.lines().any(|line| line == part);
        if !(sees("blocks") && sees("bytes")) {
            return Err(Error::new(
                "this toolchain cannot put hooks in compiled code",
                format!(
                    "it needs Linux; {} says more",
                    entry.folder.path().join(FINDINGS).display()
                ),
            ));
        }
        Ok(Self { key, sees_library: sees("library"), entry })
    }

    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        [self.entry.folder.path()].into_iter()
    }

    /// What every crate of the program is compiled with.
    pub fn flags(&self) -> Vec<OsString> {
        flags(self.entry.folder.path())
    }

    /// What the program itself is compiled with, besides.
    pub fn link_flags(&self) -> Vec<OsString> {
        link_flags(self.entry.folder.path(), self.sees_library)
    }
}

fn with_path(flag: &str, path: PathBuf) -> OsString {
    OsString::from_iter([flag.into(), path.into_os_string()])
}

fn flags(folder: &Path) -> Vec<OsString> {
    // The optimiser would fold some loops away.
    let mut flags = Vec::from(["-Copt-level=0", "-Cpasses=sancov-module"].map(OsString::from));
    flags.extend(COVERAGE.map(|option| format!("-Cllvm-args={option}").into()));
    let hooks = folder.join(format!("lib{HOOKS_CRATE}.rlib"));
    flags.push(with_path(&format!("--extern={HOOKS_CRATE}="), hooks));
    flags.push(with_path("-Ldependency=", folder.to_owned()));
    flags
}

fn link_flags(folder: &Path, has_copy: bool) -> Vec<OsString> {
    let mut flags = vec![WRAPPED.into(), "-Cstrip=symbols".into()];
    if has_copy {
        // A native library comes before `std` on the linker's line, and the first definition wins.
        flags.push(with_path("-Lnative=", folder.join(COPY[0])));
        flags.push(format!("-lstatic:+verbatim={}", COPY[1]).into());
        flags.push("-Clink-arg=-Wl,--allow-multiple-definition".into());
    }
    flags
}

/// Builds what it can, and gives the findings.
fn build(rustc: &dyn Fn() -> Command, folder: &Folder) -> Result<String> {
    for (name, text) in HOOKS.iter().chain(&[("probe.rs", PROBE)]) {
        folder.write(Path::new("scratch").join(name), text)?;
    }
    let said = |tool: Compiled| diagnostics::head(&tool.stderr);
    let mut hooks = rustc();
    hooks.args(["scratch/runtime/hooks/lib.rs", "--crate-name", HOOKS_CRATE, "--crate-type=rlib"]);
    let hooks = run(hooks.args(["--edition=2024", "--cap-lints=allow", "-Copt-level=2"]))?;
    if !hooks.is_success {
        return Ok(said(hooks));
    }
    let probe = |has_copy: bool| {
        let mut probe = rustc();
        probe.args(["scratch/probe.rs", "--edition=2024", "-o", "scratch/probe"]);
        let built =
            run(probe.args(flags(folder.path())).args(link_flags(folder.path(), has_copy)))?;
        let program = folder.path().join("scratch/probe");
        if built.is_success { run(&mut Command::new(program)) } else { Ok(built) }
    };
    if copy_library(rustc, folder)? {
        let whole = probe(true)?;
        if whole.is_success {
            return Ok(whole.stdout);
        }
    }
    probe(false).map(|probed| if probed.is_success { probed.stdout } else { said(probed) })
}

/// Makes the copy of `std` that has hooks, and says whether the toolchain had all that this takes.
fn copy_library(rustc: &dyn Fn() -> Command, folder: &Folder) -> Result<bool> {
    let libraries = PathBuf::from(run(rustc().arg("--print=target-libdir"))?.stdout.trim_end());
    let linker = libraries.with_file_name("bin").join("rust-lld");
    let mut link = Command::new(&linker);
    link.current_dir(folder.path()).args(["-flavor", "gnu", "-r", "-o", &COPY.join("/")]);
    for file in std::fs::read_dir(&libraries).into_iter().flatten().flatten() {
        let name = file.file_name().to_string_lossy().into_owned();
        let is_wanted = |library: &&str| name.starts_with(&format!("lib{library}-"));
        if name.ends_with(".rlib") && LIBRARIES.iter().any(is_wanted) {
            let archive = std::fs::read(file.path()).unwrap_or_default();
            for (number, code) in bitcode(&archive).into_iter().enumerate() {
                let part = format!("scratch/{name}.{number}.bc");
                folder.write(&part, code)?;
                link.arg(part);
            }
        }
    }
    link.args(["--lto-O0", "--lto-CGO0", "--lto-newpm-passes=strip,sancov-module"]);
    link.args(COVERAGE.iter().flat_map(|option| ["-mllvm", option]));
    folder.create(COPY[0])?;
    Ok(linker.is_file() && run(&mut link)?.is_success)
}

/// The bitcode of each object file in an archive.
fn bitcode(archive: &[u8]) -> Vec<&[u8]> {
    let members = ArchiveFile::parse(archive).into_iter().flat_map(|all| all.members()).flatten();
    let objects = members.filter_map(|member| object::File::parse(member.data(archive).ok()?).ok());
    objects.filter_map(|file| file.section_by_name(".llvmbc")?.data().ok()).collect()
}
