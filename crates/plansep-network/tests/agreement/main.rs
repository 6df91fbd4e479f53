//! The protocols against the local engine and plain oracles, and their runs against the model.

mod applications;
mod baselines;
mod costs;
mod embedding;
mod equality;
mod flows;
mod inputs;
mod oracle;
mod refusals;
mod shares;
