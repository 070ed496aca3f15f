//! `rustc`, and the engine that it builds once.

use super::cache::{self, Entry};
use crate::__private::SOURCES;
use crate::own::process::{self, Ended};
use crate::own::{ENGINE, Tell};
use crate::{Error, Result};
use serde_json::Value;
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;

/// Far above any real build, so that a constant that never ends cannot hang the command.
const PATIENCE: Duration = Duration::from_secs(1800);

/// The compiler, with the engine as it built it.
pub(in crate::own) struct Compiler {
    /// Stands for the compiler's version and the engine's source.
    pub(super) key: u64,
    engine: Entry,
}

/// One of the compiler's errors.
pub(super) struct Complaint {
    pub code: String,
    pub message: String,
    /// The files and lines that it is about, and those of the macro calls that led there.
    pub places: Vec<(String, usize)>,
}

/// A tool of the Rust toolchain. It runs in the cache, so that all get the same toolchain.
pub(super) fn tool(name: &str) -> Result<Command> {
    let chosen = std::env::var_os(name.to_uppercase()).filter(|path| !path.is_empty());
    let mut command = Command::new(chosen.unwrap_or_else(|| name.into()));
    command.current_dir(cache::root()?);
    Ok(command)
}

pub(super) fn run(command: &mut Command) -> Result<Ended> {
    let name = command.get_program().display().to_string();
    let ended = process::run(command, "", PATIENCE).map_err(|why| {
        Error::new(
            format!("cannot run `{name}`, which counting your own code needs: {why}"),
            "install Rust with rustup, and put its tools on your PATH",
        )
    })?;
    if ended.status.is_none() {
        let problem = format!("`{name}` did not finish in {} seconds", PATIENCE.as_secs());
        return Err(Error::new(problem, "try it on a smaller part of the code"));
    }
    Ok(ended)
}

impl Compiler {
    pub fn get(tell: Tell) -> Result<&'static Self> {
        static COMPILER: OnceLock<Result<Compiler>> = OnceLock::new();
        COMPILER.get_or_init(|| Self::find(tell)).as_ref().map_err(Clone::clone)
    }

    fn find(tell: Tell) -> Result<Self> {
        let key = cache::key((run(tool("rustc")?.arg("-vV"))?.stdout, SOURCES));
        let engine = Entry::of("engine", key, |folder| {
            tell("building the counting engine for this compiler; this happens once");
            for (name, text) in SOURCES {
                folder.write(Path::new("engine").join(name), text)?;
            }
            let mut rustc = tool("rustc")?;
            rustc.current_dir(folder.path()).args(["engine/lib.rs", "--crate-name", ENGINE]);
            rustc.args(["--edition=2024", "--crate-type=rlib", "--cap-lints=allow"]);
            rustc.args(["-Copt-level=2", "--cfg=opcount_alone", "--cfg=feature=\"elsewhere\""]);
            let ended = run(&mut rustc)?;
            ended.is_success().then_some(()).ok_or_else(|| {
                let problem = format!("`rustc` cannot build the engine:\n{}", head(&ended.stderr));
                let least = env!("CARGO_PKG_RUST_VERSION");
                Error::new(problem, format!("it needs Rust {least} or later: `rustup update`"))
            })
        })?;
        Ok(Self { key, engine })
    }

    /// What every counted crate is compiled with.
    pub(super) fn flags(&self) -> [OsString; 5] {
        let mut engine = OsString::from(format!("--extern={ENGINE}="));
        engine.push(self.engine.folder.path().join(format!("lib{ENGINE}.rlib")));
        let mut search = OsString::from("-Ldependency=");
        search.push(self.engine.folder.path());
        let checks = ["-Coverflow-checks=on", "-Cdebug-assertions=off", "--cap-lints=allow"];
        let [overflow, assertions, lints] = checks.map(OsString::from);
        [engine, search, overflow, assertions, lints]
    }
}

/// The start of a tool's output, which may be endless.
pub(super) fn head(output: &str) -> String {
    Vec::from_iter(output.trim().lines().take(80)).join("\n")
}

/// The errors among the JSON lines of `rustc` or Cargo.
pub(super) fn complaints(output: &str) -> Vec<Complaint> {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let complaint = |line: &str| {
        let value: Value = serde_json::from_str(line).ok()?;
        let error = if value["message"].is_object() { &value["message"] } else { &value };
        let spans = error["spans"].as_array().filter(|_| error["level"] == "error")?;
        let places = (spans.iter().filter(|span| span["is_primary"] == true))
            .flat_map(|span| std::iter::successors(Some(span), |at| at["expansion"].get("span")))
            .filter_map(|at| Some((text(&at["file_name"]), at["line_start"].as_u64()? as usize)));
        let (code, mut message) = (text(&error["code"]["code"]), text(&error["message"]));
        let labels = spans.iter().filter(|span| span["is_primary"] == true);
        message.extend(labels.filter_map(|span| Some(format!(": {}", span["label"].as_str()?))));
        Some(Complaint { code, message, places: places.collect() })
    };
    output.lines().filter_map(complaint).collect()
}
