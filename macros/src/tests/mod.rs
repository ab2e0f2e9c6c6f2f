//! Files that the tests write themselves, through the macros' own code.

mod chars_from;
mod fonts;
mod icons;
mod logos;
mod pictures;
mod pixel_fonts;
mod spacing;

use std::{
    env, fs, process,
    sync::atomic::{AtomicU32, Ordering},
};

use proc_macro2::TokenStream;

/// Gives `convert` the arguments for a file of these bytes, whose name tells nothing.
fn with_file<T>(
    bytes: impl AsRef<[u8]>,
    options: &str,
    convert: impl FnOnce(TokenStream) -> syn::Result<T>,
) -> Result<T, String> {
    with_path(bytes, |path| convert(format!("{path}, {options}").parse().unwrap()))
        .map_err(|error| error.to_string())
}

/// Gives `work` the path of such a file, in quotes.
fn with_path<T>(bytes: impl AsRef<[u8]>, work: impl FnOnce(&str) -> T) -> T {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    let name = format!("ssd13xx-{}-{}.txt", process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
    let path = env::temp_dir().join(name);
    fs::write(&path, bytes).unwrap();
    let result = work(&format!("{path:?}"));
    fs::remove_file(path).unwrap();
    result
}

/// A text file as different editors save it.
fn as_editors_save(text: &str) -> [Vec<u8>; 5] {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    [text.into(), text.trim_end().into(), text.replace('\n', "\r").into(), windows.into(), utf16]
}

#[track_caller]
fn assert_refused<T>(result: Result<T, String>, words: &str) {
    let message = result.err().unwrap_or_else(|| panic!("accepted, and not refused with {words:?}"));
    assert!(message.contains(words), "{message:?} lacks {words:?}");
}

/// Cuts and alters a file in many ways. `is_read` must come back each time, with both answers among them.
fn assert_survives_damage(file: &[u8], is_read: impl Fn(&[u8]) -> bool) {
    let random = &mut fastrand::Rng::with_seed(16);
    let read = (0..400).filter(|round| {
        let mut damaged = file.to_vec();
        if round % 4 == 0 {
            damaged.truncate(random.usize(1..file.len()));
        }
        for _ in 0..round % 4 {
            let values = [0, 0x7F, 0x80, 0xFF, b'9', b'-', b'\n', random.u8(..)];
            damaged[random.usize(..file.len())] = values[random.usize(..values.len())];
        }
        is_read(&damaged)
    });
    assert!((1..400).contains(&read.count()));
}
