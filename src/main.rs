fn main() -> std::process::ExitCode {
    lcdtune::main()
}
