//! `plansep completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::output::failure::Failure;
use crate::run::Run;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The shell that will read the script
    shell: Shell,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    // Through a buffer, because the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Cli::command(), "plansep", &mut script);
    run.stream(|out| Ok(out.write_all(&script)?))
}
