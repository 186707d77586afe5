//! The `u1anomaly` command.

fn main() -> std::process::ExitCode {
    u1anomaly::run_command_line()
}
