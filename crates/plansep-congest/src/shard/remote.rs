//! What a shard needs when the others are in other processes: its traffic as words, and a bound on
//! when it next has any.

use crate::{
    NEVER, Wire,
    accounts::progress::Summary,
    message::bits::Payload,
    shard::outbox::{Envelope, Piece},
    shard::{Shard, Visit},
};

/// The visits of a round that take about as long as a message between processes.
const WORTH_OVERLAPPING: usize = 32;

/// With its flag, a digit fills half a limb.
const WORD: u32 = 31;

/// A value as 64-bit words, for another process. This is outside the model, and nothing counts it.
pub fn to_words(value: &impl Wire) -> Vec<u64> {
    let mut payload = Payload::default();
    payload.encoder(WORD).item(value);
    std::iter::once(payload.len() as u64).chain(payload.limbs()).collect()
}

/// Undoes [`to_words`].
pub fn from_words<T: Wire>(words: &[u64]) -> Option<T> {
    let (&len, mut limbs) = words.split_first()?;
    Payload::from_limbs(len.try_into().ok()?, &mut limbs)?.decoder(WORD).message()
}

impl Shard {
    /// Empties the envelopes for other shards, giving each of those its batch.
    pub fn export(&mut self, mut give: impl FnMut(usize, Vec<u64>)) {
        for (shard, batch) in self.outgoing.iter_mut().enumerate().filter(|(_, batch)| !batch.is_empty()) {
            let mut words = Vec::with_capacity(4 * batch.len());
            for Envelope { from, to, piece, payload } in batch.drain(..) {
                words.push(u64::from(from) << 32 | u64::from(to));
                words.push((payload.len() as u64) << 2 | piece as u64);
                words.extend(payload.limbs());
            }
            give(shard, words);
        }
    }

    /// Takes a batch that `sender` exported, for the coming round. `None` if it is no such batch.
    #[must_use]
    pub fn import(&mut self, sender: usize, mut words: &[u64]) -> Option<()> {
        let placement = &self.host.state.borrow().wires.placement;
        while let Some((&[ends, size], rest)) = words.split_first_chunk() {
            words = rest;
            let (from, to) = ((ends >> 32) as u32, ends as u32);
            if to as usize >= placement.vertex_count() || placement.home(to).shard as usize != self.index {
                return None;
            }
            let piece = *[Piece::Whole, Piece::Fragment, Piece::LastFragment].get(size as usize & 3)?;
            let payload = Payload::from_limbs((size >> 2).try_into().ok()?, &mut words)?;
            self.incoming.get_mut(sender)?.push(Envelope { from, to, piece, payload });
        }
        words.is_empty().then_some(())
    }
}

/// Each vertex's hops to one with a neighbour in another shard, up to 255. Activity spreads by one hop a
/// round, so the others need not wait for a shard whose work is far from them.
pub struct Lookahead(Vec<u8>);

impl Lookahead {
    /// Takes time linear in the shard.
    pub fn new(shard: &Shard) -> Self {
        let (lists, placement) = (&shard.host.lists, &shard.host.state.borrow().wires.placement);
        let homes = |slot: usize| lists.list(slot).iter().map(|&u| placement.home(u));
        let mut hops = vec![u8::MAX; lists.ids.len()];
        let mut level: Vec<usize> = (0..hops.len())
            .filter(|&slot| {
                placement.shards > 1 && homes(slot).any(|home| home.shard as usize != shard.index)
            })
            .collect();
        level.iter().for_each(|&slot| hops[slot] = 0);
        for distance in 1..u8::MAX {
            for home in std::mem::take(&mut level).into_iter().flat_map(homes) {
                if home.shard as usize == shard.index && hops[home.slot as usize] == u8::MAX {
                    hops[home.slot as usize] = distance;
                    level.push(home.slot as usize);
                }
            }
        }
        Self(hops)
    }

    /// Runs a round. If there is much work, the vertices at the border go first and then `border_done` is
    /// called, so that their envelopes can travel while the others run.
    pub fn run_round(
        &self,
        shard: &mut Shard,
        round: u64,
        programs: &mut dyn Visit,
        border_done: impl FnOnce(&mut Shard),
    ) -> Summary {
        shard.open_round(round);
        let (hops, count) = (|slot: &u32| self.0[*slot as usize], shard.due.len());
        let mut rest = 0..count;
        if count >= WORTH_OVERLAPPING && shard.due.iter().any(|slot| hops(slot) <= 1) {
            let border: Vec<u32> = shard.due.extract_if(.., |slot| hops(slot) == 0).collect();
            rest.end = shard.due.len();
            shard.due.extend(border);
            shard.visit(rest.end..count, shard.outgoing.len(), programs);
            border_done(shard);
        }
        shard.visit(rest, shard.index, programs);
        shard.close_round()
    }

    /// The first round in which the shard can write to another, unless it is written to before. `due` is
    /// from its last round's summary.
    pub fn promise(&self, shard: &Shard, due: u64) -> u64 {
        if due == NEVER {
            return NEVER;
        }
        let nearest = shard.due.iter().map(|&slot| self.0[slot as usize]).min().unwrap_or(u8::MAX);
        let by_mail = shard.host.round.get().saturating_add(nearest.into()).min(NEVER - 1);
        by_mail.min(shard.host.state.borrow().agenda.first_timer()).max(due)
    }
}
