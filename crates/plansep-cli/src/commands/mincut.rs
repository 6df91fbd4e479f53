//! `plansep mincut`.

use plansep::flows;
use plansep_io::Length;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::output::json;
use crate::run::Run;

pub(crate) fn run(application: &Application, run: &mut Run) -> Result<(), Failure> {
    application.each_graph(run, Needs::Capacities, None, |job, problem| {
        let cut = job.solve(problem, flows::minimum_cut, |engine, net| engine.minimum_cut(net))?;
        let Some(cut) = cut else { return Ok(()) };
        if job.refuses_unlimited(
            cut.value,
            "minimum cut",
            "an arc without a limit leaves every set of vertices",
        ) {
            return Ok(());
        }
        let value = Length { units: cut.value, places: job.places };
        let side = json::names(&job.names, &cut.side);
        job.report.set("value", json::exact(value)).set("side", side);
        job.report.say(format!(
            "\nminimum cut {value}, which leaves a side with {} of the vertices",
            cut.side.len()
        ));
        Ok(())
    })
}
