//! The kinds of trouble that real cameras and adapters give, each with a seeded chance.

use crate::base::number::decimal;
use crate::base::{Error, Result, suggest};

macro_rules! faults {
    ($($variant:ident $name:literal $rate:literal $about:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Fault { $($variant),* }

        impl Fault {
            /// Each fault with its name, its default probability, and its description.
            pub const ALL: &[(Self, &str, f64, &str)] = &[$((Self::$variant, $name, $rate, $about)),*];
        }
    };
}

faults! {
    Split "split" 0.5 "a reply pauses in the middle",
    Together "together" 1.0 "replies arrive in one piece rather than byte by byte",
    OldBytes "old-bytes" 1.0 "an old answer is waiting when the port opens",
    Noise "noise" 0.25 "stray bytes come before a reply",
    Echo "echo" 1.0 "the line echoes each request, as RS-485 does",
    Unasked "unasked" 0.25 "an unasked message comes before a reply",
    LateCompletion "late-completion" 1.0 "a move's completion is held until the next inquiry",
    EarlyCompletion "early-completion" 1.0 "a move's completion comes before the lens has arrived",
    NoAck "no-ack" 1.0 "a command is completed without an ACK",
    SocketTwo "socket-two" 1.0 "socket 2 is used first",
    StrayCompletion "stray-completion" 0.5 "a completion that belongs to nothing comes first",
    NoCompletion "no-completion" 1.0 "a command is accepted and never completed",
    LateAck "late-ack" 1.0 "a move's ACK comes only when the move ends",
    BufferFull "buffer-full" 0.25 "a request is turned away with \"buffer full\"",
    Loss "loss" 0.25 "a reply is lost",
    RequestLoss "request-loss" 0.25 "a request is lost",
    Damage "damage" 0.25 "a reply loses or gains a byte, or has a nibble over 0F",
    Delay "delay" 0.25 "a reply is up to 400 ms late",
    RunOn "run-on" 1.0 "the lens runs on for up to 400 counts after a stop",
    Restart "restart" 0.02 "the camera restarts instead of obeying",
    OtherAddress "other-address" 1.0 "replies carry the next address",
    OneSequence "one-sequence" 1.0 "over UDP, only sequence number 1 is accepted",
    LongVersion "long-version" 1.0 "the version reply has three more bytes",
    UnknownError "unknown-error" 0.25 "a command is refused with a code that no manual lists",
    DeepSleep "deep-sleep" 1.0 "after an inquiry in standby, the camera does not wake until it is power-cycled",
    Unplug "unplug" 0.05 "the adapter is unplugged",
    ForgetId "forget-id" 1.0 "a new ID is acknowledged, and gone after the next restart or at once",
    ForgetSettings "forget-settings" 1.0 "a restart loses the settings that are not in the custom preset",
    Lots "lots" 1.0 "the adapter forwards replies only in blocks of 32 bytes",
    OneLate "one-late" 1.0 "each reply is held until the next request",
    SlowCompletion "slow-completion" 1.0 "a move or a slow command is completed only after 8 s",
    NoInquiries "no-inquiries" 1.0 "an inquiry is ignored",
    OnlyCompletions "only-completions" 1.0 "an inquiry gets a completion in place of its answer",
    ChainChange "chain-change" 1.0 "a change in the chain is announced between an ACK and its completion",
    RepliesAsOne "replies-as-one" 1.0 "over UDP, replies carry sequence number 1",
    Twin "twin" 1.0 "a second unit at the same address replies too",
    IgnoreRestart "ignore-restart" 1.0 "a restart is acknowledged, and does not happen",
    RefuseRestart "refuse-restart" 1.0 "a restart is refused",
    NeedsAddress "needs-address" 1.0 "after a restart the camera is silent until it is given its address",
    ColdBaud "cold-baud" 1.0 "only a power cycle, not a restart, applies a new speed",
}

/// The enabled faults, each with its probability from 0 to 1.
#[derive(Clone, Debug, Default)]
pub struct Chances(Vec<(Fault, f64)>);

impl Chances {
    /// Adds a list such as `echo,loss:0.1`.
    pub fn add(&mut self, list: &str) -> Result<()> {
        for item in list.split(',').map(str::trim) {
            let (name, rate) = item
                .split_once([':', '='])
                .map_or((item, None), |(name, rate)| (name, Some(rate)));
            let &(fault, _, usual, _) = Fault::ALL
                .iter()
                .find(|known| known.1 == name)
                .ok_or_else(|| {
                    let error = Error::input(format!("there is no fault `{name}`"))
                        .hint("`lensctl sim --help` lists them");
                    suggest::with_names(error, name, Fault::ALL.iter().map(|known| known.1))
                })?;
            let rate = rate
                .map_or(Some(usual), decimal)
                .filter(|rate| (0.0..=1.0).contains(rate));
            self.0.push((
                fault,
                rate.ok_or_else(|| {
                    Error::input(format!("`{item}`: a chance is from 0 to 1, as in loss:0.1"))
                })?,
            ));
        }
        Ok(())
    }
}

#[derive(Debug)]
pub struct FaultRng {
    chances: Chances,
    pub random: fastrand::Rng,
}

impl FaultRng {
    pub fn new(chances: Chances, seed: u64) -> Self {
        Self {
            chances,
            random: fastrand::Rng::with_seed(seed),
        }
    }

    pub fn roll(&mut self, fault: Fault) -> bool {
        self.chances
            .0
            .iter()
            .rfind(|(other, _)| *other == fault)
            .is_some_and(|(_, rate)| self.random.f64() < *rate)
    }
}
