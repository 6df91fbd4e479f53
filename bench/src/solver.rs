//! CHOLMOD's analysis and factorization, with its own METIS and with the C library preloaded.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use plansep::Graph;

use crate::corpus::Corpus;
use crate::stiffness::{Mesh, cube};
use crate::table::{Comparison, Figure};

const TITLES: [&str; 14] = [
    "matrix",
    "unknowns",
    "METIS nonzeros",
    "Mflop",
    "supernodes",
    "analyse ms",
    "factor ms",
    "nonzeros ÷",
    "flops ÷",
    "supernodes ÷",
    "stored ÷",
    "analyse ×",
    "factor ×",
    "both ×",
];

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    corpus: Corpus,
    /// The shared library. By default, the one beside this program.
    #[arg(long, value_name = "FILE")]
    library: Option<PathBuf>,
    /// The points along an edge of the 3-D grid; 0 leaves it out.
    #[arg(long, default_value_t = 40, value_name = "N", value_parser = clap::value_parser!(u32).range(..=500))]
    cube: u32,
    /// CHOLMOD's own dissection, which asks only for separators, in place of METIS_NodeND.
    #[arg(long)]
    nesdis: bool,
    /// Times are the least of this many runs.
    #[arg(long, default_value_t = 3)]
    runs: usize,
}

/// The program of peers/cholmod.c, and what it is run with.
struct Cholmod<'a> {
    arguments: &'a Arguments,
    program: PathBuf,
    matrix_file: PathBuf,
    library: PathBuf,
}

struct Outcome {
    nonzeros: f64,
    flops: f64,
    supernodes: f64,
    /// The values of the factor, with the zeros that pad its supernodes.
    stored: f64,
    analyse_seconds: f64,
    factor_seconds: f64,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let cholmod = Cholmod::build(arguments, folder.path())?;
    let mut table = Comparison::start(&TITLES);
    let mut add_row = |name: &str, matrix: &Graph| -> Result<()> {
        let [metis, ours] = cholmod.compare(matrix)?;
        table.row(name, figures(matrix, &metis, &ours));
        Ok(())
    };
    let notes = arguments.corpus.for_each(|name, graph| {
        add_row(name, graph)?;
        if let Some(mesh) = Mesh::of(graph) {
            add_row(&format!("{name}, quadratic"), &mesh.quadratic()?)?;
            add_row(&format!("{name}, vector"), &mesh.vector()?)?;
        }
        Ok(())
    })?;
    table.finish();

    // In a table of its own, to stay out of the means.
    if arguments.cube > 0 {
        let matrix = cube(arguments.cube)?;
        let [metis, ours] = cholmod.compare(&matrix)?;
        println!();
        Comparison::start(&TITLES).row("cube", figures(&matrix, &metis, &ours));
    }
    notes.iter().for_each(|note| eprintln!("{note}"));
    Ok(())
}

fn figures(matrix: &Graph, metis: &Outcome, ours: &Outcome) -> Vec<Figure> {
    let both = |outcome: &Outcome| outcome.analyse_seconds + outcome.factor_seconds;
    vec![
        Figure::Count(matrix.vertex_count()),
        Figure::Count(metis.nonzeros as usize),
        Figure::Count((metis.flops / 1e6).round() as usize),
        Figure::Count(metis.supernodes as usize),
        Figure::Seconds(metis.analyse_seconds),
        Figure::Seconds(metis.factor_seconds),
        Figure::Share(ours.nonzeros / metis.nonzeros),
        Figure::Share(ours.flops / metis.flops),
        Figure::Share(ours.supernodes / metis.supernodes),
        Figure::Share(ours.stored / metis.stored),
        Figure::Speedup(metis.analyse_seconds / ours.analyse_seconds),
        Figure::Speedup(metis.factor_seconds / ours.factor_seconds),
        Figure::Speedup(both(metis) / both(ours)),
    ]
}

impl<'a> Cholmod<'a> {
    fn build(arguments: &'a Arguments, folder: &Path) -> Result<Self> {
        let beside = std::env::current_exe()?.with_file_name("libplansep_metis.so");
        let library = arguments.library.as_ref().unwrap_or(&beside);
        let library = library.canonicalize().with_context(|| {
            format!("no {}: run cargo build --release -p plansep-metis", library.display())
        })?;
        let (program, source) =
            (folder.join("cholmod"), concat!(env!("CARGO_MANIFEST_DIR"), "/peers/cholmod.c"));
        let built =
            Command::new("cc").args(["-O2", source, "-lcholmod", "-ldl", "-o"]).arg(&program).status()?;
        ensure!(built.success(), "the peer needs CHOLMOD (Debian: libsuitesparse-dev)");
        Ok(Self { arguments, program, matrix_file: folder.join("matrix"), library })
    }

    /// With METIS, and with the library. Their runs alternate, so that a slow spell falls on both.
    fn compare(&self, matrix: &Graph) -> Result<[Outcome; 2]> {
        write_upper_triangle(&self.matrix_file, matrix)?;
        let run_both = || anyhow::Ok([self.run(None)?, self.run(Some(&self.library))?]);
        let mut best = run_both()?;
        for _ in 1..self.arguments.runs {
            for (best, again) in best.iter_mut().zip(run_both()?) {
                best.analyse_seconds = best.analyse_seconds.min(again.analyse_seconds);
                best.factor_seconds = best.factor_seconds.min(again.factor_seconds);
            }
        }
        Ok(best)
    }

    fn run(&self, preload: Option<&Path>) -> Result<Outcome> {
        let output = Command::new(&self.program)
            .arg(&self.matrix_file)
            .arg(if self.arguments.nesdis { "nesdis" } else { "metis" })
            .env("LD_PRELOAD", preload.unwrap_or(Path::new("")))
            .env("RAYON_NUM_THREADS", rayon::current_num_threads().to_string())
            .envs([("OMP_THREAD_LIMIT", "1"), ("OPENBLAS_NUM_THREADS", "1")])
            .output()?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "CHOLMOD, {}: {complaint}", output.status);
        let text = String::from_utf8(output.stdout)?;
        let (orderer, figures) = text.split_once('\n').context("CHOLMOD printed no figures")?;
        // The loader carries on without a library that it cannot preload.
        ensure!(
            preload.is_none_or(|library| library == Path::new(orderer)),
            "{orderer} ordered: {complaint}"
        );
        let numbers = figures.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        let [nonzeros, flops, supernodes, stored, analyse_seconds, factor_seconds] = numbers[..] else {
            bail!("CHOLMOD printed {figures}");
        };
        Ok(Outcome { nonzeros, flops, supernodes, stored, analyse_seconds, factor_seconds })
    }
}

/// In the form that peers/cholmod.c reads.
fn write_upper_triangle(file: &Path, matrix: &Graph) -> Result<()> {
    let entries = i32::try_from(matrix.vertex_count() + matrix.edge_count()).context("too many entries")?;
    let (mut starts, mut rows) = (vec![0], Vec::new());
    for column in matrix.vertices() {
        let start = rows.len();
        rows.extend(matrix.neighbours(column).iter().filter(|&&row| row < column).map(|row| row.number()));
        rows[start..].sort_unstable();
        rows.push(column.number());
        starts.push(rows.len() as u32);
    }
    let numbers = [matrix.vertex_count() as u32, entries as u32].into_iter().chain(starts).chain(rows);
    Ok(std::fs::write(file, numbers.flat_map(u32::to_ne_bytes).collect::<Vec<u8>>())?)
}
