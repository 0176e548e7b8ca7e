//! The settings of all files together: defaults for flags, and named benches.

use super::folders::SETTINGS_NAME;
use super::settings_file::{EVERY_BENCH, SettingsFile, Values};
use crate::cli::failure::Failure;

/// A bench's name, if it has one, and every setting that holds for it.
pub struct Bench {
    pub name: Option<String>,
    pub values: Values,
}

/// The files that have been read, the later laid over the earlier.
#[derive(Default)]
pub struct Settings(SettingsFile);

impl Settings {
    /// A bench replaces an earlier one of the same name.
    pub fn add(&mut self, file: SettingsFile) {
        let all = &mut self.0;
        all.defaults.extend(file.defaults);
        if file.default_bench.is_some() {
            all.default_bench = file.default_bench;
        }
        for (name, values) in file.benches {
            all.benches.retain(|(earlier, _)| *earlier != name);
            all.benches.push((name, values));
        }
    }

    /// The settings that hold where no bench is named.
    pub fn without_bench(&self) -> Bench {
        Bench {
            name: None,
            values: self.0.defaults.clone(),
        }
    }

    /// Each bench that is asked for, once, or else the default ones. Never empty.
    pub fn select(&self, asked: &[String]) -> Result<Vec<Bench>, Failure> {
        let mut names: Vec<&str> = asked.iter().map(|name| name.trim()).collect();
        if names.is_empty()
            && let Some(default) = &self.0.default_bench
        {
            names = default.split(',').map(str::trim).collect();
        }
        if names.is_empty() {
            return Ok(vec![self.without_bench()]);
        }
        if names.contains(&EVERY_BENCH) && !self.0.benches.is_empty() {
            // The other names stay, so that a slip among them is found.
            names.retain(|name| *name != EVERY_BENCH);
            names = [self.names(), names].concat();
        }
        let mut benches = Vec::new();
        for (index, name) in names.iter().enumerate() {
            if !names[..index].contains(name) {
                benches.push(self.bench(name)?);
            }
        }
        Ok(benches)
    }

    fn names(&self) -> Vec<&str> {
        self.0.benches.iter().map(|(name, _)| &**name).collect()
    }

    fn bench(&self, name: &str) -> Result<Bench, Failure> {
        let Some((_, own)) = self.0.benches.iter().find(|(own, _)| own == name) else {
            let hint = if self.0.benches.is_empty() {
                format!(
                    "define it as [benches.{name}] in {SETTINGS_NAME}, in this folder or one above"
                )
            } else {
                format!("the benches are {}", self.names().join(", "))
            };
            return Err(Failure::usage(format!("there is no bench `{name}`"), hint));
        };
        let mut values = self.0.defaults.clone();
        values.extend(own.clone());
        Ok(Bench {
            name: Some(name.to_owned()),
            values,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn selected(asked: &[&str]) -> Result<String, String> {
        let mut settings = Settings::default();
        settings.add(SettingsFile {
            default_bench: Some("b".to_owned()),
            benches: ["a", "b"]
                .map(|name| (name.to_owned(), Values::new()))
                .into(),
            ..SettingsFile::default()
        });
        let asked: Vec<String> = asked.iter().map(|name| name.to_string()).collect();
        let benches = settings.select(&asked).map_err(|failure| failure.message)?;
        Ok(benches.into_iter().filter_map(|bench| bench.name).collect())
    }

    #[test]
    fn each_bench_is_selected_once_and_a_slip_is_found() {
        assert_eq!(selected(&[]).unwrap(), "b");
        assert_eq!(selected(&["b", " a", "b"]).unwrap(), "ba");
        assert_eq!(selected(&["b", "all"]).unwrap(), "ab");
        assert_eq!(
            selected(&["all", "c"]).unwrap_err(),
            "there is no bench `c`"
        );
    }
}
