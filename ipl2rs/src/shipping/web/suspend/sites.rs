//! Reads a function, and finds the way from its start to each call that may wait.
//!
//! Such a call is a *site*. Sites are numbered from 1 in the order of the code, so those in one
//! block are a range.

use anyhow::{Context, Result, bail};
use wasm_encoder::ValType;
use wasmparser::{BlockType, FuncValidator, FunctionBody, Operator, ValidatorResources};

use super::survey::{Function, Survey};

pub struct Body<'a> {
    pub parameter_count: usize,
    /// Parameters first.
    pub locals: Vec<ValType>,
    pub result: Option<ValType>,
    pub steps: Vec<Step<'a>>,
    pub sites: Sites,
}

pub struct Step<'a> {
    pub operator: Operator<'a>,
    pub bytes: &'a [u8],
    /// For a site, and for the start of a block that holds one: the operands that the block around
    /// it has pushed by then, each with its height on the function's stack.
    pub operands: Option<Vec<(usize, ValType)>>,
    /// For the start of a block.
    pub sites: Sites,
}

/// The sites of a block, grouped by its *stops*: its own sites, and its blocks that hold any.
#[derive(Default)]
pub struct Sites {
    pub first: u32,
    /// How many sites each stop has.
    pub stops: Vec<u32>,
}

struct OpenBlock {
    step: usize,
    operands: Option<Vec<(usize, ValType)>>,
    sites: Sites,
    /// Code after a jump never runs, and the types of its operands are unknown.
    is_dead: bool,
}

pub fn read<'a>(survey: &Survey, function: Function, code: &FunctionBody<'a>) -> Result<Body<'a>> {
    let signature = survey.type_of(function.index);
    let mut validator = function.into_validator(Default::default());
    validator.read_locals(&mut code.get_binary_reader())?;
    let locals = (0..validator.len_locals()).map(|local| number(validator.get_local_type(local)));
    let mut body = Body {
        parameter_count: signature.params().len(),
        locals: locals.collect::<Result<_>>()?,
        result: match signature.results() {
            [] => None,
            [only] => Some(number(Some(*only))?),
            _ => bail!("a function has several results"),
        },
        steps: steps(code)?,
        sites: Sites::default(),
    };
    let mut next_site = 1;
    let open = |step, operands, first, is_dead| OpenBlock {
        step,
        operands,
        sites: Sites {
            first,
            stops: Vec::new(),
        },
        is_dead,
    };
    let (mut current, mut outer) = (open(0, None, next_site, false), Vec::new());
    for index in 0..body.steps.len() {
        let operator = body.steps[index].operator.clone();
        let next = body.steps.get(index + 1).map(|step| &step.operator);
        let frame = validator
            .get_control_frame(0)
            .context("code after the end")?;
        let (is_dead, height) = (current.is_dead || frame.unreachable, frame.height);
        match operator {
            Operator::Block { blockty } | Operator::Loop { blockty } | Operator::If { blockty } => {
                // LLVM makes neither an `if` nor a block with parameters.
                let is_plain = !matches!(blockty, BlockType::FuncType(_))
                    && !matches!(operator, Operator::If { .. });
                let operands = operands(&validator, height).ok().filter(|_| is_plain);
                let inner = open(index, operands, next_site, is_dead);
                outer.push(std::mem::replace(&mut current, inner));
            }
            Operator::End if let Some(around) = outer.pop() => {
                let inner = std::mem::replace(&mut current, around);
                if next_site > inner.sites.first {
                    current.sites.stops.push(next_site - inner.sites.first);
                    let start = &mut body.steps[inner.step];
                    start.operands = Some(inner.operands.context("a block cannot be entered")?);
                    start.sites = inner.sites;
                }
            }
            _ if !is_dead && survey.is_waiting_call(&operator, next) => {
                body.steps[index].operands = Some(operands(&validator, height)?);
                current.sites.stops.push(1);
                next_site += 1;
            }
            _ => {}
        }
        // The place is only for messages, and must not be 0.
        validator.op(code.range().start, &operator)?;
    }
    body.sites = current.sites;
    Ok(body)
}

fn steps<'a>(code: &FunctionBody<'a>) -> Result<Vec<Step<'a>>> {
    let (mut reader, mut steps) = (code.get_operators_reader()?, Vec::new());
    let within = |offset: u64| (offset - code.range().start) as usize;
    while !reader.eof() {
        let (operator, start) = reader.read_with_offset()?;
        steps.push(Step {
            operator,
            bytes: &code.as_bytes()[within(start)..within(reader.original_position())],
            operands: None,
            sites: Sites::default(),
        });
    }
    Ok(steps)
}

/// Those from the height `bottom` up.
fn operands(
    validator: &FuncValidator<ValidatorResources>,
    bottom: usize,
) -> Result<Vec<(usize, ValType)>> {
    let top = validator.operand_stack_height() as usize;
    let kind = |height: usize| number(validator.get_operand_type(top - 1 - height).flatten());
    (bottom..top)
        .map(|height| Ok((height, kind(height)?)))
        .collect()
}

fn number(kind: Option<wasmparser::ValType>) -> Result<ValType> {
    Ok(match kind {
        Some(wasmparser::ValType::I32) => ValType::I32,
        Some(wasmparser::ValType::I64) => ValType::I64,
        Some(wasmparser::ValType::F32) => ValType::F32,
        Some(wasmparser::ValType::F64) => ValType::F64,
        _ => bail!("a value is no plain number: take that feature out of Rust's flags"),
    })
}
