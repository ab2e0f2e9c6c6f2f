use super::{
    as_editors_save, assert_refused,
    fonts::{BDF, built_in, font},
    with_path,
};

const TEXTS: &str =
    "const HELLO: &str = \"Grüße\";\n\t// \\u{e9} Жук\u{200D}\u{AD}\u{2028}\u{7F}\n😀\u{FE0F}\n";

/// DejaVu Sans with these options, in which `FILE` stands for a file of these bytes.
fn dejavu_with(text: impl AsRef<[u8]>, options: &str) -> Result<Vec<u8>, String> {
    with_path(text, |path| {
        font(dejavu::sans::regular(), &format!("size = 9, {}", options.replace("FILE", path)))
    })
}

#[test]
fn a_files_characters_are_added_however_it_was_saved() {
    let expected = dejavu_with("", r#"chars = [' '..='~', "°üßéЖук😀"]"#).unwrap();
    let big_endian = format!("\u{feff}{TEXTS}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    for saved in as_editors_save(TEXTS).into_iter().chain([big_endian]) {
        assert_eq!(dejavu_with(saved, "chars_from = FILE").as_ref(), Ok(&expected));
    }
}

#[test]
fn they_add_to_the_chosen_characters_and_to_those_of_other_files() {
    let expected = dejavu_with("", r#"chars = "01äЖ""#).unwrap();
    let options = |other: &str| format!(r#"chars_from = [FILE, {other},], chars = "01""#);
    assert_eq!(with_path("Ж1", |other| dejavu_with("ä", &options(other))), Ok(expected));
}

#[test]
fn each_character_comes_from_the_first_font_that_has_it() {
    let from_the_file = with_path("éЖλ", |path| {
        built_in(&format!(
            "iso_8859_1::FONT_6X10, chars = 'a', chars_from = {path}, merge = (iso_8859_15::FONT_5X8, chars = 'b'),
             merge = (iso_8859_5::FONT_5X7, chars = 'c'), merge = (iso_8859_5::FONT_4X6, chars = 'd'),
             merge = (iso_8859_7::FONT_5X8, chars = 'a')"
        ))
    });
    let by_hand = built_in(
        r#"iso_8859_1::FONT_6X10, chars = "aé", merge = (iso_8859_15::FONT_5X8, chars = 'b'),
           merge = (iso_8859_5::FONT_5X7, chars = "cЖ"), merge = (iso_8859_5::FONT_4X6, chars = 'd'),
           merge = (iso_8859_7::FONT_5X8, chars = "aλ")"#,
    );
    assert_eq!(from_the_file, Ok(by_hand.unwrap()));
}

#[test]
fn a_merged_font_with_no_ascii_needs_no_chars() {
    let only_a_crab = BDF.replace("ENCODING 106", "ENCODING 9000").replace("ENCODING 176", "ENCODING 9001");
    with_path(only_a_crab, |crab| {
        let merged = |text: &str| {
            with_path(text, |path| {
                built_in(&format!("ascii::FONT_6X10, chars_from = {path}, merge = ({crab})"))
            })
        };
        assert_eq!(
            merged("a🦀"),
            Ok(built_in(&format!("ascii::FONT_6X10, chars = ' '..='~', merge = ({crab}, chars = '🦀')"))
                .unwrap())
        );
        assert_eq!(merged("a"), Ok(built_in("ascii::FONT_6X10, chars = ' '..='~'").unwrap()));
    });
}

#[test]
fn the_error_names_the_file_and_the_characters_that_no_font_has() {
    let refused = dejavu_with("ok\r\n湿\r\n一温湿", "chars_from = FILE");
    assert_refused(
        refused,
        ".txt: no font has '湿' (U+6E7F) on line 2, '一' (U+4E00) on line 3, '温' (U+6E29) on line 3;",
    );
    assert_refused(dejavu_with("一二三四五六七八九十", "chars_from = FILE"), "on line 1 and 2 more;");
}

#[test]
fn any_other_encoding_is_refused() {
    let unmarked = "Grüße".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = b"Gr\xFC\xDFe".to_vec();
    let shift_jis = b"\x89\xB7\x93\x78".to_vec();
    let cut_short = b"\xFF\xFEa\0b".to_vec();
    let half_a_pair = b"\xFF\xFE\x3D\xD8a\0".to_vec();
    for saved in [unmarked, latin1, shift_jis, cut_short, half_a_pair] {
        assert_refused(dejavu_with(saved, "chars_from = FILE"), "save it as UTF-8");
    }
}

/// The characters beyond ASCII and the degree sign that a file of this text adds.
#[track_caller]
fn assert_adds(text: &str, added: &str) {
    let expected = dejavu_with("", &format!(r#"chars = [' '..='~', "°{added}"]"#)).unwrap();
    for saved in as_editors_save(text) {
        assert!(
            dejavu_with(saved, "chars_from = FILE").unwrap() == expected,
            "{text:?} should add {added:?}"
        );
    }
}

#[test]
fn escaped_characters_are_added_too() {
    assert_adds(r#"{"hi": "é Gr\u00fc\u00DF \ud83d\ude00"}"#, "éüß😀");
    assert_adds(r#""\u{fc}\u{1F600}" '\U00000416'"#, "ü😀Ж");
    assert_adds("<b>&#252; &#x416; &amp;</b>", "üЖ");
    assert_adds(r#""Gr\xFC\xDF""#, "üß");
    assert_adds(r#""\xd0\x96""#, "Ж");
    assert_adds(r#"C:\users \\u00fc \ud83d \u{d800} \u12 &#; \u000a"#, "");
    assert_refused(dejavu_with(r"\u6e29", "chars_from = FILE"), "no font has '温'");
    assert!(
        with_path(r#"b"\xff""#, |path| built_in(&format!("ascii::FONT_6X10, chars_from = {path}"))).is_ok()
    );
}

#[test]
fn the_comments_of_a_catalogue_do_not_count() {
    let header = "# 猫\nmsgid \"\"\nmsgstr \"\"\n\"Last-Translator: 猫\\n\"\n\n";
    assert_adds(&format!("{header}msgid \"Bug\"\nmsgstr \"#Жук\"\n\n#~ msgstr \"猫\"\n"), "Жук");
    assert_adds("# Жук", "Жук");
}

#[test]
fn a_file_may_add_nothing() {
    for text in ["", "\n", r#"{"hi": "Hello"}"#] {
        assert_adds(text, "");
    }
}

#[test]
fn every_kind_of_font_keeps_ascii_and_the_degree_sign_beside_them() {
    let from_the_file = with_path("éЖ", |path| {
        built_in(&format!("iso_8859_1::FONT_6X10, chars_from = {path}, merge = (iso_8859_5::FONT_6X10)"))
    });
    let by_hand =
        r#"iso_8859_1::FONT_6X10, chars = [' '..='~', "°é"], merge = (iso_8859_5::FONT_6X10, chars = 'Ж')"#;
    assert_eq!(from_the_file, Ok(built_in(by_hand).unwrap()));
}

#[test]
fn anything_but_paths_is_refused() {
    for value in ["[]", "3", "['a']", r#"["a" "b"]"#, "strings.rs"] {
        assert_refused(
            built_in(&format!("ascii::FONT_6X10, chars_from = {value}")),
            "must be a path in quotes",
        );
    }
    assert_refused(built_in(r#"ascii::FONT_6X10, chars_from = "none.txt""#), "none.txt: there is no file");
}
