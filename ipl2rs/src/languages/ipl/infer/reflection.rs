//! The predefined methods that work on environments by name.

use super::search::Reach;
use super::{Key, Kinds, Object, Type, Walker};
use crate::languages::ipl::lower::spelling;

impl Walker<'_, '_> {
    pub(super) fn reflective(&mut self, name: &'static str, arguments: &[Type]) -> Option<Type> {
        match (name, arguments) {
            ("getNames" | "getValues", &[env]) => {
                let found = self.search(env, Key::Any, Reach::Own);
                self.demand(&found);
                let elements = match name {
                    "getValues" => self.load(&found).without(Kinds::ABSENT),
                    _ => self.join_each(&found.hits, |walker, hit| {
                        let key = walker.world().variables[hit.variable].key;
                        walker.world().types.text(key)
                    }),
                };
                return Some(self.array_here(name, 0, elements));
            }
            ("hasName" | "removeName" | "source", &[text, ref env @ ..]) => {
                // `source` takes the list of scripts from its caller, if not the environment.
                self.uses_caller |= name == "source" || env.is_empty();
                let env = env.first().copied().unwrap_or_else(|| self.this());
                for &key in self.world().types.texts(text).iter() {
                    match name {
                        "hasName" => _ = self.load_entry(env, key),
                        "removeName" => self.remove(env, key),
                        _ => self.source(env, key),
                    }
                }
            }
            ("loadModule", _) => {
                self.uses_caller = true;
                let here = self.this();
                let (roots, value) = (self.roots(here), self.unknown());
                self.demand_envs(roots);
                self.create(roots, Key::Any, value, false);
            }
            _ => return None,
        }
        Some(Type::NONE)
    }

    pub(super) fn remove(&mut self, envs: Type, key: Key) {
        let found = self.search(envs, key, Reach::Own);
        self.demand(&found);
        let world = self.world();
        for variable in found.hits.iter().map(|hit| hit.variable) {
            if world.signature(variable).is_none() {
                world.write(world.variables[variable].from_outside, Kinds::ABSENT.into());
                world.raise(variable, |facts| &mut facts.is_unreliable);
                world.raise(variable, |facts| &mut facts.is_reassigned);
                world.raise(variable, |facts| &mut facts.variable.is_irregular);
            }
        }
    }

    fn source(&mut self, envs: Type, name: Key) {
        for &script in &self.program.scripts {
            if self.may_name(name, &self.program.functions[script].name) {
                for (env, _) in self.world().envs_of(envs) {
                    self.bind(Object::Method(script, env));
                    self.enter_through_value(script, &[]);
                }
            }
        }
    }

    fn may_name(&self, name: Key, file: &str) -> bool {
        let (Key::Exact(text) | Key::Prefix(text)) = name else {
            return true;
        };
        let text = spelling(&self.analysis.world.symbols[text]);
        let is_roundabout =
            text.starts_with(['/', '.']) || text.contains("/.") || text.contains("//");
        is_roundabout || spelling(file).starts_with(text.trim_end_matches('/'))
    }

    /// The last environments of the chains that start at `envs`.
    fn roots(&mut self, mut envs: Type) -> Type {
        loop {
            let parents = self.parents(envs).without(Kinds::NULL);
            let further = self.join(envs, parents);
            if std::mem::replace(&mut envs, further) == further {
                break;
            }
        }
        let all = self.world().envs_of(envs);
        self.join_each(all, |walker, (env, _)| {
            let env = walker.world().types.object(Kinds::ENV, env);
            let is_root = walker.parents(env).kinds.may_be(Kinds::NULL);
            if is_root { env } else { Type::NONE }
        })
    }
}
