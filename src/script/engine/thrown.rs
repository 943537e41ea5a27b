//! How one of our errors is thrown into a script, which can catch it and throw it again.

use rhai::{Dynamic, EvalAltResult, Map, Position};

use crate::base::{Error, Kind, Obstacle};

/// The kinds that a script can catch. Several share a name, so the name's tag holds the index in this list.
const CATCHABLE: [Kind; 10] = [
    Kind::Check,
    Kind::Input,
    Kind::Port,
    Kind::Timeout,
    Kind::Refused,
    Kind::NoResult(Obstacle::Video),
    Kind::NoResult(Obstacle::Instrument),
    Kind::NoResult(Obstacle::Scene),
    Kind::Script,
    Kind::Internal,
];

/// What a function returns to the engine.
pub type Thrown<T> = Result<T, Box<EvalAltResult>>;

impl From<Error> for Box<EvalAltResult> {
    fn from(error: Error) -> Self {
        if error.kind.ends_the_run() {
            return EvalAltResult::ErrorTerminated(Dynamic::from(error), Position::NONE).into();
        }
        let mut kind = Dynamic::from(error.kind.name());
        let index = (0..).zip(CATCHABLE).find(|(_, kind)| *kind == error.kind);
        kind.set_tag(index.map_or(0, |(index, _)| index));
        let map = Map::from([
            ("kind".into(), kind),
            ("message".into(), error.message.into()),
            ("hint".into(), error.hint.unwrap_or_default().into()),
        ]);
        EvalAltResult::ErrorRuntime(map.into(), Position::NONE).into()
    }
}

/// The error that a thrown map stands for. A script may have written the map itself.
pub fn caught(value: &Dynamic) -> Option<Error> {
    let map = value.as_map_ref().ok()?;
    let text = |key: &str| {
        map.get(key)
            .map(Dynamic::to_string)
            .filter(|text| !text.is_empty())
    };
    let tagged = CATCHABLE.get(usize::try_from(map.get("kind")?.tag()).unwrap_or(0));
    let name = text("kind")?;
    let kind = tagged
        .into_iter()
        .chain(&CATCHABLE)
        .find(|kind| kind.name() == name)?;
    Some(Error {
        kind: *kind,
        message: text("message")?,
        hint: text("hint"),
    })
}
