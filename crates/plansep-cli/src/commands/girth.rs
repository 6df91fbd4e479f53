//! `plansep girth`.

use plansep::paths;
use plansep_io::Length;
use serde_json::Value;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::output::json;
use crate::run::Run;

pub(crate) fn run(application: &Application, run: &mut Run) -> Result<(), Failure> {
    application.each_graph(run, Needs::Lengths, None, |job, problem| {
        match job.solve(problem, paths::girth, |engine, net| engine.girth(net))? {
            Some(Some(cycle)) => {
                let weight = Length { units: cycle.weight, places: job.places };
                let spoken = job.report.set("weight", json::exact(weight)).set_cycle(
                    "cycle",
                    &cycle.vertices,
                    &job.names,
                );
                job.report.say(format!("\nlightest cycle, of weight {weight}: {spoken}"));
            }
            Some(None) => {
                _ = job.report.set("weight", Value::Null).set("cycle", Value::Null).say("\nno cycle")
            }
            None => {}
        }
        Ok(())
    })
}
