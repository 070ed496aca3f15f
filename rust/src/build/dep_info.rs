//! The files and the variables that a build has read, as the compiler lists them.

use opcount_processes::cache;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

#[derive(Default, Serialize, Deserialize)]
pub(super) struct DepInfo {
    pub files: Vec<PathBuf>,
    /// Only their names, since a value may be a secret.
    variables: Vec<String>,
}

impl DepInfo {
    /// Reads a `.d` file of `rustc` or Cargo. It leaves out relative paths, which name our own texts.
    pub fn read(path: &Path) -> Self {
        Self::parse(&std::fs::read_to_string(path).unwrap_or_default())
    }

    fn parse(text: &str) -> Self {
        let (_, list) = text.lines().find_map(|line| line.split_once(": ")).unwrap_or_default();
        // A space inside a path has a backslash before it, and no path holds a NUL.
        let list = list.replace("\\ ", "\0");
        let files = list.split(' ').map(|file| PathBuf::from(file.replace('\0', " ")));
        let variables =
            text.lines().filter_map(|line| line.strip_prefix("# env-dep:")?.split('=').next());
        Self {
            files: files.filter(|file| file.is_absolute()).collect(),
            variables: variables.map(str::to_owned).collect(),
        }
    }

    /// Stands for what the files and the variables hold now.
    pub fn fingerprint(&self) -> u64 {
        let content =
            |file: &PathBuf| file.is_file().then(|| std::fs::read(file).ok().map(cache::key));
        let values = Vec::from_iter(self.variables.iter().map(std::env::var_os));
        cache::key((Vec::from_iter(self.files.iter().map(content)), values))
    }

    /// Whether a file was saved after a build began, so that the compiler may have read an older text.
    pub fn has_changed_since(&self, start: SystemTime) -> bool {
        let dates = self.files.iter().filter_map(|file| file.metadata().ok()?.modified().ok());
        dates.into_iter().any(|date| (start..SystemTime::now()).contains(&date))
    }
}

#[cfg(unix)]
#[test]
fn paths_keep_their_spaces_and_variables_lose_their_values() {
    let text = "program: counted.rs /a/b\\ c.in /d\n\n/d:\n\n# env-dep:SET=1: 2\n# env-dep:UNSET\n";
    let DepInfo { files, variables } = DepInfo::parse(text);
    assert_eq!(files, [Path::new("/a/b c.in"), Path::new("/d")]);
    assert_eq!(variables, ["SET", "UNSET"]);
}
