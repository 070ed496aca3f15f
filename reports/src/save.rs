//! Writes files so that a failure never destroys one.

use crate::{Format, Report};
use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Replaces the file at `path` with `contents`, wholly or not at all. A link is followed, and
/// an existing file keeps its permissions.
///
/// # Errors
/// If the file cannot be written. An existing file is then unchanged.
pub fn write_atomically(path: impl AsRef<Path>, contents: &str) -> io::Result<()> {
    let path = fs::canonicalize(&path).unwrap_or_else(|_| path.as_ref().to_owned());
    let existing = fs::metadata(&path).ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return fs::write(&path, contents);
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Made as any file is, so that it has the usual permissions and not a private file's.
    let mut file = tempfile::Builder::new()
        .prefix(".opcount")
        .make_in(folder.unwrap_or(Path::new(".")), |path| fs::File::create_new(path))?;
    file.write_all(contents.as_bytes())?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}

impl Report {
    /// Writes the report atomically, in the format that the extension names. With the `plot`
    /// feature, `.svg` takes its first chart.
    ///
    /// # Errors
    /// If the extension names no format, or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = path.as_ref();
        let refuse = |message: &str| io::Error::new(io::ErrorKind::InvalidInput, message);
        #[cfg(feature = "plot")]
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
            let chart = self.charts().next().ok_or_else(|| refuse("the report has no chart"))?;
            return write_atomically(path, &chart.to_svg());
        }
        let format = Format::of_path(path)
            .ok_or_else(|| refuse("the extension must be txt, md, csv, json, tex or html"))?;
        write_atomically(path, &self.render(format))
    }
}
