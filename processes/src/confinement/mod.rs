//! What a user's code may do while we run it.
//!
//! We call functions with arguments that we made up, so any harm is ours. The code may read what the
//! user can, but it writes only in a scratch folder and opens no TCP connection.

#[cfg(target_os = "linux")]
mod linux;
mod submission;

#[cfg(target_os = "linux")]
use linux as kernel;

use crate::cache::scratch_folder;
use opcount_laws::Result;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::Arc;
use submission::Hidden;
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

/// Turns off the likes of sccache and ccache, which would write outside the sandbox.
const NO_COMPILER_CACHES: [(&str, &str); 2] = [("RUSTC_WRAPPER", ""), ("CCACHE_DISABLE", "1")];

/// How far one file or package is trusted.
#[derive(Clone, Default)]
pub enum Confinement {
    /// `--trust` was given.
    Trusted,
    /// The code may read, but may write only in its scratch folder.
    #[default]
    Confined,
    /// The code is being marked, so some files are hidden from it too.
    Submission(Arc<Hidden>),
}

/// What a process is for, which decides what it needs.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Calling the user's functions.
    Run,
    /// Compiling, which may run build scripts and macros.
    Build,
    /// Fetching dependencies, which runs none of their code.
    Download,
}

/// The restrictions on one process, and on all that it starts. The default has none.
#[derive(Default)]
pub struct Sandbox {
    /// Whether memory lies at the same addresses in every run, as the order of a set of pointers needs.
    #[cfg_attr(not(target_os = "linux"), allow(dead_code, reason = "only Linux offers that"))]
    fixes_addresses: bool,
    rules: Option<Rules>,
}

#[cfg_attr(not(target_os = "linux"), allow(dead_code, reason = "only Linux enforces them all"))]
struct Rules {
    purpose: Purpose,
    /// An empty folder in which the process may write. It is removed with the sandbox.
    scratch: TempDir,
    /// The folders in which the process may write, beside its scratch folder.
    writable: Vec<PathBuf>,
    hidden: Option<Arc<Hidden>>,
    /// The folders that it may read even if they are hidden.
    readable: Vec<PathBuf>,
}

impl Confinement {
    fn is_trusted(&self) -> bool {
        matches!(self, Self::Trusted)
    }

    /// The confinement of the submission `own`, among all of a class's files and their model.
    ///
    /// # Errors
    /// If one of the files cannot be found.
    pub fn of_submission(own: &Path, all: &[PathBuf]) -> Result<Self> {
        Ok(Self::Submission(Arc::new(Hidden::from(own, all)?)))
    }

    fn hidden(&self) -> Option<&Arc<Hidden>> {
        if let Self::Submission(hidden) = self { Some(hidden) } else { None }
    }

    /// Whether the code is a submission that is being marked.
    pub fn is_submission(&self) -> bool {
        self.hidden().is_some()
    }

    /// Refuses a file that the code may not read. We read its modules and copy its package ourselves,
    /// outside any sandbox.
    ///
    /// # Errors
    /// If the path is hidden from a submission.
    pub fn check_read(&self, path: &Path) -> Result<()> {
        let is_hidden = self.hidden().is_some_and(|hidden| hidden.covers(path));
        if is_hidden { Err(submission::forbidden(path)) } else { Ok(()) }
    }

    /// Refuses a submission for what is in the files that it was built from.
    ///
    /// # Errors
    /// If one of them is hidden, or names a part of the counting.
    pub fn vet(&self, sources: &[PathBuf]) -> Result<()> {
        self.hidden().map_or(Ok(()), |hidden| hidden.vet(sources))
    }

    /// What to tell the user of code that was denied a permission, if we may be the cause.
    pub fn rule(&self) -> Option<&'static str> {
        match self {
            Self::Trusted => None,
            Self::Confined => Some(
                "counted code may write only in std::env::temp_dir(), and opens no TCP connection; --trust lifts that",
            ),
            Self::Submission(_) => Some(
                "a submission may write only in std::env::temp_dir(), opens no TCP connection, and reads neither the model nor another submission; --trust lifts that",
            ),
        }
    }

    /// What the user must know if the kernel cannot enforce the rules.
    pub fn caveat(&self) -> Option<&'static str> {
        let caveat = "the code is not confined, since that takes Linux 6.7 with Landlock; \
            it starts in an empty folder, and --trust starts it in this one";
        (!self.is_trusted() && !kernel::confines()).then_some(caveat)
    }

    /// The sandbox of a tool that only reads the code, and so can harm nothing. It may need to write
    /// elsewhere, as rustup does to install a toolchain. Only a submission's must not see all files.
    ///
    /// # Errors
    /// If the cache cannot be written.
    pub fn sandbox_for_reading(&self) -> Result<Sandbox> {
        if self.is_submission() { self.sandbox(Purpose::Build) } else { Ok(Sandbox::default()) }
    }

    /// The sandbox of one process.
    ///
    /// # Errors
    /// If the cache cannot be written.
    pub fn sandbox(&self, purpose: Purpose) -> Result<Sandbox> {
        let fixes_addresses = purpose == Purpose::Run;
        if self.is_trusted() {
            return Ok(Sandbox { fixes_addresses, rules: None });
        }
        let (scratch, hidden) = (scratch_folder()?, self.hidden().cloned());
        let rules = Rules { purpose, scratch, writable: Vec::new(), hidden, readable: Vec::new() };
        Ok(Sandbox { fixes_addresses, rules: Some(rules) })
    }
}

impl Sandbox {
    /// Lets the process write in one more folder.
    pub fn writing(mut self, folder: &Path) -> Self {
        self.rules.iter_mut().for_each(|rules| rules.writable.push(folder.to_owned()));
        self
    }

    /// Lets the process read these folders of the cache.
    pub fn reading<'a>(mut self, folders: impl IntoIterator<Item = &'a Path>) -> Self {
        if let Some(rules) = &mut self.rules {
            rules.readable.extend(folders.into_iter().map(Path::to_owned));
        }
        self
    }

    /// Whether it may be why a build script fails.
    pub fn confines_build(&self) -> bool {
        self.rules.as_ref().is_some_and(|rules| rules.purpose == Purpose::Build)
    }

    /// Starts a command under these restrictions.
    ///
    /// # Errors
    /// If the restrictions cannot be applied, or the command cannot be started.
    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        if let Some(Rules { purpose, scratch, hidden, .. }) = &self.rules {
            // A download runs none of the code, and may need a proxy or a token.
            if hidden.is_some() && *purpose != Purpose::Download {
                submission::clear_variables(command, *purpose == Purpose::Build);
            }
            command.envs(TEMPORARY_FOLDER.map(|name| (name, scratch.path())));
            match purpose {
                Purpose::Run if !kernel::confines() => _ = command.current_dir(scratch.path()),
                Purpose::Run => {}
                _ => _ = command.envs(NO_COMPILER_CACHES),
            }
        }
        kernel::spawn(command, self)
    }
}
