//! An expression that the user has typed, in the form that a debug build evaluates.

use ipl_rt::internal::editing::protocol::Formula;

use crate::languages::ipl::syntax::ast::{
    Expression, ExpressionKind, Statement, StatementKind, UnaryOperator,
};
use crate::languages::ipl::syntax::{Mode, parse};
use crate::text::sources::FileId;

/// This also limits its depth.
const LONGEST: usize = 2000;

pub fn read(text: &str) -> Result<Formula, String> {
    if text.len() > LONGEST {
        return Err(format!(
            "an expression may have at most {LONGEST} characters"
        ));
    }
    let statement = format!("({}\n);", text.trim_end().trim_end_matches(';'));
    let parsed = parse(FileId::default(), &statement, Mode::File);
    match &parsed.map_err(|errors| errors[0].message.clone())?[..] {
        [
            Statement {
                kind: StatementKind::Expression(expression),
                ..
            },
        ] => formula(&statement, expression),
        _ => Err("this is not one expression".into()),
    }
}

fn formula(text: &str, expression: &Expression) -> Result<Formula, String> {
    use ExpressionKind::*;
    let operation = |sign: &str, operands: &[&Expression]| {
        let operands = operands
            .iter()
            .map(|it| formula(text, it))
            .collect::<Result<_, _>>()?;
        Ok(Formula::Operation {
            sign: sign.to_owned(),
            operands,
        })
    };
    match &expression.kind {
        Null => Ok(Formula::Null),
        &Boolean(value) => Ok(Formula::Boolean { value }),
        &Int(value) => Ok(Formula::Int { value }),
        &Float(value) => Ok(Formula::Float { value }),
        String(value) => Ok(Formula::Text {
            value: value.clone(),
        }),
        Name(name) => Ok(Formula::Name { name: name.clone() }),
        This => Ok(Formula::This),
        Member(owner, name) => {
            let (kind, span) = (String(name.text.clone()), name.span);
            operation(".", &[owner, &Expression { kind, span }])
        }
        Array(elements) => operation(",", &Vec::from_iter(elements)),
        Index(base, key) => operation("[]", &[base, key]),
        Unary(UnaryOperator::Negate, operand) => operation("-", &[operand]),
        Unary(UnaryOperator::Not, operand) => operation("!", &[operand]),
        Unary(UnaryOperator::Complement, operand) => operation("~", &[operand]),
        Binary {
            at, left, right, ..
        } => operation(&text[at.start as usize..at.end as usize], &[left, right]),
        And(left, right) => operation("&&", &[left, right]),
        Or(left, right) => operation("||", &[left, right]),
        Conditional(test, yes, no) => operation("?:", &[test, yes, no]),
        Call(..) => Err("the debugger cannot call a method".into()),
        Assign { .. } | Step { .. } => {
            Err("the debugger cannot change a variable; `==` compares".into())
        }
        Capture(_) | NewArray(_) | Environment(_) | Method(_) | Arrow(..) => {
            Err("the debugger evaluates only names, members, elements and operators".into())
        }
    }
}
