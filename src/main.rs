//! The `opcount` command.

use opcount_allocator as _;

fn main() -> std::process::ExitCode {
    opcount::cli::main()
}
