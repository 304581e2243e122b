fn main() -> std::process::ExitCode {
    ipl2rs::internal::command_line()
}
