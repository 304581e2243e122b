//! The Rust for each operation.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;
use super::stack::Operand;
use crate::languages::common::number;
use crate::languages::isbpl::ir::{
    Access, Binding, Block, Construct, Function, Op, Place, SlotId, Symbol,
};

impl Emitter<'_> {
    pub(super) fn ops(&mut self, ops: &[Op]) {
        ops.iter().for_each(|op| self.op(op));
    }

    fn op(&mut self, op: &Op) {
        match op {
            Op::Line(line) => self.body.line = *line,
            Op::Note(symbol) => {
                let symbol = &self.idents.symbols[*symbol];
                self.write(quote!(m.note(#symbol);));
            }
            Op::Push(literal) => self.body.held.push(Operand::Literal(literal.clone())),
            Op::Arguments => self.on_stack(quote!(m.push_arguments())),
            Op::ExpectStatus => self.on_stack(quote!(m.expect_status())),
            Op::Run(binding) => self.run(*binding),
            Op::Refer(binding) => self.refer(*binding),
            Op::Library(word) => self.library(word),
            Op::ReferToLibrary(word) => {
                let function = format_ident!("{}", word.function);
                self.give(quote!(Value::native(on_stack::#function)));
            }
            Op::Choice {
                method,
                bound,
                otherwise,
            } => self.choice(*method, bound, otherwise),
            Op::Require(slot, word) => self.require(*slot, word),
            Op::Invalid(word) => {
                let word = &**word;
                self.fail(quote!(m.invalid_word(#word)));
            }
            Op::Raise(id, message) => self.fail(quote!(m.raise(#id, #message))),

            Op::Store(slot) => self.pop_into(*slot),
            Op::StoreCell(reader, writer) => {
                let (value, first, second) = (self.take(), self.temporary(), self.temporary());
                self.write(quote!(let (#first, #second) = Frame::cell(#value);));
                self.store(*reader, quote!(#first));
                self.store(*writer, quote!(#second));
            }
            Op::Define(slot, function) if self.program.slots[*slot].place == Place::Nowhere => {
                self.function(function, true);
            }
            Op::Define(slot, function) => {
                self.push_callable(function);
                self.pop_into(*slot);
            }
            Op::Closure(function) => self.push_callable(function),
            Op::Construct(construct) => self.construct(construct),
            Op::Part(function) => {
                let (part, frame) = (self.function(function, false), self.own_frame());
                self.call_function(part, frame);
                self.body.told_line = None;
            }

            Op::Inline(block) => self.inline(block),
            Op::If(block) => self.conditional(block),
            Op::While(condition, body) => self.repeat(condition, body),
            Op::Stop => self.stop(),
            Op::Try(body, handler) => self.attempt(body, handler),
            Op::Do(body, cleanup) => self.clean_up(body, cleanup),
            Op::Fork(body) => {
                let parent = self.begin(quote!(m.begin_fork()));
                let outcome = self.outcome(body);
                self.on_stack(quote!(m.end_fork(#parent, #outcome)));
            }

            Op::CallByName => {
                let frame = self.own_frame();
                self.call(quote!(m.call(#frame)));
            }
            Op::Deffunc => {
                let frame = self.own_frame();
                self.on_stack(quote!(m.deffunc(#frame)));
            }
            Op::FilePath(name) => self.give(quote!(words::getfile(#name))),
            Op::ChooseFile(files) => self.choose_file(files),
            Op::Include(name, block) => {
                let code = self.branch(|this| {
                    let outcome = this.outcome(block);
                    this.call(quote!(m.end_include(#name, #outcome)));
                });
                self.write(quote!(if m.begin_include(#name) { #code }));
                self.body.told_line = None;
            }
        }
    }

    fn own_frame(&self) -> TokenStream {
        self.frame(self.body.scope)
    }

    fn push_callable(&mut self, function: &Function) {
        let (code, frame) = (self.function(function, true), self.own_frame());
        if self.is_fast() {
            self.give(quote!(Value::closure(#code, #frame)));
        } else {
            self.step(quote!(closure(#code, #frame)));
        }
    }

    fn push_from(&mut self, slot: SlotId) {
        match self.place(slot) {
            _ if self.is_fast() => self.give(self.read(slot)),
            (ident, Some(frame)) => self.step(quote!(load(#frame, #ident))),
            (ident, None) => self.step(quote!(copy(&#ident))),
        }
    }

    fn pop_into(&mut self, slot: SlotId) {
        match self.place(slot) {
            _ if self.is_fast() => {
                let value = self.take();
                self.store(slot, quote!(#value));
            }
            (ident, Some(frame)) => self.step(quote!(store(#frame, #ident))),
            (ident, None) => self.step(quote!(assign(&mut #ident))),
        }
    }

    fn run(&mut self, Binding { slot, access }: Binding) {
        match access {
            Access::Read => self.push_from(slot),
            Access::Write => self.pop_into(slot),
            Access::Invoke => {
                let callable = self.read(slot);
                self.call(quote!(m.invoke(&#callable)));
            }
            Access::Call(function) => {
                let function = &self.idents.functions[function];
                let frame = self.frame(self.program.slots[slot].scope);
                self.call_function(function, frame);
            }
        }
    }

    fn refer(&mut self, Binding { slot, access }: Binding) {
        let (ident, frame) = self.place(slot);
        self.give(match access {
            Access::Read => quote!(#frame.reader(#ident)),
            Access::Write => quote!(#frame.writer(#ident)),
            Access::Invoke | Access::Call(_) => self.read(slot),
        });
    }

    fn choice(&mut self, method: Option<Symbol>, bound: &[(SlotId, Op)], otherwise: &[Op]) {
        self.flush();
        self.tell_line();
        let mut chain = TokenStream::new();
        if let Some(symbol) = method {
            let symbol = &self.idents.symbols[symbol];
            let code = self.branch(|this| this.call(quote!(m.send(_method))));
            chain.extend(quote!(if let Some(_method) = m.method(#symbol) { #code } else));
        }
        for (slot, op) in bound {
            let (test, code) = (self.is_bound(*slot), self.branch(|this| this.op(op)));
            chain.extend(quote!(if #test { #code } else));
        }
        let code = self.branch(|this| this.ops(otherwise));
        self.write(quote!(#chain { #code }));
    }

    fn require(&mut self, slot: SlotId, word: &str) {
        let (test, error) = (self.is_bound(slot), quote!(m.invalid_word(#word)));
        let leave = match self.spill() {
            Some(spill) => quote!(#error; #spill),
            None => quote!(return Err(#error);),
        };
        self.write(quote!(if !#test { #leave }));
    }

    fn fail(&mut self, error: TokenStream) {
        self.flush();
        self.tell_line();
        self.write(quote!(return Err(#error);));
    }

    fn construct(&mut self, construct: &Construct) {
        let Construct {
            name,
            supertypes,
            fields,
            methods,
        } = construct;
        let fields = fields.iter().map(|field| &**field);
        let names = methods
            .iter()
            .map(|method| &*self.program.function_names[method.id]);
        let codes: Vec<_> = methods
            .iter()
            .map(|method| self.function(method, true))
            .collect();
        let frame = self.own_frame();
        self.on_stack(quote! {
            words::construct(m, #name, &[#(#supertypes),*], &[#(#fields),*], &[#((#names, #codes)),*], #frame)
        });
    }

    /// Runs a step that works on the machine's stack, and names its result.
    fn begin(&mut self, step: TokenStream) -> TokenStream {
        let result = self.temporary();
        self.on_stack(quote!(let #result = #step));
        quote!(#result)
    }

    /// Runs a block, and names the way it ended.
    fn outcome(&mut self, block: &Block) -> TokenStream {
        let (closure, outcome) = (self.closure(block), self.temporary());
        self.write(quote!(let #outcome = #closure.end_block(m);));
        quote!(#outcome)
    }

    fn attempt(&mut self, body: &Block, handler: &Block) {
        let guard = self.begin(quote!(m.begin_try()));
        let first = self.outcome(body);
        let handler = self.branch(|this| {
            let outcome = this.outcome(handler);
            this.write(outcome);
        });
        let second = self.temporary();
        self.write(quote! {
            let #second = match m.catch(&#guard, #first) {
                Ok(true) => { #handler }
                uncaught => uncaught.map(drop),
            };
        });
        self.call(quote!(m.end_try(#guard, #second)));
    }

    fn clean_up(&mut self, body: &Block, cleanup: &Block) {
        self.flush();
        let (first, suspended) = (self.outcome(body), self.temporary());
        self.write(quote!(let #suspended = m.suspend(#first)?;));
        let second = self.outcome(cleanup);
        self.call(quote!(m.resume(#suspended, #second)));
    }

    fn choose_file(&mut self, files: &[(String, Vec<Op>)]) {
        let paths = files.iter().map(|(path, _)| path);
        let chosen = self.begin(quote!(m.choose_file(&[#(#paths),*])));
        let positions = (0..files.len()).map(number);
        let codes: Vec<_> = files
            .iter()
            .map(|(_, ops)| self.branch(|this| this.ops(ops)))
            .collect();
        self.write(quote! {
            match #chosen {
                #(#positions => { #codes })*
                _ => {}
            }
        });
    }
}
