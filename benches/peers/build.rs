use std::path::PathBuf;
use std::process::Command;

use translate::{Derive, GRAMMARS, LANGUAGES, derived};

fn main() -> std::io::Result<()> {
    translate::write_each("grammars", &GRAMMARS, |name| derived(name, Derive::Logos))?;
    translate::write_each("languages", &LANGUAGES, |name| derived(name, Derive::Logos))?;
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("a build script"));
    for (tool, flag, rules) in
        [("re2c", "-b", translate::re2c("c")), ("flex", "-Cf", translate::flex("c"))]
    {
        println!("cargo::rustc-check-cfg=cfg({tool})");
        let (input, output) = (folder.join(tool), folder.join(format!("{tool}.c")));
        std::fs::write(&input, rules)?;
        if let Ok(status) = Command::new(tool).args([flag, "-o"]).args([&output, &input]).status() {
            assert!(status.success(), "{tool} rejected its input");
            cc::Build::new().file(output).warnings(false).compile(tool);
            println!("cargo::rustc-cfg={tool}");
        }
    }
    Ok(())
}
