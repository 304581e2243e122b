// Holds each frame until the wall clock has reached it.
"use strict";

const FRAME = 40;
/** After a longer hold-up the game goes on from where it was, instead of racing to catch up. */
const MOST_LATENESS = 120;
/** The main program gets this much time between two frames, however slow the handlers are. */
const LEAST_TURN = 10;
/** A program that makes no frame for this long lets the page have a turn. */
const LONGEST_TURN = 100;

class Pacer {
  due = performance.now() + FRAME;
  turnStart = performance.now();
  lastSound = 0;
  /** @type {Set<string>} The reasons for standing still. */
  holds = new Set();
  onRelease = () => {};
  /** Unlike a timer, a message has no least delay. */
  channel = new MessageChannel();

  /**
   * @param {string} reason
   * @param {boolean} isHeld
   */
  hold(reason, isHeld) {
    if (isHeld) this.holds.add(reason);
    else this.holds.delete(reason);
    if (this.holds.size === 0) this.onRelease();
  }

  /** @param {number} pace */
  async untilFrame(pace) {
    const delay = this.due - performance.now();
    if (delay >= 1) await new Promise((resolve) => setTimeout(resolve, delay));
    else await this.nextTask();
    await this.released();
    if (performance.now() - this.due > MOST_LATENESS) this.due = performance.now();
    this.due += FRAME * pace;
  }

  /** @returns {Promise<unknown>} */
  nextTask() {
    this.channel.port1.postMessage(null);
    return new Promise((resolve) => (this.channel.port2.onmessage = resolve));
  }

  async released() {
    if (this.holds.size > 0) await new Promise((resolve) => (this.onRelease = () => resolve(null)));
    this.turnStart = performance.now();
  }

  isFrameDue() {
    return performance.now() >= Math.max(this.due, this.lastSound + LEAST_TURN);
  }

  isTurnOver() {
    return performance.now() - this.turnStart > LONGEST_TURN;
  }
}
