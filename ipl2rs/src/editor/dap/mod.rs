//! `ipl2rs dap`, the debug adapter.
//!
//! The program is a debug build in a [`Session`]. It goes backwards by running again, up to an
//! earlier step.

mod breakpoints;
mod client;
mod formula;
mod inspection;
mod launch;

use std::collections::VecDeque;
use std::process::ExitCode;
use std::sync::mpsc::{self, Sender};
use std::thread;

use ipl_rt::internal::editing::protocol::{Cause, Debugging, Goal, Order, Report};
use serde_json::{Value, json};

use super::session::{News, Session, Signal};
use super::{survive, wire};
use crate::toolchain::Invocation;
use breakpoints::Breakpoints;
use client::Client;
use launch::Files;

const THREAD: u32 = 1;
const FIRST_STEP: u64 = 1;

enum Event {
    Client(Option<wire::Received>),
    /// With the `launch` request, which has waited for this.
    Compiled(Value, Result<Invocation, String>),
    Session(Signal),
}

/// `None` if the response must wait.
type Outcome = Result<Option<Value>, String>;

#[derive(Clone, Copy)]
struct Stop {
    step: u64,
    previous: u64,
}

struct Adapter {
    client: Client,
    post: Sender<Event>,
    /// The arguments of `launch`.
    launch: Value,
    files: Option<Files>,
    breakpoints: Breakpoints,
    is_configured: bool,
    /// It waits here for the end of the configuration.
    compiled: Option<Invocation>,
    session: Option<Session>,
    stop: Option<Stop>,
    /// What to call the stop at the present goal.
    reason: &'static str,
    /// The requests that the program has yet to answer, in order.
    asked: VecDeque<Value>,
}

pub fn serve() -> ExitCode {
    let (post, events) = mpsc::channel();
    let sender = post.clone();
    wire::listen(move |message| sender.send(Event::Client(message)).is_ok());
    let mut adapter = Adapter {
        client: Client::default(),
        post,
        launch: Value::Null,
        files: None,
        breakpoints: Breakpoints::default(),
        is_configured: false,
        compiled: None,
        session: None,
        stop: None,
        reason: "entry",
        asked: VecDeque::new(),
    };
    for event in events {
        let outcome = match event {
            Event::Client(None) => break,
            Event::Client(Some(Ok(request))) if request["command"] == "disconnect" => {
                adapter.session = None;
                adapter.client.respond(&request, Ok(json!({})));
                break;
            }
            Event::Client(Some(Ok(request))) => adapter.handle(&request),
            Event::Client(Some(Err(problem))) => {
                adapter.complain(&problem);
                Ok(())
            }
            Event::Compiled(request, compiled) => adapter.take_build(&request, compiled),
            Event::Session(signal) => adapter.hear(signal),
        };
        if let Err(problem) = outcome {
            adapter.complain(&problem);
            adapter.end(1);
        }
    }
    ExitCode::SUCCESS
}

fn cannot_start(error: std::io::Error) -> String {
    format!("cannot start the program: {error}")
}

impl Adapter {
    fn complain(&mut self, problem: &str) {
        self.client
            .output("stderr", format!("error: {problem}\n").as_bytes());
    }

    fn handle(&mut self, request: &Value) -> Result<(), String> {
        if request["type"] == "response" {
            return Ok(());
        }
        if let Some(outcome) = survive(|| self.answer(request)).flatten().transpose() {
            self.client.respond(request, outcome);
        }
        match request["command"].as_str() {
            Some("initialize") => self.client.event("initialized", json!({})),
            Some("terminate") => self.end(0),
            _ => {}
        }
        self.start_if_ready()
    }

    fn answer(&mut self, request: &Value) -> Outcome {
        let arguments = &request["arguments"];
        let command = request["command"]
            .as_str()
            .ok_or("a request has no `command`")?;
        match command {
            "initialize" => {
                self.client.abilities = arguments.clone();
                self.breakpoints.shift = self.client.shift("lines");
                return Ok(Some(json!({
                    "supportsConfigurationDoneRequest": true,
                    "supportsConditionalBreakpoints": true,
                    "supportsDelayedStackTraceLoading": true,
                    "supportsEvaluateForHovers": true,
                    "supportsStepBack": true,
                    "supportsTerminateRequest": true,
                })));
            }
            "launch" => return self.build(request).map(|()| None),
            "setBreakpoints" => {
                let described = self.breakpoints.set(arguments, self.files.as_ref())?;
                self.order(Order::Breakpoints {
                    breakpoints: self.debugging(Goal::Breakpoint).breakpoints,
                });
                return Ok(Some(json!({"breakpoints": described})));
            }
            "configurationDone" => self.is_configured = true,
            "setExceptionBreakpoints" | "terminate" => {}
            "threads" => return Ok(Some(json!({"threads": [{"id": THREAD, "name": "main"}]}))),
            "pause" if self.session.is_none() => return Err("the program is not running".into()),
            "pause" => self.order(Order::Pause),
            "continue" => self.resume(Goal::Breakpoint)?,
            "next" => self.resume(Goal::Over)?,
            "stepIn" => self.resume(Goal::Into)?,
            "stepOut" => self.resume(Goal::Out)?,
            "stepBack" => {
                let step = self.stopped()?.previous;
                self.go_back(Some(step).filter(|&it| it > 0), "step")?;
            }
            "reverseContinue" => match self.stopped()?.step - 1 {
                0 => self.go_back(None, "")?,
                through => self.run_again(Goal::Search { through })?,
            },
            "stackTrace" | "scopes" | "variables" | "evaluate" => {
                self.stopped()?;
                self.order(Order::Ask {
                    question: inspection::question(command, arguments)?,
                });
                self.asked.push_back(request.clone());
                return Ok(None);
            }
            _ => return Err(format!("there is no request `{command}`")),
        }
        Ok(Some(json!({})))
    }

    fn build(&mut self, request: &Value) -> Result<(), String> {
        if self.files.is_some() {
            return Err("a program has been launched already".into());
        }
        let (files, build) = launch::translate(&request["arguments"], &mut self.client)?;
        for breakpoint in self.breakpoints.describe_all(&files) {
            self.client.event(
                "breakpoint",
                json!({"reason": "changed", "breakpoint": breakpoint}),
            );
        }
        (self.files, self.launch) = (Some(files), request["arguments"].clone());
        let (post, request) = (self.post.clone(), request.clone());
        thread::spawn(move || {
            post.send(Event::Compiled(
                request,
                survive(|| build.compile()).flatten(),
            ))
            .is_ok()
        });
        Ok(())
    }

    fn take_build(
        &mut self,
        request: &Value,
        compiled: Result<Invocation, String>,
    ) -> Result<(), String> {
        let outcome = compiled.map(|invocation| self.compiled = Some(invocation));
        self.client.respond(request, outcome.map(|()| json!({})));
        self.start_if_ready()
    }

    fn start_if_ready(&mut self) -> Result<(), String> {
        let Some(invocation) = self.compiled.take_if(|_| self.is_configured) else {
            return Ok(());
        };
        let post = self.post.clone();
        self.session = Some(Session::new(invocation, move |signal| {
            _ = post.send(Event::Session(signal))
        }));
        self.run_again(
            match self.launch["stopOnEntry"] == true && self.is_debugging() {
                true => Goal::Into,
                false => Goal::Breakpoint,
            },
        )
    }

    fn is_debugging(&self) -> bool {
        self.launch["noDebug"] != true
    }

    fn debugging(&self, goal: Goal) -> Debugging {
        let files = self.files.as_ref().filter(|_| self.is_debugging());
        Debugging {
            breakpoints: self.breakpoints.placed(files),
            goal,
        }
    }

    fn order(&self, order: Order) {
        if let Some(session) = &self.session {
            session.order(order);
        }
    }

    fn stopped(&self) -> Result<Stop, String> {
        self.stop.ok_or_else(|| "the program is not stopped".into())
    }

    fn resume(&mut self, goal: Goal) -> Result<(), String> {
        self.stopped()?;
        (self.stop, self.reason) = (None, "step");
        self.order(Order::Resume { goal });
        Ok(())
    }

    /// With no step, to the beginning.
    fn go_back(&mut self, step: Option<u64>, reason: &'static str) -> Result<(), String> {
        self.reason = step.map_or("entry", |_| reason);
        self.run_again(Goal::Step {
            step: step.unwrap_or(FIRST_STEP),
        })
    }

    fn run_again(&mut self, goal: Goal) -> Result<(), String> {
        self.forget_stop();
        let debugging = Some(self.debugging(goal));
        (self.session.iter_mut()).try_for_each(|it| it.run(debugging.clone()).map_err(cannot_start))
    }

    fn forget_stop(&mut self) {
        self.stop = None;
        for request in std::mem::take(&mut self.asked) {
            self.client.respond(
                &request,
                Err("the program is no longer stopped there".into()),
            );
        }
    }

    fn end(&mut self, status: i32) {
        (self.session, self.compiled) = (None, None);
        self.forget_stop();
        self.client.event("exited", json!({"exitCode": status}));
        self.client.event("terminated", json!({}));
    }

    fn hear(&mut self, signal: Signal) -> Result<(), String> {
        let Some(session) = &mut self.session else {
            return Ok(());
        };
        match session.hear(signal).map_err(cannot_start)? {
            Some(News::Output(text)) => self.client.output("stdout", &text),
            Some(News::Complaint(text)) => self.client.output("stderr", &text),
            Some(News::Ended(status) | News::Closed(status)) => self.end(status),
            Some(News::Debugger(Report::Found { step })) => self.go_back(step, "breakpoint")?,
            Some(News::Debugger(Report::BadCondition { line, problem })) => {
                self.warn_of_condition(line, &problem)
            }
            Some(News::Debugger(Report::Stopped {
                cause,
                step,
                previous,
            })) => {
                self.stop = Some(Stop { step, previous });
                self.announce(cause)?;
            }
            Some(News::Debugger(Report::Answer { answer })) => {
                if let Some((request, files)) = self.asked.pop_front().zip(self.files.as_ref()) {
                    let body = inspection::body(&request, answer, files, &self.client);
                    self.client.respond(&request, body);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn warn_of_condition(&mut self, line: u32, problem: &str) {
        let place = self.files.as_ref().and_then(|files| files.locate(line));
        if let Some((file, own_line)) = place
            && self.breakpoints.warned.insert(line)
        {
            let warning = format!(
                "warning: the condition at {}:{own_line} counts as false while it fails: {problem}\n",
                file.name
            );
            self.client.output("console", warning.as_bytes());
        }
    }

    fn announce(&mut self, cause: Cause) -> Result<(), String> {
        let mut body = json!({"threadId": THREAD, "allThreadsStopped": true});
        body["reason"] = json!(match cause {
            Cause::Error { .. } if !self.is_debugging() => return self.resume(Goal::Breakpoint),
            Cause::Error { message } => {
                body["text"] = message.into();
                "exception"
            }
            Cause::Breakpoint => "breakpoint",
            Cause::Pause => "pause",
            Cause::Goal => self.reason,
        });
        self.client.event("stopped", body);
        Ok(())
    }
}
