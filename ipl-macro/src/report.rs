//! The translator's diagnostics, as rustc's.

use std::fmt::Write;

use ipl2rs::internal::{Diagnostic, FileId, Painter};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::text::Text;

/// A message about the tokens from `first` to `last`.
pub struct Problem {
    first: Span,
    last: Span,
    message: String,
    is_error: bool,
}

impl Problem {
    pub fn at(span: Span, message: impl Into<String>) -> Problem {
        Problem {
            first: span,
            last: span,
            message: message.into(),
            is_error: true,
        }
    }

    /// Underlines the tokens of `block` if the diagnostic is about them. One about a file is drawn
    /// in full, under `elsewhere`.
    pub fn of(
        diagnostic: &Diagnostic,
        painter: &Painter,
        block: Option<&Text>,
        elsewhere: Span,
    ) -> Problem {
        let is_error = diagnostic.is_error();
        let span = diagnostic.span.filter(|span| span.file == FileId(0));
        let (Some(span), Some(block)) = (span, block) else {
            let drawn = painter.draw(diagnostic);
            let message = drawn
                .split_once(": ")
                .map_or(drawn.as_str(), |(_level, rest)| rest);
            return Problem {
                is_error,
                ..Problem::at(elsewhere, message)
            };
        };
        let mut message = diagnostic.message.clone();
        for (place, label) in &diagnostic.labels {
            let (file, line) = (
                &painter.sources.file(place.file).name,
                painter.sources.line(*place),
            );
            let _ = write!(message, "\nnote: {file}:{line}: {label}");
        }
        if let Some(help) = &diagnostic.help {
            let _ = write!(message, "\nhelp: {help}");
        }
        let last = (span.end as usize).saturating_sub(1);
        Problem {
            first: block.span_at(last.min(span.start as usize)),
            last: block.span_at(last),
            message,
            is_error,
        }
    }

    /// An expression of any type if it is an error, and otherwise a statement.
    pub fn into_tokens(self) -> TokenStream {
        let Problem {
            first,
            last,
            message,
            is_error,
        } = self;
        if is_error {
            // Rust underlines a macro call from its first token to its last.
            let name = quote_spanned!(first=> ::core::compile_error!);
            let arguments = quote_spanned!(last=> { #message });
            return quote!(#name #arguments);
        }
        // This is the only warning that stable Rust lets a macro give.
        let name = quote_spanned!(first=> ipl_warning);
        quote!({
            #[deprecated(note = #message)]
            const ipl_warning: () = ();
            let () = #name;
        })
    }
}
