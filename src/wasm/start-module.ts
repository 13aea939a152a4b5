import { HolmError, messageOf } from "../error/holm-error.ts";

/** What scripts/binary-text.js adds to each byte. */
const SHIFT = 36;

/** Compiles and instantiates a module from kernel/ synchronously, which browsers allow for modules this small. */
export function startModule<Exports>(binary: string, imports: WebAssembly.Imports): Exports {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i) - SHIFT;
  try {
    // The caller's interface mirrors what the module exports.
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports;
  } catch (cause) {
    const cure = "holm needs WebAssembly with SIMD, and a content security policy must allow 'wasm-unsafe-eval'.";
    throw new HolmError("no-kernel", `The kernel cannot start: ${messageOf(cause)}. ${cure}`, { cause });
  }
}
