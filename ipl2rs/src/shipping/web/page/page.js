// What the pages of games and of other programs share.
"use strict";

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @returns {Promise<WebAssembly.Module>} */
async function compileProgram() {
  const packed = Uint8Array.from(atob(element("program").textContent ?? ""), (c) => c.charCodeAt(0));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

/**
 * The program's command line, as in `game.html#--seed=5&--frames=100`. Other fragments are the site's.
 * @returns {string[]}
 */
function pageOptions() {
  if (!location.hash.startsWith("#--")) return [];
  const pairs = [...new URLSearchParams(location.hash.slice(1))];
  return pairs.map(([name, value]) => (value === "" ? name : `${name}=${value}`));
}

/** Shows whole lines in the browser's console. */
class Log {
  unfinished = "";

  /** @param {(line: string) => void} show */
  constructor(show) {
    this.show = show;
  }

  /** @param {string} text */
  add(text) {
    const end = text.lastIndexOf("\n");
    if (end >= 0) {
      this.show(this.unfinished + text.slice(0, end));
      this.unfinished = "";
    }
    this.unfinished += text.slice(end + 1);
  }

  finish() {
    if (this.unfinished !== "") this.add("\n");
  }
}

const printed = new Log((lines) => console.log(lines));
const complained = new Log((lines) => console.error(lines));
let complaints = "";

/**
 * @param {string} text
 * @param {boolean} isError
 */
function log(text, isError) {
  (isError ? complained : printed).add(text);
  if (isError) complaints += text;
}

/** @param {number} status */
function showEnd(status) {
  printed.finish();
  complained.finish();
  element("error").textContent = complaints;
  element("error").hidden = status === 0 || complaints === "";
  document.documentElement.dataset.status = String(status);
}
