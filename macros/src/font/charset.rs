//! From the codes of a BDF or PCF font to Unicode.

use encoding_rs::Encoding;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

pub struct Charset {
    /// As X11 writes it, such as `ISO8859-2`.
    name: String,
    codes: Codes,
}

enum Codes {
    Unicode,
    /// The bytes of a text in this encoding.
    Text(&'static Encoding),
    /// A row and a cell, each of which this encoding writes with its top bit set, after a prefix.
    Grid(&'static Encoding, &'static [u8]),
    /// ASCII and half-width katakana.
    Katakana,
    Dos(u16),
    /// Only ASCII is likely to be where it belongs.
    Unknown,
}

impl Charset {
    /// Takes `CHARSET_REGISTRY` and `CHARSET_ENCODING`.
    pub fn new(registry: &str, encoding: &str) -> Self {
        let name = format!("{registry}-{encoding}").to_ascii_uppercase();
        let family = registry.split('.').next().unwrap_or_default().to_ascii_uppercase();
        let labelled = |label: &str| Encoding::for_label_no_replacement(label.as_bytes()).map(Codes::Text);
        let page =
            name.trim_end_matches("-0").rsplit(|c: char| !c.is_ascii_digit()).find(|digits| digits.len() > 2);
        let codes = match (family.as_str(), page.and_then(|page| page.parse().ok())) {
            ("" | "ISO10646" | "UNICODE" | "FONTSPECIFIC", _) => Some(Codes::Unicode),
            _ if name == "ISO8859-1" || name.ends_with("-FONTSPECIFIC") => Some(Codes::Unicode),
            ("GB2312", _) => Some(Codes::Grid(encoding_rs::GBK, &[])),
            ("JISX0208", _) => Some(Codes::Grid(encoding_rs::EUC_JP, &[])),
            ("JISX0212", _) => Some(Codes::Grid(encoding_rs::EUC_JP, &[0x8F])),
            ("KSC5601" | "KSX1001", _) => Some(Codes::Grid(encoding_rs::EUC_KR, &[])),
            ("JISX0201", _) => Some(Codes::Katakana),
            ("TIS620", _) => Some(Codes::Text(encoding_rs::WINDOWS_874)),
            ("RAWIN", _) => Some(Codes::Text(encoding_rs::WINDOWS_1251)),
            ("ISO8859", _) => labelled(&format!("iso-8859-{encoding}")),
            ("BIG5" | "GBK", _) => labelled(&family),
            (_, Some(page @ 1250..=1258)) => labelled(&format!("windows-{page}")),
            (_, Some(page)) if DECODING_TABLE_CP_MAP.contains_key(&page) => Some(Codes::Dos(page)),
            _ => labelled(&name),
        };
        Self { name, codes: codes.unwrap_or(Codes::Unknown) }
    }

    /// Its name, if its codes cannot be read.
    pub fn unknown(&self) -> Option<&str> {
        matches!(self.codes, Codes::Unknown).then_some(&self.name)
    }

    pub fn character(&self, code: u32) -> Option<char> {
        let [0, 0, high, low] = code.to_be_bytes() else {
            return char::from_u32(code).filter(|_| matches!(self.codes, Codes::Unicode));
        };
        match (&self.codes, high) {
            (Codes::Unicode, _) => char::from_u32(code),
            (_, 0) if low.is_ascii() => Some(low.into()),
            (Codes::Text(encoding), 0) => decode(encoding, &[low]),
            (Codes::Text(encoding), _) => decode(encoding, &[high, low]),
            (Codes::Grid(encoding, prefix), 1..) => {
                decode(encoding, &[prefix, &[high | 0x80, low | 0x80][..]].concat())
            }
            (Codes::Katakana, 0) => decode(encoding_rs::SHIFT_JIS, &[low]),
            (Codes::Dos(page), 0) => {
                DECODING_TABLE_CP_MAP.get(page)?.decode_string_checked(&[low])?.chars().next()
            }
            _ => None,
        }
    }
}

fn decode(encoding: &'static Encoding, bytes: &[u8]) -> Option<char> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes)?.parse().ok()
}
