// Runs a program that is no game. It never waits, so it gets a worker and the page stays alive.
"use strict";

/** @typedef {{text: string, isError: boolean} | {status: number}} News */

/** The page forgets older output. */
const MOST_SHOWN = 1 << 20;

/** @param {MessageEvent<{module: WebAssembly.Module, options: string[]}>} event */
async function work({ data: { module, options } }) {
  // A message for each line of a flood would swamp the page, so later ones go together.
  const [BURST, PERIOD] = [200, 100];
  let [held, sent, since] = ["", 0, 0];
  /** @type {(report: News) => void} */
  const report = (message) => postMessage(message);
  const flush = () => {
    if (held !== "") report({ text: held, isError: false });
    held = "";
  };
  /** @type {Process["write"]} */
  const write = (text, isError) => {
    if (isError) {
      flush();
      return report({ text, isError });
    }
    held += text;
    if (performance.now() - since > PERIOD) [sent, since] = [0, performance.now()];
    if (++sent < BURST) flush();
  };
  let status = 1;
  try {
    const memory = () => /** @type {WebAssembly.Memory} */ (exports.memory);
    const ipl = processImports({ options, memory, write });
    /** @type {WebAssembly.Instance} */
    const { exports } = await WebAssembly.instantiate(module, { ipl });
    status = /** @type {() => number} */ (exports.main)();
  } catch (thrown) {
    write(explainCrash(thrown), true);
  }
  flush();
  report({ status });
}

async function runInWorker() {
  const source = `${processImports}\n${explainCrash}\nonmessage = ${work}`;
  const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  const shown = element("output").appendChild(new Text());
  /** @param {MessageEvent<News>} event */
  worker.onmessage = ({ data }) => {
    if ("status" in data) return showEnd(data.status);
    log(data.text, data.isError);
    if (data.isError) return;
    shown.appendData(data.text);
    shown.deleteData(0, Math.max(0, shown.length - MOST_SHOWN));
  };
  worker.postMessage({ module: await compileProgram(), options: pageOptions() });
}

runInWorker().catch((thrown) => {
  log(explainCrash(thrown), true);
  showEnd(1);
});
