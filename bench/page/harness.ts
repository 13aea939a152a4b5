// Takes over a page's clock, so that each engine runs its own loop, a frame at a time, when the benchmark says.

/** A sprite's middle, its speed in pixels a second, and which picture it has. */
export interface Thing {
  x: number;
  y: number;
  speedX: number;
  speedY: number;
  picture: number;
}

/** What the benchmark asks a page to show. */
export interface Job {
  way: string;
  width: number;
  height: number;
  things: Thing[];
  /** As data URLs. */
  pictures: string[];
}

export const STEP = 1 / 60;

const realNow = performance.now.bind(performance);
let now = 0;
let waiting: FrameRequestCallback[] = [];
let drawCalls = 0;
let dry = false;
let gl: WebGL2RenderingContext | undefined;

performance.now = () => now;
globalThis.requestAnimationFrame = (callback) => waiting.push(callback);
for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
  for (const name of ["drawElements", "drawArrays", "drawElementsInstanced", "drawArraysInstanced"]) {
    const draw = Reflect.get(prototype, name);
    if (!draw) continue;
    Reflect.set(prototype, name, function (this: WebGL2RenderingContext, ...given: unknown[]) {
      drawCalls++;
      gl = this;
      if (!dry) draw.apply(this, given);
    });
  }
}

/**
 * Runs one frame, and gives the main thread's milliseconds. The GPU is waited for afterwards, outside that time.
 * To warm an engine's code up, `onlyCode` leaves out the drawing itself, which an imitated GPU takes seconds over.
 */
function frame(onlyCode: boolean): { ms: number; drawCalls: number } {
  const callbacks = waiting;
  waiting = [];
  drawCalls = 0;
  dry = onlyCode;
  now += 1000 * STEP;
  const start = realNow();
  for (const callback of callbacks) callback(now);
  const ms = realNow() - start;
  gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  return { ms, drawCalls };
}

/** Gives the benchmark an engine's way of starting a job. */
export function offer(start: (job: Job) => unknown): void {
  Object.assign(globalThis, { start, frame });
}
