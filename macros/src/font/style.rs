//! The options that choose among what one font file has.

use syn::{LitInt, LitStr, Result};

use crate::arguments::Arguments;

pub enum FaceName {
    Number(usize),
    Name(String),
}

pub struct Style {
    pub size: Option<u32>,
    /// Merged icons are as large as the text, unless the user says otherwise.
    pub size_if_it_scales: Option<u32>,
    pub weight: Option<u32>,
    pub face: Option<FaceName>,
    pub gray: bool,
}

impl Style {
    pub fn from_arguments(arguments: &Arguments, gray: bool, size_if_it_scales: Option<u32>) -> Result<Self> {
        let face = arguments.option("face", "a number from 0, or a face's name in quotes", |input| {
            Ok(Some(match input.parse::<Option<LitInt>>()? {
                Some(number) => FaceName::Number(number.base10_parse()?),
                None => FaceName::Name(input.parse::<LitStr>()?.value()),
            }))
        })?;
        Ok(Self {
            size: arguments.number("size", 5..=160)?.map(|size| size.value),
            size_if_it_scales,
            weight: arguments.number("weight", 1..=1000)?.map(|weight| weight.value),
            face: face.map(|face| face.value),
            gray,
        })
    }
}
