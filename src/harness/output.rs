//! Where results go, and in what form.

use super::{files, progress};
use crate::reports::{self, Report, Terminal};
use crate::{Error, Result};
use clap::{Args, ValueEnum};
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Table,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Json,
    #[value(alias = "tex")]
    Latex,
    Html,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Output {
    /// The format [default: from --output's extension, or else table]
    #[arg(long)]
    format: Option<Format>,
    /// Write to this file, wholly or not at all
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Scale {
    Linear,
    #[value(name = "loglog", aliases = ["log", "log-log"])]
    LogLog,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Plot {
    /// Draw a chart
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// The chart's axes
    #[arg(long, requires = "plot", hide_short_help = true)]
    scale: Option<Scale>,
}

/// A closed pipe is no error: the reader has all that it wanted.
pub(crate) fn print(text: &str) -> Result<()> {
    progress::stop();
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(why) if why.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot print: {why}"), "try --output FILE"))
        }
        _ => Ok(()),
    }
}

/// Whether a terminal gets the answer in short. Only a command that has `--verbose` sets it.
pub(crate) static IS_BRIEF: AtomicBool = AtomicBool::new(false);

static NOTES: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// Keeps each of them that is new, to be said after the answer.
pub(crate) fn notes(notes: &[impl std::fmt::Display]) {
    let all = &mut *NOTES.lock().unwrap_or_else(PoisonError::into_inner);
    for note in notes.iter().map(ToString::to_string) {
        all.extend((!all.contains(&note)).then_some(note));
    }
}

/// Puts the notes in order, after jobs that ran side by side have kept theirs.
#[cfg(feature = "cli")]
pub(crate) fn sort_notes() {
    NOTES.lock().unwrap_or_else(PoisonError::into_inner).sort();
}

/// Says the notes that have been kept.
pub(super) fn say_notes() {
    for note in NOTES.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
        note_at_once(&note);
    }
}

pub(crate) fn note_at_once(note: &str) {
    progress::aside(|| _ = writeln!(io::stderr(), "note: {note}"));
}

/// Says that these options change nothing.
pub(crate) fn idle(options: &[&str], subject: &str) {
    notes(&Vec::from_iter(
        options
            .iter()
            .map(|option| format!("{option} does not apply to {subject}, and was ignored")),
    ));
}

/// Shows a command that is about to run.
#[cfg(feature = "cli")]
pub(crate) fn command(line: &str) {
    progress::aside(|| _ = writeln!(io::stderr(), "running: {line}"));
}

pub(crate) fn error(error: &Error) {
    progress::aside(|| _ = writeln!(io::stderr(), "error: {error}"));
}

impl Output {
    /// Declares the file that is to be written, and those that the command reads.
    pub fn declare(&self, inputs: impl IntoIterator<Item = impl Into<PathBuf>>) -> Result<()> {
        files::reads(inputs).and(files::writes(files::OUTPUT, self.output.as_ref()))
    }

    /// The format. Call it before the work, so that a bad choice costs no time.
    pub fn format(&self) -> Result<reports::Format> {
        use reports::Format::{Csv, Html, Json, Latex, Markdown, Table};
        self.declare(None::<PathBuf>)?;
        match (self.format, &self.output) {
            (Some(format), _) => Ok([Table, Markdown, Csv, Json, Latex, Html][format as usize]),
            (None, None) => Ok(Table),
            (None, Some(path)) => reports::Format::of_path(path).ok_or_else(|| {
                let remedy = "end it in .txt, .md, .csv, .json, .tex or .html, or add --format; for a chart use --plot";
                Error::new(format!("cannot tell a format from the name {}", path.display()), remedy)
            }),
        }
    }

    pub fn is_chosen(&self) -> bool {
        self.format.is_some() || self.output.is_some()
    }

    pub fn write(&self, text: &str) -> Result<()> {
        self.output.as_deref().map_or_else(|| print(text), |path| files::save(path, text))
    }

    pub fn emit(&self, report: &Report) -> Result<()> {
        let format = self.format()?;
        if format != reports::Format::Table || self.output.is_some() {
            return self.write(&report.render(format));
        }
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let mut terminal = Terminal::default();
        let actual =
            || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
        terminal.width = variable("COLUMNS")
            .and_then(|width| width.parse().ok())
            .filter(|&width| width > 0)
            .or_else(actual);
        terminal.styled = io::stdout().is_terminal()
            && variable("NO_COLOR").is_none()
            && variable("TERM").as_deref() != Some("dumb");
        print(&if IS_BRIEF.load(Relaxed) {
            terminal.render(&report.abridged())
        } else {
            terminal.render(report)
        })
    }
}

impl Plot {
    pub fn check(&self) -> Result<()> {
        let Some(path) = &self.plot else { return Ok(()) };
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
            return Err(Error::new(
                format!("cannot draw {}: charts are SVG", path.display()),
                "end the name in .svg",
            ));
        }
        files::writes("--plot", Some(path))
    }

    pub fn draw(&self, report: &Report) -> Result<()> {
        let Some(path) = &self.plot else { return Ok(()) };
        let chart = report.charts().next().cloned().ok_or_else(|| {
            Error::new(
                "this result has no chart",
                "leave out --plot; among the papers, `hoque fig5.5` and `yamoldin` have charts",
            )
        })?;
        let scale = self.scale.map_or(chart.scale, |scale| {
            [reports::Scale::Linear, reports::Scale::LogLog][scale as usize]
        });
        files::save(path, &chart.scaled(scale).to_svg())
    }
}
