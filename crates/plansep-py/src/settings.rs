//! Which keywords of `separate` go together.

use plansep_network::Routing;
use plansep_network::unstable::{Conflict, Setting, Settings, listed, method_name, method_named};
use pyo3::prelude::*;

use crate::refusal::Refusal;

/// The flags tell which keywords were given. Python has checked the names.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Keywords {
    method: Option<String>,
    routing: Option<String>,
    distributed: bool,
    balance: bool,
    effort: bool,
    minimise: bool,
    tree: bool,
    root: bool,
    seed: bool,
}

pub(crate) fn routing_named(name: &str) -> Routing {
    match name {
        "tree" => Routing::Tree,
        "shortcuts" => Routing::Shortcuts,
        _ => Routing::Auto,
    }
}

/// The name of the method to run.
#[pyfunction]
pub(crate) fn choose_method(py: Python, keywords: Keywords) -> PyResult<&'static str> {
    let Keywords { method, routing, distributed, balance, effort, minimise, tree, root, seed } = keywords;
    let (method, routing) = (method.as_deref().and_then(method_named), routing.as_deref().map(routing_named));
    let settings = Settings {
        method,
        routing,
        distributed,
        balance,
        effort,
        minimise,
        tree,
        root,
        seed,
        save_tree: false,
    };
    settings
        .method()
        .map(method_name)
        .map_err(|conflict| Refusal::input(worded(conflict), &[]).into_error(py))
}

fn worded(conflict: Conflict) -> String {
    match conflict {
        Conflict::RoutingWithoutNetwork => "routing applies to engine='congest', not 'local'".into(),
        Conflict::LocalMethod { method, others } => {
            let (method, others) = (method_name(method), listed(others, "'", "and"));
            format!("the method '{method}' needs engine='local'; {others} run on any")
        }
        Conflict::OtherMethod { setting, method, owners } => {
            let keyword = match setting {
                Setting::Balance => "balance",
                Setting::Effort => "effort",
                Setting::Minimise => "minimise",
                Setting::Tree | Setting::SaveTree => "tree",
                Setting::Root => "root",
                Setting::Seed => "seed",
            };
            let (method, owners) = (method_name(method), listed(owners, "'", "or"));
            format!("{keyword} applies to the method {owners}, not '{method}'")
        }
    }
}
