//! Pictures as PNG, JPEG and PNM files.

use std::borrow::Cow;
use std::io::Cursor;
use std::path::Path;

use image::codecs::jpeg::JpegEncoder;
use image::codecs::pnm::{PnmEncoder, PnmSubtype, SampleEncoding};
use image::metadata::Orientation;
use image::{ColorType, DynamicImage, GrayImage, ImageDecoder, ImageFormat, ImageReader, RgbImage};

use crate::base::{Error, Result};
use crate::vision::{Picture, Size};

/// The most pixels that a picture may have. It is enough for 8K video.
const MAX_PIXELS: usize = 36_000_000;
/// The longest side that a picture may have, in pixels.
const LONGEST_SIDE: usize = 16_384;
/// The most top bits of a 16-bit sample that are treated as unused. A 10-bit sensor leaves 6.
const MAX_UNUSED_BITS: u32 = 6;
/// The largest share of a picture's samples that may be clipped by the gain from the source's first picture.
const MAX_CLIPPED_SHARE: f64 = 0.25;
/// The longest side of a thumbnail, in pixels.
const THUMBNAIL_SIDE: u32 = 320;
/// The JPEG quality of a thumbnail, from 1 to 100.
const THUMBNAIL_QUALITY: u8 = 80;
/// The JPEG quality of a saved picture, from 1 to 100.
const SNAPSHOT_QUALITY: u8 = 92;

/// The weight of red in brightness, as in JPEG (BT.601).
const RED: f32 = 0.299;
/// The weight of blue in brightness.
const BLUE: f32 = 0.114;
/// The weight of green in brightness.
const GREEN: f32 = 1.0 - RED - BLUE;
/// The value of a colour difference sample that means no colour.
const NEUTRAL: f32 = 128.0;

/// A file format that a picture can be saved in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureFormat {
    Png,
    Jpeg,
    Pgm,
    Ppm,
}

/// The format that a file's name asks for.
pub fn format_of(path: &Path) -> Result<PictureFormat> {
    let ending = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    match ending.as_str() {
        "png" => Ok(PictureFormat::Png),
        "jpg" | "jpeg" => Ok(PictureFormat::Jpeg),
        "pgm" => Ok(PictureFormat::Pgm),
        "ppm" | "pnm" => Ok(PictureFormat::Ppm),
        _ => Err(Error::input(format!(
            "the format of {} is not clear from its name",
            path.display()
        ))
        .hint("End it in .png, .jpg, .pgm or .ppm")),
    }
}

/// Refuses a picture size that is too large, before any memory is allocated for it.
pub fn check_size(size: Size) -> Result<()> {
    if size.width.max(size.height) > LONGEST_SIDE || !(1..=MAX_PIXELS).contains(&size.pixels()) {
        let limit = MAX_PIXELS / 1_000_000;
        return Err(Error::input(format!(
            "a picture of {size} is past the limit of {limit} megapixels and {LONGEST_SIDE} a side"
        ))
        .hint("Have the source send a smaller one"));
    }
    Ok(())
}

/// How many of the top bits of 16 a source leaves unused. Its first picture decides, so that all its pictures get one gain.
#[derive(Default)]
pub struct UnusedBits(Option<u32>);

/// One picture by itself.
pub fn decode(bytes: &[u8]) -> Result<Picture> {
    decode_next(bytes, &mut UnusedBits::default())
}

/// The next picture of a source. A JPEG is turned as its EXIF orientation says.
pub fn decode_next(bytes: &[u8], unused: &mut UnusedBits) -> Result<Picture> {
    let unreadable = |cause: String| {
        Error::input(format!(
            "it is not a whole PNG, JPEG or PNM picture ({cause})"
        ))
    };
    let bytes = &*with_huffman_tables(bytes);
    let reader = ImageReader::new(Cursor::new(bytes))
        .with_guessed_format()
        .map_err(|error| unreadable(error.to_string()))?;
    if reader.format() == Some(ImageFormat::Jpeg) && !has_end_of_image(bytes) {
        return Err(unreadable("it is cut short".to_owned()));
    }
    let mut decoder = reader
        .into_decoder()
        .map_err(|error| unreadable(error.to_string()))?;
    let (width, height) = decoder.dimensions();
    let size_of = |width: u32, height: u32| Size {
        width: width as usize,
        height: height as usize,
    };
    check_size(size_of(width, height))?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut image =
        DynamicImage::from_decoder(decoder).map_err(|error| unreadable(error.to_string()))?;
    image.apply_orientation(orientation);
    let size = size_of(image.width(), image.height());
    let image = with_top_bits_used(image, unused)?;
    let samples = if image.color().has_color() {
        to_planes(&image.into_rgb8(), size)
    } else {
        image.into_luma8().into_raw()
    };
    Picture::new(size, samples).ok_or_else(|| unreadable("it has too few pixels".to_owned()))
}

/// A USB camera's frames leave out the usual Huffman tables. The decoder supplies those to a JPEG
/// that begins with the segment which marks it as a frame of Motion JPEG.
fn with_huffman_tables(bytes: &[u8]) -> Cow<'_, [u8]> {
    const MOTION_JPEG: &[u8] = b"\xFF\xD8\xFF\xE0\x00\x10AVI1\0\0\0\0\0\0\0\0\0\0";
    let Some(segments) = bytes.strip_prefix(&MOTION_JPEG[..2]) else {
        return bytes.into();
    };
    let mut rest = segments;
    while let [0xFF, marker, high, low, ..] = *rest {
        match marker {
            0xC4 => break,
            0xDA => return [MOTION_JPEG, segments].concat().into(),
            _ => {
                rest = rest
                    .get(2 + usize::from(u16::from_be_bytes([high, low]))..)
                    .unwrap_or_default()
            }
        }
    }
    bytes.into()
}

/// A sensor's 10, 12 or 14 bits are often stored at the low end of 16, where they would be nearly black.
fn with_top_bits_used(image: DynamicImage, unused: &mut UnusedBits) -> Result<DynamicImage> {
    let mut scale = |samples: &mut [u16]| {
        let brightest = samples.iter().copied().max().unwrap_or(0);
        let gain = 1
            << *unused
                .0
                .get_or_insert((brightest.leading_zeros() / 2 * 2).min(MAX_UNUSED_BITS));
        let clipped = samples
            .iter()
            .filter(|sample| sample.checked_mul(gain).is_none())
            .count();
        if clipped as f64 > MAX_CLIPPED_SHARE * samples.len() as f64 {
            return Err(Error::input(
                "it uses more of its 16 bits than the first picture did, which set the gain for all",
            ));
        }
        samples
            .iter_mut()
            .for_each(|sample| *sample = sample.saturating_mul(gain));
        Ok(())
    };
    Ok(match image.color() {
        ColorType::L16 | ColorType::La16 => {
            let mut grey = image.into_luma16();
            scale(&mut grey)?;
            grey.into()
        }
        ColorType::Rgb16 | ColorType::Rgba16 => {
            let mut colour = image.into_rgb16();
            scale(&mut colour)?;
            colour.into()
        }
        _ => image,
    })
}

/// The decoder fills in the rest of a JPEG that is cut short, so its end is looked for here.
fn has_end_of_image(jpeg: &[u8]) -> bool {
    let last_of = |marker: [u8; 2]| jpeg.array_windows().rposition(|pair| *pair == marker);
    last_of([0xFF, 0xD9]) > last_of([0xFF, 0xDA])
}

fn brightness([red, green, blue]: [f32; 3]) -> f32 {
    RED * red + GREEN * green + BLUE * blue
}

fn level(value: f32) -> u8 {
    (value + 0.5) as u8
}

fn to_planes(image: &RgbImage, size: Size) -> Vec<u8> {
    let mut samples = Vec::with_capacity(size.pixels() + 2 * size.halved().pixels());
    samples.extend(
        image
            .pixels()
            .map(|pixel| level(brightness(pixel.0.map(f32::from)))),
    );
    for (channel, share) in [(2, BLUE), (0, RED)] {
        for row in image.rows().step_by(2) {
            for pixel in row.step_by(2).map(|pixel| pixel.0.map(f32::from)) {
                samples.push(level(
                    NEUTRAL + (pixel[channel] - brightness(pixel)) / (2.0 * (1.0 - share)),
                ));
            }
        }
    }
    samples
}

/// The red, green and blue of one pixel.
pub fn colour_at(picture: &Picture, x: usize, y: usize) -> [u8; 3] {
    let size = picture.size();
    let grey = picture.brightness()[y * size.width + x];
    let Some((blues, reds)) = picture.colour() else {
        return [grey; 3];
    };
    let at = y / 2 * size.halved().width + x / 2;
    let grey = f32::from(grey);
    let red = grey + 2.0 * (1.0 - RED) * (f32::from(reds[at]) - NEUTRAL);
    let blue = grey + 2.0 * (1.0 - BLUE) * (f32::from(blues[at]) - NEUTRAL);
    let green = (grey - RED * red - BLUE * blue) / GREEN;
    [red, green, blue].map(level)
}

fn to_image(picture: &Picture) -> DynamicImage {
    let size = picture.size();
    let [width, height] = [size.width, size.height].map(|length| length as u32);
    let pixel = |x: u32, y: u32| colour_at(picture, x as usize, y as usize);
    if picture.colour().is_none() {
        return GrayImage::from_fn(width, height, |x, y| [pixel(x, y)[0]].into()).into();
    }
    RgbImage::from_fn(width, height, |x, y| pixel(x, y).into()).into()
}

pub fn encode(picture: &Picture, format: PictureFormat) -> Result<Vec<u8>> {
    let image = to_image(picture);
    let mut bytes = Vec::new();
    let written = match format {
        PictureFormat::Png => {
            image.write_with_encoder(image::codecs::png::PngEncoder::new(&mut bytes))
        }
        PictureFormat::Jpeg => {
            image.write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, SNAPSHOT_QUALITY))
        }
        PictureFormat::Pgm => {
            let encoder = PnmEncoder::new(&mut bytes)
                .with_subtype(PnmSubtype::Graymap(SampleEncoding::Binary));
            image.into_luma8().write_with_encoder(encoder)
        }
        PictureFormat::Ppm => {
            let encoder = PnmEncoder::new(&mut bytes)
                .with_subtype(PnmSubtype::Pixmap(SampleEncoding::Binary));
            image.into_rgb8().write_with_encoder(encoder)
        }
    };
    written.map_err(cannot_encode)?;
    Ok(bytes)
}

/// A small JPEG, for a report.
pub fn thumbnail(picture: &Picture) -> Result<Vec<u8>> {
    let size = picture.size();
    let shrink = (size.width.max(size.height) as u32).div_ceil(THUMBNAIL_SIDE);
    let [width, height] = [size.width, size.height].map(|length| (length as u32).div_ceil(shrink));
    let small = image::imageops::thumbnail(&to_image(picture).into_rgb8(), width, height);
    let mut bytes = Vec::new();
    small
        .write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, THUMBNAIL_QUALITY))
        .map_err(cannot_encode)?;
    Ok(bytes)
}

fn cannot_encode(error: image::ImageError) -> Error {
    Error::internal(format!("cannot encode the picture: {error}"))
}
