//! A real serial port.

use std::io::{self, Read, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use serialport::{ClearBuffer, ErrorKind, SerialPort, SerialPortType};

use super::{Received, Transport, is_just_quiet, lost};
use crate::base::{Baud, Error, Moment, Result, Row, row};
use crate::protocol::{LineTraits, Transmit};

const WRITE_TIMEOUT: Duration = Duration::from_secs(1);
const READ_BYTES: usize = 256;
/// FTDI's USB vendor ID.
const FTDI: u16 = 0x0403;

#[cfg(unix)]
type NativePort = serialport::TTYPort;
#[cfg(windows)]
type NativePort = serialport::COMPort;

/// An open device.
pub struct Serial {
    /// Restores the latency setting when dropped. It must be the first field, so that it drops while the port is still open.
    #[cfg(target_os = "linux")]
    _low_latency: Option<super::tty::LowLatency>,
    port: NativePort,
    name: String,
    baud: Baud,
    opened: Instant,
}

impl Serial {
    /// Returns `None` if another process has the port open.
    pub fn open(name: &str, baud: Baud) -> Result<Option<Self>> {
        let at_speed = |speed| serialport::new(name, speed).dtr_on_open(true).open_native();
        let mut opened = at_speed(baud.0);
        if opened.is_err() && !has_speed(name) {
            opened = at_speed(0);
        }
        let port = match opened {
            Ok(port) => port,
            Err(error) => return unless_busy(name, &error).map(|()| None),
        };
        // The crate polls and then reads. If another program takes the bytes in between, a blocking read never ends.
        #[cfg(unix)]
        rustix::io::ioctl_fionbio(descriptor(&port), true).map_err(|error| lost(name, error))?;
        // Opening does not discard what came before.
        port.clear(ClearBuffer::Input)
            .map_err(|error| lost(name, error))?;
        Ok(Some(Self::over(port, name, baud)))
    }

    /// Takes over a device that another process opened. Keeps the device's settings and unread input.
    #[cfg(unix)]
    pub fn inherit(device: std::os::fd::OwnedFd, name: &str, baud: Baud) -> Self {
        use std::os::fd::{FromRawFd, IntoRawFd};
        // SAFETY: the descriptor is open, and the port becomes its only owner.
        let port = unsafe { NativePort::from_raw_fd(device.into_raw_fd()) };
        let baud = if has_speed(name) {
            port.baud_rate().map_or(baud, Baud)
        } else {
            baud
        };
        Self::over(port, name, baud)
    }

    fn over(port: NativePort, name: &str, baud: Baud) -> Self {
        Self {
            #[cfg(target_os = "linux")]
            _low_latency: super::tty::LowLatency::ask(std::os::fd::AsRawFd::as_raw_fd(&port)),
            port,
            name: name.to_owned(),
            baud,
            opened: Instant::now(),
        }
    }

    /// Another descriptor of the same open device.
    #[cfg(unix)]
    pub fn duplicate(&self) -> Result<std::os::fd::OwnedFd> {
        descriptor(&self.port)
            .try_clone_to_owned()
            .map_err(|error| lost(&self.name, error))
    }

    /// How many bytes to ask for, and how long to wait for them; `None` if there is no point in asking.
    ///
    /// On Windows a wait of 0 ms is undefined, and some drivers then block. Others, Wine's among them,
    /// wait out the whole time for a buffer to fill. So only what is there is asked for, or else one byte.
    fn next_read(&self, wait_limit: Duration) -> Result<Option<(usize, Duration)>> {
        if !cfg!(windows) {
            return Ok(Some((READ_BYTES, wait_limit)));
        }
        let waiting = self
            .port
            .bytes_to_read()
            .map_err(|error| lost(&self.name, error))? as usize;
        let whole_milliseconds =
            Duration::from_millis(wait_limit.as_micros().div_ceil(1000).max(1) as u64);
        Ok((waiting > 0 || !wait_limit.is_zero())
            .then_some((waiting.clamp(1, READ_BYTES), whole_milliseconds)))
    }
}

#[cfg(unix)]
fn descriptor(port: &serialport::TTYPort) -> std::os::fd::BorrowedFd<'_> {
    // SAFETY: the descriptor is the port's, which is open for as long as it is borrowed.
    unsafe { std::os::fd::BorrowedFd::borrow_raw(std::os::fd::AsRawFd::as_raw_fd(port)) }
}

/// False for a pseudo-terminal on macOS, which has no baud rate. The `serialport` crate needs a rate of 0 there.
fn has_speed(name: &str) -> bool {
    !cfg!(target_os = "macos")
        || !super::tty::is_pseudo_terminal(&Path::new(name).canonicalize().unwrap_or_default())
}

/// Returns `Ok` if opening failed only because the port is in use. Otherwise returns an error with the reason.
fn unless_busy(name: &str, error: &serialport::Error) -> Result<()> {
    let exists = if cfg!(windows) {
        let bare = name.trim_start_matches(r"\\.\");
        list()
            .iter()
            .any(|port| port.port_name.eq_ignore_ascii_case(bare))
    } else {
        Path::new(name).exists()
    };
    Err(match error.kind() {
        ErrorKind::Io(io::ErrorKind::PermissionDenied) if !cfg!(windows) => {
            Error::port(format!("permission to open {name} was denied"))
                .hint("Join the group that owns it, usually with `sudo usermod -aG dialout $USER`, and log in again")
        }
        _ if !exists => Error::port(format!("the port {name} does not exist"))
            .hint("Check that the adapter is plugged in; `lensctl ports` lists the ports that are there"),
        ErrorKind::NoDevice | ErrorKind::Io(io::ErrorKind::PermissionDenied) => return Ok(()),
        _ => Error::port(format!("{name} cannot be opened as a serial port ({error})"))
            .hint("`lensctl ports` lists the serial ports"),
    })
}

impl Transport for Serial {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        self.port
            .set_timeout(WRITE_TIMEOUT)
            .map_err(|error| lost(&self.name, error))?;
        // No flush: it can block without bound, and the reply shows that the bytes went.
        let start = Instant::now();
        let mut rest = transmit.bytes.as_slice();
        while !rest.is_empty() {
            match self.port.write(rest) {
                Ok(count @ 1..) => rest = &rest[count..],
                Err(error) if !is_just_quiet(&error) => return Err(lost(&self.name, error)),
                _ if start.elapsed() >= WRITE_TIMEOUT => {
                    return Err(lost(&self.name, "a write timed out"));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received> {
        let Some((most, patience)) = self.next_read(until - self.now())? else {
            return Ok(Received::Bytes);
        };
        let mut bytes = [0; READ_BYTES];
        self.port
            .set_timeout(patience)
            .map_err(|error| lost(&self.name, error))?;
        match self.port.read(&mut bytes[..most]) {
            Ok(0) if cfg!(unix) => return Err(lost(&self.name, "end of file")),
            Ok(count) => buffer.extend(&bytes[..count]),
            Err(error) if is_just_quiet(&error) => {}
            Err(error) => return Err(lost(&self.name, error)),
        }
        Ok(Received::Bytes)
    }

    fn now(&self) -> Moment {
        Moment(self.opened.elapsed())
    }

    fn line(&self) -> LineTraits {
        LineTraits {
            baud: Some(self.baud),
            loose_addresses: false,
            sequenced: false,
        }
    }

    fn set_baud(&mut self, baud: Baud) -> Result<()> {
        let set = if has_speed(&self.name) {
            self.port.set_baud_rate(baud.0)
        } else {
            Ok(())
        };
        set.and_then(|()| self.port.clear(ClearBuffer::Input))
            .map_err(|error| {
                Error::port(format!(
                    "{} cannot be set to {baud} baud ({error})",
                    self.name
                ))
            })?;
        self.baud = baud;
        Ok(())
    }
}

fn list() -> Vec<serialport::SerialPortInfo> {
    // The crate panics where this folder is missing, as in some containers.
    if cfg!(target_os = "linux") && !Path::new("/sys/class/tty").is_dir() {
        return Vec::new();
    }
    let mut ports = serialport::available_ports().unwrap_or_default();
    ports.sort_by(|a, b| a.port_name.cmp(&b.port_name));
    ports
}

/// The names of this computer's serial ports.
pub fn port_names() -> Vec<String> {
    list().into_iter().map(|port| port.port_name).collect()
}

/// A row for each serial port of this computer.
pub fn list_ports() -> Vec<Row> {
    let describe = |port: serialport::SerialPortInfo| match port.port_type {
        SerialPortType::UsbPort(usb) => {
            let maker = [usb.manufacturer, usb.product]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(" ");
            let description = format!("{maker} ({:04x}:{:04x})", usb.vid, usb.pid);
            row! { "port" => port.port_name, "usb" => usb.serial_number.map(|serial| format!("usb:{serial}")), "description" => description.trim() }
        }
        _ => row! { "port" => port.port_name, "usb" => (), "description" => "" },
    };
    list().into_iter().map(describe).collect()
}

/// The device of the USB adapter with this serial number.
pub fn find_usb(serial: &str) -> Result<String> {
    pick_usb(serial, list())
}

/// Windows adds a letter to an FTDI chip's serial number, for the port's place on the chip.
fn differ_by_port_letter(a: &str, b: &str) -> bool {
    let adds_letter = |long: &str, short: &str| {
        let stem = long.strip_suffix(['A', 'B', 'C', 'D', 'a', 'b', 'c', 'd']);
        stem.is_some_and(|stem| stem.eq_ignore_ascii_case(short))
    };
    adds_letter(a, b) || adds_letter(b, a)
}

fn pick_usb(serial: &str, ports: Vec<serialport::SerialPortInfo>) -> Result<String> {
    let mut exact = Vec::new();
    let mut lettered = Vec::new();
    for port in ports {
        let SerialPortType::UsbPort(usb) = port.port_type else {
            continue;
        };
        // macOS lists each adapter twice. Skip the `/dev/tty.` name, since opening it waits for a carrier.
        let Some(number) = usb
            .serial_number
            .filter(|_| !port.port_name.starts_with("/dev/tty."))
        else {
            continue;
        };
        if number.eq_ignore_ascii_case(serial) {
            exact.push(port.port_name);
        } else if usb.vid == FTDI && differ_by_port_letter(&number, serial) {
            lettered.push(port.port_name);
        }
    }
    let names = if exact.is_empty() { lettered } else { exact };
    match names.as_slice() {
        [name] => Ok(name.clone()),
        [] => Err(
            Error::port(format!("no USB adapter has the serial number `{serial}`"))
                .hint("`lensctl ports` lists the adapters that are plugged in"),
        ),
        _ => Err(
            Error::port(format!("several ports have the serial number `{serial}`"))
                .hint(format!("Give one of these as --port: {}", names.join(", "))),
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn adapter(name: &str, serial: &str) -> serialport::SerialPortInfo {
        let usb = serialport::UsbPortInfo {
            vid: 0x0403,
            pid: 0x6001,
            serial_number: Some(serial.into()),
            manufacturer: None,
            product: None,
        };
        serialport::SerialPortInfo {
            port_name: name.into(),
            port_type: SerialPortType::UsbPort(usb),
        }
    }

    #[test]
    fn an_ftdi_serial_number_is_found_with_and_without_its_port_letter() {
        let windows = || {
            vec![
                adapter("COM3", "FT9X1A"),
                adapter("COM4", "FT4QA"),
                adapter("COM5", "FT4QB"),
            ]
        };
        assert_eq!(pick_usb("FT9X1", windows()).unwrap(), "COM3");
        assert_eq!(pick_usb("FT4QB", windows()).unwrap(), "COM5");
        assert!(
            pick_usb("FT4Q", windows())
                .unwrap_err()
                .message
                .contains("several")
        );
        assert_eq!(
            pick_usb("FT9X1A", vec![adapter("/dev/ttyUSB0", "FT9X1")]).unwrap(),
            "/dev/ttyUSB0"
        );
    }

    #[test]
    fn a_serial_number_must_name_exactly_one_port() {
        let ports = || {
            vec![
                adapter("/dev/ttyUSB0", "A1"),
                adapter("/dev/ttyUSB1", "B2"),
                adapter("/dev/ttyUSB2", "B2"),
            ]
        };
        assert_eq!(pick_usb("a1", ports()).unwrap(), "/dev/ttyUSB0");
        assert!(
            pick_usb("B2", ports())
                .unwrap_err()
                .to_string()
                .contains("/dev/ttyUSB1, /dev/ttyUSB2")
        );
        assert!(
            pick_usb("C3", ports())
                .unwrap_err()
                .message
                .contains("no USB adapter")
        );
    }
}
