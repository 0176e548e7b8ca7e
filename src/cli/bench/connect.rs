//! Opening a bench's adapter, and closing it again with the panel at rest.

use std::io::Write;
use std::time::Instant;

use serde_json::json;

use super::ledger::Ledger;
use super::{Bench, Target};
use crate::bus::Bus;
use crate::cli::failure::{Exit, Failure};
use crate::cli::files::Pending;
use crate::cli::outcome::BenchReport;
use crate::cli::signals;
use crate::link::adapter::Opened;
use crate::link::{LinkErrorKind, Setup};
use crate::panel::{self, Progress, Rest, Session, Verdict};
use crate::profile::{Controller, Profile};
use crate::sim::{self, Simulator};

/// Any family will do until a probe has found the real one.
const FAMILY_BEFORE_PROBE: &str = "ultrachip";

/// A connected panel.
pub struct Panel<'a> {
    pub session: Session<'a>,
    pub(super) ledger: Ledger<'a>,
    pub(super) simulator: Option<Simulator>,
}

impl Bench<'_> {
    /// Runs `work` on the panel. However that ends, the panel is put to rest and the report filled in.
    ///
    /// With no profile, `work` must begin by probing.
    pub fn connect<T>(
        &self,
        profile: Option<&Profile>,
        report: &mut BenchReport,
        work: impl FnOnce(&mut Panel<'_>, &mut BenchReport) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let controller = profile.map_or_else(
            || Controller::named(FAMILY_BEFORE_PROBE),
            |profile| Ok(profile.controller.clone()),
        )?;
        let setup = self.setup(profile, &controller);
        let options = panel::Options {
            busy_timeout: self.args.busy_timeout,
            skip_family_check: self.args.skip_family_check,
            ..profile.map(panel::Options::for_profile).unwrap_or_default()
        };
        report
            .fields
            .set("model", profile.map(|profile| &profile.name));
        let simulator = self.simulator(profile, &setup)?;
        let mut trace = self
            .args
            .trace
            .as_ref()
            .map(|path| Pending::create(&self.own_file(path)))
            .transpose()?;
        let opened = self.open(&setup, simulator.as_ref())?;
        self.ui.explain(&format!(
            "opened {} on the {} bus at {} Hz",
            opened.id,
            setup.bus,
            opened.link.write_hz()
        ));
        report.fields.set("adapter", &opened.id);
        report.fields.set("bus", setup.bus.to_string());
        report.fields.set("clock_hz", opened.link.write_hz());

        let ledger = Ledger::open(self, &opened, profile, simulator.clone());
        let sink = trace.as_mut().map(|trace| trace as &mut dyn Write);
        let session = Session::new(opened.link, controller, options, self.stop, &self.ui, sink);
        let mut panel = Panel {
            session,
            ledger,
            simulator,
        };
        let result = panel.recover(self).and_then(|()| work(&mut panel, report));
        let result = panel.close(self, result, report);
        let written = trace.map_or(Ok(()), Pending::commit);
        result.and_then(|value| written.map(|()| value))
    }

    fn setup(&self, profile: Option<&Profile>, controller: &Controller) -> Setup {
        let (hz, pins) = (
            controller.clock_hz,
            self.args.pins.clone().unwrap_or_default(),
        );
        let unknown = || Setup {
            bus: Bus::FourWire,
            write_hz: hz,
            read_hz: hz,
            pins: Default::default(),
            second_select: false,
        };
        let usual = profile.map_or_else(unknown, panel::setup_for);
        let limit = profile.map_or(hz, |profile| profile.max_clock_hz);
        let asked = self.args.clock.unwrap_or(usual.write_hz);
        if asked > limit && profile.is_some() {
            self.ui.warn(&format!(
                "a clock of {asked} Hz is above this panel's limit, so it is held to {limit} Hz"
            ));
        }
        let write_hz = asked.min(limit);
        let bus = match (self.args.bus, usual.bus) {
            // Raising CS after the command, as 4-wire does, would make such a panel obey the data.
            (Some(Bus::FourWire), Bus::NoDc) => Bus::NoDc,
            (asked, usual) => asked.unwrap_or(usual),
        };
        Setup {
            bus,
            write_hz,
            read_hz: usual.read_hz.min(write_hz),
            pins,
            ..usual
        }
    }

    fn simulator(
        &self,
        profile: Option<&Profile>,
        setup: &Setup,
    ) -> Result<Option<Simulator>, Failure> {
        let Target::Sim(options) = self.target else {
            return Ok(None);
        };
        let panel = match (options.panel.as_deref(), profile) {
            (None, Some(profile)) => sim::Panel::of(profile),
            (name, _) => {
                let name = name
                    .or(self.args.model.model.as_deref())
                    .unwrap_or(env!("EXAMPLE_MODEL"));
                sim::Panel::of(&self.app.catalogue.load(name)?)
            }
        };
        Ok(Some(Simulator::new(&panel, setup.bus, options)))
    }

    /// Queues for a held adapter as long as `--wait` allows.
    fn open(&self, setup: &Setup, simulator: Option<&Simulator>) -> Result<Opened, Failure> {
        let start = Instant::now();
        let mut has_waited = false;
        loop {
            signals::heed(self.stop)?;
            let opened = match (self.target, simulator) {
                (Target::Real(adapter), _) => adapter.open(setup),
                (_, Some(simulator)) => simulator.open(setup).map(|link| {
                    let id = self.target.to_string();
                    Opened {
                        link: Box::new(link),
                        supply_token: Some(id.clone()),
                        id,
                    }
                }),
                (_, None) => Err(crate::link::ftdi::none_attached()),
            };
            match opened {
                Err(error)
                    if error.kind == LinkErrorKind::Held
                        && self.args.wait.is_some_and(|wait| start.elapsed() < wait) =>
                {
                    if !std::mem::replace(&mut has_waited, true) {
                        self.ui.note(&format!("{error}; waiting for it"));
                    }
                    (0..4).try_for_each(|_| signals::tick(self.stop))?;
                }
                other => return Ok(other?),
            }
        }
    }
}

impl Panel<'_> {
    /// A reset would cut short the refresh of a run that was killed.
    fn recover(&mut self, bench: &Bench<'_>) -> Result<(), Failure> {
        if let Some((busy, limit)) = self.ledger.unfinished_refresh() {
            bench
                .ui
                .note("the last run was killed during a refresh; letting that end first");
            self.session
                .await_earlier_refresh(busy, limit.min(bench.args.busy_timeout.unwrap_or(limit)))?;
        }
        Ok(())
    }

    fn close<T>(
        mut self,
        bench: &Bench<'_>,
        mut result: Result<T, Failure>,
        report: &mut BenchReport,
    ) -> Result<T, Failure> {
        let keep_ram =
            result.is_ok() && bench.stop.requested().is_none() && self.ledger.ram_outlives_run();
        let rest = self.session.close(keep_ram);
        self.ledger.close(rest, keep_ram);
        report.fields.set("rest", rest);
        if rest == Rest::Unknown {
            bench.ui.warn(
                "the panel could not be put to rest; if it has a supply of its own, cut that",
            );
            result = result.and(Err(crate::link::LinkError::lost(
                "while the panel was being put to rest",
            )
            .into()));
        }
        if let Some(simulator) = &self.simulator {
            let cable = simulator.cable();
            let violations = cable.violations();
            let details = json!({
                "violations": violations,
                "controllers": cable.chip_states(),
                "round_trips": cable.traffic.round_trips,
                "usb_bytes_out": cable.traffic.usb_bytes_out,
                "virtual_ms": cable.now().as_millis() as u64,
            });
            report.fields.set("simulator", details);
            violations.iter().for_each(|violation| {
                bench
                    .ui
                    .warn(&format!("the simulator saw a violation, {violation}"))
            });
            if let Some(first) = violations.first().filter(|_| result.is_ok()) {
                self.session
                    .checks
                    .record("protocol", Verdict::Failed, first.to_string());
                let message =
                    format!("a real controller would not have accepted this run: {first}");
                result = Err(Failure::new(
                    Exit::Mismatch,
                    "violation",
                    message,
                    "compare the profile with the datasheet; --trace shows what was sent",
                ));
            }
        }
        report.checks = self.session.checks.clone();
        result
    }
}
