import { clamp } from "../../math/scalar.ts";
import { startModule } from "../../wasm/start-module.ts";
import type { DrawState } from "../draw-state.ts";
import { checkFrame, isLinear } from "../options.ts";
import type { DrawTrianglesOptions } from "../target.ts";
import type { Triangles } from "../triangles.ts";
import { onePixelOf } from "../uniform-picture.ts";
import type { Clip, Device } from "./device.ts";
import type { Kernel } from "./kernel.ts";
import { TRIANGLES_BINARY } from "./triangles-binary.ts";

/** The exports of kernel/triangles.ts, where each is described. */
interface TriangleKernel extends Pick<Kernel, "setMatrix" | "setPicture" | "setTarget"> {
  drawTriangles(
    count: number,
    positions: number,
    colors: number,
    places: number,
    intensities: number,
    clips: number,
    red: number,
    green: number,
    blue: number,
    alpha: number,
  ): void;
}

let kernel: TriangleKernel | undefined;

export function drawTrianglesInSoftware(
  device: Device,
  state: DrawState<Clip>,
  triangles: Triangles,
  { picture: given, filter, opacity = 1 }: DrawTrianglesOptions,
): void {
  const { heap } = device;
  const { memory, blendRow } = device.kernel;
  kernel ??= startModule<TriangleKernel>(TRIANGLES_BINARY, { env: { memory }, triangles: { blendRow } });
  const linear = isLinear(filter);
  const picture = given?.format === "uniform" ? onePixelOf(given) : given;
  const bounds = picture && checkFrame(picture, undefined);
  if (!Number.isFinite(state.a + state.b + state.c + state.d + state.e + state.f)) return;
  const textured = picture && bounds && !bounds.isEmpty;
  if (textured) {
    kernel.setPicture(device.source(picture, bounds), device.sourceStride, bounds.width, bounds.height, +linear);
  }
  const { length, positions, colors, picturePositions, intensities, clips } = triangles;
  const start = device.scratch(60 * length);
  const floats = new Float32Array(heap.bytes.buffer, start + 16 * length, 11 * length);
  heap.doubles.set(positions, start / 8);
  floats.set(colors);
  floats.set(picturePositions, 4 * length);
  floats.set(intensities, 6 * length);
  floats.set(clips, 7 * length);
  if (textured && (bounds.x !== 0 || bounds.y !== 0)) {
    for (let i = 4 * length; i < 6 * length; i++) floats[i] -= i % 2 ? bounds.y : bounds.x;
  }
  const at = (index: number): number => floats.byteOffset + 4 * index * length;
  const factor = clamp(opacity, 0, 1);
  const [r, g, b, a] = [state.red * factor, state.green * factor, state.blue * factor, state.alpha * factor];
  const { left, top, right, bottom } = state.clip;
  kernel.setTarget(0, 0, left, top, right, bottom);
  kernel.setMatrix(state.a, state.b, state.c, state.d, state.e, state.f);
  kernel.drawTriangles(length, start, at(0), textured ? at(4) : 0, at(6), at(7), r, g, b, a);
}
