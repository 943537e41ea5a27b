//! YUV4MPEG2, in which ffmpeg hands over raw pictures: a header line, and a line before each frame.

use std::io::{self, BufRead, Read};

use super::colour::LevelRange;
use crate::vision::Size;

/// The most bytes that are read as one header line.
const LONGEST_LINE: u64 = 512;

fn line(stream: &mut impl BufRead) -> io::Result<String> {
    let mut line = String::new();
    stream.take(LONGEST_LINE).read_line(&mut line)?;
    Ok(line)
}

/// What a stream says of its pictures, which must be 4:2:0.
#[derive(Clone, Copy)]
pub struct Header {
    pub size: Size,
    pub range: LevelRange,
}

pub fn read_header(stream: &mut impl BufRead) -> io::Result<Header> {
    let header = line(stream)?;
    let number = |tag: char| {
        header
            .split_whitespace()
            .find_map(|word| word.strip_prefix(tag)?.parse::<u32>().ok())
    };
    match (header.starts_with("YUV4MPEG2 "), number('W'), number('H')) {
        (true, Some(width), Some(height)) => Ok(Header {
            size: Size {
                width: width as usize,
                height: height as usize,
            },
            range: if header.contains("XCOLORRANGE=LIMITED") {
                LevelRange::Limited
            } else {
                LevelRange::Full
            },
        }),
        _ => Err(io::ErrorKind::InvalidData.into()),
    }
}

/// Fills `samples` with the next frame's three planes.
pub fn read_frame(stream: &mut impl BufRead, size: Size, samples: &mut Vec<u8>) -> io::Result<()> {
    if !line(stream)?.starts_with("FRAME") {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    samples.resize(size.pixels() + 2 * size.halved().pixels(), 0);
    stream.read_exact(samples)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frames_follow_the_header_and_an_odd_side_rounds_its_colour_up() {
        let mut bytes = b"YUV4MPEG2 W3 H2 F30:1 C420jpeg XCOLORRANGE=LIMITED\nFRAME\n".to_vec();
        bytes.extend(1..=10);
        let mut stream = bytes.as_slice();
        let header = read_header(&mut stream).unwrap();
        assert_eq!(
            (header.size.width, header.size.height, header.range),
            (3, 2, LevelRange::Limited)
        );
        let mut samples = Vec::new();
        read_frame(&mut stream, header.size, &mut samples).unwrap();
        assert_eq!(samples, Vec::from_iter(1..=10));
        assert!(read_frame(&mut stream, header.size, &mut samples).is_err());
    }

    #[test]
    fn another_stream_or_a_cut_frame_is_an_error() {
        for text in ["P5 W3 H2\n", "YUV4MPEG2 W3\n", "YUV4MPEG2 W-3 H2\n", ""] {
            assert!(read_header(&mut text.as_bytes()).is_err(), "{text}");
        }
        let size = Size {
            width: 2,
            height: 2,
        };
        assert!(read_frame(&mut &b"FRAME\n12345"[..], size, &mut Vec::new()).is_err());
    }
}
