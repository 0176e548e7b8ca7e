//! The real binary under Debian's kernel in QEMU, with the simulator served to it as USB devices.
//!
//! `.ci/usb` prepares the guest and runs this. One boot serves every step.

#![cfg(target_os = "linux")]

mod device;
mod guest;
mod redirect;

use std::process::Command;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};
use std::{fs, thread};

use epd::bus::Bus;
use epd::ink::InkImage;
use epd::profile::Profile;
use epd::profile::catalogue::Catalogue;
use epd::sim::{PanelSpec, Simulator};
use tempfile::TempDir;

use device::{FT232H, FT232HP, FT232R, Ft232h};
use guest::{Guest, PATIENCE};

const MODEL: &str = "gdew0154c39";
const PICTURES: usize = 3;
const FIRST: &str = "/sys/bus/usb/devices/1-1:1.0";
const THIRD: &str = "/sys/bus/usb/devices/1-3:1.0";

/// Two adapters. The second is an FT232HP with no serial number, and is unplugged in its first
/// frame. The third device is a plain serial port, as on an Arduino.
struct Lab {
    guest: Guest,
    adapters: [Arc<Mutex<Ft232h>>; 3],
    pictures: Vec<InkImage>,
    folder: TempDir,
}

#[test]
#[ignore = "needs QEMU and a kernel; run .ci/usb"]
fn the_usb_code_works_under_a_real_kernel() {
    let mut lab = Lab::boot();
    lab.lists_all_and_guesses_none();
    lab.pushes_and_gives_the_driver_back();
    lab.keeps_rst_driven_between_runs();
    lab.releases_the_pins_of_an_earlier_wiring();
    lab.waits_for_a_slow_transfer();
    lab.reads_otp_by_port_path();
    lab.refuses_another_user();
    lab.leaves_a_held_adapter_alone();
    lab.leaves_an_open_serial_port_alone();
    lab.recovers_after_a_kill();
    lab.restarts_a_chip_that_is_out_of_step();
    lab.frees_a_serial_port_after_a_kill();
    lab.reports_an_unplug();
}

fn noise(profile: &Profile, seed: usize) -> InkImage {
    let mut random = fastrand::Rng::with_seed(seed as u64);
    let inks = &profile.full_mode().inks;
    InkImage::from_fn(profile.width, profile.height, |_, _| {
        inks[random.usize(..inks.len())]
    })
}

fn push(picture: usize) -> String {
    format!("epd push /{picture}.png -m {MODEL} -a ftdi:FIRST --busy-timeout 600")
}

#[track_caller]
fn assert_has(output: &str, words: &str) {
    assert!(output.contains(words), "no `{words}` in:\n{output}");
}

impl Lab {
    fn boot() -> Self {
        let profile = Catalogue::default().load(MODEL).unwrap();
        let devices = [
            (FT232H, Some("FIRST"), ""),
            (FT232HP, None, "unplug"),
            (FT232R, Some("NANO"), ""),
        ];
        let adapters = devices.map(|(identity, serial, faults)| {
            let options = faults.parse().unwrap();
            let panel = Simulator::new(&PanelSpec::of(&profile), Bus::FourWire, &options);
            Arc::new(Mutex::new(Ft232h::new(panel, identity, serial)))
        });
        let folder = TempDir::new().unwrap();
        let root = folder.path().join("root");
        fs::create_dir(&root).unwrap();
        let pictures: Vec<InkImage> = (0..PICTURES).map(|seed| noise(&profile, seed)).collect();
        for (index, picture) in pictures.iter().enumerate() {
            let file =
                image::RgbImage::from_fn(profile.width as u32, profile.height as u32, |x, y| {
                    image::Rgb(picture.row(y as usize)[x as usize].nominal())
                });
            file.save(root.join(format!("{index}.png"))).unwrap();
        }
        let mut guest = Guest::boot(folder.path(), &adapters);
        guest.expect(0, "until [ -e /dev/ttyUSB2 ]; do usleep 50000; done");
        Self {
            guest,
            adapters,
            pictures,
            folder,
        }
    }

    fn first(&self) -> MutexGuard<'_, Ft232h> {
        self.adapters[0].lock().unwrap()
    }

    #[track_caller]
    fn await_adapter(&self, index: usize, holds: impl Fn(&Ft232h) -> bool) {
        let deadline = Instant::now() + PATIENCE;
        while !holds(&self.adapters[index].lock().unwrap()) {
            assert!(Instant::now() < deadline, "it never happened");
            thread::sleep(Duration::from_millis(10));
        }
    }

    /// Leaves a run in the background, in a refresh that lasts until `thaw`.
    fn start_endless_push(&mut self, picture: usize) {
        let next = self.first().refreshes() + 1;
        self.first().freeze_at_refresh = Some(next);
        self.guest.start(&push(picture));
        self.await_adapter(0, |adapter| adapter.refreshes() == next);
    }

    fn thaw(&mut self) {
        self.first().freeze_at_refresh = None;
    }

    #[track_caller]
    fn assert_shows(&self, picture: usize) {
        let panel = self.first().panel.clone();
        let cable = panel.cable();
        assert_eq!(cable.violations(), []);
        assert!(cable.glass() == self.pictures[picture]);
        assert!(cable.chip_states()[0].asleep);
    }

    #[track_caller]
    fn assert_driver(&mut self, name: &str) {
        let line = format!("basename $(readlink {FIRST}/driver)");
        assert_eq!(self.guest.expect(0, &line), name);
    }

    fn serial_port(&mut self, interface: &str) -> String {
        let name = self
            .guest
            .expect(0, &format!("ls {interface} | grep ttyUSB"));
        format!("/dev/{name}")
    }

    fn lists_all_and_guesses_none(&mut self) {
        let listing = self.guest.expect(0, "epd adapters --json");
        assert_has(&listing, r#"["ftdi:FIRST","ftdi@1-1"]"#);
        assert_has(&listing, r#"["ftdi@1-2"]"#);
        assert_eq!(listing.matches("serial:/dev/ttyUSB").count(), 1);
        assert!(!self.adapters[2].lock().unwrap().was_opened);
        assert_has(&self.guest.expect(3, "epd probe"), "ftdi:FIRST, ftdi@1-2");
    }

    fn pushes_and_gives_the_driver_back(&mut self) {
        self.assert_driver("ftdi_sio");
        self.guest.expect(0, &push(0));
        self.assert_shows(0);
        self.assert_driver("ftdi_sio");
    }

    fn keeps_rst_driven_between_runs(&mut self) {
        let before = self.first().mode_changes;
        self.guest.expect(0, &push(1));
        self.assert_shows(1);
        assert_eq!(self.first().mode_changes, before);
    }

    fn releases_the_pins_of_an_earlier_wiring(&mut self) {
        // C0 is left low, as by a run with `pwr=C0`.
        self.first().write(&[0x82, 0x00, 0x01]);
        self.guest.expect(0, &push(0));
        assert_eq!(self.first().pin_levels() >> 8, 0xFF);
    }

    /// The two planes go out in one write, which then takes longer than any time-out.
    fn waits_for_a_slow_transfer(&mut self) {
        self.first().time_per_byte = Duration::from_millis(1);
        self.guest.expect(0, &push(2));
        self.first().time_per_byte = Duration::ZERO;
        self.assert_shows(2);
    }

    fn restarts_a_chip_that_is_out_of_step(&mut self) {
        // The start of a long write, as a killed run may leave it.
        self.first().write(&[0x11, 0xFF, 0xFF]);
        let before = self.first().mode_changes;
        self.guest.expect(0, &push(1));
        self.assert_shows(1);
        assert!(self.first().mode_changes > before);
    }

    fn reads_otp_by_port_path(&mut self) {
        let untouched = self.first().bytes_out;
        let read = format!("read-otp -m {MODEL} -o otp.bin -a");
        self.guest.expect(0, &format!("epd {read} ftdi@1-2"));
        assert_eq!(self.first().bytes_out, untouched);
        let dump = self.guest.expect(0, "od -An -v -tx1 otp.bin");
        let bytes = dump.split_whitespace();
        let dump: Result<Vec<u8>, _> = bytes.map(|byte| u8::from_str_radix(byte, 16)).collect();
        let simulated = Command::new(env!("CARGO_BIN_EXE_epd"))
            .args(read.split(' ').chain(["sim"]))
            .current_dir(&self.folder)
            .env_clear()
            .envs(["XDG_CONFIG_HOME", "XDG_STATE_HOME"].map(|name| (name, self.folder.path())))
            .output();
        assert!(simulated.unwrap().status.success());
        assert!(dump.unwrap() == fs::read(self.folder.path().join("otp.bin")).unwrap());
    }

    fn refuses_another_user(&mut self) {
        let output = self.guest.expect(3, "su nobody -c 'epd probe -a ftdi@1-1'");
        assert_has(&output, "udev");
    }

    fn leaves_a_held_adapter_alone(&mut self) {
        self.start_endless_push(1);
        self.assert_driver("usbfs");
        assert_has(&self.guest.expect(4, &push(0)), "held by epd (pid");
        assert_has(&self.guest.expect(0, "epd adapters"), "held by epd");
        self.thaw();
        self.guest.finish();
        self.assert_shows(1);
    }

    fn leaves_an_open_serial_port_alone(&mut self) {
        let port = self.serial_port(FIRST);
        self.guest.expect(0, &format!("exec 7<>{port}"));
        assert_has(&self.guest.expect(4, &format!("{} 7>&-", push(0))), &port);
        // This fails on a port that has been taken away, even for a moment.
        self.guest.expect(0, "stty <&7");
        assert!(self.first().was_opened);
        self.guest.expect(0, "exec 7>&-");
    }

    /// A reset during the refresh that was left running would be a violation.
    fn recovers_after_a_kill(&mut self) {
        for (next, picture) in [("epd probe -a ftdi:FIRST".to_owned(), 0), (push(2), 2)] {
            self.start_endless_push(0);
            self.guest.expect(137, "kill -9 $!; wait $!");
            let before = self.first().bytes_out;
            self.guest.start(&next);
            self.await_adapter(0, |adapter| adapter.bytes_out > before + 100);
            self.thaw();
            self.guest.finish();
            self.assert_shows(picture);
            self.assert_driver("ftdi_sio");
        }
    }

    /// Only a real terminal drops its exclusive flag when it is closed, and only root ignores it.
    fn frees_a_serial_port_after_a_kill(&mut self) {
        let port = self.serial_port(THIRD);
        let probe = format!("su nobody -c 'exec epd probe -a serial:{port}'");
        self.guest.expect(0, &format!("chmod 666 {port}"));
        self.guest.start(&probe);
        self.await_adapter(2, |port| port.bytes_out > 0);
        self.guest.expect(137, "kill -9 $!; wait $!");
        assert_has(&self.guest.expect(3, &probe), "stayed silent");
    }

    fn reports_an_unplug(&mut self) {
        let line = format!("epd push /0.png -m {MODEL} -a ftdi@1-2 --json");
        assert_has(&self.guest.expect(3, &line), "adapter_lost");
        let panel = self.adapters[1].lock().unwrap().panel.clone();
        assert!(panel.cable().is_unplugged());
    }
}
