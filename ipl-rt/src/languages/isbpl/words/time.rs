//! The words of `#time.isbpl`.

use std::time::Duration;

use crate::languages::isbpl::{Machine, Result, Value};
use crate::process::output;
use crate::system;

pub fn getms(_: &mut Machine) -> Result<Value> {
    Ok(Value::long(system::since_1970().as_millis() as i64))
}

pub fn sleep(m: &mut Machine, milliseconds: Value) -> Result<()> {
    let milliseconds = m.payload_number(&milliseconds)?.to_i64();
    let Ok(milliseconds) = u64::try_from(milliseconds) else {
        return Err(m.fail(format_args!("cannot wait for {milliseconds} milliseconds")));
    };
    if milliseconds > 0 {
        m.check_output(output::flush())?;
        m.flush_streams()?;
        system::sleep(Duration::from_millis(milliseconds));
    }
    Ok(())
}

pub fn time(m: &mut Machine, milliseconds: Value) -> Result<Value> {
    sleep(m, milliseconds)?;
    getms(m)
}

pub fn delays(m: &mut Machine, seconds: Value) -> Result<()> {
    let milliseconds = super::multiply(m, seconds, Value::int(1000))?;
    sleep(m, milliseconds)
}
