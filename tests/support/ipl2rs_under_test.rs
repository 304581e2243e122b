//! The `ipl2rs` command. Cargo gives tests only the executables of their own package.

fn main() -> std::process::ExitCode {
    ipl2rs::internal::command_line()
}
