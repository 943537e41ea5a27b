use std::time::Duration;

use crate::base::{Result, number, row};
use crate::cli::{Context, examples};
use crate::output::{Format, Layout, Rows};

/// Print the events that the camera sends, such as motion
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl set motion-detection=on", "lensctl monitor --for 3s", "lensctl monitor --json --count 1"))]
pub struct Args {
    /// Stop after this many messages
    #[arg(long)]
    count: Option<u64>,
    /// Stop after this long
    #[arg(long = "for", value_name = "TIME", value_parser = number::duration)]
    duration: Option<Duration>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let (mut camera, mut rows) = (
            context.camera()?,
            Rows::new(context.format, Layout::Stream(&[24, 14, 36])),
        );
        let (mut decoder, until) = (
            camera.decoder(),
            camera
                .elapsed()
                .saturating_add(self.duration.unwrap_or(Duration::MAX)),
        );
        if context.console.live && self.count.is_none() && self.duration.is_none() {
            context.console.say("Listening; Ctrl-C ends it.");
        }
        for _ in 0..self.count.unwrap_or(u64::MAX) {
            let Some((time, event)) =
                camera.next_event(until.saturating_sub(camera.elapsed()), &mut decoder)?
            else {
                break;
            };
            let mut row = row! { "time" => humantime::format_rfc3339_millis(time).to_string() };
            match serde_json::json!(event) {
                serde_json::Value::Object(whole) if context.format == Format::Json => row.extend(whole),
                _ => row.extend(row! { "name" => event.name, "text" => event.readings.first().map_or(&event.text, |reading| &reading.text), "bytes" => event.bytes }),
            }
            rows.add(row).and_then(|()| rows.flush())?;
        }
        Ok(())
    }
}
