//! `epd.toml` and the user's config file: defaults for flags, and named benches.
//!
//! A setting has its flag's name and passes its flag's parser, so the two cannot drift apart.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use clap::builder::Resettable;
use toml::de::{DeTable, DeValue};

use super::args;
use super::failure::Failure;
use crate::document::{Document, DocumentError, Flaw, closest};
use crate::profile::catalogue;

pub const FILE_NAME: &str = "epd.toml";
const EVERY_BENCH: &str = "all";

/// The flags that describe a bench, as opposed to one run.
pub const KEYS: [&str; 27] = [
    "model",
    "adapter",
    "bus",
    "clock",
    "pins",
    "wait",
    "busy_timeout",
    "timeout",
    "skip_family_check",
    "mode",
    "lut",
    "temperature",
    "full_every",
    "verify",
    "expect_refresh",
    "fit",
    "rotate",
    "flip",
    "dither",
    "background",
    "gamma",
    "contrast",
    "saturation",
    "invert",
    "accent",
    "edges",
    "ink",
];

/// Values as they would be typed, by their flags' ids.
pub type Settings = BTreeMap<String, String>;

#[derive(Default)]
pub struct Config {
    defaults: Settings,
    default_bench: Option<String>,
    benches: Vec<(String, Settings)>,
}

struct Reader<'a> {
    document: &'a Document,
    folder: &'a Path,
    /// Has every flag in `KEYS`.
    flags: clap::Command,
}

impl Config {
    /// Lays a file over what has been read. A bench replaces an earlier one of the same name.
    pub fn read(&mut self, path: &Path) -> Result<(), DocumentError> {
        let document = Document::read(path)?;
        document.parse::<toml::Table>()?;
        let (root, _) = DeTable::parse_recoverable(&document.text);
        let flags = args::definitions()
            .find_subcommand("push")
            .cloned()
            .unwrap_or_default();
        let reader = Reader {
            document: &document,
            folder: path.parent().unwrap_or(Path::new("")),
            flags,
        };
        for (key, value) in root.get_ref() {
            match (key.get_ref().as_ref(), value.get_ref()) {
                ("format", _) => {}
                ("bench", DeValue::String(name)) => self.default_bench = Some(name.to_string()),
                ("benches", DeValue::Table(benches)) => {
                    for (name, bench) in benches {
                        let settings =
                            reader.bench(name.get_ref(), bench.get_ref(), name.span())?;
                        self.benches
                            .retain(|(earlier, _)| earlier != name.get_ref());
                        self.benches.push((name.get_ref().to_string(), settings));
                    }
                }
                ("bench" | "benches", _) => {
                    let hint = r#"define benches as [benches.NAME], and choose the default one with bench = "NAME""#;
                    return Err(document.at(
                        key.span(),
                        Flaw::new(format!("`{}` has the wrong form", key.get_ref()), hint),
                    ));
                }
                (name, value) => self
                    .defaults
                    .extend([reader.setting(name, value, key.span())?]),
            }
        }
        Ok(())
    }

    /// The settings for each bench that is asked for, or for the one run if none is.
    pub fn select(&self, names: &[String]) -> Result<Vec<(Option<String>, Settings)>, Failure> {
        let known = || self.benches.iter().map(|(name, _)| name.as_str());
        let mut names: Vec<&str> = names.iter().map(|name| name.trim()).collect();
        if names.is_empty() {
            names.extend(
                self.default_bench
                    .iter()
                    .flat_map(|names| names.split(',').map(str::trim)),
            );
        }
        if names.contains(&EVERY_BENCH) && !self.benches.is_empty() {
            names = known().collect();
        }
        if names.is_empty() {
            return Ok(vec![(None, self.defaults.clone())]);
        }
        let mut selected: Vec<(Option<String>, Settings)> = Vec::new();
        for name in names {
            let (_, own) = self.benches.iter().find(|(own, _)| own == name).ok_or_else(|| {
                let hint = match self.benches.len() {
                    0 => format!("define it as [benches.{name}] in {FILE_NAME}, in this folder or one above"),
                    _ => format!("the benches are {}", known().collect::<Vec<_>>().join(", ")),
                };
                Failure::usage(format!("there is no bench `{name}`"), hint)
            })?;
            if selected
                .iter()
                .all(|(earlier, _)| earlier.as_deref() != Some(name))
            {
                selected.push((
                    Some(name.to_owned()),
                    self.defaults
                        .clone()
                        .into_iter()
                        .chain(own.clone())
                        .collect(),
                ));
            }
        }
        Ok(selected)
    }
}

impl Reader<'_> {
    fn bench(
        &self,
        name: &str,
        bench: &DeValue<'_>,
        span: Range<usize>,
    ) -> Result<Settings, DocumentError> {
        let is_name = !name.is_empty() && name != EVERY_BENCH && !name.contains(',');
        match bench {
            DeValue::Table(keys) if is_name => keys
                .iter()
                .map(|(key, value)| self.setting(key.get_ref(), value.get_ref(), key.span()))
                .collect(),
            _ => {
                let hint = format!(
                    "write [benches.NAME], with no comma in the name and not `{EVERY_BENCH}`"
                );
                Err(self
                    .document
                    .at(span, Flaw::new(format!("`{name}` is not a bench"), hint)))
            }
        }
    }

    fn setting(
        &self,
        key: &str,
        value: &DeValue<'_>,
        span: Range<usize>,
    ) -> Result<(String, String), DocumentError> {
        let id = if key == "rotation" {
            "rotate".to_owned()
        } else {
            key.replace('-', "_")
        };
        let flag = self
            .flags
            .get_arguments()
            .find(|flag| flag.get_id() == &id && KEYS.contains(&id.as_str()));
        let flag = flag.ok_or_else(|| {
            let near = closest(&id, KEYS)
                .first()
                .map(|near| format!("did you mean `{near}`? "))
                .unwrap_or_default();
            let hint = format!("{near}The settings are {}", KEYS.join(", "));
            self.document.at(
                span.clone(),
                Flaw::new(format!("unknown key `{key}`"), hint),
            )
        })?;
        let mut text = as_typed(value);
        if id == "lut" || id == "model" && catalogue::is_path(&text) {
            text = self.folder.join(&text).to_string_lossy().into_owned();
        }
        let alone = flag
            .clone()
            .env(Resettable::Reset)
            .action(clap::ArgAction::Set)
            .num_args(1)
            .long("value");
        match clap::Command::new("epd")
            .arg(alone)
            .try_get_matches_from(["epd".to_owned(), format!("--value={text}")])
        {
            Ok(_) => Ok((id, text)),
            Err(error) => {
                let choices: Vec<String> = flag
                    .get_possible_values()
                    .iter()
                    .map(|value| value.get_name().to_owned())
                    .collect();
                let hint = match std::error::Error::source(&error) {
                    Some(why) => why.to_string(),
                    None if choices.is_empty() => "give it a value".to_owned(),
                    None => format!("use {}", choices.join(", ")),
                };
                Err(self
                    .document
                    .at(span, Flaw::new(format!("`{key}` cannot be `{text}`"), hint)))
            }
        }
    }
}

/// A table becomes `cs=D3,dc=D4`, as `--pins` and `--ink` take it.
fn as_typed(value: &DeValue<'_>) -> String {
    match value {
        DeValue::String(text) => text.to_string(),
        DeValue::Integer(number) => number.to_string(),
        DeValue::Float(number) => number.to_string(),
        DeValue::Boolean(flag) => flag.to_string(),
        DeValue::Datetime(time) => time.to_string(),
        DeValue::Array(items) => items
            .iter()
            .map(|item| as_typed(item.get_ref()))
            .collect::<Vec<_>>()
            .join(","),
        DeValue::Table(keys) => keys
            .iter()
            .map(|(key, item)| format!("{}={}", key.get_ref(), as_typed(item.get_ref())))
            .collect::<Vec<_>>()
            .join(","),
    }
}
