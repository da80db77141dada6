//! The `numspec` command.

#[global_allocator]
static ALLOCATOR: numspec::internal::Allocator = numspec::internal::Allocator;

fn main() -> std::process::ExitCode {
    numspec::internal::main()
}
