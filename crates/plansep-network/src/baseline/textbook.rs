//! The textbook protocols. The callers have checked the source.

use plansep::Vertex;
use plansep::paths::DfsTree;
use plansep_protocols::textbook::{self, Distance, NegativeCycle};

use super::ProtocolChoice;
use super::paths::Reached;
use crate::cycle::{OnCycle, refuse_negative_loop, unless_negative};
use crate::engine::Protocol;
use crate::structure::{InTree, dfs_tree};
use crate::{Engine, Error, Net, Outcome};

impl Engine<'_> {
    pub(super) fn bellman_ford(&mut self, net: Net, source: Vertex) -> Result<Outcome<Vec<Reached>>, Error> {
        refuse_negative_loop(net)?;
        let keep = &|v, own: Result<Distance, NegativeCycle>| {
            let across = |port| net.across(v, port);
            match own {
                Ok(own) => Ok(Reached { distance: own.length, parent: own.parent.map(across) }),
                Err(cycle) => Err(OnCycle { first: cycle.first, successor: cycle.successor.map(across) }),
            }
        };
        let input = &|v| (net.lengths(v), v == source);
        let protocol = Protocol { parameters: source, input, program: textbook::bellman_ford, keep };
        unless_negative(self.run_as(ProtocolChoice::Textbook, net, None, protocol)?)
    }

    pub(super) fn flood(&mut self, net: Net, source: Vertex) -> Result<Outcome<Vec<bool>>, Error> {
        let input = &|v| (net.lengths(v).iter().map(Option::is_some).collect(), v == source);
        let protocol = Protocol { parameters: source, input, program: textbook::flood, keep: &|_, own| own };
        self.run_as(ProtocolChoice::Textbook, net, None, protocol)
    }

    pub(super) fn token(&mut self, net: Net, root: Vertex) -> Result<Outcome<DfsTree>, Error> {
        let keep = &|v, own| InTree::new(net, v, own);
        let protocol =
            Protocol { parameters: root, input: &|v| v == root, program: textbook::depth_first, keep };
        Ok(self.run_as(ProtocolChoice::Textbook, net, None, protocol)?.map(|held| dfs_tree(&held)))
    }
}
