//! Video's brightness and colour, into the full-range BT.601 that a `Picture` holds.
//!
//! ffmpeg could do this, but would do it to every frame, at six times the cost of decoding one.

use crate::vision::Size;

/// The value of a colour difference sample that means no colour.
const NEUTRAL: f32 = 128.0;

/// Which grey levels black and white are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LevelRange {
    /// Black is 16, and white is 235.
    Limited,
    /// Black is 0, and white is 255.
    Full,
}

/// The standard that says how much of brightness is red, and how much blue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Matrix {
    #[default]
    Bt601,
    Bt709,
    Bt2020,
}

impl Matrix {
    const fn red_and_blue(self) -> (f32, f32) {
        match self {
            Self::Bt601 => (0.299, 0.114),
            Self::Bt709 => (0.2126, 0.0722),
            Self::Bt2020 => (0.2627, 0.0593),
        }
    }

    /// Red, green and blue, each less the brightness, from the blue and the red difference.
    fn to_rgb(self, blue: f32, red: f32) -> [f32; 3] {
        let (red_share, blue_share) = self.red_and_blue();
        let red = 2.0 * (1.0 - red_share) * red;
        let blue = 2.0 * (1.0 - blue_share) * blue;
        let green = -(red_share * red + blue_share * blue) / (1.0 - red_share - blue_share);
        [red, green, blue]
    }

    /// What BT.601 adds to the brightness of that colour, and its own blue and red difference.
    fn to_bt601(self, blue: f32, red: f32) -> [f32; 3] {
        let [red, green, blue] = self.to_rgb(blue, red);
        let (red_share, blue_share) = Self::Bt601.red_and_blue();
        let brighter = red_share * red + (1.0 - red_share - blue_share) * green + blue_share * blue;
        [
            brighter,
            (blue - brighter) / (2.0 * (1.0 - blue_share)),
            (red - brighter) / (2.0 * (1.0 - red_share)),
        ]
    }
}

/// Converts three planes of 4:2:0 in place.
pub fn normalise(samples: &mut [u8], size: Size, range: LevelRange, matrix: Matrix) {
    let (black, grey_gain, colour_gain) = match range {
        LevelRange::Limited => (16.0, 255.0 / 219.0, 255.0 / 224.0),
        LevelRange::Full if matrix == Matrix::Bt601 => return,
        LevelRange::Full => (0.0, 1.0, 1.0),
    };
    let from_blue = matrix.to_bt601(colour_gain, 0.0);
    let from_red = matrix.to_bt601(0.0, colour_gain);
    let (greys, colours) = samples.split_at_mut(size.pixels());
    let (blues, reds) = colours.split_at_mut(size.halved().pixels());
    let half = size.halved().width;
    let colour_rows = blues
        .chunks_exact_mut(half)
        .zip(reds.chunks_exact_mut(half));
    let mut offsets = vec![0.0; 2 * half];
    for (grey_rows, (blues, reds)) in greys.chunks_mut(2 * size.width).zip(colour_rows) {
        for ((blue, red), offsets) in blues.iter_mut().zip(reds).zip(offsets.chunks_exact_mut(2)) {
            let differences = (f32::from(*blue) - NEUTRAL, f32::from(*red) - NEUTRAL);
            let part = |at: usize| from_blue[at] * differences.0 + from_red[at] * differences.1;
            offsets.fill(part(0) - black * grey_gain + 0.5);
            *blue = (part(1) + NEUTRAL + 0.5) as u8;
            *red = (part(2) + NEUTRAL + 0.5) as u8;
        }
        for row in grey_rows.chunks_exact_mut(size.width) {
            for (grey, offset) in row.iter_mut().zip(&offsets) {
                *grey = (f32::from(*grey) * grey_gain + offset) as u8;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn normalised([grey, blue, red]: [u8; 3], matrix: Matrix) -> [u8; 3] {
        let mut samples = [grey, grey, grey, grey, blue, red];
        let size = Size {
            width: 2,
            height: 2,
        };
        normalise(&mut samples, size, LevelRange::Limited, matrix);
        [samples[3], samples[4], samples[5]]
    }

    #[test]
    fn the_colour_bars_of_either_standard_become_those_of_jpeg() {
        // Black, white, red and green, as BT.601 and BT.709 code them, and as JFIF does.
        for (bt601, bt709, jpeg) in [
            ([16, 128, 128], [16, 128, 128], [0, 128, 128]),
            ([235, 128, 128], [235, 128, 128], [255, 128, 128]),
            ([81, 90, 240], [63, 102, 240], [76, 85, 255]),
            ([145, 54, 34], [173, 42, 26], [150, 44, 21]),
        ] {
            for found in [
                normalised(bt601, Matrix::Bt601),
                normalised(bt709, Matrix::Bt709),
            ] {
                let is_near = found
                    .iter()
                    .zip(jpeg)
                    .all(|(found, wanted)| found.abs_diff(wanted) <= 1);
                assert!(is_near, "{found:?} for {jpeg:?}");
            }
        }
    }
}
