// Pages from `--target web`, opened as local files.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";

import { Tab, launch } from "./browser.js";
import { build, crossTools, inScratch, repository, runHere, succeed, text, traceHere } from "./support.js";

const [ROOFTOPS, WAITS] = ["examples/rooftops", "tests/platforms/programs/waits"];
const PLAIN = "tests/platforms/programs/plain.ipl";
const [rooftops, waits] = [build(ROOFTOPS, "web", "rooftops.html"), build(WAITS, "web", "waits.html")];
const browser = await launch();
after(() => browser.close());

async function open(context, ...rest) {
  const tab = await Tab.open(browser, ...rest);
  context.after(() => tab.close());
  return tab;
}

async function openReady(context, device) {
  const tab = await open(context, waits, "", device);
  await tab.hear("ready");
  return tab;
}

/** A gzip file ends with the CRC-32 of its content, and a length. */
const crc = (bytes) => gzipSync(bytes).subarray(-8).readUInt32LE().toString(16).padStart(8, "0");

test("a page is small", () => {
  assert(fs.statSync(rooftops).size < 1e6);
});

test("a recording gives the same trace as here", async (context) => {
  const keys = repository(`${ROOFTOPS}/replay.keys`);
  const tab = await open(context, rooftops, "--headless&--keys=keys&--frames=1000&--trace=trace");
  await tab.choose("keys", keys);
  assert.equal(await tab.status(), 0);
  const expected = traceHere(ROOFTOPS, [`--keys=${keys}`, "--frames=1000"]);
  assert.match(expected, /^999 /m);
  assert.equal(String(await tab.download("trace")), expected);
});

test("an example is seen, heard, played and replayed", async (context) => {
  const tab = await open(context, rooftops, "--record=session&--trace=trace");
  for (const key of ["Enter", "Space"]) {
    await tab.waitFrames(15);
    await tab.page.keyboard.press(key);
  }
  await tab.page.waitForFunction(() => window.heard.some(({ isLoud }) => isLoud));
  await tab.waitFrames(15);
  await tab.page.keyboard.press("F2");
  const shown = crc(await tab.picture(2));
  await tab.page.click("text=Stop");
  assert.equal(await tab.status(), 0);
  const [trace, session] = [String(await tab.download("trace")), await tab.download("session")];
  assert.match(trace, new RegExp(`^\\d+ ${shown} `, "m"));
  assert.match(String(session), / enter\n[^]* space\n/);
  fs.writeFileSync(inScratch("session"), session);
  assert.equal(traceHere(ROOFTOPS, ["--keys=session"]), trace);

  const times = await tab.page.evaluate(() => window.heard.map(({ time }) => Math.round(time * 44100)));
  const steps = times.slice(1).map((time, index) => time - times[index]);
  assert.equal(Math.min(...steps), 1764, "frames of sound follow each other, and never overlap");
});

test("a program waits at any depth, and goes on as it does here", async (context) => {
  const tab = await open(context, waits, "--headless&--seed=7&--frames=12&--trace=trace");
  assert.equal(await tab.status(), 0);
  const here = runHere(WAITS, ["--headless", "--seed=7", "--frames=12", "--trace=trace"]);
  assert.match(here.stdout, /^625625\b[^]*ready\n$/m);
  assert.equal(`${tab.lines.join("\n")}\n`, here.stdout);
  assert.equal(String(await tab.download("trace")), text("trace"));
});

test("the title stays text, and the card outlives a reload", async (context) => {
  const tab = await open(context, waits);
  assert.equal(await tab.page.title(), `</title><script>document.title = 'run'</script> & "co"`);
  await tab.hear("ready");
  await tab.page.reload();
  await tab.hear("run 2");
  await tab.page.evaluate(() => localStorage.setItem("ipl2rs-card:waits-1", "damaged"));
  await tab.page.reload();
  await tab.hear("run 1");
  assert.equal(await tab.page.evaluate(() => localStorage.getItem("ipl2rs-card:waits-1.bad")), "damaged");
});

test("runaway recursion shows on the page, with its place", async (context) => {
  const tab = await openReady(context);
  await tab.page.keyboard.press("q");
  assert.equal(await tab.status(), 1);
  assert.match(await tab.page.getByRole("alert").innerText(), /nested too deeply[^]*in forever, at main.ipl:35/);
});

test("keys go by position, and can be changed for good", async (context) => {
  const tab = await openReady(context);
  const input = await tab.page.context().newCDPSession(tab.page);
  for (const type of ["keyDown", "keyUp"]) await input.send("Input.dispatchKeyEvent", { type, code: "KeyZ", key: "я" });
  await tab.hear("keys 8192.");
  await tab.page.keyboard.press("F1");
  await tab.page.getByRole("button", { name: "Up", exact: true }).click();
  await tab.page.keyboard.press("w");
  await tab.page.click("#close-keys");
  await tab.page.keyboard.press("Space");
  await tab.hear("keys 64.");
  await tab.page.reload();
  await tab.hear("ready");
  await tab.page.keyboard.press("w");
  await tab.hear("keys 1.");
});

test("gamepads come and go, and keep their controllers", async (context) => {
  const tab = await openReady(context);
  const pad = (index, button, axes = [0, 0]) => {
    const buttons = Array.from({ length: 17 }, (_, other) => ({ pressed: other === button }));
    return { index, buttons, axes };
  };
  for (const [pads, keys] of [
    [[pad(0, 0, [-0.9, 0.2])], 64 + 4],
    [[pad(0, 9), pad(1, 12)], 16 + 256],
    [[null, pad(1, 13)], 512],
    [[], 0],
  ]) {
    await tab.page.evaluate((pads) => (window.pads = pads), pads);
    await tab.hear(`keys ${keys}.`);
  }
});

test("a phone has controls for two thumbs", async (context) => {
  const phone = { viewport: { width: 360, height: 640 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };
  const tab = await openReady(context, phone);
  const input = await tab.page.context().newCDPSession(tab.page);
  const thumb = async (bit, id) => {
    const { x, y, width, height } = await tab.page.locator(`[data-bit="${bit}"]`).boundingBox();
    return { x: x + width / 2, y: y + height / 2, id };
  };
  for (const [type, bits, keys] of [
    ["touchStart", [2], 4],
    ["touchStart", [2, 6], 4 + 64],
    ["touchMove", [0, 5], 1 + 32],
    ["touchEnd", [], 0],
  ]) {
    await input.send("Input.dispatchTouchEvent", { type, touchPoints: await Promise.all(bits.map(thumb)) });
    await tab.hear(`keys ${keys}.`);
  }
  await tab.page.waitForFunction(() => window.heard.length > 0);
});

test("a hidden tab stands still", async (context) => {
  const tab = await openReady(context);
  const hide = (value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
    return window.frameCount;
  };
  const before = await tab.page.evaluate(hide, true);
  await tab.page.waitForTimeout(500);
  assert.equal(await tab.page.evaluate(hide, false), before);
  await tab.waitFrames(3);
});

test("the tutorial's last step makes a page that plays", async (context) => {
  const [, words] = fs.readFileSync(repository("docs/tutorial.md"), "utf8").match(/^ipl2rs (.*--target web.*)$/m);
  for (const line of ["new hearts", words]) succeed(process.env.IPL2RS, line.split(" "), crossTools);
  const tab = await open(context, inScratch("dist/index.html"), "--frames=10");
  assert.equal(await tab.page.title(), "hearts");
  assert.equal(await tab.status(), 0);
  assert((await tab.frames()) >= 10);
});

test("`run` opens a page, on which a plain program shows its output and its error", async (context) => {
  fs.writeFileSync(inScratch("browser"), '#!/bin/sh\necho "$1" > draft && mv draft opened\n', { mode: 0o755 });
  const words = ["run", "--target", "web", repository(PLAIN), "--", "--seed", "3"];
  succeed(process.env.IPL2RS, words, { ...crossTools, BROWSER: inScratch("browser") });
  succeed("timeout", ["300", "sh", "-c", "until [ -e opened ]; do sleep 0.1; done"]);
  const address = new URL(text("opened"));
  const tab = await open(context, decodeURIComponent(address.pathname), address.hash.slice(1));
  const here = runHere(PLAIN, ["--seed=3"]);
  assert.equal(await tab.status(), 1);
  assert.equal(await tab.page.textContent("#output"), here.stdout);
  assert.match(await tab.page.textContent("#error"), /^error: .*\n --> plain.ipl:10/);
  assert.deepEqual(tab.lines, here.stdout.trimEnd().split("\n"));
});
