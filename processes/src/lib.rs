//! Child processes, for every front end: how they are confined, limited and cleaned up, and the
//! cache folder in which their programs are built.

pub mod cache;
pub mod confinement;
pub mod folder;
#[cfg(unix)]
mod guard;
pub mod process;

/// Here Ctrl-C reaches the children by itself, and nothing else is guarded against.
#[cfg(not(unix))]
mod guard {
    pub struct Group;

    impl Group {
        pub fn prepare(_: &mut std::process::Command) {}

        pub fn of(_: u32) -> Self {
            Self
        }
    }

    pub fn waits_for_terminal(_: &std::process::Child) -> bool {
        false
    }

    pub fn serve() -> bool {
        false
    }
}

/// If this process was started to clean up after a command, does that and says so.
pub fn cleans_up() -> bool {
    guard::serve().then(cache::sweep).is_some()
}
