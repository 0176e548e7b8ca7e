//! Which device is meant, and how it is wired: `spidev:/dev/spidev0.0,board=NAME,read=miso`.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use super::hats::{self, Hat};

/// An SPI device, and the options that follow its name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selector {
    pub device: PathBuf,
    /// The GPIO chip's label or name. None stands for a Raspberry Pi's header.
    pub gpio: Option<String>,
    /// The board on the header, whose pins are the defaults. None leaves it to be found out.
    pub board: Option<&'static Hat>,
    /// SDA goes to MISO, and through a resistor to MOSI. Otherwise MOSI is turned round to read.
    pub reads_on_miso: bool,
}

impl FromStr for Selector {
    type Err = String;

    /// Takes what follows `spidev`. `0.0` and `spidev0.0` are short for `/dev/spidev0.0`.
    fn from_str(text: &str) -> Result<Self, String> {
        let mut items = text.strip_prefix(':').unwrap_or("").split(',');
        let device = match items.next().unwrap_or("").trim() {
            "" => {
                return Err(format!(
                    "`spidev{text}` names no device; write spidev:/dev/spidev0.0"
                ));
            }
            path if path.contains('/') => path.to_owned(),
            name => format!("/dev/spidev{}", name.trim_start_matches("spidev")),
        };
        let mut selector = Self {
            device: device.into(),
            gpio: None,
            board: None,
            reads_on_miso: false,
        };
        for item in items {
            match item.trim().split_once('=') {
                Some(("gpio", label)) if !label.is_empty() => selector.gpio = Some(label.into()),
                Some(("board", name)) => selector.board = Some(parse_board(name)?),
                Some(("read", "miso")) => selector.reads_on_miso = true,
                Some(("read", "mosi")) => selector.reads_on_miso = false,
                _ => {
                    return Err(format!(
                        "spidev has no option `{item}`; use board=NAME, gpio=LABEL or read=miso"
                    ));
                }
            }
        }
        Ok(selector)
    }
}

fn parse_board(name: &str) -> Result<&'static Hat, String> {
    hats::named(name).ok_or_else(|| {
        let names: Vec<&str> = hats::all().iter().map(|hat| hat.name.as_str()).collect();
        format!(
            "`{name}` is no known board; use one of {}, or --pins",
            names.join(", ")
        )
    })
}

impl fmt::Display for Selector {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "spidev:{}", self.device.display())?;
        if let Some(label) = &self.gpio {
            write!(out, ",gpio={label}")?;
        }
        if let Some(board) = self.board {
            write!(out, ",board={}", board.name)?;
        }
        if self.reads_on_miso {
            out.write_str(",read=miso")?;
        }
        Ok(())
    }
}
