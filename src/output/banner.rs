//! Large block letters that can be read from across a room.

use super::Tone;

/// A letter's width, in pixels.
const WIDTH: usize = 4;
/// A letter's height, in pixels.
const HEIGHT: usize = 5;

/// The letters that verdicts and stages need. Each number is a row of pixels, and its highest bit is the leftmost pixel.
const LETTERS: [(char, [u8; HEIGHT]); 19] = [
    ('A', [0b0110, 0b1001, 0b1111, 0b1001, 0b1001]),
    ('B', [0b1110, 0b1001, 0b1110, 0b1001, 0b1110]),
    ('C', [0b0111, 0b1000, 0b1000, 0b1000, 0b0111]),
    ('D', [0b1110, 0b1001, 0b1001, 0b1001, 0b1110]),
    ('E', [0b1111, 0b1000, 0b1110, 0b1000, 0b1111]),
    ('F', [0b1111, 0b1000, 0b1110, 0b1000, 0b1000]),
    ('G', [0b0111, 0b1000, 0b1011, 0b1001, 0b0111]),
    ('I', [0b1110, 0b0100, 0b0100, 0b0100, 0b1110]),
    ('K', [0b1001, 0b1010, 0b1100, 0b1010, 0b1001]),
    ('L', [0b1000, 0b1000, 0b1000, 0b1000, 0b1111]),
    ('M', [0b1001, 0b1111, 0b1111, 0b1001, 0b1001]),
    ('N', [0b1001, 0b1101, 0b1011, 0b1001, 0b1001]),
    ('O', [0b0110, 0b1001, 0b1001, 0b1001, 0b0110]),
    ('P', [0b1110, 0b1001, 0b1110, 0b1000, 0b1000]),
    ('R', [0b1110, 0b1001, 0b1110, 0b1010, 0b1001]),
    ('S', [0b0111, 0b1000, 0b0110, 0b0001, 0b1110]),
    ('T', [0b1110, 0b0100, 0b0100, 0b0100, 0b0100]),
    ('U', [0b1001, 0b1001, 0b1001, 0b1001, 0b0110]),
    ('Y', [0b1010, 0b1010, 0b0100, 0b0100, 0b0100]),
];

/// A word's lines, with each pixel `across` columns wide and `down` half lines high.
fn lines(word: &str, across: usize, down: usize) -> Vec<String> {
    let shape = |letter: char| {
        LETTERS
            .iter()
            .find(|(known, _)| *known == letter)
            .map_or([0; HEIGHT], |found| found.1)
    };
    let shapes: Vec<[u8; HEIGHT]> = word.chars().map(shape).collect();
    let is_lit = |column: usize, half_line: usize| {
        let x = column / across % (WIDTH + 1);
        let row = shapes[column / across / (WIDTH + 1)].get(half_line / down);
        x < WIDTH && row.is_some_and(|row| row >> (WIDTH - 1 - x) & 1 == 1)
    };
    let block =
        |column: usize, line: usize| match (is_lit(column, 2 * line), is_lit(column, 2 * line + 1))
        {
            (true, true) => '█',
            (true, false) => '▀',
            (false, true) => '▄',
            (false, false) => ' ',
        };
    let columns = width_in_pixels(word) * across;
    let line = |line: usize| (0..columns).map(|column| block(column, line)).collect();
    (0..(HEIGHT * down).div_ceil(2)).map(line).collect()
}

fn width_in_pixels(word: &str) -> usize {
    (word.chars().count() * (WIDTH + 1)).saturating_sub(1)
}

/// The word as large as it fits; `None` if even the smallest letters do not.
pub(super) fn fitted(word: &str, columns: usize, rows: usize) -> Option<Vec<String>> {
    let most_across = columns / width_in_pixels(word).max(1);
    let most_down = 2 * rows / HEIGHT;
    // Letters may be stretched a little either way.
    let across = most_across.min(most_down + 1);
    let down = most_down.min(most_across + 1);
    (most_across > 0 && most_down > 0).then(|| lines(word, across, down))
}

/// A word in large coloured letters above its caption, for standard error.
pub(super) fn banner(word: &str, tone: Tone, caption: &str) -> String {
    let painted: Vec<String> = lines(word, 3, 2)
        .iter()
        .map(|line| tone.paint(line.trim_end()))
        .collect();
    format!(
        "\n{}\n{}",
        painted.join("\n"),
        tone.paint(&super::one_line(caption))
    )
}
