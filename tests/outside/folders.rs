//! The shape of `src/`: which folder may import which, and that no circle of imports leaves a folder.

mod imports;
mod source;

use std::collections::{BTreeSet, VecDeque};

use crate::support::documents::{page, table};
use imports::Imports;
use source::Sources;

fn folder(file: &str) -> &str {
    file.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// The folder of `src/` that a file is in, or the file itself if it is in none.
fn top_folder(file: &str) -> &str {
    file.split('/').next().unwrap()
}

#[test]
fn a_folder_imports_only_from_those_above_it() {
    let folders = table(&page("docs/architecture.md"), "## Folders");
    let level = |file: &str| folders.iter().rposition(|row| file.starts_with(&row[0]));
    for (file, imported) in Sources::of_project().imports() {
        // These only gather what the others hold.
        if !file.contains('/') || file == format!("{}/mod.rs", top_folder(&file)) {
            continue;
        }
        assert!(
            level(&file).is_some(),
            "{file} is in no folder of docs/architecture.md"
        );
        for (other, name) in imported {
            assert!(
                level(&other) <= level(&file),
                "{file} takes {name} from {other}"
            );
        }
    }
}

#[track_caller]
fn assert_never_imports(importer: &str, barred: &str) {
    for (file, imported) in Sources::of_project().imports() {
        for (other, name) in imported {
            let is_barred = top_folder(&file) == importer && top_folder(&other) == barred;
            assert!(!is_barred, "{file} takes {name} from {other}");
        }
    }
}

#[test]
fn the_command_line_imports_nothing_from_the_app() {
    assert_never_imports("cli", "app");
}

#[test]
fn the_window_imports_nothing_from_the_command_line() {
    assert_never_imports("ui", "cli");
}

#[test]
fn only_the_window_knows_egui() {
    for file in Sources::of_project().files_with("egui::") {
        assert_eq!(top_folder(&file), "ui", "{file}");
    }
}

#[test]
fn impl_app_stands_in_one_file() {
    let files = Sources::of_project().files_with("impl App {");
    assert_eq!(files.len(), 1, "{files:#?}");
}

#[test]
fn no_circle_of_imports_leaves_a_folder() {
    let circles = circles(&Sources::of_project().imports());
    assert!(circles.is_empty(), "\n{}\n", circles.join("\n"));
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let circles_with = |b: &str| {
        let sources = Sources::of([
            ("lib.rs", "mod room;"),
            (
                "room/mod.rs",
                "mod a; mod b; pub use a::{A, a}; pub use b::B; struct Own;",
            ),
            ("room/a.rs", "use super::B; pub struct A; pub fn a() {}"),
            ("room/b/mod.rs", b),
        ]);
        circles(&sources.imports())
    };
    assert_eq!(
        circles_with("use super::A;"),
        ["room/a.rs -(B)-> room/b/mod.rs -(A)-> room/a.rs"]
    );
    for circular in [
        "use super::a;",
        "use super::a::{self as other}; fn f(_: other::A) {}",
        "use crate::{room::{A as Other}};",
        "fn f() { println!(\"{}\", super::a()); }",
        "mod inner { use super::super::A; }",
        "use super::Own;",
        "use super::*;",
    ] {
        assert!(!circles_with(circular).is_empty(), "{circular}");
    }
    for harmless in [
        "// use super::A;",
        "const TEXT: &str = \"super::A\";",
        "pub(super) fn f(_: std::fs::File) {}",
        "mod tests { use super::super::A; }",
    ] {
        assert_eq!(circles_with(harmless), [""; 0], "{harmless}");
    }
}

/// The shortest circle that leaves its folder at each file, with a name that each file takes from the next.
fn circles(imports: &Imports) -> Vec<String> {
    let mut found = BTreeSet::new();
    for file in imports.keys() {
        if let Some(mut circle) = shortest_circle(imports, file) {
            let first = (0..circle.len()).min_by_key(|&at| circle[at]).unwrap();
            circle.rotate_left(first);
            circle.push(circle[0]);
            found.insert(circle);
        }
    }
    let describe = |circle: Vec<&str>| {
        let arrow = |pair: &[&str]| format!(" -({})-> {}", imports[pair[0]][pair[1]], pair[1]);
        circle[0].to_owned() + &circle.windows(2).map(arrow).collect::<String>()
    };
    found.into_iter().map(describe).collect()
}

fn shortest_circle<'a>(imports: &'a Imports, start: &'a str) -> Option<Vec<&'a str>> {
    let mut reached = BTreeSet::new();
    let mut trails = VecDeque::from([vec![start]]);
    while let Some(trail) = trails.pop_front() {
        for next in imports[*trail.last().unwrap()].keys() {
            if trail.len() == 1 && folder(next) == folder(start) {
                continue;
            }
            if next == start {
                return Some(trail);
            }
            if reached.insert(next) {
                trails.push_back([&trail[..], &[next]].concat());
            }
        }
    }
    None
}
