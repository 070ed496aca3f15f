//! A Cargo package, and the target of it that a name stands for.

use super::cargo::{self, Cargo};
use super::mirror::{Mirror, normal};
use super::target::{self, Builder};
use super::{Program, ProgramSource};
use crate::source::Tree;
use crate::{Instrumentation, Options, Tell};
use cargo_metadata::{Metadata, Target};
use opcount_laws::{Error, Result};
use opcount_processes::cache::{self, Entry};
use opcount_processes::confinement::Confinement;
use opcount_study::Memo;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

pub(super) struct Package {
    pub folder: PathBuf,
    /// The folder as the user named it, or would.
    pub shown: PathBuf,
    pub facts: cargo_metadata::Package,
    pub workspace: Metadata,
}

pub(super) fn is_library(target: &Target) -> bool {
    !(target.is_bin()
        || target.is_example()
        || target.is_test()
        || target.is_bench()
        || target.is_custom_build())
}

/// The folder that holds a target's first file.
pub(super) fn folder_of(target: &Target) -> PathBuf {
    let folder = target.src_path.as_std_path().parent().unwrap_or(Path::new(""));
    folder.canonicalize().unwrap_or_else(|_| normal(folder))
}

/// A path from the present folder, if it lies below that.
fn near(path: &Path) -> PathBuf {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).to_owned()
}

/// The whole path of a folder, and what the manifests of its workspace say.
fn workspace(shown: &Path, confinement: &Confinement) -> Result<(PathBuf, Metadata)> {
    let folder = shown.join(".").canonicalize().ok().filter(|at| at.join("Cargo.toml").is_file());
    let folder = folder.ok_or_else(|| {
        Error::new("this folder has no Cargo.toml", "name a package's folder, or a FILE.rs")
            .within(shown.display())
    })?;
    // Each of a command's builds asks for this.
    static KNOWN: LazyLock<Memo<(PathBuf, bool), Result<Metadata>>> = LazyLock::new(Memo::default);
    let key = (shown.to_owned(), confinement.is_submission());
    KNOWN
        .get(key, || cargo::metadata(&folder, shown, confinement))
        .map(|workspace| (folder, workspace))
}

/// The `[package.metadata]` of the package in a folder or, at the root of a workspace, of each package in that.
/// Each has its own folder, as the user would name it.
pub(crate) fn metadata_of_packages(shown: &Path) -> Result<Vec<(PathBuf, serde_json::Value)>> {
    let (folder, workspace) = workspace(shown, &Confinement::default())?;
    let is_root = workspace.workspace_root == folder;
    let of = |package: cargo_metadata::Package| {
        let own = package.manifest_path.as_std_path().parent()?;
        let own = shown.join(own.strip_prefix(&folder).unwrap_or(own));
        Some((own.components().collect(), package.metadata))
    };
    let mut all = Vec::<(PathBuf, _)>::from_iter(workspace.packages.into_iter().filter_map(of));
    all.retain(|(own, _)| is_root || own == shown);
    all.sort_by_key(|(own, _)| own != shown);
    Ok(all)
}

impl Package {
    pub fn at(shown: &Path, confinement: &Confinement) -> Result<Self> {
        let fault = |why: &str, remedy: &str| Error::new(why, remedy).within(shown.display());
        let (folder, workspace) = workspace(shown, confinement)?;
        let folders = workspace.packages.iter().filter_map(|one| one.manifest_path.parent());
        let Some(own) = folders.clone().position(|other| other.as_std_path() == folder) else {
            let member = |member: &Path| shown.join(member.strip_prefix(&folder).unwrap_or(member));
            let members = folders.map(|one| member(one.as_std_path()).display().to_string());
            let remedy =
                format!("name one of its packages: {}", Vec::from_iter(members).join(", "));
            return Err(fault("this is a workspace", &remedy));
        };
        Ok(Self {
            shown: shown.to_owned(),
            folder,
            facts: workspace.packages[own].clone(),
            workspace,
        })
    }

    /// The package of which a file may be a module.
    pub fn around(file: &Path, confinement: &Confinement) -> Option<Self> {
        let file = file.canonicalize().ok()?;
        let folder = file.ancestors().find(|folder| folder.join("Cargo.toml").is_file())?;
        let package = Self::at(&near(folder), confinement).ok()?;
        let is_near = package.targets_around(&file).next().is_some();
        is_near.then_some(package)
    }

    /// The targets that lie in a folder above the file: any that starts with it, and then the library.
    fn targets_around(&self, file: &Path) -> impl Iterator<Item = &Target> {
        let targets = self.facts.targets.iter().filter(|target| !target.is_custom_build());
        let mut targets = Vec::from_iter(targets.filter(|one| file.starts_with(folder_of(one))));
        targets.sort_by_key(|target| (target.src_path != *file, !is_library(target)));
        targets.into_iter()
    }

    pub fn name(&self) -> String {
        let is_here = self.shown.as_os_str().is_empty();
        if is_here { self.facts.name.to_string() } else { self.shown.display().to_string() }
    }

    /// One of the user's files, as the user would name it.
    pub fn show(&self, file: &Path) -> PathBuf {
        file.strip_prefix(&self.folder)
            .map_or_else(|_| near(file), |within| self.shown.join(within))
    }

    pub fn library(&self) -> Option<&Target> {
        self.facts.targets.iter().find(|target| is_library(target))
    }

    /// Does some work on an up-to-date copy.
    fn with_copy<T>(
        &self,
        options: &Options,
        tell: Tell,
        work: impl FnOnce(&Builder) -> Result<T>,
    ) -> Result<T> {
        // A build that was no submission's may have left hidden files in the copy.
        // Hooks need their own build of every dependency, so they have a copy in which that goes on side by side.
        let hooks = match options.instrumentation {
            Instrumentation::Work => ", with the hooks that count work",
            Instrumentation::Coverage => ", optimised for the search",
            _ => "",
        };
        let key = cache::key((&self.folder, options.confinement.is_submission(), hooks));
        Entry::change("package", key, |place, is_new| {
            if is_new {
                (tell.now)(&format!(
                    "building a copy of {} and its dependencies{hooks}",
                    self.name()
                ));
                target::forget_settings(place);
            }
            let cargo = Cargo::new(&self.folder, &self.name(), place, options, tell)?;
            let members =
                self.workspace.packages.iter().filter_map(|one| one.manifest_path.parent());
            let mut folders = vec![&*self.folder, self.workspace.workspace_root.as_std_path()];
            folders.extend(members.map(|folder| folder.as_std_path()));
            let sources = Vec::from_iter(self.facts.targets.iter().map(folder_of));
            let mirror = Mirror::new(place, &folders, &sources, &options.confinement)?;
            work(&Builder::new(self, place, &cargo, &mirror, options, tell)?)
        })
    }

    /// Builds what is `wanted` of a file, if that is one of the package's modules.
    pub fn build_module(
        &self,
        file: &Path,
        wanted: &str,
        options: &Options,
        tell: Tell,
    ) -> Result<Option<Program>> {
        let whole = file.canonicalize().unwrap_or_default();
        self.with_copy(options, tell, |builder| {
            let mut fault = None;
            for target in self.targets_around(&whole) {
                match builder.tree(target) {
                    Ok(mut tree) => {
                        if tree.focus(&whole) {
                            let source = ProgramSource::new(
                                file.display().to_string(),
                                tree,
                                wanted,
                                options,
                            )?;
                            return builder.program(target, source).map(Some);
                        }
                    }
                    Err(why) => fault = fault.or(Some(why)),
                }
            }
            fault.map_or(Ok(None), Err)
        })
    }

    /// Builds what is `wanted` of the library or, if that has none of it, of the binaries.
    pub fn build(&self, wanted: &str, options: &Options, tell: Tell) -> Result<Vec<Program>> {
        self.with_copy(options, tell, |builder| {
            let prepare = |target: &Target, mut tree: Tree| {
                let wanted = within(target, &mut tree, wanted);
                let has_it = !tree.matches(wanted).is_empty();
                let source = ProgramSource::new(self.name(), tree, wanted, options);
                // A target is chosen for the function that was named, even if it cannot be called.
                (source.is_ok() || has_it && !wanted.is_empty(), has_it, source)
            };
            let binaries = self.facts.targets.iter().filter(|target| target.is_bin());
            let mut misses = Vec::new();
            if let Some(library) = self.library() {
                match prepare(library, builder.tree(library)?) {
                    (true, _, source) => {
                        for binary in binaries.filter(|one| one.required_features.is_empty()) {
                            if builder
                                .tree(binary)
                                .is_ok_and(|tree| !tree.matches(wanted).is_empty())
                            {
                                let file = self.show(binary.src_path.as_std_path());
                                (tell.note)(&format!(
                                    "the library was counted; name {} to count that binary",
                                    file.display()
                                ));
                            }
                        }
                        return Ok(vec![builder.program(library, source?)?]);
                    }
                    (_, has_it, source) => misses.extend(source.err().map(|why| (!has_it, why))),
                }
            }
            let mut chosen = Vec::new();
            for binary in binaries {
                match builder.tree(binary).map(|tree| prepare(binary, tree)) {
                    Ok((true, _, source)) => chosen.push((binary, source)),
                    Ok((_, has_it, source)) => {
                        misses.extend(source.err().map(|why| (!has_it, why)))
                    }
                    Err(why) => misses.push((false, why)),
                }
            }
            let are_several = chosen.len() > 1;
            if are_several && !wanted.is_empty() {
                let name = |(binary, _): &(&Target, _)| {
                    format!("{}::{}::{wanted}", self.name(), binary.name)
                };
                let remedy =
                    format!("choose from {}", Vec::from_iter(chosen.iter().map(name)).join(", "));
                return Err(Error::new(format!("several binaries have a `{wanted}`"), remedy)
                    .within(self.name()));
            } else if chosen.is_empty() {
                let nothing = || {
                    Error::new("it has no library and no binary", "name one of its files")
                        .within(self.name())
                };
                return Err(misses
                    .into_iter()
                    .min_by_key(|miss| miss.0)
                    .map_or_else(nothing, |miss| miss.1));
            }
            let program = |(binary, source): (&Target, Result<ProgramSource>)| {
                let mut program = builder.program(binary, source?)?;
                for function in program.functions.iter_mut().filter(|_| are_several) {
                    function.path = format!("{}::{}", binary.name, function.path);
                }
                Ok(program)
            };
            chosen.into_iter().map(program).collect()
        })
    }
}

/// A path within a target, whose name may stand before it.
fn within<'a>(target: &Target, tree: &mut Tree, wanted: &'a str) -> &'a str {
    tree.look_inside_main(wanted);
    let (first, rest) = wanted.split_once("::").unwrap_or((wanted, ""));
    let is_its_name = first.replace('-', "_") == target.name.replace('-', "_");
    if is_its_name && !rest.is_empty() && tree.matches(wanted).is_empty() { rest } else { wanted }
}
