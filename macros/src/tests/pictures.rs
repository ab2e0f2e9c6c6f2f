use std::io::Cursor;

use image::{
    Delay, DynamicImage, Frame, GrayImage, ImageFormat, Luma, Rgba, RgbaImage, codecs::gif::GifEncoder,
};

use super::{as_editors_save, assert_refused, assert_survives_damage, with_file};
use crate::{bitmap::Bitmap, picture::convert};

/// No flip or turn leaves it as it is, and its rows are no whole bytes.
const MARK: [&str; 2] = ["##.......#", "#........."];

pub fn picture(bytes: impl AsRef<[u8]>, options: &str) -> Result<Bitmap, String> {
    with_file(bytes, options, |input| Ok(convert(input, false)?.frames.remove(0).0))
}

pub fn rows(bitmap: &Bitmap) -> Vec<String> {
    let sign = |&level: &u8| char::from(b".123456789abcde#"[usize::from(level)]);
    bitmap.levels.chunks(bitmap.width).map(|row| row.iter().map(sign).collect()).collect()
}

fn mark(lit: [u8; 4], dark: [u8; 4]) -> RgbaImage {
    RgbaImage::from_fn(10, 2, |x, y| {
        Rgba(if MARK[y as usize].as_bytes()[x as usize] == b'#' { lit } else { dark })
    })
}

fn white_mark() -> DynamicImage {
    mark([255; 4], [0, 0, 0, 255]).into()
}

pub fn saved(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn ramp() -> Vec<u8> {
    saved(GrayImage::from_fn(16, 1, |x, _| Luma([17 * x as u8])), ImageFormat::Png)
}

#[test]
fn every_format_is_known_by_its_contents_and_refused_when_cut() {
    let files = [
        saved(white_mark(), ImageFormat::Png),
        saved(white_mark().into_luma16(), ImageFormat::Png),
        saved(white_mark(), ImageFormat::Bmp),
        saved(white_mark().into_luma8(), ImageFormat::Bmp),
        saved(white_mark(), ImageFormat::Gif),
        saved(white_mark().into_rgb8(), ImageFormat::Jpeg),
        saved(white_mark().into_luma8(), ImageFormat::Pnm),
        b"P4\n# A set bit is black.\n10 2\n\x3F\x80\x7F\xC0".into(),
    ];
    for file in files {
        assert_eq!(rows(&picture(&file, "").unwrap()), MARK, "{file:?}");
        assert_refused(picture(&file[..file.len() * 2 / 3], ""), "again");
    }
}

#[test]
fn text_formats_are_read_as_editors_save_them() {
    let texts = [
        "/* {logo} */\n#define m_width 10 // wide\n#define m_height 2\n\
         static const uint8_t m_bits[] PROGMEM = {\n 0x03, 0X02, /* 0xFF, */\n 1, 0x00, };\n",
        "#define m_width 10\n#define m_height 2\nstatic short m_bits[] = { 0x0203, 0x0001 };\n",
        "P1\n# by hand\n10 2\n0011111110 # top\n0 1 1 1 1 1 1 1 1 1\n",
        "P2 10 # wide\n2 9\n9 9 0 0 0 0 0 0 0 9\n# below\n9 0 0 0 0 0 0 0 0 0\n",
    ];
    for file in texts.into_iter().flat_map(as_editors_save) {
        assert_eq!(rows(&picture(&file, "").unwrap()), MARK, "{}", String::from_utf8_lossy(&file));
    }
}

fn c_array(name: &str, row: &str) -> String {
    format!("#define W_WIDTH 16\n#define W_HEIGHT 4\nconst char {name}[] = {{ {} }};\n", row.repeat(4))
}

#[test]
fn a_c_array_needs_its_bit_order_unless_that_is_certain() {
    for (name, row, as_xbm, as_adafruit, is_certain) in [
        ("bar", "0xFF, 0x01,", "#########.......", "########.......#", false),
        ("PROGMEM flag_bmp", "0b11000000, 0b00000000,", "......##........", "##..............", false),
        ("old", "B11000000, B00000000,", "......##........", "##..............", false),
        ("either", "0x18, 0xFF,", "...##...########", "...##...########", true),
        ("real_bits", "0xC0, 0x00,", "......##........", "##..............", true),
    ] {
        for file in as_editors_save(&c_array(name, row)) {
            assert_eq!(rows(&picture(&file, "bit_order = LsbFirst").unwrap()), [as_xbm; 4]);
            assert_eq!(rows(&picture(&file, "bit_order = MsbFirst").unwrap()), [as_adafruit; 4]);
            if is_certain {
                assert_eq!(rows(&picture(&file, "").unwrap()), [as_xbm; 4]);
            } else {
                assert_refused(picture(&file, ""), "`bit_order = MsbFirst` if it was made for Adafruit");
            }
        }
    }
}

#[test]
fn the_size_may_stand_in_a_comment_as_image2cpp_writes_it() {
    let file = "// 'logo', 10x2px\nconst unsigned char epd_bitmap_logo [] PROGMEM = {\n0xc0, 0x40, 0x80, 0x00\n};\n\
                const int epd_bitmap_allArray_LEN = 1;\nconst unsigned char* all[1] = {\n\tepd_bitmap_logo\n};";
    assert_eq!(rows(&picture(file, "bit_order = MsbFirst").unwrap()), MARK);
    assert_refused(picture(file, ""), "bit_order");
}

#[test]
fn a_c_array_of_no_known_shape_is_refused_with_what_it_needs() {
    for file in [
        "const unsigned char logo [] PROGMEM = {\n0xC0, 0x80\n};",
        "#define LOGO_H\nconst unsigned char logo [] = {0xC0, 0x80};",
        "#define logo_width 3\n#define logo_height 8\nconst char columns[] = {0xFF, 0x09, 0x01};",
    ] {
        for remedy in ["`#define` for its width", "bit_order", "PackedImage::from_packed"] {
            assert_refused(picture(file, ""), remedy);
        }
    }
}

#[test]
fn a_header_with_several_pictures_needs_a_frame() {
    let first = c_array("a_bits", "0x01, 0x00,");
    let second = "#define b_width 8\n#define b_height 1\nchar b_bits[] = { 0x0F };\n";
    let two = first.clone() + "struct sizes { int a; };\n" + second;
    let sizes_first = "#define b_width 8\n#define b_height 1\n#define a_width 16\n#define a_height 4\n\
                       char a_bits[] = { 1, 0, 1, 0, 1, 0, 1, 0 };\nchar b_bits[] = { 0x0F };";
    for file in [&two, sizes_first] {
        assert_refused(picture(file, ""), "2 arrays; choose one with `frame = 0` to `frame = 1`");
        assert_refused(with_file(file, "", |input| convert(input, true)), "2 arrays");
        assert_eq!(rows(&picture(file, "frame = 0").unwrap()), ["#..............."; 4]);
        assert_eq!(rows(&picture(file, "frame = 1").unwrap()), ["####...."]);
        assert_refused(picture(file, "frame = 2"), "no frame 2: it has 2");
    }
    let with_no_second_picture = first + "const char* all[1] = { a_bits };\n// char old[] = {1, 2};";
    assert_eq!(rows(&picture(with_no_second_picture, "").unwrap()).len(), 4);
}

#[test]
fn transparent_pixels_stay_dark() {
    let black_icon = saved(mark([0, 0, 0, 255], [255, 255, 255, 0]), ImageFormat::Png);
    assert_refused(picture(&black_icon, "color = Gray4"), "add `invert = true`");
    assert_eq!(rows(&picture(&black_icon, "invert = true").unwrap()), MARK);
    assert_refused(
        picture(saved(mark([255, 255, 255, 0], [0; 4]), ImageFormat::Png), ""),
        "all of it is transparent",
    );
}

#[test]
fn the_options_choose_the_levels() {
    for (options, row) in [
        ("", "........########"),
        ("threshold = 200", "............####"),
        ("invert = true", "########........"),
        ("color = Gray4", ".123456789abcde#"),
        ("color = Gray4, invert = true", "#edcba987654321."),
    ] {
        assert_eq!(rows(&picture(ramp(), options).unwrap()), [row], "{options}");
    }
}

#[test]
fn a_dither_keeps_the_brightness() {
    for (luma, options) in
        [(64, "dither = true"), (200, "dither = true"), (25, "dither = true, color = Gray4")]
    {
        let levels = picture(saved(GrayImage::from_pixel(64, 64, Luma([luma])), ImageFormat::Png), options)
            .unwrap()
            .levels;
        let mean = levels.iter().map(|&level| 17 * usize::from(level)).sum::<usize>() / levels.len();
        // A little is lost over the edges.
        assert!(mean.abs_diff(luma.into()) <= 4, "{luma} became {mean}");
    }
}

#[test]
fn scaling_keeps_the_shape_and_pixel_art_sharp() {
    let file = saved(white_mark(), ImageFormat::Png);
    let doubled = picture(&file, "height = 4, color = Gray4").unwrap();
    assert_eq!(rows(&doubled)[1..3], ["####..............##", "##.................."]);
    let halved = picture(
        saved(white_mark().resize_exact(80, 16, image::imageops::Nearest), ImageFormat::Png),
        "width = 10",
    );
    assert_eq!(rows(&halved.unwrap()), MARK);
    let stretched = picture(&file, "width = 30, height = 2").unwrap();
    assert_eq!((stretched.width, stretched.height), (30, 2));
}

#[test]
fn a_photo_is_turned_as_its_camera_noted() {
    let mut file = saved(white_mark().rotate270().into_rgb8(), ImageFormat::Jpeg);
    let exif = b"\xFF\xE1\0\x22Exif\0\0MM\0\x2A\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    file.splice(2..2, *exif);
    assert_eq!(rows(&picture(file, "").unwrap()), MARK);
}

#[test]
fn an_animation_gives_each_frame_with_its_time() {
    let mut file = Vec::new();
    let frames = [(white_mark().fliph(), 40), (white_mark(), 0)];
    let frames =
        frames.map(|(frame, ms)| Frame::from_parts(frame.into(), 0, 0, Delay::from_numer_denom_ms(ms, 1)));
    GifEncoder::new(&mut file).encode_frames(frames).unwrap();

    let frames = with_file(&file, "", |input| convert(input, true)).unwrap().frames;
    let frames: Vec<_> = frames.iter().map(|(frame, ms)| (rows(frame).remove(0), *ms)).collect();
    assert_eq!(frames, [("#.......##".into(), 40), (MARK[0].into(), 100)]);
    assert_eq!(rows(&picture(&file, "frame = 1").unwrap()), MARK);
    assert_refused(picture(&file, "frame = 2"), "no frame 2: it has 2");
}

#[test]
fn a_long_animation_is_refused_before_any_frame_is_decoded() {
    // Each frame's pixels are junk, which would be the error if it were decoded.
    let frame = b",\0\0\0\0\xE0\x01\x0E\x01\0\x02\x01\xFF\0";
    let file = [b"GIF89a\xE0\x01\x0E\x01\x80\0\0\0\0\0\xFF\xFF\xFF", &frame.repeat(500)[..], b";"].concat();
    assert_refused(with_file(&file, "height = 64", |input| convert(input, true)), "500 frames of 480 x 270");
}

#[test]
fn a_picture_as_wide_as_a_phone_saves_is_scaled_down() {
    let halves = GrayImage::from_fn(8160, 64, |x, _| Luma([if x < 4080 { 255 } else { 0 }]));
    let file = [b"P5 8160 64 255 ", &halves.as_raw()[..]].concat();
    assert_eq!(rows(&picture(&file, "width = 8, height = 1").unwrap()), ["####...."]);
    assert_refused(picture(&file, ""), "as with `height = 64`");
}

#[cfg(feature = "webp")]
#[test]
fn webp_is_read() {
    let file = saved(white_mark(), ImageFormat::WebP);
    assert_eq!(rows(&picture(&file, "").unwrap()), MARK);
    assert_refused(picture(&file[..file.len() * 2 / 3], ""), "again");
}

#[test]
fn a_cut_or_altered_file_is_read_or_refused() {
    let xbm = "#define m_width 10\n#define m_height 2\n/* a */ char m_bits[] = { 0x03, 0x02, 1, 0 }; // b\n";
    let plain = "P2 4 2 # wide\n9\n9 9 0 0\n# below\n9 0 0 0\n";
    let jpeg = saved(white_mark().into_rgb8(), ImageFormat::Jpeg);
    for file in [xbm.as_bytes(), plain.as_bytes(), &saved(white_mark(), ImageFormat::Gif), &jpeg] {
        assert_survives_damage(file, |damaged| picture(damaged, "frame = 0, width = 4, height = 1").is_ok());
    }
}

#[test]
fn a_wrong_option_is_refused_with_its_remedy() {
    for (options, words) in [
        ("colour = Gray4", "choose among: color"),
        ("color = Rgb565", "BinaryColor or Gray4"),
        ("width = 0", "from 1 to 4096"),
        ("width = 8, width = 9", "given twice"),
        ("dither", "`name = value`"),
        ("bit_order = Msb", "MsbFirst or LsbFirst"),
        ("bit_order = MsbFirst", "only for a C array"),
        ("rotation = 45", "Deg90"),
        ("threshold = 9, color = Gray4", "for mono pictures"),
        ("height = 4096", "past the limit of 4096"),
        ("width = 4096, height = 4096", "limit of 1 MiB"),
    ] {
        assert_refused(picture(ramp(), options), words);
    }
}

#[test]
fn a_wrong_file_is_refused_with_its_remedy() {
    for (file, words) in [
        ("", "empty"),
        ("hello", "no PNG, BMP"),
        ("<?xml?><svg>", if cfg!(feature = "svg") { "export it again" } else { r#"features = ["svg"]"# }),
        ("RIFF....WEBPVP8 ", if cfg!(feature = "webp") { "save it again" } else { r#"features = ["webp"]"# }),
        ("<!DOCTYPE html><html><svg/>", "a web page"),
        ("\0\0\0\x18ftypheic", "save it as JPEG"),
        ("version https://git-lfs.github.com/spec/v1", "git lfs pull"),
        ("P5 60000 60000 255 ", "limit is 32768"),
        ("P2 2 1 255 40 90", "set `threshold = 65`"),
        ("P2 2 1 255 140 255", "one lit block"),
        ("#define a_width 9\n#define a_height 2\nchar a[] = {1, 2};", "has 2 numbers"),
        ("#define a_width 8\n#define a_height 1\nchar a[] = {0x100};", "no number of 8 bits"),
    ] {
        assert_refused(picture(file, ""), words);
    }
    let huge = with_file("", "", |input| {
        let path = syn::parse2::<syn::LitStr>(input.clone().into_iter().take(1).collect())?.value();
        std::fs::File::create(path).unwrap().set_len((256 << 20) + 1).unwrap();
        convert(input, false)
    });
    assert_refused(huge, "limit of 256 MiB");
    for (source, words) in
        [(r#""none.png""#, "there is no file"), (r#""src""#, "name a file"), ("LOGO", "in quotes")]
    {
        assert_refused(convert(source.parse().unwrap(), false).map_err(|error| error.to_string()), words);
    }
}
