//! Serves the simulator to other programs: on a pseudo-terminal, over TCP, or over UDP.
//!
//! Threads read from clients and pass what they get to the one loop that owns the simulator.

use std::collections::VecDeque;
use std::io::Write;
use std::net::{SocketAddr, TcpListener, TcpStream, UdpSocket};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, SyncSender};
use std::time::Duration;

use super::incoming::{Incoming, forward};
#[cfg(target_os = "linux")]
use super::video_socket::{self, VideoRequest};
use crate::base::interrupt::SLICE;
use crate::base::{Baud, Error, Interrupt, Moment, Result};
use crate::protocol::sony_ip::{self, Datagram, Payload};
use crate::sim::{Fault, Pace, SimOptions, Simulator, Tag};
use crate::transport::Port;
use crate::transport::port::PortKind;
use crate::transport::simulated::Clock;
use crate::transport::udp::Framing;

/// The number of recent UDP requests that are kept, to route each reply to its sender.
const KEPT_REQUESTS: usize = 256;

enum Endpoint {
    #[cfg(unix)]
    Terminal(super::pty::Pty),
    /// The connection to the newest client, which gets all replies.
    Tcp(Option<TcpStream>),
    Udp(UdpEndpoint),
}

struct UdpEndpoint {
    socket: UdpSocket,
    /// Whether datagrams have Sony's header.
    framed: bool,
    last_sequence: Option<u32>,
    /// The tag, sender and reply sequence number of each recent request.
    requests: VecDeque<(Tag, SocketAddr, u32)>,
}

pub struct Server {
    /// The value that a client passes as `--port`.
    pub port: String,
    endpoint: Endpoint,
    arrivals: mpsc::Receiver<Incoming>,
    simulator: Simulator,
    clock: Clock,
    /// Set by SIGUSR1, to power-cycle the cameras.
    power_cycle: Arc<AtomicBool>,
    /// Set by SIGUSR2, to swap the unit.
    swap_unit: Arc<AtomicBool>,
}

#[cfg(target_os = "linux")]
fn serve_video(port: &str, arrivals: SyncSender<Incoming>) -> Result<()> {
    let answer = move |request| {
        let (way_back, picture) = mpsc::sync_channel(1);
        arrivals.send(Incoming::Video(request, way_back)).ok()?;
        picture.recv().ok()
    };
    video_socket::serve(port, answer)
        .map_err(|error| Error::port(format!("cannot serve the picture of {port} ({error})")))
}

impl Server {
    /// Serves on the address `listen`, or on a pseudo-terminal if `listen` is `None`.
    pub fn open(options: SimOptions, listen: Option<&str>, link: Option<&Path>) -> Result<Self> {
        if options.pace == Pace::Virtual {
            return Err(Error::input(
                "a served simulator cannot run at `max`, since its clients use real time",
            )
            .hint("Give a number, such as speed=50"));
        }
        let clock = Clock::new(options.pace);
        let simulator = Simulator::new(
            options,
            !listen.is_some_and(|listen| listen.starts_with("udp")),
        )?;
        let (sender, arrivals) = mpsc::sync_channel(64);
        let (endpoint, port) = match listen {
            Some(listen) => listen_on(listen, sender.clone())?,
            #[cfg(unix)]
            None => super::pty::Pty::open(link, sender.clone())
                .map(|(pty, port)| (Endpoint::Terminal(pty), port))?,
            #[cfg(not(unix))]
            None => {
                let what = link.map_or("a pseudo-terminal".into(), Path::to_string_lossy);
                return Err(Error::input(format!("this system cannot serve on {what}"))
                    .hint("Use --listen tcp://:5678"));
            }
        };
        #[cfg(target_os = "linux")]
        serve_video(&port, sender)?;
        let server = Self {
            port,
            endpoint,
            arrivals,
            simulator,
            clock,
            power_cycle: Arc::default(),
            swap_unit: Arc::default(),
        };
        #[cfg(unix)]
        for (signal, flag) in [
            (signal_hook::consts::SIGUSR1, &server.power_cycle),
            (signal_hook::consts::SIGUSR2, &server.swap_unit),
        ] {
            signal_hook::flag::register(signal, Arc::clone(flag))
                .map_err(|error| Error::internal(format!("cannot handle signals: {error}")))?;
        }
        Ok(server)
    }

    /// Serves until interrupted, or until the `unplug` fault strikes.
    pub fn run(mut self, interrupt: &Interrupt) -> Result<()> {
        while !self.simulator.unplugged {
            interrupt.check()?;
            let speed = self.speed();
            while let Some((bytes, tag)) = self.simulator.poll(speed, self.clock.now()) {
                self.deliver(&bytes, tag);
            }
            // Keep the `target` and `blur` files up to date, since a program may read them during a move.
            let _ = self.simulator.show_truth();
            let wait = self
                .simulator
                .wake_at()
                .map_or(SLICE, |wake| self.clock.real_time_until(wake).min(SLICE));
            let arrival = self.arrivals.recv_timeout(wait);
            let now = self.clock.now();
            if self.power_cycle.swap(false, Ordering::Relaxed) {
                self.simulator.power_cycle(now);
            }
            if self.swap_unit.swap(false, Ordering::Relaxed) {
                self.simulator.swap_unit(now)?;
            }
            match arrival {
                Ok(arrival) => self.take(arrival, now),
                Err(mpsc::RecvTimeoutError::Timeout) => {}
                Err(mpsc::RecvTimeoutError::Disconnected) => {
                    return Err(crate::transport::lost(
                        &self.port,
                        "it can no longer be read",
                    ));
                }
            }
        }
        Ok(())
    }

    fn speed(&self) -> Option<Baud> {
        match &self.endpoint {
            #[cfg(unix)]
            Endpoint::Terminal(pty) => pty.speed(),
            _ => None,
        }
    }

    fn take(&mut self, arrival: Incoming, now: Moment) {
        let speed = self.speed();
        match (arrival, &mut self.endpoint) {
            (Incoming::Client(stream), Endpoint::Tcp(client)) => *client = Some(stream),
            (Incoming::Datagram(bytes, sender), Endpoint::Udp(udp)) => {
                udp.take(&bytes, sender, &mut self.simulator, now)
            }
            (Incoming::Bytes(bytes), _) => {
                self.simulator.send(&bytes, speed, Tag::UNASKED, now);
            }
            #[cfg(target_os = "linux")]
            (Incoming::Video(VideoRequest::Picture(address), way_back), _) => {
                if let Some(frame) = self.simulator.render_frame(address, now) {
                    let _ = way_back.send(frame);
                }
            }
            #[cfg(target_os = "linux")]
            (Incoming::Video(VideoRequest::Turn { address, pan, tilt }, _), _) => {
                self.simulator.turn_by_hand(address, pan, tilt, now);
            }
            _ => {}
        }
    }

    /// A camera talks whether or not anyone listens, so a failure to deliver is no error.
    fn deliver(&mut self, bytes: &[u8], tag: Tag) {
        match &mut self.endpoint {
            #[cfg(unix)]
            Endpoint::Terminal(pty) => pty.write(bytes),
            Endpoint::Tcp(client) => {
                drop(client.take_if(|client| client.write_all(bytes).is_err()))
            }
            Endpoint::Udp(udp) => {
                if let Some(&(_, to, sequence)) = udp
                    .requests
                    .iter()
                    .find(|request| request.0 == tag)
                    .or(udp.requests.back())
                {
                    udp.send(
                        Datagram {
                            kind: Payload::Reply,
                            sequence,
                            payload: bytes,
                        },
                        to,
                    );
                }
            }
        }
    }
}

impl UdpEndpoint {
    fn send(&self, datagram: Datagram<'_>, to: SocketAddr) {
        let _ = self.socket.send_to(
            &if self.framed {
                datagram.encode()
            } else {
                datagram.payload.to_vec()
            },
            to,
        );
    }

    fn take(&mut self, bytes: &[u8], sender: SocketAddr, simulator: &mut Simulator, now: Moment) {
        let bare = Datagram {
            kind: Payload::Command,
            sequence: 0,
            payload: bytes,
        };
        let Some(request) = (if self.framed {
            Datagram::parse(bytes).map(|parsed| parsed.0)
        } else {
            Some(bare)
        }) else {
            return;
        };
        let control = |payload| Datagram {
            kind: Payload::ControlReply,
            sequence: request.sequence,
            payload,
        };
        let unwelcome = match simulator.roll(Fault::OneSequence) {
            true => request.sequence != 1,
            false => self.last_sequence == Some(request.sequence),
        };
        if request.kind.is_control() {
            self.last_sequence = None;
            self.send(control(sony_ip::RESET), sender);
        } else if self.framed && unwelcome {
            self.send(control(sony_ip::BAD_SEQUENCE), sender);
        } else {
            let tag = Tag(self.requests.back().map_or(1, |last| last.0.0 + 1));
            let sequence = if simulator.roll(Fault::RepliesAsOne) {
                1
            } else {
                request.sequence
            };
            self.requests.push_back((tag, sender, sequence));
            self.requests
                .drain(..self.requests.len().saturating_sub(KEPT_REQUESTS));
            if simulator.send(request.payload, None, tag, now) {
                self.last_sequence = Some(request.sequence);
            }
        }
    }
}

fn listen_on(listen: &str, arrivals: SyncSender<Incoming>) -> Result<(Endpoint, String)> {
    let (scheme, rest) = listen.split_once("://").unwrap_or((listen, ""));
    // The default host is loopback. The default port is Sony's for `udp://`, and otherwise any free port.
    let host = if rest.is_empty() || rest.starts_with(':') {
        "127.0.0.1"
    } else {
        ""
    };
    let number = if rest.contains(':') || scheme == "udp" {
        ""
    } else {
        ":0"
    };
    let cannot = |error: std::io::Error| {
        Error::port(format!("cannot listen on {listen} ({error})"))
            .hint("Choose another port number")
    };
    match format!("{scheme}://{host}{rest}{number}")
        .parse::<Port>()?
        .kind
    {
        PortKind::Tcp {
            host,
            rfc2217: false,
        } => {
            let listener = TcpListener::bind(host).map_err(cannot)?;
            let port = format!("tcp://{}", listener.local_addr().map_err(cannot)?);
            std::thread::spawn(move || accept(&listener, &arrivals));
            Ok((Endpoint::Tcp(None), port))
        }
        PortKind::Udp { host, framing } => {
            let socket = UdpSocket::bind(host).map_err(cannot)?;
            // Lets a client on this computer bind the same port number, as some do. Set after
            // binding, so that a second simulator is still refused.
            #[cfg(unix)]
            rustix::net::sockopt::set_socket_reuseaddr(&socket, true)
                .map_err(|error| cannot(error.into()))?;
            let (port, reader) = (
                format!("{scheme}://{}", socket.local_addr().map_err(cannot)?),
                socket.try_clone().map_err(cannot)?,
            );
            std::thread::spawn(move || {
                let mut bytes = [0; 1500];
                let mut next = || {
                    reader
                        .recv_from(&mut bytes)
                        .ok()
                        .map(|(count, sender)| Incoming::Datagram(bytes[..count].to_vec(), sender))
                };
                while next().is_none_or(|arrival| arrivals.send(arrival).is_ok()) {}
            });
            Ok((
                Endpoint::Udp(UdpEndpoint {
                    socket,
                    framed: framing != Framing::Raw,
                    last_sequence: None,
                    requests: VecDeque::new(),
                }),
                port,
            ))
        }
        _ => Err(
            Error::input(format!("the simulator cannot listen on {listen}"))
                .hint("Use tcp://, udp:// or udp-raw://"),
        ),
    }
}

fn accept(listener: &TcpListener, arrivals: &SyncSender<Incoming>) {
    for stream in listener.incoming().flatten() {
        let ready = stream
            .set_nodelay(true)
            .and(stream.set_write_timeout(Some(Duration::from_secs(1))));
        if let Ok(reader) = ready.and_then(|()| stream.try_clone())
            && arrivals.send(Incoming::Client(stream)).is_ok()
        {
            forward(reader, arrivals.clone());
        }
    }
}
