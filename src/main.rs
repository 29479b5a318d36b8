//! The `selpath` command.

fn main() -> std::process::ExitCode {
    selpath::cli::run(std::env::args_os()).into()
}
