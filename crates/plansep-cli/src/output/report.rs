//! What a command says of one graph.

use plansep::Vertex;
use plansep_io::Names;
use serde_json::{Map, Value};

use crate::output::failure::Status;
use crate::output::json;

/// The answer for one graph, for a program and for a person.
pub(crate) struct Report {
    pub(crate) fields: Map<String, Value>,
    pub(crate) summary: String,
    pub(crate) status: Status,
}

impl Report {
    pub(crate) fn new(vertices: usize, edges: usize) -> Self {
        let summary = format!("{vertices} vertices, {edges} edges");
        let mut report = Self { fields: Map::new(), summary, status: Status::Done };
        report.set("vertices", vertices).set("edges", edges);
        report
    }

    pub(crate) fn set(&mut self, key: &str, value: impl Into<Value>) -> &mut Self {
        self.fields.insert(key.to_owned(), value.into());
        self
    }

    /// Continues the summary.
    pub(crate) fn say(&mut self, text: impl AsRef<str>) -> &mut Self {
        self.summary.push_str(text.as_ref());
        self
    }

    /// Makes the run end with `status`, once every graph has been answered.
    pub(crate) fn fail(&mut self, status: Status, error: impl Into<Value>) -> &mut Self {
        self.status = status;
        self.set("error", error)
    }

    /// Names the reductions and searches that ran.
    pub(crate) fn route(&mut self, steps: impl IntoIterator<Item = &'static str>) {
        let steps: Vec<_> = steps.into_iter().collect();
        if !steps.is_empty() {
            self.say(format!("\nroute: {}", steps.join(", ")));
        }
        self.set("route", steps);
    }

    /// Lists a cycle under `key`, and returns its beginning for a person.
    pub(crate) fn set_cycle(&mut self, key: &str, cycle: &[Vertex], names: &Names) -> String {
        const SHOWN: usize = 12;
        self.set(key, json::names(names, cycle));
        let shown: Vec<_> =
            cycle.iter().take(SHOWN).map(|&v| crate::output::terminal::name(names, v)).collect();
        match cycle.len() - shown.len() {
            0 => shown.join(", "),
            more => format!("{} and {more} more (--json lists them)", shown.join(", ")),
        }
    }

    /// Fails with a negative cycle as the evidence.
    pub(crate) fn negative_cycle(&mut self, cycle: &[Vertex], names: &Names) {
        let spoken = self.set_cycle("negative_cycle", cycle, names);
        self.say(", but a cycle is negative");
        self.fail(Status::Unsuitable, format!("a negative cycle runs through {spoken}"));
    }
}
