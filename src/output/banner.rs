//! PASS and FAIL in letters that read from across a room.

use super::Tone;

const PASS: [&str; 5] = [
    "###   ##   ###  ###",
    "#  # #  # #    #   ",
    "###  ####  ##   ## ",
    "#    #  #    #    #",
    "#    #  # ###  ### ",
];
const FAIL: [&str; 5] = [
    "####  ##  ### #   ",
    "#    #  #  #  #   ",
    "###  ####  #  #   ",
    "#    #  #  #  #   ",
    "#    #  # ### ####",
];

/// For standard error.
pub fn banner(passed: bool, caption: &str) -> String {
    let (letters, tone) = if passed {
        (PASS, Tone::Good)
    } else {
        (FAIL, Tone::Bad)
    };
    let lines =
        letters.map(|line| tone.paint(line.replace(' ', "   ").replace('#', "███").trim_end()));
    format!("\n{}\n{}", lines.join("\n"), tone.paint(caption))
}
