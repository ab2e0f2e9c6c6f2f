//! WOFF and WOFF2: a TrueType or OpenType font, compressed for web pages.

use super::face::broken;
use crate::file::MAX_MIB;

/// The font within, or `None` if this is no web font.
pub fn unpack(bytes: &[u8]) -> Result<Option<Vec<u8>>, String> {
    let decode = match bytes {
        [b'w', b'O', b'F', b'F', ..] => wuff::decompress_woff1,
        #[cfg(feature = "woff2")]
        [b'w', b'O', b'F', b'2', ..] => wuff::decompress_woff2,
        #[cfg(not(feature = "woff2"))]
        [b'w', b'O', b'F', b'2', ..] => return Err(crate::file::needs_feature("a WOFF2 font", "woff2")),
        _ => return Ok(None),
    };
    let stated_len = bytes.get(16..).and_then(<[u8]>::first_chunk).map_or(0, |len| u32::from_be_bytes(*len));
    if u64::from(stated_len) > MAX_MIB << 20 {
        return Err(format!("unpacked, it is larger than the limit of {MAX_MIB} MiB; download it again"));
    }
    decode(bytes).map(Some).map_err(|_| broken("it cannot be unpacked"))
}
