//! Follows a debug build through its probes, and stops it where ipl2rs asks.

mod breakpoints;
mod evaluation;
#[cfg(feature = "console")]
mod hardware;
mod inspection;
mod summary;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::channel::{Channel, send};
use super::protocol::{Cause, Debugging, Goal, Order, Report};
use crate::Error;
use crate::languages::ipl::probe;
use crate::languages::ipl::value::{Shape, Value, set_last_resort};
use crate::process::{Bundle, Result};
use breakpoints::Breakpoints;
use inspection::Inspection;

/// Orders and output wait for at most this many steps.
const STEPS_BETWEEN_POLLS: u64 = 256;

/// A call that is under way.
struct Call {
    /// Empty for the main program.
    name: Value,
    line: u32,
    /// Its own environment, and that of the block that it has reached.
    outermost: Value,
    innermost: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Console {
    None,
    Headless,
    InWindow,
}

pub struct Debugger {
    channel: Rc<Channel>,
    console: Console,
    frames: Cell<u64>,
    state: RefCell<State>,
}

struct State {
    /// The main program stays when it has ended, and all stay after an error.
    calls: Vec<Call>,
    has_main_ended: bool,
    steps: u64,
    /// The replay ends at this step.
    furthest: u64,
    /// The latest step at each depth of calls.
    latest: Vec<u64>,
    breakpoints: Breakpoints,
    goal: Goal,
    /// That of the calls when the goal was set.
    depth: usize,
    found: Option<u64>,
    must_pause: bool,
}

impl Debugger {
    /// Answers the probes of this thread's program from now on.
    pub fn attach(
        channel: Rc<Channel>,
        debugging: Debugging,
        furthest: u64,
        console: Console,
    ) -> Result<Rc<Debugger>> {
        let debugger = Rc::new(Debugger {
            channel,
            console,
            frames: Cell::new(0),
            state: RefCell::new(State {
                calls: Vec::new(),
                has_main_ended: false,
                steps: 0,
                furthest,
                latest: Vec::new(),
                breakpoints: Breakpoints::new(debugging.breakpoints),
                goal: debugging.goal,
                depth: 0,
                found: None,
                must_pause: false,
            }),
        });
        static NO_NAMES: Shape = Shape::new(0, &[], &[]);
        let probes = Value::environment(&NO_NAMES, []);
        type Probe = fn(&Debugger, &[Value]) -> Result<Value>;
        let all: [(&str, Probe); 4] = [
            (probe::ENTER, Debugger::enter),
            (probe::STEP, Debugger::step),
            (probe::REACH, Debugger::reach),
            (probe::LEAVE, Debugger::leave),
        ];
        for (name, probe) in all {
            let debugger = debugger.clone();
            (probes.env()).set(
                name,
                Value::host_method(move |given| probe(&debugger, given)),
            )?;
        }
        set_last_resort(probes);
        Ok(debugger)
    }

    fn enter(&self, given: &[Value]) -> Result<Value> {
        self.state.borrow_mut().calls.push(Call {
            name: given[0].clone(),
            line: 0,
            outermost: given[1].clone(),
            innermost: given[1].clone(),
        });
        Ok(Value::NULL)
    }

    fn leave(&self, given: &[Value]) -> Result<Value> {
        let mut state = self.state.borrow_mut();
        match state.calls.as_mut_slice() {
            [main] => {
                main.innermost = main.outermost.clone();
                state.has_main_ended = true;
            }
            _ => drop(state.calls.pop()),
        }
        Ok(given[0].clone())
    }

    fn reach(&self, given: &[Value]) -> Result<Value> {
        if let Some(call) = self.state.borrow_mut().calls.last_mut() {
            (call.line, call.innermost) = (given[0].int() as u32, given[1].clone());
        }
        Ok(Value::NULL)
    }

    fn step(&self, given: &[Value]) -> Result<Value> {
        self.reach(given)?;
        if self
            .state
            .borrow()
            .steps
            .is_multiple_of(STEPS_BETWEEN_POLLS)
        {
            self.take_orders()?;
        }
        let mut state = self.state.borrow_mut();
        let step = state.steps + 1;
        if step == state.furthest {
            self.channel.end_replay();
        }
        if let Some(cause) = state.cause_at(step) {
            self.stop(&mut state, cause)?;
        }
        state.steps = step;
        let depth = state.calls.len();
        if state.latest.len() <= depth {
            state.latest.resize(depth + 1, 0);
        }
        state.latest[depth] = step;
        Ok(Value::NULL)
    }

    pub fn count_frame(&self) {
        self.frames.set(self.frames.get() + 1);
    }

    pub fn take_orders(&self) -> Result<()> {
        while let Some(order) = self.channel.poll()? {
            self.state.borrow_mut().obey(order);
        }
        Ok(())
    }

    /// For a program that waits for a frame, and may have no next step.
    pub fn obey_between_steps(&self, order: Order) -> Result<()> {
        self.state.borrow_mut().obey(order);
        self.pause_if_asked()
    }

    pub fn pause_if_asked(&self) -> Result<()> {
        let mut state = self.state.borrow_mut();
        match state.must_pause {
            true => self.stop(&mut state, Cause::Pause),
            false => Ok(()),
        }
    }

    /// No call has been left since `error`, as far as the probes know, so all is still there.
    pub fn stop_at(&self, error: &Error, bundle: &Bundle) -> Result<()> {
        let mut state = self.state.borrow_mut();
        // A statement may have several lines.
        let file = bundle
            .files
            .iter()
            .find(|file| Some(file.name) == error.file());
        match (state.calls.last_mut(), file.zip(error.line())) {
            (None, _) => return Ok(()),
            (Some(call), Some((file, line))) => call.line = file.first_line + line - 1,
            _ => {}
        }
        let message = error.message().to_owned();
        self.stop(&mut state, Cause::Error { message })
    }

    /// Answers questions until it is told to go on.
    fn stop(&self, state: &mut State, cause: Cause) -> Result<()> {
        self.channel.pass_output_on();
        #[cfg(feature = "console")]
        if self.console == Console::InWindow {
            hardware::show_memory();
        }
        let within = state
            .latest
            .iter()
            .take(state.outer_limit(state.calls.len()) + 1);
        send(Report::Stopped {
            cause,
            step: state.steps + 1,
            previous: within.copied().max().unwrap_or(0),
        });
        let mut inspection =
            Inspection::new((self.console != Console::None).then(|| self.frames.get()));
        loop {
            match self.channel.next()? {
                Order::Ask { question } => {
                    let answer = inspection.answer(&state.calls, question);
                    send(Report::Answer { answer });
                }
                Order::Resume { goal } => {
                    (state.goal, state.depth, state.must_pause) = (goal, state.calls.len(), false);
                    #[cfg(feature = "console")]
                    crate::languages::ipl::console::clock::excuse_delay();
                    return Ok(());
                }
                other => state.obey(other),
            }
        }
    }
}

impl State {
    fn obey(&mut self, order: Order) {
        match order {
            Order::Breakpoints { breakpoints } => self.breakpoints = Breakpoints::new(breakpoints),
            Order::Pause => self.must_pause = true,
            Order::Keys { .. } | Order::Resume { .. } | Order::Ask { .. } => {}
        }
    }

    /// Once the main program has ended, the handlers are as far out as a step can be.
    fn outer_limit(&self, depth: usize) -> usize {
        depth.max(1 + usize::from(self.has_main_ended))
    }

    fn cause_at(&mut self, step: u64) -> Option<Cause> {
        if self.must_pause {
            return Some(Cause::Pause);
        }
        let depth = self.calls.len();
        let is_reached = match self.goal {
            Goal::Step { step: wanted } => return (step >= wanted).then_some(Cause::Goal),
            Goal::Search { through } => {
                self.found = self.is_at_breakpoint().then_some(step).or(self.found);
                if step == through {
                    send(Report::Found { step: self.found });
                }
                return (step > through).then_some(Cause::Goal);
            }
            Goal::Breakpoint => false,
            Goal::Into => true,
            Goal::Over => depth <= self.outer_limit(self.depth),
            Goal::Out if self.depth == 1 && !self.has_main_ended => false,
            Goal::Out => depth <= self.outer_limit(self.depth - 1),
        };
        let breakpoint = self.is_at_breakpoint().then_some(Cause::Breakpoint);
        breakpoint.or(is_reached.then_some(Cause::Goal))
    }

    fn is_at_breakpoint(&mut self) -> bool {
        (self.calls.last()).is_some_and(|call| self.breakpoints.hold(call.line, &call.innermost))
    }
}
