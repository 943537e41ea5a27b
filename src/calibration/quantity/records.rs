//! One record for each column of a lens table or of an inspection.

use super::Interpolation::{Angle, Linear, OwnRow, Power};
use super::Worse::{FurtherFromZero, Lower};
use super::{
    CExport, LimitOption, MergeRule, PlotRecord, Quantity, Shown, Summarised, SummaryRecord, Units,
};

/// Every quantity, in the order of the plots, the summary and the columns after `complete`. Add new records at the end.
pub const ALL: &[&Quantity] = &[
    &RATIO,
    &TARGET,
    &RATIO_ERROR,
    &ERROR,
    &BACKLASH,
    &REPEATABILITY,
    &TRAVEL_MS,
    &MEASURED_RATIO,
    &RESULT,
    &UNCERTAINTY,
    &DRIFT_X,
    &DRIFT_Y,
    &MODEL,
    &UNIT,
    &COMPLETE,
    &RATIO_DOWN,
    &SLACK,
    &BORESIGHT,
    &WIDTH,
    &HEIGHT,
    &FX,
    &FY,
    &CX,
    &CY,
    &K1,
    &K2,
    &K3,
    &HFOV,
    &VFOV,
    &FOCAL_UNCERTAINTY,
    &DISTANCE,
    &DISTORTION,
    &MATCHED,
    &FOCUS,
    &FOCUS_DISTANCE,
    &FOCUS_INFINITY,
    &FOCUS_PER_DIOPTRE,
    &FOCUS_NEAREST,
    &FOCUS_MISS,
    &BLUR_PER_COUNT,
    &FOCUS_SLACK,
    &FOCUS_IRIS,
    &FOCUS_ICR,
    &FOCUS_TEMPERATURE,
    &ROLL,
    &AIM_SHIFT,
    &FOCUS_LOSS,
    &MTF50,
    &RELATIVE_MTF50,
    &CORNER_LIGHT,
    &CORNER_SPREAD,
    &BLEMISHES,
    &WORST_BLEMISH,
    &WIDE_ERROR,
    &TELE_ERROR,
    &TEMPERATURE,
];

/// The ratio that the table in force gives for the stop.
pub const RATIO: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("ratio", Units::Ratio, 4, OwnRow)
};

/// The position that the zoom was sent to.
pub const TARGET: Quantity = Quantity::new("target", Units::Counts, 0, OwnRow);

/// How far `measured_ratio` is from `ratio`.
pub const RATIO_ERROR: Quantity = Quantity {
    shown: Shown::Everywhere,
    uncertainty: Some("uncertainty"),
    limit: Some(LimitOption {
        name: "ratio_tolerance",
        default: Some(5.0),
        if_unmeasured: None,
    }),
    plot: Some(PlotRecord {
        title: "Ratio error, in per cent",
        x: &["ratio", "measured_ratio"],
        y: &["ratio_error"],
        is_main: true,
    }),
    summary: Some(SummaryRecord {
        label: "ratio error",
        values: Summarised::Worst,
        needs: "--video, and a model with a ratio table",
    }),
    ..Quantity::new("ratio_error", Units::PerCent, 2, OwnRow).in_lots(FurtherFromZero, 1.0)
};

/// How far from its target the zoom stopped.
pub const ERROR: Quantity = Quantity {
    shown: Shown::Everywhere,
    limit: Some(LimitOption {
        name: "tolerance",
        default: Some(16.0),
        if_unmeasured: None,
    }),
    plot: Some(PlotRecord {
        title: "Position error, in counts",
        x: &["target"],
        y: &["error", "backlash"],
        is_main: true,
    }),
    summary: Some(SummaryRecord {
        label: "position error",
        values: Summarised::Worst,
        needs: "a camera",
    }),
    ..Quantity::new("error", Units::Counts, 0, OwnRow).in_lots(FurtherFromZero, 8.0)
};

/// The position coming down minus the position going up.
pub const BACKLASH: Quantity = Quantity::new("backlash", Units::Counts, 0, OwnRow);

/// The range of the positions over several repeats.
pub const REPEATABILITY: Quantity = Quantity::new("repeatability", Units::Counts, 0, OwnRow);

/// How long the move to the stop took.
pub const TRAVEL_MS: Quantity = Quantity::new("travel_ms", Units::None, 0, OwnRow);

/// The magnification, with the wide end as 1. A table reads it between rows from its zoom curve.
pub const MEASURED_RATIO: Quantity = Quantity {
    shown: Shown::Everywhere,
    plot: Some(PlotRecord {
        title: "Magnification, going up and coming down",
        x: &["position"],
        y: &["measured_ratio", "ratio_down"],
        is_main: false,
    }),
    summary: Some(SummaryRecord {
        label: "magnification",
        values: Summarised::Ends,
        needs: "--video",
    }),
    ..Quantity::new("measured_ratio", Units::Ratio, 4, OwnRow)
};

/// The worst result of the row's checks.
pub const RESULT: Quantity = Quantity {
    shown: Shown::Everywhere,
    merge: MergeRule::WorstResult,
    ..Quantity::new("result", Units::None, 0, OwnRow)
};

/// How far `measured_ratio` may be off.
pub const UNCERTAINTY: Quantity = Quantity {
    shown: Shown::Everywhere,
    plot: Some(PlotRecord {
        title: "Quality of each stop: uncertainty, in per cent",
        x: &["measured_ratio"],
        y: &["uncertainty"],
        is_main: false,
    }),
    ..Quantity::new("uncertainty", Units::PerCent, 2, Power(0))
};

/// How far right the middle of the first picture has moved.
pub const DRIFT_X: Quantity = Quantity::new("drift_x", Units::Pixels, 1, OwnRow);

/// How far down the middle of the first picture has moved.
pub const DRIFT_Y: Quantity = Quantity::new("drift_y", Units::Pixels, 1, OwnRow);

/// The camera's model.
pub const MODEL: Quantity = Quantity {
    merge: MergeRule::Same,
    ..Quantity::new("model", Units::None, 0, OwnRow)
};

/// The camera's ID.
pub const UNIT: Quantity = Quantity {
    merge: MergeRule::Same,
    ..Quantity::new("unit", Units::None, 0, OwnRow)
};

/// Whether the table covers the whole lens.
pub const COMPLETE: Quantity = Quantity {
    merge: MergeRule::Same,
    ..Quantity::new("complete", Units::None, 0, OwnRow)
};

/// The magnification when the zoom arrives from the tele side.
pub const RATIO_DOWN: Quantity = Quantity::new("ratio_down", Units::Ratio, 4, Power(1));

/// Lost motion coming down: how many counts further towards tele the glass is than the reported position.
pub const SLACK: Quantity = Quantity {
    limit: Some(LimitOption {
        name: "slack_tolerance",
        default: None,
        if_unmeasured: None,
    }),
    plot: Some(PlotRecord {
        title: "Slack of the glass coming down, in counts",
        x: &["position"],
        y: &["slack"],
        is_main: false,
    }),
    summary: Some(SummaryRecord {
        label: "slack",
        values: Summarised::Worst,
        needs: "--video",
    }),
    ..Quantity::new("slack", Units::Counts, 0, Power(0)).in_lots(FurtherFromZero, 20.0)
};

/// How far the aim has moved since the wide end, in per cent of the picture's width.
pub const BORESIGHT: Quantity = Quantity {
    limit: Some(LimitOption {
        name: "boresight_tolerance",
        default: None,
        if_unmeasured: Some("the scene does not show where the lens points"),
    }),
    plot: Some(PlotRecord {
        title: "Boresight, in per cent of the picture's width",
        x: &["measured_ratio"],
        y: &["boresight"],
        is_main: false,
    }),
    summary: Some(SummaryRecord {
        label: "boresight",
        values: Summarised::Worst,
        needs: "--video",
    }),
    ..Quantity::new("boresight", Units::PerCent, 2, Power(0)).in_lots(FurtherFromZero, 0.5)
};

/// The picture's width.
pub const WIDTH: Quantity = Quantity::new("width", Units::Pixels, 0, Power(0));

/// The picture's height.
pub const HEIGHT: Quantity = Quantity::new("height", Units::Pixels, 0, Power(0));

/// The horizontal focal length.
pub const FX: Quantity = Quantity::new("fx", Units::Pixels, 2, Power(1));

/// The vertical focal length.
pub const FY: Quantity = Quantity::new("fy", Units::Pixels, 2, Power(1));

/// The principal point's column.
pub const CX: Quantity = Quantity::new("cx", Units::Pixels, 2, Power(0));

/// The principal point's row.
pub const CY: Quantity = Quantity::new("cy", Units::Pixels, 2, Power(0));

/// OpenCV's first radial distortion term.
pub const K1: Quantity = Quantity::new("k1", Units::None, 6, Power(2));

/// OpenCV's second radial distortion term.
pub const K2: Quantity = Quantity::new("k2", Units::None, 6, Power(4));

/// OpenCV's third radial distortion term.
pub const K3: Quantity = Quantity::new("k3", Units::None, 6, Power(6));

/// The horizontal field of view.
pub const HFOV: Quantity = Quantity {
    plot: Some(PlotRecord {
        title: "Field of view, in degrees",
        x: &["measured_ratio"],
        y: &["hfov", "vfov"],
        is_main: false,
    }),
    summary: Some(SummaryRecord {
        label: "field of view",
        values: Summarised::Ends,
        needs: "turn=hand",
    }),
    c_export: CExport::Lookups("The horizontal field of view, in degrees."),
    ..Quantity::new("hfov", Units::Degrees, 4, Angle)
};

/// The vertical field of view.
pub const VFOV: Quantity = Quantity {
    c_export: CExport::Lookups("The vertical field of view, in degrees."),
    ..Quantity::new("vfov", Units::Degrees, 4, Angle)
};

/// How far `fx` and `fy` may be off.
pub const FOCAL_UNCERTAINTY: Quantity =
    Quantity::new("focal_uncertainty", Units::PerCent, 2, Power(0));

/// How far away the scene of the calibration was.
pub const DISTANCE: Quantity = Quantity::new("distance", Units::Metres, 2, Power(0));

/// The radial distortion in the corners. Barrel distortion is negative.
pub const DISTORTION: Quantity = Quantity {
    shown: Shown::InPlots,
    plot: Some(PlotRecord {
        title: "Distortion in the corners, in per cent; barrel is below 0",
        x: &["measured_ratio"],
        y: &["distortion"],
        is_main: false,
    }),
    ..Quantity::new("distortion", Units::PerCent, 2, OwnRow)
};

/// How much of the picture matched the previous stop's picture.
pub const MATCHED: Quantity = Quantity {
    shown: Shown::InPlots,
    plot: Some(PlotRecord {
        title: "Quality of each stop: per cent of the picture that matched",
        x: &["measured_ratio"],
        y: &["matched"],
        is_main: false,
    }),
    ..Quantity::new("matched", Units::PerCent, 0, OwnRow)
};

/// The sharpest focus position at `focus_distance`.
pub const FOCUS: Quantity = Quantity {
    shown: Shown::Everywhere,
    plot: Some(PlotRecord {
        title: "Sharpest focus, in counts",
        x: &["zoom"],
        y: &["focus"],
        is_main: true,
    }),
    c_export: CExport::Array(
        "The sharpest focus position, only at the distance that was measured last.",
    ),
    ..Quantity::new("focus", Units::Counts, 0, Linear)
};

/// The distance at which `focus` was measured, or `far`.
pub const FOCUS_DISTANCE: Quantity = Quantity {
    merge: MergeRule::Same,
    ..Quantity::new("focus_distance", Units::Metres, 2, OwnRow)
};

/// The sharpest focus position at infinity.
pub const FOCUS_INFINITY: Quantity = Quantity {
    shown: Shown::Everywhere,
    plot: Some(PlotRecord {
        title: "Sharpest focus at infinity, and at this run's distance",
        x: &["zoom"],
        y: &["focus_infinity", "focus"],
        is_main: false,
    }),
    c_export: CExport::Array("The sharpest focus position at infinity."),
    ..Quantity::new("focus_infinity", Units::Counts, 0, Linear)
};

/// How far the sharpest focus moves for each dioptre.
pub const FOCUS_PER_DIOPTRE: Quantity = Quantity {
    shown: Shown::Everywhere,
    plot: Some(PlotRecord {
        title: "Counts of focus for each dioptre",
        x: &["zoom"],
        y: &["focus_per_dioptre"],
        is_main: false,
    }),
    c_export: CExport::Array(
        "How far the sharpest focus moves for each dioptre, which is 1 / metres.",
    ),
    ..Quantity::new("focus_per_dioptre", Units::Counts, 0, Linear)
};

/// The nearer of the two distances that gave `focus_infinity` and `focus_per_dioptre`.
pub const FOCUS_NEAREST: Quantity = Quantity {
    merge: MergeRule::Greatest,
    ..Quantity::new("focus_nearest", Units::Metres, 6, Linear)
};

/// The blur that the lens table in force left at a third distance.
pub const FOCUS_MISS: Quantity = Quantity {
    shown: Shown::Everywhere,
    plot: Some(PlotRecord {
        title: "Blur that the lens table leaves at this distance, in pixels",
        x: &["zoom"],
        y: &["focus_miss"],
        is_main: true,
    }),
    ..Quantity::new("focus_miss", Units::Pixels, 2, OwnRow).in_lots(FurtherFromZero, 0.5)
};

/// The radius of the blur for one count of error in the focus.
pub const BLUR_PER_COUNT: Quantity = Quantity::new("blur_per_count", Units::Pixels, 7, Linear);

/// The focus's backlash, or 0 if it is too small to matter.
pub const FOCUS_SLACK: Quantity = Quantity {
    merge: MergeRule::Greatest,
    ..Quantity::new("focus_slack", Units::Counts, 0, Linear).in_lots(FurtherFromZero, 100.0)
};

/// The iris at the end of the focus run.
pub const FOCUS_IRIS: Quantity = Quantity {
    merge: MergeRule::Same,
    ..Quantity::new("focus_iris", Units::None, 0, OwnRow)
};

/// Whether the infrared filter was out during the focus run.
pub const FOCUS_ICR: Quantity = Quantity {
    merge: MergeRule::Same,
    ..Quantity::new("focus_icr", Units::None, 0, OwnRow)
};

/// The camera's temperature at the end of the focus run, in °C.
pub const FOCUS_TEMPERATURE: Quantity = Quantity::new("focus_temperature", Units::None, 1, Linear);

/// How far the picture has turned clockwise since the wide end.
pub const ROLL: Quantity = Quantity {
    limit: Some(LimitOption {
        name: "roll_tolerance",
        default: None,
        if_unmeasured: Some("the scene does not show how far the picture has turned"),
    }),
    plot: Some(PlotRecord {
        title: "Roll of the picture, in degrees",
        x: &["measured_ratio"],
        y: &["roll"],
        is_main: false,
    }),
    summary: Some(SummaryRecord {
        label: "roll",
        values: Summarised::Worst,
        needs: "--video",
    }),
    ..Quantity::new("roll", Units::Degrees, 2, Power(0)).in_lots(FurtherFromZero, 0.3)
};

/// The angle between the direction of this stop's centre and that of the wide end's.
pub const AIM_SHIFT: Quantity = Quantity {
    limit: Some(LimitOption {
        name: "aim_tolerance",
        default: None,
        if_unmeasured: Some("the aim or the focal length is unknown"),
    }),
    plot: Some(PlotRecord {
        title: "Shift of the aim, in mrad",
        x: &["measured_ratio"],
        y: &["aim_shift"],
        is_main: false,
    }),
    summary: Some(SummaryRecord {
        label: "aim shift",
        values: Summarised::Worst,
        needs: "turn=hand",
    }),
    ..Quantity::new("aim_shift", Units::Milliradians, 2, Power(0)).in_lots(FurtherFromZero, 3.0)
};

/// How much of its best sharpness a zone loses when the centre is in focus.
pub const FOCUS_LOSS: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("focus_loss", Units::PerCent, 1, OwnRow).in_lots(FurtherFromZero, 10.0)
};

/// The frequency at which a zone keeps half of its contrast, in cycles per pixel.
pub const MTF50: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("mtf50", Units::None, 4, OwnRow).in_lots(Lower, 0.04)
};

/// A zone's `mtf50`, in per cent of the centre's.
pub const RELATIVE_MTF50: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("relative_mtf50", Units::PerCent, 1, OwnRow).in_lots(Lower, 15.0)
};

/// The light in the darkest corner, in per cent of the centre's.
pub const CORNER_LIGHT: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("corner_light", Units::PerCent, 1, OwnRow).in_lots(Lower, 8.0)
};

/// The light in the brightest corner minus the light in the darkest corner.
pub const CORNER_SPREAD: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("corner_spread", Units::PerCent, 1, OwnRow).in_lots(FurtherFromZero, 6.0)
};

/// How many dark spots a flat field has.
pub const BLEMISHES: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("blemishes", Units::None, 0, OwnRow).in_lots(FurtherFromZero, 2.5)
};

/// How much light the darkest spot lacks.
pub const WORST_BLEMISH: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("worst_blemish", Units::PerCent, 1, OwnRow).in_lots(FurtherFromZero, 2.0)
};

/// How far from the wide end a burn-in cycle stopped.
pub const WIDE_ERROR: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("wide_error", Units::Counts, 0, OwnRow).in_lots(FurtherFromZero, 8.0)
};

/// How far from the tele end a burn-in cycle stopped.
pub const TELE_ERROR: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("tele_error", Units::Counts, 0, OwnRow).in_lots(FurtherFromZero, 8.0)
};

/// The camera's temperature during a burn-in, in °C.
pub const TEMPERATURE: Quantity = Quantity {
    shown: Shown::Everywhere,
    ..Quantity::new("temperature", Units::None, 1, OwnRow).in_lots(FurtherFromZero, 8.0)
};
