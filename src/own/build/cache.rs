//! Built programs, kept in the user's cache folder.
//!
//! An entry is a folder that appears whole, by a rename. A command holds a shared lock on each
//! entry that it uses, and no command removes a locked one.

use super::folder::{self, Folder};
use crate::{Error, Result};
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const MOST_BYTES: u64 = 1 << 30;
const LOCK: &str = "in-use";

/// A folder of the cache, which stays for as long as this lives.
pub(in crate::own) struct Entry {
    pub(super) folder: Folder,
    _lock: File,
}

pub(super) fn key(parts: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    parts.hash(&mut hasher);
    hasher.finish()
}

pub(super) fn unwritable(why: io::Error) -> Error {
    folder::unwritable(&place(), why)
}

fn place() -> PathBuf {
    let chosen = std::env::var_os("OPCOUNT_CACHE").filter(|path| !path.is_empty());
    let base = chosen.map(PathBuf::from).or_else(dirs::cache_dir).unwrap_or_default();
    // A folder of our own, since old entries are removed from it.
    base.join("opcount")
}

pub(super) fn root() -> Result<PathBuf> {
    fs::create_dir_all(place()).and_then(|()| std::path::absolute(place())).map_err(unwritable)
}

impl Entry {
    fn open(path: &Path) -> io::Result<Self> {
        let lock = File::options().read(true).write(true).open(path.join(LOCK))?;
        lock.lock_shared()?;
        // It may have been removed while we waited.
        fs::metadata(path.join(LOCK))?;
        lock.set_modified(SystemTime::now())?;
        Ok(Self { folder: Folder(path.to_owned()), _lock: lock })
    }

    /// The entry of that name. If there is none, `fill` makes it in the folder that it is given.
    pub(super) fn of(
        kind: &str,
        key: u64,
        fill: impl FnOnce(&Folder) -> Result<()>,
    ) -> Result<Self> {
        let root = root()?;
        let path = root.join(format!("{kind}-{key:016x}"));
        if let Ok(entry) = Self::open(&path) {
            return Ok(entry);
        }
        let draft = tempfile::Builder::new().prefix("draft-").tempdir_in(&root);
        let draft = draft.map_err(unwritable)?;
        let held = File::create(draft.path().join(LOCK)).and_then(|_| Self::open(draft.path()));
        let held = held.map_err(unwritable)?;
        fill(&held.folder)?;
        drop(held);
        // If another command was first, its entry serves as well. One with no lock is damaged.
        if fs::rename(draft.path(), &path).is_err() && !path.join(LOCK).exists() {
            let _ = fs::remove_dir_all(&path).and_then(|()| fs::rename(draft.path(), &path));
        }
        let entry = Self::open(&path).map_err(unwritable)?;
        trim(&root, MOST_BYTES);
        Ok(entry)
    }
}

/// Removes the entries that were used longest ago, until the rest fit.
fn trim(root: &Path, most_bytes: u64) {
    let entries = fs::read_dir(root).into_iter().flatten().flatten().map(|entry| entry.path());
    let dated = |path: PathBuf| Some((path.join(LOCK).metadata().ok()?.modified().ok()?, path));
    let mut entries = Vec::from_iter(entries.filter_map(dated));
    entries.sort_unstable();
    let mut total = 0;
    for (_, path) in entries.iter().rev() {
        let files = walkdir::WalkDir::new(path).into_iter().flatten();
        let files = files.filter_map(|file| file.metadata().ok()).filter(fs::Metadata::is_file);
        total += files.map(|file| file.len()).sum::<u64>();
        if total > most_bytes
            && let Ok(lock) = File::open(path.join(LOCK))
            && lock.try_lock().is_ok()
        {
            let _ = fs::remove_file(path.join(LOCK)).and_then(|()| fs::remove_dir_all(path));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trimming_spares_the_newest_and_those_in_use() -> io::Result<()> {
        let root = tempfile::tempdir()?;
        let mut held = Vec::new();
        for (age, name) in [(4, "used"), (3, "old"), (2, "recent"), (1, "new")] {
            let path = root.path().join(name);
            fs::create_dir(&path)?;
            fs::write(path.join("program"), [0; 100])?;
            let lock = File::create(path.join(LOCK))?;
            held.extend((name == "used").then(|| Entry::open(&path)).transpose()?);
            lock.set_modified(SystemTime::now() - std::time::Duration::from_secs(age))?;
        }
        trim(root.path(), 250);
        let left = ["used", "old", "recent", "new"].map(|name| root.path().join(name).exists());
        assert_eq!(left, [true, false, true, true]);
        Ok(())
    }
}
