//! The generator's state: what this program may use, and what is in scope.

use fastrand::Rng;

use crate::types::{Signature, Type, Variable};

/// Each program has a few of these. With all of them at once, the analyses would give up
/// everywhere, and there would be nothing to compare.
#[derive(Clone, Copy, PartialEq)]
pub enum Feature {
    Always,
    /// Assignments and `++` inside expressions.
    Effects,
    /// Nested methods, lambdas, and assignments to methods.
    Closures,
    /// `map`, `reduce` and the like.
    Callbacks,
    /// `.`, `[` and `(` after any expression.
    Chains,
    /// `this` and `super` outside constructors.
    Exposure,
    /// `env -> parent`.
    Inheritance,
    /// The same, but only as `return this -> Parent()`.
    Bases,
    /// `method -> env`.
    Rebinding,
    /// `env[key]`.
    Keys,
    /// `hasName` and `removeName`.
    Reflection,
    /// Variables declared conditionally, late, or by assignment.
    LooseDeclarations,
    Sourcing,
    /// Operations that fail, once `isLate` is true.
    Faults,
    /// `print` of environments, methods and collections.
    Printing,
    /// A `vbi` that changes the globals during a `pause`.
    Handlers,
    /// `random`, which only an executable can seed.
    Chance,
}

/// Where in the program the writer is.
#[derive(Clone, Default)]
pub struct Context {
    /// The names that are sure to have a value, for each environment from the global one inwards.
    pub scopes: Vec<Vec<Variable>>,
    /// Only methods of lower ranks may be called.
    pub rank: usize,
    /// About how often this place runs for each run of its method.
    pub repeats: usize,
    /// The signature of the enclosing method.
    pub method: Option<Signature>,
    /// The labels of the enclosing loops; empty for a loop with none.
    pub loops: Vec<String>,
}

pub struct Writer {
    pub dice: Rng,
    pub is_simplej: bool,
    pub features: Vec<Feature>,
    /// The types that variables have.
    pub types: Vec<Type>,
    /// By rank.
    pub signatures: Vec<Signature>,
    /// The names that every `Env` has.
    pub members: Vec<Variable>,
    pub context: Context,
    /// How many more calls the current method may make, which bounds the program's time.
    pub calls_left: usize,
    /// How many more compound statements and methods may be written, which bounds its size.
    pub blocks_left: usize,
    pub fresh_names: usize,
}

impl Writer {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub fn one_in(&mut self, n: usize) -> bool {
        self.dice.usize(..n) == 0
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        self.dice.choice(options).cloned()
    }

    pub fn some_type(&mut self) -> Type {
        self.types[self.dice.usize(..self.types.len())]
    }

    pub fn some_data_type(&mut self) -> Type {
        self.retry(|writer| Some(writer.some_type()).filter(|ty| !matches!(ty, Type::Method(_))))
    }

    pub fn fresh(&mut self, prefix: &str) -> String {
        self.fresh_names += 1;
        format!("{prefix}{}", self.fresh_names)
    }

    /// Tries until the dice choose something that is possible here.
    pub fn retry<T>(&mut self, mut attempt: impl FnMut(&mut Writer) -> Option<T>) -> T {
        loop {
            if let Some(result) = attempt(self) {
                return result;
            }
        }
    }

    /// Writes something in a changed context.
    pub fn within<T>(&mut self, write: impl FnOnce(&mut Writer) -> T) -> T {
        let outer = self.context.clone();
        let result = write(self);
        self.context = outer;
        result
    }

    pub fn declare(&mut self, variable: Variable) {
        self.context.scopes.last_mut().unwrap().push(variable);
    }

    pub fn variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let visible = self.context.scopes.iter().flatten();
        let fitting: Vec<Variable> = visible.filter(|v| fits(v)).cloned().collect();
        self.pick(&fitting)
    }

    pub fn member(&mut self, ty: Type) -> Option<String> {
        let member = self.members.iter().find(|member| member.ty == ty)?;
        Some(member.name.clone())
    }

    pub fn spend_block(&mut self) -> Option<()> {
        self.blocks_left = self.blocks_left.checked_sub(1)?;
        Some(())
    }
}

/// Statements between braces.
pub fn braces(statements: &[String]) -> String {
    format!("{{\n  {}\n}}", statements.join("\n").replace('\n', "\n  "))
}
