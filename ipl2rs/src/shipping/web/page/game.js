// Runs a game: `main` returns whenever the program waits, and is called again to go on.
"use strict";

/** What the runtime hears when it asks whether to go on. */
const TURN = { goOn: 0, over: 1, stop: 2 };

class Game {
  options = pageOptions();
  controllers = new Controllers();
  pacer = new Pacer();
  speaker = new Speaker();
  menu = new Menu(this.controllers, this.pacer, this.speaker);
  /** @type {Promise<unknown> | undefined} What the program is waiting for. */
  awaited;
  /** @type {Uint8Array} */
  chosenFile = new Uint8Array();
  isStopping = false;

  /** @returns {Promise<number>} The program's status. */
  async run() {
    attachTouch(this.controllers);
    for (const gesture of ["keydown", "pointerup", "touchend"]) {
      addEventListener(gesture, () => this.speaker.wake(), { capture: true });
    }
    if (this.options.includes("--fullscreen")) {
      // A page may fill the screen only when the player does something.
      const fill = () => document.fullscreenElement ?? toggleFullScreen();
      Promise.race(["keydown", "pointerup"].map((type) => new Promise((go) => addEventListener(type, go)))).then(fill);
    }
    element("stop").hidden = this.options.every((option) => option === "--fullscreen");
    element("stop").onclick = () => this.stop();
    const isSeen = !this.options.includes("--headless");
    if (isSeen && !document.createElement("canvas").getContext("webgl")) throw "it offers no WebGL";

    const imports = { ...importObject, ipl: this.imports() };
    const { exports } = await WebAssembly.instantiate(await compileProgram(), imports);
    wasm_exports = /** @type {GameExports} */ (exports);
    wasm_memory = wasm_exports.memory;
    const { main, moving } = wasm_exports;
    let status = main();
    while (moving.value) {
      moving.value = 0;
      await this.awaited;
      moving.value = 1;
      status = main();
    }
    return status;
  }

  stop() {
    this.isStopping = true;
    this.pacer.hold("pause", false);
  }

  /** @returns {WebAssembly.ModuleImports} */
  imports() {
    const { options, controllers, pacer, speaker } = this;
    /** @type {(start: number, length: number) => Uint8Array} */
    const bytes = (start, length) => new Uint8Array(wasm_memory.buffer, start >>> 0, length);
    /** @type {(start: number, length: number) => string} */
    const text = (start, length) => new TextDecoder().decode(bytes(start, length));
    /** @type {Process["write"]} */
    const write = (output, isError) => {
      log(output, isError);
      if (isError && output.startsWith("warning")) notify(output);
    };
    /** @type {Record<string, (...numbers: number[]) => unknown>} */
    const own = {
      wait: () => (wasm_exports.moving.value ^= 1),
      await_frame: () => (this.awaited = pacer.untilFrame(speaker.pace)),
      await_turn: () => (this.awaited = pacer.nextTask().then(() => pacer.released())),
      await_file: (name, length) => {
        this.awaited = askForFile(text(name, length)).then((file) => (this.chosenFile = file));
      },
      turn: () => (this.isStopping ? TURN.stop : pacer.isTurnOver() ? TURN.over : TURN.goOn),
      is_frame_due: () => pacer.isFrameDue(),
      follow_size: followSize,
      redraw: () => importObject.env.sapp_schedule_update(),
      read_pads: () => controllers.readPads(),
      next_keys: () => controllers.changes.shift() ?? -1,
      play: (start, length) => {
        speaker.play(new Int16Array(wasm_memory.buffer, start >>> 0, length));
        pacer.lastSound = performance.now();
      },
      load_card: (name, length, card) => loadCard(text(name, length), bytes(card, CARD_SIZE)),
      store_card: (name, length, card) => storeCard(text(name, length), bytes(card, CARD_SIZE)),
      file_length: () => this.chosenFile.length,
      copy_file: (start, length) => bytes(start, length).set(this.chosenFile.subarray(0, length)),
      offer_file: (name, length, start, size) => offerFile(text(name, length), bytes(start, size)),
    };
    return { ...processImports({ options, memory: () => wasm_memory, write }), ...own };
  }
}

/** Gives the canvas one pixel for each of the display's, as only whole numbers of those look sharp. */
function followSize() {
  window.onresize = null;
  const observer = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) => {
    const [exact] = devicePixelContentBoxSize ?? [];
    /** @type {(length: number, pixels: number | undefined) => number} */
    const real = (length, pixels) => {
      // Safari lacks the exact size, and browsers that imitate a phone misreport it.
      const estimate = Math.round(length * devicePixelRatio);
      return pixels !== undefined && Math.abs(pixels - estimate) <= 1 ? pixels : estimate;
    };
    canvas.width = real(contentRect.width, exact?.inlineSize);
    canvas.height = real(contentRect.height, exact?.blockSize);
    wasm_exports.resize(canvas.width, canvas.height);
    importObject.env.sapp_schedule_update();
  });
  observer.observe(canvas);
}

new Game()
  .run()
  .catch((thrown) => (log(explainCrash(thrown), true), 1))
  .then(showEnd);
