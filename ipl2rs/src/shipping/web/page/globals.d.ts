// What the scripts find around them, for the type checker.

interface GameExports extends WebAssembly.Exports {
  memory: WebAssembly.Memory;
  /** Set while the program's calls are being left or entered again. */
  moving: WebAssembly.Global;
  main: () => number;
  resize: (width: number, height: number) => void;
}

// From miniquad's gl.js.
declare const canvas: HTMLCanvasElement;
declare const importObject: { env: WebAssembly.ModuleImports & { sapp_schedule_update(): void } };
declare let wasm_exports: GameExports;
declare let wasm_memory: WebAssembly.Memory;

interface Navigator {
  /** Only Chromium has it. */
  keyboard?: { getLayoutMap(): Promise<Iterable<[string, string]>> };
}
