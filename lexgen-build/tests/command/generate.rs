//! `lexgen generate`: the source, and how it reaches a file.

use std::fs;
use std::process::Command;

use crate::support::*;
use crate::words;

fn source(rules: &str) -> String {
    let run = lexgen(&["generate", rules], "");
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    run.stdout
}

fn without_tables(source: &str) -> String {
    let (before, rest) = source.split_once(" b\"").unwrap();
    // A quote in the tables is written as an escape by number.
    let (_, after) = rest.split_once('"').unwrap();
    format!("{before} [tables]{after}")
}

fn file_count(file: &File) -> usize {
    fs::read_dir(file.folder()).unwrap().count()
}

#[test]
fn source_with_modes() {
    insta::assert_snapshot!(without_tables(&source(RULES)));
}

#[test]
fn source_for_bytes_with_error_and_end_tokens() {
    let rules = "name = 'Byte'\nutf8 = false\nerror_token = 'Error'\nend_token = 'End'\n\
        [tokens]\nHigh = { regex = '(?-u:[\\x80-\\xFF])' }\nTick = ['`', '``']";
    insta::assert_snapshot!(without_tables(&source(&File::new("bytes.toml", rules).path)));
}

#[test]
fn the_bytes_are_the_same_from_any_run_path_or_front_end() {
    let copy = File::new("another name.toml", fs::read(RULES).unwrap());
    let expected = lexgen_build::Builder::from_file(RULES).to_source().unwrap();
    assert!([RULES, RULES, &copy.path].into_iter().all(|rules| source(rules) == expected));
}

#[test]
fn rustfmt_leaves_it_as_it_is() {
    let Some(rustfmt) = installed(&["rustfmt"]) else { return };
    let file = File::new("tokens.rs", source(RULES));
    let checked =
        run(Command::new(rustfmt).args(["--edition", "2024", "--check", &file.path]), b"");
    assert_eq!(checked.status, 0, "{}{}", checked.stdout, checked.stderr);
}

#[test]
fn it_replaces_a_file_and_leaves_no_draft() {
    let out = File::new("mes jetons é.rs", "old");
    let run = lexgen(&["generate", RULES, "-o", &out.path], "");
    assert_eq!((run.status, run.stdout.as_str()), (0, ""));
    assert!(fs::read_to_string(&out.path).unwrap() == source(RULES));
    assert_eq!(file_count(&out), 1);
}

#[test]
fn bad_rules_leave_the_old_file() {
    let (bad, out) = (File::new("bad.toml", "[tokens]\nA = ''"), File::new("tokens.rs", "old"));
    assert_refused(&["generate", &bad.path, "-o", &out.path], "", "rule `A`");
    assert_eq!(fs::read_to_string(&out.path).unwrap(), "old");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let out = File::new("tokens.rs", "old");
    // With its signal ignored, the limit on a file's size fails a write as a full disk does.
    let script = r#"trap "" XFSZ; ulimit -f 2; exec "$@""#;
    let lexgen = [env!("CARGO_BIN_EXE_lexgen"), "generate", RULES, "-o", &out.path];
    let failed = run(Command::new("sh").args(["-c", script, "sh"]).args(lexgen), b"");
    assert!(failed.status == 2 && failed.stderr.contains("cannot write"), "{}", failed.stderr);
    assert_eq!((fs::read_to_string(&out.path).unwrap().as_str(), file_count(&out)), ("old", 1));
}

#[cfg(unix)]
#[test]
fn a_link_and_the_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let out = File::new("tokens.rs", "old");
    let link = out.folder().join("link.rs");
    symlink(&out.path, &link).unwrap();
    fs::set_permissions(&out.path, fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(lexgen(&["generate", RULES, "-o", link.to_str().unwrap()], "").status, 0);
    assert!(link.is_symlink() && fs::read_to_string(&out.path).unwrap() == source(RULES));
    assert_eq!(fs::metadata(&out.path).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn it_refuses_its_own_input_and_a_missing_folder() {
    let rules = words();
    assert_refused(&["generate", &rules.path, "-o", &rules.path], "", "would overwrite");
    let nowhere = rules.folder().join("missing/tokens.rs");
    assert_refused(&["generate", RULES, "-o", nowhere.to_str().unwrap()], "", "cannot write");
}

#[test]
fn check_compares_and_writes_nothing() {
    let check = |file: &File| lexgen(&["generate", RULES, "-o", &file.path, "--check"], "");
    let current = source(RULES);
    assert_eq!(check(&File::new("tokens.rs", &current)).status, 0);
    assert_eq!(check(&File::new("tokens.rs", current.replace('\n', "\r\n"))).status, 0);

    let old = File::new("tokens.rs", "old");
    let run = check(&old);
    assert!(run.status == 1 && run.stderr.contains("is out of date"), "{}", run.stderr);
    assert_eq!(fs::read_to_string(&old.path).unwrap(), "old");

    fs::remove_file(&old.path).unwrap();
    let run = check(&old);
    assert!(run.status == 1 && run.stderr.contains("is missing"), "{}", run.stderr);
    assert_eq!(file_count(&old), 0);
    assert_refused(&["generate", RULES, "--check"], "", "--output");
}
