//! Writes a function that can be left at each of its sites, and entered there again.
//!
//! ```text
//! if moving { pop the locals, `site` among them }
//! block $leave
//!   block $stop2
//!     block $stop1
//!       if site { jump to the stop that holds it }
//!       ...; move the operands to locals
//!     end
//!     bring them back; call; site = 1; if moving { jump to $leave }; site = 0
//!     ...
//!   end
//!   ...; return
//! end
//! push the locals
//! ```
//!
//! A block that holds sites starts with such jumps too.

use std::collections::HashMap;
use std::iter::repeat_n;

use anyhow::Result;
use wasm_encoder::{BlockType, Function, InstructionSink, MemArg, MemArgTarget, ValType};
use wasmparser::Operator;

use super::sites::{Body, Sites, Step};

/// The linker makes this the first global.
const STACK_POINTER: u32 = 0;
const STACK_ALIGNMENT: usize = 16;
const SLOT_BYTES: usize = 8;

struct Writer {
    code: Vec<u8>,
    moving: u32,
    locals: Vec<ValType>,
    /// The local that holds the site to go back to, or 0.
    site: u32,
    /// The local for an operand, by its height. An inner block's operands lie higher than those of
    /// the blocks around it, so they never take the same one.
    spills: HashMap<(usize, ValType), u32>,
    /// How many blocks of the new code are open, apart from `$leave`.
    depth: u32,
    /// The `depth` just inside each block of the old code that is open.
    labels: Vec<u32>,
    next_site: u32,
}

pub fn rewrite(body: &Body, moving: u32) -> Result<Vec<u8>> {
    let mut writer = Writer {
        code: Vec::new(),
        moving,
        locals: [&body.locals[..], &[ValType::I32]].concat(),
        site: body.locals.len() as u32,
        spills: HashMap::new(),
        depth: 0,
        labels: Vec::new(),
        next_site: 1,
    };
    let result = body.result.map_or(BlockType::Empty, BlockType::Result);
    writer.sink().block(BlockType::Empty).block(result);
    writer.enter(&body.sites);
    body.steps.iter().try_for_each(|step| writer.step(step))?;
    writer.sink().return_().end();

    let Writer { code, locals, .. } = writer;
    let frame = (locals.len() * SLOT_BYTES).next_multiple_of(STACK_ALIGNMENT) as i32;
    let mut function = Function::new_with_locals_types(locals[body.parameter_count..].to_vec());
    let mut sink = function.instructions();
    sink.global_get(moving).if_(BlockType::Empty);
    load_locals(&mut sink, &locals);
    move_stack(&mut sink, frame);
    sink.end();
    let mut sink = function.raw(code).instructions();
    move_stack(&mut sink, -frame);
    store_locals(&mut sink, &locals);
    match body.result {
        None => &mut sink,
        Some(ValType::I64) => sink.i64_const(0),
        Some(ValType::F32) => sink.f32_const(0.0.into()),
        Some(ValType::F64) => sink.f64_const(0.0.into()),
        Some(_) => sink.i32_const(0),
    }
    .end();
    Ok(function.into_raw_body())
}

impl Writer {
    fn sink(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.code)
    }

    fn step(&mut self, step: &Step) -> Result<()> {
        if let Some(operands) = &step.operands {
            self.stop(operands);
        }
        let target = |old: u32| self.depth - self.labels[self.labels.len() - 1 - old as usize];
        let mut sink = InstructionSink::new(&mut self.code);
        match &step.operator {
            Operator::Br { relative_depth } => _ = sink.br(target(*relative_depth)),
            Operator::BrIf { relative_depth } => _ = sink.br_if(target(*relative_depth)),
            Operator::BrTable { targets } => {
                let all = targets.targets().map(|old| old.map(target));
                let all: Vec<u32> = all.collect::<Result<_, _>>()?;
                sink.br_table(all, target(targets.default()));
            }
            _ => self.code.extend(step.bytes),
        }
        match step.operator {
            Operator::Block { .. } | Operator::Loop { .. } | Operator::If { .. } => {
                self.enter(&step.sites);
            }
            Operator::End => {
                self.labels.pop();
                self.depth -= 1;
            }
            _ if step.operands.is_some() => self.leave_if_moving(),
            _ => {}
        }
        Ok(())
    }

    /// Follows the start of a block of the old code.
    fn enter(&mut self, sites: &Sites) {
        self.depth += 1;
        self.labels.push(self.depth);
        let (site, stops) = (self.site, sites.stops.len() as u32);
        self.depth += stops;
        let mut sink = self.sink();
        for _ in 0..stops {
            sink.block(BlockType::Empty);
        }
        match &sites.stops[..] {
            [] => {}
            [_] => _ = sink.local_get(site).br_if(0),
            [earlier @ .., _] => {
                let targets = (1..).zip(earlier);
                let targets = targets.flat_map(|(stop, &count)| repeat_n(stop, count as usize));
                sink.local_get(site).if_(BlockType::Empty);
                sink.local_get(site).i32_const(sites.first as i32).i32_sub();
                sink.br_table(targets.collect::<Vec<u32>>(), stops).end();
            }
        }
    }

    /// Ends the block whose end is this stop. Operands cannot cross that.
    fn stop(&mut self, operands: &[(usize, ValType)]) {
        let spill = |&(height, kind): &(usize, ValType)| {
            *self.spills.entry((height, kind)).or_insert_with(|| {
                self.locals.push(kind);
                self.locals.len() as u32 - 1
            })
        };
        let spills: Vec<u32> = operands.iter().map(spill).collect();
        self.depth -= 1;
        let mut sink = self.sink();
        spills
            .iter()
            .rev()
            .for_each(|&local| _ = sink.local_set(local));
        sink.end();
        spills.iter().for_each(|&local| _ = sink.local_get(local));
    }

    fn leave_if_moving(&mut self) {
        let (site, moving, depth, number) = (self.site, self.moving, self.depth, self.next_site);
        self.next_site += 1;
        let mut sink = self.sink();
        sink.i32_const(number as i32).local_set(site);
        sink.global_get(moving).br_if(depth);
        sink.i32_const(0).local_set(site);
    }
}

fn move_stack(sink: &mut InstructionSink, bytes: i32) {
    sink.global_get(STACK_POINTER).i32_const(bytes).i32_add();
    sink.global_set(STACK_POINTER);
}

fn slot(local: usize) -> MemArg {
    MemArg {
        offset: (local * SLOT_BYTES) as u64,
        align: 2,
        target: MemArgTarget::Memory(0),
        ordering: None,
    }
}

fn load_locals(sink: &mut InstructionSink, locals: &[ValType]) {
    for (local, kind) in locals.iter().enumerate() {
        sink.global_get(STACK_POINTER);
        match kind {
            ValType::I64 => sink.i64_load(slot(local)),
            ValType::F32 => sink.f32_load(slot(local)),
            ValType::F64 => sink.f64_load(slot(local)),
            _ => sink.i32_load(slot(local)),
        }
        .local_set(local as u32);
    }
}

fn store_locals(sink: &mut InstructionSink, locals: &[ValType]) {
    for (local, kind) in locals.iter().enumerate() {
        sink.global_get(STACK_POINTER).local_get(local as u32);
        match kind {
            ValType::I64 => sink.i64_store(slot(local)),
            ValType::F32 => sink.f32_store(slot(local)),
            ValType::F64 => sink.f64_store(slot(local)),
            _ => sink.i32_store(slot(local)),
        };
    }
}
