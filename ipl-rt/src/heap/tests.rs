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
