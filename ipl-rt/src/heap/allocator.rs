//! Memory for objects: pages of equal cells for small ones, the system's allocator for the rest.
//!
//! Besides being quick, this lets the collector find every object without links between them.

use std::alloc::{self, Layout};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use super::collector;
use super::exhaustion;
use super::object::{HEADER_WORDS, Header, Kind, Object};
use crate::per_thread::Reach;

const LARGEST_CLASS: usize = 64;
const PAGE_WORDS: usize = 2048;

#[derive(Clone, Copy)]
struct Page {
    start: NonNull<u64>,
    class: usize,
}

/// Stands before the header of an object that has its own allocation.
#[repr(C)]
struct Prefix {
    index: u64,
    words: u64,
}

const PREFIX_WORDS: usize = 2;

struct Blocks {
    pages: Vec<Page>,
    large: Vec<Object>,
    words: usize,
}

thread_local! {
    static FREE_CELLS: [Cell<Option<Object>>; LARGEST_CLASS + 1] =
        const { [const { Cell::new(None) }; LARGEST_CLASS + 1] };
    /// Never dropped, because other thread-locals may release objects as the thread ends.
    static BLOCKS: ManuallyDrop<RefCell<Blocks>> = const {
        ManuallyDrop::new(RefCell::new(Blocks { pages: Vec::new(), large: Vec::new(), words: 0 }))
    };
}

fn with_blocks<T>(body: impl FnOnce(&mut Blocks) -> T) -> T {
    BLOCKS.with(|blocks| body(&mut blocks.borrow_mut()))
}

/// A new object with one reference and `words` uninitialised words after its header. They must
/// be filled before the next allocation, which may scan them. `None` if memory has run out.
#[inline]
pub fn try_allocate(kind: Kind, words: usize, len: u32, flags: u16) -> Option<Object> {
    let size = words.checked_add(HEADER_WORDS)?;
    let (object, class) = match take_cell(size) {
        Some(object) => (object, size as u8),
        None => allocate_slowly(size)?,
    };
    let (count, spare, len) = (Cell::new(1), Cell::new(0), Cell::new(len));
    // SAFETY: the memory is ours, and has room for a header.
    unsafe {
        object.0.write(Header {
            count,
            spare,
            kind,
            class,
            flags,
            len,
        })
    };
    Some(object)
}

/// For objects whose size the program does not choose.
#[inline]
pub fn allocate(kind: Kind, words: usize, len: u32, flags: u16) -> Object {
    match try_allocate(kind, words, len, flags) {
        Some(object) => object,
        None => exhaustion::out_of_memory(),
    }
}

#[inline(always)]
fn take_cell(size: usize) -> Option<Object> {
    FREE_CELLS.reach(|lists| {
        let list = lists.get(size)?;
        let cell = list.get()?;
        // SAFETY: cells on a free list start with the link to the next.
        list.set(unsafe { cell.next().read() });
        Some(cell)
    })
}

/// # Safety
/// `cell` must be `class` words of a page, and no longer in use.
#[inline(always)]
unsafe fn give_cell(cell: Object, class: usize) {
    FREE_CELLS.reach(|lists| unsafe {
        (&raw mut (*cell.0.as_ptr()).kind).write(Kind::Free);
        cell.next()
            .write(lists.get_unchecked(class).replace(Some(cell)));
    });
}

#[cold]
#[inline(never)]
fn allocate_slowly(size: usize) -> Option<(Object, u8)> {
    collector::collect_if_due(words_in_use());
    if size > LARGEST_CLASS || collector::is_stressed() {
        return Some((allocate_large(size)?, 0));
    }
    let cell = take_cell(size).or_else(|| add_page(size).and_then(|()| take_cell(size)))?;
    Some((cell, size as u8))
}

fn layout(words: usize) -> Option<Layout> {
    Layout::array::<u64>(words).ok()
}

fn allocate_words(words: usize) -> Option<NonNull<u64>> {
    // SAFETY: no caller asks for nothing.
    let start = NonNull::new(unsafe { alloc::alloc(layout(words)?) })?;
    assert!(
        start.addr().get() as u64 >> 48 == 0,
        "values need addresses of at most 48 bits"
    );
    Some(start.cast())
}

unsafe fn deallocate_words(start: NonNull<u64>, words: usize) {
    unsafe { alloc::dealloc(start.as_ptr().cast(), layout(words).unwrap_unchecked()) };
}

fn add_page(class: usize) -> Option<()> {
    with_blocks(|blocks| {
        blocks.pages.try_reserve(1).ok()?;
        let page = Page {
            start: allocate_words(PAGE_WORDS)?,
            class,
        };
        blocks.pages.push(page);
        blocks.words += PAGE_WORDS;
        // SAFETY: the page is new.
        page.cells()
            .rev()
            .for_each(|cell| unsafe { give_cell(cell, class) });
        Some(())
    })
}

fn allocate_large(size: usize) -> Option<Object> {
    let words = size.checked_add(PREFIX_WORDS)?;
    with_blocks(|blocks| {
        blocks.large.try_reserve(1).ok()?;
        let start = allocate_words(words)?;
        // SAFETY: the allocation has room for the prefix and then the object.
        let object = unsafe {
            start.cast().write(Prefix {
                index: blocks.large.len() as u64,
                words: words as u64,
            });
            Object(start.add(PREFIX_WORDS).cast())
        };
        blocks.large.push(object);
        blocks.words += words;
        Some(object)
    })
}

/// # Safety
/// Nothing may use `object` again.
#[inline(always)]
pub unsafe fn deallocate(object: Object) {
    unsafe {
        match object.header().class {
            0 => deallocate_large(object),
            class => give_cell(object, usize::from(class)),
        }
    }
}

#[inline(never)]
unsafe fn deallocate_large(object: Object) {
    // SAFETY: every large object has a prefix, which holds its index in `large`.
    with_blocks(|blocks| unsafe {
        let prefix = |object: Object| object.0.cast::<Prefix>().sub(1);
        let Prefix { index, words } = prefix(object).read();
        blocks.large.swap_remove(index as usize);
        if let Some(&moved) = blocks.large.get(index as usize) {
            prefix(moved).as_mut().index = index;
        }
        blocks.words -= words as usize;
        deallocate_words(prefix(object).cast(), words as usize);
    });
}

/// How many words `object`, which must be alive, has after its header.
#[inline(always)]
pub unsafe fn words_of(object: Object) -> usize {
    unsafe {
        match object.header().class {
            0 => {
                object.0.cast::<Prefix>().sub(1).as_ref().words as usize
                    - PREFIX_WORDS
                    - HEADER_WORDS
            }
            class => usize::from(class) - HEADER_WORDS,
        }
    }
}

impl Page {
    fn cells(self) -> impl DoubleEndedIterator<Item = Object> {
        // SAFETY: the offsets stay inside the page.
        (0..PAGE_WORDS / self.class)
            .map(move |index| Object(unsafe { self.start.add(index * self.class).cast() }))
    }
}

fn kind_of(cell: Object) -> Kind {
    // SAFETY: every cell has a kind, though a free one has no other field.
    unsafe { (&raw const (*cell.0.as_ptr()).kind).read() }
}

pub fn words_in_use() -> usize {
    with_blocks(|blocks| blocks.words)
}

/// Visits the objects that can hold references. If `visit` allocates or frees, some may be
/// missed or seen twice, but never a dead one.
#[inline]
pub fn for_each_container(mut visit: impl FnMut(Object)) {
    let pages = (0..).map_while(|index| with_blocks(|blocks| blocks.pages.get(index).copied()));
    let large = (0..).map_while(|index| with_blocks(|blocks| blocks.large.get(index).copied()));
    // One call of `visit` is inlined, where two would not be.
    let lone = large.map(|object| (object.0.cast(), 1, 0));
    for (start, count, words) in pages
        .map(|page| (page.start, PAGE_WORDS / page.class, page.class))
        .chain(lone)
    {
        for index in 0..count {
            // SAFETY: the offsets stay inside the page.
            let object = Object(unsafe { start.add(index * words).cast() });
            if kind_of(object).is_scanned() {
                visit(object);
            }
        }
    }
}

/// Gives empty pages back, and links the other free cells in the order of their addresses, so
/// that objects made together lie together.
pub fn tidy() {
    FREE_CELLS.reach(|lists| lists.iter().for_each(|list| list.set(None)));
    with_blocks(
        |Blocks {
             pages,
             large,
             words,
         }| {
            pages.retain(|page| {
                let is_free = |cell: &Object| kind_of(*cell) == Kind::Free;
                let is_empty = page.cells().all(|cell| is_free(&cell));
                // SAFETY: free cells are not in use, and are on no list now.
                unsafe {
                    if is_empty {
                        deallocate_words(page.start, PAGE_WORDS);
                        *words -= PAGE_WORDS;
                    } else {
                        page.cells()
                            .rev()
                            .filter(is_free)
                            .for_each(|cell| give_cell(cell, page.class));
                    }
                }
                !is_empty
            });
            if *words == 0 {
                (*pages, *large) = (Vec::new(), Vec::new());
            }
        },
    );
}
