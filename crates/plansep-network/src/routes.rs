//! The diameter and route labels.

use plansep::handover;
use plansep::paths::{Diameter, Labels};

use crate::{Engine, Error, Net, Outcome, baseline};

impl Engine<'_> {
    /// The greatest finite distance, or `None` if there is no vertex. No length may be negative.
    pub fn diameter<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Option<Diameter>>, Error> {
        let net = net.into();
        net.digraph().map_or(Ok(()), handover::check_not_negative)?;
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::DiameterTask);
        }
        Err(Error::NoSuchProtocol(self.protocol()))
    }

    /// A label for each vertex, from two of which their distance and the first step of a shortest path follow.
    pub fn route_labels<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Labels>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::RouteLabelsTask);
        }
        Err(Error::NoSuchProtocol(self.protocol()))
    }
}
