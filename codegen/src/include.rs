//! `include "parts.shapes"`: a file's entries, as if they were written in the macro.

use std::path::Path;

use nonoverlap_grammar::{Error, Name, entries};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Attribute, Visibility, parse_quote};

use crate::entry::{Body, Entry};

pub(crate) struct Include {
    /// Every shape of the file gets these.
    pub attributes: Vec<Attribute>,
    /// That of each shape which states none.
    pub visibility: Visibility,
    /// From the folder of the crate's manifest.
    pub path: String,
    pub span: Span,
}

/// A file that has been read.
pub(crate) struct File<'a> {
    include: &'a Include,
    full_path: String,
    pub text: String,
}

impl Include {
    pub fn read(&self) -> syn::Result<File<'_>> {
        let folder = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        let path = Path::new(&folder).join(&self.path);
        let read = || match std::fs::metadata(&path)?.is_file() {
            true => Ok((std::path::absolute(&path)?, std::fs::read_to_string(&path)?)),
            false => Err(std::io::Error::other("it is not a file")),
        };
        let (full_path, text) = read().map_err(|error: std::io::Error| {
            let help = "give its path from the folder that holds the crate's Cargo.toml";
            syn::Error::new(
                self.span,
                format!("cannot read `{}`: {error}\nhelp: {help}", self.path),
            )
        })?;
        Ok(File { include: self, full_path: full_path.to_string_lossy().into_owned(), text })
    }
}

impl File<'_> {
    /// Makes the compiler build the crate again when the file changes.
    pub fn watch(&self) -> TokenStream {
        let path = &self.full_path;
        quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        )
    }

    pub fn entries(&self) -> Vec<syn::Result<Entry>> {
        match entries(&self.text) {
            Ok(entries) => entries.map(|entry| self.entry(entry)).collect(),
            Err(error) => vec![Err(self.error(&error))],
        }
    }

    fn entry(&self, entry: nonoverlap_grammar::Entry) -> syn::Result<Entry> {
        let lines = self.text[..entry.visibility.start].trim_end().lines().rev();
        let docs: Vec<&str> =
            lines.map_while(|line| line.trim_start().strip_prefix("///")).collect();
        let docs = docs.iter().rev().map(|line| -> Attribute { parse_quote!(#[doc = #line]) });
        let visibility = match &self.text[entry.visibility.clone()] {
            "" => self.include.visibility.clone(),
            own => syn::parse_str(own).map_err(|_| {
                let (message, help) = ("this is not a visibility", "write `pub` or `pub(crate)`");
                self.error(&Error::new(&entry.visibility, message, help))
            })?,
        };
        let parameters = entry.parameters.iter().map(|name| self.identifier(name));
        Ok(Entry {
            attributes: docs.chain(self.include.attributes.iter().cloned()).collect(),
            visibility,
            name: self.identifier(&entry.name)?,
            parameters: parameters.collect::<syn::Result<_>>()?,
            is_number: entry.is_number,
            body: Ok(Body::Part(entry.body)),
        })
    }

    /// A keyword becomes a raw identifier, such as `r#box`.
    fn identifier(&self, name: &Name) -> syn::Result<Ident> {
        let ident =
            syn::parse_str(&name.text).or_else(|_| syn::parse_str(&format!("r#{}", name.text)));
        let mut ident: Ident = ident.map_err(|_| {
            self.error(&Error::new(&name.span, "Rust does not allow this name", "choose another"))
        })?;
        ident.set_span(self.include.span);
        Ok(ident)
    }

    /// An error whose span is in the file.
    pub fn error(&self, error: &Error) -> syn::Error {
        let (place, Error { message, help, .. }) = (error.locate(&self.text), error);
        let message = format!(
            "{}:{}:{}: {message}\n{}\n{}\nhelp: {help}",
            self.include.path, place.line, place.column, place.excerpt, place.carets
        );
        syn::Error::new(self.include.span, message)
    }
}
