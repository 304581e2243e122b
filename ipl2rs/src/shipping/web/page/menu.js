// The keyboard, the bar of buttons, and the dialog in which a player changes the keys.
"use strict";

const BUTTON_NAMES = ["Up", "Down", "Left", "Right", "Enter", "Ctrl", "Space", "P"];
const NOTICE_TIME = 6000;

class Menu {
  dialog = /** @type {HTMLDialogElement} */ (element("keys"));
  /** @type {Map<string, string>} What the player's layout prints on keys, as far as is known. */
  legends = new Map();
  /** @type {number | undefined} The bit that gets the next key. */
  choosing;

  /**
   * @param {Controllers} controllers
   * @param {Pacer} pacer
   * @param {Speaker} speaker
   */
  constructor(controllers, pacer, speaker) {
    this.controllers = controllers;
    this.pacer = pacer;
    this.speaker = speaker;
    /** @type {Record<string, () => void>} */
    const actions = {
      "show-keys": () => this.toggleKeys(),
      "close-keys": () => this.toggleKeys(),
      "usual-keys": () => (controllers.keep(USUAL_KEYS), this.listKeys()),
      pause: () => this.togglePause(),
      mute: () => this.toggleSound(),
      "full-screen": toggleFullScreen,
    };
    for (const [id, action] of Object.entries(actions)) {
      // With the focus, the button would take Space and Enter from the game.
      element(id).onclick = () => (element(id).blur(), action());
    }
    element("full-screen").hidden = !document.fullscreenEnabled;
    this.dialog.onclose = () => {
      element("show-keys").blur();
      this.hold("keys", this.dialog.open);
    };
    addEventListener("keydown", (event) => this.keyDown(event));
    addEventListener("keyup", (event) => controllers.press(event.code, false));
    addEventListener("blur", () => controllers.releaseKeys());
    // In a frame of another page, keys arrive only with the focus.
    addEventListener("pointerdown", () => focus());
    document.addEventListener("visibilitychange", () => this.hold("hidden", document.hidden));
    this.hold("hidden", document.hidden);
    navigator.keyboard?.getLayoutMap().then((layout) => (this.legends = new Map(layout)), console.debug);
  }

  /** @param {KeyboardEvent} event */
  keyDown(event) {
    /** @type {Record<string, (() => void) | undefined>} */
    const commands = {
      F1: () => this.toggleKeys(),
      F2: () => this.togglePause(),
      Pause: () => this.togglePause(),
      F3: () => this.toggleSound(),
    };
    const command = commands[event.code];
    if (event.key.length === 1 && !event.shiftKey) this.legends.set(event.code, event.key);
    if (command) {
      if (!event.repeat) command();
    } else if (this.dialog.open) {
      if (this.choosing === undefined) return;
      if (event.code !== "Escape") this.controllers.bind(this.choosing, event.code);
      this.listKeys();
    } else if (event.metaKey || !this.controllers.press(event.code, true)) {
      return;
    }
    event.preventDefault();
  }

  /**
   * @param {string} reason
   * @param {boolean} isHeld
   */
  hold(reason, isHeld) {
    this.controllers.forgetTaps();
    this.pacer.hold(reason, isHeld);
  }

  togglePause() {
    const isPaused = !this.pacer.holds.has("pause");
    this.hold("pause", isPaused);
    element("pause").setAttribute("aria-pressed", String(isPaused));
  }

  toggleSound() {
    this.speaker.isMuted = !this.speaker.isMuted;
    element("mute").setAttribute("aria-pressed", String(this.speaker.isMuted));
  }

  toggleKeys() {
    if (this.dialog.open) return this.dialog.close();
    this.listKeys();
    this.dialog.showModal();
    this.hold("keys", true);
  }

  /** @param {number} [choosing] */
  listKeys(choosing) {
    this.choosing = choosing;
    const rows = BUTTON_NAMES.map((name, index) => {
      const row = document.createElement("tr");
      row.insertCell().textContent = name;
      for (const bit of [index, index + 8]) {
        const button = row.insertCell().appendChild(document.createElement("button"));
        const [code] = this.controllers.bindings[bit];
        button.textContent = bit === choosing ? "Press a key" : this.legend(code);
        button.onclick = () => this.listKeys(bit);
      }
      return row;
    });
    element("bindings").replaceChildren(...rows);
  }

  /**
   * @param {string | undefined} code
   * @returns {string}
   */
  legend(code) {
    if (code === undefined) return "None";
    const printed = this.legends.get(code)?.trim().toUpperCase();
    return printed || code.replace(/^(Key|Digit|Arrow)/, "").replace(/^(Control|Shift)Left$/, "$1");
  }
}

function toggleFullScreen() {
  const { documentElement, fullscreenElement } = document;
  const change = fullscreenElement ? document.exitFullscreen() : documentElement.requestFullscreen();
  change.catch(() => notify("This page may not fill the screen."));
}

/** @param {string} text */
function notify(text) {
  const notice = element("notices").appendChild(document.createElement("p"));
  notice.textContent = text;
  setTimeout(() => notice.remove(), NOTICE_TIME);
}
