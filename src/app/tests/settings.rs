use std::fs;
use std::path::Path;

use crate::app::storage::settings::WindowSettings;
use crate::app::storage::stored::Stored;

#[test]
fn settings_that_a_release_saved_keep_every_line() {
    let folder = tempfile::tempdir().unwrap();
    let again = folder.path().join("settings.ron");
    for name in ["settings-v1.ron", "settings-v1-station.ron"] {
        let released = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/files")
            .join(name);
        WindowSettings::load(&released)
            .unwrap()
            .save(&again)
            .unwrap();
        let [released, saved] = [&released, &again].map(|path| fs::read_to_string(path).unwrap());
        for line in released.lines().filter(|line| !line.starts_with("//")) {
            assert!(saved.lines().any(|kept| kept == line), "{name}: {line}");
        }
    }
}
