//! Explains how a run went wrong.

use super::Function;
use crate::protocol::{OVER_BUDGET, Panic, Response};
use opcount_laws::{Error, ErrorKind, Result};
use opcount_processes::process::Ended;

/// Rust's runtime then aborts, and only its words tell that from any other abort.
fn overflowed_stack(Ended { status, stderr, .. }: &Ended) -> bool {
    let is_abort = status.is_some_and(|status| cfg!(not(unix)) || status.code().is_none());
    is_abort && stderr.contains("has overflowed its stack")
}

pub(super) fn is_over_budget(ended: &Ended) -> bool {
    ended.status.is_some_and(|status| status.code() == Some(OVER_BUDGET))
}

impl Function {
    /// Why a process that should have said more has ended.
    pub(super) fn cause(&self, at: &str, ended: &Ended) -> Error {
        self.response(at, ended).err().unwrap_or_else(|| self.death(at, ended))
    }

    /// The last response of a process, unless that is a failure.
    pub(super) fn response(&self, at: &str, ended: &Ended) -> Result<Response> {
        // A panic that was caught does not explain a run that was stopped.
        let is_stopped = ended.status.is_none() || overflowed_stack(ended) || is_over_budget(ended);
        match Response::decode_all(&ended.stderr).pop().filter(|_| !is_stopped) {
            Some(Response::Panicked(panic)) => Err(self.panic(at, &panic)),
            Some(Response::OutOfMemory) => Err(self.out_of_memory(at)),
            Some(response) => Ok(response),
            None => Err(self.death(at, ended)),
        }
    }

    /// What an error says that it did, without its name.
    pub(crate) fn deed<'a>(&self, why: &'a Error) -> &'a str {
        why.headline().strip_prefix(&self.name).unwrap_or(why.headline()).trim()
    }

    pub(super) fn failure(&self, cause: ErrorKind, what: String, remedy: &str) -> Error {
        Error::new(format!("{} {what}", self.name), remedy).because(cause)
    }

    /// The rule that code may have broken, if it was denied a permission.
    pub(super) fn denial(&self, was_denied: bool) -> Option<&'static str> {
        self.builds.options.confinement.rule().filter(|_| was_denied)
    }

    fn panic(&self, at: &str, panic: &Panic) -> Error {
        let Panic { place: (file, line), is_early, message, .. } = panic;
        // The user's own assertion may have borrowed the compiler's words.
        let is_overflow = panic.is_overflow && !self.program.has_literal(message);
        let (cause, remedy) = match self.denial(panic.was_denied) {
            _ if is_overflow => (ErrorKind::Overflow, "use a wider type, or smaller sizes"),
            Some(remedy) => (ErrorKind::WrongResult, remedy),
            None if *is_early => (ErrorKind::WrongResult, "choose other sizes, --args or values"),
            None => (
                ErrorKind::WrongResult,
                "mend that, or give it inputs that it takes with --sizes and --args",
            ),
        };
        // A panic on a number that we guessed may be no fault of the code.
        let guesses =
            if self.has_guesses() && !is_overflow { self.guesses_in_words() } else { Vec::new() };
        let ours = format!(
            "we guessed that {}, which it may not take; give its arguments with --args",
            guesses.join(" and ")
        );
        let remedy = if guesses.is_empty() || panic.was_denied { remedy } else { &ours };
        let early = if *is_early { ", while its input was made" } else { "" };
        let place = self.program.place(file, *line);
        let place = place.map_or(String::new(), |place| format!(", at {place}"));
        let message = String::from_iter(message.chars().take(400)).replace(char::is_control, " ");
        self.failure(cause, format!("panicked {at}{early}{place}: {message}"), remedy)
    }

    fn out_of_memory(&self, at: &str) -> Error {
        let what = format!(
            "ran out of memory {at}; the limit is {} MiB",
            self.builds.options.max_mebibytes
        );
        self.failure(
            ErrorKind::Limit,
            what,
            "look for something that grows without end, or raise --max-memory",
        )
    }

    /// Why a run made no report.
    fn death(&self, at: &str, ended: &Ended) -> Error {
        let Some(status) = ended.status else {
            return opcount_processes::process::timeout(
                &self.name,
                at,
                self.builds.options.timeout,
            );
        };
        if is_over_budget(ended) {
            let what = format!(
                "did not end {at}, within {} million basic blocks",
                self.budget() / 1_000_000
            );
            self.failure(
                ErrorKind::Limit,
                what,
                "look for an endless loop; a longer --timeout allows more",
            )
        } else if overflowed_stack(ended) {
            let what = format!("had a stack overflow {at}");
            self.failure(
                ErrorKind::Limit,
                what,
                "look for a recursion that never reaches its base case",
            )
        } else {
            let what = format!("ended the process {at} ({status})");
            self.failure(
                ErrorKind::WrongResult,
                what,
                "it must return, so that its counts can be read",
            )
        }
    }
}
