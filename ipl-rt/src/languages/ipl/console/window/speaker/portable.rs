//! The sound device on macOS and Windows, which asks for samples instead of being given them.

use std::sync::{Arc, Mutex};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{ErrorKind, Stream, StreamConfig};

use super::reservoir::Reservoir;
use crate::process::lock;

pub struct Device {
    reservoir: Arc<Mutex<Reservoir>>,
    failure: Arc<Mutex<Option<String>>>,
    _stream: Stream,
}

impl Device {
    pub fn open() -> Result<Device, String> {
        let device = cpal::default_host().default_output_device();
        let device = device.ok_or("there is no device")?;
        Device::start(&device).map_err(|reason| format!("no device opens ({reason})"))
    }

    /// Both systems mix in floats, at the device's own rate.
    fn start(device: &cpal::Device) -> Result<Device, cpal::Error> {
        let config: StreamConfig = device.default_output_config()?.into();
        let channels = usize::from(config.channels).max(1);
        let reservoir = Arc::new(Mutex::new(Reservoir::new(config.sample_rate)));
        let failure = Arc::new(Mutex::new(None));
        let (source, failed) = (reservoir.clone(), failure.clone());
        let fill = move |out: &mut [f32], _: &_| {
            let mut source = lock(&source);
            (out.chunks_mut(channels)).for_each(|channels| channels.fill(source.next_sample()));
        };
        let fail = move |error: cpal::Error| match error.kind() {
            ErrorKind::DeviceChanged | ErrorKind::Xrun | ErrorKind::RealtimeDenied => {}
            _ => *lock(&failed) = Some(error.to_string()),
        };
        let stream = device.build_output_stream(config, fill, fail, None)?;
        stream.play()?;
        Ok(Device {
            reservoir,
            failure,
            _stream: stream,
        })
    }

    /// The share of the buffer that is still to be played.
    pub fn fullness(&self) -> f32 {
        lock(&self.reservoir).fullness()
    }

    pub fn write(&mut self, samples: &[i16]) -> Result<(), String> {
        lock(&self.reservoir).add(samples);
        lock(&self.failure).take().map_or(Ok(()), Err)
    }
}
