//! How ffmpeg is told to open a source, and what to hand over.

use std::path::Path;

use crate::base::{Error, Result};
use crate::video::source::VideoOption;

/// All but about fifteen frames a second are dropped before anything is done to them. Most video needs no conversion after that.
/// The filters print two things for `Log`: minus the number of the first key frame, counted from 1, and each size of the source.
const FILTERS: &str = "select='if(gt(key,ld(0)),st(0,1)+0*print(-1-selected_n,32),not(lt(abs(t-prev_selected_t),0.06)))',\
                       scale=w='iw+0*print(iw*100000+ih,32)':h=ih:out_range=tv,format=yuv420p";
/// The version of libavformat in ffmpeg 5.1, where `-vsync` became `-fps_mode`.
const HAS_FPS_MODE: (u32, u32) = (59, 27);

/// The arguments up to the source's name. The user's options take the place of ours.
pub fn input(source: &str, options: &[VideoOption]) -> Result<Vec<String>> {
    let mut name = source.to_owned();
    let path = Path::new(source);
    let mut usual = vec![("flags", "low_delay"), ("analyzeduration", "1000000")];
    let mut arguments = Vec::new();
    match source.split_once("://") {
        // Over UDP, a lost packet smears the picture until the next key frame.
        Some(("rtsp", _)) => usual.push(("rtsp_flags", "prefer_tcp")),
        Some(_) => {}
        None if is_v4l2(path) => usual.push(("f", "v4l2")),
        None if path.exists() => {
            name.insert_str(0, "file:");
            if path
                .extension()
                .is_some_and(|ending| ending.eq_ignore_ascii_case("sdp"))
            {
                usual.push(("protocol_whitelist", "file,udp,rtp"));
            } else if path.is_file() {
                // A recording plays at its own pace, and a pipe at its writer's.
                arguments.push("-re".to_owned());
            }
        }
        // The user's own format says what its names mean.
        None if options.iter().any(|option| option.key == "f") => {}
        None if cfg!(windows) => {
            name = format!("video={}", source.trim_start_matches("video="));
            usual.push(("f", "dshow"));
        }
        None if cfg!(target_os = "macos") => {
            usual.extend([("f", "avfoundation"), ("framerate", "30")])
        }
        None => {
            // It may be a URL that has lost its slashes, and still has its password.
            let shown = source.rsplit('@').next().unwrap_or_default();
            return Err(Error::input(format!("the video source {shown} does not exist"))
                .hint("Give a capture device such as /dev/video0, a URL such as rtsp://HOST/PATH, or sim"));
        }
    }
    usual.retain(|(key, _)| options.iter().all(|option| option.key != *key));
    let given = options
        .iter()
        .map(|option| (option.key.as_str(), option.value.as_str()));
    for (key, value) in usual.into_iter().chain(given) {
        arguments.extend([format!("-{key}"), value.to_owned()]);
    }
    arguments.extend(["-i".to_owned(), name]);
    Ok(arguments)
}

fn is_v4l2(path: &Path) -> bool {
    let real = path.canonicalize().unwrap_or_default();
    real.to_string_lossy().starts_with("/dev/video")
}

/// The arguments after the source's name, for the ffmpeg whose `-version` prints `banner`.
pub fn output(banner: &str) -> [&'static str; 11] {
    let is_old = library_version(banner).is_some_and(|version| version < HAS_FPS_MODE);
    let pacing = if is_old { "-vsync" } else { "-fps_mode" };
    // A repeated picture would look like a lens at rest, so ffmpeg must not fill gaps.
    [
        "-map",
        "0:v:0",
        pacing,
        "passthrough",
        "-vf",
        FILTERS,
        "-color_range",
        "tv",
        "-f",
        "yuv4mpegpipe",
        "-",
    ]
}

/// From a line such as `libavformat    58. 29.100 / 58. 29.100`. ffmpeg's own version may be any text.
fn library_version(banner: &str) -> Option<(u32, u32)> {
    let line = banner
        .lines()
        .find_map(|line| line.trim().strip_prefix("libavformat"))?;
    let mut numbers = line.split('.').map(|number| number.trim().parse().ok());
    Some((numbers.next()??, numbers.next()??))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pacing_option_goes_by_the_library_whatever_ffmpeg_calls_itself() {
        for (name, library, option) in [
            ("c7d4e2a", "58. 29.100 / 58. 29.100", "-vsync"),
            ("5.0.3", "59. 16.100 / 59. 16.100", "-vsync"),
            ("5.1.9-0+deb12u1", "59. 27.100 / 59. 27.100", "-fps_mode"),
            ("4f1e6b0", "61.  7.100 / 61.  7.100", "-fps_mode"),
        ] {
            let banner = format!(
                "ffmpeg version {name} Copyright\nlibavcodec     58. 54.100\nlibavformat    {library}\n"
            );
            assert_eq!(output(&banner)[2], option, "{name}");
        }
    }

    #[test]
    fn rtsp_may_fall_back_on_udp_and_the_users_options_win() {
        let options =
            ["analyzeduration=5000000", "-rtsp_transport=udp"].map(|text| text.parse().unwrap());
        assert_eq!(
            input("rtsp://camera.invalid/main", &options)
                .unwrap()
                .join(" "),
            "-flags low_delay -rtsp_flags prefer_tcp -analyzeduration 5000000 -rtsp_transport udp -i rtsp://camera.invalid/main"
        );
    }
}
