//! Makes environments, and finds the way to them.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Writer;
use crate::languages::common::number;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Route;

/// A Rust expression for a borrowed environment.
#[derive(Clone)]
pub struct Handle {
    pub tokens: TokenStream,
    /// If it is a `Scope`, whose slots need no check; otherwise it is an `Env`.
    scope: Option<ScopeId>,
}

impl Handle {
    pub fn typed(tokens: TokenStream, scope: ScopeId) -> Handle {
        let scope = Some(scope);
        Handle { tokens, scope }
    }

    pub fn untyped(tokens: TokenStream) -> Handle {
        Handle {
            tokens,
            scope: None,
        }
    }

    pub fn env(&self) -> TokenStream {
        let (tokens, unwrap) = (&self.tokens, self.scope.map(|_| quote!(.env())));
        quote!(#tokens #unwrap)
    }

    /// As the argument for a function with this home.
    pub fn argument(&self, home: Option<ScopeId>) -> TokenStream {
        let env = self.env();
        match home {
            _ if home == self.scope => self.tokens.clone(),
            Some(_) => quote!(#env.scope()),
            None => env,
        }
    }

    pub fn slot(&self, index: &Ident) -> TokenStream {
        let tokens = &self.tokens;
        match self.scope {
            Some(_) => quote!(#tokens[#index]),
            None => quote!(#tokens.slot(#index)),
        }
    }
}

impl Writer<'_, '_> {
    pub(super) fn env_name(&mut self, scope: ScopeId) -> Ident {
        let suffix = if scope == GLOBAL { "" } else { "_scope" };
        self.fresh(&(self.items.scope_name(scope) + suffix))
    }

    /// What comes before the global environment.
    pub(super) fn start_program(&mut self) -> TokenStream {
        let assets = self
            .program
            .mentions
            .assets
            .then(|| quote!(use_assets(&BUNDLE);));
        let layout = &self.plan.scopes[PREDEFINED];
        if !layout.is_built {
            self.env = Handle::untyped(quote!(None));
            return quote!(#assets);
        }
        let methods = layout.slots.iter().map(|&variable| {
            match self.plan.variables[variable].variable.predefined {
                Some(signature) => predefined(signature.rust_name),
                None => quote!(Value::ABSENT),
            }
        });
        let shape = self.items.shape(PREDEFINED);
        self.env = Handle::untyped(quote!(env.env()));
        quote!(#assets let env = Value::environment(&#shape, [#(#methods),*]);)
    }

    /// Enters `scope`, and declares the locals that have no single declaration to start at.
    pub(super) fn open_scope(&mut self, scope: ScopeId) -> TokenStream {
        let mut opening = TokenStream::new();
        let parent = self.program.scopes[scope]
            .parent
            .map(|(parent, _)| self.env_of(parent));
        let layout = &self.plan.scopes[scope];
        self.scope = scope;
        if layout.is_built && self.body.unboxed.constructs != Some(scope) {
            let parent = parent.as_ref().unwrap_or(&self.env).env();
            let (name, shape, slots) = (
                self.env_name(scope),
                self.items.shape(scope),
                number(layout.slots.len()),
            );
            opening.extend(quote! {
                let frame = Frame::<#slots>::new(&#shape, #parent);
                let #name = frame.scope();
            });
            self.own_envs
                .insert(scope, Handle::typed(quote!(#name), scope));
        }
        for &id in &self.program.scopes[scope].variables {
            let variable = &self.program.variables[id];
            if self.body.locals.contains_key(&id)
                && !variable.is_parameter
                && !variable.starts_at_declaration
            {
                opening.extend(self.new_local(id, None));
            }
        }
        opening
    }

    pub(super) fn in_scope(
        &mut self,
        scope: ScopeId,
        body: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let outer = self.scope;
        let mut tokens = self.open_scope(scope);
        tokens.extend(body(self));
        self.scope = outer;
        tokens
    }

    /// The environment of one of the function's scopes, or the nearest one around it.
    pub(super) fn env_of(&self, scope: ScopeId) -> Handle {
        let mut built = self
            .program
            .enclosing(scope)
            .filter_map(|scope| self.own_envs.get(&scope));
        built.next().unwrap_or(&self.env).clone()
    }

    pub(super) fn current_env(&self) -> Handle {
        self.env_of(self.scope)
    }

    /// The environment where a name's variable is.
    pub(super) fn owner_of_name(&mut self, variable: VariableId, route: Route) -> Handle {
        self.env_at(self.plan.variables[variable].variable.scope, route)
    }

    pub(super) fn env_at(&mut self, scope: ScopeId, route: Route) -> Handle {
        match route {
            Route::Own => return self.env_of(scope),
            Route::Up(0) if self.env.scope.is_some() => return self.env.clone(),
            _ => {}
        }
        let layout = &self.plan.scopes[scope];
        let key = (route, Some(scope).filter(|_| layout.is_built));
        if let Some(known) = self.outer_envs.get(&key) {
            return known.clone();
        }
        let path = self.follow(self.env.env(), scope, route).tokens;
        let (name, slots) = (self.env_name(scope), number(layout.slots.len()));
        let narrowing = layout.is_built.then(|| quote!(.scope::<#slots>()));
        self.prologue.extend(quote!(let #name = #path #narrowing;));
        let handle = Handle {
            tokens: quote!(#name),
            scope: key.1,
        };
        self.outer_envs.insert(key, handle.clone());
        handle
    }

    /// Goes from the `Env` in `start` to that of `scope`.
    pub(super) fn follow(&mut self, start: TokenStream, scope: ScopeId, route: Route) -> Handle {
        let steps = match route {
            Route::Own => TokenStream::new(),
            Route::Up(steps) => std::iter::repeat_n(quote!(.up()), steps).collect(),
            Route::Nearest => {
                let shape = self.items.shape(scope);
                quote!(.ancestor(&#shape))
            }
        };
        Handle::untyped(quote!(#start #steps))
    }

    /// `super`
    pub(super) fn parent(&self) -> TokenStream {
        let scope = &self.program.scopes[self.scope];
        let parent = scope.parent.map(|(parent, _)| self.env_of(parent));
        let env = &parent.as_ref().unwrap_or(&self.env).tokens;
        match scope.kind {
            ScopeKind::Script => quote!(#env.parent_value()),
            ScopeKind::Global => {
                let globals = self.current_env().tokens;
                quote!(#globals.parent_value())
            }
            _ => quote!(#env.value()),
        }
    }
}

pub fn predefined(rust_name: &str) -> TokenStream {
    let name = format_ident!("{rust_name}");
    quote!(Value::predefined(&library::#name::CODE))
}
