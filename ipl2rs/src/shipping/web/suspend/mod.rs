//! Lets a WebAssembly module wait at any depth of calls, which a page cannot do by blocking.
//!
//! The module calls the import `ipl.wait`, in which the page flips the exported global `moving`.
//! While that is set, each function that a call returns to pushes its locals on the module's own
//! stack and returns too, until `main` has. To go on, the page sets `moving` and calls `main`
//! again: each function pops its locals and jumps to the call that it had left, down to `ipl.wait`,
//! which flips the global back. In between, the page may call other exports, as they use the stack
//! beyond what was pushed.
//!
//! This needs nothing of a browser but the first version of WebAssembly, and nothing of the
//! translator.

mod rewrite;
mod sites;
mod survey;

use anyhow::Result;
use wasm_encoder::{
    CodeSection, ConstExpr, Encode, ExportKind, GlobalType, Module, RawSection, SectionId, ValType,
};
use wasmparser::{BinaryReader, Parser, Payload};

use survey::Survey;

pub fn make_suspendable(bytes: &[u8]) -> Result<Vec<u8>> {
    let (survey, functions) = Survey::of(bytes)?;
    let moving = survey.global_count;
    let mut code = CodeSection::new();
    for (function, body) in functions {
        if survey.may_wait(function.index) {
            code.raw(&rewrite::rewrite(
                &sites::read(&survey, function, &body)?,
                moving,
            )?);
        } else {
            code.raw(body.as_bytes());
        }
    }

    let mut module = Module::new();
    for payload in Parser::new(0).parse_all(bytes) {
        let payload = payload?;
        let Some((id, range)) = payload.as_section() else {
            continue;
        };
        let data = &bytes[range.start as usize..range.end as usize];
        let data = match payload {
            Payload::CodeSectionStart { .. } => {
                module.section(&code);
                continue;
            }
            Payload::GlobalSection(_) => &with_entry(data, &flag())?,
            Payload::ExportSection(_) => &with_entry(data, &export("moving", moving))?,
            // Debug information would point to the wrong places.
            _ if id == SectionId::Custom as u8 => continue,
            _ => data,
        };
        module.section(&RawSection { id, data });
    }
    let module = module.finish();
    wasmparser::validate(&module)?;
    Ok(module)
}

fn flag() -> Vec<u8> {
    let mut entry = Vec::new();
    let kind = GlobalType {
        val_type: ValType::I32,
        mutable: true,
        shared: false,
    };
    kind.encode(&mut entry);
    ConstExpr::i32_const(0).encode(&mut entry);
    entry
}

fn export(name: &str, global: u32) -> Vec<u8> {
    let mut entry = Vec::new();
    name.encode(&mut entry);
    ExportKind::Global.encode(&mut entry);
    global.encode(&mut entry);
    entry
}

/// A section is a count and then its entries. One more at the end changes no index.
fn with_entry(section: &[u8], entry: &[u8]) -> Result<Vec<u8>> {
    let mut reader = BinaryReader::new(section, 0);
    let mut count = Vec::new();
    (reader.read_var_u32()? + 1).encode(&mut count);
    Ok([&count, &section[reader.current_position()..], entry].concat())
}
