//! The words for what a camera reports: each cause, and the next step.

use super::front_end::FrontEnd;
use super::no_reply::{no_answer, not_found};
use super::words::{MessageAndHint, words};
use crate::base::number::show_duration;
use crate::base::suggest::either;
use crate::base::{Error, hex};
use crate::camera::{
    Awaited, BadSetup, CameraError, NoReadBack, OffTarget, OffTargetCause, Seen, Subject,
    Unconfirmed, UnmetLock, Unsendable,
};
use crate::link::NoReply;
use crate::model::{Entry, Feature, Remark};
use crate::protocol::{ErrorCode, Progress};

pub fn error(error: CameraError, front_end: FrontEnd) -> Error {
    let kind = error.kind();
    let (message, hint) = describe(error, front_end);
    Error {
        kind,
        message,
        hint,
    }
}

fn describe(error: CameraError, front_end: FrontEnd) -> MessageAndHint {
    match error {
        CameraError::Below(error) => (error.message, error.hint),
        CameraError::Setup(problem) => bad_setup(problem, front_end),
        CameraError::Unsendable(entry, why) => unsendable(&entry, why),
        CameraError::Unreadable { model, control } => words(
            format!("the {model} cannot report {control}"),
            format!("`lensctl models {model}` shows what can be read"),
        ),
        CameraError::NothingToRead { model } => words(
            format!("the {model} has no matching control that can be read"),
            format!("`lensctl models {model}` lists what it has"),
        ),
        CameraError::DryRun => words(
            "a dry run cannot read from the camera",
            front_end.pick(
                "Leave out --dry-run, or try it on a simulator with -p sim:MODEL",
                "Try the script on a simulator, with -p sim:MODEL",
            ),
        ),
        CameraError::Closed => words(
            "this camera has been closed",
            "Connect to it again with open()",
        ),
        CameraError::NoVideo => words(
            "this needs the camera's picture, but no video source was given",
            "Add --video SOURCE, or --grab COMMAND",
        ),
        CameraError::NoSharpestFocus => words(
            "the picture has no clear peak of sharpness, so the focus is back where it was",
            "Point the camera at a still, detailed scene, and check that the video is live and is this camera's",
        ),
        CameraError::RestlessFocus => words(
            "the autofocus did not come to rest, and the picture's size changes while it hunts",
            "Point the camera at a still, detailed scene with more light, or focus it by hand",
        ),
        CameraError::NoReadBack(reason) => no_read_back(reason),
        CameraError::Unanswered(awaited, silence) => unanswered(awaited, &silence, front_end),
        CameraError::Garbled { control, varying } => {
            let problem = if varying {
                "different values each time"
            } else {
                "a code that is not in the model's table"
            };
            words(
                format!("no valid answer for {control}: the camera gave {problem}"),
                "Check the cable, and that --model is right; --trace shows the bytes",
            )
        }
        CameraError::NotFound {
            port,
            searched_speeds,
            noise_at,
            symptom,
        } => not_found(&port, searched_speeds, noise_at, symptom),
        CameraError::OneWay => words(
            "this needs an answer from the camera, and --send-only says that none comes",
            "Leave out --send-only, or give every value in full",
        ),
        CameraError::IgnoredEverything => words(
            "the camera answered none of the inquiries",
            "Check that --model is right; --trace shows the bytes",
        ),
        CameraError::Unconfirmed { command, how, seen } => {
            unconfirmed(&command, how, seen, front_end)
        }
        CameraError::MoveTooLong {
            command,
            progress,
            limit,
        } => {
            let fate = progress.status().name();
            let time = show_duration(limit);
            words(
                format!(
                    "{command} was {fate}, not confirmed: the move did not end within {time}, and may have run in part"
                ),
                "Allow longer with --move-timeout",
            )
        }
        CameraError::NeverCameBack(wait_limit) => words(
            format!(
                "the camera did not come back within {} of its restart",
                show_duration(wait_limit)
            ),
            "Check its power; `lensctl detect` finds it at any speed",
        ),
        CameraError::Refused {
            subject,
            code,
            model,
        } => refused(subject, code, &model),
        CameraError::RefusedEverything => words(
            "the camera refused every inquiry",
            "It may be in standby: run `lensctl set power=on`",
        ),
        CameraError::NotKept {
            control,
            asked,
            read,
        } => words(
            format!("{control} was set to {asked}, but reads back as {read}"),
            "The camera took the command without acting on it; a mode may override it",
        ),
        CameraError::Unchanged { control } => (format!("{control} did not change"), None),
        CameraError::Blocked { command, motor } => words(
            format!("the camera refused {command}: not executable while the {motor} is moving"),
            "Wait for the move to end, or end it with `lensctl stop`",
        ),
        CameraError::WouldBeIgnored { command } => (
            format!("{command} was not sent: the camera would ignore it"),
            None,
        ),
        CameraError::OffTarget(miss) => off_target(&miss),
        CameraError::Locked(cause, lock) => locked(&describe(*cause, front_end).0, &lock),
        CameraError::Unread {
            command,
            progress,
            cause,
        } => {
            let fate = match progress {
                Progress::Completed => "was completed, but could not be read back",
                Progress::Sent => "got no reply, so its outcome is unknown, and it may have run",
                _ => "was accepted, not confirmed, and may have run",
            };
            let takes_only_commands = progress == Progress::Completed
                && matches!(&*cause, CameraError::Unanswered(_, silence) if silence.symptom.is_none());
            let (message, mut hint) = describe(*cause, front_end);
            if takes_only_commands {
                hint = Some("Check that the camera is still there. A camera that answers no inquiry needs --no-verify".to_owned());
            }
            (format!("{command} {fate}: {message}"), hint)
        }
        CameraError::StepNotSent(cause) => {
            let (message, hint) = describe(*cause, front_end);
            (format!("the step was not sent: {message}"), hint)
        }
        CameraError::After { done, cause } => {
            let (message, hint) = describe(*cause, front_end);
            (
                format!("{message} (done before it: {})", done.join(", ")),
                hint,
            )
        }
    }
}

fn bad_setup(problem: BadSetup, front_end: FrontEnd) -> MessageAndHint {
    match problem {
        BadSetup::NoPort(ports) => {
            let found = match ports.as_slice() {
                [] => "No serial port was found".to_owned(),
                ports => format!("Ports found: {}", ports.join(", ")),
            };
            words(
                "no port was given",
                format!("{found}. Give one with -p PORT or LENSCTL_PORT, or try the simulator with -p sim:mlc220"),
            )
        }
        BadSetup::DryRunWithoutModel => words(
            "a dry run opens no port, so it cannot ask the camera for its model",
            front_end.pick(
                "Add --model NAME; `lensctl models` lists them",
                "Name it with --model, or with the option `model` of open(); `lensctl models` lists them",
            ),
        ),
        BadSetup::FixedBaud { model, fixed, given } => words(
            format!("the {model} runs at {fixed} baud only, not {given}"),
            front_end.pick("Leave out --baud", "Give it no other speed"),
        ),
        BadSetup::NotOverIp => words("udp:// carries only VISCA", "Use udp-raw://"),
        BadSetup::SpeedInUse { port, present } => words(
            format!("another camera has {port} open at {present} baud"),
            "Cameras on one line share its speed; close() the other one first",
        ),
    }
}

fn unsendable(entry: &Entry, why: Unsendable) -> MessageAndHint {
    let name = &entry.name;
    let usage = entry.usage(match why {
        Unsendable::Incompatible => format!("{name} cannot be sent with those values together"),
        Unsendable::Lacks(at) => format!("{name} needs a value for `{}`", entry.fields[at].name),
        Unsendable::LacksInDryRun(at) => {
            format!(
                "a dry run cannot read the present `{}` of {name}, so give it",
                entry.fields[at].name
            )
        }
        Unsendable::NoIndex => format!("say which {name} to read"),
        Unsendable::HoldsTerminator(packet) => {
            let message = format!(
                "{name} would hold FF, which ends a VISCA packet: {}",
                hex::show(&packet)
            );
            return words(message, "Choose another value");
        }
        Unsendable::NotSettable { model, drives } => return not_settable(entry, &model, &drives),
    });
    (usage.message, usage.hint)
}

fn not_settable(entry: &Entry, model: &str, drives: &[String]) -> MessageAndHint {
    let name = &entry.name;
    let mut others: Vec<String> = entry
        .verbs()
        .map(|verb| format!("`set {name}={verb}`"))
        .collect();
    others.extend(drives.iter().map(|drive| format!("`do {drive}`")));
    let hint = if others.is_empty() {
        format!("Read it with `lensctl inquire {name}`")
    } else {
        format!("It has {}", either(others))
    };
    words(
        format!("{name} cannot be set to a value on the {model}"),
        hint,
    )
}

fn no_read_back(reason: NoReadBack) -> MessageAndHint {
    let (cause, remedy) = match reason {
        NoReadBack::Protocol => (
            "Pelco commands are never confirmed",
            "Use VISCA, if the camera speaks it",
        ),
        NoReadBack::DryRun => (
            "a dry run has no camera",
            "Try it on a simulator, with -p sim:MODEL",
        ),
        NoReadBack::OneWay => (
            "--send-only says that no reply comes",
            "Wire the camera's TX too",
        ),
        NoReadBack::NotWaiting => ("--no-wait skips that", "Leave out --no-wait"),
        NoReadBack::NotVerifying => ("--no-verify skips that", "Leave out --no-verify"),
    };
    words(
        format!("this needs to read back what the camera did, and {cause}"),
        remedy,
    )
}

fn unanswered(awaited: Awaited, silence: &NoReply, front_end: FrontEnd) -> MessageAndHint {
    let what = match awaited {
        Awaited::Inquiry(name)
            if !silence.protocol.confirms()
                && silence.instead == crate::protocol::Silence::Nothing =>
        {
            return words(
                format!("no answer for {name}"),
                "A Pelco camera may not answer at all, and still obey commands",
            );
        }
        Awaited::Inquiry(name) => format!("for {name}"),
        Awaited::Version => {
            let (message, hint) = no_answer(
                "to the version inquiry, so no command was sent",
                silence,
                front_end,
            );
            let others = "A camera that answers no inquiry needs --model and --no-verify, and a one-way serial line needs --send-only";
            let is_plain_silence =
                silence.instead == crate::protocol::Silence::Nothing && silence.symptom.is_none();
            return (
                message,
                hint.map(|hint| {
                    if is_plain_silence {
                        format!("{hint}. {others}")
                    } else {
                        hint
                    }
                }),
            );
        }
        Awaited::FenceBefore(name) => format!("from the camera, so {name} was not sent"),
        Awaited::FirstPartOf(name) => format!("to the first part of {name}, so it did not run"),
        Awaited::LifeAfter(name) => format!("after {name}, which may have run"),
        Awaited::RawInquiry => "to the packet".to_owned(),
        Awaited::RawCommand => "to the packet, which may have run".to_owned(),
    };
    no_answer(&what, silence, front_end)
}

fn unconfirmed(
    command: &str,
    how: Unconfirmed,
    seen: Option<Seen>,
    front_end: FrontEnd,
) -> MessageAndHint {
    let was_silent = matches!(how, Unconfirmed::NoReply(_));
    let (message, hint) = match how {
        Unconfirmed::NoReply(silence) => no_answer(
            &format!("to {command}, so its outcome is unknown, and it may have run"),
            &silence,
            front_end,
        ),
        Unconfirmed::Restarted => words(
            format!(
                "the camera restarted during {command}, or its chain changed, and the command may have run in part"
            ),
            "Check its power supply; after a change in the chain, run `lensctl do address-set`",
        ),
        Unconfirmed::NoCompletion(wait_limit) => words(
            format!(
                "{command} was accepted, not confirmed: no completion came within {}, and it may have run",
                show_duration(wait_limit)
            ),
            "Check with `lensctl inquire`, or allow longer with --timeout or --move-timeout",
        ),
        Unconfirmed::RawNoCompletion => words(
            format!("{command} was accepted, not confirmed, and may have run"),
            "Allow longer with --move-timeout",
        ),
    };
    match seen {
        None => (message, hint),
        Some(Seen::Reads(text)) if was_silent => words(
            message,
            format!("The camera does answer, and it now reads {text}"),
        ),
        Some(Seen::Reads(text)) => words(message, format!("Try again; it now reads {text}")),
        Some(Seen::NothingMoved) => words(
            message,
            "The camera does answer, and nothing has moved; try again",
        ),
    }
}

fn refused(subject: Subject, code: ErrorCode, model: &str) -> MessageAndHint {
    let what = match subject {
        Subject::Command(name) => name,
        Subject::Inquiry(name) => format!("to report {name}"),
        Subject::Raw => "the packet".to_owned(),
    };
    let hint = match code {
        ErrorCode::SYNTAX | ErrorCode::LENGTH => {
            &format!("This unit may lack the function or the value; check that it is a {model}")
        }
        ErrorCode::BUFFER_FULL => {
            "Two commands are still running; wait for them, or run `lensctl do clear`"
        }
        ErrorCode::CANCELLED => "A later command cancelled this command",
        ErrorCode::NO_SOCKET => "There was nothing to cancel",
        _ => "It may be busy with a move, starting up, or in standby; try again in a moment",
    };
    words(format!("the camera refused {what}: {code}"), hint)
}

fn off_target(miss: &OffTarget) -> MessageAndHint {
    let [position, target] =
        [&miss.position, &miss.target].map(|(text, raw)| format!("{text} (0x{raw:04X})"));
    let hint = match &miss.suspect {
        OffTargetCause::Limit(setting) => {
            &format!("The camera has {setting}, which ends its travel there")
        }
        OffTargetCause::Restart => "The camera restarted during the move; check its power supply",
        OffTargetCause::DigitalZoomOff => {
            "Past the optical end it needs `set digital-zoom=on`, and digital-zoom-mode=combined where there is one"
        }
        OffTargetCause::Mechanism => {
            "The lens may end there, a limit may be set, or the mechanism may be blocked"
        }
    };
    words(
        format!(
            "{} stopped at {position}, {} counts off its target of {target}",
            miss.motor, miss.distance
        ),
        hint,
    )
}

/// Says which mode is wrong, and how to change it.
fn locked(message: &str, lock: &UnmetLock) -> MessageAndHint {
    let UnmetLock {
        mode,
        field,
        present,
        allowed,
        suggested,
    } = lock;
    let remedy = match suggested.as_str() {
        "manual" if mode == Feature::FocusMode.name() => "focus manual".to_owned(),
        first if field.is_empty() => format!("set {mode}={first}"),
        first => format!("set {mode} {field}={first}"),
    };
    words(
        format!("{message}, because {mode} is {present} and it needs {allowed}"),
        format!("Run `lensctl {remedy}` first"),
    )
}

/// A reading's remark, as a note for the user.
pub fn remark(remark: &Remark) -> String {
    match remark {
        Remark::GuessedFrameRate => {
            "this assumes 30 or 60 frames a second; give --frame-rate if the video is at another rate".to_owned()
        }
        Remark::GuessedMode => "its scale depends on another setting, which is not known and is taken to be the factory's".to_owned(),
        Remark::StoredMode => {
            "this is for the stored video mode; if that has changed since the camera started, give the present --frame-rate".to_owned()
        }
        Remark::TakenAsStep { step, meaning } => {
            format!("a bare {step} means step {step}, which is {meaning}; write the unit, as in {meaning}, to give a value")
        }
        Remark::TakenAsWireValue { own_scale } => {
            format!("a bare number is the wire value; for the camera's own scale write its unit, as in {own_scale}")
        }
        Remark::NearestStep(raw) => format!("the nearest step is wire value {raw}, if the steps are even; only the ends are published"),
        Remark::TakenAsValue => "this is the value itself, since the scale has negative ones too; `up` and `down` move by one row".to_owned(),
        Remark::Restarted => "the camera has restarted, and still has it".to_owned(),
        Remark::OutOfRange => "this is outside the model's range, so it is shown as the camera sent it; check that --model is right".to_owned(),
        Remark::EstimatedView => "a field of view is an estimate, from the manual's angles at the two ends".to_owned(),
        Remark::EstimatedDistance => {
            "a distance is an estimate, from the manual's rough figures, which change with temperature".to_owned()
        }
        Remark::ReadOnlyIn { mode, value } => format!("this reading is valid only while {mode} is {value}"),
        Remark::UsuallyWith { mode, present, wanted } => {
            format!("this usually needs {mode} to be {wanted} too, and it is {present}; `lensctl set {mode}={wanted}` sets that")
        }
        Remark::ReadsAs(text) => format!("the camera reports this value only as {text}"),
        Remark::Doubt(doubt) => doubt.to_string(),
        Remark::AfterRestart(None) => "the change takes effect after a power cycle".to_owned(),
        Remark::AfterRestart(Some(action)) => {
            format!("the change takes effect after a restart (`lensctl do {action}`) or a power cycle")
        }
        Remark::UnknownRegister => "many registers take effect only after a restart or a power cycle".to_owned(),
        Remark::NewSpeed(baud) => format!("the camera now answers at {baud} baud; use --baud {baud}"),
        Remark::Numbered(1) => "one camera is on the line, at address 1".to_owned(),
        Remark::Numbered(count) => format!("{count} cameras are on the line, at addresses 1 to {count}"),
    }
}
