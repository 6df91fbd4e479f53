//! The protocols against the local engine, and their runs against the model.

mod costs;
mod equality;
mod inputs;
mod refusals;
