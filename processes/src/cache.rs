//! Built programs, kept in the user's cache folder.
//!
//! An entry is a folder with a *seal*, which sums up its files. One whose seal is missing or no
//! longer fits was interrupted or damaged, and is made again. A command holds a shared lock on each
//! entry that it uses, and no command removes a locked one.

use super::folder::{Folder, unwritable};
use opcount_laws::Result;
use std::fs::{self, File};
use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::SystemTime;
use tempfile::TempDir;

const MOST_BYTES: u64 = 1 << 30;
const SEAL: &str = "seal";
/// The lock of those who use an entry. Its date is that of the last use.
const IN_USE: &str = "in-use";
/// The lock of the one who checks or changes an entry, or the list of entries.
const CHANGING: &str = ".changing";

/// A folder of the cache, which stays for as long as this lives.
pub struct Entry {
    /// Where its files are.
    pub folder: Folder,
    _in_use: File,
}

/// A hash of all that decides an entry's contents, for its name.
pub fn key(parts: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    parts.hash(&mut hasher);
    hasher.finish()
}

fn place() -> PathBuf {
    let chosen = std::env::var_os("OPCOUNT_CACHE").filter(|path| !path.is_empty());
    let base = chosen.map(PathBuf::from).or_else(dirs::cache_dir).unwrap_or_default();
    // A folder of our own, since old entries are removed from it.
    base.join("opcount")
}

/// The cache's own folder, which is made if need be.
///
/// # Errors
/// If it cannot be made, or belongs to another user.
pub fn root() -> Result<PathBuf> {
    let path = place();
    let made = fs::create_dir_all(&path).and_then(|()| make_private(&path));
    made.and_then(|()| path.canonicalize()).map_err(|why| unwritable(&path, why))
}

/// The cache holds copies of the user's source, and programs that we run, so nobody else may enter it.
#[cfg(unix)]
fn make_private(folder: &Path) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    if folder.metadata()?.uid() != rustix::process::geteuid().as_raw() {
        return Err(io::Error::other("it belongs to another user"));
    }
    fs::set_permissions(folder, fs::Permissions::from_mode(0o700))
}

/// A user's cache folder is private already.
#[cfg(not(unix))]
fn make_private(_: &Path) -> io::Result<()> {
    Ok(())
}

/// Refuses a disk that has no room for a build.
///
/// # Errors
/// If the disk is nearly full.
pub fn check_room() -> Result<()> {
    /// A tool that fails removes what it had written, and no file of a small build is larger than this.
    const LEAST_BYTES: u64 = 32 << 20;
    #[cfg(unix)]
    let free = rustix::fs::statvfs(place())
        .ok()
        .filter(|disk| disk.f_blocks > 0)
        .map(|disk| disk.f_bavail.saturating_mul(disk.f_frsize));
    #[cfg(not(unix))]
    let free = None;
    match free.is_some_and(|free: u64| free < LEAST_BYTES) {
        true => Err(unwritable(&place(), io::ErrorKind::StorageFull.into())),
        false => Ok(()),
    }
}

/// An empty folder for a child process, which is removed when it is dropped.
pub(crate) fn scratch_folder() -> Result<TempDir> {
    // The entry gets no seal, so a sweep removes whatever a killed command has left in it.
    static PARENT: LazyLock<Result<Entry>> =
        LazyLock::new(|| Ok(Entry::open(root()?, "runs", RandomState::new().hash_one(()))?.0));
    let parent = PARENT.as_ref().map_err(Clone::clone)?.folder.path();
    TempDir::new_in(parent).map_err(|why| unwritable(parent, why))
}

fn lock(folder: &Folder, name: &Path, take: fn(&File) -> io::Result<()>) -> Result<File> {
    let file = folder.open(name)?;
    let taken = take(&file).and_then(|()| file.set_modified(SystemTime::now()));
    taken.map(|()| file).map_err(|why| unwritable(folder.path(), why))
}

impl Entry {
    /// The entry of that name. If there is no sound one, `fill` makes it.
    ///
    /// # Errors
    /// If the cache cannot be written, or `fill` fails.
    pub fn of(kind: &str, key: u64, fill: impl FnOnce(&Folder) -> Result<()>) -> Result<Self> {
        let (entry, _changing, is_sound) = Self::open(root()?, kind, key)?;
        if !is_sound {
            fill(&entry.folder)?;
            entry.seal()?;
        }
        Ok(entry)
    }

    /// Lets `work` change the entry of that name, while other commands wait. It is told whether the
    /// entry is new. What it leaves is kept, even if it fails.
    ///
    /// # Errors
    /// If the cache cannot be written, or `work` fails.
    pub fn change<T>(
        kind: &str,
        key: u64,
        work: impl FnOnce(&Folder, bool) -> Result<T>,
    ) -> Result<T> {
        let (entry, _changing, is_sound) = Self::open(root()?, kind, key)?;
        entry.folder.remove(SEAL)?;
        let result = work(&entry.folder, !is_sound);
        entry.seal().and(result)
    }

    /// Lends `work` an empty folder. It gets no seal, so the next sweep removes it.
    ///
    /// # Errors
    /// If the cache cannot be written, or `work` fails.
    pub fn scratch<T>(key: u64, work: impl FnOnce(&Folder) -> Result<T>) -> Result<T> {
        let (entry, _changing, _) = Self::open(root()?, "scratch", key)?;
        work(&entry.folder)
    }

    /// An entry, the right to change it, and whether it is sound. If not, it has been emptied.
    fn open(root: PathBuf, kind: &str, key: u64) -> Result<(Self, File, bool)> {
        let (root, name) = (Folder(root), PathBuf::from(format!("{kind}-{key:016x}")));
        let list = lock(&root, CHANGING.as_ref(), File::lock)?;
        let in_use = lock(&root, &name.join(IN_USE), File::lock_shared)?;
        drop(list);
        let entry = Self { folder: Folder(root.path().join(name)), _in_use: in_use };
        let changing = lock(&entry.folder, CHANGING.as_ref(), File::lock)?;
        let path = entry.folder.path();
        let is_sound = fs::read_to_string(path.join(SEAL)).is_ok_and(|seal| seal == entry.sum());
        for file in fs::read_dir(path).into_iter().flatten().flatten() {
            if !is_sound && file.file_name() != IN_USE && file.file_name() != CHANGING {
                entry.folder.remove(file.file_name())?;
            }
        }
        Ok((entry, changing, is_sound))
    }

    fn seal(&self) -> Result<()> {
        self.folder.write(SEAL, self.sum())?;
        tidy(self.folder.path().parent().unwrap_or(self.folder.path()), Some(MOST_BYTES));
        Ok(())
    }

    /// Stands for the contents of its own files. Those in its folders, where Cargo keeps
    /// thousands, go by their size and date.
    fn sum(&self) -> String {
        let files = files_of(self.folder.path()).filter_map(|(file, facts)| {
            let is_own = file.depth() == 1;
            if is_own && [SEAL, IN_USE, CHANGING].iter().any(|name| file.file_name() == *name) {
                return None;
            }
            #[cfg(unix)]
            let rights = std::os::unix::fs::MetadataExt::mode(&facts);
            #[cfg(not(unix))]
            let rights = facts.permissions().readonly();
            let content = is_own.then(|| key(fs::read(file.path()).ok()));
            let date = facts.modified().ok().filter(|_| !is_own);
            Some(key((file.file_name(), facts.len(), rights, content, date)))
        });
        files.fold(0, u64::wrapping_add).to_string()
    }
}

fn files_of(folder: &Path) -> impl Iterator<Item = (walkdir::DirEntry, fs::Metadata)> {
    let files = walkdir::WalkDir::new(folder).into_iter().flatten();
    files.filter_map(|file| Some((file.clone(), file.metadata().ok().filter(|it| !it.is_dir())?)))
}

/// Removes what failed and interrupted builds have left.
pub(crate) fn sweep() {
    place().canonicalize().iter().for_each(|root| tidy(root, None));
}

/// Removes the entries that have no seal, and then those that were used longest ago, until the rest
/// fit.
fn tidy(root: &Path, most_bytes: Option<u64>) {
    let folder = Folder(root.to_owned());
    let Ok(_list) = lock(&folder, CHANGING.as_ref(), File::lock) else { return };
    let dated = |entry: fs::DirEntry| {
        Some((entry.path().join(IN_USE).metadata().ok()?.modified().ok()?, entry.file_name()))
    };
    let mut entries =
        Vec::from_iter(fs::read_dir(root).into_iter().flatten().flatten().filter_map(dated));
    entries.sort_unstable();
    let mut total = 0;
    for (_, name) in entries.iter().rev() {
        let path = root.join(name);
        let is_surplus = most_bytes.is_some_and(|most| {
            total += files_of(&path).map(|(_, facts)| facts.len()).sum::<u64>();
            total > most
        });
        if (is_surplus || !path.join(SEAL).exists())
            && File::open(path.join(IN_USE)).is_ok_and(|in_use| in_use.try_lock().is_ok())
        {
            let _ = folder.remove(name);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tidying_spares_the_newest_and_those_in_use() -> Result<()> {
        let root = tempfile::tempdir().unwrap();
        let (mut held, mut paths) = (Vec::new(), Vec::new());
        for (age, kind) in [(5, "used"), (4, "old"), (3, "recent"), (2, "new"), (1, "unsealed")] {
            let (entry, ..) = Entry::open(root.path().to_owned(), kind, 0)?;
            if kind != "unsealed" {
                entry.folder.write(SEAL, [0; 100])?;
            }
            let date = SystemTime::now() - std::time::Duration::from_secs(age);
            entry.folder.open(IN_USE.as_ref())?.set_modified(date).unwrap();
            paths.push(entry.folder.path().to_owned());
            held.extend((kind == "used").then_some(entry));
        }
        tidy(root.path(), Some(250));
        let left = Vec::from_iter(paths.iter().map(|path| path.exists()));
        assert_eq!(left, [true, false, true, true, false]);
        Ok(())
    }
}
