//! Pictures that are kept in files, for tests to compare with.

use std::{env, fs, io, path::Path, string::ToString};

use super::Picture;

const UPDATE: &str = "UPDATE_SNAPSHOTS";

impl Picture {
    /// Panics unless this picture matches the snapshot in a text file. Under `cargo test`, the path is relative to your
    /// `Cargo.toml`.
    ///
    /// If the environment has `UPDATE_SNAPSHOTS=1`, it writes the file instead, and creates its folder if needed.
    #[track_caller]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        let path = path.as_ref();
        let name = path.display();
        if env::var_os(UPDATE).is_some_and(|value| value == "1") {
            let written = path
                .parent()
                .map_or(Ok(()), fs::create_dir_all)
                .and_then(|()| fs::write(path, self.to_string()));
            if let Err(error) = written {
                panic!("{name} cannot be written: {error}");
            }
            return;
        }
        let report = match fs::read_to_string(path) {
            Ok(expected) => self.difference(&expected),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Some(std::format!("there is no such snapshot yet. The picture is:\n{self}"))
            }
            Err(error) => panic!("{name} cannot be read: {error}"),
        };
        if let Some(report) = report {
            panic!("{name}: {report}If the picture is right, run the test again with {UPDATE}=1.");
        }
    }
}
