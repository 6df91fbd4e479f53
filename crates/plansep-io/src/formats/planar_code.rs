//! planar_code: for each graph its size, then each vertex's clockwise neighbours and a zero.

use plansep::{Graph, Vertex};

use super::Stream;
use crate::error::Fault;
use crate::{Input, Names};

type Order = fn([u8; 2]) -> u16;

pub(super) fn marked(bytes: &[u8]) -> bool {
    bytes.starts_with(b">>planar_code")
}

pub(super) fn read(bytes: Vec<u8>) -> Result<Stream, Fault> {
    let both: &[Order] = &[u16::from_be_bytes, u16::from_le_bytes];
    let headers =
        [(">>planar_code be<<", &both[..1]), (">>planar_code le<<", &both[1..]), (">>planar_code<<", both)];
    let header = headers.into_iter().find(|(header, _)| bytes.starts_with(header.as_bytes()));
    let (at, orders) = header.map_or((0, both), |(header, orders)| (header.len(), orders));
    Ok(Box::new(Codes { bytes, next: Some(at), orders }))
}

struct Codes {
    bytes: Vec<u8>,
    next: Option<usize>,
    /// The byte orders that the header leaves open.
    orders: &'static [Order],
}

impl Iterator for Codes {
    type Item = Result<Input, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        let at = self.next.take()?;
        let attempt = |order| parse(&self.bytes, at, order);
        let parsed = attempt(self.orders[0])
            .or_else(|fault| self.orders.get(1).and_then(|&other| attempt(other).ok()).ok_or(fault));
        Some(parsed.map(|(input, end)| {
            self.next = (end < self.bytes.len()).then_some(end);
            input
        }))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::from(self.next.is_some()), None)
    }
}

/// The graph at `start`, and where it ends.
fn parse(bytes: &[u8], start: usize, order: Order) -> Result<(Input, usize), Fault> {
    let fault = |cause: &str| Fault::new(format!("the graph at byte {start} {cause}"));
    let wide = bytes.get(start) == Some(&0);
    let mut at = start + usize::from(wide);
    let mut entry = || {
        let (value, size) = match bytes[at..] {
            [first, second, ..] if wide => (order([first, second]), 2),
            [byte, ..] if !wide => (byte.into(), 1),
            _ => return Err(fault("is cut short")),
        };
        at += size;
        Ok(u32::from(value))
    };
    let n = entry()?;
    let (mut offsets, mut neighbours) = (vec![0], Vec::new());
    while offsets.len() <= n as usize {
        match entry()? {
            0 => offsets.push(u32::try_from(neighbours.len()).map_err(|_| fault("has too many edges"))?),
            v if v <= n => neighbours.push(Vertex::new(v - 1)),
            v => return Err(fault(&format!("has {n} vertices, but names vertex {v}"))),
        }
    }
    let (graph, repairs) = Graph::from_adjacency(offsets, neighbours)?;
    // This also exposes a wrong byte order.
    if repairs.one_sided > 0 {
        return Err(fault("lists an edge at one end only"));
    }
    Ok((Input::new((graph, repairs), Names::numbered(1, n as usize)), at))
}
