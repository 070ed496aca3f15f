//! A cache that was damaged, or left by a build that was stopped.

use crate::Desk;
use std::path::PathBuf;

/// The files of a cache that only this desk uses.
fn files(desk: &Desk) -> Vec<PathBuf> {
    let all = walkdir::WalkDir::new(desk.path("cache")).into_iter().flatten();
    all.filter(|entry| entry.file_type().is_file()).map(|entry| entry.into_path()).collect()
}

#[test]
fn a_damaged_cache_heals() {
    let desk = Desk::new();
    desk.package("p", "").write("p/src/lib.rs", super::SUM).write("f.rs", super::SUM);
    let table = || {
        let mut command = desk.command("table f.rs p::sum --sizes 9 --metric add");
        let output = command.env("OPCOUNT_CACHE", desk.path("cache")).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        output.stdout
    };
    let first = table();
    for file in files(&desk).iter().filter(|file| !file.ends_with("seal")) {
        std::fs::write(file, vec![0; file.metadata().unwrap().len() as usize]).unwrap();
    }
    assert_eq!(table(), first);
}

#[cfg(unix)]
#[test]
fn a_killed_build_leaves_nothing() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new();
    let rustc = "#!/bin/sh\n[ \"$1\" = -vV ] && exec rustc -vV\nkill -KILL $PPID";
    desk.write("rustc", rustc);
    std::fs::set_permissions(desk.path("rustc"), std::fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = desk.command("table course/lu.rs");
    command.env("OPCOUNT_CACHE", desk.path("cache")).env("RUSTC", desk.path("rustc"));
    assert_eq!(command.output().unwrap().status.code(), None);
    assert_eq!(files(&desk), [desk.path("cache/opcount/.changing")]);
}

#[test]
fn a_change_to_anything_that_the_compiler_read_is_counted() {
    let desk = Desk::new();
    let source = r#"pub fn f(n: usize) {
        let rounds: usize = option_env!("ROUNDS").unwrap_or("1").parse().unwrap();
        for _ in 0..n * rounds * include!("a b/outer.in") {}
    }"#;
    desk.write("f.rs", source).write("a b/outer.in", "include!(\"inner.in\")");
    for (inner, rounds, passes) in
        [(1, None, 10), (1, Some("5"), 50), (3, Some("5"), 150), (3, None, 30), (1, None, 10)]
    {
        desk.write("a b/inner.in", &inner.to_string());
        let mut command = desk.command("table f.rs --sizes 10 --format json");
        let output = command.envs(rounds.map(|value| ("ROUNDS", value))).output().unwrap();
        let json: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(json["rows"][0]["counts"]["passes"], passes);
    }
    assert!(
        !desk.run("table f.rs --sizes 10 --verbose").stderr.contains("counted.rs"),
        "it was cached"
    );
}

#[cfg(unix)]
#[test]
fn only_an_old_compiler_is_told_to_update() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new();
    desk.write("rustc", "#!/bin/sh\n[ \"$1\" = -vV ] && echo \"release: $RELEASE\"");
    std::fs::set_permissions(desk.path("rustc"), std::fs::Permissions::from_mode(0o755)).unwrap();
    for (release, is_old) in
        [("1.9.0", true), ("1.88.1", true), ("1.89.0", false), ("1.100.0-nightly", false)]
    {
        let mut command = desk.command("table course/lu.rs");
        let output =
            command.env("RUSTC", desk.path("rustc")).env("RELEASE", release).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            said.contains("cannot build the engine") && said.contains("rustup update") == is_old,
            "{said}"
        );
    }
}
