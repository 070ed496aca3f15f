//! A copy of a workspace, in which every relative path leads where it did.
//!
//! The copy of `/a/b` is `copy/a/b` in the package's entry. The workspace and the packages that it
//! names by path are copied, so that Cargo and build scripts may write there. All that lies around
//! them is there as links, which last only as long as the build. So are hidden files, which often hold
//! secrets. The build is confined, and cannot write through a link.

use super::manifest::Manifest;
use opcount_laws::Result;
use opcount_processes::cache;
use opcount_processes::confinement::Confinement;
use opcount_processes::folder::Folder;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

/// Beyond these, further files are linked too.
const MOST_FILES: usize = 20_000;
const MOST_BYTES: u64 = 128 << 20;

/// What each thing held when it was copied. The copy may since have been changed by a build script,
/// which Cargo will not run again.
const RECORD: &str = "copied.json";

enum Item {
    Folder,
    File,
    /// A manifest or a lock file, which Cargo must never reach through a link.
    Text(Vec<u8>),
    Link(PathBuf),
}

pub(super) struct Mirror<'a> {
    place: &'a Folder,
    /// The package's manifest, as the copy needs it.
    pub manifest: Option<Manifest>,
    /// Stands for all that was copied.
    pub key: u64,
    links: Vec<PathBuf>,
}

/// A path without `.` and `..`, which is how Cargo reads one in a manifest.
pub(super) fn normal(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for step in path.components() {
        match step {
            Component::ParentDir => _ = plain.pop(),
            step => plain.push(step),
        }
    }
    plain
}

/// The place of a path's copy in the entry.
pub(super) fn inside(original: &Path) -> PathBuf {
    let names = original.components().filter(|step| matches!(step, Component::Normal(_)));
    Path::new("copy").join(PathBuf::from_iter(names))
}

/// What the copy is to hold, by the original's path.
#[derive(Default)]
struct Contents {
    items: BTreeMap<PathBuf, Item>,
    bytes: u64,
}

impl Contents {
    /// Adds a folder, with all that is in it but for the output of builds.
    fn copy(&mut self, root: &Path, cache: &Path) {
        let mut folders = std::collections::VecDeque::from([root.to_owned()]);
        while let Some(folder) = folders.pop_front() {
            if let Some(Item::Folder) = self.items.insert(folder.clone(), Item::Folder) {
                continue;
            }
            for path in entries(&folder) {
                let Ok(facts) = path.symlink_metadata() else { continue };
                let has_room = self.items.len() < MOST_FILES && path.to_str().is_some();
                let is_hidden =
                    path.file_name().is_some_and(|name| name.as_encoded_bytes()[0] == b'.');
                let item = if path == cache || path.join("CACHEDIR.TAG").exists() {
                    continue;
                } else if facts.is_dir() && has_room && !is_hidden {
                    folders.push_back(path);
                    continue;
                } else if path.ends_with("Cargo.lock") {
                    let Ok(versions) = fs::read(&path) else { continue };
                    Item::Text(versions)
                } else if facts.is_file()
                    && has_room
                    && !is_hidden
                    && self.bytes + facts.len() <= MOST_BYTES
                {
                    self.bytes += facts.len();
                    Item::File
                } else {
                    Item::Link(path.canonicalize().unwrap_or(path.clone()))
                };
                self.items.entry(path).or_insert(item);
            }
        }
    }

    /// Makes real folders lead to this one, with a link for each thing on the way.
    fn reach(&mut self, folder: &Path) {
        for folder in folder.ancestors() {
            if !matches!(self.items.insert(folder.to_owned(), Item::Folder), Some(Item::Folder)) {
                for path in entries(folder) {
                    self.items.entry(path.clone()).or_insert(Item::Link(path));
                }
            }
        }
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let all = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths = Vec::from_iter(all.map(|entry| entry.path()));
    paths.sort_unstable();
    paths
}

impl<'a> Mirror<'a> {
    /// Brings the copy up to date. `packages` are the folders of the package, of its workspace, and
    /// of the other members. We may add files beside those in the folders `sources`.
    pub fn new(
        place: &'a Folder,
        packages: &[&Path],
        sources: &[PathBuf],
        confinement: &Confinement,
    ) -> Result<Self> {
        let mut mirror = Self { place, manifest: None, key: 0, links: Vec::new() };
        let mut roots = Vec::from_iter(packages.iter().map(|&folder| folder.to_owned()));
        let mut manifests = mirror.manifests(&mut roots);
        if let Some(top) = manifests.get_mut(packages[1]) {
            let others = roots.iter().filter(|root| !packages[1].starts_with(root));
            let others = Vec::from_iter(others.map(|root| mirror.path(root)));
            top.stand_alone(others.iter().map(PathBuf::as_path));
        }
        let (mut contents, cache) = (Contents::default(), cache::root()?);
        roots.iter().for_each(|root| contents.copy(root, &cache));
        let parents = roots.iter().filter_map(|root| root.parent());
        let others = sources.iter().chain(manifests.keys()).map(PathBuf::as_path);
        parents.chain(others).for_each(|folder| contents.reach(folder));
        for (folder, manifest) in &manifests {
            contents
                .items
                .insert(folder.join("Cargo.toml"), Item::Text(manifest.to_string().into()));
        }
        contents.items.retain(|path, _| confinement.check_read(path).is_ok());
        mirror.manifest = manifests.remove(packages[0]);
        mirror.fill(&contents).map(|()| mirror)
    }

    /// Every manifest that Cargo will read, with paths that hold in the copy. Each package that one
    /// of them names joins the `roots`.
    fn manifests(&self, roots: &mut Vec<PathBuf>) -> BTreeMap<PathBuf, Manifest> {
        let (mut manifests, mut done) = (BTreeMap::new(), 0);
        while let Some(root) = roots.get(done).cloned() {
            done += 1;
            for folder in root.ancestors() {
                if manifests.get(folder).is_some_and(Manifest::is_workspace) {
                    break;
                }
                let manifest =
                    Manifest::read(folder).filter(|one| folder == root || one.is_workspace());
                let Some(mut manifest) = manifest else { continue };
                manifest.change_paths(&mut |path| {
                    let whole = normal(&folder.join(&path));
                    // It may be absolute, or climb past the root.
                    if normal(&self.path(folder).join(&path)) != self.path(&whole) {
                        *path = self.path(&whole).to_string_lossy().into_owned();
                    }
                    if whole.join("Cargo.toml").is_file() && !roots.contains(&whole) {
                        roots.push(whole);
                    }
                });
                let is_top = manifest.is_workspace();
                manifests.insert(folder.to_owned(), manifest);
                if is_top {
                    break;
                }
            }
        }
        manifests
    }

    fn fill(&mut self, Contents { items, .. }: &Contents) -> Result<()> {
        let saved = fs::read(self.place.path().join(RECORD)).unwrap_or_default();
        let old: BTreeMap<PathBuf, u64> = serde_json::from_slice(&saved).unwrap_or_default();
        let is_copied = |path: &Path| !matches!(items.get(path), None | Some(Item::Link(_)));
        for gone in old.keys().rev().filter(|path| !is_copied(path)) {
            self.place.remove(inside(gone))?;
        }
        let mut new = BTreeMap::new();
        for (path, item) in items {
            let sum = match item {
                Item::Link(to) => {
                    // A link to something that is copied leads to the copy.
                    let to = if is_copied(to) { self.path(to) } else { to.clone() };
                    self.place.link(inside(path), &to)?;
                    self.links.push(inside(path));
                    continue;
                }
                Item::Folder => 0,
                Item::Text(text) => cache::key(text),
                // What cannot be read is missed only if the build needs it, and then Cargo says so.
                Item::File => match fs::read(path) {
                    Ok(content) => cache::key(content),
                    Err(_) => continue,
                },
            };
            match item {
                _ if old.get(path) == Some(&sum) => {}
                Item::File => self.place.copy(inside(path), path)?,
                Item::Text(text) => self.place.write(inside(path), text)?,
                _ => self.place.create(inside(path))?,
            }
            new.insert(path, sum);
        }
        self.key = cache::key(&new);
        self.place.write(RECORD, serde_json::to_vec(&new).unwrap_or_default())
    }

    /// Where the copy of an absolute path is.
    pub fn path(&self, original: &Path) -> PathBuf {
        self.place.path().join(inside(original))
    }

    /// The reverse.
    pub fn original(&self, copy: &Path) -> PathBuf {
        let within = copy.strip_prefix(self.place.path().join("copy"));
        within
            .map_or(copy.to_owned(), |within| Path::new(std::path::MAIN_SEPARATOR_STR).join(within))
    }

    /// The file that a build reads for one of the user's: that same one, unless a build script has
    /// written another in the copy.
    pub fn locate(&self, file: &Path) -> PathBuf {
        let whole = std::path::absolute(file).unwrap_or_default();
        let real = whole.ancestors().skip(1).find_map(|folder| {
            Some(folder.canonicalize().ok()?.join(whole.strip_prefix(folder).ok()?))
        });
        let copy = self.path(&normal(&real.unwrap_or(whole)));
        let is_new = copy.is_file() && fs::read(&copy).ok() != fs::read(file).ok();
        if is_new { copy } else { file.to_owned() }
    }
}

impl Drop for Mirror<'_> {
    /// Whoever cleans the cache must find no way from there to the user's files.
    fn drop(&mut self) {
        self.links.iter().for_each(|link| _ = self.place.remove(link));
    }
}
