//! Finding a profile: by path, in the user's folder, or among the built-in ones.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::builtin::{self, BuiltIn};
use super::{Evidence, Profile};
use crate::document::{Document, DocumentError};
use crate::ink::Ink;
use crate::search::{self, Card};

/// More would be a list to search through, and `epd models` is better at that.
const MOST_SUGGESTIONS: usize = 4;

/// Why a name leads to no profile.
#[derive(Debug, thiserror::Error)]
pub enum CatalogueError {
    #[error("there is no model `{name}`")]
    Unknown {
        name: String,
        /// The likeliest first, each with its size and inks.
        suggestions: Vec<String>,
    },
    #[error("`{name}` was sold with different controllers: {}", choices.join(", "))]
    Ambiguous { name: String, choices: Vec<String> },
    #[error(transparent)]
    Invalid(#[from] DocumentError),
}

/// A profile that has been found, but not yet parsed.
pub struct Entry {
    pub name: String,
    pub document: Document,
    /// None for a built-in one.
    pub file: Option<PathBuf>,
}

impl Entry {
    pub fn load(&self) -> Result<Profile, DocumentError> {
        Profile::load(&self.name, &self.document)
    }

    fn from_built_in(file: &BuiltIn) -> Self {
        let document = Document::new(format!("profiles/{}.toml", file.name), file.text);
        Self {
            name: file.name.to_owned(),
            document,
            file: None,
        }
    }

    fn from_file(path: &Path) -> Result<Self, DocumentError> {
        Ok(Self {
            name: stem(path),
            document: Document::read(path)?,
            file: Some(path.to_owned()),
        })
    }

    fn has_alias(&self, name: &str) -> bool {
        let Ok(card) = card(&self.name, &self.document) else {
            return false;
        };
        contains_name(&card.aliases, name)
    }
}

/// The keys of a profile that a search looks at. `build.rs` keeps the same ones.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Head {
    description: String,
    aliases: Vec<String>,
    shared_names: Vec<String>,
    search_hints: Vec<String>,
    evidence: Option<Evidence>,
    controller: String,
    likely_controller: Option<String>,
    inches: Option<f64>,
    width: usize,
    height: usize,
    inks: Vec<Ink>,
    modes: BTreeMap<String, ModeHead>,
}

#[derive(Deserialize)]
struct ModeHead {
    #[serde(default)]
    inks: Vec<Ink>,
}

/// The built-in profiles, and the user's own.
#[derive(Clone, Debug, Default)]
pub struct Catalogue {
    pub user_folder: Option<PathBuf>,
}

/// Whether `--model` names a file rather than a model.
pub fn is_path(name: &str) -> bool {
    name.contains(['/', '\\']) || name.to_lowercase().ends_with(".toml")
}

impl Catalogue {
    pub fn load(&self, name: &str) -> Result<Profile, CatalogueError> {
        Ok(self.find(name)?.load()?)
    }

    /// The file that `name` would be read from, if it is one.
    pub fn file_of(&self, name: &str) -> Option<PathBuf> {
        if is_path(name) {
            return Some(name.into());
        }
        self.find(name).ok()?.file
    }

    /// A user's file replaces the built-in profile of the same name, under its aliases too.
    pub fn find(&self, name: &str) -> Result<Entry, CatalogueError> {
        if is_path(name) {
            return Ok(Entry::from_file(Path::new(name))?);
        }
        let files = self.user_files();
        let built_in = builtin::panel(name);
        let own = file_named(&files, name).or_else(|| file_named(&files, built_in?.name));
        if let Some(path) = own {
            return Ok(Entry::from_file(path)?);
        }
        if let Some(file) = built_in {
            return Ok(Entry::from_built_in(file));
        }
        if Path::new(name).is_file() {
            return Ok(Entry::from_file(Path::new(name))?);
        }
        let readable = files.iter().filter_map(|path| Entry::from_file(path).ok());
        let mut aliased: Vec<Entry> = readable.filter(|entry| entry.has_alias(name)).collect();
        if aliased.len() == 1 {
            return Ok(aliased.remove(0));
        }
        let mut choices = built_ins_sharing(name);
        choices.extend(aliased.into_iter().map(|entry| entry.name));
        if !choices.is_empty() {
            return Err(CatalogueError::Ambiguous {
                name: name.to_owned(),
                choices,
            });
        }
        Err(CatalogueError::Unknown {
            name: name.to_owned(),
            suggestions: self.suggestions(name),
        })
    }

    fn suggestions(&self, name: &str) -> Vec<String> {
        let cards: Vec<Card> = self.cards().into_iter().flatten().collect();
        let found = search::search(&cards, name);
        // Such a word as `display` fits every panel, and so suggests none.
        if found.matches.len() == cards.len() {
            return Vec::new();
        }
        let best = found.matches.iter().take(MOST_SUGGESTIONS);
        best.map(|found| found.card.summary()).collect()
    }

    /// Every profile, the user's last.
    pub fn entries(&self) -> Vec<Result<Entry, DocumentError>> {
        let files = self.user_files();
        let mut entries = Vec::new();
        for file in built_ins_beside(&files) {
            entries.push(Ok(Entry::from_built_in(file)));
        }
        entries.extend(files.iter().map(|path| Entry::from_file(path)));
        entries
    }

    /// What a search looks at, for every profile. No built-in profile's steps are parsed.
    pub fn cards(&self) -> Vec<Result<Card, DocumentError>> {
        let files = self.user_files();
        let mut cards = Vec::new();
        for file in built_ins_beside(&files) {
            cards.push(card(file.name, &Document::new(file.name, file.head)));
        }
        for path in &files {
            let document = Document::read(path);
            cards.push(document.and_then(|document| card(&stem(path), &document)));
        }
        cards
    }

    fn user_files(&self) -> Vec<PathBuf> {
        let Some(Ok(entries)) = self.user_folder.as_ref().map(fs::read_dir) else {
            return Vec::new();
        };
        let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| {
            path.extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("toml"))
        });
        paths.sort();
        paths
    }
}

fn card(name: &str, document: &Document) -> Result<Card, DocumentError> {
    let head: Head = document.parse()?;
    let mut keywords = controller_words(&head.controller);
    keywords.extend(head.likely_controller);
    keywords.extend(head.evidence.map(|evidence| evidence.to_string()));
    keywords.extend(head.modes.keys().cloned());
    let modes = head.modes.into_values();
    Ok(Card {
        name: name.to_owned(),
        aliases: head.aliases,
        description: head.description,
        hints: [head.shared_names, head.search_hints].concat(),
        keywords,
        inches: head.inches,
        width: head.width,
        height: head.height,
        inks: head.inks,
        mode_inks: modes.flat_map(|mode| mode.inks).collect(),
    })
}

/// A controller's names, and that of its family.
fn controller_words(name: &str) -> Vec<String> {
    let mut words = vec![name.to_owned()];
    let Some(mut file) = builtin::controller(name) else {
        return words;
    };
    // A family's aliases are different chips, but a chip's are the same one.
    if file.extends.is_some() {
        words.extend(file.names().map(str::to_owned));
    }
    while let Some(parent) = file.extends.and_then(builtin::controller) {
        file = parent;
    }
    words.push(file.name.to_owned());
    words
}

fn file_named<'a>(files: &'a [PathBuf], name: &str) -> Option<&'a PathBuf> {
    let mut files = files.iter();
    files.find(|path| stem(path).eq_ignore_ascii_case(name))
}

/// The built-in profiles that none of the user's files replaces.
fn built_ins_beside(files: &[PathBuf]) -> impl Iterator<Item = &'static BuiltIn> {
    let built_ins = builtin::PANELS.iter();
    built_ins.filter(|file| file_named(files, file.name).is_none())
}

/// The built-in profiles of a product that was sold with several controllers.
fn built_ins_sharing(name: &str) -> Vec<String> {
    let mut names = Vec::new();
    for file in builtin::PANELS {
        if contains_name(file.shared_names, name) {
            names.push(file.name.to_owned());
        }
    }
    names
}

fn contains_name(names: &[impl AsRef<str>], name: &str) -> bool {
    let mut names = names.iter();
    names.any(|own| own.as_ref().eq_ignore_ascii_case(name))
}

fn stem(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}
