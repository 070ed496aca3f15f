//! Cargo packages.

use super::SUM;
use super::modules::costing;
use crate::Desk;

#[cfg(unix)]
#[test]
fn odd_packages_stay_byte_for_byte_the_same() {
    let desk = Desk::new();
    // From any folder, enough steps upwards end at the root.
    let round_trip = format!("{}{}", "../".repeat(40), desk.path("x/lib.rs").display());
    let script =
        r#"fn main() { std::fs::write("src/made.rs", include_str!("../x/lib.rs")).unwrap() }"#;
    desk.write("x/lib.rs", SUM)
        .package("round", &format!("[lib]\npath = {round_trip:?}"))
        .package("beside", "[lib]\npath = \"../x/lib.rs\"")
        .package("absolute", &format!("[lib]\npath = {:?}", desk.path("x/lib.rs")))
        .package("linked", "")
        .write("old.lock", "version = 3")
        .package("writing", "")
        .write("writing/build.rs", script)
        .write("writing/src/lib.rs", "mod made;")
        .write("writing/src/made.rs", "")
        .write("writing/.cargo/config.toml", "build.target-dir = \"a\"\nbuild.build-dir = \"b\"");
    std::os::unix::fs::symlink("../x", desk.path("linked/src")).unwrap();
    std::os::unix::fs::symlink("../old.lock", desk.path("linked/Cargo.lock")).unwrap();
    let before = desk.contents();
    for package in ["round", "beside", "absolute", "linked", "writing", "writing"] {
        assert_eq!(desk.column(&format!("{package}::sum --sizes 5"), "add"), [5], "{package}");
    }
    assert_eq!(desk.contents(), before);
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
    desk.says("table w", 2, &["this is a workspace", "w/sums"]);
}

/// `f` makes one multiplication if the condition holds, and otherwise two.
fn depending_on(condition: &str) -> String {
    format!("#[cfg({condition})] {} #[cfg(not({condition}))] {}", costing("f", 1), costing("f", 2))
}

#[test]
fn the_users_flags_and_settings_choose_the_code() {
    let desk = Desk::new();
    desk.package("top/p", "[lints.rust]\nunused = \"forbid\"\n[profile.dev]\npanic = \"abort\"")
        .write("top/p/src/lib.rs", &(depending_on("fast") + "fn g(n: u8) -> u8 { n - 9 }"));
    assert_eq!(desk.column("top/p::f --sizes 2", "mul"), [2]);
    desk.says("table top/p::g --sizes 2", 1, &["panicked at n = 2, at top/p/src/lib.rs:3"]);
    let mut command = desk.command("table top/p/src/lib.rs::f --sizes 2 --metric mul --format csv");
    let output = command.env("RUSTFLAGS", "--cfg fast -D warnings").output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).trim_end().ends_with(",1"), "{output:?}");
    let settings = "[build]\nrustflags = \"--cfg fast\"\ntarget = \"wasm32-unknown-unknown\"";
    desk.write("top/.cargo/config.toml", settings);
    assert_eq!(desk.column("top/p::f --sizes 2", "mul"), [1]);
}

#[test]
fn a_build_may_need_patches_variables_and_files_around_it() {
    let desk = Desk::new();
    let rest = "authors = [\"A\"]\n[dependencies]\nno-such-crate = \"0.1\"\n\
                [patch.crates-io]\nno-such-crate = { path = \"../../fork/no-such-crate\" }";
    let script = r#"fn main() {
        let code = std::fs::read_to_string("../../shared/code.txt").unwrap();
        std::fs::write(std::env::var("OUT_DIR").unwrap() + "/made.rs", code).unwrap();
        println!("cargo::rerun-if-changed=../../shared/code.txt\ncargo::rustc-cfg=scripted");
    }"#;
    let library = r#"#![no_std]
        const _: [&str; 3] = [env!("CARGO_PKG_AUTHORS"), env!("GREETING"), include_str!("../../.note")];
        pub use no_such_crate::*;
        include!(concat!(env!("OUT_DIR"), "/made.rs"));"#;
    desk.package("all/p", rest)
        .write("all/p/build.rs", script)
        .write("all/p/src/lib.rs", library)
        .write("all/.note", "")
        .write("all/.cargo/config.toml", "env.GREETING = \"hello\"")
        .write("shared/code.txt", &depending_on("scripted"))
        .package("fork/no-such-crate", "")
        .write("fork/no-such-crate/src/lib.rs", "");
    assert_eq!(desk.column("all/p::f --sizes 2", "mul"), [1]);
    desk.write("shared/code.txt", &costing("f", 3));
    assert_eq!(desk.column("all/p::f --sizes 2", "mul"), [3]);
    desk.write("all/p/build.rs", "fn main() { panic!(\"no luck\") }");
    desk.says("table all/p::f", 2, &["cannot build all/p", "no luck"]);
}

#[test]
fn a_function_of_several_binaries_must_be_chosen() {
    let desk = Desk::new();
    let gated = "[features]\nmore = []\n[[bin]]\nname = \"b\"\nrequired-features = [\"more\"]";
    desk.package("tools", gated)
        .write("tools/src/bin/a.rs", &(costing("f", 3) + "fn main() {}"))
        .write("tools/src/bin/b.rs", &(depending_on("feature = \"more\"") + "fn main() {}"));
    desk.says("table tools::f", 2, &["choose from tools::a::f, tools::b::f"]);
    assert_eq!(desk.column("tools::b::f --sizes 2", "mul"), [1]);
    assert_eq!(desk.column("tools --sizes 2", "mul"), [3, 1]);
}

#[test]
fn a_library_counts_once_whatever_its_name() {
    let desk = Desk::new();
    let library = "pub fn max(p: f64, q: f64) -> f64 {\n if p < q { q } else { p } }
        pub fn main() {}\npub fn fail() { panic!() }";
    let binary = "use num_traits::main; fn f(a: &[f64]) -> f64 { num_traits::max(a[0], a[1]) }
        fn g(_: u8) { num_traits::fail() }";
    desk.package("num_traits", "[lib]\ncrate-type = [\"cdylib\", \"rlib\"]")
        .write("num_traits/src/lib.rs", library)
        .write("num_traits/src/main.rs", binary);
    assert_eq!(desk.column("num_traits::f --sizes 2", "cmp"), [1]);
    desk.says("table num_traits::g --sizes 2", 1, &["at num_traits/src/lib.rs:4"]);
}

#[test]
fn a_file_that_needs_its_package_is_counted_as_a_module_of_it() {
    let desk = Desk::new();
    let uses_root = "use crate::Keys;\npub fn total(a: &Keys) -> i64 { super::plain::sum(a) }";
    desk.package("p", "")
        .write("p/src/lib.rs", "type Keys = Vec<i64>;\npub mod graph;")
        .write("p/src/graph.rs", "mod paths;\npub mod plain;")
        .write("p/src/graph/plain.rs", SUM)
        .write("p/src/graph/paths.rs", uses_root)
        .write("p/src/graph/stray.rs", uses_root)
        .write(
            "p/examples/demo.rs",
            "fn f(a: &[i64]) -> i64 { p::graph::plain::sum(a) } fn main() {}",
        );
    let rows = &desk.json("table p/src/graph/paths.rs --sizes 5", 0)["rows"];
    assert_eq!(rows.as_array().unwrap().len(), 1);
    assert_eq!(rows[0]["algorithm"], "p/src/graph/paths.rs::total");
    assert_eq!(rows[0]["counts"]["add"], 5);
    assert_eq!(desk.column("p/examples/demo.rs::f --sizes 5", "add"), [5]);
    desk.says("table p/src/graph/stray.rs::total --args 'vec![]'", 2, &["must be a module of"]);
    let alone = desk.run("table p/src/graph/plain.rs --sizes 5 --verbose").stderr;
    assert!(alone.contains("rustc -vV") && !alone.contains("--manifest-path"), "{alone}");
}

#[test]
fn any_kind_of_library_is_counted() {
    let desk = Desk::new();
    let macros =
        "use proc_macro::TokenStream as Code; #[proc_macro] pub fn same(c: Code) -> Code { c }";
    let bare = "#![no_std] #[panic_handler] fn stop(_: &core::panic::PanicInfo) -> ! { loop {} }";
    desk.package("macros", "[lib]\nproc-macro = true")
        .write("macros/src/lib.rs", &format!("{macros} mod core {{ {SUM} }}"))
        .package("core", "[lib]\ncrate-type = [\"staticlib\"]\n[profile.dev]\npanic = \"abort\"")
        .write("core/src/lib.rs", &format!("{bare} {SUM}"));
    assert_eq!(desk.column("macros::core::sum core::sum --sizes 5", "add"), [5, 5]);
}

#[test]
fn a_package_chooses_its_toolchain() {
    let desk = Desk::new();
    desk.package("p", "").write("p/src/lib.rs", SUM).write("p/rust-toolchain", "1.1.1-absent");
    let mut command = desk.command("table p::sum --sizes 5");
    let output = command.env("RUSTUP_AUTO_INSTALL", "0").output().unwrap();
    // Without rustup, nothing reads that file.
    let has_rustup = std::env::var_os("RUST_RECURSION_COUNT").is_some();
    assert_eq!(String::from_utf8_lossy(&output.stderr).contains("1.1.1-absent"), has_rustup);
}

#[test]
fn the_root_of_a_workspace_checks_its_own_claims_and_its_members() {
    let desk = Desk::new();
    let claims = |bound: &str| {
        format!("[package.metadata.opcount.claims]\nsum = {{ metric = 'add', bound = '{bound}' }}")
    };
    desk.package(
        "root",
        &format!("[workspace]\nmembers = ['member']\n{}\nother = []", claims("n")),
    );
    desk.package("root/member", &claims("1"))
        .write("root/src/lib.rs", SUM)
        .write("root/member/src/lib.rs", SUM);
    let verdicts = |folder: &str| {
        let json = desk.json(&format!("check {folder} --sizes 2,3"), 1);
        let row = |it: &serde_json::Value| {
            format!("{} {}", it["algorithm"], it["verdict"]).replace('"', "")
        };
        Vec::from_iter(json["checks"].as_array().unwrap().iter().map(row))
    };
    assert_eq!(
        verdicts("root"),
        ["root::other error", "root::sum holds", "root/member::sum fails"]
    );
    assert_eq!(verdicts("root/member"), ["root/member::sum fails"]);
    desk.says(
        "check root --sizes 2",
        1,
        &["`other`: its list of claims is empty", "1 of 3 claims hold"],
    );
}
