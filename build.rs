//! Builds the profiles into the binary, with an index of their names and main facts, so that a run
//! parses only the profiles that it uses or shows.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use toml::{Table, Value};

/// The panel in `--help` examples, and on the simulator when none is named.
const EXAMPLE_MODEL: &str = "gdew0154c39";
/// What a search needs of a profile, beside its modes' names and inks.
const HEAD_KEYS: [&str; 12] = [
    "format",
    "description",
    "aliases",
    "shared_names",
    "search_hints",
    "evidence",
    "controller",
    "likely_controller",
    "inches",
    "width",
    "height",
    "inks",
];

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
        let table: Table = text
            .parse()
            .map_err(|error| format!("{}: {error}", path.display()))?;
        writeln!(
            source,
            "BuiltIn {{ name: {:?}, aliases: &{:?}, shared_names: &{:?}, hints: &{:?}, extends: {:?}, head: {:?}, text: {text:?} }},",
            path.file_stem().unwrap_or_default().to_string_lossy(),
            strings(&table, "aliases"),
            strings(&table, "shared_names"),
            strings(&table, "search_hints"),
            table.get("extends").and_then(Value::as_str),
            head(&table).to_string(),
        )?;
    }
    Ok(source + "]")
}

fn strings<'a>(table: &'a Table, key: &str) -> Vec<&'a str> {
    match table.get(key).and_then(Value::as_array) {
        Some(list) => list.iter().filter_map(Value::as_str).collect(),
        None => Vec::new(),
    }
}

/// A profile less its steps, planes and sources.
fn head(profile: &Table) -> Table {
    let mut head = only(profile, &HEAD_KEYS);
    if let Some(modes) = profile.get("modes").and_then(Value::as_table) {
        let mut brief = Table::new();
        for (name, mode) in modes {
            if let Some(mode) = mode.as_table() {
                brief.insert(name.clone(), only(mode, &["inks"]).into());
            }
        }
        head.insert("modes".to_owned(), brief.into());
    }
    head
}

fn only(table: &Table, keys: &[&str]) -> Table {
    let mut kept = table.clone();
    kept.retain(|key, _| keys.contains(&key));
    kept
}
