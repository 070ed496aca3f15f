//! Cargo, with the user's own settings.
//!
//! It runs in the user's folder, and so finds the toolchain and each `.cargo/config.toml` by
//! itself. It is pointed at the copy's manifest. It first fetches the dependencies, which runs none of
//! their code, and then builds offline, confined to the package's entry in the cache.

use super::compiler::{Compiler, program};
use super::diagnostics::{self, Compiled, LINTS};
use super::observer::WorkObserver;
use crate::{Options, Tell};
use cargo_metadata::{Message, Metadata, MetadataCommand};
use opcount_laws::{Error, Result};
use opcount_processes::cache;
use opcount_processes::confinement::{Confinement, Purpose};
use opcount_processes::folder::Folder;
use opcount_study::Memo;
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(1800);

/// Under link-time optimisation, the compiler would leave out the pass that adds our hooks.
const PROFILE: [&str; 3] = ["opt-level=1", "debug=false", "lto=false"];
/// The options of `-C` that decide only how a program is linked, and would keep our hooks out of it.
const LINKING: [&str; 4] = ["lto", "linker-plugin-lto", "prefer-dynamic", "strip"];

/// Only a build script is told which compiler and flags Cargo has settled on. This package has one
/// that passes them on.
const PROBE: [(&str, &str); 3] = [
    (
        "Cargo.toml",
        "[workspace]\n[package]\nname = \"probe\"\nversion = \"0.0.0\"\nedition = \"2018\"",
    ),
    ("src/lib.rs", "//! Nothing."),
    (
        "build.rs",
        r#"//! Asks Cargo.
        fn main() {
            for name in &["RUSTC", "RUSTUP_TOOLCHAIN", "CARGO_ENCODED_RUSTFLAGS", "HOST", "TARGET"] {
                if let Ok(value) = std::env::var(name) {
                    println!("cargo:rustc-env=SEEN_{}={}", name, value);
                }
            }
        }"#,
    ),
];

/// Environment variables, by name.
type Variables = BTreeMap<String, String>;

pub(super) struct Cargo<'a> {
    /// The folder in which it runs.
    folder: PathBuf,
    place: &'a Folder,
    confinement: &'a Confinement,
    /// This machine, if the user's settings build for another.
    machine: Option<String>,
    /// The user's and ours. They name the engine, and so stand for the compiler too.
    pub flags: OsString,
    /// The observer, if the work is to be counted.
    pub observer: Option<WorkObserver>,
    compiler: Option<Compiler>,
}

fn command(folder: &Path, output: &Path) -> Command {
    let mut cargo = Command::new(program("cargo"));
    let files = ["rust-toolchain.toml", "rust-toolchain"];
    let has_toolchain =
        folder.ancestors().any(|at| files.iter().any(|file| at.join(file).exists()));
    // Under `cargo run`, these name the toolchain that built us, which would overrule that file.
    if has_toolchain && std::env::var_os("RUST_RECURSION_COUNT").is_some() {
        cargo = Command::new("cargo");
        cargo.env_remove("RUSTUP_TOOLCHAIN").env_remove("CARGO");
    }
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", output).env("CARGO_BUILD_BUILD_DIR", output);
    // A build script may ask git for the version, and git would tidy its own files.
    cargo.env("GIT_OPTIONAL_LOCKS", "0").env("CARGO_TERM_COLOR", "never");
    cargo
}

/// The user's flags, as Cargo encodes them, without those that link in an unusual way. A C library that
/// is linked statically could not be told from the user's own.
fn with_usual_linking(encoded: &str) -> Vec<String> {
    let (mut flags, mut words) = (Vec::new(), encoded.split_terminator('\x1f'));
    while let Some(word) = words.next() {
        let option = match word {
            "-C" | "--codegen" => words.next(),
            _ => word.strip_prefix("-C").or(word.strip_prefix("--codegen=")),
        };
        let name = |option: &str| option.split('=').next().unwrap_or_default().replace('_', "-");
        match option {
            Some(option) if LINKING.contains(&&*name(option)) => {}
            Some(option) => {
                flags.push(format!("-C{}", option.replace("+crt-static", "-crt-static")))
            }
            None => flags.push(word.to_owned()),
        }
    }
    flags
}

/// Where Cargo runs for the package in `folder`. A submission's own settings could choose the
/// compiler or turn the counting off, so they are not to be found.
fn working_folder(folder: &Path, confinement: &Confinement) -> Result<PathBuf> {
    if confinement.is_submission() { cache::root() } else { Ok(folder.to_owned()) }
}

/// What the manifests of a folder's workspace say. Asking for dependencies would write a lock file.
pub(super) fn metadata(folder: &Path, shown: &Path, confinement: &Confinement) -> Result<Metadata> {
    let mut cargo = command(&working_folder(folder, confinement)?, &cache::root()?.join("unused"));
    cargo
        .args(["metadata", "--no-deps", "--format-version=1", "--manifest-path"])
        .arg(folder.join("Cargo.toml"));
    let said = diagnostics::run(&mut cargo, &confinement.sandbox_for_reading()?, PATIENCE)?;
    MetadataCommand::parse(&said.stdout).map_err(|_| {
        let problem =
            format!("Cargo refuses {}\n\n{}\n", shown.display(), diagnostics::head(&said.stderr));
        Error::new(problem, "mend that, so that `cargo check` works there")
    })
}

impl<'a> Cargo<'a> {
    /// Cargo for the package in `folder`, with our flags after the user's.
    pub fn new(
        folder: &Path,
        name: &str,
        place: &'a Folder,
        options: &'a Options,
        tell: Tell,
    ) -> Result<Self> {
        let counts_work = options.instrumentation.counts_work();
        let mut cargo = Self {
            folder: working_folder(folder, &options.confinement)?,
            place,
            confinement: &options.confinement,
            machine: None,
            flags: OsString::new(),
            observer: None,
            compiler: None,
        };
        // The user's flags may not suit a build script, and reach none once a machine is named.
        let mut seen = cargo.probe(name).or_else(|why| {
            cargo.machine = Some(cargo.host().ok_or(why)?);
            cargo.probe(name)
        })?;
        if seen.iter().any(|run| run.get("TARGET") != run.get("HOST")) {
            (tell.note)(&format!(
                "{name} is set up for another machine, and was built for this one"
            ));
            cargo.machine = seen[0].remove("HOST");
            seen = cargo.probe(name)?;
        }
        let value = |name| seen[0].get(name).map(String::as_str);
        let rustc = || {
            let mut rustc = Command::new(value("RUSTC").unwrap_or("rustc"));
            rustc.envs(value("RUSTUP_TOOLCHAIN").map(|name| ("RUSTUP_TOOLCHAIN", name)));
            rustc
        };
        let compiler = Compiler::of(&rustc, tell)?;
        let observer =
            counts_work.then(|| WorkObserver::of(&rustc, compiler.key, tell)).transpose()?;
        // Once a machine is named, Cargo keeps the flags from build scripts and macros.
        let machine =
            cargo.machine.take().or(value("HOST").filter(|_| counts_work).map(str::to_owned));
        // Of two caps on lints the first holds, and of any other two flags the last.
        let theirs = with_usual_linking(value("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default());
        let flags = [LINTS.to_owned()]
            .into_iter()
            .chain(theirs)
            .map(OsString::from)
            .chain(compiler.flags());
        let flags = flags.chain(observer.iter().flat_map(|it| it.flags(&options.instrumentation)));
        let flags = Vec::from_iter(flags).join(OsStr::new("\x1f"));
        Ok(Self { flags, machine, observer, compiler: Some(compiler), ..cargo })
    }

    /// The name of this machine's platform.
    fn host(&self) -> Option<String> {
        let version = self.run(command(&self.folder, self.place.path()).arg("-vV")).ok()?;
        version.stdout.lines().find_map(|line| line.strip_prefix("host: ")).map(str::to_owned)
    }

    /// The variables of a build script, for each machine that Cargo would build for.
    fn probe(&self, name: &str) -> Result<Vec<Variables>> {
        /// By the package's entry and the machine, since each of a command's builds asks.
        type Known = Memo<(PathBuf, Option<String>), Result<Vec<Variables>>>;
        static KNOWN: LazyLock<Known> = LazyLock::new(Memo::default);
        KNOWN.get((self.place.path().to_owned(), self.machine.clone()), || self.build_probe(name))
    }

    fn build_probe(&self, name: &str) -> Result<Vec<Variables>> {
        for (file, text) in PROBE {
            self.place.write(Path::new("probe").join(file), text)?;
        }
        let manifest = self.place.path().join("probe/Cargo.toml");
        let probed = self.run(&mut self.command("check", &manifest))?;
        let variable = |(name, value): &(String, String)| {
            Some((name.strip_prefix("SEEN_")?.to_owned(), value.clone()))
        };
        let seen = Vec::from_iter(probed.messages.iter().filter_map(|message| match message {
            Message::BuildScriptExecuted(run) => {
                Some(run.env.iter().filter_map(variable).collect())
            }
            _ => None,
        }));
        if seen.is_empty() { Err(probed.failure_of_tools(name)) } else { Ok(seen) }
    }

    fn command(&self, verb: &str, manifest: &Path) -> Command {
        let mut cargo = command(&self.folder, &self.place.path().join("target"));
        cargo
            .args([verb, "--offline", "--quiet", "--message-format=json", "--manifest-path"])
            .arg(manifest);
        // Cargo drops a `--config` before the verb if others follow it.
        cargo.args(PROFILE.map(|setting| format!("--config=profile.dev.{setting}")));
        cargo.args(self.machine.iter().map(|machine| format!("--target={machine}")));
        cargo.env("CARGO_INCREMENTAL", "0");
        cargo
    }

    /// Builds one target, which the first of the `arguments` choose.
    pub fn build(
        &self,
        manifest: &Path,
        features: &[String],
        arguments: &[impl AsRef<OsStr>],
    ) -> Result<Compiled> {
        let mut cargo = self.command("rustc", manifest);
        cargo.args(features.iter().map(|feature| format!("--features={feature}"))).args(arguments);
        self.run(cargo.env("CARGO_ENCODED_RUSTFLAGS", &self.flags))
    }

    fn run(&self, cargo: &mut Command) -> Result<Compiled> {
        let sandbox = self.confinement.sandbox(Purpose::Build)?.writing(self.place.path());
        let engine = self.compiler.iter().flat_map(|it| it.folders(self.observer.as_ref()));
        diagnostics::run(cargo, &sandbox.reading(engine), PATIENCE)
    }

    /// Downloads what a build needs. `cargo fetch` would take what other features and packages need too.
    pub fn fetch(
        &self,
        manifest: &Path,
        features: &[String],
        is_example: bool,
    ) -> Result<Compiled> {
        let mut cargo = command(&self.folder, &self.place.path().join("target"));
        cargo.args(["tree", "--quiet", "--depth=0", "--manifest-path"]).arg(manifest);
        cargo.arg(if is_example { "--edges=normal,build,dev" } else { "--edges=normal,build" });
        cargo.args(self.machine.iter().map(|machine| format!("--target={machine}")));
        cargo.args(features.iter().map(|feature| format!("--features={feature}")));
        let home = std::env::var_os("CARGO_HOME").map(PathBuf::from);
        let home = home.or_else(|| Some(dirs::home_dir()?.join(".cargo"))).unwrap_or_default();
        // A rule of the sandbox can name only a folder that exists.
        let _ = std::fs::create_dir_all(self.folder.join(&home));
        let sandbox = self.confinement.sandbox(Purpose::Download)?.writing(self.place.path());
        diagnostics::run(&mut cargo, &sandbox.writing(&self.folder.join(home)), PATIENCE)
    }
}
