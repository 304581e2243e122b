// Streams the frames' samples, end to end. Instead of bending the sound to the device's clock,
// frames come slightly sooner or later.
"use strict";

const SAMPLE_RATE = 44100;
/** How many samples wait to be played when a frame brings more. */
const SOUND_LEAD = 0.08 * SAMPLE_RATE;
const MOST_STEERING = 0.005;

class Speaker {
  /** @type {AudioContext | undefined} */
  context;
  isMuted = false;
  /** Where the next frame's sound starts, in samples of the context's time. */
  next = 0;
  /** The length of the next frame, as a share of the usual. */
  pace = 1;

  /** Browsers allow sound only from a touch or a key on. Safari takes that back after a call. */
  wake() {
    this.context ??= new AudioContext({ sampleRate: SAMPLE_RATE });
    if (this.context.state !== "running") this.context.resume().catch(() => {});
  }

  /** @param {Int16Array} samples */
  play(samples) {
    const { context } = this;
    this.pace = 1;
    if (context?.state !== "running" || this.isMuted) return;
    const now = Math.ceil(context.currentTime * SAMPLE_RATE);
    if (this.next <= now) this.next = now + SOUND_LEAD;
    const excess = (this.next - now) / SOUND_LEAD - 1;
    this.pace += Math.min(excess, 1) * MOST_STEERING;
    // This would stay late for a long time.
    if (excess > 2) return;
    const buffer = context.createBuffer(1, samples.length, SAMPLE_RATE);
    buffer.getChannelData(0).set(Float32Array.from(samples, (sample) => sample / 32768));
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start(this.next / SAMPLE_RATE);
    this.next += samples.length;
  }
}
