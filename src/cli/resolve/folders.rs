//! Where settings, profiles and state are kept.

use std::env;
use std::path::PathBuf;

/// The name of a settings file.
pub const SETTINGS_NAME: &str = "epd.toml";
/// The user's own settings may have this name too.
const OTHER_SETTINGS_NAME: &str = "config.toml";

pub fn config_folder() -> Option<PathBuf> {
    folder("XDG_CONFIG_HOME", "APPDATA", ".config")
}

pub fn state_folder() -> Option<PathBuf> {
    folder("XDG_STATE_HOME", "LOCALAPPDATA", ".local/state")
}

/// Those that exist.
pub fn users_settings() -> Vec<PathBuf> {
    let Some(folder) = config_folder() else {
        return Vec::new();
    };
    let paths = [SETTINGS_NAME, OTHER_SETTINGS_NAME].map(|name| folder.join(name));
    paths.into_iter().filter(|path| path.exists()).collect()
}

/// In this folder or one above.
pub fn nearest_settings() -> Option<PathBuf> {
    let here = env::current_dir().ok()?;
    here.ancestors()
        .map(|folder| folder.join(SETTINGS_NAME))
        .find(|path| path.exists())
}

/// `epd`'s folder under an XDG variable, which counts on every system, or else in its usual place.
fn folder(xdg_variable: &str, windows_variable: &str, under_home: &str) -> Option<PathBuf> {
    let parent = match path_in(xdg_variable) {
        Some(parent) => parent,
        None if cfg!(windows) => path_in(windows_variable)?,
        None => env::home_dir()?.join(under_home),
    };
    Some(parent.join("epd"))
}

fn path_in(variable: &str) -> Option<PathBuf> {
    let value = env::var_os(variable)?;
    (!value.is_empty()).then(|| value.into())
}
