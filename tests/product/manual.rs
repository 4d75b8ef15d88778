//! The manual's commands run, and print what it quotes.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::support::{Lab, PROGRAM, Run, assert_has, repository};

/// Their commands build, install or open the programs.
const NOT_FOLLOWED: [&str; 4] = ["install.md", "performance.md", "window.md", "window-development.md"];

/// Runs a page's `sh` blocks in one shell, in an empty folder beside the repository's sample files.
fn follow(page: &Path) -> bool {
    let text = fs::read_to_string(page).unwrap();
    let script: String =
        text.split("```sh\n").skip(1).map(|rest| rest.split_once("```").unwrap().0).collect();
    assert!(!text.contains("\n    sarledger "), "{} has a command outside an sh block", page.display());
    let lab = Lab::empty();
    for folder in ["examples", "tests"] {
        std::os::unix::fs::symlink(repository(folder), lab.folder().join(folder)).unwrap();
    }
    let path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-exc", &script]).current_dir(lab.folder());
    let printed = Run::of(shell.env("PATH", path).env("SARLEDGER_USER", "Test engineer")).ok();
    assert_has(&printed, &text.lines().filter_map(|line| line.strip_prefix("> ")).collect::<Vec<_>>());
    !script.is_empty()
}

#[test]
fn the_manuals_commands_run_and_print_what_it_says() {
    let pages = fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    let is_followed =
        |page: &PathBuf| page.is_file() && !NOT_FOLLOWED.iter().any(|name| page.ends_with(name));
    let pages = pages.filter(is_followed).chain([repository("examples/two-chain/README.md")]);
    assert!(pages.filter(|page| follow(page)).count() >= 12);
}
