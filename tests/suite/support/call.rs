//! Every call that sends, as a value.

use ssd13xx::{
    Rotation,
    setting::{Brightness, Dim, Fade, GrayTable},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    Init,
    Flush,
    FlushSome(usize),
    Refresh,
    Sleep,
    Wake,
    PowerDown,
    TakeOver,
    On(bool),
    Contrast(u8),
    Inverted(bool),
    AllOn(bool),
    Rotate(Rotation),
    Mirror(bool),
    Brightness(Brightness),
    Precharge(u8),
    Vcomh(u8),
    Raw(&'static [u8]),
    // Only some chips have these.
    StartScroll,
    StopScroll,
    DeepSleep,
    Fade(Fade),
    Zoom(bool),
    Dim(Dim),
    Lock(bool),
    Gray(GrayTable),
}

impl Call {
    /// The setters that every chip has, each with a value that it does not start with.
    pub const SETTERS: [Self; 11] = [
        Self::On(false),
        Self::Contrast(0x21),
        Self::Inverted(true),
        Self::AllOn(true),
        Self::Rotate(Rotation::Deg90),
        Self::Rotate(Rotation::Deg180),
        Self::Mirror(true),
        Self::Brightness(Brightness::Dimmest),
        Self::Precharge(0x35),
        Self::Vcomh(0),
        Self::Raw(&[0x81, 0x44]),
    ];
}
