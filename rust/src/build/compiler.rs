//! `rustc`, and the engine that it builds once.

use super::diagnostics::{self, Compiled, LINTS};
use super::engine;
use super::observer::WorkObserver;
use crate::source::Setting;
use crate::{ENGINE, Tell};
use opcount_laws::{Error, Result};
use opcount_processes::cache::{self, Entry};
use opcount_processes::confinement::Sandbox;
use opcount_processes::folder::Folder;
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;

/// What only a debug build does is no part of an algorithm.
pub(super) const NO_ASSERTIONS: &str = "-Cdebug-assertions=off";
const OPTIONS: &str = "cfg.txt";

/// The compiler, with the engine as it built it.
pub(crate) struct Compiler {
    /// Stands for the compiler's version and the engine's source.
    pub(super) key: u64,
    engine: Entry,
}

/// A tool of the Rust toolchain, or what the variable of its name puts in its place.
pub(super) fn program(name: &str) -> OsString {
    std::env::var_os(name.to_uppercase()).filter(|path| !path.is_empty()).unwrap_or(name.into())
}

/// What a program is linked with, beside any observer's flags. The engine has hooks for threads and for sleep.
pub(super) fn link_flags(observer: Option<&WorkObserver>) -> Vec<OsString> {
    let wrapped = "-Clink-arg=-Wl,--wrap=pthread_create,--wrap=nanosleep,--wrap=clock_nanosleep";
    cfg!(target_os = "linux")
        .then(|| wrapped.into())
        .into_iter()
        .chain(observer.into_iter().flat_map(WorkObserver::link_flags))
        .collect()
}

/// The compiler of lone files. It runs in the cache, so that all get the same toolchain.
pub(super) fn rustc(folder: &Folder) -> Command {
    let mut rustc = Command::new(program("rustc"));
    rustc.current_dir(folder.path());
    rustc
}

/// Runs a tool on source of our own.
pub(super) fn run(rustc: &mut Command) -> Result<Compiled> {
    run_in(rustc, &Sandbox::default())
}

pub(super) fn run_in(rustc: &mut Command, sandbox: &Sandbox) -> Result<Compiled> {
    diagnostics::run(rustc, sandbox, Duration::from_secs(300))
}

/// Whether the compiler that printed this for `-vV` is older than a version such as 1.89.
fn is_older(printed: &str, least: &str) -> bool {
    let numbers =
        |version: &str| Vec::from_iter(version.split('.').map_while(|it| it.parse::<u32>().ok()));
    let release = printed.lines().find_map(|line| line.strip_prefix("release: "));
    release.is_some_and(|release| numbers(release) < numbers(least))
}

impl Compiler {
    /// The compiler of lone files.
    pub fn get(tell: Tell) -> Result<&'static Self> {
        static COMPILER: OnceLock<Result<Compiler>> = OnceLock::new();
        let find = || Self::of(&|| Command::new(program("rustc")), tell);
        COMPILER.get_or_init(find).as_ref().map_err(Clone::clone)
    }

    pub fn of(rustc: &dyn Fn() -> Command, tell: Tell) -> Result<Self> {
        let version = run(rustc().current_dir(cache::root()?).arg("-vV"))?;
        if !version.is_success {
            return Err(version.failure_of_tools("anything with `rustc`"));
        }
        let key = cache::key((&version.stdout, engine::sources()));
        let engine = Entry::of("engine", key, |folder| {
            (tell.now)("building the counting engine for this compiler; this happens once");

            let options =
                run(rustc().current_dir(folder.path()).args(["--print=cfg", NO_ASSERTIONS]))?;
            if let Some(built) = engine::build(rustc, folder)? {
                let compiler = version.stdout.lines().next().unwrap_or_default();
                let said = diagnostics::head(&built.stderr);
                let least = env!("CARGO_PKG_RUST_VERSION");
                let remedy = match is_older(&version.stdout, least) {
                    true => format!("it needs Rust {least} or later: `rustup update`"),
                    false => "mend that, and run the command again".to_owned(),
                };
                return Err(Error::new(
                    format!("{compiler} cannot build the engine:\n{said}"),
                    remedy,
                ));
            }
            folder.write(OPTIONS, options.stdout)
        })?;
        Ok(Self { key, engine })
    }

    /// The observer of the work in lone files.
    pub(super) fn observer(&self, tell: Tell) -> Result<&'static WorkObserver> {
        static OBSERVER: OnceLock<Result<WorkObserver>> = OnceLock::new();
        let find = || WorkObserver::of(&|| Command::new(program("rustc")), self.key, tell);
        OBSERVER.get_or_init(find).as_ref().map_err(Clone::clone)
    }

    /// The setting in which it compiles a lone file.
    pub(super) fn setting<'a>(&self) -> Setting<'a> {
        let printed = std::fs::read_to_string(self.engine.folder.path().join(OPTIONS));
        Setting::of(&printed.unwrap_or_default())
    }

    /// The folders of the cache that a build reads, with any observer's.
    pub(super) fn folders<'a>(
        &'a self,
        observer: Option<&'a WorkObserver>,
    ) -> impl Iterator<Item = &'a Path> {
        observer.into_iter().flat_map(WorkObserver::folders).chain([self.engine.folder.path()])
    }

    /// What every counted crate is compiled with.
    pub(super) fn flags(&self) -> [OsString; 5] {
        let mut engine = OsString::from(format!("--extern={ENGINE}="));
        engine.push(self.engine.folder.path().join(format!("lib{ENGINE}.rlib")));
        let mut search = OsString::from("-Ldependency=");
        search.push(self.engine.folder.path());
        let checks = ["-Coverflow-checks=on", NO_ASSERTIONS, LINTS];
        let [overflow, assertions, lints] = checks.map(OsString::from);
        [engine, search, overflow, assertions, lints]
    }
}
