// A game from `--target x86_64-pc-windows-gnu`, under Wine.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";

import { build, inScratch, repository, run, succeed, text, traceHere } from "./support.js";

const ROOFTOPS = "examples/rooftops";
const game = build(ROOFTOPS, "x86_64-pc-windows-gnu", "rooftops.exe");
const wine = { WINEPREFIX: inScratch("wine"), WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=", DISPLAY: "" };
after(() => run("wineserver", ["--wait"], wine));

// Rust's library imports this one function from a DLL that Wine has only since version 9.
const RANDOM = `
  int SystemFunction036(void *, unsigned long);
  __declspec(dllexport) int ProcessPrng(void *bytes, unsigned long count) { return SystemFunction036(bytes, count); }`;
fs.writeFileSync(inScratch("random.c"), RANDOM);
succeed("x86_64-w64-mingw32-gcc", ["-shared", "random.c", "-ladvapi32", "-o", "bcryptprimitives.dll"]);

const headers = succeed("x86_64-w64-mingw32-objdump", ["-p", game]);

test("it opens no terminal, has an icon, and needs only what Windows has", () => {
  assert.match(headers, /^Subsystem.*Windows GUI/m);
  succeed("wrestool", ["--extract", "--type=group_icon", "--output=icon.ico", game]);
  assert.match(succeed("icotool", ["--list", "icon.ico"]), /--width=16 [^]*--width=256 /);
  const libraries = [...headers.matchAll(/DLL Name: (.*)\.dll/g)].map(([, name]) => name.toLowerCase());
  const system = /^(api-ms-win-.*|(advapi|gdi|imm|kernel|ole|oleaut|opengl|shell|user|ws2_)32|bcryptprimitives|combase|mmdevapi|msvcrt|ntdll|propsys|rpcrt4|userenv|winmm)$/;
  assert(libraries.includes("kernel32"));
  assert.deepEqual(libraries.filter((name) => !system.test(name)), []);
});

test("a recording gives the same trace as here", () => {
  fs.copyFileSync(repository(`${ROOFTOPS}/replay.keys`), inScratch("keys"));
  succeed("wine", [game, "--headless", "--keys=keys", "--frames=1000", "--trace=trace"], wine);
  assert.match(text("trace"), /^999 /m);
  assert.equal(text("trace"), traceHere(ROOFTOPS, ["--keys=keys", "--frames=1000"]));
});

test("it prints and returns its status to a batch file", () => {
  const lines = ["rooftops --help > help", "rooftops --wrong 2> complaint", "echo %errorlevel% > status", "exit 0"];
  fs.writeFileSync(inScratch("try.bat"), lines.join("\r\n"));
  succeed("wine", ["cmd", "/c", "try.bat"], wine);
  assert.match(text("help"), /^Usage: rooftops/);
  assert.match(text("complaint"), /`--wrong` is not an option/);
  assert.equal(text("status").trim(), "2");
});
