//! Reads what lies between a label file's version and its checksum.

use plansep::paths::{Hub, LabelKind, Labels, Leg, RouteHub, RouteLabel};
use plansep::{Graph, Vertex};

use super::{BOTH_EQUAL, FROM, KINDS, LabelFile, TO, damaged, version_for};
use crate::error::Fault;
use crate::{Decimal, Name, Names};

/// The bytes that are left to read.
pub(super) struct Body<'a>(pub &'a [u8]);

impl Body<'_> {
    pub fn parse(mut self, version: u32) -> Result<LabelFile, Fault> {
        let kind = KINDS[self.at_most(KINDS.len() - 1, "the kind")?];
        if version < version_for(kind) {
            return Err(damaged("the kind is out of range"));
        }
        let places = self.at_most(Decimal::MAX_PLACES as usize, "the number of places")? as u32;
        let n = self.at_most(Graph::MAX_VERTICES.min(self.0.len()), "the number of vertices")?;
        let names = Names::listed((0..n).map(|_| self.name()).collect::<Result<_, _>>()?);
        let mut fault = None;
        let mut note = |found| fault = Some(found);
        let labels = if kind == LabelKind::Route {
            Labels::from_routes((0..n).map_while(|v| self.route_label(v, n).map_err(&mut note).ok()))
        } else {
            Labels::from_hubs(kind, (0..n).map_while(|_| self.label(kind, n).map_err(&mut note).ok()))
        };
        match fault {
            Some(fault) => Err(fault),
            None if labels.is_ok() && !self.0.is_empty() => Err(damaged("bytes follow the last label")),
            None => Ok(LabelFile { labels: labels.map_err(damaged)?, names, places }),
        }
    }

    #[inline]
    fn unsigned(&mut self) -> Result<u64, Fault> {
        leb128::read::unsigned(&mut self.0).map_err(|_| damaged("a number is cut short or too long"))
    }

    #[inline]
    fn signed(&mut self) -> Result<i64, Fault> {
        leb128::read::signed(&mut self.0).map_err(|_| damaged("a number is cut short or too long"))
    }

    fn at_most(&mut self, most: usize, what: &str) -> Result<usize, Fault> {
        let number = usize::try_from(self.unsigned()?).ok().filter(|&number| number <= most);
        number.ok_or_else(|| damaged(format!("{what} is out of range")))
    }

    fn name(&mut self) -> Result<Name, Fault> {
        let Some(size) = self.at_most(self.0.len(), "the size of a name")?.checked_sub(1) else {
            return self.signed().map(Name::Integer);
        };
        let text = self.0.split_off(..size).and_then(|bytes| str::from_utf8(bytes).ok());
        Ok(Name::Text(text.ok_or_else(|| damaged("a name is not UTF-8"))?.into()))
    }

    fn label(&mut self, kind: LabelKind, n: usize) -> Result<Vec<Hub>, Fault> {
        let count = self.at_most(n.min(self.0.len()), "the size of a label")?;
        let (mut label, mut hub) = (Vec::with_capacity(count), Vertex::new(0));
        for _ in 0..count {
            let length = |body: &mut Self| if kind == LabelKind::Reach { Ok(0) } else { body.signed() };
            let [to, from] = self.entry(&mut hub, n, length)?;
            label.push(Hub::new(hub, to, from));
        }
        Ok(label)
    }

    fn route_label(&mut self, v: usize, n: usize) -> Result<RouteLabel, Fault> {
        let mut label = RouteLabel::default();
        for _ in 0..self.at_most(self.0.len(), "a degree")? {
            let neighbour = self.signed()?.checked_add(v as i64).filter(|u| (0..n as i64).contains(u));
            label
                .neighbours
                .push(Vertex::new(neighbour.ok_or_else(|| damaged("a neighbour is out of range"))? as u32));
        }
        let (mut hub, port_count) = (Vertex::new(0), label.neighbours.len().max(1) as u64);
        for _ in 0..self.at_most(n.min(self.0.len()), "the size of a label")? {
            let way = |body: &mut Self| {
                Ok((body.signed()?, body.at_most(u32::MAX as usize, "a number of arcs")? as u32))
            };
            let [to, from] = self.entry(&mut hub, n, way)?;
            let ports = self.unsigned()?;
            let hub_port =
                u32::try_from(ports / port_count).map_err(|_| damaged("a port is out of range"))?;
            let to = to.map(|(length, arcs)| Leg::new(length, arcs, (ports % port_count) as u32));
            let from = from.map(|(length, arcs)| Leg::new(length, arcs, hub_port));
            label.hubs.push(RouteHub::new(hub, to, from));
        }
        Ok(label)
    }

    /// Moves `hub` on to that of the next entry, and reads the ways to it and from it.
    #[inline]
    fn entry<T: Copy>(
        &mut self,
        hub: &mut Vertex,
        n: usize,
        way: impl Fn(&mut Self) -> Result<T, Fault>,
    ) -> Result<[Option<T>; 2], Fault> {
        let head = self.unsigned()?;
        let number = u64::from(hub.number()) + (head >> 2);
        if number >= n as u64 {
            return Err(damaged("a hub is out of range"));
        }
        *hub = Vertex::new(number as u32);
        let mut read_if = |is_there: bool| is_there.then(|| way(self)).transpose();
        Ok(match head & (TO | FROM) {
            BOTH_EQUAL => [read_if(true)?; 2],
            form => [read_if(form & TO != 0)?, read_if(form & FROM != 0)?],
        })
    }
}
