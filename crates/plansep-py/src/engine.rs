//! Asks the chosen engine.

use std::sync::Arc;

use plansep_network::{Engine, Outcome, ProtocolChoice, Report};
use plansep_plot::Replay;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::cost::Cost;
use crate::refusal::Refusal;
use crate::worker;

/// A run that another continues.
#[pyclass(frozen, from_py_object, module = "plansep._native")]
#[derive(Clone, Default)]
pub(crate) struct Earlier {
    pub(crate) report: Report,
    pub(crate) replay: Arc<Replay>,
}

#[derive(Clone, FromPyObject)]
pub(crate) struct EngineChoice {
    congest: bool,
    replay: bool,
    #[pyo3(from_py_with = protocol_named)]
    protocol: ProtocolChoice,
    earlier: Option<Earlier>,
}

fn protocol_named(name: &Bound<PyAny>) -> PyResult<ProtocolChoice> {
    ProtocolChoice::named(&name.extract::<String>()?).ok_or_else(|| PyValueError::new_err("no such protocol"))
}

/// An answer for Python, with the cost of a distributed run.
pub(crate) type Solved<T> = PyResult<(T, Option<Cost>)>;

impl EngineChoice {
    /// Solves `problem` by `local` or by `protocol`, and puts the answer in Python's form by `present`.
    /// Ctrl-C cancels a protocol.
    pub(crate) fn solve<P: Send + 'static, T, U: Send + 'static>(
        &self,
        py: Python,
        problem: P,
        local: impl FnOnce(&P) -> Result<T, plansep::Error> + Send + 'static,
        protocol: impl FnOnce(&mut Engine, &P) -> Result<Outcome<T>, plansep_network::Error> + Send + 'static,
        present: impl FnOnce(T, &P, Option<Replay>) -> U + Send + 'static,
    ) -> Solved<U> {
        let Self { congest, replay, protocol: choice, earlier } = self.clone();
        let earlier = earlier.unwrap_or_default();
        let mut engine = Engine::congest().with_protocol(choice).after(earlier.report);
        let watch = engine.watch();
        let solved = worker::run(py, move || -> Result<_, Refusal> {
            if !congest {
                return Ok((present(local(&problem)?, &problem, None), None));
            }
            let mut replay = replay.then(|| Arc::unwrap_or_clone(earlier.replay));
            let outcome = match &mut replay {
                None => protocol(&mut engine, &problem),
                Some(replay) => {
                    let mut recorded = engine.with_trace(|message| {
                        replay.record(message.round, [message.from, message.to], message.phase);
                        Ok(())
                    });
                    protocol(&mut recorded, &problem)
                }
            }?;
            let cost = Cost::of(&outcome);
            Ok((present(outcome.answer, &problem, replay), Some(cost)))
        });
        solved.inspect_err(|_| watch.cancel())
    }
}
