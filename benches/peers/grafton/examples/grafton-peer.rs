//! `grafton-peer PORT BAUD COUNT` reads the zoom position COUNT times, and prints the last.

use grafton_visca::CameraId;
use grafton_visca::camera::CameraConfig;
use grafton_visca::camera::profiles::GenericVisca;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [port, baud, count] = arguments.as_slice() else {
        return Err("usage: grafton-peer PORT BAUD COUNT".into());
    };
    let session = CameraConfig::<GenericVisca>::serial(port, baud.parse()?).open_serial()?;
    let camera = session.camera_for::<GenericVisca>(CameraId::new(1)?)?;
    for _ in 1..count.parse()? {
        camera.zoom().position()?;
    }
    println!("{:?}", camera.zoom().position()?);
    Ok(())
}
