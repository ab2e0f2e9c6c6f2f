//! BDF, PCF and OTB: one right answer.

use std::io::Write;

use super::{
    as_editors_save, assert_refused, assert_survives_damage,
    fonts::{BDF, drawn, font, mono},
};

const OTB: &[u8] = include_bytes!("bitmap_only.otb");

const LETTER_A: &str = ".#..
                        #.#.
                        ###.
                        #.#.
                        ....";

/// A font whose one glyph is that A, at this code of this character set.
fn bdf(charset: &str, code: u32) -> String {
    let (registry, encoding) = charset.rsplit_once('-').unwrap();
    format!(
        "STARTFONT 2.1\nFONTBOUNDINGBOX 4 5 0 -1\nSTARTPROPERTIES 2\nCHARSET_REGISTRY \"{registry}\"\n\
         CHARSET_ENCODING \"{encoding}\"\nENDPROPERTIES\nCHARS 1\n\
         STARTCHAR A\nENCODING {code}\nDWIDTH 4 0\nBBX 3 4 0 0\nBITMAP\n40\nA0\nE0\nA0\nENDCHAR\nENDFONT\n"
    )
}

/// The same font, written from the format's description. The low bits of `format` are the padding,
/// the byte order, the bit order and the unit.
fn pcf(format: u32) -> Vec<u8> {
    let is_big_endian = format & 4 != 0;
    let numbers = |len: usize, values: &[i32]| -> Vec<u8> {
        let bytes = |value: &i32| match is_big_endian {
            true => value.to_be_bytes()[4 - len..].to_vec(),
            false => value.to_le_bytes()[..len].to_vec(),
        };
        values.iter().flat_map(bytes).collect()
    };
    let row = |bits: u8| {
        let mut bytes = vec![0; 1 << (format & 3)];
        let is_swapped = is_big_endian != (format & 8 != 0);
        bytes[if is_swapped { (1 << (format >> 4 & 3)) - 1 } else { 0 }] =
            if format & 8 != 0 { bits } else { bits.reverse_bits() };
        bytes
    };
    let properties = [
        numbers(4, &[1, 0]),
        vec![0],
        numbers(4, &[5]),
        vec![0; 3],
        numbers(4, &[11]),
        b"PIXEL_SIZE\0".into(),
    ];
    let metrics = match format & 0x100 {
        0 => [numbers(4, &[1]), numbers(2, &[0, 3, 4, 4, 0, 0])],
        _ => [numbers(2, &[1]), vec![0x80, 0x83, 0x84, 0x84, 0x80]],
    };
    let tables = [
        (1, properties.concat()),
        (2, [vec![0; 8], numbers(4, &[4, 1])].concat()),
        (4, metrics.concat()),
        (8, [numbers(4, &[1, 0, 4, 8, 16, 32]), [0x40, 0xA0, 0xE0, 0xA0].map(row).concat()].concat()),
        (32, numbers(2, &[65, 66, 0, 0, 0, 0, -1])),
    ];
    let mut file = [*b"\x01fcp", 5u32.to_le_bytes()].concat();
    let mut offset = 8 + 16 * 5;
    for (kind, table) in &tables {
        let len = 4 + table.len() as u32;
        file.extend([*kind, format, len, offset].map(u32::to_le_bytes).concat());
        offset += len;
    }
    file.extend(tables.iter().flat_map(|(_, table)| [&format.to_le_bytes()[..], table].concat()));
    file
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[track_caller]
fn assert_has_the_letter(file: impl AsRef<[u8]>, options: &str, character: char) {
    drawn(&font(file, options).unwrap(), &character.to_string()).assert_matches(LETTER_A);
}

#[test]
fn bdf_is_read_as_editors_save_it() {
    for (file, rotation) in as_editors_save(BDF).into_iter().zip([0, 90].into_iter().cycle()) {
        drawn(&font(file, &format!("chars = \"j°🦀\", rotation = {rotation}")).unwrap(), "j°🦀")
            .assert_matches(
                "....##...........
                 .#..#............
                 .................
                 .#.....#.#.#.#.#.
                 ##...............",
            );
    }
}

#[test]
fn a_small_flaw_is_forgiven_and_a_missing_part_is_not() {
    let whole = bdf("ISO10646-1", 65);
    let no_end = whole.replace("ENDFONT\n", "");
    assert_has_the_letter(&no_end, "", 'A');
    assert_has_the_letter(whole.replace("ENDPROP", "FONTBOUNDINGBOX \"4 5 0 -1\"\nENDPROP"), "", 'A');
    assert_has_the_letter(whole.replace("ENDCHAR", "00\nENDCHAR"), "", 'A');
    assert_has_the_letter(whole.replace("CHARS 1", "CHARS 7"), "", 'A');
    assert_refused(font(whole.replace("A0\nENDCHAR\nENDFONT\n", ""), ""), "in the middle of a glyph");
    assert_refused(font(whole.replace("A0\nENDCHAR", "ENDCHAR"), ""), "is not 4 rows");
    assert_refused(font(no_end.replace("CHARS 1", "CHARS 7"), ""), "after 1 of its 7 glyphs");
}

#[test]
fn a_second_code_counts_where_no_glyph_has_it_as_its_first() {
    let whole = bdf("ISO10646-1", 65);
    assert_has_the_letter(whole.replace("ENCODING 65", "ENCODING -1 65"), "", 'A');
    let spare = "STARTCHAR dot\nENCODING -1 65\nDWIDTH 4 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\nENDFONT";
    assert_has_the_letter(whole.replace("ENDFONT", spare), "", 'A');
}

#[test]
fn a_legacy_encoding_is_mapped_to_unicode_or_named() {
    for (charset, code, character) in [
        ("ISO8859-2", 0xB0, '°'),
        ("ISO8859-2", 0xA3, 'Ł'),
        ("iso8859-15", 0xA4, '€'),
        ("ISO8859-16", 0xAA, 'Ș'),
        ("KOI8-R", 0xF6, 'Ж'),
        ("KOI8-U", 0xA4, 'є'),
        ("microsoft-cp1251", 0xC6, 'Ж'),
        ("RAWIN-R", 0xC6, 'Ж'),
        ("IBM-CP437", 0xF8, '°'),
        ("IBM-866", 0x86, 'Ж'),
        ("TIS620.2533-1", 0xA1, 'ก'),
        ("GB2312.1980-0", 0x5650, '中'),
        ("JISX0208.1983-0", 0x2422, 'あ'),
        ("JISX0201.1976-0", 0xB1, 'ｱ'),
        ("KSC5601.1987-0", 0x3021, '가'),
        ("BIG5.ETEN-0", 0xA4A4, '中'),
        ("Mystery-7", 0x41, 'A'),
    ] {
        assert_has_the_letter(bdf(charset, code), &format!("chars = {character:?}"), character);
    }
    assert_refused(font(bdf("Mystery-7", 0xB0), "chars = '°'"), "its encoding, MYSTERY-7");
}

#[test]
fn pcf_is_read_in_every_order_and_padding_and_through_gzip() {
    let layouts = (0..0x30).filter(|layout| layout >> 4 <= layout & 3);
    for format in layouts.flat_map(|layout| [layout, layout | 0x100]) {
        assert_has_the_letter(pcf(format), "", 'A');
    }
    assert_has_the_letter(gzip(&pcf(0xE)), "size = 5", 'A');
    assert_has_the_letter(gzip(bdf("ISO10646-1", 65).as_bytes()), "", 'A');
    assert_has_the_letter([gzip(&pcf(0xE)[..40]), gzip(&pcf(0xE)[40..])].concat(), "", 'A');
    assert_refused(font(pcf(0xE), "chars = 'B'"), "lacks 'B'");
    assert_refused(font(pcf(0xE), "size = 9"), "only the size 5");
    assert_refused(font(&gzip(&pcf(0xE))[..60], ""), "gzip file");
}

#[test]
fn a_font_of_bitmaps_alone_is_read_at_its_size() {
    for options in ["", "size = 5"] {
        drawn(&font(OTB, options).unwrap(), "A").assert_matches(".#.. #.#. ###. #.#.");
    }
    assert_refused(font(OTB, "size = 12"), "only the size 5");
}

#[test]
fn scale_makes_a_square_of_each_pixel() {
    let doubled = font(pcf(0xE), "scale = 2").unwrap();
    let twice =
        |row: &str| format!("{0}\n{0}\n", row.chars().flat_map(|pixel| [pixel; 2]).collect::<String>());
    drawn(&doubled, "A").assert_matches(LETTER_A.split_whitespace().map(twice).collect::<String>());
    assert_eq!(mono(&doubled).ascent(), 8);
}

#[test]
fn a_cut_or_altered_file_is_read_or_refused() {
    for file in [BDF.as_bytes(), &pcf(0xE), &pcf(0x103), OTB, &gzip(OTB)] {
        assert_survives_damage(file, |damaged| font(damaged, "").is_ok());
    }
}
