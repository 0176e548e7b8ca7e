//! Where `convert` writes, and in which format.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::path::{self, Path, PathBuf};

use clap::ValueEnum;

use crate::cli::args::{ConvertArgs, Format};
use crate::cli::failure::Failure;
use crate::cli::{input, output};

/// What becomes of the converted pictures.
pub enum Destination<'a> {
    /// One picture is drawn in the terminal.
    Terminal,
    /// One picture is only described.
    Json,
    /// One picture goes to a file, or to `-`.
    File(&'a Path, Format),
    /// Each picture goes to a file of its own name in this folder.
    Folder(&'a Path, Format),
}

impl<'a> Destination<'a> {
    pub fn choose(args: &'a ConvertArgs, is_json: bool) -> Result<Self, Failure> {
        if let Some(folder) = folder(args) {
            return Ok(Self::Folder(folder, format_in_folder(args)));
        }
        if args.image.len() > 1 {
            let message = format!(
                "{} pictures are named, and no folder for them",
                args.image.len()
            );
            return Err(Failure::usage(
                message,
                "give -o FOLDER/, or one picture and -o FILE",
            ));
        }
        let is_on_terminal = io::stdout().is_terminal();
        match (args.output.as_deref(), args.format) {
            (Some(path), _) => Self::file(path, args.format, is_on_terminal),
            (None, Some(_)) if is_json => Err(Failure::usage(
                "--json and the result both claim standard output",
                "give -o FILE",
            )),
            (None, Some(_)) => Self::file(Path::new("-"), args.format, is_on_terminal),
            (None, None) if is_json => Ok(Self::Json),
            (None, None) if is_on_terminal => Ok(Self::Terminal),
            (None, None) => Err(Failure::usage(
                "there is no terminal to draw in, and no output is named",
                "give -o FILE",
            )),
        }
    }

    fn file(path: &'a Path, format: Option<Format>, is_on_terminal: bool) -> Result<Self, Failure> {
        let Some(format) = format.or_else(|| format_of_name(path)) else {
            return Err(Failure::usage(
                format!("the name {} does not say what to write", path.display()),
                "end it in .png, .bmp, .bin, .h, .rs, .py or .xbm, or give --format",
            ));
        };
        if format.is_binary() && output::is_stdout(path) && is_on_terminal {
            return Err(Failure::usage(
                "binary data would go to the terminal",
                "give -o FILE, or redirect standard output",
            ));
        }
        Ok(Self::File(path, format))
    }

    pub fn format(&self) -> Option<Format> {
        match self {
            Self::Terminal | Self::Json => None,
            Self::File(_, format) | Self::Folder(_, format) => Some(*format),
        }
    }
}

fn format_of_name(path: &Path) -> Option<Format> {
    Format::from_str(path.extension()?.to_str()?, true).ok()
}

/// The output, if it is a folder or is written as one.
pub fn folder(args: &ConvertArgs) -> Option<&Path> {
    let output = args.output.as_deref()?;
    let ends_like_folder = output.to_string_lossy().ends_with(path::is_separator);
    (ends_like_folder || output.is_dir() && !output::is_stdout(output)).then_some(output)
}

fn format_in_folder(args: &ConvertArgs) -> Format {
    args.format.unwrap_or(Format::Png)
}

/// The file in `folder` for each of the pictures.
pub fn files_in_folder(args: &ConvertArgs, folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for image in &args.image {
        let mut name = image.file_stem().unwrap_or_default().to_owned();
        name.push(".");
        name.push(format_in_folder(args).extension());
        files.push(folder.join(name));
    }
    files
}

/// Refuses pictures that would share a file, or have no name to give it.
pub fn check_names(images: &[PathBuf], files: &[PathBuf]) -> Result<(), Failure> {
    if images.iter().any(|image| input::is_stdin(image)) {
        let message = "standard input has no name to give a file in a folder";
        return Err(Failure::usage(message, "give -o FILE"));
    }
    let mut sources = BTreeMap::new();
    for (image, file) in images.iter().zip(files) {
        if let Some(other) = sources.insert(file, image) {
            let message = format!(
                "{} and {} would both be written to {}",
                other.display(),
                image.display(),
                file.display()
            );
            return Err(Failure::usage(message, "rename one, or convert them apart"));
        }
    }
    Ok(())
}
