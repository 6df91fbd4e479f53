//! `plansep diameter`.

use std::sync::Arc;

use plansep::paths::{self, Digraph};
use plansep_io::Length;
use serde_json::Value;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::output::json;
use crate::output::progress::{self, Gauge};
use crate::output::terminal;
use crate::run::Run;

pub(crate) fn run(application: &Application, run: &mut Run) -> Result<(), Failure> {
    let local = |digraph: &Digraph| {
        let closed = Arc::default();
        let gauge = Gauge::Count(Arc::clone(&closed), digraph.graph().vertex_count());
        progress::show("ruling out vertices", gauge);
        paths::diameter_with_progress(digraph, &closed)
    };
    application.each_graph(run, Needs::Lengths, None, |job, problem| {
        let Some(found) = job.solve(problem, local, |engine, net| engine.diameter(net))? else {
            return Ok(());
        };
        let Some(found) = found else {
            job.report.set("diameter", Value::Null).set("ends", Value::Null).say("\nno diameter");
            return Ok(());
        };
        let length = Length { units: found.length, places: job.places };
        let [from, to] = found.ends.map(|v| terminal::name(&job.names, v));
        job.report.set("diameter", json::exact(length)).set("ends", json::names(&job.names, &found.ends));
        job.report.say(format!("\ndiameter {length}, from {from} to {to}"));
        Ok(())
    })
}
