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
