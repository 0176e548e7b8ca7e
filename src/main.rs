fn main() -> std::process::ExitCode {
    epd::cli::run().into()
}
