//! Writes the Rust for a resolved program.
//!
//! `func twice { with n ; n n + }` becomes, less its checks:
//!
//! ```text
//! fn twice(m: &mut Machine, outer: &Frame) -> Result<()> {
//!     n = m.pop()?;
//!     let _1 = words::add(m, n.clone(), n.clone())?;
//!     m.push(_1)
//! }
//! ```

mod blocks;
mod names;
mod ops;
mod stack;
mod steps;

use proc_macro2::TokenStream;
use quote::quote;

use self::blocks::Exits;
use self::names::Idents;
use self::stack::Operand;
use super::ir::{FunctionId, Program, ScopeId};
use super::survey::Survey;

struct Emitter<'a> {
    program: &'a Program,
    survey: &'a Survey,
    idents: &'a Idents,
    no_infer: bool,
    /// Whether calls must expect a `stop` to come out of them.
    stops_escape: bool,
    met_escaping_stop: bool,
    functions: Vec<TokenStream>,
    body: Body,
}

/// The Rust function that is being written.
#[derive(Default)]
struct Body {
    id: FunctionId,
    /// The frame depth of its parameter `outer`.
    outer_depth: usize,
    scope: ScopeId,
    is_called: bool,
    in_loop: bool,
    /// The statements of the current block.
    code: TokenStream,
    /// The chain that follows them.
    steps: Vec<TokenStream>,
    /// The top of the stack, which has not been pushed yet.
    held: Vec<Operand>,
    exits: Exits,
    temporaries: usize,
    line: u32,
    /// The line that the machine is known to have been told.
    told_line: Option<u32>,
}

pub fn emit(program: &Program, survey: &Survey, no_infer: bool) -> TokenStream {
    let idents = Idents::new(program);
    let write = |stops_escape| {
        let mut emitter = Emitter {
            program,
            survey,
            idents: &idents,
            no_infer,
            stops_escape,
            met_escaping_stop: false,
            functions: Vec::new(),
            body: Body::default(),
        };
        emitter.function(&program.top, false);
        (emitter.met_escaping_stop == stops_escape).then_some(emitter.functions)
    };
    let functions = write(false).or_else(|| write(true)).unwrap_or_default();
    let top = &idents.functions[program.top.id];
    let symbols = program.symbols.iter().map(|word| &**word);
    let constants = idents.constants(program, survey.tracks_frames);
    quote! {
        pub fn program() -> ipl_rt::internal::Result<()> {
            static PROGRAM: Program = Program {
                bundle: &super::BUNDLE,
                symbols: &[#(#symbols),*],
                code: #top,
            };
            PROGRAM.run()
        }

        #(#functions)*
        #constants
    }
}

impl Emitter<'_> {
    fn write(&mut self, statements: TokenStream) {
        self.end_chain();
        self.body.code.extend(statements);
    }
}
