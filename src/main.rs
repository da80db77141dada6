//! The `numspec` command.

fn main() -> std::process::ExitCode {
    numspec::internal::main()
}
