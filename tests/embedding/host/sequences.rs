//! Random sequences of a host's calls, checked against a model of what each object holds.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::process::Command;
use std::sync::Arc;
use std::{env, thread};

use ipl_macro::ipl;
use ipl_rt::Value;
use ipl_tests::assert_has;

use crate::Outcome;
use crate::edges::OnDrop;

const NAMES: [&str; 3] = ["a", "b", "c"];
const STEPS: usize = 150;

/// What a name of an object holds.
#[derive(Clone, Debug)]
enum Member {
    Text(String),
    Object(usize),
    /// A closure that gives this number.
    Method(i32),
}

struct Host {
    random: fastrand::Rng,
    library: Value,
    /// Objects, each with its index in `model`.
    held: Vec<(Value, usize)>,
    model: Vec<[Option<Member>; 3]>,
    /// Each closure has a clone.
    alive: Arc<()>,
}

thread_local! {
    /// It is dropped after the runtime's own thread-locals.
    static LATE: RefCell<Vec<Value>> = const { RefCell::new(Vec::new()) };
}

/// A panic that prints nothing.
struct Planned;

fn explode() {
    resume_unwind(Box::new(Planned))
}

fn surviving(body: impl FnOnce()) {
    if let Err(payload) = catch_unwind(AssertUnwindSafe(body))
        && !payload.is::<Planned>()
    {
        resume_unwind(payload);
    }
}

fn library() -> Value {
    let made = ipl! {
        Thing(id) { var me = this; twice() { return 2 * id; } return this; }
        store(object, name, value) { object[name] = toStack([value]).pop(); }
        churn(n) { while (n-- > 0) { var ring = [null, Thing(n), "ring " + n]; ring[0] = ring; } }
        apply(method, held) { var ring = [held, null]; ring[1] = ring; return method(); }
        fail(held) { var ring = Thing(held); error("planned"); }
        return this;
    };
    made.unwrap()
}

impl Host {
    fn pick(&mut self) -> (Value, usize) {
        self.held[self.random.usize(..self.held.len())].clone()
    }

    fn make(&mut self) -> Outcome {
        let id = self.model.len();
        let object = match self.random.bool() {
            true => self.library.call_method("Thing", (id,))?,
            false => Value::environment(),
        };
        object.set("id", id)?;
        self.model.push(Default::default());
        self.held.push((object, id));
        Ok(())
    }

    /// Its destructor may call IPL or panic. What it holds never leads back to it.
    fn closure(&mut self, number: i32, may_panic: bool) -> Result<Value, ipl_rt::Error> {
        let (library, alive) = (self.library.clone(), self.alive.clone());
        let private: Value = library.call_method("Thing", (number,))?;
        let ending = self.random.u8(..4);
        let on_drop = OnDrop(Box::new(move || match (&alive, ending) {
            (_, 0) => library.call_method("churn", (3,)).unwrap(),
            (_, 1) => drop(library.call_method::<(), _>("fail", (1,))),
            (_, 2) if may_panic => explode(),
            _ => {}
        }));
        Value::new(move || {
            let _ = &on_drop;
            private.call_method::<i32, _>("twice", ()).map(|n| n / 2)
        })
    }

    fn assign(&mut self) -> Outcome {
        let ((object, id), slot) = (self.pick(), self.random.usize(..NAMES.len()));
        let number = self.random.i32(0..700);
        let (member, value) = match self.random.u8(..4) {
            0 => {
                let text = "x".repeat(number as usize);
                (Member::Text(text.clone()), Value::new(text)?)
            }
            1 => (Member::Method(number), self.closure(number, true)?),
            _ => {
                let (other, id) = self.pick();
                (Member::Object(id), other)
            }
        };
        self.model[id][slot] = Some(member);
        // The old value outlives the assignment, so its panic cannot cut that short.
        let _old = object.get::<Value>(NAMES[slot]);
        match self.random.bool() {
            true => object.set(NAMES[slot], value),
            false => (self.library).call_method("store", (object, NAMES[slot], value)),
        }
    }

    fn check(&mut self) -> Outcome {
        let ((object, id), slot) = (self.pick(), self.random.usize(..NAMES.len()));
        assert_eq!(object.get::<usize>("id")?, id);
        let name = NAMES[slot];
        match self.model[id][slot].clone() {
            None => assert!(object.get::<Value>(name).is_err()),
            Some(Member::Text(text)) => assert_eq!(object.get::<String>(name)?, text),
            Some(Member::Method(n)) => assert_eq!(object.call_method::<i32, _>(name, ())?, n),
            Some(Member::Object(id)) => self.held.push((object.get(name)?, id)),
        }
        Ok(())
    }

    fn step(&mut self) -> Outcome {
        if self.held.is_empty() {
            return self.make();
        }
        let (object, _) = self.pick();
        match self.random.u8(..16) {
            0 => self.make()?,
            1..5 => self.assign()?,
            5..9 => self.check()?,
            9..12 => drop(self.held.swap_remove(self.random.usize(..self.held.len()))),
            12 => self.library.call_method("churn", (self.random.u8(..20),))?,
            13 => {
                let failed = self.library.call_method::<(), _>("fail", (object,));
                assert_eq!(failed.unwrap_err().message(), "planned");
            }
            14 => self.library.call_method("apply", (explode, object))?,
            _ => {
                let inner = self.closure(5, false)?;
                LATE.with_borrow_mut(|late| late.push(inner.clone()));
                let outer = move || stacker::grow(4 << 20, || inner.call::<i32, _>(()));
                assert_eq!(
                    self.library
                        .call_method::<i32, _>("apply", (outer, object))?,
                    5
                );
            }
        }
        Ok(())
    }
}

#[test]
fn random_sequences_keep_their_values_and_free_everything() {
    let seeds = env::var("IPL_SEQUENCES").map_or(200, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let alive = Arc::new(());
        let shared = alive.clone();
        let run = move || {
            LATE.with(|_| ());
            let mut host = Host {
                random: fastrand::Rng::with_seed(seed),
                library: library(),
                held: Vec::new(),
                model: Vec::new(),
                alive: shared,
            };
            (0..STEPS).for_each(|_| surviving(|| host.step().unwrap()));
            surviving(|| drop(host));
        };
        assert!(thread::spawn(run).join().is_ok(), "seed {seed}");
        assert_eq!(Arc::strong_count(&alive), 1, "seed {seed} leaked a closure");
    }
}

/// Runs that test again in a process that collects at every allocation.
fn stressed(mut command: Command, seeds: &str) {
    command.arg("random_sequences_keep_their_values");
    command.envs([("IPL_GC_STRESS", "1"), ("IPL_SEQUENCES", seeds)]);
    assert_has!(ipl_tests::run(&mut command, b"").success(), "1 passed");
}

#[test]
fn they_survive_constant_collection() {
    stressed(Command::new(env::current_exe().unwrap()), "20");
}

#[test]
#[ignore = "needs valgrind"]
fn valgrind_finds_no_fault_and_no_leak() {
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["-q", "--error-exitcode=1", "--leak-check=full"]);
    valgrind.args([
        "--errors-for-leak-kinds=definite,indirect",
        "--show-possibly-lost=no",
    ]);
    valgrind.arg(env::current_exe().unwrap());
    stressed(valgrind, "2");
}
