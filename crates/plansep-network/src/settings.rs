//! Applies the library's rule on which options of `separate` go with which method, and adds the engines' own.
//! The command and the Python package each put a [`Conflict`] in their own words.

use plansep::Method;
use plansep::unstable::{Field, SEARCH_METHODS, TREE_METHODS};

use crate::Routing;

/// What users call a method.
pub fn method_name(method: Method) -> &'static str {
    match method {
        Method::Path => "path",
        Method::Paper => "paper",
        Method::Sampled => "sampled",
        Method::Tripod => "tripod",
        _ => "small",
    }
}

/// The method that users call so.
pub fn method_named(name: &str) -> Option<Method> {
    SEARCH_METHODS.iter().chain(TREE_METHODS).copied().find(|&method| method_name(method) == name)
}

/// The names of `methods` as a sentence lists them, each between two `quote`s.
pub fn listed(methods: &[Method], quote: &str, conjunction: &str) -> String {
    let names: Vec<_> =
        methods.iter().map(|&method| format!("{quote}{}{quote}", method_name(method))).collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} {conjunction} {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// An option that only some methods take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// The most that a side may hold.
    Balance,
    /// How long to search.
    Effort,
    /// What to keep small.
    Minimise,
    /// The spanning tree.
    Tree,
    /// Its root.
    Root,
    /// Writing it to a file.
    SaveTree,
    /// What the random choices are drawn from.
    Seed,
}

/// What a user has asked for. The flags tell which options were given.
#[derive(Clone, Copy, Debug, Default)]
#[expect(missing_docs, reason = "each field is the option of its name")]
pub struct Settings {
    pub method: Option<Method>,
    pub routing: Option<Routing>,
    pub distributed: bool,
    pub balance: bool,
    pub effort: bool,
    pub minimise: bool,
    pub tree: bool,
    pub root: bool,
    pub save_tree: bool,
    pub seed: bool,
}

/// Options that do not go together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conflict {
    /// A routing was given to the local engine.
    RoutingWithoutNetwork,
    /// A distributed engine cannot run the method.
    LocalMethod {
        /// The method that was asked for.
        method: Method,
        /// Those that run on any engine.
        others: &'static [Method],
    },
    /// The method does not take the option.
    OtherMethod {
        /// The option.
        setting: Setting,
        /// The method that was asked for, or the default.
        method: Method,
        /// Those that take the option.
        owners: &'static [Method],
    },
}

impl Settings {
    /// The method to run, if all options suit it.
    pub fn method(&self) -> Result<Method, Conflict> {
        let default = if self.tree || self.distributed { Method::Path } else { Method::Small };
        let method = self.method.unwrap_or(default);
        if self.routing.is_some() && !self.distributed {
            return Err(Conflict::RoutingWithoutNetwork);
        }
        if self.distributed && !TREE_METHODS.contains(&method) {
            return Err(Conflict::LocalMethod { method, others: TREE_METHODS });
        }
        let rules = [
            (Setting::Balance, self.balance, Field::BALANCE.readers),
            (Setting::Effort, self.effort, Field::EFFORT.readers),
            (Setting::Minimise, self.minimise, Field::MINIMISE.readers),
            (Setting::Tree, self.tree, Field::TREE.readers),
            (Setting::Root, self.root, Field::ROOT.readers),
            (Setting::SaveTree, self.save_tree, TREE_METHODS),
            (Setting::Seed, self.seed, Field::SEED.readers),
        ];
        for (setting, given, owners) in rules {
            if given && !owners.contains(&method) {
                return Err(Conflict::OtherMethod { setting, method, owners });
            }
        }
        Ok(method)
    }
}
