// What a program of any kind asks of its page. The two functions also run in a worker, so they use
// nothing around them.
"use strict";

/**
 * @typedef {object} Process
 * @property {string[]} options The program's command line.
 * @property {() => WebAssembly.Memory} memory
 * @property {(text: string, isError: boolean) => void} write
 */

/**
 * @param {Process} process
 * @returns {WebAssembly.ModuleImports}
 */
function processImports({ options, memory, write }) {
  const decoders = [new TextDecoder(), new TextDecoder()];
  const words = new TextEncoder().encode(options.map((option) => `${option}\0`).join(""));
  /** @type {(start: number, length: number) => Uint8Array} */
  const bytes = (start, length) => new Uint8Array(memory().buffer, start >>> 0, length >>> 0);
  /** @type {(depth: number) => number} */
  const descend = (depth) => (depth === 0 ? 0 : 1 + descend(depth - 1));
  return {
    /** @type {(isError: number, start: number, length: number) => void} */
    write(isError, start, length) {
      write(decoders[isError].decode(bytes(start, length), { stream: true }), isError === 1);
    },
    arguments_length: () => words.length,
    /** @type {(start: number) => void} */
    copy_arguments: (start) => bytes(start, words.length).set(words),
    entropy: () => crypto.getRandomValues(new Uint32Array(1))[0],
    now: () => performance.timeOrigin + performance.now(),
    has_stack_room() {
      try {
        return descend(2000) > 0;
      } catch {
        return false;
      }
    },
  };
}

/**
 * Says why the engine ended a program that had no chance to say so itself.
 * @param {unknown} thrown
 * @returns {string}
 */
function explainCrash(thrown) {
  if (/call stack|too much recursion/i.test(String(thrown))) {
    return "error: the calls are nested too deeply: does a method call itself without end?\n";
  }
  return thrown instanceof WebAssembly.RuntimeError
    ? `error: the program cannot go on, and may be out of memory (${thrown.message})\n`
    : `error: this browser cannot run the program (${thrown})\n`;
}
