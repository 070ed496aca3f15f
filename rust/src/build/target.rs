//! Reads and builds one target of a package, in its copy.

use super::cargo::Cargo;
use super::compiler;
use super::dep_info::DepInfo;
use super::diagnostics::Compiled;
use super::manifest::{self, Library, Manifest};
use super::mirror::{Mirror, inside, normal};
use super::package::{Package, folder_of, is_library};
use super::repairs::Repairs;
use super::{BINARY, Dependency, Program, ProgramSource};
use crate::source::{Listing, Setting, Tree};
use crate::{Options, Tell};
use cargo_metadata::{Artifact, DependencyKind, Message, Target};
use opcount_laws::{Error, Result};
use opcount_processes::cache::{self, Entry};
use opcount_processes::folder::Folder;

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The counted texts lie beside the user's own, so that a macro finds the same files from there.
/// Their names start with this. Each program has its own, so that none makes Cargo build another's again.
const OUR_FILES: &str = "opcount-";
/// An empty program, on which Cargo shows what it tells the compiler.
const EMPTY_PROGRAM: &str = "opcount-empty";

/// What each package's entry was told, by a key for all that decides that. A command asks Cargo once.
type Settings = BTreeMap<(PathBuf, u64), CargoSetting>;

fn settings() -> MutexGuard<'static, Settings> {
    static SETTINGS: Mutex<Settings> = Mutex::new(BTreeMap::new());
    SETTINGS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Forgets what was learnt in an entry that has since been emptied.
pub(super) fn forget_settings(place: &Folder) {
    settings().retain(|(other, _), _| other != place.path());
}

pub(super) struct Builder<'a> {
    package: &'a Package,
    place: &'a Folder,
    cargo: &'a Cargo<'a>,
    mirror: &'a Mirror<'a>,
    manifest: &'a Manifest,
    options: &'a Options,
    tell: Tell,
}

/// What Cargo tells the compiler.
#[derive(Clone)]
struct CargoSetting {
    /// As `--print cfg` gives them.
    options: String,
    /// The folder of the build script's output.
    output: Option<String>,
    /// The other crates that are linked.
    dependencies: Vec<Dependency>,
}

impl<'a> Builder<'a> {
    pub fn new(
        package: &'a Package,
        place: &'a Folder,
        cargo: &'a Cargo,
        mirror: &'a Mirror,
        options: &'a Options,
        tell: Tell,
    ) -> Result<Self> {
        let manifest = mirror.manifest.as_ref().ok_or_else(|| {
            Error::new("cannot read its Cargo.toml", "save it as TOML in UTF-8")
                .within(package.name())
        })?;
        Ok(Self { package, place, cargo, mirror, manifest, options, tell })
    }

    /// The name of a program in the package. An edit to the code does not change it, so old programs do not pile up.
    fn program_name(&self, source: &ProgramSource) -> String {
        let functions = Vec::from_iter(
            source.calls.iter().map(|(at, _)| source.tree.path(&source.tree.functions[*at])),
        );
        let key = cache::key((
            source.key(),
            functions,
            self.options.is_traced,
            &self.options.instrumentation,
        ));
        format!("{OUR_FILES}{}-{key:016x}", self.options.instrumentation.name())
    }

    fn library_file(&self) -> String {
        format!("{OUR_FILES}{}-library.rs", self.options.instrumentation.name())
    }

    /// Cargo builds a binary only with the features that it requires.
    fn features(&self, target: &Target) -> Vec<String> {
        [&self.options.features[..], &target.required_features].concat()
    }

    fn run(
        &self,
        manifest: &Manifest,
        features: &[String],
        arguments: &[impl AsRef<OsStr>],
    ) -> Result<Compiled> {
        let path = self.package.folder.join("Cargo.toml");
        self.place.write(inside(&path), manifest.to_string())?;
        Ok(self.with_own_paths(self.cargo.build(&self.mirror.path(&path), features, arguments)?))
    }

    /// What Cargo said, with the user's paths in place of the copy's.
    fn with_own_paths(&self, compiled: Compiled) -> Compiled {
        let top = self.mirror.path(Path::new("")).components().as_path().display().to_string();
        Compiled { stderr: compiled.stderr.replace(&top, ""), ..compiled }
    }

    /// Downloads the dependencies of a target.
    fn fetch(&self, manifest: &Manifest, target: &Target, features: &[String]) -> Result<()> {
        let (path, is_example) =
            (self.package.folder.join("Cargo.toml"), manifest::section(target) == "example");
        self.place.write(inside(&path), manifest.to_string())?;
        let fetched = self.cargo.fetch(&self.mirror.path(&path), features, is_example)?;
        if fetched.is_success { Ok(()) } else { Err(self.refusal(&self.with_own_paths(fetched))) }
    }

    fn with_program(&self, target: &Target, name: &str, library: &Library) -> Manifest {
        let root = self.mirror.path(&folder_of(target).join(format!("{name}.rs")));
        self.manifest.with_program(target, &root, library)
    }

    /// What Cargo has against the user's own code.
    fn refusal(&self, compiled: &Compiled) -> Error {
        let name = self.package.name();
        if !compiled.blames_code() {
            return compiled.failure_of_tools(&name);
        }
        let top = self.mirror.path(self.package.workspace.workspace_root.as_std_path());
        let rename = |file: &str| {
            self.package.show(&self.mirror.original(&normal(&top.join(file)))).display().to_string()
        };
        let problem = format!("{name} does not compile\n\n{}\n", compiled.rendered(&rename));
        Error::new(problem, "mend that, and run the command again")
    }

    /// Makes sure that a target compiles as the user wrote it.
    fn check(&self, target: &Target, features: &[String]) -> Result<()> {
        let choice = match is_library(target) {
            true => "--lib".to_owned(),
            false => format!("--{}={}", target.kind[0], target.name),
        };
        let compiled = self.run(self.manifest, features, &[&choice])?;
        if compiled.blames_code() { Err(self.refusal(&compiled)) } else { Ok(()) }
    }

    /// Builds the dependencies, runs the build script, and asks the compiler what it was told.
    fn setting(&self, target: &Target, features: &[String]) -> Result<CargoSetting> {
        let key =
            cache::key((self.mirror.key, &self.cargo.flags, features, manifest::section(target)));
        let key = (self.place.path().to_owned(), key);
        if let Some(known) = settings().get(&key) {
            return Ok(known.clone());
        }
        self.place.write(inside(&folder_of(target).join(format!("{EMPTY_PROGRAM}.rs"))), "")?;
        let manifest = self.with_program(target, EMPTY_PROGRAM, &Library::Dropped);
        let choice = choice(target, EMPTY_PROGRAM);
        self.fetch(&manifest, target, features)?;
        let compiled = self.run(&manifest, features, &[&choice, "--", "--print=cfg"])?;
        if !compiled.is_success {
            return Err(self.refusal(&compiled));
        }
        let manifest = self.mirror.path(&self.package.folder.join("Cargo.toml"));
        let own = compiled.messages.iter().find_map(|message| match message {
            Message::CompilerArtifact(it) if it.manifest_path == manifest => Some(&it.package_id),
            _ => None,
        });
        let output = compiled.messages.iter().find_map(|message| match message {
            Message::BuildScriptExecuted(run) if Some(&run.package_id) == own => {
                Some(run.out_dir.to_string())
            }
            _ => None,
        });
        let dependencies = compiled.messages.iter().filter_map(|message| match message {
            Message::CompilerArtifact(it)
                if is_library(&it.target) && !it.target.is_proc_macro() =>
            {
                Some(Dependency {
                    name: it.target.name.replace('-', "_"),
                    folder: folder_of(&it.target),
                })
            }
            _ => None,
        });
        // Cargo reports them as they finish.
        let dependencies = BTreeSet::from_iter(dependencies).into_iter().collect();
        let setting = CargoSetting { options: compiled.stdout, output, dependencies };
        Ok(settings().entry(key).or_insert(setting).clone())
    }

    pub fn tree(&self, target: &Target) -> Result<Tree> {
        self.tree_with(target, &self.features(target))
    }

    fn tree_with(&self, target: &Target, features: &[String]) -> Result<Tree> {
        let CargoSetting { options, output, .. } = self.setting(target, features)?;
        let (mut setting, locate) = (Setting::of(&options), |file: &Path| self.mirror.locate(file));
        let check_read = |file: &Path| match file.canonicalize() {
            Ok(real) if real.starts_with(self.place.path()) => Ok(()),
            _ => self.options.confinement.check_read(file),
        };
        (setting.locate, setting.check_read) = (&locate, &check_read);
        setting.variables.insert("CARGO_MANIFEST_DIR", self.package.folder.display().to_string());
        setting.variables.extend(output.map(|folder| ("OUT_DIR", folder)));
        let root = target.src_path.as_std_path();
        let is_plain = normal(root) == root;
        let root =
            if is_plain { root.to_owned() } else { root.canonicalize().unwrap_or(normal(root)) };
        let tree = Tree::read(&self.package.show(&root), &setting, self.tell);
        let mut tree =
            tree.map_err(|fault| fault.explained(|| self.check(target, features).err()))?;
        tree.is_of_macros = target.is_proc_macro();
        Ok(tree)
    }

    /// Repairs a source until its listing, in the file `name`, compiles. Gives any program too.
    fn compile(
        &self,
        (target, source): (&Target, &ProgramSource),
        name: &str,
        build: &dyn Fn() -> Result<Compiled>,
        features: &[String],
    ) -> Result<(Repairs, PathBuf)> {
        let text = source.key_of_text(name);
        let key = cache::key((source.key(), text, features, self.mirror.key, &self.cargo.flags));
        let (saved, mut program) = (format!("repairs/{key:x}.json"), PathBuf::new());
        let mut compile = |listing: &Listing| {
            self.place.write(inside(&folder_of(target).join(name)), &listing.text)?;
            let compiled = build()?;
            for message in &compiled.messages {
                if let Message::CompilerArtifact(Artifact { executable: Some(path), .. }) = message
                {
                    program = path.into();
                }
            }
            Ok(compiled)
        };
        let mut check_original = || self.check(target, features).map(|()| false);
        let repairs = Repairs::load(&self.place.path().join(&saved));
        let repairs = repairs.find(source, name, &mut compile, &mut check_original)?;
        repairs.save(self.place, &saved).map(|()| (repairs, program))
    }

    /// The program of a source. A binary's own library is counted with it.
    pub fn program(&self, target: &Target, mut source: ProgramSource) -> Result<Program> {
        let (features, name) = (self.features(target), self.package.name());
        let own = self.package.library().filter(|_| !is_library(target));
        let counted = own.filter(|own| !own.is_proc_macro());
        let root = counted.map(|own| self.mirror.path(&folder_of(own).join(self.library_file())));
        let library = match counted.zip(root.as_deref()) {
            Some((own, root)) => Library::Counted(&own.name, root),
            None if own.is_some() => Library::Unchanged,
            None => Library::Dropped,
        };
        let program = self.program_name(&source);
        let (manifest, file) =
            (self.with_program(target, &program, &library), format!("{program}.rs"));
        let (mut sources, mut omissions) = (Vec::new(), Vec::new());
        if let Some(own) = counted {
            let whole =
                ProgramSource::of_library(name, self.tree_with(own, &features)?, self.options);
            let build = || self.run(&manifest, &features, &["--lib"]);
            let (repairs, _) =
                self.compile((own, &whole), &self.library_file(), &build, &features)?;
            sources.push(whole.counted_crate(&repairs, &self.library_file()));
            if whole.tree.functions.iter().any(|one| one.signature.constness.is_some()) {
                omissions.push("no `const fn` of the package's library is counted".to_owned());
            }
            source.library = Some(own.name.clone());
        }
        let observer = self.cargo.observer.as_ref();
        let flags = compiler::link_flags(observer);
        let arguments =
            Vec::from_iter([choice(target, &program).into(), "--".into()].into_iter().chain(flags));
        let build = || self.run(&manifest, &features, &arguments);
        let (repairs, binary) = self.compile((target, &source), &file, &build, &features)?;

        // The next build of this package may start while this program still runs.
        let key = cache::key(std::fs::read(&binary).ok());
        let entry = Entry::of("program", key, |place| place.copy(BINARY, &binary))?;
        let mut program = source.program(entry, &repairs, &file, observer)?;
        if self.options.confinement.is_submission() && !is_library(target) {
            program.has_faulty_main = self.check(target, &features).is_err();
        }
        program.inputs.extend(sources.iter().flat_map(|source| source.files.clone()));
        program.sources.extend(sources);
        let read = DepInfo::read(&binary.with_extension("d")).files.into_iter();
        let is_ours = |file: &PathBuf| {
            file.file_name().is_some_and(|name| name.to_string_lossy().starts_with(OUR_FILES))
        };
        program.inputs.extend(
            read.filter(|file| !is_ours(file))
                .flat_map(|file| [self.mirror.original(&normal(&file)), file]),
        );
        program.dependencies = self.setting(target, &features)?.dependencies;
        if program.instrumentation.counts_work() {
            return Ok(program);
        }
        let others = self.package.facts.dependencies.iter();
        let others = others.filter(|other| other.kind == DependencyKind::Normal);
        let others = BTreeSet::from_iter(others.map(|other| other.name.as_str()));
        program.has_dependencies = !others.is_empty();
        let others = Vec::from_iter(others).join(", ");
        let others = if others.is_empty() { others } else { format!(" ({others})") };
        omissions
            .insert(0, format!("other crates{others} and the inside of macros are not counted"));
        program.omissions.extend(omissions);
        Ok(program)
    }
}

/// The option by which Cargo chooses our target.
fn choice(target: &Target, name: &str) -> String {
    format!("--{}={name}", manifest::section(target))
}
