fn main() -> std::io::Result<()> {
    translate::write_derived(translate::Derive::Lexgen)
}
