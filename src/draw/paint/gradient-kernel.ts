import { GRADIENT_BINARY } from "./gradient-binary.ts";
import { slotFor, startShaderModule } from "./shading.ts";

/** The exports of kernel/gradient/index.ts, where each is described. */
interface Exports {
  writeRamp(table: number, length: number, stops: number, count: number, isStraight: number): void;
  setGradient(
    table: number,
    length: number,
    kind: number,
    spread: number,
    x: number,
    y: number,
    radius: number,
    growth: number,
    quadratic: number,
  ): void;
  readonly gradientRow: unknown;
  readonly gradientColor: unknown;
}

interface GradientKernel extends Exports {
  readonly rowSlot: number;
  readonly colorSlot: number;
}

let started: GradientKernel | undefined;

/** Returns the module that shades gradients, starting it on first use. */
export function gradientKernel(): GradientKernel {
  if (!started) {
    const exports = startShaderModule<Exports>(GRADIENT_BINARY);
    started = { ...exports, rowSlot: slotFor(exports.gradientRow), colorSlot: slotFor(exports.gradientColor) };
  }
  return started;
}
