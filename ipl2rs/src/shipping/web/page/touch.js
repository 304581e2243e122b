// Controller one on a touch screen. Fingers may slide from one button to another.
"use strict";

/** A thumb this near the middle of the cross, as a share of its radius, presses nothing. */
const DEAD_ZONE = 0.2;
/** With this, each of the eight directions has an equal angle. */
const DIAGONAL = Math.sin(Math.PI / 8);

/** @param {Controllers} controllers */
function attachTouch(controllers) {
  /** @type {Map<number, {isOnCross: boolean, buttons: number}>} */
  const fingers = new Map();
  const show = () => document.documentElement.classList.add("touch");
  const update = () => {
    const held = [...fingers.values()].reduce((all, finger) => all | finger.buttons, 0);
    controllers.touch(held);
    for (const button of document.querySelectorAll("[data-bit]")) {
      button.classList.toggle("held", (held & buttonBit(button)) !== 0);
    }
  };
  /** @param {PointerEvent} event */
  const move = (event) => {
    const finger = fingers.get(event.pointerId);
    if (!finger) return;
    const under = document.elementFromPoint(event.clientX, event.clientY);
    finger.buttons = finger.isOnCross ? crossButtons(event) : buttonBit(under);
    update();
  };
  /** @param {PointerEvent} event */
  const lift = (event) => {
    if (fingers.delete(event.pointerId)) update();
  };
  if (matchMedia("(pointer: coarse)").matches) show();
  addEventListener("touchstart", show, { once: true });
  for (const id of ["cross", "buttons"]) {
    element(id).addEventListener("pointerdown", (event) => {
      fingers.set(event.pointerId, { isOnCross: id === "cross", buttons: 0 });
      move(event);
    });
    // Safari would zoom on a double tap, and others offer a menu on a long one.
    element(id).addEventListener("touchend", (event) => event.preventDefault());
    element(id).addEventListener("contextmenu", (event) => event.preventDefault());
  }
  addEventListener("pointermove", move);
  addEventListener("pointerup", lift);
  addEventListener("pointercancel", lift);
}

/**
 * @param {Element | null} button
 * @returns {number}
 */
function buttonBit(button) {
  const bit = button?.getAttribute("data-bit");
  return bit ? 1 << Number(bit) : 0;
}

/**
 * @param {PointerEvent} event
 * @returns {number}
 */
function crossButtons(event) {
  const { left, top, width, height } = element("cross").getBoundingClientRect();
  const x = (2 * (event.clientX - left)) / width - 1;
  const y = (2 * (event.clientY - top)) / height - 1;
  const reach = Math.hypot(x, y);
  return reach < DEAD_ZONE ? 0 : directions(x, y, reach * DIAGONAL);
}
