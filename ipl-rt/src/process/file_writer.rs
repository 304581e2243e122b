//! A file that a program writes.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::sync::{Arc, Mutex};

use super::interrupt::{self, Unfinished};
use super::lock;

/// A `BufWriter` that loses nothing when the process is interrupted.
pub struct FileWriter(Arc<Mutex<BufWriter<File>>>);

impl FileWriter {
    pub fn new(file: File) -> FileWriter {
        let writer = Arc::new(Mutex::new(BufWriter::new(file)));
        interrupt::protect(&writer);
        FileWriter(writer)
    }
}

impl Write for FileWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        interrupt::halt_if_ending();
        lock(&self.0).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        lock(&self.0).flush()
    }
}

impl Unfinished for Mutex<BufWriter<File>> {
    fn finish(&self) {
        let _ = lock(self).flush();
    }
}
