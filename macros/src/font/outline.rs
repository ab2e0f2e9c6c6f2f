//! The outlines of a TrueType or OpenType font, hinted so that small text falls on whole pixels.

use skrifa::{
    FontRef, GlyphId, MetadataProvider, OutlineGlyph, Tag,
    instance::{Location, Size},
    outline::{
        DrawSettings, Engine, HintingInstance, HintingOptions, OutlineGlyphFormat, SmoothMode, Target,
        pen::PathElement,
    },
    raw::{TableProvider, tables::glyf},
};

use super::{
    face::{Glyph, broken},
    raster::{self, Dropout, Outline, Precision},
};

/// This many glyphs tell whether a font is drawn on a grid of pixels.
const SAMPLE: usize = 64;

pub struct Outlines<'a> {
    font: FontRef<'a>,
    size: u32,
    location: Location,
    gray: bool,
    /// None for a pixel font at its own size, which hints could only harm.
    hinter: Option<HintingInstance>,
    runs_own_instructions: bool,
    /// What those choose for the whole font.
    own_dropout: Option<Dropout>,
}

impl<'a> Outlines<'a> {
    pub fn new(font: FontRef<'a>, size: u32, location: Location, gray: bool) -> Result<Self, String> {
        let mut outlines = Self {
            font,
            size,
            location,
            gray,
            hinter: None,
            runs_own_instructions: false,
            own_dropout: None,
        };
        if !outlines.is_on_the_pixel_grid() {
            outlines.choose_hinter()?;
        }
        Ok(outlines)
    }

    fn size(&self) -> Size {
        Size::new(self.size as f32)
    }

    fn choose_hinter(&mut self) -> Result<(), String> {
        let glyphs = self.font.outline_glyphs();
        let target = if self.gray { Target::from(SmoothMode::Normal) } else { Target::Mono };
        let hinter = |engine| {
            HintingInstance::new(&glyphs, self.size(), &self.location, HintingOptions { engine, target })
        };
        // A font's own hints are best, but OpenType's leave the upright strokes between pixels.
        let is_hinted = glyphs.format() == Some(OutlineGlyphFormat::Glyf) && self.has_instructions();
        let own = is_hinted.then(|| hinter(Engine::Interpreter).ok()).flatten();
        let runs_own_instructions = own.is_some();
        self.hinter = Some(own.map_or_else(|| hinter(Engine::Auto(None)), Ok).map_err(broken)?);
        self.runs_own_instructions = runs_own_instructions;
        self.own_dropout = [b"prep", b"fpgm"].into_iter().find_map(|name| Dropout::set_by(self.table(name)));
        Ok(())
    }

    fn table(&self, name: &[u8; 4]) -> &'a [u8] {
        self.font.table_data(Tag::new(name)).map_or(&[], |table| table.as_bytes())
    }

    /// Font sites give unhinted fonts a program of seven bytes, which only chooses a scan type.
    fn has_instructions(&self) -> bool {
        let in_glyphs = self.font.maxp().ok().and_then(|maxp| maxp.max_size_of_instructions());
        in_glyphs.unwrap_or(0) > 0 || !self.table(b"fpgm").is_empty() || self.table(b"prep").len() > 7
    }

    /// Whether the glyphs are made of squares that are whole pixels at this size.
    fn is_on_the_pixel_grid(&self) -> bool {
        let is_whole = |at: f32| (at - at.round()).abs() < 0.125;
        let is_pixels = |outline: &Outline| {
            let is_on_grid = |segment: &Vec<raster::Spot>| {
                segment.len() == 2 && segment.iter().all(|spot| is_whole(spot.x) && is_whole(spot.y))
            };
            outline.segments().all(is_on_grid)
        };
        let glyphs = self.font.outline_glyphs();
        let mappings = self.font.charmap().mappings();
        let sample: Vec<bool> = mappings
            .filter_map(|(_, id)| self.draw(&glyphs.get(id)?).ok()?.0)
            .filter(|outline| !outline.contours.is_empty())
            .take(SAMPLE)
            .map(|outline| is_pixels(&outline))
            .collect();
        // A pixel font may have a logo or a slip of the mouse.
        10 * sample.iter().filter(|&&is_pixels| is_pixels).count() > 9 * sample.len()
    }

    /// The outline, unless it is too large, and the advance if hinting gives one.
    fn draw(&self, glyph: &OutlineGlyph<'_>) -> Result<(Option<Outline>, Option<f32>), String> {
        let settings = match &self.hinter {
            Some(hinter) => DrawSettings::hinted(hinter, false),
            None => DrawSettings::unhinted(self.size(), &self.location),
        };
        let mut path: Vec<PathElement> = Vec::new();
        let metrics = glyph.draw(settings, &mut path).map_err(broken)?;
        Ok((Outline::new(&path), metrics.advance_width))
    }

    fn fill_mono(&self, id: GlyphId, outline: &Outline) -> Glyph {
        if !self.runs_own_instructions {
            return raster::mono::fill(outline, Precision::COARSE, Dropout::USUAL);
        }
        let glyph = || self.font.loca(None).ok()?.get_glyf(id, &self.font.glyf().ok()?).ok()?;
        let instructions = match glyph() {
            Some(glyf::Glyph::Simple(glyph)) => glyph.instructions(),
            _ => &[],
        };
        let chosen = Dropout::set_by(instructions).or(self.own_dropout);
        let precision = if self.size < 24 { Precision::FINE } else { Precision::COARSE };
        let fill = |dropout| raster::mono::fill(outline, precision, dropout);
        if chosen.is_some() || !instructions.is_empty() {
            return fill(chosen.unwrap_or(Dropout::TRUE_TYPE));
        }
        // Here FreeType mends nothing. That suits the gaps of a segment font, but wipes out thin strokes.
        let [bare, mended] = [Dropout::NONE, Dropout::USUAL].map(fill);
        let ink = |glyph: &Glyph| glyph.bitmap.levels.iter().filter(|&&level| level > 0).count();
        if 8 * ink(&bare) < 7 * ink(&mended) { mended } else { bare }
    }

    pub fn glyph(&self, id: GlyphId, character: char) -> Result<Glyph, String> {
        let lacks = || broken(format!("{character:?} has no outline"));
        let (outline, hinted_advance) = self.draw(&self.font.outline_glyphs().get(id).ok_or_else(lacks)?)?;
        let plain_advance = || self.font.glyph_metrics(self.size(), &self.location).advance_width(id);
        let advance = hinted_advance.or_else(plain_advance).ok_or_else(lacks)?.round() as i32;
        let outline = outline.ok_or_else(|| format!("{character:?} is too large; choose a smaller size"))?;
        let glyph = match self.gray {
            true => raster::gray::fill(&outline),
            false => self.fill_mono(id, &outline),
        };
        Ok(Glyph { advance, ..glyph })
    }
}
