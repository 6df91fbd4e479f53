//! The flags of `plansep separate`, and the plan that they make.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use plansep::{Balance, Effort, Method, Minimise, SeparateOptions, TreeChoice};
use plansep_io::Names;
use plansep_network::unstable::{Conflict, Setting, Settings, listed, method_name};
use plansep_network::{ProtocolChoice, Routing};

use crate::commands::EffortFlag;
use crate::engine::EngineArgs;
use crate::input::GraphArgs;
use crate::input::fraction::Fraction;
use crate::output::failure::Failure;
use crate::plot::PlotArgs;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MethodFlag {
    /// The smallest separator found
    Small,
    /// A path of the tree; both sides at most 2/3
    Path,
    /// A path of the tree by the paper's Algorithm 1; both sides at most 3/4
    Paper,
    /// The same by Ghaffari and Parter's random estimates; both sides at most 3/4
    Sampled,
    /// Three tree paths that meet; three sides, each at most 1/2
    Tripod,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum RoutingFlag {
    /// Whichever the tree's depth makes cheaper
    Auto,
    /// Up and down the tree, in rounds linear in its depth
    Tree,
    /// By low-congestion shortcuts, in rounds near the diameter
    Shortcuts,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MinimiseFlag {
    /// The number of the separator's vertices
    Vertices,
    /// The separator's weight
    Weight,
}

impl From<MinimiseFlag> for Minimise {
    fn from(flag: MinimiseFlag) -> Self {
        match flag {
            MinimiseFlag::Vertices => Self::Vertices,
            MinimiseFlag::Weight => Self::Weight,
        }
    }
}

impl From<MethodFlag> for Method {
    fn from(flag: MethodFlag) -> Self {
        match flag {
            MethodFlag::Small => Self::Small,
            MethodFlag::Path => Self::Path,
            MethodFlag::Paper => Self::Paper,
            MethodFlag::Sampled => Self::Sampled,
            MethodFlag::Tripod => Self::Tripod,
        }
    }
}

impl From<RoutingFlag> for Routing {
    fn from(flag: RoutingFlag) -> Self {
        match flag {
            RoutingFlag::Auto => Self::Auto,
            RoutingFlag::Tree => Self::Tree,
            RoutingFlag::Shortcuts => Self::Shortcuts,
        }
    }
}

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    pub(super) graph: GraphArgs,
    /// [default: small, or path with --tree or a distributed engine]
    #[arg(long)]
    method: Option<MethodFlag>,
    /// With small: the most that a side may hold, from 1/2 to 1 [default: 2/3]
    #[arg(long, value_name = "B")]
    balance: Option<Fraction>,
    /// With small: how long to search
    #[arg(long)]
    effort: Option<EffortFlag>,
    /// With small: what to keep small [default: vertices]
    #[arg(long)]
    minimise: Option<MinimiseFlag>,
    /// With sampled: the same seed gives the same separator [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// The spanning tree; a file has a `u v` edge a line [default: bfs]
    #[arg(long, value_name = "bfs|dfs|FILE")]
    tree: Option<PathBuf>,
    /// The root of the tree
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    root: Option<String>,
    /// Write the tree that was used
    #[arg(long, value_name = "FILE")]
    pub(super) save_tree: Option<PathBuf>,
    /// A weight a line, or `name weight` pairs [default: the graph's own, else 1]
    #[arg(long, value_name = "FILE")]
    pub(super) weights: Option<PathBuf>,
    /// A part number a line: separate every part, each against its own weight
    #[arg(long, value_name = "FILE")]
    pub(super) parts: Option<PathBuf>,
    /// Write each vertex's side (2 is the separator): as lines, or by the name as .csv or .json
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    #[command(flatten)]
    pub(super) plot: PlotArgs,
    /// Refuse a graph that is not planar (the tree methods always do)
    #[arg(long)]
    pub(super) strict: bool,
    #[command(flatten)]
    pub(super) engine: EngineArgs,
    /// How the tree methods take their sums [default: auto]
    #[arg(long, help_heading = crate::engine::HEADING)]
    routing: Option<RoutingFlag>,
}

/// The method that the flags choose.
pub(super) struct Plan {
    pub(super) name: &'static str,
    /// The promise that the answer is checked against.
    pub(super) balance: Fraction,
    pub(super) routing: Routing,
    options: SeparateOptions,
}

impl Plan {
    /// The tree methods neither reduce nor search.
    pub(super) fn has_route(&self) -> bool {
        self.options.method == Method::Small
    }
}

impl Args {
    pub(super) fn tree_file(&self) -> Option<&Path> {
        self.tree.as_deref().filter(|&tree| tree != "bfs" && tree != "dfs")
    }

    /// Whether the tree is handed to the vertices.
    pub(super) fn has_own_tree(&self) -> bool {
        self.tree.as_deref().is_some_and(|tree| tree != "bfs")
    }

    /// Settles all that needs no graph, so that wrong usage is refused before the reading.
    pub(super) fn plan(&self) -> Result<Plan, Failure> {
        self.engine.check(&[])?;
        if self.routing.is_some() && self.engine.protocol() != ProtocolChoice::Separator {
            return Err(Failure::usage("--routing applies to --protocol separator"));
        }
        let settings = Settings {
            method: self.method.map(Method::from),
            routing: self.routing.map(Routing::from),
            distributed: self.engine.is_distributed(),
            balance: self.balance.is_some(),
            effort: self.effort.is_some(),
            minimise: self.minimise.is_some(),
            tree: self.tree.is_some(),
            root: self.root.is_some(),
            save_tree: self.save_tree.is_some(),
            seed: self.seed.is_some(),
        };
        let method = settings.method().map_err(|conflict| Failure::usage(worded(conflict)))?;
        let balance = match method {
            Method::Small => self.balance.unwrap_or(Fraction::new(2, 3)),
            Method::Paper | Method::Sampled => Fraction::new(3, 4),
            Method::Tripod => Fraction::new(1, 2),
            _ => Fraction::new(2, 3),
        };
        let mut options = SeparateOptions::default();
        options.method = method;
        options.balance = Balance::new(balance.numerator, balance.denominator)?;
        options.effort = self.effort.map(Effort::from).unwrap_or_default();
        options.minimise = self.minimise.map(Minimise::from).unwrap_or_default();
        options.seed = self.seed.unwrap_or_default();
        Ok(Plan {
            name: method_name(method),
            balance,
            routing: settings.routing.unwrap_or(Routing::Auto),
            options,
        })
    }

    /// The options for a graph with these names.
    pub(super) fn options(&self, plan: &Plan, names: &Names) -> Result<SeparateOptions, Failure> {
        let mut options = plan.options.clone();
        options.tree = match self.tree_file() {
            Some(file) => TreeChoice::Edges(plansep_io::read_tree(file, names)?),
            None if self.tree.as_deref().is_some_and(|tree| tree == "dfs") => TreeChoice::Dfs,
            None => TreeChoice::Bfs,
        };
        if let Some(root) = &self.root {
            options.root = Some(crate::input::vertex_named("--root", root, names)?);
        }
        Ok(options)
    }
}

fn worded(conflict: Conflict) -> String {
    match conflict {
        Conflict::RoutingWithoutNetwork => {
            "--routing applies to --engine congest or timely, not local".into()
        }
        Conflict::LocalMethod { method, others } => {
            format!(
                "--method {} needs --engine local; {} run on any",
                method_name(method),
                listed(others, "", "and")
            )
        }
        Conflict::OtherMethod { setting, method, owners } => {
            let flag = match setting {
                Setting::Balance => "--balance",
                Setting::Effort => "--effort",
                Setting::Minimise => "--minimise",
                Setting::Tree => "--tree",
                Setting::Root => "--root",
                Setting::SaveTree => "--save-tree",
                Setting::Seed => "--seed",
            };
            format!("{flag} applies to --method {}, not {}", listed(owners, "", "or"), method_name(method))
        }
    }
}
