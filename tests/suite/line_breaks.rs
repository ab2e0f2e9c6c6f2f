//! Where wrapped lines end: in Chinese and Japanese, and in a word that is too wide.

use std::fmt;

use embedded_graphics::prelude::*;
use fastrand::Rng;
use ssd13xx::{Canvas, Rotation};
use ssd13xx_macros::include_font;
use unicode_linebreak::linebreaks;

use crate::{
    support::area,
    text_boxes::{Font, ON, SMALL, WRAP, check, check_cells, picture},
};

#[test]
fn chinese_and_japanese_break_between_characters_but_not_at_their_marks() {
    check_cells("WiFi 连接失败请检查", [7, 3], WRAP, &["WiFi 连接", "失败请检查"]);
    check_cells("连接失败。请", [4, 3], WRAP, &["连接失", "败。请"]);
    check_cells("请检查「路由」", [4, 3], WRAP, &["请检查", "「路由」"]);
    check_cells("请检查WiFi", [5, 3], WRAP, &["请检查", "WiFi"]);
    check_cells("メッセージ", [3, 3], WRAP, &["メッ", "セージ"]);
    check_cells("温度\u{FE0F}\u{2060}高い", [2, 3], WRAP, &["温", "度高", "い"]);
    check_cells("。。。。。", [3, 3], WRAP, &["。。。", "。。"]);
}

#[test]
fn text_in_words_breaks_only_at_spaces() {
    check_cells("연결 실패했습니다", [7, 3], WRAP, &["연결", "실패했습니다"]);
    check_cells("Set Wi-Fi-key", [10, 3], WRAP, &["Set", "Wi-Fi-key"]);
    check_cells("at 21\u{A0}C", [6, 3], WRAP, &["at", "21 C"]);
    check_cells("one\ttwo", [5, 3], WRAP, &["one", "two"]);
    check_cells("ab c\u{200B}de", [5, 3], WRAP, &["ab", "cde"]);
}

#[test]
fn a_word_that_is_too_wide_is_cut_at_its_last_seam() {
    check_cells("Living-room", [10, 3], WRAP, &["Living-", "room"]);
    check_cells("a b-c-defg", [6, 3], WRAP, &["a", "b-c-", "defg"]);
    check_cells("well--known", [8, 3], WRAP, &["well--", "known"]);
    check_cells("Tempe\u{AD}ra\u{AD}tur", [7, 3], WRAP, &["Tempe-", "ratur"]);
    check_cells("abc\u{200B}defg", [5, 3], WRAP, &["abc", "defg"]);
    check_cells("-12345", [4, 3], WRAP, &["-123", "45"]);
    // This font draws its soft hyphen, which is then not drawn twice.
    const LATIN: Font = include_font!(iso_8859_1::FONT_6X10);
    check(&LATIN, "ab\u{AD}cde", area(0, 0, 30, 30), WRAP, &[("ab\u{AD}\ncde", Point::zero())]);
}

fn random_message(random: &mut Rng) -> String {
    let mut one_of = |choices: &str, in_ten: u8| {
        let choices: Vec<&str> = choices.split('|').collect();
        if random.u8(..10) < in_ten {
            choices[random.usize(..choices.len())].to_string()
        } else {
            String::new()
        }
    };
    let mut phrase = || {
        [
            one_of("「|『|（|【|《|〈|〔|［|｛|(|[|“|｢", 2),
            one_of("连|接|失败|路由器|の|です|カ|ﾃ|Ａ|５|𠮷|WiFi|OK|21|3.5|50%|21°|和$5|和。￥8", 10),
            one_of("请|検|ゃ|ッ|ァ|ー|々|ゝ|〜|ｯ|ﾞ|～", 4),
            one_of("。|、|，|．|！|？|：|；|・|」|』|）|】|》|〉|〕|］|｝|)|]|,|.|!|?|”|…|｡|｣|。」", 4),
            one_of(" 和|\u{3000}和", 1),
        ]
        .concat()
    };
    [(); 7].map(|()| phrase()).concat()
}

/// Fills each line up to the last place that Unicode allows. Text in words keeps to its spaces.
fn broken_by_unicode(text: &str, width: u32) -> Option<Vec<&str>> {
    let is_wide = |character: Option<char>| {
        character.is_none_or(|character| character == ' ' || character >= '\u{2E80}' && character != '￥')
    };
    let is_kept = |&at: &usize| is_wide(text[..at].chars().next_back()) || is_wide(text[at..].chars().next());
    let places: Vec<usize> = linebreaks(text).map(|(at, _)| at).filter(is_kept).collect();
    let mut lines = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let end = *places
            .iter()
            .rfind(|&&end| end > start && SMALL.measure(text[start..end].trim_end()).width <= width)?;
        lines.push(text[start..end].trim_end());
        start = end;
    }
    Some(lines)
}

#[test]
fn random_messages_break_where_unicode_says() {
    let random = &mut Rng::with_seed(23);
    let rounds = in_scope!({ 150 } else { 3000 });
    let compared = (0..rounds).filter_map(|_| {
        let text = random_message(random);
        let width = random.u32(40..64);
        let lines = broken_by_unicode(&text, width)?.join("\n");
        check(&SMALL, &text, area(0, 0, width, 128), WRAP, &[(&lines, Point::zero())]);
        Some(())
    });
    assert!(compared.count() > rounds / 2);
}

#[test]
fn the_height_of_a_box_does_not_move_a_break() {
    let serial_number = "SN-0123456789ABCDEFGH";
    check_cells(serial_number, [12, 3], WRAP, &["SN-", "0123456789AB", "CDEFGH"]);
    check_cells(serial_number, [12, 2], WRAP, &["SN-", "0123456789AB"]);
    check_cells("连接失败。请检查", [4, 2], WRAP, &["连接失", "败。请检"]);
    assert_eq!(SMALL.measure_wrapped(serial_number, 72), Size::new(72, 30));
}

#[test]
fn a_long_word_before_endless_blanks_is_drawn() {
    struct Endless(&'static str);

    impl fmt::Display for Endless {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("SN-0123456789ABCDEFGHIJKL")?;
            (0..1_000_000).try_for_each(|_| f.write_str(self.0))?;
            panic!("the text is read for ever")
        }
    }

    for (blank, height, lines) in [
        ("\n", 64, "SN-\n0123456789ABCDEFGHIJK\nL"),
        (" \r\n", 64, "SN-\n0123456789ABCDEFGHIJK\nL"),
        (" ", 20, "SN-\n0123456789ABCDEFGHIJK"),
        ("\u{200B}", 20, "SN-\n0123456789ABCDEFGHIJK"),
    ] {
        let at = area(0, 0, 128, height);
        assert_eq!(
            picture(Rotation::Deg0, |display| display.draw_formatted_in(
                &SMALL,
                Endless(blank),
                at,
                WRAP,
                ON
            )),
            picture(Rotation::Deg0, |display| _ = display.draw_text(&SMALL, lines, Point::zero(), ON)),
            "{blank:?}"
        );
    }
}
