//! A process's ends of its two pipes.

use std::cell::Cell;
use std::io;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;
use std::{process, thread};

use super::protocol::{Bytes, Message, Order, Report};
use crate::process::Result;
use crate::process::fault::exit;
use crate::process::output::Sink;

/// How long a process may take to end by itself once ipl2rs has let go of it.
const GRACE: Duration = Duration::from_secs(3);

/// The messages on standard input, up to its end.
pub fn listen<T: Message + Send + 'static>() -> Receiver<T> {
    let (sender, messages) = mpsc::channel();
    thread::spawn(move || {
        while let Ok(message) = T::read(&mut io::stdin().lock()) {
            let _ = sender.send(message);
        }
        drop(sender);
        thread::sleep(GRACE);
        process::exit(0);
    });
    messages
}

/// That nobody listens is noticed by the end of the input.
pub fn send(message: impl Message) {
    let _ = message.send(io::stdout().lock());
}

/// The program's side of a session.
pub struct Channel {
    orders: Receiver<Order>,
    /// Those that came while the debugger had stopped the program.
    keys: Cell<Option<u16>>,
    output: Sink,
    is_replaying: Cell<bool>,
}

impl Channel {
    /// Takes over what this thread prints.
    pub fn open(is_replaying: bool) -> Channel {
        let output = Sink::default();
        output.clone().take_over_thread();
        Channel {
            orders: listen(),
            keys: Cell::new(None),
            output,
            is_replaying: Cell::new(is_replaying),
        }
    }

    pub fn is_replaying(&self) -> bool {
        self.is_replaying.get()
    }

    /// From here on the program does things for the first time.
    pub fn end_replay(&self) {
        self.pass_output_on();
        self.is_replaying.set(false);
        #[cfg(feature = "console")]
        crate::languages::ipl::console::bus::with(|bus| bus.card.end_replay());
    }

    pub fn pass_output_on(&self) {
        let bytes = self.output.drain();
        if !bytes.is_empty() && !self.is_replaying() {
            send(Report::Output {
                bytes: Bytes(bytes),
            });
        }
    }

    /// Waits for an order. Keys are kept for [`Self::take_keys`].
    pub fn next(&self) -> Result<Order> {
        let order = self.orders.recv().map_err(|_| exit(0))?;
        if let Order::Keys { keys } = order {
            self.keys.set(Some(keys));
        }
        Ok(order)
    }

    pub fn take_keys(&self) -> Option<u16> {
        self.keys.take()
    }

    /// An order, if one has come.
    pub fn poll(&self) -> Result<Option<Order>> {
        self.pass_output_on();
        match self.orders.try_recv() {
            Ok(order) => Ok(Some(order)),
            Err(TryRecvError::Empty) => Ok(None),
            Err(TryRecvError::Disconnected) => Err(exit(0)),
        }
    }
}
