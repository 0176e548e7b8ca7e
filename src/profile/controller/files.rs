//! Loading the built-in controller files, each laid over the one that it extends.

use std::sync::OnceLock;

use toml::{Table, Value};

use super::spec::Controller;
use crate::document::{Document, DocumentError, Flaw, closest};
use crate::profile::builtin::{self, BuiltIn, CONTROLLERS};

/// Keys that describe one file only, and so are not inherited.
const OWN_KEYS: [&str; 2] = ["stands_in", "signature"];
/// Tables whose entries are inherited one by one. Any other key replaces the parent's whole.
const MERGED_TABLES: [&str; 6] = [
    "commands",
    "lut",
    "read_back",
    "reads",
    "registers",
    "sequences",
];
const GUARD: &str = "forbidden";

/// Many profiles share each controller, so its files are parsed only once.
static LOADED: [OnceLock<Controller>; CONTROLLERS.len()] =
    [const { OnceLock::new() }; CONTROLLERS.len()];

impl Controller {
    /// Loads a built-in controller by its file's name or an alias, in any letter case.
    pub fn named(name: &str) -> Result<Self, Flaw> {
        let file = builtin::controller(name).ok_or_else(|| unknown_controller(name))?;
        let controller = cached(file).map_err(|error| Flaw::new(error.to_string(), error.hint))?;
        Ok(controller.clone())
    }

    pub fn all() -> Result<Vec<Self>, DocumentError> {
        CONTROLLERS
            .iter()
            .map(|file| cached(file).cloned())
            .collect()
    }
}

fn cached(file: &BuiltIn) -> Result<&'static Controller, DocumentError> {
    let index = CONTROLLERS.iter().position(|other| other.name == file.name);
    let slot = &LOADED[index.ok_or_else(|| fault(file, "is no controller"))?];
    if let Some(controller) = slot.get() {
        return Ok(controller);
    }
    let controller = load(file)?;
    Ok(slot.get_or_init(|| controller))
}

fn load(file: &BuiltIn) -> Result<Controller, DocumentError> {
    let mut ancestors = Vec::new();
    let table = inherited_table(file, &mut ancestors)?;
    let mut controller: Controller = table
        .try_into()
        .map_err(|error: toml::de::Error| fault(file, &error.to_string()))?;
    controller.id = file.name.to_owned();
    controller.ancestors = ancestors;
    Ok(controller)
}

/// A file's keys laid over those of the files that it extends, whose names go to `ancestors`.
fn inherited_table(file: &BuiltIn, ancestors: &mut Vec<String>) -> Result<Table, DocumentError> {
    let mut own: Table = Document::new(file.name, file.text).parse()?;
    own.remove("aliases");
    let Some(Value::String(parent)) = own.remove("extends") else {
        return Ok(own);
    };
    let Some(parent) = builtin::controller(&parent) else {
        return Err(fault(file, &format!("extends unknown `{parent}`")));
    };
    ancestors.push(parent.name.to_owned());
    let mut table = inherited_table(parent, ancestors)?;
    for key in OWN_KEYS {
        table.remove(key);
    }
    if let Some(Value::Array(paths)) = own.remove("lacks") {
        for path in paths.iter().filter_map(Value::as_str) {
            if path == GUARD || remove(&mut table, path).is_none() {
                return Err(fault(file, &format!("cannot lack `{path}`")));
            }
        }
    }
    for (key, value) in own {
        lay_over(&mut table, key, value);
    }
    Ok(table)
}

/// `path` is a key, or a table and one of its keys with a dot between them.
fn remove(table: &mut Table, path: &str) -> Option<Value> {
    match path.split_once('.') {
        Some((outer, inner)) => table.get_mut(outer)?.as_table_mut()?.remove(inner),
        None => table.remove(path),
    }
}

fn lay_over(table: &mut Table, key: String, value: Value) {
    let is_merged = MERGED_TABLES.contains(&key.as_str());
    match (table.get_mut(&key), value) {
        (Some(Value::Array(old)), Value::Array(new)) if key == GUARD => old.extend(new),
        (Some(Value::Table(old)), Value::Table(new)) if is_merged => old.extend(new),
        (_, value) => {
            table.insert(key, value);
        }
    }
}

fn fault(file: &BuiltIn, message: &str) -> DocumentError {
    DocumentError::new(file.name, message, "correct this controller's file")
}

fn unknown_controller(name: &str) -> Flaw {
    let known: Vec<&str> = CONTROLLERS.iter().map(|file| file.name).collect();
    let suggestion = match closest(name, known.iter().copied()).first() {
        Some(near) => format!("did you mean {near}? "),
        None => String::new(),
    };
    let known = known.join(", ");
    Flaw::new(
        format!("controller `{name}` is unknown"),
        format!("{suggestion}Name one of {known}; for any other, name its family"),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guard_only_grows_down_the_generations() {
        for controller in Controller::all().unwrap() {
            for ancestor in &controller.ancestors {
                let ancestor = Controller::named(ancestor).unwrap();
                assert!(controller.is_as_guarded_as(&ancestor), "{}", controller.id);
            }
        }
    }

    #[test]
    fn command_names_are_merged_with_the_parents() {
        let controller = Controller::named("uc8175").unwrap();
        assert_eq!(controller.command_name(0x23).unwrap(), "LUT: to white");
        assert_eq!(controller.command_name(0x04).unwrap(), "power on");
        let pair = Controller::named("ssd1683").unwrap();
        assert_eq!(
            pair.command_name(0xC4).unwrap(),
            "second controller: X window"
        );
    }

    #[test]
    fn what_a_file_lacks_is_not_inherited() {
        let controller = Controller::named("ssd1675").unwrap();
        assert!(!controller.registers.contains_key("vcom"));
        assert!(controller.registers.contains_key("supply"));
        assert!(Controller::named("il3829").unwrap().reads.is_none());
    }
}
