// A page in Chromium, with what it prints, shows and plays.
import assert from "node:assert/strict";
import fs from "node:fs";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

import { succeed } from "./support.js";

/** Only there to end a hang. `PATIENCE` is in seconds. */
const TIME_LIMIT = 1000 * Number(process.env.PATIENCE ?? 300);

export const launch = () =>
  chromium.launch({
    executablePath: succeed("sh", ["-c", "command -v chromium"]).trim(),
    args: ["--disable-background-networking", "--disable-component-update", "--enable-unsafe-swiftshader"],
    timeout: TIME_LIMIT,
  });

/** Runs in the page, before its own scripts. */
function instrument() {
  // What some browsers lack must not be relied on.
  delete WebAssembly.Suspending;
  delete WebAssembly.promising;
  Object.assign(window, { heard: [], pads: [], frameCount: 0 });
  navigator.getGamepads = () => (window.frameCount++, window.pads);
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (time) {
    window.heard.push({ time, isLoud: this.buffer.getChannelData(0).some((sample) => sample !== 0) });
    start.call(this, time);
  };
}

export class Tab {
  lines = [];

  static async open(browser, file, options = "", device = {}) {
    const tab = new Tab();
    const context = await browser.newContext({ viewport: { width: 600, height: 450 }, ...device });
    context.setDefaultTimeout(TIME_LIMIT);
    tab.page = await context.newPage();
    tab.page.on("console", (line) => line.type() === "log" && tab.lines.push(...line.text().split("\n")));
    tab.page.on("pageerror", assert.ifError);
    await tab.page.addInitScript(instrument);
    await tab.page.goto(`${pathToFileURL(file)}#${options}`);
    return tab;
  }

  close() {
    return this.page.context().close();
  }

  /** Waits for this line, and forgets it and those before. */
  async hear(line) {
    for (const start = Date.now(); !this.lines.includes(line); ) {
      assert(Date.now() - start < TIME_LIMIT, `no "${line}" in ${this.lines}`);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    this.lines.splice(0, this.lines.indexOf(line) + 1);
  }

  frames() {
    return this.page.evaluate(() => window.frameCount);
  }

  async waitFrames(count) {
    await this.page.waitForFunction((end) => window.frameCount >= end, (await this.frames()) + count);
  }

  async status() {
    const root = await this.page.waitForSelector("[data-status]", { state: "attached" });
    return Number(await root.getAttribute("data-status"));
  }

  /** Answers the page's request for a file. */
  choose(name, file) {
    return this.page.getByLabel(`Choose ${name}`).setInputFiles(file);
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(`text=Save ${name}`)]);
    return fs.readFileSync(await download.path());
  }

  /** The console's picture as RGB, after checking that the screen shows it in whole pixels of this size. */
  async picture(scale) {
    const png = await this.page.locator("canvas").screenshot();
    const read = async ([bytes, scale]) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const [width, height] = [256 * scale, 192 * scale];
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, -((image.width - width) >> 1), -((image.height - height) >> 1));
      const { data } = context.getImageData(0, 0, width, height);
      const [pixels, colours] = [new Uint32Array(data.buffer), []];
      const corner = (at) => at - (at % width % scale) - (Math.floor(at / width) % scale) * width;
      pixels.forEach((_, at) => at === corner(at) && colours.push(...data.subarray(4 * at, 4 * at + 3)));
      return { isSharp: pixels.every((pixel, at) => pixel === pixels[corner(at)]), colours };
    };
    const { isSharp, colours } = await this.page.evaluate(read, [[...png], scale]);
    assert(isSharp, "the picture is blurred");
    return Buffer.from(colours);
  }
}
