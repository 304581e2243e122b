//! Finds and breaks cycles of garbage.
//!
//! An object whose count exceeds the references to it from the heap is held from outside: by a
//! Rust frame or a host. Whatever those objects do not reach is garbage. Garbage is only cleared,
//! and then freed by its counts. No code of a host runs until all the garbage has been cleared.

use std::cell::Cell;
use std::io::{self, Write};
use std::sync::LazyLock;
use std::time::Duration;

use crate::system::Instant;

use super::object::{Kind, Object};
use super::{allocator, exhaustion, gc, hold, natives, thread_end};

/// Below this many words the heap is never scanned.
const FIRST_THRESHOLD: usize = 1 << 17;
/// Under stress, larger heaps are scanned whenever they have grown by a fraction, since a scan
/// for each allocation would take hours.
const STRESSED_WORDS: usize = 1 << 12;
/// No count gets this high.
const REACHED: u32 = u32::MAX;

thread_local! {
    static THRESHOLD: Cell<usize> = const { Cell::new(0) };
    static COLLECTING: Cell<bool> = const { Cell::new(false) };
    static STATISTICS: Cell<(u64, Duration)> = const { Cell::new((0, Duration::ZERO)) };
}

fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| value == "1")
}

/// Whether to collect as often as possible and give each object its own allocation, for tests.
pub(super) fn is_stressed() -> bool {
    static STRESSED: LazyLock<bool> = LazyLock::new(|| is_set("IPL_GC_STRESS"));
    *STRESSED
}

pub(super) fn collect_if_due(words_in_use: usize) {
    thread_end::collect_before_thread_ends();
    if words_in_use >= THRESHOLD.get() {
        collect();
    }
}

/// For a process that is ending, and has no memory for its last collection.
pub fn stop_collecting() {
    COLLECTING.set(true);
}

pub(super) fn is_collecting() -> bool {
    COLLECTING.get()
}

/// Frees this thread's unreachable cycles now.
pub fn collect() {
    collect_once();
}

/// Goes on while there is garbage, as a host's closure that is freed may have held more cycles.
pub fn collect_all() {
    while collect_once() {}
}

/// Whether it found any garbage.
fn collect_once() -> bool {
    if natives::is_dropping() || hold::is_held() || COLLECTING.replace(true) {
        return false;
    }
    let start = Instant::now();
    count_inside_references();
    mark_reachable();
    let found_garbage = clear_unreached();
    allocator::tidy();

    let words = allocator::words_in_use();
    THRESHOLD.set(match is_stressed() {
        true if words < STRESSED_WORDS => 0,
        true => words + words / 8,
        // A program that makes no cycles gains nothing from scans, so it gets fewer.
        false => FIRST_THRESHOLD.max(words.saturating_mul(if found_garbage { 2 } else { 4 })),
    });
    let (collections, longest) = STATISTICS.get();
    STATISTICS.set((collections + 1, longest.max(start.elapsed())));
    COLLECTING.set(false);
    found_garbage
}

/// With `IPL_GC_STATS=1`, says on standard error what collecting has cost this thread.
pub fn report_statistics() {
    if is_set("IPL_GC_STATS") {
        let (collections, longest) = STATISTICS.get();
        let _ = writeln!(
            io::stderr(),
            "collections: {collections}, longest pause: {:.3} ms, heap: {} KiB",
            longest.as_secs_f64() * 1000.0,
            allocator::words_in_use() / 128
        );
    }
}

/// Calls `visit` for each reference from `object`, which must be alive, to another container.
#[inline(always)]
unsafe fn for_each_child(object: Object, mut visit: impl FnMut(Object)) {
    unsafe {
        let mut offer = |child: Object| {
            if child.header().kind.is_scanned() {
                visit(child);
            }
        };
        if object.header().kind == Kind::Native {
            object.retain();
            gc::trace_content(object, &mut offer);
            object.release();
        } else {
            object.for_each_reference(|word| offer(Object::from_word(word.get())));
        }
    }
}

/// Leaves in each container's `spare`, which is 0 between collections, the number of references
/// to it from the heap.
fn count_inside_references() {
    // SAFETY: the allocator visits live objects only, and their children are alive too.
    allocator::for_each_container(|object| unsafe {
        for_each_child(object, |child| {
            child.header().spare.update(|n| n.wrapping_add(1))
        });
    });
}

/// Adds a counted reference to `list`, which keeps the object alive whatever hosts' code does.
unsafe fn enlist(list: &mut Vec<Object>, object: Object) {
    if list.try_reserve(1).is_err() {
        exhaustion::out_of_memory();
    }
    unsafe { object.retain() };
    list.push(object);
}

fn mark_reachable() {
    let mut waiting = Vec::new();
    // SAFETY: objects are alive when visited, and held while they wait.
    allocator::for_each_container(|root| unsafe {
        if [root.header().count.get(), REACHED].contains(&root.header().spare.get()) {
            return;
        }
        root.header().spare.set(REACHED);
        enlist(&mut waiting, root);
        while let Some(object) = waiting.pop() {
            for_each_child(object, |child| {
                if child.header().spare.replace(REACHED) != REACHED {
                    enlist(&mut waiting, child);
                }
            });
            object.release();
        }
    });
}

fn clear_unreached() -> bool {
    let mut garbage = Vec::new();
    // SAFETY: the garbage is held until all of it is cleared. Links are left alone: others may
    // borrow through them, and they form no cycle by themselves.
    unsafe {
        allocator::for_each_container(|object| {
            if object.header().spare.replace(0) != REACHED {
                enlist(&mut garbage, object);
            }
        });
        for &object in &garbage {
            let link = match object.header().kind {
                Kind::Native => {
                    gc::clear_content(object);
                    continue;
                }
                Kind::Record | Kind::NamedStruct => object.word(1),
                _ => std::ptr::null_mut(),
            };
            object.for_each_reference(|word| {
                if word.as_ptr() != link {
                    Object::from_word(word.replace(0)).release();
                }
            });
        }
        garbage.iter().for_each(|object| object.release());
    }
    !garbage.is_empty()
}
