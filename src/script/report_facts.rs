//! What a report says about the cameras and the command line of a run.

use super::cameras::Cameras;
use super::run::Setup;
use crate::camera::Camera;
use crate::model::Feature;
use crate::results::Fact;

/// Whether the cameras still answer inquiries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Answering,
    Lost,
}

/// The circumstances of a run, each with its name.
#[derive(Default)]
struct Facts(Vec<Fact>);

impl Facts {
    fn add(&mut self, name: &str, fact: impl ToString) {
        self.0.push((name.to_owned(), fact.to_string()));
    }

    fn add_camera(&mut self, camera: &mut Camera, reach: Reach) {
        let model = camera.model().clone();
        self.add("camera", format!("{} ({})", model.name, model.about));
        if let Some(port) = &camera.connection().port {
            let speed = camera
                .baud()
                .map(|baud| format!(", {baud} baud"))
                .unwrap_or_default();
            self.add(
                "port",
                format!("{port}{speed}, address {}", camera.address()),
            );
        }
        if reach == Reach::Answering {
            let identity =
                [Feature::Version, Feature::Id].map(|feature| model.features.get(feature));
            let readings = camera.ignoring_signals(|camera| {
                camera.survey(|entry| identity.contains(&Some(entry.id)))
            });
            for reading in readings.unwrap_or_default() {
                self.add(&reading.name, reading.text);
            }
        }
        if let Some(video) = &camera.connection().video {
            self.add("video", video);
        }
        if let Some(path) = &camera.connection().lens_table {
            self.add("lens table", path.display());
        }
    }
}

pub fn gather(cameras: &mut Cameras, setup: &Setup, reach: Reach) -> Vec<Fact> {
    let mut facts = Facts::default();
    // A script that never used its camera still reports on it, if there is one.
    if reach == Reach::Answering && setup.connection.port.is_some() {
        let _ = cameras.get(&cameras.main());
    }
    for camera in cameras.all_open() {
        facts.add_camera(camera, reach);
    }
    facts.add("arguments", setup.arguments.join(" "));
    facts.add(
        "measured by",
        setup.measure.as_ref().map_or("", |command| &command.text),
    );
    facts.0
}
