//! The console as a program reaches it: by loads and stores.

use std::cell::RefCell;

use super::files::Card;
use super::machine::Memory;
use super::machine::lettering::Lettering;
use super::machine::memory::{self, CARD, CARD_READ, CARD_REQUEST, CARD_SIZE, CARD_WRITE};
use crate::languages::ipl::notation::characters::{self, Letter};
use crate::per_thread::Reach;

/// A program that uses the bus this often between two frames is repeating itself: that is enough
/// to load and store each pixel of the picture twice over.
const BUSY_TRAFFIC: u32 = 1 << 18;
/// The controllers change only with a frame, so reading them again counts for much more.
const CONTROLLER_TRAFFIC: u32 = 512;

/// A mistake that a game may repeat in each frame.
pub enum Mistake {
    NoRoomForLetters,
    CardByte,
}

pub struct Bus {
    pub memory: Memory,
    pub card: Card,
    pub lettering: Lettering,
    /// The tile images that were loaded last.
    pub sheet: &'static [u8],
    warned_of: [bool; 2],
    traffic: u32,
    controller_reads: u32,
}

thread_local! {
    static BUS: RefCell<Bus> = const {
        RefCell::new(Bus {
            memory: Memory([0; memory::SIZE]),
            card: Card::BLANK,
            lettering: Lettering::PLAIN,
            sheet: &[],
            warned_of: [false; 2],
            traffic: 0,
            controller_reads: 0,
        })
    };
}

/// `access` must not run IPL code.
#[inline]
pub fn with<T>(access: impl FnOnce(&mut Bus) -> T) -> T {
    BUS.reach(|bus| access(&mut bus.borrow_mut()))
}

impl Bus {
    #[inline]
    pub fn load(&mut self, address: usize) -> u8 {
        let address = address % memory::SIZE;
        if let memory::CONTROLLER_ONE | memory::CONTROLLER_TWO = address {
            self.controller_reads = self.controller_reads.wrapping_add(1);
            self.traffic = self.traffic.wrapping_add(CONTROLLER_TRAFFIC);
        } else {
            self.traffic = self.traffic.wrapping_add(1);
        }
        self.memory.0[address]
    }

    #[inline]
    pub fn store(&mut self, address: usize, byte: u8) {
        let address = address % memory::SIZE;
        self.traffic = self.traffic.wrapping_add(1);
        self.memory.0[address] = byte;
        if address == CARD_REQUEST {
            self.serve_card(byte);
        }
    }

    #[inline]
    pub fn store_all(&mut self, address: usize, bytes: impl IntoIterator<Item = u8>) {
        for (offset, byte) in bytes.into_iter().enumerate() {
            self.store(address.wrapping_add(offset), byte);
        }
    }

    /// Stores the tiles that show a text.
    pub fn store_text(&mut self, address: usize, units: &[u16]) {
        if self.lettering.is_plain(units) {
            return self.store_all(address, units.iter().map(|&unit| unit as u8));
        }
        let text = char::decode_utf16(units.iter().copied());
        let text = characters::composed(text.map(|character| character.unwrap_or('?')));
        for (offset, character) in text.enumerate() {
            let letter = self.letter_of(u16::try_from(character).unwrap_or(b'?'.into()));
            self.store_letter(address.wrapping_add(offset), letter);
        }
    }

    pub fn letter_of(&self, unit: u16) -> Letter {
        if !self.lettering.has_accents {
            return Letter::Code(unit as u8);
        }
        let letter = char::from_u32(unit.into()).and_then(characters::letter);
        letter.unwrap_or(Letter::Code(b'?'))
    }

    pub fn store_letter(&mut self, address: usize, letter: Letter) {
        let tile = self.lettering.tile_of(letter, &mut self.memory);
        if tile.is_none() {
            let problem =
                "some text is missing, as no tile is free for its letters: use fewer tiles";
            self.warn_once(Mistake::NoRoomForLetters, problem);
        }
        self.store(address, tile.unwrap_or(0));
    }

    #[cold]
    pub fn warn_once(&mut self, mistake: Mistake, problem: impl std::fmt::Display) {
        if !std::mem::replace(&mut self.warned_of[mistake as usize], true) {
            super::warn(problem);
        }
    }

    #[cold]
    fn serve_card(&mut self, request: u8) {
        self.memory.0[CARD_REQUEST] &= !(CARD_WRITE | CARD_READ);
        let area = &mut self.memory.0[CARD..].as_chunks_mut::<CARD_SIZE>().0[0];
        if request & CARD_WRITE != 0 {
            self.card.write(area);
        }
        if let Some(saved) = self.card.content().filter(|_| request & CARD_READ != 0) {
            *area = *saved;
        }
    }

    /// Whether the program has been repeating itself since [`Self::forget_traffic`].
    pub fn is_busy(&self) -> bool {
        self.traffic >= BUSY_TRAFFIC
    }

    /// How many there have been since this was last asked.
    pub fn take_controller_reads(&mut self) -> u32 {
        std::mem::take(&mut self.controller_reads)
    }

    pub fn forget_traffic(&mut self) {
        self.traffic = 0;
    }
}
