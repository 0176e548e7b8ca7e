//! Reading one settings file.
//!
//! A setting has its flag's name and passes its flag's parser, so the two cannot drift apart.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;

use clap::builder::Resettable;
use clap::{Arg, ArgAction, Command};
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use crate::cli::args::{self, SETTING_KEYS};
use crate::cli::job::Origin;
use crate::document::{Document, DocumentError, Flaw, closest};
use crate::profile::catalogue;

/// The name that selects every bench.
pub const EVERY_BENCH: &str = "all";

/// One flag's value as it would be typed, and the file that gives it.
#[derive(Clone, Debug)]
pub struct Setting {
    pub text: String,
    pub origin: Origin,
}

/// By the ids of their flags.
pub type Values = BTreeMap<String, Setting>;

/// What one file says.
#[derive(Default)]
pub struct SettingsFile {
    pub defaults: Values,
    /// Names joined by commas, for when none is given.
    pub default_bench: Option<String>,
    pub benches: Vec<(String, Values)>,
}

struct Reader<'a> {
    document: &'a Document,
    origin: Origin,
    /// Paths in the file are relative to this.
    folder: &'a Path,
    /// The commands whose flags the settings stand for.
    definitions: Command,
}

type Key<'a> = Spanned<DeString<'a>>;

impl SettingsFile {
    pub fn read(path: &Path, origin: Origin) -> Result<Self, DocumentError> {
        let document = Document::read(path)?;
        // This parse explains any fault in the syntax. The next one keeps the lines of the keys.
        document.parse::<toml::Table>()?;
        let (root, _) = DeTable::parse_recoverable(&document.text);
        let reader = Reader {
            document: &document,
            origin,
            folder: path.parent().unwrap_or(Path::new("")),
            definitions: args::definitions(),
        };
        let mut file = Self::default();
        for (key, value) in root.get_ref() {
            match (key.get_ref().as_ref(), value.get_ref()) {
                ("format", _) => {}
                ("bench", DeValue::String(name)) => file.default_bench = Some(name.to_string()),
                ("benches", DeValue::Table(benches)) => {
                    for (name, bench) in benches {
                        let values = reader.bench(name, bench.get_ref())?;
                        file.benches.push((name.get_ref().to_string(), values));
                    }
                }
                (name @ ("bench" | "benches"), _) => {
                    let hint = r#"define benches as [benches.NAME], and choose the default one with bench = "NAME""#;
                    let flaw = Flaw::new(format!("`{name}` has the wrong form"), hint);
                    return Err(document.at(key.span(), flaw));
                }
                (_, value) => reader.add_setting(&mut file.defaults, key, value)?,
            }
        }
        Ok(file)
    }
}

impl Reader<'_> {
    fn bench(&self, key: &Key<'_>, bench: &DeValue<'_>) -> Result<Values, DocumentError> {
        let name = key.get_ref();
        let is_name = !name.is_empty() && name != EVERY_BENCH && !name.contains(',');
        let Some(table) = bench.as_table().filter(|_| is_name) else {
            let hint =
                format!("write [benches.NAME], with no comma in the name and not `{EVERY_BENCH}`");
            let flaw = Flaw::new(format!("`{name}` is not a bench"), hint);
            return Err(self.document.at(key.span(), flaw));
        };
        let mut values = Values::new();
        for (key, value) in table {
            self.add_setting(&mut values, key, value.get_ref())?;
        }
        Ok(values)
    }

    fn add_setting(
        &self,
        values: &mut Values,
        key: &Key<'_>,
        value: &DeValue<'_>,
    ) -> Result<(), DocumentError> {
        let (id, text) = self
            .setting(key.get_ref(), value)
            .map_err(|flaw| self.document.at(key.span(), flaw))?;
        let origin = self.origin.clone();
        values.insert(id, Setting { text, origin });
        Ok(())
    }

    /// Returns the flag's id, and the value as it would be typed.
    fn setting(&self, key: &str, value: &DeValue<'_>) -> Result<(String, String), Flaw> {
        let id = match key {
            "rotation" => "rotate".to_owned(),
            _ => key.replace('-', "_"),
        };
        let flag = self.flag(&id).ok_or_else(|| unknown_key(key, &id))?;
        let mut text = as_typed(value);
        if id == "lut" || (id == "model" && catalogue::is_path(&text)) {
            text = self.folder.join(&text).to_string_lossy().into_owned();
        }
        match why_refused(flag, &text) {
            Some(hint) => Err(Flaw::new(format!("`{key}` cannot be `{text}`"), hint)),
            None => Ok((id, text)),
        }
    }

    fn flag(&self, id: &str) -> Option<&Arg> {
        if !SETTING_KEYS.contains(&id) {
            return None;
        }
        let commands = self.definitions.get_subcommands();
        let mut flags = commands.flat_map(Command::get_arguments);
        flags.find(|flag| flag.get_id() == id)
    }
}

fn unknown_key(key: &str, id: &str) -> Flaw {
    let mut hint = format!("The settings are {}", SETTING_KEYS.join(", "));
    if let Some(near) = closest(id, SETTING_KEYS.iter().copied()).first() {
        hint = format!("did you mean `{near}`? {hint}");
    }
    Flaw::new(format!("unknown key `{key}`"), hint)
}

/// Tries the value on a command that has only this flag. None if it is accepted.
fn why_refused(flag: &Arg, text: &str) -> Option<String> {
    let alone = flag
        .clone()
        .env(Resettable::Reset)
        .requires(Resettable::Reset)
        .action(ArgAction::Set)
        .num_args(1)
        .long("value");
    let words = ["epd".to_owned(), format!("--value={text}")];
    let error = Command::new("epd")
        .arg(alone)
        .try_get_matches_from(words)
        .err()?;
    if let Some(why) = error.source() {
        return Some(why.to_string());
    }
    let values = flag.get_possible_values();
    let choices: Vec<&str> = values.iter().map(|value| value.get_name()).collect();
    if choices.is_empty() {
        return Some("give it a value".to_owned());
    }
    Some(format!("use {}", choices.join(", ")))
}

/// A table becomes `cs=D3,dc=D4`, as `--pins` and `--ink` take it.
fn as_typed(value: &DeValue<'_>) -> String {
    let items: Vec<String> = match value {
        DeValue::String(text) => return text.to_string(),
        DeValue::Integer(number) => return number.to_string(),
        DeValue::Float(number) => return number.to_string(),
        DeValue::Boolean(flag) => return flag.to_string(),
        DeValue::Datetime(time) => return time.to_string(),
        DeValue::Array(items) => items.iter().map(|item| as_typed(item.get_ref())).collect(),
        DeValue::Table(keys) => keys
            .iter()
            .map(|(key, item)| format!("{}={}", key.get_ref(), as_typed(item.get_ref())))
            .collect(),
    };
    items.join(",")
}
