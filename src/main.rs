//! The `opcount` command.

#[global_allocator]
static ALLOCATOR: opcount::CountingAllocator = opcount::CountingAllocator::new();

fn main() -> std::process::ExitCode {
    opcount::cli::main()
}
