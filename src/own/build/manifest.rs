//! What Cargo knows of a package, and a manifest that builds a copy of it anywhere.

use super::compiler::{self, tool};
use super::diagnostics;
use crate::{Error, Result};
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

pub(super) const BINARY_TARGET: &str = "opcount-counted";

pub(super) struct Package {
    pub folder: PathBuf,
    pub workspace: PathBuf,
    /// Its library first, if it has one, and then its binaries.
    pub targets: Vec<Target>,
    facts: Value,
}

pub(super) struct Target {
    /// Its first file, from the package's folder.
    pub root: PathBuf,
    is_library: bool,
    facts: Value,
}

impl Target {
    /// Where its counted text goes in the copy, which has no place for a root outside the package.
    pub fn counted_root(&self) -> PathBuf {
        let is_inside = self.root.components().all(|step| step != Component::ParentDir);
        let other = if self.is_library { "opcount-library.rs" } else { "opcount-binary.rs" };
        if is_inside { self.root.clone() } else { other.into() }
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

impl Package {
    pub fn at(shown: &Path) -> Result<Self> {
        let fault = |why: &str, remedy| Error::new(format!("{}: {why}", shown.display()), remedy);
        let manifest = shown.join("Cargo.toml").canonicalize().map_err(|_| {
            fault("this folder has no Cargo.toml", "name a package's folder, or a FILE.rs")
        })?;
        let mut cargo = tool("cargo")?;
        cargo.args(["metadata", "--no-deps", "--format-version=1", "--manifest-path"]);
        let ended = compiler::run(cargo.arg(&manifest))?;
        let all: Value = serde_json::from_str(&ended.stdout)
            .map_err(|_| fault(&diagnostics::head(&ended.stderr), "mend its Cargo.toml"))?;
        let path = |value: &Value| PathBuf::from(value.as_str().unwrap_or_default());
        let facts = items(&all["packages"]).find(|one| path(&one["manifest_path"]) == manifest);
        let facts = facts.ok_or_else(|| {
            fault("this is a workspace", "name the folder of one of its packages")
        })?;
        let folder = manifest.parent().unwrap_or(&manifest).to_owned();
        let target = |facts: &Value| {
            let kind = facts["kind"][0].as_str()?;
            let root = path(&facts["src_path"]).strip_prefix(&folder).ok()?.to_owned();
            let is_library = kind.ends_with("lib");
            (is_library || kind == "bin").then(|| Target { root, is_library, facts: facts.clone() })
        };
        let mut targets = Vec::from_iter(items(&facts["targets"]).filter_map(target));
        targets.sort_by_key(|target| !target.is_library);
        Ok(Self { workspace: path(&all["workspace_root"]), folder, targets, facts: facts.clone() })
    }

    /// The library that a binary may call.
    pub fn library_of(&self, target: &Target) -> Option<&Target> {
        self.targets.first().filter(|first| first.is_library && !target.is_library)
    }

    /// The names of the crates that it may call.
    pub fn dependencies(&self) -> BTreeSet<&str> {
        let normal = items(&self.facts["dependencies"]).filter(|one| one["kind"].is_null());
        normal.filter_map(|dependency| dependency["name"].as_str()).collect()
    }

    /// A manifest for one target, with nothing left to inherit from a workspace. JSON's strings
    /// and lists are TOML's too.
    pub fn manifest(&self, target: &Target, is_counted: bool) -> String {
        let facts = &self.facts;
        let mut text = String::from("[workspace]\n[profile.dev]\nopt-level = 1\ndebug = false\n");
        text += "incremental = false\n[package]\n";
        for key in ["name", "version", "edition", "links"] {
            text.extend(facts[key].is_string().then(|| format!("{key} = {}\n", facts[key])));
        }
        for kind in ["lib", "bins", "examples", "tests", "benches"] {
            text += &format!("auto{kind} = false\n");
        }
        let script = items(&facts["targets"]).find(|one| one["kind"][0] == "custom-build");
        let script = script.and_then(|script| {
            let path = Path::new(script["src_path"].as_str()?).strip_prefix(&self.folder).ok()?;
            Some(Value::from(path.to_str()?))
        });
        text += &format!("build = {}\n", script.unwrap_or(Value::Bool(false)));
        let section = |head: &str, name: &Value, target: &Target| {
            let root = if is_counted { target.counted_root() } else { target.root.clone() };
            let path = Value::from(root.to_string_lossy());
            format!("{head}\nname = {name}\npath = {path}\n")
        };
        text.extend(self.library_of(target).map(|own| section("[lib]", &own.facts["name"], own)));
        text += &match target.is_library && !is_counted {
            true => section("[lib]", &target.facts["name"], target),
            false => section("[[bin]]", &BINARY_TARGET.into(), target),
        };
        text += "[features]\n";
        for (name, members) in facts["features"].as_object().into_iter().flatten() {
            // A feature of a dependency that only tests have cannot be named without it.
            let is_there = |member: &&Value| {
                let owner = member.as_str().and_then(|member| member.split_once('/'));
                owner.is_none_or(|(owner, _)| {
                    self.needs().any(|one| key_of(one) == owner.trim_end_matches('?'))
                })
            };
            let members = Value::from_iter(items(members).filter(is_there).cloned());
            text += &format!("{} = {members}\n", Value::from(name.as_str()));
        }
        text.extend(self.needs().map(dependency));
        text
    }

    fn needs(&self) -> impl Iterator<Item = &Value> {
        items(&self.facts["dependencies"]).filter(|dependency| dependency["kind"] != "dev")
    }
}

fn key_of(dependency: &Value) -> &Value {
    if dependency["rename"].is_string() { &dependency["rename"] } else { &dependency["name"] }
}

fn dependency(facts: &Value) -> String {
    let platform = facts["target"].is_string().then(|| format!("target.{}.", facts["target"]));
    let kind = if facts["kind"] == "build" { "build-" } else { "" };
    let mut text =
        format!("[{}{kind}dependencies.{}]\n", platform.unwrap_or_default(), key_of(facts));
    let git = facts["source"].as_str().and_then(|source| source.strip_prefix("git+"));
    let keys = [
        ("package", "name"),
        ("features", "features"),
        ("optional", "optional"),
        ("default-features", "uses_default_features"),
        ("registry-index", "registry"),
        if facts["path"].is_string() || git.is_some() {
            ("path", "path")
        } else {
            ("version", "req")
        },
    ];
    for (key, fact) in keys.into_iter().filter(|(_, fact)| !facts[fact].is_null()) {
        text += &format!("{key} = {}\n", facts[fact]);
    }
    if let Some(git) = git {
        let (address, choice) = git.split_once('?').unwrap_or((git, ""));
        for (key, value) in [("git", address)].into_iter().chain(choice.split_once('=')) {
            text += &format!("{key} = {}\n", Value::from(value));
        }
    }
    text
}
