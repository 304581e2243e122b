//! Follows the likes of `rocks[i].speed` through the types that inference found.

use rustc_hash::FxHashSet;

use super::Model;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::queries::{Alternative, Callable, Shape};
use crate::languages::ipl::syntax::token::{Kind, Token};

/// A plain name is a member of `this`.
pub struct Path {
    pub root: Root,
    pub steps: Vec<Step>,
}

pub enum Root {
    This,
    Super,
    Literal(ScopeId),
}

pub enum Step {
    Member(String),
    Element,
    Result,
}

impl Path {
    /// The one that `tokens` end with.
    pub fn ending(mut tokens: &[Token], text: &str) -> Option<Path> {
        let mut steps = Vec::new();
        let root = loop {
            let (last, before) = tokens.split_last()?;
            let word = &text[last.span.start as usize..last.span.end as usize];
            match word {
                "this" => break Root::This,
                "super" => break Root::Super,
                "]" => steps.push(Step::Element),
                ")" => steps.push(Step::Result),
                _ if last.kind == Kind::Name => steps.push(Step::Member(word.to_owned())),
                _ => return None,
            }
            tokens = match before {
                _ if last.kind != Kind::Name => &before[..open_bracket(before)?],
                [owner @ .., dot] if dot.spelling() == "." => owner,
                _ => break Root::This,
            };
        };
        steps.reverse();
        Some(Path { root, steps })
    }
}

/// The innermost bracket that is open at the end of `tokens`.
pub fn open_bracket(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().rposition(|token| {
        depth += match token.spelling() {
            ")" | "]" | "}" => 1,
            "(" | "[" | "{" => -1,
            _ => 0,
        };
        depth < 0
    })
}

impl Model {
    /// `this`, in `scope`.
    pub(super) fn here(&self, scope: ScopeId) -> Shape {
        let Scope { kind, function, .. } = self.program.scopes[scope];
        match kind {
            ScopeKind::Script => self.knowledge.surroundings(&self.program, function),
            _ => Shape::of_scope(scope),
        }
    }

    pub(super) fn follow(&self, scope: ScopeId, path: &Path) -> Shape {
        self.follow_steps(scope, &path.root, &path.steps)
    }

    /// The variables that the name at the end of `path` may mean.
    pub(super) fn resolve(&self, scope: ScopeId, path: &Path) -> Vec<VariableId> {
        match &path.steps[..] {
            [before @ .., Step::Member(name)] => {
                self.find(&self.follow_steps(scope, &path.root, before), name)
            }
            _ => Vec::new(),
        }
    }

    fn follow_steps(&self, scope: ScopeId, root: &Root, steps: &[Step]) -> Shape {
        let start = match root {
            Root::This => self.here(scope),
            Root::Super => self.knowledge.parents(&self.program, &self.here(scope)),
            Root::Literal(literal) => Shape::of_scope(*literal),
        };
        steps.iter().fold(start, |shape, step| {
            if let Step::Member(name) = step {
                return self.held(&self.find(&shape, name));
            }
            let next = |alternative| match (alternative, step) {
                (Alternative::Container("array", elements), Step::Element) => elements,
                (Alternative::Env(scope), Step::Element) => {
                    self.held(self.knowledge.variables_of(scope))
                }
                (Alternative::Method(callable), Step::Result) => self.result(callable),
                _ => Shape::default(),
            };
            (self.knowledge.alternatives(&shape).into_iter().map(next)).collect()
        })
    }

    pub(super) fn held(&self, variables: &[VariableId]) -> Shape {
        let assumed = variables
            .iter()
            .filter_map(|id| self.assumed.get(id).cloned());
        let known = variables.iter().map(|&id| self.knowledge.held(id));
        known.chain(assumed).collect()
    }

    pub(super) fn result(&self, callable: Callable) -> Shape {
        match callable {
            Callable::Own(id) if !self.knowledge.is_reached(id) && self.is_constructor(id) => {
                Shape::of_scope(self.program.functions[id].scope)
            }
            _ => self.knowledge.result(callable),
        }
    }

    pub(super) fn is_constructor(&self, function: FunctionId) -> bool {
        self.objects
            .contains(&self.program.functions[function].scope)
    }

    /// In the FAQ's dialect, each assignment has a variable ready in case it finds none.
    fn exists(&self, id: VariableId) -> bool {
        let variable = self.knowledge.variable(id);
        variable.declarations > u32::from(variable.is_implicit)
            || !self.knowledge.held(id).is_empty()
    }

    /// Visits `envs` and their parents, nearest first, for as long as `visit` asks to go further.
    fn walk_outwards(&self, envs: &Shape, mut visit: impl FnMut(ScopeId) -> bool) {
        let mut seen = Shape::default();
        let mut level = envs.clone();
        while !level.is_empty() {
            let goes_on = |(scope, env): &(ScopeId, Shape)| seen.absorb(env) && visit(*scope);
            let passed: Shape = level.envs().filter(goes_on).map(|it| it.1).collect();
            level = self.knowledge.parents(&self.program, &passed);
        }
    }

    fn find(&self, envs: &Shape, name: &str) -> Vec<VariableId> {
        let (mut found, mut outermost) = (Vec::new(), None);
        self.walk_outwards(envs, |scope| {
            let variable = self.knowledge.variable_named(scope, name);
            outermost = variable.or(outermost);
            let existing = variable.filter(|&id| self.exists(id));
            found.extend(existing);
            existing.is_none()
        });
        if found.is_empty() {
            found.extend(outermost);
        }
        found
    }

    /// The names within reach of `envs`, nearest first. The globals count only for `is_wide`.
    pub(super) fn names_in(&self, envs: &Shape, is_wide: bool) -> Vec<(&str, Vec<VariableId>)> {
        let is_wide = is_wide || envs.envs().any(|env| env.0 == GLOBAL);
        let (mut names, mut seen) = (Vec::new(), FxHashSet::default());
        self.walk_outwards(envs, |scope| {
            let is_wanted = scope != PREDEFINED && (scope != GLOBAL || is_wide);
            let variables = self
                .knowledge
                .variables_of(scope)
                .iter()
                .filter(|_| is_wanted);
            let own = variables.filter_map(|&id| self.knowledge.name(id));
            names.extend(own.filter(|name| seen.insert(*name)));
            is_wanted
        });
        let with_variables = |name| (name, self.find(envs, name));
        names.into_iter().map(with_variables).collect()
    }
}
