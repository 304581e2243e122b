use std::cell::RefCell;
use std::rc::Rc;

use super::collector::collect;
use super::{Gc, Trace, Visitor, allocator};
use crate::languages::ipl::value::Value;

struct Node {
    next: RefCell<Option<Gc<Node>>>,
    _alive: Rc<()>,
}

impl Trace for Node {
    fn trace(&self, visitor: &mut Visitor) {
        self.next
            .borrow()
            .iter()
            .for_each(|next| visitor.visit(next));
    }

    fn clear(&self) {
        self.next.take();
    }
}

fn node(alive: &Rc<()>, next: Option<Gc<Node>>) -> Gc<Node> {
    Gc::new(Node {
        next: RefCell::new(next),
        _alive: alive.clone(),
    })
}

#[test]
fn a_cycle_lives_while_it_is_held_and_no_longer() {
    let alive = Rc::new(());
    let first = node(&alive, None);
    first.next.replace(Some(node(&alive, Some(first.clone()))));
    collect();
    assert!(
        first
            .next
            .borrow()
            .as_ref()
            .unwrap()
            .next
            .borrow()
            .is_some()
    );
    drop(first);
    assert_eq!(Rc::strong_count(&alive), 3);
    collect();
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn long_chains_are_traced_and_freed_without_recursion() {
    let alive = Rc::new(());
    let natives = (0..200_000).fold(None, |next, _| Some(node(&alive, next)));
    let arrays = (0..200_000).fold(Value::NULL, |next, _| Value::array([next]));
    collect();
    assert_eq!(Rc::strong_count(&alive), 200_001);
    drop((natives, arrays));
    assert_eq!(Rc::strong_count(&alive), 1);
    collect();
    assert_eq!(allocator::words_in_use(), 0);
}

#[test]
fn cycles_are_collected_as_more_are_made() {
    for _ in 0..500_000 {
        let ring = Value::array([Value::NULL]);
        ring.elements().unwrap()[0].set(ring.clone());
    }
    assert!(allocator::words_in_use() < 500_000);
}

struct Bomb(Rc<()>);

impl Trace for Bomb {
    fn trace(&self, _: &mut Visitor) {}
    fn clear(&self) {}
}

impl Drop for Bomb {
    fn drop(&mut self) {
        std::panic::resume_unwind(Box::new(Rc::strong_count(&self.0)));
    }
}

#[test]
fn destructors_that_panic_leave_the_heap_in_order() {
    let alive = Rc::new(());
    let bombs = || Value::array([(); 3].map(|()| Value::native(Bomb(alive.clone()))));
    // The second array is dropped while the first one's panic unwinds.
    let both = std::panic::AssertUnwindSafe((bombs(), bombs()));
    assert!(std::panic::catch_unwind(|| drop(both)).is_err());
    assert_eq!(Rc::strong_count(&alive), 1);

    let ring = Value::array([Value::NULL, bombs()]);
    ring.elements().unwrap()[0].set(ring.clone());
    drop(ring);
    collect();
    assert_eq!(Rc::strong_count(&alive), 1);
    assert_eq!(allocator::words_in_use(), 0);
}

#[cfg(unix)]
#[test]
fn a_count_that_would_overflow_aborts() {
    use std::os::unix::process::ExitStatusExt;

    const IS_CHILD: &str = "IPL_TEST_OVERFLOW";
    if std::env::var_os(IS_CHILD).is_some() {
        let object = node(&Rc::new(()), None).into_object();
        // SAFETY: the reference is never given up.
        unsafe {
            object.header().count.set(i32::MAX as u32);
            object.retain();
        }
        return;
    }
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    child.arg("a_count_that_would_overflow").env(IS_CHILD, "1");
    let output = child.output().unwrap();
    assert_eq!(output.status.signal(), Some(6));
    assert!(String::from_utf8_lossy(&output.stderr).contains("too many references"));
}
