// The two controllers, as keys and gamepads press them.
"use strict";

/** By bit: controller one, then controller two. These name places, whatever the layout prints there. */
const USUAL_KEYS = [
  ["ArrowUp"],
  ["ArrowDown"],
  ["ArrowLeft"],
  ["ArrowRight"],
  ["Enter", "NumpadEnter"],
  ["ControlLeft", "ControlRight"],
  ["Space"],
  ["KeyP"],
  ["KeyR"],
  ["KeyF"],
  ["KeyD"],
  ["KeyG"],
  ["ShiftLeft", "ShiftRight"],
  ["KeyZ"],
  ["KeyX"],
  ["KeyQ"],
];
/** By bit, the buttons of the standard gamepad. */
const PAD_BUTTONS = [[12], [13], [14], [15], [9], [1, 2, 3], [0], [8]];
const STICK_THRESHOLD = 0.5;
const KEYS_ITEM = "ipl2rs-keys";

class Controllers {
  bindings = storedBindings() ?? USUAL_KEYS;
  /** @type {Set<string>} */
  heldKeys = new Set();
  touched = 0;
  padButtons = 0;
  /** @type {(number | undefined)[]} The gamepad of each controller, which keeps it while plugged in. */
  seats = [undefined, undefined];
  /** @type {number[]} What was held after each change that the game has not heard of. */
  changes = [];
  held = 0;

  /**
   * @param {string} code
   * @param {boolean} isDown
   * @returns {boolean} Whether the key is one of the game's.
   */
  press(code, isDown) {
    if (isDown) this.heldKeys.add(code);
    else this.heldKeys.delete(code);
    this.update();
    return this.bindings.some((codes) => codes.includes(code));
  }

  /** After focus is lost, no release would be heard of. */
  releaseKeys() {
    this.heldKeys.clear();
    this.update();
  }

  /** @param {number} buttons */
  touch(buttons) {
    this.touched = buttons;
    this.update();
  }

  readPads() {
    const pads = gamepads();
    const seats = this.seats.map((index) => pads.find((pad) => pad.index === index));
    const waiting = pads.filter((pad) => !seats.includes(pad));
    const seated = seats.map((pad) => pad ?? waiting.shift());
    this.seats = seated.map((pad) => pad?.index);
    const [one, two] = seated.map((pad) => (pad ? buttonsOf(pad) : 0));
    this.padButtons = one | (two << 8);
    this.update();
  }

  update() {
    const keys = bitsOf(this.bindings.map((codes) => codes.some((code) => this.heldKeys.has(code))));
    const held = keys | this.touched | this.padButtons;
    if (held !== this.held) this.changes.push(held);
    this.held = held;
  }

  /** Drops the taps that were made while the game stood still. */
  forgetTaps() {
    this.changes = this.changes.slice(-1);
  }

  /**
   * @param {number} bit
   * @param {string} code
   */
  bind(bit, code) {
    /** @type {(codes: string[]) => string[]} */
    const without = (codes) => codes.filter((other) => other !== code);
    this.keep(this.bindings.map((codes, index) => (index === bit ? [code] : without(codes))));
  }

  /** @param {string[][]} bindings */
  keep(bindings) {
    this.bindings = bindings;
    try {
      localStorage.setItem(KEYS_ITEM, JSON.stringify(bindings));
    } catch {
      // They still last as long as the page.
    }
  }
}

/** @returns {string[][] | undefined} */
function storedBindings() {
  try {
    const stored = JSON.parse(localStorage.getItem(KEYS_ITEM) ?? "[]");
    const isWhole = stored.length === USUAL_KEYS.length && stored.every(Array.isArray);
    return isWhole ? stored.map((/** @type {unknown[]} */ codes) => codes.map(String)) : undefined;
  } catch {
    return undefined;
  }
}

/** @returns {Gamepad[]} */
function gamepads() {
  try {
    return Array.from(navigator.getGamepads()).filter((pad) => pad !== null);
  } catch {
    // A frame may not be allowed them, and a page without HTTPS may not have them.
    return [];
  }
}

/**
 * @param {Gamepad} pad
 * @returns {number}
 */
function buttonsOf(pad) {
  const pressed = PAD_BUTTONS.map((buttons) => buttons.some((index) => pad.buttons[index]?.pressed));
  return bitsOf(pressed) | directions(pad.axes[0] ?? 0, pad.axes[1] ?? 0, STICK_THRESHOLD);
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} least
 * @returns {number}
 */
function directions(x, y, least) {
  return bitsOf([y < -least, y > least, x < -least, x > least]);
}

/**
 * @param {boolean[]} flags
 * @returns {number}
 */
function bitsOf(flags) {
  return flags.reduce((bits, flag, bit) => bits | (Number(flag) << bit), 0);
}
