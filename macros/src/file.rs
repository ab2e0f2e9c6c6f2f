//! The file that a macro names.

use std::{
    env, fmt, fs,
    io::{ErrorKind, Read},
    path::PathBuf,
};

use encoding_rs::UTF_8;
use flate2::read::MultiGzDecoder;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, LitStr, Result};

/// The largest font collections have about half of this.
pub const MAX_MIB: u64 = 256;

const GZIP_MARK: &[u8] = &[0x1F, 0x8B];

pub struct File {
    name: LitStr,
    path: PathBuf,
    /// Unpacked, if it is a gzip file.
    pub bytes: Vec<u8>,
}

impl File {
    pub fn read(name: LitStr) -> Result<Self> {
        let file = Self::read_even_if_empty(name)?;
        if file.bytes.is_empty() { Err(file.error("the file is empty; save it again")) } else { Ok(file) }
    }

    pub fn read_even_if_empty(name: LitStr) -> Result<Self> {
        let path = path_of(&name);
        let mut file = Self { name, path, bytes: Vec::new() };
        let unreadable = |error: std::io::Error| match error.kind() {
            ErrorKind::NotFound => {
                format!(
                    "there is no file {}; the path starts at the folder of your Cargo.toml",
                    file.path.display()
                )
            }
            _ => format!("cannot read it: {error}; check its permissions"),
        };
        let bytes = match fs::metadata(&file.path) {
            Ok(facts) if !facts.is_file() => Err("this is a folder or a device; name a file".into()),
            Ok(facts) if facts.len() > MAX_MIB << 20 => {
                Err(format!("the file is larger than the limit of {MAX_MIB} MiB; save a smaller one"))
            }
            Ok(_) => fs::read(&file.path).map_err(unreadable),
            Err(error) => Err(unreadable(error)),
        };
        file.bytes = bytes.and_then(without_gzip).map_err(|cause| file.error(cause))?;
        if file.bytes.starts_with(b"version https://git-lfs") {
            return Err(file.error("this is only a Git LFS pointer; run `git lfs pull`"));
        }
        Ok(file)
    }

    /// An error at the file's name in the user's source.
    pub fn error(&self, cause: impl fmt::Display) -> Error {
        Error::new(self.name.span(), format!("{}: {cause}", self.name.value()))
    }

    /// Makes the compiler watch the file. Nothing of it reaches the program.
    pub fn watch(&self) -> TokenStream {
        let path = self.path.to_string_lossy();
        quote!(
            const _: &[u8] = ::core::include_bytes!(#path);
        )
    }
}

/// A name counts from the folder of the user's Cargo.toml.
pub fn path_of(name: &LitStr) -> PathBuf {
    PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(name.value())
}

fn without_gzip(bytes: Vec<u8>) -> std::result::Result<Vec<u8>, String> {
    if !bytes.starts_with(GZIP_MARK) {
        return Ok(bytes);
    }
    let mut unpacked = Vec::new();
    match MultiGzDecoder::new(&bytes[..]).take((MAX_MIB << 20) + 1).read_to_end(&mut unpacked) {
        Ok(len) if len as u64 <= MAX_MIB << 20 => Ok(unpacked),
        Ok(_) => Err(format!("unpacked, it is larger than the limit of {MAX_MIB} MiB; save a smaller one")),
        Err(_) => Err("this gzip file is broken or cut short; download it again".into()),
    }
}

/// Says what a file is that is none of the `wanted` kinds.
pub fn unknown_kind(bytes: &[u8], wanted: &str, remedy: &str) -> String {
    let opening = opening(bytes).to_ascii_lowercase();
    if bytes.starts_with(b"PK") || bytes.get(257..262) == Some(b"ustar") {
        "this is an archive; unpack it, and name a file in it".into()
    } else if opening.contains("<!doctype html") || opening.contains("<html") {
        "this is a web page; download the file itself, which GitHub calls raw".into()
    } else {
        format!("this is no {wanted}; {remedy}")
    }
}

#[cfg(not(all(feature = "svg", feature = "webp", feature = "woff2")))]
pub fn needs_feature(kind: &str, feature: &str) -> String {
    format!(r#"this is {kind}; add `features = ["{feature}"]` to ssd13xx-macros in your Cargo.toml"#)
}

/// The contents of a text file.
pub fn text(bytes: &[u8]) -> String {
    // Only comments and names have anything but ASCII, so their code page does not matter.
    let (text, ..) = UTF_8.decode(bytes);
    with_plain_lines(&text)
}

/// With any byte-order mark gone, and every line ending in LF.
pub fn with_plain_lines(text: &str) -> String {
    text.replace('\u{feff}', "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// The start of a file as text, to tell its format by.
pub fn opening(bytes: &[u8]) -> String {
    text(&bytes[..bytes.len().min(1 << 16)])
}
