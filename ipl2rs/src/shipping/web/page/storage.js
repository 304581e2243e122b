// The memory card, and the files that the options name.
"use strict";

const CARD_SIZE = 512;
/** What the runtime hears when it asks for the card. */
const CARD = { blank: 0, read: 1, setAside: 2, unreadable: 3 };

/**
 * @param {string} name
 * @param {Uint8Array} card
 * @returns {number}
 */
function loadCard(name, card) {
  const key = `ipl2rs-card:${name}`;
  try {
    const digits = localStorage.getItem(key);
    if (digits === null) return CARD.blank;
    if (digits.length === 2 * CARD_SIZE && /^[0-9a-f]*$/i.test(digits)) {
      card.set(card.map((_, index) => parseInt(digits.slice(2 * index, 2 * index + 2), 16)));
      return CARD.read;
    }
    let aside = `${key}.bad`;
    for (let n = 2; localStorage.getItem(aside) !== null; n++) aside = `${key}.bad${n}`;
    localStorage.setItem(aside, digits);
    localStorage.removeItem(key);
    return CARD.setAside;
  } catch {
    return CARD.unreadable;
  }
}

/**
 * @param {string} name
 * @param {Uint8Array} card
 * @returns {boolean}
 */
function storeCard(name, card) {
  const digits = Array.from(card, (byte) => byte.toString(16).padStart(2, "0"));
  try {
    localStorage.setItem(`ipl2rs-card:${name}`, digits.join(""));
    return true;
  } catch {
    return false;
  }
}

/**
 * A page cannot open a file by its name, so the player picks it.
 * @param {string} name
 * @returns {Promise<Uint8Array>}
 */
async function askForFile(name) {
  const label = element("files").appendChild(document.createElement("label"));
  const input = Object.assign(document.createElement("input"), { type: "file" });
  label.append(`Choose ${name}: `, input);
  while (!input.files?.length) await new Promise((resolve) => (input.onchange = resolve));
  label.remove();
  return new Uint8Array(await input.files[0].arrayBuffer());
}

/**
 * @param {string} name
 * @param {Uint8Array} content
 */
function offerFile(name, content) {
  const link = element("files").appendChild(document.createElement("a"));
  link.href = URL.createObjectURL(new Blob([content.slice()]));
  link.download = name;
  link.textContent = `Save ${name}`;
}
