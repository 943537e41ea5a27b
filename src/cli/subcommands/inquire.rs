use std::path::PathBuf;
use std::time::{Duration, Instant};

use crate::base::{Error, Kind, Observer, Result, Row, number, row};
use crate::camera::Camera;
use crate::cli::{Context, examples};
use crate::commands::{self, Request};
use crate::model::Reading;
use crate::output::{Format, Layout, RecordFile, Rows, tell_notes};

/// If two readings are further apart than this, the camera may have been swapped, so its identity is checked again.
const MIN_SWAP_TIME: Duration = Duration::from_millis(700);
/// A note says that the interval is too short once this many readings in a row have overrun it.
const OVERRUNS_FOR_A_NOTE: u32 = 5;
/// A row that takes this much longer than the quickest row is read again, since its time would be wrong.
const MAX_ROW_DELAY: Duration = Duration::from_millis(700);
/// The pause before each attempt to reconnect.
const RECONNECT_PAUSE: Duration = Duration::from_millis(250);

/// Read controls by name, or the state (also: get, status)
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl inquire", "lensctl inquire zoom iris", "lensctl inquire motion-window window=1", "lensctl inquire zoom temperature --watch 200ms --count 10",
))]
pub struct Args {
    /// The controls to read, or fov; for an indexed control, add FIELD=VALUE
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Read every readable control
    #[arg(long, conflicts_with = "names")]
    all: bool,
    /// Repeat at this interval, or every second; CSV adds the numeric columns NAME_value and NAME_raw
    #[arg(long, value_name = "TIME", value_parser = interval, num_args = 0..=1, default_missing_value = "1s")]
    pub watch: Option<Duration>,
    /// Stop watching after this many readings
    #[arg(long, requires = "watch")]
    count: Option<u64>,
    /// Stop watching after this time
    #[arg(long = "for", value_name = "TIME", value_parser = number::positive_duration, requires = "watch")]
    duration: Option<Duration>,
    /// Also write each row to this .csv, .json or .jsonl file
    #[arg(short, long, value_name = "FILE", requires = "watch")]
    output: Option<PathBuf>,
    /// Keep watching after a power cycle or an unplugged adapter; an empty row marks the gap
    #[arg(long, requires = "watch")]
    reconnect: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        match self.watch.filter(|_| !context.settings().dry_run) {
            Some(interval) => self.watch(interval, context),
            None => context.request(|camera| self.request(camera)),
        }
    }

    fn request(&self, camera: &Camera) -> commands::Result<Request> {
        match self.names.as_slice() {
            [] if self.all => Ok(Request::ReadEverything),
            [] => Ok(Request::ReadState),
            names => commands::inquire(camera, names),
        }
    }

    fn watch(&self, interval: Duration, context: &Context) -> Result<()> {
        let mut watch = Watch {
            context,
            interval,
            left: self.count.unwrap_or(u64::MAX),
            rows: Rows::new(context.format, Layout::Stream(&[24, 8])),
            last_readings: None,
            file: self.output.as_deref().map(RecordFile::new).transpose()?,
            time_left: self.duration.unwrap_or(Duration::MAX),
            has_noted_overrun: false,
        };
        let mut camera = context.camera()?;
        let mut has_been_read = false;
        loop {
            let request = self.request(&camera)?;
            let Err(error) = watch.read_on(&mut camera, &request) else {
                return Ok(());
            };
            // Do not reconnect to a camera that has never been read: the options are probably wrong.
            has_been_read |= watch.last_readings.is_some();
            if !self.reconnect || !has_been_read || !may_be_temporary(&error) {
                return Err(error);
            }
            drop(camera);
            watch.mark_gap(&error)?;
            match watch.reconnect()? {
                Some(found) => camera = found,
                None => return Ok(()),
            }
        }
    }
}

/// Parses the interval. In `--watch zoom`, clap passes the control's name here, so that case gets its own error.
fn interval(text: &str) -> Result<Duration> {
    match text.starts_with(char::is_alphabetic) {
        true => Err(Error::input(format!(
            "give the time first, as in `--watch 1s {text}`"
        ))),
        false => number::duration(text),
    }
}

/// Whether reconnecting may fix the error. Refusals count, because a camera refuses inquiries while it starts.
fn may_be_temporary(error: &Error) -> bool {
    error.kind == Kind::Port || error.kind.is_camera_failure()
}

/// The rows of `--watch`.
struct Watch<'a> {
    context: &'a Context,
    interval: Duration,
    /// How many readings are still wanted.
    left: u64,
    rows: Rows,
    /// The readings of the last row. `None` before the first row, and while the camera is disconnected.
    last_readings: Option<Vec<Reading>>,
    file: Option<RecordFile>,
    /// The time left of `--for`, counted from the start of the current connection.
    time_left: Duration,
    /// Whether the note that the interval is too short has been shown.
    has_noted_overrun: bool,
}

impl Watch<'_> {
    fn read_on(&mut self, camera: &mut Camera, request: &Request) -> Result<()> {
        let start = camera.elapsed();
        let result = self.read_until(camera, request, start.saturating_add(self.time_left));
        self.time_left = self.time_left.saturating_sub(camera.elapsed() - start);
        result
    }

    fn read_until(&mut self, camera: &mut Camera, request: &Request, end: Duration) -> Result<()> {
        camera.check_identity()?;
        let (mut due, mut last_end) = (camera.elapsed(), camera.elapsed());
        let mut overruns = 0;
        let (mut quickest, mut is_second_try) = (Duration::MAX, false);
        while self.left > 0 && due.max(camera.elapsed()) < end {
            camera.pause(due.saturating_sub(camera.elapsed()))?;
            // Readings follow a fixed schedule. After a late reading, the missed ones are skipped.
            due = (due + self.interval).max(camera.elapsed());
            camera.catch_up();
            let (time, began) = (number::timestamp(), camera.elapsed());
            let readings = request.run(camera)?.readings;
            let took = camera.elapsed() - began;
            if camera.elapsed() - last_end > MIN_SWAP_TIME || camera.take_restarted()? {
                camera.check_identity()?;
            }
            last_end = camera.elapsed();
            quickest = quickest.min(took);
            is_second_try = took - quickest > MAX_ROW_DELAY && !is_second_try;
            if is_second_try {
                due = camera.elapsed();
                continue;
            }
            overruns = if took > self.interval && !self.interval.is_zero() {
                overruns + 1
            } else {
                0
            };
            if overruns == OVERRUNS_FOR_A_NOTE
                && !std::mem::replace(&mut self.has_noted_overrun, true)
            {
                let interval = number::show_duration(self.interval);
                self.context.console.note(&format!("a row takes {} ms to read, so rows come less often than every {interval}; read fewer controls, or raise the speed", took.as_millis()));
            }
            self.show(|format| row(&time, &readings, format))?;
            tell_notes(&readings, &self.context.console);
            self.last_readings = Some(readings);
            self.left -= 1;
        }
        Ok(())
    }

    /// `None` if the watch's time is up first.
    fn reconnect(&mut self) -> Result<Option<Camera>> {
        while !self.time_left.is_zero() {
            let began = Instant::now();
            self.context.host()?.interrupt.sleep(RECONNECT_PAUSE)?;
            let connected = self.context.camera();
            self.time_left = self.time_left.saturating_sub(began.elapsed());
            match connected {
                Err(error) if may_be_temporary(&error) => {}
                connected => return connected.map(Some),
            }
        }
        Ok(None)
    }

    fn mark_gap(&mut self, cause: &Error) -> Result<()> {
        let Some(readings) = self.last_readings.take() else {
            return Ok(());
        };
        let time = number::timestamp();
        self.context
            .console
            .note(&format!("a gap begins at {time}: {}", cause.message));
        self.show(|format| {
            let mut empty = row(&time, &readings, format);
            empty
                .values_mut()
                .skip(1)
                .for_each(|cell| *cell = serde_json::Value::Null);
            empty
        })
    }

    fn show(&mut self, row_in: impl Fn(Format) -> Row) -> Result<()> {
        if let Some(file) = &mut self.file {
            let row = row_in(if file.is_csv() {
                Format::Csv
            } else {
                Format::Json
            });
            if file.has_rows() {
                file.append(&row)?;
            } else {
                file.begin(&row, &*self.context.console)?;
            }
        }
        self.rows.add(row_in(self.context.format))?;
        self.rows.flush()
    }
}

/// `time` is when the first of the readings was asked for.
fn row(time: &str, readings: &[Reading], format: Format) -> Row {
    let cell = |one: &Reading| match format {
        Format::Json => serde_json::json!(one),
        _ => one.text.as_str().into(),
    };
    let mut row = row! { "time" => time };
    row.extend(readings.iter().map(|one| (one.name.clone(), cell(one))));
    if format == Format::Csv {
        for one in readings.iter().filter(|one| one.number().is_some()) {
            row.insert(format!("{}_value", one.name), one.value.clone());
            row.insert(format!("{}_raw", one.name), one.raw.clone());
        }
        for view in readings
            .iter()
            .filter(|one| one.name == commands::FIELD_OF_VIEW)
        {
            row.extend(["hfov", "vfov"].map(|angle| (angle.to_owned(), view.value[angle].clone())));
        }
    }
    row
}
