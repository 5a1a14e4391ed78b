//! Runs the commands in the `console` blocks of the README, the manual and the course.
//!
//! A block holds commands after `$ `, each followed by its standard output and then its standard
//! error. `[..]` matches any part of a line, and a line `...` any lines. Models may come in any order.
//! The blocks of a page run in order in one scratch copy of the project, with no other solver on the
//! `PATH`.
//!
//! `SATLAB_PAGES=docs/sat` runs only the pages whose path holds that text. `SATLAB_REWRITE=1`
//! replaces each expected output that does not match by the real one.

mod links;
mod page;
mod pattern;
mod shell;

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use crate::support::{ROOT, Scratch};
use page::Page;
use shell::Shell;

/// The files in and below a folder, as paths from the project's root.
pub fn files_in(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(Path::new(ROOT).join(&folder)).into_iter().flatten().flatten() {
        let path = folder.as_ref().join(entry.file_name());
        if entry.path().is_dir() { files.extend(files_in(path)) } else { files.push(path) }
    }
    files.sort();
    files
}

fn project_files() -> Vec<PathBuf> {
    let folders = ["bench", "docs", "examples", "exercises"];
    let crates = ["asp", "reasons", "sat", "trace", "web"];
    let readmes = crates.map(|name| PathBuf::from(format!("crates/{name}/README.md")));
    folders.into_iter().flat_map(files_in).chain(readmes).chain(["README.md".into()]).collect()
}

/// A description of each command whose output differs.
fn check(path: &Path, files: &[PathBuf]) -> Vec<String> {
    let file = Path::new(ROOT).join(path);
    let text = fs::read_to_string(&file).unwrap();
    let page = Page::parse(&text);
    let scratch = Scratch::new();
    for file in files {
        scratch.file(&file.to_string_lossy(), fs::read(Path::new(ROOT).join(file)).unwrap());
    }
    let folder = if path.starts_with("exercises") { "exercises" } else { "" };
    let mut shell = Shell::new(scratch.path(folder));

    let mut faults = Vec::new();
    let mut corrections = Vec::new();
    for example in &page.examples {
        let place = format!("{}:{}: $ {}", path.display(), example.line, example.command);
        let expected = page.expected(example);
        match shell.run(&example.command) {
            Err(error) => faults.push(format!("{place}\n{error}\n")),
            Ok(output) if pattern::matches(&expected, &output) => {}
            Ok(output) if env::var_os("SATLAB_REWRITE").is_some() => {
                corrections.push((example, output));
            }
            Ok(output) => {
                faults.push(format!("{place}\n--- the page\n{expected}\n--- the run\n{output}"));
            }
        }
    }
    if !corrections.is_empty() {
        fs::write(file, page.corrected(&corrections)).unwrap();
    }
    faults
}

#[test]
fn commands_print_what_the_pages_say() {
    let files = project_files();
    let only = env::var("SATLAB_PAGES").unwrap_or_default();
    let is_chosen = |path: &&PathBuf| {
        path.extension().is_some_and(|end| end == "md") && path.to_string_lossy().contains(&only)
    };
    let faults: Vec<String> = thread::scope(|scope| {
        let runs: Vec<_> = files
            .iter()
            .filter(is_chosen)
            .map(|path| scope.spawn(|| check(path, &files)))
            .collect();
        assert!(!runs.is_empty(), "no page fits SATLAB_PAGES");
        runs.into_iter().flat_map(|run| run.join().unwrap()).collect()
    });
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
