//! Finds a name for each class in the program's own words.

use rustc_hash::FxHashMap;

use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{ClassId, Plan, Ty};

/// The function whose work is to make objects of this class, if there is one.
pub fn maker(program: &Program, plan: &Plan, class: ClassId) -> Option<FunctionId> {
    let scope = program.scopes.get(plan.classes[class].scope)?;
    let function = &program.functions[scope.function];
    let is_top_level = function.origin.is_some_and(|it| it.0 == GLOBAL);
    let is_named_so = function.name.starts_with(char::is_uppercase)
        || without_verb(&function.name) != function.name;
    (scope.kind == ScopeKind::Call || is_top_level && is_named_so).then_some(scope.function)
}

fn without_verb(name: &str) -> &str {
    let rests = ["make", "new", "create"]
        .into_iter()
        .filter_map(|verb| name.strip_prefix(verb));
    let mut rests =
        rests.filter(|rest| rest.starts_with(|it: char| it.is_uppercase() || it == '_'));
    rests.next().unwrap_or(name)
}

/// Notes what each literal in `value` is called, given that `value` goes by `name`.
fn note(program: &Program, value: &Expression, name: &str, names: &mut FxHashMap<ScopeId, String>) {
    match &value.kind {
        ExpressionKind::Environment(scope, entries) => {
            names.insert(*scope, name.to_owned());
            for (variable, value) in entries {
                let name = variable.map_or(name, |it| &program.symbols[program.variables[it].name]);
                note(program, value, name, names);
            }
        }
        ExpressionKind::Array(elements) => elements
            .iter()
            .for_each(|it| note(program, it, singular(name), names)),
        ExpressionKind::Arrow(left, _) => note(program, left, name, names),
        ExpressionKind::Conditional(operands) => operands
            .iter()
            .for_each(|it| note(program, it, name, names)),
        _ => {}
    }
}

fn singular(name: &str) -> &str {
    name.strip_suffix('s')
        .filter(|it| it.len() > 2 && !it.ends_with('s'))
        .unwrap_or(name)
}

fn name_of<'a>(program: &'a Program, target: &Expression) -> Option<&'a str> {
    match &target.kind {
        ExpressionKind::Name(name) | ExpressionKind::Member(_, name) => {
            Some(&program.symbols[*name])
        }
        ExpressionKind::Index(base, _) => name_of(program, base).map(singular),
        _ => None,
    }
}

fn literal_names(program: &Program) -> FxHashMap<ScopeId, String> {
    let mut names = FxHashMap::default();
    program.for_each_statement(|function, statement| match statement {
        Statement::Declare(Declaration {
            name,
            value: Some(value),
            ..
        }) => note(program, value, &program.symbols[*name], &mut names),
        Statement::Return(Some(value)) if program.functions[function].name != "lambda" => {
            note(
                program,
                value,
                without_verb(&program.functions[function].name),
                &mut names,
            );
        }
        _ => {}
    });
    program.for_each_expression(|_, expression| {
        if let ExpressionKind::Assign { target, value, .. } = &expression.kind
            && let Some(name) = name_of(program, target)
        {
            note(program, value, name, &mut names);
        }
    });
    names
}

pub fn titles(program: &Program, plan: &Plan) -> Table<ClassId, String> {
    let names = literal_names(program);
    let title = |id: ScopeId| {
        let scope = &program.scopes[id];
        let function = if scope.function == MAIN {
            "top"
        } else {
            without_verb(&program.functions[scope.function].name)
        };
        let members = scope.variables.iter().take(3).map(|&it| plan.name(it));
        match scope.kind {
            ScopeKind::Global => "globals".to_owned(),
            ScopeKind::Call => function.to_owned(),
            ScopeKind::Literal if let Some(name) = names.get(&id) => name.clone(),
            ScopeKind::Literal if scope.variables.is_empty() => "empty".to_owned(),
            ScopeKind::Literal => members.collect::<Vec<_>>().join("_"),
            _ => format!("{function}_block"),
        }
    };
    let plain: Table<ClassId, String> = plan.classes.values().map(|it| title(it.scope)).collect();
    let mut counts = FxHashMap::<&str, usize>::default();
    plain
        .values()
        .for_each(|it| *counts.entry(it).or_default() += 1);
    // Copies of one constructor are told apart by what they hold.
    let held = |ty: &Ty| match ty.inner().unwrap_or(ty) {
        Ty::Struct(class) | Ty::Small(class) => Some(plain[*class].as_str()),
        Ty::Object => Some("object"),
        _ => None,
    };
    let told_apart = |(id, title): (ClassId, &String)| {
        let mut others = plan.classes[id]
            .fields
            .iter()
            .filter_map(|it| held(&it.holder.ty));
        match others
            .find(|other| other != title)
            .filter(|_| counts[title.as_str()] > 1)
        {
            Some(other) => format!("{title}_of_{other}"),
            None => title.clone(),
        }
    };
    plain.iter().map(told_apart).collect()
}
