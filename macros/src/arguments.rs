//! What the user wrote between the brackets.

use std::ops::RangeInclusive;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::{
    Error, Ident, LitBool, LitInt, Result, Token,
    parse::{ParseStream, Parser},
};

use crate::bitmap::Packing;

/// A source, and options of the form `name = value`.
pub struct Arguments {
    pub source: TokenStream,
    options: Vec<(Ident, TokenStream)>,
}

/// An option's value, and where its name stands.
pub struct Chosen<T> {
    pub value: T,
    pub span: Span,
}

fn until_comma(input: ParseStream<'_>) -> Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

/// The names in a path such as `ascii::FONT_6X10`.
pub fn path(input: ParseStream<'_>) -> Result<Vec<String>> {
    let mut names = Vec::new();
    while !input.is_empty() {
        input.parse::<Option<Token![::]>>()?;
        names.push(input.parse::<Ident>()?.to_string());
    }
    Ok(names)
}

impl Arguments {
    pub fn parse(tokens: TokenStream, known: &[&str]) -> Result<Self> {
        let parser = |input: ParseStream<'_>| {
            let mut arguments = Self { source: until_comma(input)?, options: Vec::new() };
            while !input.is_empty() {
                let shape = |error: Error| Error::new(error.span(), "write an option as `name = value`");
                let name: Ident = input.parse().map_err(shape)?;
                if !known.iter().any(|known| name == known) {
                    let message = format!("unknown option `{name}`; choose among: {}", known.join(", "));
                    return Err(Error::new(name.span(), message));
                }
                if name != "merge" && arguments.has(&name.to_string()) {
                    return Err(Error::new(name.span(), format!("`{name}` is given twice; remove one")));
                }
                input.parse::<Token![=]>().map_err(shape)?;
                arguments.options.push((name, until_comma(input)?));
            }
            Ok(arguments)
        };
        parser.parse2(tokens)
    }

    pub fn has(&self, name: &str) -> bool {
        self.options.iter().any(|(key, _)| key == name)
    }

    /// Reads an option, if it is there. Whatever `read` cannot take is an error that says it `wants`.
    pub fn option<T>(
        &self,
        name: &str,
        wants: &str,
        read: impl FnOnce(ParseStream<'_>) -> Result<Option<T>>,
    ) -> Result<Option<Chosen<T>>> {
        let Some((key, tokens)) = self.options.iter().find(|(key, _)| key == name) else { return Ok(None) };
        match read.parse2(tokens.clone()) {
            Ok(Some(value)) => Ok(Some(Chosen { value, span: key.span() })),
            _ => Err(Error::new(key.span(), format!("`{name}` must be {wants}"))),
        }
    }

    pub fn switch(&self, name: &str) -> Result<Option<bool>> {
        let chosen = self.option(name, "true or false", |input| Ok(Some(input.parse::<LitBool>()?.value)))?;
        Ok(chosen.map(|chosen| chosen.value))
    }

    pub fn number(&self, name: &str, range: RangeInclusive<u32>) -> Result<Option<Chosen<u32>>> {
        let wants = format!("a whole number from {} to {}, written in digits", range.start(), range.end());
        self.option(name, &wants, |input| {
            Ok(Some(input.parse::<LitInt>()?.base10_parse()?).filter(|number| range.contains(number)))
        })
    }

    /// The options `color` and `rotation`.
    pub fn packing(&self) -> Result<Packing> {
        let gray = self.option("color", "BinaryColor or Gray4", |input| {
            Ok(match path(input)?.last().map(String::as_str) {
                Some("BinaryColor") => Some(false),
                Some("Gray4") => Some(true),
                _ => None,
            })
        })?;
        let turned = self.option("rotation", "Deg0, Deg90, Deg180 or Deg270", |input| {
            let name = match input.parse::<Option<LitInt>>()? {
                Some(degrees) => Some(format!("Deg{}", degrees.base10_digits())),
                None => path(input)?.pop(),
            };
            Ok(match name.as_deref() {
                Some("Deg0" | "Deg180") => Some(false),
                Some("Deg90" | "Deg270") => Some(true),
                _ => None,
            })
        })?;
        let [gray, turned] = [gray, turned].map(|chosen| chosen.is_some_and(|chosen| chosen.value));
        Ok(Packing { gray, turned })
    }

    /// Each `merge = (source, options)`.
    pub fn merged(&self, known: &[&str]) -> Result<Vec<Self>> {
        let parse = |(key, tokens): &(Ident, TokenStream)| match syn::parse2::<Group>(tokens.clone()) {
            Ok(group) if group.delimiter() == Delimiter::Parenthesis => Self::parse(group.stream(), known),
            _ => Err(Error::new(key.span(), r#"write it as `merge = ("icons.ttf", chars = '\u{f015}')`"#)),
        };
        self.options.iter().filter(|(key, _)| key == "merge").map(parse).collect()
    }
}
