//! Unread messages: a linked list per vertex, all in one arena.

use std::mem::swap;

use crate::{NONE, Port, message::bits::Payload};

/// The ends of one vertex's list.
#[derive(Clone, Copy)]
pub(crate) struct Mailbox {
    first: u32,
    last: u32,
}

impl Mailbox {
    pub(crate) const EMPTY: Self = Self { first: NONE, last: NONE };
}

/// The last letter that a reader has passed over.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    letter: u32,
    serial: u64,
}

impl Cursor {
    pub(crate) const START: Self = Self { letter: NONE, serial: 0 };
}

struct Unread {
    payload: Payload,
    /// Rises with arrival, and is 0 once the letter has been read.
    serial: u64,
    port: u32,
    next: u32,
}

pub(crate) struct Mail {
    letters: Vec<Unread>,
    free: u32,
    serial: u64,
}

impl Mail {
    pub(crate) fn new() -> Self {
        Self { letters: Vec::new(), free: NONE, serial: 0 }
    }

    /// Takes the contents of `payload`.
    #[inline]
    pub(crate) fn push(&mut self, mailbox: &mut Mailbox, port: Port, payload: &mut Payload) {
        if self.free == NONE {
            assert!(self.letters.len() < NONE as usize, "a shard holds fewer than 2^32 unread messages");
            self.free = self.letters.len() as u32;
            self.letters.push(Unread { payload: Payload::default(), serial: 0, port: 0, next: NONE });
        }
        let index = self.free;
        let letter = &mut self.letters[index as usize];
        self.free = letter.next;
        self.serial += 1;
        (letter.serial, letter.port, letter.next) = (self.serial, port as u32, NONE);
        swap(&mut letter.payload, payload);
        *self.link_after(mailbox, mailbox.last) = index;
        mailbox.last = index;
    }

    #[inline]
    fn link_after<'a>(&'a mut self, mailbox: &'a mut Mailbox, letter: u32) -> &'a mut u32 {
        self.letters.get_mut(letter as usize).map_or(&mut mailbox.first, |letter| &mut letter.next)
    }

    /// The port of the letter after `cursor`, and the cursor that has passed over it.
    #[inline]
    pub(crate) fn peek(&self, mailbox: Mailbox, cursor: &mut Cursor) -> Option<(Port, Cursor)> {
        let index = match self.letters.get(cursor.letter as usize) {
            None => mailbox.first,
            Some(passed) if passed.serial == cursor.serial => passed.next,
            Some(_) => self.find_place(mailbox, cursor),
        };
        let letter = self.letters.get(index as usize)?;
        Some((letter.port as Port, Cursor { letter: index, serial: letter.serial }))
    }

    /// Another cursor has read the letter that this one rested on.
    #[cold]
    fn find_place(&self, mailbox: Mailbox, cursor: &mut Cursor) -> u32 {
        let (passed, mut index) = (cursor.serial, mailbox.first);
        *cursor = Cursor::START;
        while let Some(letter) = self.letters.get(index as usize).filter(|letter| letter.serial <= passed) {
            *cursor = Cursor { letter: index, serial: letter.serial };
            index = letter.next;
        }
        index
    }

    /// Removes the letter that `peek` has just shown.
    #[inline]
    pub(crate) fn take(&mut self, mailbox: &mut Mailbox, cursor: Cursor) -> &Payload {
        let index = *self.link_after(mailbox, cursor.letter);
        let letter = &mut self.letters[index as usize];
        let next = letter.next;
        (letter.serial, letter.next) = (0, self.free);
        self.free = index;
        *self.link_after(mailbox, cursor.letter) = next;
        if next == NONE {
            mailbox.last = cursor.letter;
        }
        &self.letters[index as usize].payload
    }
}
