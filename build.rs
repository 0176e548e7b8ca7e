//! Builds the profiles into the binary, with an index of their names, so that a run parses only
//! the profile it uses.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The panel in `--help` examples, and on the simulator when none is named.
const EXAMPLE_MODEL: &str = "gdew0154c39";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=profiles");
    println!("cargo::rustc-env=EXAMPLE_MODEL={EXAMPLE_MODEL}");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let root = Path::new("profiles");
    let controllers = root.join("controllers");
    let mut panels = toml_files(root)?;
    for folder in entries(root)? {
        if folder.is_dir() && folder != controllers {
            panels.extend(toml_files(&folder)?);
        }
    }
    fs::write(out.join("panels.rs"), index(panels)?)?;
    fs::write(
        out.join("controllers.rs"),
        index(toml_files(&controllers)?)?,
    )?;
    Ok(())
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?;
    entries.map(|entry| Ok(entry?.path())).collect()
}

fn toml_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = entries(folder)?;
    paths.retain(|path| path.extension().is_some_and(|end| end == "toml"));
    Ok(paths)
}

fn index(mut paths: Vec<PathBuf>) -> Result<String, Box<dyn Error>> {
    paths.sort_by_key(|path| path.file_stem().map(|stem| stem.to_ascii_lowercase()));
    let mut source = String::from("&[\n");
    for path in paths {
        let text = fs::read_to_string(&path)?;
        let table: toml::Table = text
            .parse()
            .map_err(|error| format!("{}: {error}", path.display()))?;
        let names = |key: &str| -> Vec<&str> {
            let list = table.get(key).and_then(toml::Value::as_array);
            list.into_iter()
                .flatten()
                .filter_map(toml::Value::as_str)
                .collect()
        };
        writeln!(
            source,
            "BuiltIn {{ name: {:?}, aliases: &{:?}, shared_names: &{:?}, hints: &{:?}, text: {text:?} }},",
            path.file_stem().unwrap_or_default().to_string_lossy(),
            names("aliases"),
            names("shared_names"),
            names("search_hints"),
        )?;
    }
    Ok(source + "]")
}
