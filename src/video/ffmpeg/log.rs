//! What ffmpeg says on its standard error: complaints, the stream's colours, and how far it has got.

use std::time::Duration;

use crate::video::colour::Matrix;
use crate::vision::Size;

/// Warnings that say nothing of why a source fails.
const HARMLESS: [&str; 3] = [
    "deprecated pixel format",
    "Guessed Channel Layout",
    "Last message repeated",
];
/// How many of ffmpeg's first complaints are kept. ffmpeg often gives the real cause first, and a general error last.
const KEPT_FIRST_COMPLAINTS: usize = 2;

/// All that is kept of ffmpeg's lines.
#[derive(Default)]
pub struct Log {
    /// ffmpeg's first few warnings and errors, and its latest one.
    complaints: Vec<String>,
    /// The colour matrix of the first video stream. `None` until ffmpeg has described that stream.
    pub matrix: Option<Matrix>,
    /// Whether the decoder hands out frames from before the first key frame, which may be grey or smeared.
    /// The H.264 decoder does not, and with intra refresh it may never see a key frame.
    needs_key_frame: bool,
    /// How many frames came before the first key frame.
    before_key_frame: Option<usize>,
    /// The size of the source's first pictures.
    first_size: Option<Size>,
    /// The size that the source changed to, if it changed.
    pub new_size: Option<Size>,
    /// How far the clock is ahead of the video's timestamps, in seconds: the smallest value so far, and the latest.
    lead: Option<(f64, f64)>,
}

impl Log {
    /// Parses one line from ffmpeg. `at` is the time since ffmpeg started.
    pub fn hear(&mut self, line: &str, at: Duration) {
        if let Some(time) = line.strip_prefix("out_time_ms=") {
            // The number is of microseconds, in spite of its name.
            if let Ok(microseconds @ 1..) = time.parse::<i64>() {
                let lead = at.as_secs_f64() - microseconds as f64 / 1e6;
                let least = self.lead.map_or(lead, |(least, _)| least.min(lead));
                self.lead = Some((least, lead));
            }
        } else if line.contains("[info] ") || line.ends_with("[info]") {
            if self.matrix.is_none() {
                self.matrix = matrix_in(line);
                self.needs_key_frame = self.matrix.is_some() && !line.contains(": Video: h264");
            }
            self.hear_filters(line);
        } else if !is_progress(line) && !HARMLESS.iter().any(|words| line.contains(words)) {
            self.complain(line);
        }
    }

    /// Takes a number that our filters printed.
    fn hear_filters(&mut self, line: &str) {
        let printed = line
            .rsplit_once("[info] ")
            .and_then(|(_, text)| text.strip_suffix(".000000")?.parse::<isize>().ok());
        match printed.map(|number| (number < 0, number.unsigned_abs())) {
            Some((true, frame)) => {
                self.before_key_frame = self.before_key_frame.or(Some(frame - 1))
            }
            Some((false, number)) => {
                let size = Size {
                    width: number / 100_000,
                    height: number % 100_000,
                };
                if *self.first_size.get_or_insert(size) != size {
                    self.new_size = Some(size);
                }
            }
            None => {}
        }
    }

    /// Whether the frame of this number, counted from 0, is a whole picture.
    pub fn is_whole(&self, frame: usize) -> bool {
        !self.needs_key_frame || self.before_key_frame.is_some_and(|first| frame >= first)
    }

    fn complain(&mut self, line: &str) {
        let mut text = line.to_owned();
        for level in ["[warning] ", "[error] ", "[fatal] ", "[panic] "] {
            text = text.replacen(level, "", 1);
        }
        // A line may start with the part of ffmpeg that wrote it, and that part's address.
        while let Some((_, rest)) = (text.split_once("] "))
            .filter(|(part, _)| part.starts_with('[') && part.contains(" @ "))
        {
            text = rest.to_owned();
        }
        if !text.is_empty() && !self.complaints.contains(&text) {
            self.complaints.truncate(KEPT_FIRST_COMPLAINTS);
            self.complaints.push(text);
        }
    }

    /// The complaints that may explain a failure. Once pictures have come, that is only the latest.
    pub fn complaint(&self, has_played: bool) -> String {
        let skipped = if has_played {
            self.complaints.len().saturating_sub(1)
        } else {
            0
        };
        self.complaints[skipped..].join("; ")
    }

    /// How much later the pictures are than they were at their best.
    pub fn lag(&self) -> Duration {
        let (least, latest) = self.lead.unwrap_or_default();
        Duration::try_from_secs_f64(latest - least).unwrap_or_default()
    }
}

/// Whether a line is one of the `key=value` lines that `-progress` writes.
fn is_progress(line: &str) -> bool {
    let is_key = |key: &str| {
        key.bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    line.split_once('=').is_some_and(|(key, _)| is_key(key))
}

/// From a line such as `Stream #0:0: Video: h264 (High), yuv420p(tv, bt709, progressive), 1920x1080`.
fn matrix_in(line: &str) -> Option<Matrix> {
    let (_, description) = line.split_once(": Video: ")?;
    // Where they differ, the matrix, the primaries and the transfer are written with slashes between.
    let mut words = description
        .split([' ', '(', ')', ','])
        .filter_map(|word| word.split('/').next());
    let named = words.find_map(|word| match word {
        "bt709" => Some(Matrix::Bt709),
        "bt2020nc" => Some(Matrix::Bt2020),
        _ => None,
    });
    Some(named.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn log_of(lines: &[&str]) -> Log {
        let mut log = Log::default();
        lines.iter().for_each(|line| log.hear(line, Duration::ZERO));
        log
    }

    #[test]
    fn the_first_complaint_is_kept_even_if_it_is_a_warning() {
        let log = log_of(&[
            "[swscaler @ 0x5581] [warning] deprecated pixel format used, make sure you did set range correctly",
            "[video4linux2,v4l2 @ 0x55d0] [warning] Dequeued v4l2 buffer contains 4177920 bytes, but 4147200 were expected.",
            "frame=0",
            "[error] /dev/video0: Invalid argument",
        ]);
        assert_eq!(
            log.complaint(false),
            "Dequeued v4l2 buffer contains 4177920 bytes, but 4147200 were expected.; /dev/video0: Invalid argument"
        );
        assert_eq!(log.complaint(true), "/dev/video0: Invalid argument");
    }

    #[test]
    fn the_matrix_is_the_sources_and_not_the_outputs() {
        let output =
            "[info]   Stream #0:0: Video: wrapped_avframe, yuv420p(tv, bt709, progressive)";
        for (colours, matrix) in [
            ("yuv420p(tv, bt709, progressive)", Matrix::Bt709),
            ("yuv420p10le(tv, bt2020nc/bt2020/smpte2084)", Matrix::Bt2020),
            ("yuvj422p(pc, bt470bg/bt709/unknown)", Matrix::Bt601),
            ("yuyv422", Matrix::Bt601),
        ] {
            let input = format!("[info]   Stream #0:0: Video: h264 (High), {colours}, 1920x1080");
            assert_eq!(log_of(&[&input, output]).matrix, Some(matrix));
        }
    }

    #[test]
    fn only_h264_is_whole_before_its_first_key_frame() {
        let stream =
            |codec: &str| format!("[info]   Stream #0:0: Video: {codec} (Main), yuv420p, 320x180");
        assert!(log_of(&[&stream("h264")]).is_whole(0));
        let log = log_of(&[&stream("hevc"), "[info] -8.000000"]);
        assert!(!log.is_whole(6) && log.is_whole(7));
    }

    #[test]
    fn a_change_of_size_is_noticed() {
        let mut lines = vec!["[info] 32000180.000000"; 2];
        assert_eq!(log_of(&lines).new_size, None);
        lines.push("[info] 64000360.000000");
        assert_eq!(
            log_of(&lines).new_size,
            Some(Size {
                width: 640,
                height: 360
            })
        );
    }

    #[test]
    fn lag_is_how_far_the_video_has_fallen_behind_the_clock() {
        let mut log = Log::default();
        for (clock, video) in [(3, "N/A"), (4, "1000000"), (5, "2000000"), (13, "6000000")] {
            log.hear(&format!("out_time_ms={video}"), Duration::from_secs(clock));
        }
        assert_eq!(log.lag(), Duration::from_secs(4));
    }
}
