//! Finding a profile: by path, in the user's folder, or among the built-in ones.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::Profile;
use super::builtin::{self, BuiltIn};
use crate::document::{Document, DocumentError, closest};

/// Why a name leads to no profile.
#[derive(Debug, thiserror::Error)]
pub enum CatalogueError {
    #[error("there is no model `{name}`")]
    Unknown {
        name: String,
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
        #[derive(Deserialize)]
        struct Names {
            aliases: Vec<String>,
        }
        let names = self.document.parse::<Names>();
        names.is_ok_and(|names| {
            names
                .aliases
                .iter()
                .any(|alias| alias.eq_ignore_ascii_case(name))
        })
    }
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
        let user_file = |name: &str| {
            files
                .iter()
                .find(|path| stem(path).eq_ignore_ascii_case(name))
        };
        let built_in = builtin::panel(name);
        if let Some(path) = user_file(name).or_else(|| user_file(built_in?.name)) {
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
        let mut choices = built_ins_with(name, |file| file.shared_names);
        choices.extend(aliased.into_iter().map(|entry| entry.name));
        if !choices.is_empty() {
            return Err(CatalogueError::Ambiguous {
                name: name.to_owned(),
                choices,
            });
        }
        let mut suggestions = built_ins_with(name, |file| file.hints);
        if suggestions.is_empty() {
            let own: Vec<String> = files.iter().map(|path| stem(path)).collect();
            let mut known: Vec<&str> = builtin::PANELS.iter().flat_map(BuiltIn::names).collect();
            known.extend(own.iter().map(String::as_str));
            suggestions = closest(name, known)
                .into_iter()
                .map(str::to_owned)
                .collect();
        }
        Err(CatalogueError::Unknown {
            name: name.to_owned(),
            suggestions,
        })
    }

    /// Every profile, the user's last.
    pub fn entries(&self) -> Vec<Result<Entry, DocumentError>> {
        let files = self.user_files();
        let is_replaced = |file: &BuiltIn| {
            files
                .iter()
                .any(|path| stem(path).eq_ignore_ascii_case(file.name))
        };
        let built_in = builtin::PANELS.iter().filter(|file| !is_replaced(file));
        let own = files.iter().map(|path| Entry::from_file(path));
        built_in
            .map(|file| Ok(Entry::from_built_in(file)))
            .chain(own)
            .collect()
    }

    fn user_files(&self) -> Vec<PathBuf> {
        let entries = self
            .user_folder
            .iter()
            .filter_map(|folder| fs::read_dir(folder).ok());
        let mut paths: Vec<PathBuf> = entries
            .flatten()
            .flatten()
            .map(|entry| entry.path())
            .collect();
        paths.retain(|path| {
            path.extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("toml"))
        });
        paths.sort();
        paths
    }
}

fn built_ins_with(name: &str, terms: fn(&BuiltIn) -> &[&str]) -> Vec<String> {
    let has_it = |file: &&BuiltIn| {
        terms(file)
            .iter()
            .any(|term| term.eq_ignore_ascii_case(name))
    };
    builtin::PANELS
        .iter()
        .filter(has_it)
        .map(|file| file.name.to_owned())
        .collect()
}

fn stem(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}
