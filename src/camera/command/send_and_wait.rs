//! Puts a command's packets on the wire, and waits for the camera's word on them.

use std::sync::Arc;
use std::time::Duration;

use super::checked::{CheckedCommand, MotorTarget};
use super::prepared::{PreparedCommand, UnfinishedCommand};
use super::{mode_locks, preconditions};
use crate::base::Error;
use crate::camera::connect::connection_settings::Wait;
use crate::camera::error::{Awaited, CameraError, Result, Seen, Unconfirmed, Unsendable};
use crate::camera::motion::rest_detector::NEVER_STARTED;
use crate::camera::motion::stop_started;
use crate::camera::{Camera, Wire};
use crate::link::LinkError;
use crate::model::{Direction, Entry, Feature, Packet, Protocol, Source, Trait, Values};
use crate::protocol::{self, Progress, Resend, Ticket, WireRequest, visca};

/// How many reply timeouts a drive, stop or setting gets to complete.
/// Kept short because the lens may be moving meanwhile, and a setting can be read back instead.
const TIMEOUTS_TO_COMPLETE: u32 = 4;

/// Fills the fields that keep their present value. A dry run has to leave them empty.
pub fn prepare(
    camera: &mut Camera,
    command: &CheckedCommand,
    wait: Wait,
) -> Result<PreparedCommand> {
    let model = Arc::clone(&camera.model);
    let entry = &model[command.entry];
    let has_parts = entry.forms[command.form].packets.len() > 1;
    let mut values = command.values.clone();
    let mut present = Vec::new();
    for at in command.lacking(&model) {
        values[at] = match entry.fields[at].from {
            Some(control) if model[control].is(Trait::Address) && !camera.can_be_asked() => {
                Some(camera.address().0.into())
            }
            Some(_) if camera.is_dry() && has_parts => None,
            _ if camera.is_dry() => {
                return Err(CameraError::unsendable(
                    entry,
                    Unsendable::LacksInDryRun(at),
                ));
            }
            Some(control) => Some(camera.fetch_raw(&model[control])?),
            None => {
                if present.is_empty() {
                    present = camera.fetch(entry, entry.index_in(&command.values))?;
                }
                present[at]
            }
        };
    }
    let mut destinations = command.destinations(&model);
    let is_read_back = camera.connection.verify && wait == Wait::UntilStill && camera.hears_back();
    if is_read_back && model.features.get(Feature::HeadBy) == Some(command.entry) {
        aim_turn(camera, entry, &values, &mut destinations)?;
    }
    Ok(PreparedCommand {
        entry: command.entry,
        form: command.form,
        values,
        destinations,
        wait,
        may_repeat: entry.forms[command.form].safe_twice,
        model,
    })
}

/// Works out where a relative turn must end, so that stopping short of that is noticed.
fn aim_turn(
    camera: &mut Camera,
    turn: &Entry,
    values: &Values,
    destinations: &mut [MotorTarget],
) -> Result<()> {
    let model = Arc::clone(&camera.model);
    for (destination, (_, source)) in destinations.iter_mut().zip(&turn.effect.sets) {
        let axis = &model[destination.motor];
        let (Source::Step(at, Direction::Up), true) = (*source, axis.readable()) else {
            continue;
        };
        let domain = &axis.fields[0].domain;
        let present = camera.fetch_raw(axis)?;
        let step = turn.fields[at].domain.count(values[at].unwrap_or_default());
        let target = domain.count(present) + step;
        let (first, last) = domain.bounds(&model.lens);
        if step != 0 && !(first..=last).contains(&target) {
            let present = domain.text(present, &model.lens);
            let error = Error::input(format!(
                "from {present}, that would turn the {} past its end",
                axis.name
            ));
            return Err(error
                .hint(format!("It goes from {}", domain.describe(&model.lens)))
                .into());
        }
        destination.position = Some(domain.raw(target));
    }
    Ok(())
}

/// Whether the command's effect on a control is to be read.
pub fn reads_back(camera: &Camera, prepared: &PreparedCommand, control: &Entry) -> bool {
    camera.connection.verify
        && prepared.wait == Wait::UntilStill
        && control.readable()
        && camera.hears_back()
}

/// Sends a command's packets, and returns how far the last one got at first.
pub fn transmit(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Progress> {
    transmit_within(camera, prepared, None)
}

/// As `transmit`, giving up on a reply `within` this time of the first send.
pub fn transmit_within(
    camera: &mut Camera,
    prepared: &PreparedCommand,
    within: Option<Duration>,
) -> Result<Progress> {
    let packets = encode(prepared)?;
    preconditions::check(camera, prepared)?;
    let release = prepared
        .form()
        .then
        .as_ref()
        .map(|then| then.blank().to_vec());
    let address = camera.address();
    if let Wire::Dry(planned) = &mut camera.wire {
        for packet in packets.iter().chain(&release) {
            planned.push(protocol::request(prepared.model.protocol, address, packet));
        }
        if packets.len() < prepared.form().packets.len() {
            camera.note("the packets that carry the lens's present position are left out, since a dry run cannot read it");
        }
        return Ok(Progress::Sent);
    }
    if !prepared.affected().is_empty() {
        let is_a_drive = !prepared.entry().effect.drives.is_empty();
        camera.held_drive = packets.last().filter(|_| is_a_drive).cloned();
    }
    let progress = preconditions::send_until_allowed(camera, prepared, |camera| {
        send_parts(camera, prepared, packets.clone(), within)
    });
    // A key is released whatever became of its press.
    if let Some(release) = release
        && !stop_started::release(camera.link()?, &release)?
    {
        return progress.map(|_| Progress::Sent);
    }
    progress
}

fn encode(prepared: &PreparedCommand) -> Result<Vec<Packet>> {
    let templates = &prepared.form().packets;
    let packets: Vec<Packet> = templates
        .iter()
        .filter_map(|template| template.encode(&prepared.values))
        .collect();
    if prepared.model.protocol == Protocol::Visca
        && let Some(packet) = packets.iter().find(|packet| packet.contains(&visca::END))
    {
        return Err(CameraError::unsendable(
            prepared.entry(),
            Unsendable::HoldsTerminator(packet.clone()),
        ));
    }
    Ok(packets)
}

fn send_parts(
    camera: &mut Camera,
    prepared: &PreparedCommand,
    packets: Vec<Packet>,
    within: Option<Duration>,
) -> Result<Progress> {
    let name = &prepared.entry().name;
    let protocol = prepared.model.protocol;
    let link = camera.link()?;
    let count = packets.len();
    let mut progress = Progress::Sent;
    for (at, packet) in packets.into_iter().enumerate() {
        let is_last = at + 1 == count;
        // A slow move may be silent until it ends, so even an absolute one goes only once.
        let is_move = is_last && !prepared.destinations.is_empty() && protocol.completes();
        let resend = if prepared.may_repeat && !is_move {
            Resend::WhenUnanswered
        } else {
            Resend::WhenNotRun
        };
        progress = link
            .command(WireRequest {
                within,
                ..WireRequest::command(packet, resend)
            })
            .map_err(|error| {
                CameraError::on_link(
                    error,
                    Awaited::FenceBefore(name.clone()),
                    &prepared.model.name,
                )
            })?;
        match progress {
            Progress::Sent if !is_last && link.confirms() => {
                return Err(CameraError::Unanswered(
                    Awaited::FirstPartOf(name.clone()),
                    link.silence(),
                ));
            }
            Progress::Refused(_) => break,
            _ => {}
        }
    }
    Ok(progress)
}

/// How long a command may take to complete.
pub fn completion_timeout(camera: &Camera, entry: &Entry) -> Duration {
    let is_brief =
        entry.readable() || !entry.effect.drives.is_empty() || !entry.effect.stops.is_empty();
    if entry.is(Trait::Slow) || !is_brief || entry.motor.is_some() {
        camera.connection.move_timeout
    } else {
        camera.connection.timeout * TIMEOUTS_TO_COMPLETE
    }
}

/// Whether a completion is still to come.
pub fn awaits_completion(prepared: &PreparedCommand, progress: Progress) -> bool {
    progress == Progress::Accepted && prepared.model.protocol.completes()
}

/// Waits for the last command's completion, which is the only confirmation when nothing can be read back.
pub fn await_completion(
    camera: &mut Camera,
    prepared: &PreparedCommand,
    progress: Progress,
) -> Result<Progress> {
    if !camera.hears_back() || prepared.is_broadcast() {
        return Ok(progress);
    }
    let ticket = camera.link()?.ticket();
    await_completion_of(camera, prepared, ticket, progress)
}

pub fn await_completion_of(
    camera: &mut Camera,
    prepared: &PreparedCommand,
    ticket: Ticket,
    mut progress: Progress,
) -> Result<Progress> {
    let entry = prepared.entry();
    let timeout = camera.connection.timeout;
    let wait_limit = completion_timeout(camera, entry);
    let start = camera.elapsed();
    // Some cameras acknowledge a slow command only at its end, and answer inquiries meanwhile.
    let may_be_silent = entry.is(Trait::Slow) && prepared.model.protocol.completes();
    while progress == Progress::Sent
        && may_be_silent
        && camera.elapsed() - start < NEVER_STARTED.min(wait_limit)
    {
        check_alive(camera, entry)?;
        progress = camera.link()?.await_end(ticket, timeout)?;
    }
    // A camera that is waking up does not answer, and with nothing to verify none is asked.
    let may_ask = camera.connection.verify && !entry.is(Trait::Slow);
    while prepared.wait == Wait::UntilStill && awaits_completion(prepared, progress) {
        let left = wait_limit.saturating_sub(camera.elapsed() - start);
        progress = camera
            .link()?
            .await_end(ticket, left.min(timeout * TIMEOUTS_TO_COMPLETE))?;
        if camera.elapsed() - start >= wait_limit {
            break;
        }
        if may_ask && progress.is_pending() {
            check_alive(camera, entry)?;
        }
    }
    mode_locks::check_refusal(camera, prepared, progress)?;
    match progress {
        Progress::Completed => Ok(progress),
        Progress::Accepted
            if prepared.wait == Wait::UntilAccepted || !prepared.model.protocol.completes() =>
        {
            Ok(progress)
        }
        _ => Err(unconfirmed(camera, entry, progress, None)),
    }
}

/// Remembers the last command for `Camera::wait`, if it was not waited for.
pub fn leave_unfinished(camera: &mut Camera, prepared: &PreparedCommand) {
    if prepared.wait == Wait::UntilAccepted
        && let Some(link) = camera.live()
    {
        let ticket = link.ticket();
        camera.unfinished.retain(|earlier| {
            earlier.prepared.entry != prepared.entry || !earlier.prepared.destinations.is_empty()
        });
        camera.unfinished.push(UnfinishedCommand {
            prepared: prepared.clone(),
            ticket,
        });
    }
}

/// Says whether a command that ended without a completion may have run.
pub fn unconfirmed(
    camera: &Camera,
    entry: &Entry,
    progress: Progress,
    seen: Option<Seen>,
) -> CameraError {
    let how = match (progress, camera.live()) {
        (Progress::Sent, Some(link)) => Unconfirmed::NoReply(link.silence()),
        (Progress::Lost, _) => Unconfirmed::Restarted,
        (_, Some(link)) if link.has_chain_changed() => Unconfirmed::Restarted,
        _ => Unconfirmed::NoCompletion(completion_timeout(camera, entry)),
    };
    CameraError::Unconfirmed {
        command: entry.name.clone(),
        how,
        seen,
    }
}

/// Fails unless the camera answers; for a wait in which nothing else would notice its going.
pub fn check_alive(camera: &mut Camera, command: &Entry) -> Result<()> {
    let Some(probe) = WireRequest::probe(&camera.model) else {
        return Ok(());
    };
    if camera.link()?.ignores_its_fence() && camera.answers_anything()? {
        return Ok(());
    }
    match camera.link()?.ask(probe) {
        Ok(_) | Err(LinkError::Refused(_)) => Ok(()),
        Err(LinkError::Unanswered(_))
            if !camera.link()?.has_answered_its_fence() && camera.answers_anything()? =>
        {
            Ok(())
        }
        Err(error) => Err(CameraError::on_link(
            error,
            Awaited::LifeAfter(command.name.clone()),
            &camera.model.name,
        )),
    }
}
