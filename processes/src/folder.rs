//! The one way in which a build writes.
//!
//! Only the cache makes a [`Folder`], and no path leads out of one: a path with `..` or a root is
//! refused, and a link on the way is replaced and not followed.

use opcount_laws::{Error, Result};
use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

/// A folder inside the cache.
pub struct Folder(pub PathBuf);

pub(super) fn unwritable(path: &Path, why: io::Error) -> Error {
    let remedy = match why.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
            "the disk is full; free some space, or set OPCOUNT_CACHE to a folder on another"
        }
        _ => "set OPCOUNT_CACHE to a folder that you may write to",
    };
    Error::new(format!("cannot write {} in the cache: {why}", path.display()), remedy)
}

fn is_real_folder(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|facts| facts.is_dir())
}

/// Removes a link itself, and never what it leads to.
fn clear(path: &Path) -> io::Result<()> {
    match if is_real_folder(path) { fs::remove_dir_all(path) } else { fs::remove_file(path) } {
        Err(why) if why.kind() != io::ErrorKind::NotFound => Err(why),
        _ => Ok(()),
    }
}

fn make_real_folder(path: &Path) -> io::Result<()> {
    if is_real_folder(path) { Ok(()) } else { clear(path).and_then(|()| fs::create_dir(path)) }
}

impl Folder {
    /// The folder's absolute path.
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Does something to the place `inside`, once all that leads there is a real folder.
    fn at<T>(&self, inside: &Path, change: impl FnOnce(&Path) -> io::Result<T>) -> Result<T> {
        let reach = || {
            let mut path = self.0.clone();
            for step in inside.components() {
                let Component::Normal(name) = step else {
                    return Err(io::Error::other("the path leads out of it"));
                };
                make_real_folder(&path)?;
                path.push(name);
            }
            change(&path)
        };
        reach().map_err(|why| unwritable(&self.0.join(inside), why))
    }

    /// Writes a file, unless it holds this already: Cargo goes by the time of the last change.
    ///
    /// # Errors
    /// If the path leads out of the folder, or the cache cannot be written.
    pub fn write(&self, inside: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Result<()> {
        self.at(inside.as_ref(), |path| {
            if !path.is_symlink() && fs::read(path).is_ok_and(|old| old == content.as_ref()) {
                return Ok(());
            }
            clear(path)?;
            fs::File::create_new(path)?.write_all(content.as_ref())
        })
    }

    /// Opens a file that serves as a lock, and makes it if need be.
    ///
    /// # Errors
    /// If the path leads out of the folder, or the cache cannot be written.
    pub fn open(&self, inside: &Path) -> Result<fs::File> {
        self.at(inside, |path| {
            if path.is_symlink() || path.is_dir() {
                clear(path)?;
            }
            fs::File::options().read(true).write(true).create(true).truncate(false).open(path)
        })
    }

    /// Copies a file from anywhere, with its permissions.
    ///
    /// # Errors
    /// If the path leads out of the folder, or the cache cannot be written.
    pub fn copy(&self, inside: impl AsRef<Path>, original: &Path) -> Result<()> {
        self.at(inside.as_ref(), |path| {
            clear(path).and_then(|()| fs::copy(original, path).map(drop))
        })
    }

    /// Makes a folder.
    ///
    /// # Errors
    /// If the path leads out of the folder, or the cache cannot be written.
    pub fn create(&self, inside: impl AsRef<Path>) -> Result<()> {
        self.at(inside.as_ref(), make_real_folder)
    }

    /// Makes a link to anywhere, if the system lets us.
    ///
    /// # Errors
    /// If the path leads out of the folder, or the cache cannot be written.
    pub fn link(&self, inside: impl AsRef<Path>, to: &Path) -> Result<()> {
        self.at(inside.as_ref(), |path| {
            #[cfg(unix)]
            use std::os::unix::fs::{symlink as symlink_dir, symlink as symlink_file};
            #[cfg(windows)]
            use std::os::windows::fs::{symlink_dir, symlink_file};
            clear(path)?;
            let _ = if to.is_dir() { symlink_dir(to, path) } else { symlink_file(to, path) };
            Ok(())
        })
    }

    /// Removes a file, a folder or a link, if it is there.
    ///
    /// # Errors
    /// If the path leads out of the folder, or the cache cannot be written.
    pub fn remove(&self, inside: impl AsRef<Path>) -> Result<()> {
        self.at(inside.as_ref(), clear)
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn no_path_or_link_leads_out() -> io::Result<()> {
        let top = tempfile::tempdir()?;
        let (folder, theirs) = (Folder(top.path().join("ours")), top.path().join("theirs.rs"));
        fs::write(&theirs, "theirs")?;
        fs::create_dir(folder.path())?;
        std::os::unix::fs::symlink(top.path(), folder.path().join("up"))?;
        std::os::unix::fs::symlink(&theirs, folder.path().join("soft.rs"))?;
        fs::hard_link(&theirs, folder.path().join("hard.rs"))?;
        for outside in [Path::new("../theirs.rs"), Path::new("a/../../theirs.rs"), &theirs] {
            assert!(folder.write(outside, "ours").is_err() && folder.remove(outside).is_err());
        }
        for inside in ["up/theirs.rs", "soft.rs", "hard.rs"] {
            assert_eq!(folder.write(inside, "ours"), Ok(()));
            assert_eq!(fs::read_to_string(folder.path().join(inside))?, "ours");
        }
        assert_eq!(fs::read_to_string(theirs)?, "theirs");
        Ok(())
    }
}
