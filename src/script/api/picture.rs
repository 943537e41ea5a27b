//! What a script can do with pictures.

use std::path::Path;
use std::sync::{Arc, Weak};

use rhai::{Dynamic, Map};

use super::registry::{Api, define};
use crate::base::files::{self, FileRole};
use crate::base::{Error, row};
use crate::commands::Result;
use crate::script::cameras::Handle;
use crate::script::convert;
use crate::script::engine::limits;
use crate::script::engine::memory::{self, Overrun};
use crate::script::picture_folder;
use crate::script::run::Run;
use crate::video;
use crate::vision::mtf::{Edge, Luminance, USUAL_GAMMA};
use crate::vision::{self, AlignmentFailure, Region};

/// A picture as a script holds it. Copies share its pixels.
pub type Picture = Arc<vision::Picture>;

pub fn register(api: &mut Api<'_>) {
    api.engine.register_type_with_name::<Picture>("Picture");
    api.section("Pictures");
    define! { api, "cam.has_video -> bool",
        "Whether the camera has `--video` or `--grab`.",
        |run, cam: &mut Handle| Ok(run.cameras.connection(cam).video.is_some())
    }
    define! { api, "cam.picture() -> Picture",
    "Takes a picture, once the lens has finished all the moves that the script has started.",
    |run, cam: Handle| take(run, &cam) }
    define! { api, "cam.mean_picture() -> Picture",
        "The mean brightness of eight pictures, which has less noise. The camera must stand still.",
        |run, cam: Handle| Ok(run.cameras.get(&cam)?.mean_picture()?)
    }
    define! { api, "cam.still_picture() -> ?",
    "Returns a picture if the view stays still for a moment, and otherwise `()`. Use it while a person turns the camera.",
    |run, cam: Handle| take_still(run, &cam) }
    define! { api, "read_picture(path: String) -> Picture",
        "Reads a PNG, JPEG or PNM file. The path must be the value of one of the script's arguments.",
        |run, path: &str| read_picture(run, path)
    }
    define! { api, "save_picture(picture: Picture, name: String)",
        "Writes a picture into the folder that `--pictures` names. The name ends in `.png`, `.jpg`, `.pgm` or `.ppm`, and gets `.png` if it has no such ending.",
        |run, picture: Picture, name: &str| Ok(picture_folder::save(&run.setup, &picture, name)?)
    }
    define! { api, "can_save_pictures() -> bool",
        "Whether the command line has `--pictures`.",
        |run| Ok(run.setup.pictures.is_some())
    }
    define! { api, "picture.width -> int",
        "The picture's size, in pixels.",
        |_, picture: &mut Picture| Ok(picture.size().width as i64)
    }
    define! { api, "picture.height -> int",
        |_, picture: &mut Picture| Ok(picture.size().height as i64)
    }
    define! { api, "picture.crop(x: int, y: int, width: int, height: int) -> Picture",
        "Returns a grey copy of a rectangle, whose top left corner is at `x`, `y`. The rectangle must lie inside the picture.",
        |_, picture: Picture, x: i64, y: i64, width: i64, height: i64| crop(&picture, [x, y, width, height])
    }
    define! { api, "brightness(picture: Picture) -> float",
        "The mean grey level, from 0 to 255.",
        |_, picture: Picture| Ok(picture.brightness().iter().map(|pixel| f64::from(*pixel)).sum::<f64>() / picture.size().pixels() as f64)
    }
    define! { api, "mtf(picture: Picture) -> Array",
        "A map for each slanted edge, with `x`, `y`, `angle` and `mtf50`, as `lens mtf` gives them. A picture with no squares is measured as one edge. The array is empty if there is no edge to measure.",
        |run, picture: Picture| Ok(mtf(run, &picture))
    }
    define! { api, "compare(a: Picture, b: Picture) -> Map",
        "Aligns two pictures of one scene. `scale` is the magnification at the centre of `b` relative to `a`, from 1/3 to 3. `uncertainty` is the possible error of `scale`, in per cent. The centre of `a` lies `x` pixels right of the centre of `b`, and `y` pixels below it. Throws an error if the scenes differ, or if the scene does not determine the scale.",
        |_, a: Picture, b: Picture| compare(&a, &b)
    }
    define! { api, "sharpness(picture: Picture) -> float",
        "The amount of fine detail in the middle of a picture. It is highest at the best focus.",
        |_, picture: Picture| Ok(vision::sharpness(&picture))
    }
    define! { api, "illustrate(picture: Picture, caption: String)",
        "Adds a thumbnail of the picture to the report. Only the first 24 are kept.",
        |run, picture: Picture, caption: &str| Ok(run.recorder.illustrate(&picture, caption)?)
    }
}

fn take(run: &mut Run, cam: &Handle) -> Result<Picture> {
    let picture = run.cameras.get(cam)?.picture()?;
    counted(run, picture)
}

fn take_still(run: &mut Run, cam: &Handle) -> Result<Dynamic> {
    match run.cameras.get(cam)?.still_picture()? {
        Some(picture) => counted(run, picture).map(Dynamic::from),
        None => Ok(Dynamic::UNIT),
    }
}

/// Counts a picture against the memory limit. The allocator counts per thread, and would miss a picture made by another thread.
fn counted(run: &mut Run, picture: Picture) -> Result<Picture> {
    run.pictures.retain(|held| {
        held.upgrade()
            .is_some_and(|held| !Arc::ptr_eq(&held, &picture))
    });
    run.pictures.push(Arc::downgrade(&picture));
    let held: usize = run
        .pictures
        .iter()
        .filter_map(Weak::upgrade)
        .map(|held| held.byte_count())
        .sum();
    if held > memory::LIMIT {
        return Err(limits::passed(Overrun::Heap)
            .hint("Save or measure each picture as it comes, and let it go")
            .into());
    }
    Ok(picture)
}

fn read_picture(run: &Run, path: &str) -> Result<Picture> {
    run.check_input(path)?;
    let bytes = files::read(Path::new(path), FileRole::Picture)?;
    Ok(Arc::new(
        video::decode(&bytes).map_err(|error| error.within(path))?,
    ))
}

fn crop(picture: &Picture, numbers: [i64; 4]) -> Result<Picture> {
    let [x, y, width, height] = numbers.map(|number| usize::try_from(number).unwrap_or(usize::MAX));
    let part = picture
        .cropped(Region {
            x,
            y,
            width,
            height,
        })
        .ok_or_else(|| {
            Error::input(format!(
                "the part {numbers:?} is not inside the picture, which is {}",
                picture.size()
            ))
            .hint("Give x, y, width and height")
        })?;
    Ok(Arc::new(part))
}

fn mtf(run: &Run, picture: &Picture) -> rhai::Array {
    let as_map = |edge: Edge| {
        let row = edge.row();
        run.key_order
            .in_order(convert::row_to_script(&row), row.keys())
    };
    let found = Luminance::new(picture, USUAL_GAMMA).all_edges();
    found.into_iter().flatten().map(as_map).collect()
}

fn compare(a: &Picture, b: &Picture) -> Result<Map> {
    let found = vision::compare(a.pyramid(), b.pyramid()).map_err(|mismatch| match mismatch {
        AlignmentFailure::Sizes(a, b) => Error::video(format!("a picture of {a} cannot be compared with one of {b}")),
        AlignmentFailure::Blank => Error::video("the picture has too little detail to measure")
            .hint("Point the camera at a detailed, well-lit scene, and check that it is in focus"),
        AlignmentFailure::AnyScale => Error::scene("the scene does not fix the scale: it repeats, runs one way, or looks the same at any size")
            .hint("Point the camera at irregular detail that runs both ways, such as buildings or trees"),
        AlignmentFailure::OtherScene => Error::video("the pictures do not show the same scene")
            .hint("Check that the video is this camera's, that the camera stands still, and that it is in focus"),
    })?;
    let uncertainty = 100.0 * found.uncertainty;
    Ok(convert::row_to_script(
        &row! { "scale" => found.scale, "x" => found.shift.x, "y" => found.shift.y, "uncertainty" => uncertainty },
    ))
}
