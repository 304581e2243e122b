//! Long programs become many Rust functions, since rustc's time and memory grow faster than the
//! size of a function.
//!
//! Size is measured as weight: about one for each operand and operator. The variables of a
//! program that is split live in an array of slots which every part is handed.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::constant;
use super::number;

/// The heaviest code that stays whole in a program that is split.
pub const PART_WEIGHT: usize = 400;
/// A program of machine integers up to this weight is one function, with its variables in locals.
pub const WHOLE_WEIGHT: usize = 3000;
/// Roughly the most parts that one function calls.
const FAN_OUT: usize = 16;

/// The functions that a program was split into.
#[derive(Default)]
pub struct Parts {
    pub items: TokenStream,
    count: usize,
}

impl Parts {
    pub fn count(&self) -> usize {
        self.count
    }

    /// Adds a function, and gives its name.
    pub fn add(
        &mut self,
        parameters: TokenStream,
        result: TokenStream,
        body: TokenStream,
    ) -> Ident {
        self.count += 1;
        let name = format_ident!("part{}", self.count);
        self.items.extend(quote! {
            #[inline(never)]
            fn #name(#parameters) -> Result<#result> { #body }
        });
        name
    }
}

/// Whether a program's `name` could be mistaken for that of a part.
pub fn is_part(name: &str) -> bool {
    name.strip_prefix("part")
        .is_some_and(|rest| rest.parse::<usize>().is_ok())
}

/// Splits `items` into runs that each deserve a function. `None` means that they can stay
/// together, being light or just one.
pub fn runs<T>(items: &[T], weight: impl Fn(&T) -> usize) -> Option<Vec<&[T]>> {
    let total: usize = items.iter().map(&weight).sum();
    if total <= PART_WEIGHT || items.len() == 1 {
        return None;
    }
    let heaviest = PART_WEIGHT.max(total / FAN_OUT);
    let mut sum = 0;
    let mut start = 0;
    let mut runs = Vec::new();
    for (position, item) in items.iter().enumerate() {
        if sum + weight(item) > heaviest && position > start {
            runs.push(&items[start..position]);
            (start, sum) = (position, 0);
        }
        sum += weight(item);
    }
    runs.push(&items[start..]);
    Some(runs)
}

/// An array that holds variables.
pub struct Slots {
    array: Ident,
    constants: TokenStream,
    count: usize,
}

impl Slots {
    pub fn new(array: &str) -> Slots {
        Slots {
            array: format_ident!("{array}"),
            constants: TokenStream::new(),
            count: 0,
        }
    }

    /// Gives a slot to `name`, which no other slot of the program has, and returns its place.
    pub fn add(&mut self, name: &Ident) -> TokenStream {
        let (array, name, index) = (&self.array, constant(name), number(self.count));
        self.count += 1;
        self.constants.extend(quote!(const #name: usize = #index;));
        quote!(#array[#name])
    }

    /// The items that the places refer to, among them `alias` for the type of the array.
    pub fn items(&self, alias: &Ident, element: TokenStream) -> TokenStream {
        let (constants, count) = (&self.constants, number(self.count));
        quote! {
            #constants
            type #alias = [#element; #count];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_cover_the_items_and_are_few() {
        let mut weights = vec![3; 100_000];
        weights[500] = 1_000_000;
        let split = runs(&weights, |&weight| weight).unwrap();
        assert_eq!(split.concat(), weights);
        assert!((2..=2 * FAN_OUT).contains(&split.len()));
        assert!(split.contains(&&[1_000_000][..]));
        assert!(runs(&[1_000_000], |&weight| weight).is_none());
    }
}
