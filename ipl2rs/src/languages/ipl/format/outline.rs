//! What the syntax tree says about tokens: which start a line, and how far in.

use crate::languages::ipl::syntax::ast::{Expression, ExpressionKind, Statement, StatementKind};
use crate::languages::ipl::syntax::token::{Kind, Token};

/// The most statements that may share a line with their braces, and with their `case`.
const MOST_IN_BRACES: usize = 1;
const MOST_IN_CASE: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    OwnLine,
    AsWritten,
    SameLine,
}

/// A token that is part of a statement's frame. Tokens go by their index.
#[derive(Clone, Copy)]
pub struct Mark {
    pub placement: Placement,
    /// If it starts a line, it stands `levels` further in than the line of this token.
    pub anchor: Option<usize>,
    pub levels: usize,
}

pub struct Outline<'a> {
    text: &'a str,
    tokens: &'a [Token],
    pub marks: Vec<Option<Mark>>,
    /// Spaces that line up the columns of a table.
    pub padding: Vec<usize>,
    /// For each bracket, the other one of its pair.
    pub partners: Vec<usize>,
    /// How many lines have been demanded so far.
    breaks: usize,
}

impl<'a> Outline<'a> {
    pub fn of(text: &'a str, tokens: &'a [Token], tree: &[Statement]) -> Outline<'a> {
        let mut outline = Outline {
            text,
            tokens,
            marks: vec![None; tokens.len()],
            padding: vec![0; tokens.len()],
            partners: partners(tokens),
            breaks: 0,
        };
        tree.iter().for_each(|it| outline.statement(it));
        outline.place_all(tree, Placement::OwnLine, None, 0);
        outline
    }

    fn first(&self, start: u32) -> usize {
        self.tokens.partition_point(|it| it.span.start < start)
    }

    fn last(&self, end: u32) -> usize {
        self.first(end) - 1
    }

    fn is_one_line(&self, first: usize, last: usize) -> bool {
        let (start, end) = (self.tokens[first].span.start, self.tokens[last].span.end);
        !self.text[start as usize..end as usize].contains('\n')
    }

    fn mark(&mut self, token: usize, placement: Placement, anchor: Option<usize>, levels: usize) {
        self.breaks += usize::from(placement == Placement::OwnLine);
        self.marks[token] = Some(Mark {
            placement,
            anchor,
            levels,
        });
    }

    fn place_all(
        &mut self,
        statements: &[Statement],
        placement: Placement,
        anchor: Option<usize>,
        levels: usize,
    ) {
        for statement in statements {
            let placement = match statement.kind {
                StatementKind::Empty => Placement::AsWritten,
                _ => placement,
            };
            self.mark(self.first(statement.span.start), placement, anchor, levels);
        }
    }

    /// Goes into statements that were written from `first` to `last`, and says where they belong.
    fn inside(&mut self, body: &[Statement], first: usize, last: usize, most: usize) -> Placement {
        let before = self.breaks;
        body.iter().for_each(|it| self.statement(it));
        match body.len() <= most && self.breaks == before && self.is_one_line(first, last) {
            true => Placement::SameLine,
            false => Placement::OwnLine,
        }
    }

    /// Braces that end at the token `close`, and belong to what starts at `owner`.
    fn block(&mut self, body: &[Statement], close: usize, owner: usize) -> Placement {
        let open = self.partners[close];
        let placement = self.inside(body, open, close, MOST_IN_BRACES);
        self.mark(open, Placement::SameLine, Some(owner), 0);
        self.place_all(body, placement, Some(owner), 1);
        self.mark(close, placement, Some(owner), 0);
        placement
    }

    /// What an `if` or a loop controls. Gives the place of an `else` or `while` that follows it.
    fn body(&mut self, body: &Statement, owner: usize) -> Placement {
        if let StatementKind::Block(inner) = &body.kind {
            return match self.block(inner, self.last(body.span.end), owner) {
                Placement::OwnLine => Placement::SameLine,
                _ => Placement::AsWritten,
            };
        }
        self.statement(body);
        let first = self.first(body.span.start);
        self.mark(first, Placement::AsWritten, Some(owner), 1);
        Placement::AsWritten
    }

    fn statement(&mut self, statement: &Statement) {
        use StatementKind::*;
        let (first, last) = (
            self.first(statement.span.start),
            self.last(statement.span.end),
        );
        if let While { label: Some(_), .. }
        | Do { label: Some(_), .. }
        | For { label: Some(_), .. } = statement.kind
        {
            self.mark(first + 2, Placement::AsWritten, Some(first), 0);
        }
        match &statement.kind {
            Empty | Break(_) | Continue(_) => {}
            Expression(value) => self.expression(value),
            Return(value) => self.expressions(value),
            Block(body) => _ = self.block(body, last, first),
            Declare(all) => self.expressions(all.iter().flat_map(|it| &it.value)),
            If { arms, otherwise } => {
                for (index, (condition, body)) in arms.iter().enumerate() {
                    self.expression(condition);
                    let (placement, next) = (self.body(body, first), self.first(body.span.end));
                    let has_next_arm = index + 1 < arms.len();
                    if has_next_arm || otherwise.is_some() {
                        self.mark(next, placement, Some(first), 0);
                    }
                    if has_next_arm {
                        self.mark(next + 1, Placement::SameLine, Some(first), 0);
                    }
                }
                if let Some(body) = otherwise {
                    self.body(body, first);
                }
            }
            While {
                condition: header,
                body,
                ..
            }
            | Synchronized { lock: header, body } => {
                self.expression(header);
                self.body(body, first);
            }
            Do {
                body, condition, ..
            } => {
                let placement = self.body(body, first);
                self.mark(self.first(body.span.end), placement, Some(first), 0);
                self.expression(condition);
            }
            For {
                start,
                condition,
                update,
                body,
                ..
            } => {
                start.iter().for_each(|it| self.statement(it));
                self.expressions(condition.iter().chain(update));
                self.body(body, first);
            }
            Switch { subject, cases } => {
                self.expression(subject);
                let open = self.partners[last];
                self.mark(open, Placement::SameLine, Some(first), 0);
                let mut keyword = open;
                for case in cases {
                    self.expressions(&case.label);
                    keyword = self.next_case(keyword + 1);
                    self.mark(keyword, Placement::OwnLine, Some(first), 1);
                    self.case(&case.body, keyword);
                }
                self.mark(last, Placement::OwnLine, Some(first), 0);
            }
        }
    }

    fn next_case(&self, mut token: usize) -> usize {
        while !matches!(self.tokens[token].spelling(), "case" | "default") {
            token = token.max(self.partners[token]) + 1;
        }
        token
    }

    fn case(&mut self, body: &[Statement], keyword: usize) {
        let last = body.last().map_or(keyword, |it| self.last(it.span.end));
        let placement = self.inside(body, keyword, last, MOST_IN_CASE);
        let is_block = matches!(body, [only] if matches!(only.kind, StatementKind::Block(_)));
        let placement = if is_block {
            Placement::SameLine
        } else {
            placement
        };
        self.place_all(body, placement, Some(keyword), 1);
    }

    fn expressions<'e>(&mut self, all: impl IntoIterator<Item = &'e Expression>) {
        all.into_iter().for_each(|it| self.expression(it));
    }

    fn expression(&mut self, expression: &Expression) {
        use ExpressionKind::*;
        match &expression.kind {
            Null | Boolean(_) | Int(_) | Float(_) | String(_) | Name(_) | Capture(_) | This => {}
            Method(method) => {
                let (start, end) = (expression.span.start, expression.span.end);
                self.block(&method.body, self.last(end), self.first(start));
            }
            Array(elements) => {
                self.line_up(self.first(expression.span.start));
                self.expressions(elements);
            }
            NewArray(sizes) => self.expressions(sizes),
            Environment(entries) => self.expressions(entries.iter().map(|it| &it.1)),
            Call(callee, arguments) => self.expressions(arguments.iter().chain([&**callee])),
            Member(operand, _)
            | Unary(_, operand)
            | Step {
                target: operand, ..
            } => {
                self.expression(operand);
            }
            Index(left, right)
            | And(left, right)
            | Or(left, right)
            | Arrow(left, right)
            | Binary { left, right, .. }
            | Assign {
                target: left,
                value: right,
                ..
            } => self.expressions([&**left, right]),
            Conditional(test, yes, no) => self.expressions([&**test, yes, no]),
        }
    }

    /// Aligns the columns of the array at `open`, if it is rows of as many numbers each.
    fn line_up(&mut self, open: usize) {
        // Each number's first token and width.
        let mut rows: Vec<Vec<(usize, usize)>> = Vec::new();
        for index in open + 1..self.partners[open] {
            let token = &self.tokens[index];
            let width = (token.span.end - token.span.start) as usize;
            let is_first = matches!(self.tokens[index - 1].spelling(), "[" | ",");
            match &token.kind {
                Kind::Symbol(",") => continue,
                Kind::Symbol("-") if is_first => {}
                Kind::Int(_) | Kind::Float(_) => {}
                _ => return,
            }
            if rows.is_empty() || is_first && token.starts_line {
                rows.push(Vec::new());
            }
            let row = rows.last_mut().expect("one was just added");
            match row.last_mut() {
                Some(number) if !is_first => number.1 += width,
                _ => row.push((index, width)),
            }
        }
        let [first, middle @ .., last] = &rows[..] else {
            return;
        };
        if middle.iter().any(|row| row.len() != first.len()) || last.len() > first.len() {
            return;
        }
        for column in 0..first.len() {
            let cells = || rows.iter().filter_map(|row| row.get(column));
            let widest = cells().map(|cell| cell.1).max().unwrap_or(0);
            cells().for_each(|&(token, width)| self.padding[token] = widest - width);
        }
    }
}

fn partners(tokens: &[Token]) -> Vec<usize> {
    let mut partners: Vec<usize> = (0..tokens.len()).collect();
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.spelling() {
            "(" | "[" | "{" => open.push(index),
            ")" | "]" | "}" => partners.swap(index, open.pop().unwrap_or(index)),
            _ => {}
        }
    }
    partners
}
