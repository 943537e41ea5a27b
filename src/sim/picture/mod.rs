//! A simulated camera's picture: a scene, through the lens, onto a sensor with a real one's troubles.

mod canvas;
mod defects;
mod focus;
mod optics;
mod options;
mod outdoors;
mod patterns;
mod projection;
mod scene;
mod sensor;
mod town;

pub use optics::{Optics, Pose};
pub use options::PictureOptions;
pub use projection::Orientation;
pub use sensor::{Sensor, VideoFrame};
