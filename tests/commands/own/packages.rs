//! Cargo packages.

use super::SUM;
use crate::Desk;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Every folder, file and link below a folder, with what it holds.
fn contents(folder: &Path) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
    let entries = walkdir::WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path());
    entries.map(|path| (path.clone(), std::fs::read(path).ok())).collect()
}

#[cfg(unix)]
#[test]
fn odd_packages_stay_byte_for_byte_the_same() {
    let desk = Desk::new();
    // From any folder, enough steps upwards end at the root.
    let round_trip = format!("{}{}", "../".repeat(40), desk.path("x/lib.rs").display());
    desk.write("x/lib.rs", SUM)
        .package("round", &format!("[lib]\npath = {round_trip:?}"))
        .package("beside", "[lib]\npath = \"../x/lib.rs\"")
        .package("linked", "");
    std::os::unix::fs::symlink("../x", desk.path("linked/src")).unwrap();
    let before = contents(&desk.path(""));
    for package in ["round", "beside", "linked"] {
        assert_eq!(desk.column(&format!("{package}::sum --sizes 5"), "add"), [5], "{package}");
    }
    assert_eq!(contents(&desk.path("")), before);
}

#[test]
fn a_package_is_counted_on_a_copy_with_its_dependencies_and_features() {
    let desk = Desk::new();
    let manifest = "[package]\nname = \"sums\"\nedition.workspace = true\n[features]\ntwice = []\n\
                    [dependencies]\nhelp = { path = \"../help\" }";
    desk.write(
        "w/Cargo.toml",
        "[workspace]\nmembers = [\"*s\", \"help\"]\npackage.edition = \"2018\"",
    )
    .write("w/help/Cargo.toml", "[package]\nname = \"help\"")
    .write("w/help/src/lib.rs", "pub fn square(x: i64) -> i64 { x * x }")
    .write("w/sums/Cargo.toml", manifest)
    .write("w/sums/src/lib.rs", "#![deny(warnings)]\npub mod deep;")
    .write("w/sums/src/deep.rs", "pub mod norm;")
    .write(
        "w/sums/src/main.rs",
        "fn main() {}\nfn both(a: &[i64]) -> i64 { sums::deep::norm::of(a) + 1 }",
    )
    .write(
        "w/sums/src/deep/norm.rs",
        "pub fn of(a: &[i64]) -> i64 {
                let total: i64 = a.iter().map(|&x| help::square(x)).sum();
                #[cfg(feature = \"twice\")]
                let total = total * 2;
                total / (a.len() as i64 - 9)
            }",
    );
    let of = "w/sums::deep::norm::of";
    assert_eq!(desk.column(&format!("{of} --sizes 5"), "mul"), [0]);
    desk.says(
        &format!("table {of} --sizes 5,9"),
        1,
        &["other crates (help)", "w/sums/src/deep/norm.rs:5"],
    );
    assert_eq!(desk.column(&format!("{of} --sizes 5 --features twice"), "mul"), [1]);
    assert_eq!(desk.column("w/sums::both --sizes 5", "add"), [6]);
    assert_eq!(desk.path("w").read_dir().unwrap().count(), 3);
    assert_eq!(desk.path("w/sums").read_dir().unwrap().count(), 2);

    desk.write("w/sums/src/deep/norm.rs", "\npub fn of(a: &[i64]) -> i64 { a }");
    desk.says(&format!("table {of}"), 2, &["error[E0308]", "w/sums/src/deep/norm.rs:2"]);
    desk.says("table w --function f", 2, &["this is a workspace"]);
    desk.says("table w::f", 2, &["this is a workspace"]);
}
