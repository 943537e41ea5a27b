// Returning, rather than exiting, lets every port be dropped and so released.
fn main() -> std::process::ExitCode {
    lensctl::main()
}
