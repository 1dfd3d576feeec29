//! Follows each path, through any re-exports, to the file that defines its name.

use std::collections::BTreeMap;

use super::source::{Path, Sources};

/// For each file, the files that it imports, each with one of the names that it takes from there.
pub type Imports = BTreeMap<String, BTreeMap<String, String>>;

impl Sources {
    /// A file that declares a module counts as importing it.
    pub fn imports(&self) -> Imports {
        let mut imports = Imports::new();
        for (place, module) in &self.modules {
            let imported = imports.entry(module.file.clone()).or_default();
            let used = module.uses.iter().map(|(_, path)| path);
            for path in used.chain(&module.paths) {
                if let Some((file, name)) = self.definition(place, path) {
                    imported.entry(file.to_owned()).or_insert(name);
                }
            }
            for (child_place, child) in &self.modules {
                if child_place
                    .split_last()
                    .is_some_and(|(_, parent)| parent == place)
                {
                    imported
                        .entry(child.file.clone())
                        .or_insert("mod".to_owned());
                }
            }
            imported.remove(&module.file);
        }
        imports
    }

    /// The file and name of the item that a path leads to. A module is no item, and another crate's path
    /// ends in the file that names it.
    fn definition(&self, place: &[String], path: &[String]) -> Option<(&str, String)> {
        let (name, rest) = path.split_first()?;
        let module = self.modules.get(place)?;
        let child: Path = [place, std::slice::from_ref(name)].concat();
        let is_child = self.modules.contains_key(&child);
        let used = module
            .uses
            .iter()
            .find(|(used, _)| used == name && name != "*");
        match (name.as_str(), used) {
            ("crate", _) => self.definition(&[], rest),
            ("super", _) => self.definition(place.split_last()?.1, rest),
            ("self", _) => self.definition(place, rest),
            // A module and a function may share a name. Only the module can have more after it.
            (_, None) if is_child => self.definition(&child, rest),
            _ if is_child && !rest.is_empty() => self.definition(&child, rest),
            (_, Some((_, source))) if is_child || source[0] != *name => {
                self.definition(place, &[source, rest].concat())
            }
            _ => Some((&module.file, name.clone())),
        }
    }
}
