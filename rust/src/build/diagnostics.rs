//! Runs `rustc` or Cargo, and reads what they report as JSON.

use cargo_metadata::Message;
use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel, DiagnosticSpan};
use opcount_laws::{Error, Result};
use opcount_processes::confinement::Sandbox;
use opcount_processes::{cache, process};
use std::process::Command;
use std::time::Duration;

/// The lint by which `rustc` gives up on a constant that does not end.
const ENDLESS_CONSTANT: &str = "long_running_const_eval";

/// Counted code breaks many lints, so none may be an error. They cannot be off, or nothing would
/// notice an endless constant.
pub(super) const LINTS: &str = "--cap-lints=warn";

/// What a run of a tool gave.
pub(super) struct Compiled {
    pub is_success: bool,
    pub was_confined: bool,
    pub errors: Vec<Diagnostic>,
    /// Cargo's other messages.
    pub messages: Vec<Message>,
    /// The lines of its standard output and error that are no message.
    pub stdout: String,
    pub stderr: String,
}

pub(super) fn code(error: &Diagnostic) -> &str {
    error.code.as_ref().map_or("", |code| &code.code)
}

pub(super) fn is_endless_constant(error: &Diagnostic) -> bool {
    code(error) == ENDLESS_CONSTANT
}

/// The code that an error is about, and the macro calls that led there.
pub(super) fn spans(error: &Diagnostic) -> impl Iterator<Item = &DiagnosticSpan> {
    let primary = error.spans.iter().filter(|span| span.is_primary);
    primary
        .flat_map(|span| std::iter::successors(Some(span), |at| Some(&at.expansion.as_ref()?.span)))
}

/// The code that a span covers.
pub(super) fn text(span: &DiagnosticSpan) -> String {
    let lines = span.text.iter().map(|line| {
        let covered = (1..).zip(line.text.chars());
        let covered =
            covered.filter(|(at, _)| (line.highlight_start..line.highlight_end).contains(at));
        String::from_iter(covered.map(|(_, letter)| letter))
    });
    Vec::from_iter(lines).join("\n")
}

/// An error in one line.
pub(super) fn summary(error: &Diagnostic) -> String {
    let primary = error.spans.iter().filter(|span| span.is_primary);
    let labels = primary.filter_map(|span| span.label.as_deref());
    Vec::from_iter(std::iter::once(&*error.message).chain(labels)).join(": ")
}

/// The start of a tool's output, which may be endless.
pub(super) fn head(output: &str) -> String {
    Vec::from_iter(output.trim().lines().take(80)).join("\n")
}

/// A line of `rustc` or Cargo as a diagnostic, or else as another message.
fn read(line: &str) -> Option<Result<Diagnostic, Message>> {
    match serde_json::from_str(line) {
        Ok(Message::CompilerMessage(message)) => Some(Ok(message.message)),
        Ok(message) => Some(Err(message)),
        Err(_) => serde_json::from_str(line).ok().map(Ok),
    }
}

/// `patience` is far above any real build, so that a build script cannot hang the command.
pub(super) fn run(
    command: &mut Command,
    sandbox: &Sandbox,
    patience: Duration,
) -> Result<Compiled> {
    let name = command.get_program().display().to_string();
    let is_last = |line: &str| {
        line.contains(ENDLESS_CONSTANT)
            && matches!(read(line), Some(Ok(error)) if is_endless_constant(&error))
    };
    let ended =
        process::run_until(command, sandbox, "", patience, Some(is_last)).map_err(|why| {
            let problem = format!("cannot run `{name}`, which counting your own code needs");
            process::failure(
                &name,
                &why,
                problem,
                "install Rust with rustup, and put its tools on your PATH",
            )
        })?;
    // A tool that could not write says so in many ways, and some of them would pass for a fault of the code.
    if !ended.is_success() {
        cache::check_room()?;
    }
    let (mut errors, mut messages) = (Vec::new(), Vec::new());
    let [stdout, stderr] = [&ended.stdout, &ended.stderr].map(|output| {
        let mut rest = String::new();
        for line in output.lines() {
            match read(line) {
                Some(Ok(found)) => {
                    let is_error =
                        matches!(found.level, DiagnosticLevel::Error | DiagnosticLevel::Ice);
                    errors.extend((is_error || is_endless_constant(&found)).then_some(found));
                }
                Some(Err(message)) => messages.push(message),
                None => rest.extend([line, "\n"]),
            }
        }
        rest
    });
    if ended.status.is_none() && !errors.iter().any(is_endless_constant) {
        let problem = format!("`{name}` did not finish in {} seconds", patience.as_secs());
        return Err(Error::new(
            problem,
            "look for a constant, macro or build script that never ends",
        ));
    }
    let is_success = ended.is_success() && errors.is_empty();
    Ok(Compiled {
        is_success,
        was_confined: sandbox.confines_build(),
        errors,
        messages,
        stdout,
        stderr,
    })
}

impl Compiled {
    /// Whether some error is about a place in the code. If none is, the tools have failed.
    pub fn blames_code(&self) -> bool {
        !self.errors_in_code().is_empty()
    }

    /// The errors that point at a place in the source.
    pub fn errors_in_code(&self) -> Vec<&Diagnostic> {
        self.errors.iter().filter(|error| !error.spans.is_empty()).collect()
    }

    /// The errors as `rustc` shows them, with each file under the name that the user knows.
    pub fn rendered(&self, rename: &dyn Fn(&str) -> String) -> String {
        let render = |error: &Diagnostic| {
            let mut text = error.rendered.clone().unwrap_or_default();
            // Only `LINTS` has made it less than an error.
            if let Some(rest) = text.strip_prefix("warning").filter(|_| is_endless_constant(error))
            {
                text = format!("error{rest}");
            }
            let line = |line: &str| match ["--> ", "::: "].iter().find_map(|arrow| {
                let place = line.trim_start().strip_prefix(arrow)?;
                place.rsplitn(3, ':').last()
            }) {
                Some(file) => line.replacen(file, &rename(file), 1) + "\n",
                None => format!("{line}\n"),
            };
            String::from_iter(text.lines().map(line))
        };
        // Beside errors in the code, the rest only sums them up.
        let (said, errors) = match self.blames_code() {
            true => ("", self.errors_in_code()),
            false => (&*self.stderr, Vec::from_iter(&self.errors)),
        };
        head(&(String::from_iter(errors.into_iter().map(render)) + said))
    }

    /// The error of a build that failed through no line of the code.
    pub fn failure_of_tools(&self, name: &str) -> Error {
        let remedy = match self.errors.is_empty() {
            true if self.was_confined => {
                "mend that; if a build script must write outside the package or use the network, add --trust"
            }
            true => "mend that, and run the command again",
            // Such an error of `rustc` is nearly always the linker's.
            false => {
                "Rust needs a linker, which comes with a C compiler such as gcc, and each library that the code links to"
            }
        };
        Error::new(format!("cannot build {name}\n\n{}\n", self.rendered(&str::to_owned)), remedy)
    }
}
