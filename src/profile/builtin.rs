//! The files under `profiles/`, as the build script indexed them.

/// One built-in file: a panel's profile, or a controller.
pub struct BuiltIn {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// Product names that stand for more than one panel.
    pub shared_names: &'static [&'static str],
    /// Markings, classes and likely part numbers: good for a search, never a name.
    pub hints: &'static [&'static str],
    /// The controller that this one inherits from.
    pub extends: Option<&'static str>,
    /// The keys of `text` that a search looks at, as TOML.
    pub head: &'static str,
    pub text: &'static str,
}

pub const PANELS: &[BuiltIn] = include!(concat!(env!("OUT_DIR"), "/panels.rs"));
pub const CONTROLLERS: &[BuiltIn] = include!(concat!(env!("OUT_DIR"), "/controllers.rs"));

impl BuiltIn {
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.name).chain(self.aliases.iter().copied())
    }

    fn answers_to(&self, name: &str) -> bool {
        self.names().any(|own| own.eq_ignore_ascii_case(name))
    }
}

pub fn panel(name: &str) -> Option<&'static BuiltIn> {
    PANELS.iter().find(|file| file.answers_to(name))
}

pub fn controller(name: &str) -> Option<&'static BuiltIn> {
    CONTROLLERS.iter().find(|file| file.answers_to(name))
}
