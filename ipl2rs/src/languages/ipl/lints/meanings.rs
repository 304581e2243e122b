//! All the definitions that a use of a name could meet.

use ipl_rt::internal::facts::SIGNATURES;
use ipl_rt::internal::facts::{QUEUE_MEMBERS, SET_MEMBERS, STACK_MEMBERS};
use rustc_hash::FxHashMap;

use super::survey::{Definition, GLOBAL, Origin, Runs, Scope, Survey, Use};
use crate::unit::Dialect;

type Names<'a> = FxHashMap<&'a str, Vec<Definition>>;

pub struct Meanings<'a> {
    survey: &'a Survey<'a>,
    pub predefined: FxHashMap<&'a str, Definition>,
    /// What `->` could put behind a method.
    inherited: Names<'a>,
    /// What a sourced file could find around it.
    around_source: Names<'a>,
    /// Whether one of those environments could have any name at all.
    inherits_anything: bool,
}

impl<'a> Meanings<'a> {
    pub fn new(survey: &'a Survey<'a>, dialect: Dialect) -> Meanings<'a> {
        let mut inherited = names_in(survey, |scope| survey.rebinds && scope.is_exposed);
        let members = [STACK_MEMBERS, QUEUE_MEMBERS, SET_MEMBERS].concat();
        for name in survey
            .fields
            .iter()
            .chain(&members)
            .filter(|_| survey.rebinds)
        {
            Definition::DYNAMIC.add_to(inherited.entry(name).or_default());
        }
        let mut predefined = predefined(dialect);
        for method in SIGNATURES
            .iter()
            .filter(|it| it.is_added && survey.has_use_for(it.name))
        {
            predefined.remove(method.name);
        }
        Meanings {
            survey,
            predefined,
            inherited,
            around_source: names_in(survey, |scope| scope.sources && scope.parent.is_some()),
            inherits_anything: (survey.scopes.iter())
                .any(|scope| scope.is_open && (survey.rebinds || scope.sources)),
        }
    }

    /// The nearest come first.
    pub fn of(&self, used: &Use) -> Vec<Definition> {
        let mut found = Vec::new();
        // A method's body runs later, so it may see what is declared after it.
        let mut is_deferred = false;
        let mut is_settled = false;
        let mut is_exposed = false;
        for id in self.survey.chain(used.scope) {
            let scope = &self.survey.scopes[id];
            let is_unordered = is_deferred || id == GLOBAL && used.is_sourced;
            for definition in scope.names.get(used.name).into_iter().flatten() {
                if is_unordered
                    || definition.order <= used.order
                    || definition.runs == Runs::Repeatedly
                {
                    found.push(*definition);
                    is_settled |= definition.surely_precedes(used);
                }
            }
            is_exposed |= scope.is_exposed;
            if is_settled {
                break;
            }
            is_deferred |= scope.is_method;
        }
        if !is_settled {
            found.extend(self.predefined.get(used.name));
        }
        let is_moved = is_deferred || used.is_sourced;
        let inherited = self.inherited.get(used.name).filter(|_| is_moved);
        let around = self
            .around_source
            .get(used.name)
            .filter(|_| used.is_sourced);
        found.extend(inherited.into_iter().chain(around).flatten());
        if (is_exposed || is_moved && self.survey.rebinds) && self.may_be_added(used.name) {
            found.push(Definition::DYNAMIC);
        }
        found
    }

    fn may_be_added(&self, name: &str) -> bool {
        let mut prefixes = (1..=name.len()).filter_map(|length| name.get(..length));
        self.survey.added.contains(name)
            || prefixes.any(|prefix| self.survey.added_prefixes.contains(prefix))
    }

    /// Whether names that the program never spells out could be in reach.
    pub fn could_be_anything(&self, used: &Use) -> bool {
        let mut chain = self.survey.chain(used.scope);
        self.survey.loads_modules
            || self.inherits_anything
            || chain.any(|scope| self.survey.scopes[scope].is_open)
    }
}

fn names_in<'a>(survey: &Survey<'a>, is_wanted: impl Fn(&Scope) -> bool) -> Names<'a> {
    let mut names = Names::default();
    for scope in survey.scopes.iter().filter(|scope| is_wanted(scope)) {
        for (name, definitions) in &scope.names {
            let known = names.entry(name).or_default();
            definitions
                .iter()
                .for_each(|definition| definition.add_to(known));
        }
    }
    names
}

fn predefined(dialect: Dialect) -> FxHashMap<&'static str, Definition> {
    let definition = |is_final, arity| Definition {
        origin: Origin::Predefined,
        is_final,
        arity,
        ..Definition::DYNAMIC
    };
    let is_simplej = dialect == Dialect::SimpleJ;
    let methods = SIGNATURES.iter().map(|method| {
        let arity = method
            .parameters
            .map_or((1, 2), |all| (all.len(), all.len()));
        (
            method.name,
            definition(
                is_simplej || method.is_in_faq && !method.needs_console,
                Some(arity),
            ),
        )
    });
    let handler = definition(false, Some((0, 0)));
    methods
        .chain([
            ("super", definition(is_simplej, None)),
            ("vbi", handler),
            ("sfi", handler),
        ])
        .collect()
}
