//! What ipl2rs and the processes of a session say to each other, on standard input and output.
//!
//! A *step* is a line's turn to run, counted from 1. A replay has the same steps. Lines are
//! counted from 1 too, through all the files of a program.

use super::encoding::message;
pub use super::encoding::{Bytes, Message};

message! {
    /// The first message, which says what a process is for.
    enum Role {
        /// It takes [`Slide`]s and sends [`Gesture`]s.
        Window { can_travel: bool },
        /// It takes [`Order`]s and sends [`Report`]s.
        Program { past: Past, debugging: Option<Debugging> },
    }
}

message! {
    /// All that a run needs to repeat the earlier ones.
    #[derive(Default)]
    struct Past {
        origin: Option<Origin>,
        inputs: Vec<Input>,
        /// The furthest step that the debugger has got to.
        steps: u64,
    }
}

impl Past {
    pub fn is_replayed(&self) -> bool {
        !self.inputs.is_empty() || self.steps > 0
    }
}

message! {
    struct Origin {
        seed: i64,
        card: Option<Bytes>,
    }
}

message! {
    /// What one frame took from outside.
    struct Input {
        keys: u16,
        /// If the wall clock brought it on: how often the program had asked for it by then. Else 0.
        asks: u32,
    }
}

message! {
    struct Debugging {
        breakpoints: Vec<Breakpoint>,
        goal: Goal,
    }
}

message! {
    struct Breakpoint {
        line: u32,
        condition: Option<Formula>,
    }
}

message! {
    /// Where to stop next.
    enum Goal {
        Breakpoint,
        Into,
        Over,
        Out,
        /// Passes breakpoints by.
        Step { step: u64 },
        /// Does not stop, but reports the last breakpoint up to this step.
        Search { through: u64 },
    }
}

message! {
    enum Order {
        Keys { keys: u16 },
        Breakpoints { breakpoints: Vec<Breakpoint> },
        Pause,
        Resume { goal: Goal },
        Ask { question: Question },
    }
}

message! {
    /// Calls are counted from the main program, which is 0. A handle lasts as long as the stop.
    enum Question {
        Stack { skipped: u32, most: u32 },
        Scopes { call: u32 },
        Variables { handle: u32, skipped: u32, most: u32 },
        Evaluate { call: u32, formula: Formula },
    }
}

message! {
    enum Answer {
        /// The innermost call comes first.
        Stack { calls: Vec<Call>, depth: u32 },
        Variables { variables: Vec<Variable> },
        Refused { reason: String },
    }
}

message! {
    struct Call {
        number: u32,
        name: String,
        line: u32,
    }
}

message! {
    #[derive(Default)]
    struct Variable {
        name: String,
        value: String,
        kind: String,
        /// 0 if there is nothing inside.
        handle: u32,
        /// The length of an array.
        elements: u32,
        is_element: bool,
    }
}

message! {
    enum Report {
        Began { origin: Origin },
        /// The program waits for the keys of this frame.
        Frame { picture: Bytes, asks: u32 },
        /// Something for the window.
        Slide { slide: Slide },
        Output { bytes: Bytes },
        /// `step` is the next to run, and `previous` the one that a step back goes to.
        Stopped { cause: Cause, step: u64, previous: u64 },
        Found { step: Option<u64> },
        /// The first failure of a breakpoint's condition.
        BadCondition { line: u32, problem: String },
        Answer { answer: Answer },
    }
}

message! {
    enum Cause {
        Goal,
        Breakpoint,
        Pause,
        Error { message: String },
    }
}

message! {
    enum Slide {
        /// It replaces one that has had no keys yet.
        Frame { picture: Bytes, number: u64 },
        Still { picture: Bytes },
        Sound { samples: Bytes },
        /// Why no frames are coming.
        Notice { text: Option<String> },
        Error { text: String },
        /// Another run has taken over.
        CatchingUp,
    }
}

message! {
    enum Gesture {
        Keys { keys: u16, number: u64 },
        Restart,
        Rewind,
    }
}

message! {
    /// An expression that changes nothing.
    enum Formula {
        Null,
        Boolean { value: bool },
        Int { value: i32 },
        Float { value: f64 },
        Text { value: String },
        This,
        Name { name: String },
        /// By its sign in IPL, or `.`, `[]`, `?:`, or `,` for an array.
        Operation { sign: String, operands: Vec<Formula> },
    }
}
