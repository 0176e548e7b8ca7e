//! `epd convert`.

use std::borrow::Cow;
use std::path::Path;

use anyhow::bail;
use clap::ValueEnum;
use serde::Serialize;

use crate::cli::args::{ConvertArgs, Format, values};
use crate::cli::failure::Failure;
use crate::cli::job::{self, Job, Origin};
use crate::cli::render::{Report, draw};
use crate::cli::task::{Files, Task};
use crate::cli::{input, output};
use crate::document::hex;
use crate::frame::Layout;
use crate::frame::export::{Export, Language, Plane};
use crate::ink::{Ink, InkImage};
use crate::picture::{self, Palette};
use crate::profile::step::Content;
use crate::profile::{Mode, Profile};

#[derive(Serialize)]
struct ConvertReport<'a> {
    image: Cow<'a, str>,
    output: Option<Cow<'a, str>>,
    model: Option<&'a str>,
    width: usize,
    height: usize,
    inks: &'a [Ink],
    planes: Vec<PlaneReport<'a>>,
    frame_sha256: String,
}

#[derive(Serialize)]
struct PlaneReport<'a> {
    name: &'a str,
    bytes: usize,
    stride_bytes: usize,
    bits_per_pixel: usize,
}

impl Task for ConvertArgs {
    fn files(&mut self) -> Files<'_> {
        Files::default()
            .reads([&self.image])
            .model(&self.model)
            .writes(&mut self.output)
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        convert(self, job, report)
    }
}

fn convert(args: &ConvertArgs, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
    let terminal = job.ui.terminal;
    let format = choose_format(terminal.is_json(), args)?;
    if args.size.is_some() && job.origin("model") == Some(&Origin::Typed) {
        bail!(Failure::usage(
            "--size and --model both give the size",
            "keep one",
        ));
    }
    let profile = if args.size.is_some() {
        None
    } else {
        job.profile(&args.model)?
    };
    let panel = job::with_mode(profile.as_ref(), &args.mode)?;
    let size = args.size.or(profile
        .as_ref()
        .map(|profile| (profile.width, profile.height)));
    let size = size.ok_or_else(|| {
        Failure::usage(
            "neither a model nor a size is named",
            "give --model, or --size WxH with --inks",
        )
    })?;
    let inks = choose_inks(args, panel.map(|(_, mode)| mode))?;
    let mut palette = profile.as_ref().map_or_else(
        || Palette::new(&inks),
        |profile| input::palette(profile, &inks),
    );
    let options = args.picture.options();
    options
        .looks
        .iter()
        .for_each(|(ink, look)| palette.set_look(*ink, *look));
    let image = input::convert(&args.image, size, &palette, &options)?;

    let generic = Layout::generic(size.0, &inks);
    let pack = || planes(panel, &generic, &image);
    let source = |language: Language| {
        let named_after = args
            .output
            .iter()
            .chain([&args.image])
            .find(|path| !output::is_stdout(path));
        let stem = named_after
            .and_then(|path| path.file_stem())
            .unwrap_or_default()
            .to_string_lossy();
        let name = args.name.as_deref().unwrap_or(&stem);
        Export {
            name,
            width: size.0,
            height: size.1,
            inks: &inks,
            planes: &pack(),
        }
        .to_source(language)
        .into_bytes()
    };
    let bytes = match format {
        None if terminal.is_json() => Vec::new(),
        None => {
            report.add_verbatim(&draw::picture(&image, terminal.may_colour()));
            return Ok(());
        }
        Some(Format::Png) if args.real_inks => picture::encode_png(&image, |ink| palette.look(ink)),
        Some(Format::Png) => picture::encode_png(&image, Ink::nominal),
        Some(Format::Bin) => pack().into_iter().flat_map(|plane| plane.bytes).collect(),
        Some(Format::H) => source(Language::C),
        Some(Format::Rs) => source(Language::Rust),
    };
    if format.is_some() {
        job.write(args.output.as_deref().unwrap_or(Path::new("-")), bytes)?;
    }
    if terminal.is_json() {
        report.add_fields(&describe(args, profile.as_ref(), &image, &inks, &pack()));
    }
    Ok(())
}

/// None stands for no file: a drawing in the terminal, or only the JSON.
fn choose_format(is_json: bool, args: &ConvertArgs) -> Result<Option<Format>, Failure> {
    let on_terminal = std::io::IsTerminal::is_terminal(&std::io::stdout());
    let extension = args
        .output
        .as_ref()
        .and_then(|path| path.extension()?.to_str());
    let format = args
        .format
        .or_else(|| Format::from_str(extension?, true).ok());
    let is_piped = args.output.as_deref().is_none_or(output::is_stdout);
    match (&args.output, format) {
        (None, Some(_)) if is_json => Err(Failure::usage(
            "--json and the result both claim standard output",
            "give -o FILE",
        )),
        (_, Some(Format::Png | Format::Bin)) if is_piped && on_terminal => Err(Failure::usage(
            "binary data would go to the terminal",
            "give -o FILE, or redirect standard output",
        )),
        (_, Some(format)) => Ok(Some(format)),
        (None, None) if on_terminal || is_json => Ok(None),
        (None, None) => Err(Failure::usage(
            "there is no terminal to draw in, and no output is named",
            "give -o FILE",
        )),
        (Some(path), None) => Err(Failure::usage(
            format!("the name {} does not say what to write", path.display()),
            "end it in .png, .bin, .h or .rs, or give --format",
        )),
    }
}

fn choose_inks(args: &ConvertArgs, mode: Option<&Mode>) -> Result<Vec<Ink>, Failure> {
    match (&args.inks, mode) {
        (None, None) => Ok(vec![Ink::Black, Ink::White]),
        (None, Some(mode)) => Ok(mode.inks.clone()),
        (Some(values::Inks(inks)), _) => match inks
            .iter()
            .find(|ink| mode.is_some_and(|mode| !mode.inks.contains(ink)))
        {
            Some(ink) => Err(Failure::usage(
                format!("this model and mode have no {ink} ink"),
                "leave --inks out, or give --size in place of the model",
            )),
            None => Ok(inks.clone()),
        },
    }
}

fn planes<'a>(
    panel: Option<(&'a Profile, &'a Mode)>,
    generic: &'a [(String, Layout)],
    image: &InkImage,
) -> Vec<Plane<'a>> {
    let Some((profile, mode)) = panel else {
        let pack = |(name, layout): &'a (String, Layout)| Plane {
            name,
            layout,
            bytes: layout.pack(image),
            command: None,
            fill: None,
        };
        return generic.iter().map(pack).collect();
    };
    let packed = profile.pack(mode, image).into_iter();
    packed
        .map(|plane| {
            let fill = if let Content::Fill(byte) = plane.usage.content {
                Some(byte)
            } else {
                None
            };
            Plane {
                name: &plane.usage.name,
                layout: plane.layout,
                bytes: plane.bytes,
                command: Some(plane.command),
                fill,
            }
        })
        .collect()
}

fn describe<'a>(
    args: &'a ConvertArgs,
    profile: Option<&'a Profile>,
    image: &InkImage,
    inks: &'a [Ink],
    planes: &[Plane<'a>],
) -> ConvertReport<'a> {
    ConvertReport {
        image: args.image.to_string_lossy(),
        output: args.output.as_deref().map(Path::to_string_lossy),
        model: profile.map(|profile| &*profile.name),
        width: image.width(),
        height: image.height(),
        inks,
        planes: planes.iter().map(describe_plane).collect(),
        frame_sha256: hex::sha256(planes.iter().map(|plane| &plane.bytes)),
    }
}

fn describe_plane<'a>(plane: &Plane<'a>) -> PlaneReport<'a> {
    PlaneReport {
        name: plane.name,
        bytes: plane.bytes.len(),
        stride_bytes: plane.layout.row_bytes,
        bits_per_pixel: plane.layout.bits,
    }
}
