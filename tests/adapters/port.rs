//! A board model behind a pseudo-terminal, and the real binary in front of it.

use std::io::{ErrorKind, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::Value;
use serialport::{SerialPort, TTYPort};
use tempfile::TempDir;

use crate::board::Board;

/// While the host sleeps, the panel's time runs this much faster.
const HASTE: u32 = 10;
/// A child that started while a new terminal was still inheritable would hold it open.
static DESCRIPTORS: Mutex<()> = Mutex::new(());

pub struct Port {
    pub path: String,
    pub folder: TempDir,
    board: Arc<Mutex<Board>>,
    is_plugged: Arc<AtomicBool>,
}

impl Port {
    pub fn new(board: Board) -> Self {
        let (terminal, path) = {
            let _guard = DESCRIPTORS.lock().unwrap();
            let (ours, theirs) = TTYPort::pair().unwrap();
            (ours.try_clone_native().unwrap(), theirs.name().unwrap())
        };
        let (board, is_plugged) = (Arc::new(Mutex::new(board)), Arc::new(AtomicBool::new(true)));
        let shared = (board.clone(), is_plugged.clone());
        thread::spawn(move || serve(terminal, &shared.0, &shared.1));
        Self {
            path,
            folder: TempDir::new().unwrap(),
            board,
            is_plugged,
        }
    }

    pub fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap()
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

    pub fn run(&self, words: &str) -> (i32, Value) {
        outcome(self.start(words))
    }

    #[track_caller]
    pub fn succeed(&self, words: &str) -> Value {
        let (exit, report) = self.run(words);
        assert_eq!(exit, 0, "{words}: {report}");
        report
    }
}

impl Drop for Port {
    fn drop(&mut self) {
        self.is_plugged.store(false, Ordering::Relaxed);
    }
}

pub fn spawn(command: &mut Command) -> Child {
    let _guard = DESCRIPTORS.lock().unwrap();
    command.spawn().unwrap()
}

pub fn outcome(child: Child) -> (i32, Value) {
    let output = child.wait_with_output().unwrap();
    let report = serde_json::from_slice(&output.stdout);
    let report = report.unwrap_or_else(|_| panic!("{output:?}"));
    (output.status.code().unwrap(), report)
}

/// Time comes from the bytes, and from the clock only where the host is known to be waiting. So a
/// loaded machine can lengthen the host's pauses, but never move a look at BUSY.
fn serve(mut terminal: TTYPort, board: &Mutex<Board>, is_plugged: &AtomicBool) {
    let (mut buffer, mut replied) = ([0; 4096], Instant::now());
    while is_plugged.load(Ordering::Relaxed) {
        let count = match terminal.read(&mut buffer) {
            Ok(count) => count,
            Err(error) if error.kind() == ErrorKind::TimedOut => continue,
            // Nobody has the port open.
            Err(_) => {
                thread::sleep(Duration::from_millis(5));
                continue;
            }
        };
        let mut board = board.lock().unwrap();
        if board.is_idle {
            board.idle(replied.elapsed() * HASTE);
        }
        let replies = board.receive(&buffer[..count]);
        if board.panel.cable().is_unplugged() {
            return;
        }
        replied = Instant::now();
        // The host may have gone.
        let _ = terminal.write_all(&replies);
    }
}
