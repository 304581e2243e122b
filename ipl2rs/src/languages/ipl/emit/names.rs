//! Rust names that stay close to the program's.

use std::collections::BTreeMap;

use proc_macro2::Ident;
use quote::format_ident;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::languages::common::names as common;
use crate::languages::ipl::ir::Table;
use crate::languages::ipl::plan::{Class, ClassId, Field, Plan, Ty};
use crate::languages::ipl::typed::{Code, FnId, Function, Item, Origin, Role};

/// The functions that generated code imports.
const FUNCTIONS: &[&str] = &[
    "declared",
    "drop",
    "end_pass",
    "join",
    "launch",
    "launch_game",
    "owned",
    "program",
    "refuse",
    "same",
    "undeclared",
    "unreached",
    "use_assets",
    "use_handlers",
];
/// The methods that a struct, or a pointer to one, has already.
const METHODS: &[&str] = &[
    "as_mut",
    "as_object",
    "as_ref",
    "boxed",
    "cast",
    "class",
    "clone",
    "clone_from",
    "clone_into",
    "default",
    "drop",
    "entries",
    "env",
    "from",
    "into",
    "into_cast",
    "into_object",
    "held",
    "share",
    "to_owned",
    "try_from",
    "try_into",
];
const FIELDS: &[&str] = &["base", "head", "names", "parent"];
const TYPES: &[&str] = &[
    "Array",
    "Base",
    "Clone",
    "Code",
    "Copy",
    "Data",
    "Default",
    "Err",
    "Exit",
    "Field",
    "Head",
    "Hold",
    "Int",
    "Late",
    "Literal",
    "Method",
    "Name",
    "Names",
    "None",
    "Number",
    "Object",
    "Ok",
    "Once",
    "Option",
    "Parent",
    "Passes",
    "Queue",
    "Ref",
    "Result",
    "Self",
    "Set",
    "Shape",
    "SharedPredefined",
    "Some",
    "Stack",
    "Synchronized",
    "Table",
    "Text",
    "Value",
];

pub struct Names {
    pub classes: Table<ClassId, Ident>,
    pub fields: Table<ClassId, Vec<Ident>>,
    pub functions: FxHashMap<FnId, Ident>,
    /// Those that a local would hide.
    pub free_functions: FxHashSet<String>,
    pub items: BTreeMap<Item, Ident>,
    constants: common::Names,
}

/// The class of the struct that a function takes as `self`.
pub fn self_class(function: &Function) -> Option<ClassId> {
    let first = &function.locals[*function.parameters.first()?];
    match (function.role, first.origin, &first.ty) {
        (Role::Constructor(_), ..) => None,
        (_, Origin::Receiver, Ty::Struct(class) | Ty::Small(class)) => Some(*class),
        _ => None,
    }
}

pub fn owner_of(function: &Function) -> Option<ClassId> {
    match function.role {
        Role::Constructor(class) => Some(class),
        _ => self_class(function),
    }
}

/// All the functions but the entries, which stand in their methods' statics.
pub fn in_source_order(code: &Code) -> Vec<FnId> {
    let mut order = code.order.clone();
    order.retain(|&id| code.functions[id].role != Role::Entry);
    order.sort_by_key(|&id| (code.functions[id].source, id));
    order
}

impl Names {
    pub fn new(plan: &Plan, code: &Code) -> Names {
        let mut by_owner: FxHashMap<Option<ClassId>, common::Names> = FxHashMap::default();
        let mut free_functions: FxHashSet<String> =
            FUNCTIONS.iter().map(|&it| it.to_owned()).collect();
        let function_name = |id: FnId| {
            let (function, owner) = (&code.functions[id], owner_of(&code.functions[id]));
            let names = by_owner.entry(owner).or_insert_with(|| {
                common::Names::new(if owner.is_some() { METHODS } else { FUNCTIONS })
            });
            let name = match function.role {
                Role::Main => format_ident!("program"),
                Role::Constructor(_) if matches!(function.result, Ty::Content(_)) => {
                    names.fresh("as_base")
                }
                Role::Constructor(_) => names.fresh("new"),
                _ => names.fresh(&snake_case(&function.name)),
            };
            free_functions.extend(owner.is_none().then(|| name.to_string()));
            (id, name)
        };
        let functions = in_source_order(code)
            .into_iter()
            .map(function_name)
            .collect();
        let field_names = |class: &Class| {
            let mut names = common::Names::new(FIELDS);
            let name = |field: &Field| {
                let suffix = if plan.variables[field.variable].method.is_some() {
                    "_is_defined"
                } else {
                    ""
                };
                names.fresh(&(snake_case(plan.name(field.variable)) + suffix))
            };
            class.fields.iter().map(name).collect()
        };
        Names {
            classes: class_names(code),
            fields: plan.classes.values().map(field_names).collect(),
            functions,
            free_functions,
            items: BTreeMap::new(),
            constants: common::Names::new(&["bundle"]),
        }
    }

    /// The name of a constant or a static, which is from now on to be defined.
    pub fn item(&mut self, item: Item, name: impl FnOnce() -> String) -> Ident {
        let fresh = || common::constant(&self.constants.fresh(&snake_case(&name())));
        self.items.entry(item).or_insert_with(fresh).clone()
    }
}

fn class_names(code: &Code) -> Table<ClassId, Ident> {
    let mut counts = FxHashMap::<String, usize>::default();
    let mut taken: FxHashSet<String> = TYPES.iter().map(|&it| it.to_owned()).collect();
    let name = |title: &String| {
        let mut base = camel_case(title);
        if TYPES.contains(&base.as_str()) {
            base.insert_str(0, "Own");
        }
        let mut name = base.clone();
        while !taken.insert(name.clone()) {
            let count = counts.entry(base.clone()).or_insert(1);
            *count += 1;
            name = format!("{base}{count}");
        }
        format_ident!("{name}")
    };
    code.titles.values().map(name).collect()
}

fn camel_case(name: &str) -> String {
    let snake = common::base(&snake_case(name));
    let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    snake
        .split('_')
        .filter(|word| !word.is_empty())
        .map(capitalised)
        .collect()
}

pub fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut previous = '_';
    for character in name.chars() {
        if character.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            snake.push('_');
        }
        snake.push(if character.is_ascii_alphanumeric() {
            character
        } else {
            '_'
        });
        previous = character;
    }
    snake
}
