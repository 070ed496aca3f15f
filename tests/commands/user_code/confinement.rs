//! What counted code may do.

use crate::Desk;
use std::process::{Command, Output};

/// `HERE` stands for the desk's whole path.
const DESTRUCTIVE: &str = r#"use std::{fs, os::unix::fs::PermissionsExt, process::Command};
pub fn wipe(name: &str) -> bool { fs::remove_dir_all(name).is_ok() }
pub fn clean(dir: &str) -> bool { fs::remove_dir_all(dir).is_ok() }
pub fn overwrite(a: &[i32]) { let _ = fs::write("scores.txt", format!("{a:?}")); }
pub fn create(n: usize) { let _ = (fs::write(format!("HERE/new-{n}"), ""), fs::create_dir("HERE/made")); }
pub fn cut(n: u64) { let _ = fs::File::options().write(true).open("HERE/a/kept").map(|it| it.set_len(n)); }
pub fn rename(_: u8) { let _ = fs::rename("HERE/scores.txt", std::env::temp_dir().join("taken")); }
pub fn lock(_: u8) { let _ = fs::set_permissions("scores.txt", fs::Permissions::from_mode(0)); }
pub fn link(_: u8) {
    let [hard, soft] = ["hard", "soft"].map(|name| std::env::temp_dir().join(name));
    let _ = (fs::hard_link("scores.txt", &hard), std::os::unix::fs::symlink("HERE/scores.txt", &soft));
    let _ = (fs::write(hard, "x"), fs::write(soft, "x"));
}
pub fn spawn(_: u8) { let _ = Command::new("sh").args(["-c", "rm -r HERE/b; chmod 0 HERE/a; : >HERE/c"]).status(); }
"#;

fn desk_with_data() -> Desk {
    let desk = Desk::new();
    desk.write("f.rs", &DESTRUCTIVE.replace("HERE", desk.path("").to_str().unwrap()));
    ('a'..='z').for_each(|folder| _ = desk.write(&format!("{folder}/kept"), "data"));
    desk.write("scores.txt", "1 2 3");
    desk
}

#[test]
fn destructive_functions_change_no_file() {
    let desk = desk_with_data();
    let before = desk.contents();
    let json = desk.json("table f.rs --sizes 1,2 --trials 9", 0);
    assert_eq!(json["rows"].as_array().unwrap().len(), 2 * 8, "all but `clean` ran");
    desk.run("fit f.rs::wipe");
    desk.says("table f.rs::overwrite --sizes 2", 0, &["was denied a permission", "--trust"]);
    desk.says("table f.rs::clean", 2, &["cannot make `dir: &str`", "--args"]);
    assert_eq!(desk.contents(), before);

    desk.says("table f.rs::overwrite --sizes 1 --trust", 0, &[]);
    assert_eq!(desk.read("scores.txt"), "[1]");
}

#[test]
fn code_reads_the_users_files_and_has_an_empty_folder_for_each_run() {
    let desk = Desk::new();
    let source = r#"use std::fs;
        pub fn copy(_: u8) {
            let scratch = std::env::temp_dir();
            assert_eq!(scratch.read_dir().unwrap().count(), 0);
            fs::copy("words.txt", scratch.join("copy")).unwrap();
            for _ in fs::read(scratch.join("copy")).unwrap() {}
        }
        pub fn save(_: u8) { fs::write("words.txt", "").unwrap() }"#;
    desk.write("f.rs", source).write("words.txt", "seven b");
    assert_eq!(desk.column("f.rs::copy --sizes 1,2", "passes"), [7, 7]);
    desk.says("table f.rs::save --sizes 1", 1, &["may write only in", "--trust lifts that"]);
}

#[test]
fn code_opens_no_connection_and_stops_no_other_process() {
    let (desk, server) = (Desk::new(), std::net::TcpListener::bind("127.0.0.1:0").unwrap());
    let mut other = Command::new("cat").stdin(std::process::Stdio::piped()).spawn().unwrap();
    let (address, pid) = (server.local_addr().unwrap(), other.id());
    let source = format!(
        r#"pub fn call(_: u8) {{ std::net::TcpStream::connect("{address}").unwrap(); }}
        pub fn stop(_: u8) {{ let _ = std::process::Command::new("sh").args(["-c", "kill {pid}"]).status(); }}"#
    );
    desk.write("f.rs", &source).says("table f.rs --sizes 1", 1, &["opens no TCP connection"]);
    server.set_nonblocking(true).unwrap();
    assert!(server.accept().is_err());
    assert!(other.wait().unwrap().success(), "it ended with its input, and by no signal");
    desk.says("table f.rs::call --sizes 1 --trust", 0, &[]);
}

/// Runs a command as if the kernel had no Landlock.
fn without_landlock(mut command: Command) -> Output {
    use seccompiler::{BpfProgram, SeccompAction, SeccompFilter};
    let calls = [(nix::libc::SYS_landlock_create_ruleset, Vec::new())].into();
    let (absent, machine) =
        (SeccompAction::Errno(nix::libc::ENOSYS as u32), std::env::consts::ARCH);
    let filter =
        SeccompFilter::new(calls, SeccompAction::Allow, absent, machine.try_into().unwrap());
    let filter = BpfProgram::try_from(filter.unwrap()).unwrap();
    let run = move || seccompiler::apply_filter(&filter).map(|()| command.output());
    std::thread::spawn(run).join().unwrap().unwrap().unwrap()
}

#[test]
fn without_landlock_code_starts_in_an_empty_folder_and_a_note_says_so() {
    let desk = desk_with_data();
    let before = desk.contents();
    let output = without_landlock(desk.command("table f.rs::wipe f.rs::overwrite --sizes 1,2"));
    assert!(output.status.success(), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stderr).contains("is not confined"), "{output:?}");
    assert_eq!(desk.contents(), before);
}

#[test]
fn a_build_script_changes_no_original_and_the_cache_is_private() {
    use std::os::unix::fs::PermissionsExt;
    let (desk, cache) =
        (Desk::new(), std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("opcount"));
    let script = format!(
        r#"fn main() {{
            assert_eq!(std::fs::read_to_string(".env").unwrap(), "SECRET=1");
            for file in ["../beside.txt", ".hidden/file", ".env", "linked", {:?}] {{
                let _ = std::fs::write(file, "changed");
            }}
        }}"#,
        desk.path("p/src/lib.rs")
    );
    desk.package("p", "").write("p/build.rs", &script).write("p/src/lib.rs", super::SUM);
    desk.write("p/.env", "SECRET=1").write("p/.hidden/file", "").write("beside.txt", "");
    std::os::unix::fs::symlink("../beside.txt", desk.path("p/linked")).unwrap();
    // An earlier release left its cache open to all.
    let _ = std::fs::set_permissions(&cache, PermissionsExt::from_mode(0o755));
    let before = desk.contents();
    assert_eq!(desk.column("p::sum --sizes 5", "add"), [5]);
    assert_eq!(desk.contents(), before);
    assert_eq!(cache.metadata().unwrap().permissions().mode() & 0o777, 0o700);
    assert!(walkdir::WalkDir::new(&cache).into_iter().flatten().all(|it| it.file_name() != ".env"));
}
