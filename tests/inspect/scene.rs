//! One panel before one camera, and the ways in which either can be at fault.

use epd::ink::{Ink, InkImage};
use epd::inspect::{self, ExpectedPicture, ExpectedTarget, Report, Subject, Topic};
use epd::panel::Verdict;
use epd::pattern::{Code, Target};
use epd::picture::{Flip, Palette};
use fastrand::Rng;
use glam::Vec2;

use super::camera::Camera;
use super::film::{Film, Reflectances, between};
use Ink::{Black, Blue, DarkGrey, Green, LightGrey, Orange, Red, White, Yellow};

pub const INK_SETS: [&[Ink]; 7] = [
    &[Black, White],
    &[Black, White, Red],
    &[Black, White, Yellow],
    &[Black, DarkGrey, LightGrey, White],
    &[Black, White, Yellow, Red],
    &[Black, White, Yellow, Red, Blue, Green],
    &[Black, White, Green, Blue, Red, Yellow, Orange],
];

/// Something wrong with the glass, or from `TooSmall` on with the photograph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defect {
    DeadRow,
    DeadColumn,
    DeadEdge,
    DeadBand,
    BrokenColumn,
    StaleRow,
    StaleHalf,
    StalePicture,
    BlankHalf,
    Blank,
    Blot,
    Speckled,
    Mirrored,
    Inverted,
    Rolled,
    PushedOff,
    BitsReversed,
    PairsSwapped,
    RowSkipped,
    InksSwapped,
    InkMissing,
    InkMissingOnOneSide,
    Faded,
    FadedInPart,
    TooSmall,
    Blurred,
    Glare,
    Overexposed,
}

impl Defect {
    #[rustfmt::skip]
    pub const ALL: [Self; 28] = [
        Self::DeadRow, Self::DeadColumn, Self::DeadEdge, Self::DeadBand, Self::BrokenColumn,
        Self::StaleRow, Self::StaleHalf, Self::StalePicture, Self::BlankHalf, Self::Blank,
        Self::Blot, Self::Speckled, Self::Mirrored, Self::Inverted, Self::Rolled, Self::PushedOff,
        Self::BitsReversed, Self::PairsSwapped, Self::RowSkipped, Self::InksSwapped,
        Self::InkMissing, Self::InkMissingOnOneSide, Self::Faded, Self::FadedInPart,
        Self::TooSmall, Self::Blurred, Self::Glare, Self::Overexposed,
    ];

    /// The checks of which one should fail, for the fault to be rightly named.
    pub fn topics(self) -> &'static [Topic] {
        match self {
            Self::DeadRow | Self::StaleRow => &[Topic::Rows],
            Self::DeadColumn | Self::DeadBand | Self::BrokenColumn => &[Topic::Columns],
            Self::DeadEdge => &[Topic::Rows, Topic::Columns],
            Self::StaleHalf => &[Topic::Picture, Topic::Code],
            Self::StalePicture => &[Topic::Code],
            Self::BlankHalf => &[Topic::Blank],
            Self::Blank => &[Topic::Found],
            Self::Blot => &[Topic::Blank, Topic::Picture],
            Self::Speckled => &[Topic::Picture],
            Self::Mirrored => &[Topic::Orientation],
            Self::Inverted => &[Topic::Polarity],
            Self::Rolled | Self::PushedOff => &[Topic::Position],
            Self::BitsReversed => &[Topic::Found, Topic::Picture],
            // This spreads each edge over four pixels, just as a blur does.
            Self::PairsSwapped => &[Topic::Photograph, Topic::Picture],
            Self::RowSkipped => &[Topic::Position, Topic::Rows, Topic::Picture],
            Self::InksSwapped | Self::InkMissing | Self::InkMissingOnOneSide => &[Topic::Inks],
            Self::Faded => &[Topic::Contrast],
            Self::FadedInPart => &[Topic::Contrast, Topic::Picture, Topic::Blank],
            Self::TooSmall | Self::Blurred | Self::Glare | Self::Overexposed => {
                &[Topic::Photograph]
            }
        }
    }
}

/// A panel that was sent a target or a picture, and the camera that looks at it.
pub struct Scene {
    pub inks: &'static [Ink],
    pub reflectances: Reflectances,
    pub code: Code,
    pub sent: InkImage,
    pub film: Film,
    pub camera: Camera,
    /// The lines that a defect has killed.
    pub dead_rows: Vec<usize>,
    pub dead_columns: Vec<usize>,
    random: Rng,
}

impl Scene {
    /// Sound glass that shows a target.
    pub fn new((width, height): (usize, usize), inks: &'static [Ink], seed: u64) -> Self {
        let mut random = Rng::with_seed(seed).fork();
        let code = Code::new(random.u32(..));
        let sent = Target::new(width, height, inks).unwrap().draw(code);
        let reflectances = Reflectances::random(&mut random);
        Self {
            film: Film::new(&sent, &reflectances),
            camera: Camera::random(&mut random),
            inks,
            reflectances,
            code,
            sent,
            dead_rows: Vec::new(),
            dead_columns: Vec::new(),
            random,
        }
    }

    pub fn show(&mut self, picture: InkImage) {
        self.film = Film::new(&picture, &self.reflectances);
        self.sent = picture;
    }

    pub fn expected_target(&self) -> ExpectedTarget {
        ExpectedTarget {
            target: Target::new(self.film.width, self.film.height, self.inks).unwrap(),
            code: Some(self.code),
            flip: Flip::None,
            corners: None,
        }
    }

    /// What was sent, at corners that are up to `error` pixels off along each axis.
    pub fn expected_picture(&self, error: f32) -> Subject {
        Subject::Picture(ExpectedPicture {
            picture: self.sent.clone(),
            corners: self.camera.corners(&self.film, error),
        })
    }

    pub fn judge(&self, subject: &Subject) -> Report {
        let photo = self.camera.photograph(&self.film);
        inspect::inspect(&photo, subject, &Palette::new(self.inks)).report
    }

    pub fn judge_target(&self) -> Report {
        self.judge(&Subject::Target(self.expected_target()))
    }

    /// Whether a report names a defect of this scene, with the numbers of any dead lines.
    pub fn is_named(&self, defect: Defect, report: &Report) -> bool {
        let mut results = defect.topics().iter().map(|&it| report.check(it).result);
        let has_lines = self.dead_rows.len() + self.dead_columns.len() > 0;
        let has_numbers =
            report.dead_rows == self.dead_rows && report.dead_columns == self.dead_columns;
        results.any(|result| result == Verdict::Failed) && (has_numbers || !has_lines)
    }

    /// Lines that show `other` in place of the picture.
    pub fn kill(&mut self, rows: &[usize], columns: &[usize], other: &Film) {
        self.film = (self.film).patched(other, |x, y| rows.contains(&y) || columns.contains(&x));
        self.dead_rows.extend(rows);
        self.dead_columns.extend(columns);
    }

    pub fn plain(&self, ink: Ink) -> Film {
        self.film.filled(self.reflectances.of(ink))
    }

    pub fn damage(&mut self, defect: Defect) {
        let film = self.film.clone();
        let Film { width, height, .. } = film;
        let x = self.random.usize(..width);
        let y = self.random.usize(..height);
        let stuck_ink = self.inks[self.random.usize(..self.inks.len())];
        let stuck = self.plain(stuck_ink);
        let white = self.plain(White);
        match defect {
            Defect::DeadRow => self.kill(&[y], &[], &stuck),
            Defect::DeadColumn => self.kill(&[], &[x], &stuck),
            Defect::DeadEdge => match self.random.u8(..4) {
                0 => self.kill(&[0], &[], &stuck),
                1 => self.kill(&[height - 1], &[], &stuck),
                2 => self.kill(&[], &[0], &stuck),
                _ => self.kill(&[], &[width - 1], &stuck),
            },
            Defect::DeadBand => {
                let end = x + self.random.usize(2..=8);
                self.kill(&[], &Vec::from_iter(x..end.min(width)), &stuck);
            }
            Defect::BrokenColumn => {
                let first = y.min(height - 32);
                self.film = film.patched(&stuck, |column, row| column == x && row >= first);
                self.dead_columns.push(x);
            }
            Defect::StaleRow => {
                let stale = self.stale();
                self.kill(&[y], &[], &stale);
            }
            Defect::StaleHalf => self.film = film.patched(&self.stale(), |x, _| x >= width / 2),
            Defect::StalePicture => self.film = self.stale(),
            Defect::BlankHalf if x < width / 2 => {
                self.film = film.patched(&stuck, |x, _| x >= width / 2);
            }
            Defect::BlankHalf => self.film = film.patched(&stuck, |_, y| y < height / 2),
            Defect::Blank => self.film = stuck,
            Defect::Blot => {
                let left = x.min(width - 6);
                let top = y.min(height - 6);
                let negative = self.negative();
                self.film = film.patched(&negative, |x, y| {
                    (left..left + 6).contains(&x) && (top..top + 6).contains(&y)
                });
            }
            Defect::Speckled => {
                self.film = film.patched(&self.negative(), |_, _| self.random.u8(..50) == 0);
            }
            Defect::Mirrored if x < width / 2 => {
                self.film = film.redrawn(|x, y| film.at(width - 1 - x, y));
            }
            Defect::Mirrored => self.film = film.redrawn(|x, y| film.at(x, height - 1 - y)),
            Defect::Inverted => self.film = self.negative(),
            Defect::Rolled => self.shift(None),
            Defect::PushedOff => self.shift(Some(stuck_ink)),
            Defect::BitsReversed => {
                self.film = film.redrawn(|x, y| film.at((x ^ 7).min(width - 1), y));
            }
            Defect::PairsSwapped => {
                self.film = film.redrawn(|x, y| film.at((x ^ 1).min(width - 1), y));
            }
            Defect::RowSkipped => {
                let skipped = y.min(height - 8);
                self.film = film.redrawn(|x, y| match y + usize::from(y >= skipped) {
                    row if row < height => film.at(x, row),
                    _ => white.at(x, y),
                });
            }
            Defect::InksSwapped => self.film = self.recoloured(true),
            Defect::InkMissing => self.film = self.recoloured(false),
            Defect::InkMissingOnOneSide => {
                self.film = film.patched(&self.recoloured(false), |x, _| x >= width / 2);
            }
            Defect::Faded => self.film = self.faded(),
            Defect::FadedInPart => self.film = film.patched(&self.faded(), |_, y| y < height / 4),
            Defect::TooSmall => self.camera.scale = between(&mut self.random, 0.8, 1.2),
            Defect::Blurred => {
                self.camera.blur = self.camera.scale * between(&mut self.random, 1.05, 1.4);
            }
            Defect::Glare => {
                self.camera.glare = between(&mut self.random, 0.3, 1.5);
                self.camera.glare_at = self.camera.glare_at.lerp(Vec2::splat(0.5), 0.3);
            }
            Defect::Overexposed => self.camera.exposure *= 5.0 / self.camera.exposure.y,
        }
    }

    /// The target of another run.
    fn stale(&mut self) -> Film {
        let code = Code::new(self.random.u32(..));
        Film::new(
            &self.expected_target().target.draw(code),
            &self.reflectances,
        )
    }

    /// Dark inks turn white, and light ones black.
    fn negative(&self) -> Film {
        let [black, white] = [Black, White].map(|ink| self.reflectances.of(ink));
        self.film.redrawn(|x, y| {
            if self.film.at(x, y).y > black.midpoint(white).y {
                black
            } else {
                white
            }
        })
    }

    fn faded(&mut self) -> Film {
        let left = between(&mut self.random, 0.25, 0.6);
        let white = self.reflectances.of(White);
        self.film
            .redrawn(|x, y| white.lerp(self.film.at(x, y), left))
    }

    /// An ink other than black and white shows as another, and if `is_swap` that one as it.
    fn recoloured(&mut self, is_swap: bool) -> Film {
        let mut inks = self.inks.to_vec();
        self.random.shuffle(&mut inks);
        let place = inks.iter().position(|ink| !matches!(ink, Black | White));
        let lost = inks.remove(place.unwrap());
        let other = inks[self.random.usize(..inks.len())];
        self.film.redrawn(|x, y| match self.sent.row(y)[x] {
            ink if ink == lost => self.reflectances.of(other),
            ink if ink == other && is_swap => self.reflectances.of(lost),
            ink => self.reflectances.of(ink),
        })
    }

    /// Moves the picture by 1, 2 or 8 pixels. Without a `fill`, it comes back in at the other edge.
    fn shift(&mut self, fill: Option<Ink>) {
        let film = self.film.clone();
        let distance = [1, -1, 2, -2, 8, -8][self.random.usize(..6)];
        let [right, down] = [[distance, 0], [0, distance]][self.random.usize(..2)];
        self.film = film.redrawn(|x, y| {
            let from = [x as isize - right, y as isize - down];
            let column = from[0].rem_euclid(film.width as isize);
            let row = from[1].rem_euclid(film.height as isize);
            match fill {
                Some(ink) if from != [column, row] => self.reflectances.of(ink),
                _ => film.at(column as usize, row as usize),
            }
        });
    }
}
