//! Which way up a picture goes on a panel, and where.

use super::crop::Crop;
use super::error::PictureError;
use super::limits::MAX_OWN_SIDE;
use super::options::{Fit, Flip, Margin, Options, Rotate};
use super::size::{Point, Size};
use super::turn::Turn;

/// A panel as its viewer sees it. The picture is drawn that way up, and turned last.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The whole panel.
    pub frame: Size,
    /// What the margins leave of it.
    pub room: Size,
    /// From the viewer's frame to the panel's own rows and columns.
    pub turn: Turn,
    margin: Margin,
}

impl Layout {
    /// Lays out an upright picture. With no panel, the frame is made to fit the picture.
    pub fn new(
        picture: Size,
        panel: Option<Size>,
        options: &Options,
    ) -> Result<Self, PictureError> {
        let margin = options.margin;
        let rotate = match panel {
            Some(panel) => choose_rotation(picture, panel, options),
            None => options.rotate,
        };
        let turn = Turn::new(rotate, options.flip);
        let frame = match panel {
            Some(panel) => turn.size(panel),
            None => own_frame(picture, margin)?,
        };
        let room = inside(frame, margin).ok_or(PictureError::NoRoom(frame))?;
        Ok(Self {
            frame,
            room,
            turn,
            margin,
        })
    }

    /// The top left of a scaled picture that is centred between the margins.
    pub fn corner(&self, scaled: Size) -> Point {
        Point {
            x: self.margin.left + (self.room.width - scaled.width) / 2,
            y: self.margin.top + (self.room.height - scaled.height) / 2,
        }
    }
}

/// How many times as much of the panel a picture would fill after a quarter turn.
pub fn gain_from_turning(picture: Size, panel: Size, options: &Options) -> f64 {
    let upright = filled_area(picture, panel, options);
    let turned = filled_area(picture, panel.swapped(), options);
    turned as f64 / upright.max(1) as f64
}

fn filled_area(picture: Size, frame: Size, options: &Options) -> usize {
    let Some(room) = inside(frame, options.margin) else {
        return 0;
    };
    // What covers the panel either way is cropped or distorted least where it also fits best.
    let fit = match options.fit {
        Fit::None => Fit::None,
        Fit::Contain | Fit::Cover | Fit::Stretch => Fit::Contain,
    };
    let upright = Turn::new(Rotate::None, Flip::None);
    Crop::of_stored(picture, upright, room, fit).scaled().area()
}

/// Settles the rotations that depend on the picture.
fn choose_rotation(picture: Size, panel: Size, options: &Options) -> Rotate {
    let is_drawn_sideways = picture != panel && picture == panel.swapped();
    let fits_better_turned = gain_from_turning(picture, panel, options) > 1.0;
    match options.rotate {
        Rotate::Auto if is_drawn_sideways => Rotate::Quarter,
        Rotate::FitClockwise if fits_better_turned => Rotate::Quarter,
        Rotate::FitAnticlockwise if fits_better_turned => Rotate::ThreeQuarters,
        Rotate::Auto | Rotate::FitClockwise | Rotate::FitAnticlockwise => Rotate::None,
        fixed => fixed,
    }
}

fn own_frame(picture: Size, margin: Margin) -> Result<Size, PictureError> {
    let frame = Size::new(
        picture.width + margin.left + margin.right,
        picture.height + margin.top + margin.bottom,
    );
    if frame.width.max(frame.height) > MAX_OWN_SIDE {
        return Err(PictureError::TooLargeToKeep(frame));
    }
    Ok(frame)
}

fn inside(frame: Size, margin: Margin) -> Option<Size> {
    let room = Size::new(
        frame.width.saturating_sub(margin.left + margin.right),
        frame.height.saturating_sub(margin.top + margin.bottom),
    );
    (room.area() > 0).then_some(room)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rotation(picture: Size, panel: Size, rotate: Rotate) -> Rotate {
        let options = Options {
            rotate,
            ..Options::default()
        };
        choose_rotation(picture, panel, &options)
    }

    #[test]
    fn a_fit_turns_only_when_that_fills_more() {
        let tall = Size::new(100, 200);
        let wide = Size::new(64, 48);
        let square = Size::new(70, 70);
        assert_eq!(rotation(wide, tall, Rotate::FitClockwise), Rotate::Quarter);
        assert_eq!(
            rotation(wide, tall, Rotate::FitAnticlockwise),
            Rotate::ThreeQuarters
        );
        assert_eq!(rotation(wide, tall, Rotate::Auto), Rotate::None);
        assert_eq!(rotation(tall, tall, Rotate::FitClockwise), Rotate::None);
        assert_eq!(rotation(square, tall, Rotate::FitClockwise), Rotate::None);
        assert_eq!(rotation(wide, square, Rotate::FitClockwise), Rotate::None);
    }
}
