//! Sets of integers, of strings, or of objects.

use std::cell::Cell;

use super::element::Content;
use super::table::{Name, Wanted};
use super::{Array, Counted, Element, Head, Ref, Table};
use crate::languages::ipl::value::{Int, Key, Value, scratch};
use crate::process::Result;

pub trait Member: Element {
    fn wanted<R>(&self, then: impl FnOnce(&Wanted) -> Result<R>) -> Result<R>;
    /// The members, in the order that IPL lists them in.
    fn listed(table: &Table<Int>) -> Result<Ref<Array<Self>>>;
}

impl Member for Int {
    #[inline(always)]
    fn wanted<R>(&self, then: impl FnOnce(&Wanted) -> Result<R>) -> Result<R> {
        then(&Name::wanted(*self, &mut None)?)
    }

    fn listed(table: &Table<Int>) -> Result<Ref<Array<Int>>> {
        let ranked = |(key, _): (Value, _)| Ok((Key::rank_of(key.int()), Int(key.int())));
        let mut ranked = scratch::gather(table.entries()?.into_iter().map(ranked))?;
        ranked.sort_unstable_by_key(|(rank, _)| *rank);
        Array::build(ranked.len(), |index| Ok(ranked[index].1))
    }
}

/// A string.
impl Member for Value {
    #[inline(always)]
    fn wanted<R>(&self, then: impl FnOnce(&Wanted) -> Result<R>) -> Result<R> {
        then(&Name::wanted(self, &mut None)?)
    }

    fn listed(table: &Table<Int>) -> Result<Ref<Array<Value>>> {
        table.names()
    }
}

impl<T: Counted> Member for Ref<T> {
    #[inline(always)]
    fn wanted<R>(&self, then: impl FnOnce(&Wanted) -> Result<R>) -> Result<R> {
        then(&Wanted::of(&self.clone().into()))
    }

    fn listed(table: &Table<Int>) -> Result<Ref<Array<Ref<T>>>> {
        let entries = by_arrival(table)?;
        Array::build(entries.len(), |index| {
            Ok(entries[index].0.cast::<T>().share())
        })
    }
}

impl<T: Counted> Member for Option<Ref<T>> {
    #[inline(always)]
    fn wanted<R>(&self, then: impl FnOnce(&Wanted) -> Result<R>) -> Result<R> {
        match self {
            Some(object) => object.wanted(then),
            None => Member::wanted(&Int(0), then),
        }
    }

    fn listed(table: &Table<Int>) -> Result<Ref<Array<Self>>> {
        let entries = by_arrival(table)?;
        let member = |key: &Value| (!key.is_int()).then(|| key.cast::<T>().share());
        Array::build(entries.len(), |index| Ok(member(&entries[index].0)))
    }
}

/// Objects are listed in the order they came, since addresses differ from run to run. Null is
/// known by its text, and so comes first.
fn by_arrival(table: &Table<Int>) -> Result<Vec<(Value, Option<Int>)>> {
    let mut entries = table.entries()?;
    entries.sort_unstable_by_key(|(key, arrival)| (!key.is_int(), *arrival));
    Ok(entries)
}

#[repr(C)]
pub struct Set<T: Member> {
    head: Head,
    /// For each member, when it came.
    table: Ref<Table<Int>>,
    arrivals: Cell<i32>,
    members: std::marker::PhantomData<T>,
}

super::object::own_struct!([T: Member] Set<T>, [1], None);

impl<T: Member> Set<T> {
    #[inline]
    pub fn empty() -> Ref<Self> {
        Self::on_heap(Set {
            head: Head::default(),
            table: Table::empty(),
            arrivals: Cell::new(i32::MIN),
            members: std::marker::PhantomData,
        })
    }

    pub fn of<U: Content<Item = T>, const N: usize>(items: &Array<U, N>) -> Result<Ref<Self>> {
        let set = Self::empty();
        set.put_all(items).map(|()| set)
    }

    #[inline]
    pub fn size(&self) -> Int {
        Int(self.table.size() as i32)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.table.size() == 0
    }

    #[inline]
    pub fn put(&self, member: T) -> Result<()> {
        if self.arrivals.get() == i32::MAX {
            self.count_again()?;
        }
        let arrival = Int(self.arrivals.replace(self.arrivals.get() + 1));
        member.wanted(|wanted| self.table.insert_new(wanted, arrival))
    }

    #[cold]
    fn count_again(&self) -> Result<()> {
        let members = self.to_array()?;
        self.remove_all();
        self.put_all(&members)
    }

    pub fn put_all<U: Content<Item = T>, const N: usize>(&self, items: &Array<U, N>) -> Result<()> {
        items.items().try_for_each(|item| self.put(item?))
    }

    #[inline]
    pub fn contains(&self, member: T) -> Result<bool> {
        member.wanted(|wanted| Ok(self.table.has_key(wanted)))
    }

    #[inline]
    pub fn remove(&self, member: T) -> Result<()> {
        member.wanted(|wanted| {
            self.table.remove_key(wanted);
            Ok(())
        })
    }

    pub fn remove_all(&self) {
        self.arrivals.set(i32::MIN);
        self.table.clear();
    }

    pub fn to_array(&self) -> Result<Ref<Array<T>>> {
        T::listed(&self.table)
    }
}
