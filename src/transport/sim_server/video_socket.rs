//! Carries a served simulator's pictures to a lensctl on the same computer.
//!
//! The socket is named after the port, in Linux's abstract namespace, so it leaves no file behind.
//! A request is a line of JSON. A picture is a line with its size, and then a byte for each pixel.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{SocketAddr, UnixListener, UnixStream};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::base::Address;
use crate::sim::VideoFrame;

/// The maximum length of a JSON line, in bytes.
const LONGEST_LINE: u64 = 256;
/// The timeout for a picture. It is far longer than any picture takes to render.
const PICTURE_TIMEOUT: Duration = Duration::from_secs(20);

/// What a viewer asks of the camera at an address.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub enum VideoRequest {
    Picture(Address),
    /// Makes the simulated operator turn the camera, in degrees right and up. There is no reply.
    Turn {
        address: Address,
        pan: f64,
        tilt: f64,
    },
}

/// A link to a pseudo-terminal and the terminal itself lead to one socket.
fn socket_for(port: &str) -> io::Result<SocketAddr> {
    let real = std::fs::canonicalize(port).unwrap_or_else(|_| port.into());
    SocketAddr::from_abstract_name(format!("lensctl-sim {}", real.display()))
}

fn write_line(stream: &mut BufReader<UnixStream>, message: &impl Serialize) -> io::Result<()> {
    let line = serde_json::to_string(message)? + "\n";
    stream.get_mut().write_all(line.as_bytes())
}

fn read_line<T: DeserializeOwned>(stream: &mut BufReader<UnixStream>) -> io::Result<T> {
    let mut line = String::new();
    stream.take(LONGEST_LINE).read_line(&mut line)?;
    Ok(serde_json::from_str(&line)?)
}

/// Serves each viewer on a thread of its own. `answer` gives no picture once the video has ended.
pub(super) fn serve(
    port: &str,
    answer: impl Fn(VideoRequest) -> Option<VideoFrame> + Clone + Send + 'static,
) -> io::Result<()> {
    let listener = UnixListener::bind_addr(&socket_for(port)?)?;
    std::thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let answer = answer.clone();
            std::thread::spawn(move || serve_viewer(BufReader::new(stream), answer));
        }
    });
    Ok(())
}

fn serve_viewer(
    mut stream: BufReader<UnixStream>,
    answer: impl Fn(VideoRequest) -> Option<VideoFrame>,
) -> io::Result<()> {
    loop {
        let request = read_line(&mut stream)?;
        match (request, answer(request)) {
            (VideoRequest::Turn { .. }, _) => {}
            (VideoRequest::Picture(_), None) => return Ok(()),
            (VideoRequest::Picture(_), Some(frame)) => {
                write_line(&mut stream, &[frame.width, frame.height])?;
                stream.get_mut().write_all(&frame.pixels)?;
            }
        }
    }
}

/// The viewer's end.
pub struct VideoClient(BufReader<UnixStream>);

impl VideoClient {
    pub fn connect(port: &str) -> io::Result<Self> {
        let stream = UnixStream::connect_addr(&socket_for(port)?)?;
        stream.set_read_timeout(Some(PICTURE_TIMEOUT))?;
        Ok(Self(BufReader::new(stream)))
    }

    pub fn turn(&mut self, address: Address, pan: f64, tilt: f64) -> io::Result<()> {
        write_line(&mut self.0, &VideoRequest::Turn { address, pan, tilt })
    }

    /// Requests a picture. The picture has too few pixels if the simulator exits while sending it.
    pub fn picture(&mut self, address: Address) -> io::Result<VideoFrame> {
        write_line(&mut self.0, &VideoRequest::Picture(address))?;
        let [width, height]: [u16; 2] = read_line(&mut self.0)?;
        let mut pixels = Vec::new();
        let count = u64::from(width) * u64::from(height);
        (&mut self.0).take(count).read_to_end(&mut pixels)?;
        Ok(VideoFrame {
            width: width.into(),
            height: height.into(),
            pixels,
        })
    }
}
