use std::path::{Path, PathBuf};

use clap::ValueEnum;
use serde_json::json;

use crate::cli::app::App;
use crate::cli::args::{ModeArg, ModelArg, PictureArgs, examples};
use crate::cli::bench::plan;
use crate::cli::failure::Failure;
use crate::cli::input::Input;
use crate::cli::outcome::{Outcome, sha256};
use crate::cli::{draw, files, values};
use crate::frame::Layout;
use crate::frame::export::{Export, Language, Plane};
use crate::ink::{Ink, InkImage};
use crate::picture::{self, Palette};
use crate::profile::step::Content;
use crate::profile::{Mode, Profile};

/// Convert a picture for a panel, with no hardware
#[derive(clap::Args)]
#[command(after_help = examples(&[
    "epd convert photo.jpg --model MODEL -o preview.png",
    "epd convert logo.png --model MODEL -o logo.h",
    "epd convert photo.jpg --size 296x128 --inks bwr --dither atkinson -o planes.bin",
]))]
pub struct Args {
    /// PNG, JPEG, BMP, GIF, WebP, TIFF or PNM; - reads standard input
    image: PathBuf,

    /// A .png, .bin, .h or .rs file, or - for standard output [default: draw in the terminal]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// What to write, whatever the extension
    #[arg(long, ignore_case = true)]
    format: Option<Format>,

    #[command(flatten)]
    model: ModelArg,

    #[command(flatten)]
    mode: ModeArg,

    /// The size to convert to, in place of a model's
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    size: Option<(usize, usize)>,

    /// bw, bwr, bwy, bwry, bwrygb, bwrygbo, gray4, or a list of names [default with --size: bw]
    #[arg(long, value_parser = values::inks)]
    inks: Option<values::Inks>,

    /// Draw a PNG's inks as they look on glass, not as their nominal colours
    #[arg(long)]
    real_inks: bool,

    /// What to call the arrays in C and Rust [default: after the output file]
    #[arg(long, value_name = "TEXT")]
    name: Option<String>,

    #[command(flatten, next_help_heading = "Picture")]
    picture: PictureArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Png,
    /// The planes, exactly as push sends them
    Bin,
    /// C arrays
    #[value(alias = "c")]
    H,
    /// Rust arrays
    #[value(alias = "rust")]
    Rs,
}

pub fn run(app: &App<'_>) -> Result<Outcome, Failure> {
    let args: Args = app.args()?;
    let format = choose_format(app, &args)?;
    if args.size.is_some() && app.was_typed("model") {
        return Err(Failure::usage(
            "--size and --model both give the size",
            "keep one",
        ));
    }
    let profile = if args.size.is_some() {
        None
    } else {
        app.profile(&args.model)?
    };
    let panel = args.mode.with(profile.as_ref())?;
    let size = args.size.or(profile
        .as_ref()
        .map(|profile| (profile.width, profile.height)));
    let size = size.ok_or_else(|| {
        Failure::usage(
            "neither a model nor a size is named",
            "give --model, or --size WxH with --inks",
        )
    })?;
    let inks = choose_inks(&args, panel.map(|(_, mode)| mode))?;
    let mut palette = profile.as_ref().map_or_else(
        || Palette::new(&inks),
        |profile| plan::palette(profile, &inks),
    );
    let options = args.picture.options();
    options
        .looks
        .iter()
        .for_each(|(ink, look)| palette.set_look(*ink, *look));
    let image = Input::new(&args.image).convert(size, &palette, &options)?;

    let generic = Layout::generic(size.0, &inks);
    let pack = || planes(panel, &generic, &image);
    let source = |language: Language| {
        let named_after = args
            .output
            .iter()
            .chain([&args.image])
            .find(|path| !files::is_stdout(path));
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
        None if app.ui.json => Vec::new(),
        None => return Ok(Outcome::text(draw::picture(app.ui, &image))),
        Some(Format::Png) if args.real_inks => picture::encode_png(&image, |ink| palette.look(ink)),
        Some(Format::Png) => picture::encode_png(&image, Ink::nominal),
        Some(Format::Bin) => pack().into_iter().flat_map(|plane| plane.bytes).collect(),
        Some(Format::H) => source(Language::C),
        Some(Format::Rs) => source(Language::Rust),
    };
    if format.is_some() {
        files::write(args.output.as_deref().unwrap_or(Path::new("-")), &bytes)?;
    }
    Ok(if app.ui.json {
        describe(&args, profile.as_ref(), &image, &inks, &pack())
    } else {
        Outcome::default()
    })
}

/// None stands for no file: a drawing in the terminal, or only the JSON.
fn choose_format(app: &App<'_>, args: &Args) -> Result<Option<Format>, Failure> {
    let on_terminal = std::io::IsTerminal::is_terminal(&std::io::stdout());
    let extension = args
        .output
        .as_ref()
        .and_then(|path| path.extension()?.to_str());
    let format = args
        .format
        .or_else(|| Format::from_str(extension?, true).ok());
    let is_piped = args.output.as_deref().is_none_or(files::is_stdout);
    match (&args.output, format) {
        (None, Some(_)) if app.ui.json => Err(Failure::usage(
            "--json and the result both claim standard output",
            "give -o FILE",
        )),
        (_, Some(Format::Png | Format::Bin)) if is_piped && on_terminal => Err(Failure::usage(
            "binary data would go to the terminal",
            "give -o FILE, or redirect standard output",
        )),
        (_, Some(format)) => Ok(Some(format)),
        (None, None) if on_terminal || app.ui.json => Ok(None),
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

fn choose_inks(args: &Args, mode: Option<&Mode>) -> Result<Vec<Ink>, Failure> {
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

fn describe(
    args: &Args,
    profile: Option<&Profile>,
    image: &InkImage,
    inks: &[Ink],
    planes: &[Plane<'_>],
) -> Outcome {
    let describe = |plane: &Plane<'_>| json!({ "name": plane.name, "bytes": plane.bytes.len(), "stride_bytes": plane.layout.row_bytes, "bits_per_pixel": plane.layout.bits });
    Outcome::default()
        .with("image", args.image.to_string_lossy())
        .with(
            "output",
            args.output.as_ref().map(|path| path.to_string_lossy()),
        )
        .with("model", profile.map(|profile| &profile.name))
        .with("width", image.width())
        .with("height", image.height())
        .with("inks", inks)
        .with("planes", planes.iter().map(describe).collect::<Vec<_>>())
        .with(
            "frame_sha256",
            sha256(planes.iter().map(|plane| &plane.bytes)),
        )
}
