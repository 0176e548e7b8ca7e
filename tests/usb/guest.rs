//! A machine in QEMU, with adapters on its USB ports and a shell on its serial console.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::net::UnixListener;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use crate::device::Ft232h;
use crate::redirect;

/// For any one step, the boot included.
pub const PATIENCE: Duration = Duration::from_secs(180);
const KERNEL_OPTIONS: &str = "console=ttyS0 loglevel=1 panic=-1 mitigations=off cryptomgr.notests no_timer_check usbcore.autosuspend=-1";
/// Adds the binary, its libraries and what is in ./root to the prepared file system.
const PACK: &str = r#"set -e
    strip -o root/epd "$1"
    cp -L --parents $(ldd "$1" | grep -o '/[^ ]*') root
    chmod -R a+rX root
    (cat "$2/initramfs" && cd root && find . | "$2/busybox" cpio -o -H newc) >initramfs"#;

/// A running machine. Dropping it ends QEMU.
pub struct Guest {
    qemu: Child,
    console: Receiver<String>,
}

impl Guest {
    /// The files in `folder/root` appear in the guest's `/`, and the adapters at 1-1, 1-2 and so on.
    pub fn boot(folder: &Path, adapters: &[Arc<Mutex<Ft232h>>]) -> Self {
        let prepared = std::env::var("EPD_USB_GUEST").expect("run this test with .ci/usb");
        let packed = Command::new("sh")
            .args(["-c", PACK, "sh", env!("CARGO_BIN_EXE_epd"), &prepared])
            .current_dir(folder)
            .status();
        assert!(packed.unwrap().success());
        let mut qemu = Command::new("qemu-system-x86_64");
        qemu.current_dir(folder)
            .args("-nodefaults -no-reboot -display none -nic none -serial stdio".split(' '))
            .args("-accel tcg -cpu max -m 512 -device qemu-xhci,p3=0".split(' '))
            .args(["-kernel", &format!("{prepared}/kernel")])
            .args(["-initrd", "initramfs", "-append", KERNEL_OPTIONS]);
        for (port, adapter) in (1..).zip(adapters.iter().cloned()) {
            let listener = UnixListener::bind(folder.join(format!("usb{port}"))).unwrap();
            thread::spawn(move || redirect::serve(listener.accept()?.0, &adapter));
            qemu.args(["-chardev", &format!("socket,id=usb{port},path=usb{port}")]);
            let device = format!("usb-redir,chardev=usb{port},port={port}");
            qemu.args(["-device", &device]);
        }
        let qemu = qemu.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut qemu = qemu.spawn().unwrap();
        let lines = BufReader::new(qemu.stdout.take().unwrap()).split(b'\n');
        let (sender, console) = mpsc::channel();
        thread::spawn(move || {
            for line in lines.map_while(Result::ok) {
                let text = String::from_utf8_lossy(&line).trim().to_owned();
                if sender.send(text).is_err() {
                    return;
                }
            }
        });
        let guest = Self { qemu, console };
        let (status, output) = guest.collect();
        assert_eq!(status, 0, "{output}");
        guest
    }

    /// Runs one line of shell. Returns its status, and all that it printed.
    fn run(&mut self, line: &str) -> (i32, String) {
        println!("$ {line}");
        writeln!(self.qemu.stdin.as_ref().unwrap(), "{line}").unwrap();
        self.collect()
    }

    #[track_caller]
    pub fn expect(&mut self, expected: i32, line: &str) -> String {
        let (status, output) = self.run(line);
        assert_eq!(status, expected, "{line}\n{output}");
        output
    }

    /// Runs a command in the background, where `$!` names it.
    pub fn start(&mut self, command: &str) {
        self.expect(0, &format!("{command} >background.log 2>&1 &"));
    }

    #[track_caller]
    pub fn finish(&mut self) {
        self.expect(0, "wait $! || { cat background.log; false; }");
    }

    fn collect(&self) -> (i32, String) {
        let mut output = String::new();
        loop {
            let line = self.console.recv_timeout(PATIENCE);
            let line = line.unwrap_or_else(|error| panic!("the guest: {error}\n{output}"));
            match line.strip_prefix("@status ") {
                Some(status) => return (status.parse().unwrap(), output.trim().to_owned()),
                None => output += &format!("{line}\n"),
            }
        }
    }
}

impl Drop for Guest {
    fn drop(&mut self) {
        let _ = self.qemu.kill();
        let _ = self.qemu.wait();
    }
}
