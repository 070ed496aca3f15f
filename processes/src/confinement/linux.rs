//! A sandbox, as Linux enforces it.
//!
//! Each of these restrictions binds one thread and the processes that it starts. So a new thread takes
//! them on, starts the child and ends, and the command itself stays free.

use super::{Purpose, Rules, Sandbox};
use landlock::{
    ABI, Access, AccessFs, AccessNet, BitFlags, CompatLevel, Compatible, Ruleset, RulesetAttr,
    RulesetCreatedAttr, RulesetError, Scope, path_beneath_rules,
};
use nix::libc;
use nix::sys::personality::{self, Persona};
use rustix::process::{DumpableBehavior, set_dumpable_behavior};
use rustix::thread::{
    CapabilitySet, capabilities, remove_capability_from_bounding_set, set_capabilities,
};
use seccompiler::{BpfProgram, SeccompAction, SeccompFilter};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::LazyLock;

/// The newest version of Landlock that has been tested. An older kernel enforces the part that it knows.
const TESTED: ABI = ABI::V9;
/// The first version that governs TCP as well as every write.
const SUFFICIENT: ABI = ABI::V4;
/// The first version under which a file can move to another folder, as a compiler's output does.
const FIT_FOR_BUILDS: ABI = ABI::V2;
/// Writing to these devices changes nothing.
const SINKS: [&str; 3] = ["/dev/null", "/dev/zero", "/dev/full"];

/// The system calls that change a file's permissions, owner, dates or attributes. Landlock lets them pass.
const METADATA_CALLS: &[libc::c_long] = &[
    libc::SYS_fchmod,
    libc::SYS_fchmodat,
    libc::SYS_fchown,
    libc::SYS_fchownat,
    libc::SYS_utimensat,
    libc::SYS_setxattr,
    libc::SYS_lsetxattr,
    libc::SYS_fsetxattr,
    libc::SYS_removexattr,
    libc::SYS_lremovexattr,
    libc::SYS_fremovexattr,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_chmod,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_fchmodat2,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_chown,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_lchown,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_utime,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_utimes,
    #[cfg(target_arch = "x86_64")]
    libc::SYS_futimesat,
];

fn has_landlock(version: ABI) -> bool {
    let ruleset = Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
    let ruleset = ruleset.handle_access(AccessFs::from_all(version));
    let ruleset = match version >= SUFFICIENT {
        true => ruleset.and_then(|ruleset| ruleset.handle_access(AccessNet::ConnectTcp)),
        false => ruleset,
    };
    ruleset.and_then(Ruleset::create).is_ok()
}

/// Whether this kernel enforces all the rules.
pub(super) fn confines() -> bool {
    static CONFINES: LazyLock<bool> = LazyLock::new(|| has_landlock(SUFFICIENT));
    *CONFINES
}

pub(super) fn spawn(command: &mut Command, sandbox: &Sandbox) -> io::Result<Child> {
    let is_enforceable =
        |rules: &&Rules| rules.purpose == Purpose::Run || has_landlock(FIT_FOR_BUILDS);
    let start = || {
        if sandbox.fixes_addresses {
            // A container may forbid this, and only code that goes by addresses can tell.
            let _ = personality::get()
                .and_then(|own| personality::set(own | Persona::ADDR_NO_RANDOMIZE));
        }
        sandbox.rules.iter().filter(is_enforceable).try_for_each(enforce)?;
        command.spawn()
    };
    std::thread::scope(|scope| {
        let starter = std::thread::Builder::new().spawn_scoped(scope, start)?;
        starter.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Binds this thread by the rules.
fn enforce(rules: &Rules) -> io::Result<()> {
    if rules.hidden.is_some() {
        // This thread shares the child's sandbox for a moment, and could be asked for our variables.
        set_dumpable_behavior(DumpableBehavior::NotDumpable)?;
    }
    restrict_access(rules).map_err(io::Error::other)?;
    drop_privileges()?;
    // A linker must make its output executable, and Cargo goes by the dates of files.
    if rules.purpose == Purpose::Run {
        freeze_metadata();
    }
    Ok(())
}

fn restrict_access(rules: &Rules) -> Result<(), RulesetError> {
    let (mut ruleset, mut writes) = (Ruleset::default(), AccessFs::from_write(TESTED));
    if rules.purpose == Purpose::Download {
        // The name service and an SSH agent listen on local sockets.
        writes.remove(AccessFs::ResolveUnix);
    } else {
        ruleset = ruleset
            .handle_access(AccessNet::from_all(SUFFICIENT))?
            .scope(Scope::from_all(TESTED))?;
    }
    let (reads, readable) = match &rules.hidden {
        Some(hidden) => (
            AccessFs::ReadFile.into(),
            Vec::from_iter(hidden.readable.iter().chain(&rules.readable)),
        ),
        None => (BitFlags::EMPTY, Vec::new()),
    };
    let writable = rules.writable.iter().map(PathBuf::as_path).chain([rules.scratch.path()]);
    ruleset
        .handle_access(writes | reads)?
        .create()?
        .add_rules(path_beneath_rules(writable.chain(SINKS.map(Path::new)), writes | reads))?
        .add_rules(path_beneath_rules(readable, reads))?
        .restrict_self()
        .map(drop)
}

/// Root's code keeps only the right to open every file. Landlock has made sure that it gets no other back.
fn drop_privileges() -> io::Result<()> {
    let kept = CapabilitySet::DAC_OVERRIDE | CapabilitySet::DAC_READ_SEARCH;
    let mut sets = capabilities(None)?;
    // A program that seemed about to gain a capability would get random addresses again.
    (sets.permitted - kept).iter().for_each(|it| _ = remove_capability_from_bounding_set(it));
    sets.effective &= kept;
    sets.permitted &= kept;
    sets.inheritable &= kept;
    Ok(set_capabilities(None, sets)?)
}

/// Makes the calls that change a file's metadata do nothing. They still succeed, because `fs::copy`
/// makes one, and must work in the scratch folder.
fn freeze_metadata() {
    static FILTER: LazyLock<Option<BpfProgram>> = LazyLock::new(|| {
        #[allow(clippy::useless_conversion, reason = "a `c_long` may have 32 bits")]
        let calls = METADATA_CALLS.iter().map(|&call| (i64::from(call), Vec::new())).collect();
        let machine = std::env::consts::ARCH.try_into().ok()?;
        let filter =
            SeccompFilter::new(calls, SeccompAction::Allow, SeccompAction::Errno(0), machine);
        filter.ok()?.try_into().ok()
    });
    // The contents of files are safe even on a machine that has no such filters.
    let _ = FILTER.as_ref().map(|filter| seccompiler::apply_filter(filter));
}
