//! The steps that all members of a cluster take together.

use std::hash::{Hash, Hasher};

use plansep_congest::Wire;
use plansep_congest::unstable::Placement;

use crate::{Cluster, Error};

/// A fingerprint, by which processes notice that they were given different things by mistake.
pub type Digest = xxhash_rust::xxh3::Xxh3Default;

/// All processes must take the same steps in the same order. A step's name exposes those that do not.
pub trait Collective {
    /// Which process holds which of so many vertices.
    fn placement(&self, vertices: usize) -> Result<Placement, Error>;

    /// Gives `items[p]` to process `p`, and returns what each gave to this one.
    fn exchange<T: Wire>(&mut self, step: &str, items: Vec<T>) -> Result<Vec<T>, Error>;

    /// Every process's item, at every process.
    fn share<T: Wire + Clone>(&mut self, step: &str, item: T) -> Result<Vec<T>, Error>;

    /// Every process's item, at process 0 only.
    fn gather<T: Wire>(&mut self, step: &str, item: T) -> Result<Option<Vec<T>>, Error>;

    /// Fails unless all processes feed the same. `what` completes "has another …".
    fn agree(&mut self, what: &str, feed: impl FnOnce(&mut dyn Hasher)) -> Result<(), Error>;

    /// As [`agree`](Self::agree), on one value.
    fn agree_on(&mut self, what: &str, value: impl Hash) -> Result<(), Error> {
        self.agree(what, |mut hasher| value.hash(&mut hasher))
    }
}

impl Collective for Cluster {
    fn placement(&self, vertices: usize) -> Result<Placement, Error> {
        let placement =
            self.placement.clone().unwrap_or_else(|| Placement::striped(vertices, self.process_count()));
        match placement.vertex_count() {
            placed if placed == vertices => Ok(placement),
            placed => Err(Error::Setup(format!("{placed} vertices are placed, but there are {vertices}"))),
        }
    }

    fn exchange<T: Wire>(&mut self, step: &str, mut items: Vec<T>) -> Result<Vec<T>, Error> {
        let step = step_number(step);
        for peer in self.others() {
            self.send(peer, step, &items[peer])?;
        }
        for peer in self.others() {
            items[peer] = self.receive(peer, step)?;
        }
        Ok(items)
    }

    fn share<T: Wire + Clone>(&mut self, step: &str, item: T) -> Result<Vec<T>, Error> {
        self.exchange(step, vec![item; self.process_count()])
    }

    fn gather<T: Wire>(&mut self, step: &str, item: T) -> Result<Option<Vec<T>>, Error> {
        let step = step_number(step);
        if self.index() > 0 {
            self.send(0, step, &item)?;
            return Ok(None);
        }
        let mut items = vec![item];
        for peer in self.others() {
            items.push(self.receive(peer, step)?);
        }
        Ok(Some(items))
    }

    fn agree(&mut self, what: &str, feed: impl FnOnce(&mut dyn Hasher)) -> Result<(), Error> {
        if self.process_count() == 1 {
            return Ok(());
        }
        let mut digest = Digest::default();
        feed(&mut digest);
        let own = digest.finish();
        match self.share(what, own)?.iter().position(|&theirs| theirs != own) {
            Some(peer) => Err(self.disagreement(peer, what)),
            None => Ok(()),
        }
    }
}

fn step_number(name: &str) -> u64 {
    xxhash_rust::xxh3::xxh3_64(name.as_bytes())
}
