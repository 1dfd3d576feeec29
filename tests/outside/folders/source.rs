//! Reads the modules of `src/`, without their tests, for the paths that they name.

use std::collections::BTreeMap;
use std::fs;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::support::documents::files_under;
use crate::support::project_file;

/// Such as `["super", "frame", "Frame"]`.
pub type Path = Vec<String>;

#[derive(Default)]
pub struct Module {
    /// Below `src/`, with forward slashes.
    pub file: String,
    /// The name that each `use` brings in, and the path that it stands for.
    pub uses: Vec<(String, Path)>,
    /// The paths that are written out in the code.
    pub paths: Vec<Path>,
}

#[derive(Default)]
pub struct Sources {
    /// By their path from the crate's root.
    pub modules: BTreeMap<Path, Module>,
    texts: BTreeMap<String, String>,
}

impl Sources {
    pub fn of_project() -> Self {
        let root = project_file("src");
        let mut sources = Self::default();
        for path in files_under(&root) {
            let file = path
                .strip_prefix(&root)
                .unwrap()
                .to_string_lossy()
                .replace('\\', "/");
            if file.ends_with(".rs") && !file.contains("tests") {
                sources.add(&file, &fs::read_to_string(path).unwrap());
            }
        }
        sources
    }

    pub fn of<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut sources = Self::default();
        for (file, text) in files {
            sources.add(file, text);
        }
        sources
    }

    pub fn files_with(&self, code: &str) -> Vec<String> {
        let holders = self.texts.iter().filter(|(_, text)| text.contains(code));
        holders.map(|(file, _)| file.clone()).collect()
    }

    fn add(&mut self, file: &str, text: &str) {
        let names = file.trim_end_matches(".rs").split('/');
        let place: Path = names
            .filter(|name| !["mod", "lib"].contains(name))
            .map(str::to_owned)
            .collect();
        self.read(file, &place, text.parse().unwrap());
        self.texts.insert(file.to_owned(), text.to_owned());
    }

    fn module(&mut self, file: &str, place: &Path) -> &mut Module {
        self.modules.entry(place.clone()).or_insert_with(|| Module {
            file: file.to_owned(),
            ..Module::default()
        })
    }

    fn read(&mut self, file: &str, place: &Path, code: TokenStream) {
        use TokenTree::{Group, Ident};

        self.module(file, place);
        let tokens: Vec<_> = code.into_iter().collect();
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            match rest {
                [Ident(keyword), Ident(name), Group(body), after @ ..] if keyword == "mod" => {
                    if name != "tests" {
                        let inner = [&place[..], &[name.to_string()]].concat();
                        self.read(file, &inner, body.stream());
                    }
                    rest = after;
                }
                [Ident(keyword), after @ ..] if keyword == "use" => {
                    rest = after;
                    read_use(&mut rest, Path::new(), &mut self.module(file, place).uses);
                }
                [Ident(_), ..] => {
                    let path = take_path(&mut rest);
                    if path.len() > 1 {
                        self.module(file, place).paths.push(path);
                    }
                }
                [Group(group), after @ ..] => {
                    self.read(file, place, group.stream());
                    rest = after;
                }
                _ => rest = &rest[1..],
            }
        }
    }
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Takes `a::b::c` off the front, or the `a::b::` before a brace or a star.
fn take_path(tokens: &mut &[TokenTree]) -> Path {
    let mut path = Path::new();
    while let [TokenTree::Ident(name), after @ ..] = *tokens {
        path.push(name.to_string());
        *tokens = after;
        match after {
            [one, two, after @ ..] if is_mark(one, ':') && is_mark(two, ':') => *tokens = after,
            _ => break,
        }
    }
    path
}

/// Reads one branch of a `use` off the front, and adds each of its leaves.
fn read_use(tokens: &mut &[TokenTree], mut path: Path, uses: &mut Vec<(String, Path)>) {
    path.extend(take_path(tokens).into_iter().filter(|name| name != "self"));
    let name = match *tokens {
        [TokenTree::Group(list), after @ ..] if list.delimiter() == Delimiter::Brace => {
            *tokens = after;
            let inside: Vec<_> = list.stream().into_iter().collect();
            for mut branch in inside.split(|token| is_mark(token, ',')) {
                if !branch.is_empty() {
                    read_use(&mut branch, path.clone(), uses);
                }
            }
            return;
        }
        [star, ..] if is_mark(star, '*') => {
            path.push("*".to_owned());
            "*".to_owned()
        }
        [TokenTree::Ident(keyword), new_name, ..] if keyword == "as" => new_name.to_string(),
        _ => path.last().cloned().unwrap_or_default(),
    };
    uses.push((name, path));
}
