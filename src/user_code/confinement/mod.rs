//! What a user's code may do while we run it.
//!
//! We call functions with arguments that we made up, so any harm is ours. The code may read what the
//! user can, but it writes only in a scratch folder and opens no TCP connection.

#[cfg(target_os = "linux")]
mod linux;

#[cfg(target_os = "linux")]
use linux as kernel;

use super::build::scratch_folder;
use crate::Result;
use std::io;
use std::process::{Child, Command};
use tempfile::TempDir;

/// No other system lets a process restrict its children without privileges.
#[cfg(not(target_os = "linux"))]
mod kernel {
    use std::process::{Child, Command};

    pub fn confines() -> bool {
        false
    }

    pub fn spawn(command: &mut Command, _: &super::Sandbox) -> std::io::Result<Child> {
        command.spawn()
    }
}

/// The variables by which programs find the folder for temporary files, on Unix and on Windows.
const TEMPORARY_FOLDER: [&str; 2] = ["TMPDIR", "TMP"];

/// How far one file or package is trusted.
#[derive(Clone, Default)]
pub(crate) enum Confinement {
    /// `--trust` was given.
    Trusted,
    #[default]
    Confined,
}

/// The restrictions on one process, and on all that it starts. The default has none.
#[derive(Default)]
pub(super) struct Sandbox {
    rules: Option<Rules>,
}

struct Rules {
    /// An empty folder in which the process may write. It is removed with the sandbox.
    scratch: TempDir,
}

impl Confinement {
    pub(super) fn is_trusted(&self) -> bool {
        matches!(self, Self::Trusted)
    }

    /// What the user must know if the kernel cannot enforce the rules.
    pub(super) fn caveat(&self) -> Option<&'static str> {
        let caveat = "the code is not confined, since that takes Linux 6.7 with Landlock; \
            it starts in an empty folder, and --trust starts it in this one";
        (!self.is_trusted() && !kernel::confines()).then_some(caveat)
    }

    /// The sandbox of one run of a counted program.
    pub(super) fn for_run(&self) -> Result<Sandbox> {
        let rules = match self {
            Self::Trusted => None,
            Self::Confined => Some(Rules { scratch: scratch_folder()? }),
        };
        Ok(Sandbox { rules })
    }
}

impl Sandbox {
    /// Starts a command under these restrictions.
    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        if let Some(Rules { scratch }) = &self.rules {
            command.envs(TEMPORARY_FOLDER.map(|name| (name, scratch.path())));
            if !kernel::confines() {
                command.current_dir(scratch.path());
            }
        }
        kernel::spawn(command, self)
    }
}
