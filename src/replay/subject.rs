//! The panel that a capture is run on: a named model, or one inferred from the traffic.

use crate::bus::Chips;
use crate::capture::Traffic;
use crate::import::{self, Import, Source};
use crate::profile::{Controller, Glass, Mode, Profile};
use crate::sim::{self, Module, PanelSpec};

/// For traffic with no pixels, where the glass is only there to complete the module.
const TOKEN_SIDE: usize = 8;

/// A simulated panel, ready for the traffic.
pub struct Subject {
    pub module: Module,
    pub has_size: bool,
    /// The picture is only decoded from the planes, as the controller's RAM is not modelled.
    pub planes_only: bool,
}

impl Subject {
    pub fn of_model(profile: &Profile, mode: &Mode) -> Self {
        let mut module = Module::new(&PanelSpec::of(profile), &sim::Options::default());
        Self {
            planes_only: module.expect(profile, mode),
            module,
            has_size: true,
        }
    }

    /// `import` is what could be worked out about the pixels, if there are any.
    pub fn inferred(traffic: &Traffic, controller: &Controller, import: Option<&Import>) -> Self {
        let has_second = traffic
            .commands()
            .any(|command| command.chips != Chips::First);
        let mut spec = PanelSpec {
            controller: controller.presumed().simulator,
            chips: 1 + usize::from(has_second && controller.flash.is_none()),
            width: TOKEN_SIDE,
            height: TOKEN_SIDE,
            colours: Vec::new(),
            bonding: Glass::default(),
        };
        if let Some(import) = import {
            spec.chips = import.chips;
            spec.width = import.width;
            spec.height = import.height;
            spec.colours
                .extend(import.inks.iter().filter(|ink| ink.is_coloured()));
            spec.bonding = import.glass;
        }
        let mut module = Module::new(&spec, &sim::Options::default());
        let mut planes_only = !module.shows_ram();
        if let Some(profile) = import.and_then(|import| import.profile.as_ref()) {
            // An import excuses a disagreement with the simulator; a replay is there to report it.
            let mut mode = profile.full_mode().clone();
            mode.planes_only = profile.chips == 1 && profile.seam().is_some();
            planes_only = module.expect(profile, &mode);
        }
        Self {
            module,
            has_size: import.is_some(),
            planes_only,
        }
    }
}

/// The panel as an import with no picture would describe it.
pub fn infer(traffic: &Traffic, controller: &Controller) -> Option<Import> {
    let source = Source {
        name: "a capture",
        traffic,
        bus: None,
        picture: None,
        controller: Some(controller),
    };
    import::import(&source).ok()
}
