//! The sound device on Linux. ALSA is loaded as the game starts, so that a build needs none of
//! its headers and a machine without it still plays.
#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_long, c_uint, c_ulong, c_void};
use std::ptr;

use super::BUFFER_FRAMES;
use crate::languages::ipl::console::machine::FRAME_MILLISECONDS;
use crate::languages::ipl::console::machine::sound::SAMPLE_RATE;
use crate::languages::ipl::console::window::loading::library;

const PLAYBACK: c_int = 0;
const SIGNED_16_BITS: c_int = if cfg!(target_endian = "little") { 2 } else { 3 };
const WRITE_INTERLEAVED: c_int = 3;
const BUFFER_MICROSECONDS: c_uint = BUFFER_FRAMES as c_uint * FRAME_MILLISECONDS as c_uint * 1000;

type Pcm = *mut c_void;
type Logger = extern "C" fn(*const c_char, c_int, *const c_char, c_int, *const c_char, *mut c_void);

library! {
    Alsa = "libasound.so.2";
    snd_lib_error_set_local(Logger) -> *mut c_void;
    snd_pcm_open(*mut Pcm, *const c_char, c_int, c_int) -> c_int;
    snd_pcm_set_params(Pcm, c_int, c_int, c_uint, c_uint, c_int, c_uint) -> c_int;
    snd_pcm_get_params(Pcm, *mut c_ulong, *mut c_ulong) -> c_int;
    snd_pcm_avail(Pcm) -> c_long;
    snd_pcm_writei(Pcm, *const i16, c_ulong) -> c_long;
    snd_pcm_recover(Pcm, c_int, c_int) -> c_int;
    snd_pcm_drain(Pcm) -> c_int;
    snd_pcm_close(Pcm) -> c_int;
    snd_strerror(c_int) -> *const c_char;
}

/// With no sound card ALSA would print a page about its configuration.
extern "C" fn ignore(
    _: *const c_char,
    _: c_int,
    _: *const c_char,
    _: c_int,
    _: *const c_char,
    _: *mut c_void,
) {
}

pub struct Device {
    alsa: Alsa,
    /// Open for as long as the device lives. Being a raw pointer, it stays on one thread.
    pcm: Pcm,
    buffer_samples: c_ulong,
}

impl Device {
    pub fn open() -> Result<Device, String> {
        let alsa = Alsa::load().map_err(|_| "the system lacks libasound.so.2")?;
        let mut pcm = ptr::null_mut();
        // SAFETY: the name ends with a zero, and `pcm` can be written.
        let opened = unsafe {
            (alsa.snd_lib_error_set_local)(ignore);
            (alsa.snd_pcm_open)(&mut pcm, c"default".as_ptr(), PLAYBACK, 0)
        };
        (alsa.check(opened)).map_err(|reason| format!("no device opens ({reason})"))?;
        let mut device = Device {
            alsa,
            pcm,
            buffer_samples: 0,
        };
        let (alsa, channels, may_resample, mut period) = (&device.alsa, 1, 1, 0);
        // SAFETY: `pcm` is open, and both sizes can be written.
        unsafe {
            alsa.check((alsa.snd_pcm_set_params)(
                pcm,
                SIGNED_16_BITS,
                WRITE_INTERLEAVED,
                channels,
                SAMPLE_RATE,
                may_resample,
                BUFFER_MICROSECONDS,
            ))?;
            alsa.check((alsa.snd_pcm_get_params)(
                pcm,
                &mut device.buffer_samples,
                &mut period,
            ))?;
        }
        Ok(device)
    }

    /// The share of the buffer that is still to be played.
    pub fn fullness(&self) -> f32 {
        // SAFETY: `pcm` is open.
        let room = unsafe { (self.alsa.snd_pcm_avail)(self.pcm) };
        if room < 0 {
            0.0
        } else {
            1.0 - room as f32 / self.buffer_samples as f32
        }
    }

    /// Waits for room in the buffer.
    pub fn write(&mut self, mut samples: &[i16]) -> Result<(), String> {
        let Device { alsa, pcm, .. } = self;
        while !samples.is_empty() {
            // SAFETY: `pcm` is open for one channel of 16 bits, so ALSA reads just this slice.
            let written =
                unsafe { (alsa.snd_pcm_writei)(*pcm, samples.as_ptr(), samples.len() as c_ulong) };
            match usize::try_from(written) {
                Ok(written) => samples = &samples[written..],
                // SAFETY: `pcm` is open. The buffer runs dry whenever the game is paused.
                Err(_) => {
                    alsa.check(unsafe { (alsa.snd_pcm_recover)(*pcm, written as c_int, 1) })?
                }
            }
        }
        Ok(())
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        // SAFETY: `pcm` is open, and is not used again.
        unsafe {
            (self.alsa.snd_pcm_drain)(self.pcm);
            (self.alsa.snd_pcm_close)(self.pcm);
        }
    }
}

impl Alsa {
    fn check(&self, status: c_int) -> Result<(), String> {
        if status >= 0 {
            return Ok(());
        }
        // SAFETY: for any number, ALSA gives a string that ends with a zero.
        let reason = unsafe { CStr::from_ptr((self.snd_strerror)(status)) };
        Err(reason.to_string_lossy().into_owned())
    }
}
