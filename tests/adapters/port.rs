//! A board model behind a pseudo-terminal, and the real binary in front of it.

use std::io::{ErrorKind, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use epd::bus::Bus;
use epd::link::{Link, firmata};
use epd::sim::Simulator;
use serde_json::Value;
use serialport::{SerialPort, TTYPort};
use tempfile::TempDir;

use crate::board::Board;
use crate::panels;
use crate::pinouts::{Pinout, UNO};

/// While the host sleeps, the panel's time runs this much faster.
const HASTE: u32 = 10;
const TICK: Duration = Duration::from_millis(10);
/// A child that started while a new terminal was still inheritable would hold it open.
static DESCRIPTORS: Mutex<()> = Mutex::new(());

/// A serial port with a board on it, and a folder to run `epd` in.
pub struct Port {
    pub path: String,
    pub folder: TempDir,
    socket: Arc<Socket>,
}

/// What a port shares with the thread that serves it.
struct Socket {
    board: Mutex<Board>,
    is_plugged: AtomicBool,
}

/// How a run of `epd --json` ended.
pub struct Outcome {
    pub exit: i32,
    pub report: Value,
}

impl Port {
    pub fn new(panel: Simulator, pinout: Pinout) -> Self {
        let (terminal, path) = new_terminal();
        let socket = Arc::new(Socket {
            board: Mutex::new(Board::new(panel, pinout)),
            is_plugged: AtomicBool::new(true),
        });
        let served = socket.clone();
        thread::spawn(move || serve(terminal, &served));
        Self {
            path,
            folder: TempDir::new().unwrap(),
            socket,
        }
    }

    pub fn uno(model: &str, bus: Bus) -> Self {
        Self::new(panels::simulator(model, bus, ""), UNO)
    }

    pub fn board(&self) -> MutexGuard<'_, Board> {
        self.socket.board.lock().unwrap()
    }

    pub fn panel(&self) -> Simulator {
        self.board().panel.clone()
    }

    /// Opens the port in this process.
    pub fn link(&self, model: &str, bus: Bus) -> Box<dyn Link> {
        let setup = panels::setup(model, bus, "");
        firmata::open(&self.path, &setup).unwrap().link
    }

    pub fn command(&self, program: &Path, words: &str) -> Command {
        let mut command = Command::new(program);
        command
            .args(words.split_whitespace())
            .arg("--json")
            .current_dir(&self.folder)
            .env_clear()
            .env("XDG_CONFIG_HOME", self.folder.path())
            .env("XDG_STATE_HOME", self.folder.path())
            .env("EPD_ADAPTER", format!("serial:{}", self.path))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn start(&self, words: &str) -> Child {
        spawn(&mut self.command(env!("CARGO_BIN_EXE_epd").as_ref(), words))
    }

    pub fn run(&self, words: &str) -> Outcome {
        Outcome::of(self.start(words))
    }

    /// Pushes the model's noise, from `in.bmp`.
    pub fn push(&self, model: &str, options: &str) -> Outcome {
        let picture = panels::noise(model);
        let file =
            image::RgbImage::from_fn(picture.width() as u32, picture.height() as u32, |x, y| {
                image::Rgb(picture.row(y as usize)[x as usize].nominal())
            });
        file.save(self.folder.path().join("in.bmp")).unwrap();
        self.run(&format!("push in.bmp -m {model} {options}"))
    }
}

impl Drop for Port {
    fn drop(&mut self) {
        self.socket.is_plugged.store(false, Ordering::Relaxed);
    }
}

impl Outcome {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let report = serde_json::from_slice(&output.stdout);
        Self {
            exit: output.status.code().unwrap(),
            report: report.unwrap_or_else(|_| panic!("{output:?}")),
        }
    }

    #[track_caller]
    pub fn succeeded(self) -> Value {
        assert_eq!(self.exit, 0, "{}", self.report);
        self.report
    }

    #[track_caller]
    pub fn assert_failed(self, exit: i32, kind: &str, words: &str) {
        let error = &self.report["error"];
        assert_eq!(self.exit, exit, "{}", self.report);
        assert_eq!(error["kind"], kind, "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

pub fn spawn(command: &mut Command) -> Child {
    let _guard = DESCRIPTORS.lock().unwrap();
    command.spawn().unwrap()
}

/// Returns the board's end, and the path of the host's.
fn new_terminal() -> (TTYPort, String) {
    let _guard = DESCRIPTORS.lock().unwrap();
    let (ours, theirs) = TTYPort::pair().unwrap();
    let mut terminal = ours.try_clone_native().unwrap();
    terminal.set_timeout(TICK).unwrap();
    (terminal, theirs.name().unwrap())
}

/// Time comes from the bytes, and from the clock only where the host is known to be waiting. So a
/// loaded machine can lengthen the host's pauses, but never move a look at BUSY.
fn serve(mut terminal: TTYPort, socket: &Socket) {
    let mut buffer = [0; 4096];
    let mut replied = Instant::now();
    while socket.is_plugged.load(Ordering::Relaxed) {
        let count = match terminal.read(&mut buffer) {
            Ok(count) => count,
            Err(error) if error.kind() == ErrorKind::TimedOut => 0,
            // Nobody has the port open.
            Err(_) => {
                thread::sleep(TICK);
                continue;
            }
        };
        let mut board = socket.board.lock().unwrap();
        if count > 0 {
            if board.is_idle {
                board.idle(replied.elapsed() * HASTE);
            }
            board.receive(&buffer[..count]);
            replied = Instant::now();
        } else {
            board.hear_silence();
        }
        if board.panel.cable().is_unplugged() {
            return;
        }
        // The host may have gone.
        let _ = terminal.write_all(&board.take_replies());
    }
}
