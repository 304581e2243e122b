//! A page keeps cards in the browser's storage, asks the player for what it reads, and offers what
//! it has written as downloads. `storage.js` is the other half.
#![allow(unsafe_code)]

use std::io::{self, Cursor, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use crate::languages::ipl::console::machine::memory::CARD_SIZE;
use crate::languages::ipl::console::warn;
use crate::system::wait;

#[link(wasm_import_module = "ipl")]
unsafe extern "C" {
    #[link_name = "load_card"]
    fn get_card(name: *const u8, length: usize, card: &mut [u8; CARD_SIZE]) -> u32;
    #[link_name = "store_card"]
    fn set_card(name: *const u8, length: usize, card: &[u8; CARD_SIZE]) -> bool;
    fn await_file(name: *const u8, length: usize);
    safe fn file_length() -> usize;
    fn copy_file(start: *mut u8, length: usize);
    fn offer_file(name: *const u8, length: usize, start: *const u8, size: usize);
}

/// It is offered when it is dropped.
pub struct File {
    name: PathBuf,
    content: Cursor<Vec<u8>>,
}

/// Nothing is replaced here, so nothing needs a draft.
pub enum Draft {}

impl Draft {
    pub fn publish(&mut self) -> io::Result<()> {
        match *self {}
    }
}

impl File {
    pub fn set_len(&self, _: u64) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

impl Write for File {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.content.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for File {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.content.seek(place)
    }
}

impl Drop for File {
    fn drop(&mut self) {
        let (name, content) = (bytes_of(&self.name), self.content.get_ref());
        // SAFETY: the page reads just these two slices.
        unsafe { offer_file(name.as_ptr(), name.len(), content.as_ptr(), content.len()) }
    }
}

pub fn can_rewind(_: &File) -> io::Result<bool> {
    Ok(true)
}

pub fn create(path: &Path) -> io::Result<(Option<Draft>, File)> {
    let (name, content) = (path.to_owned(), Cursor::default());
    Ok((None, File { name, content }))
}

/// At `most` this many bytes from the start of a file.
pub fn read(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    let name = bytes_of(path);
    // SAFETY: the page reads just this slice.
    unsafe { await_file(name.as_ptr(), name.len()) };
    wait();
    let mut content = vec![0; file_length().min(most)];
    // SAFETY: the page writes just this slice.
    unsafe { copy_file(content.as_mut_ptr(), content.len()) };
    Ok(content)
}

pub fn place_of_card(stem: &str) -> Option<PathBuf> {
    Some(stem.into())
}

pub fn prepare_card(path: &Path) -> PathBuf {
    path.to_owned()
}

pub fn load_card(path: &Path) -> io::Result<Option<[u8; CARD_SIZE]>> {
    let (name, mut card) = (bytes_of(path), [0; CARD_SIZE]);
    // SAFETY: the page reads just this slice, and writes just the card.
    match unsafe { get_card(name.as_ptr(), name.len(), &mut card) } {
        0 => Ok(None),
        1 => Ok(Some(card)),
        2 => {
            let name = path.display();
            warn(format_args!(
                "the save {name} is damaged, and was set aside"
            ));
            Ok(None)
        }
        _ => Err(refusal()),
    }
}

pub fn store_card(path: &Path, card: &[u8; CARD_SIZE]) -> io::Result<()> {
    let name = bytes_of(path);
    // SAFETY: the page reads just this slice and the card.
    let is_stored = unsafe { set_card(name.as_ptr(), name.len(), card) };
    is_stored.then_some(()).ok_or_else(refusal)
}

fn refusal() -> io::Error {
    io::Error::other("the browser's storage is full or switched off")
}

fn bytes_of(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}
