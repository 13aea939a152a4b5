import fc from "fast-check";
import { Color, Matrix, vec } from "holm";
import { expect, test } from "vitest";
import { numbers } from "../../test/kernel/model.ts";
import { DrawState } from "./draw-state.ts";

test("any steps, saves and restores give what a stack of matrices and colours gives", () => {
  const names = fc.constantFrom("save", "restore", "translate", "rotate", "scale", "transform", "tint", "other");
  fc.assert(
    fc.property(fc.array(fc.tuple(names, numbers(-2, 2), numbers(0, 1)), { maxLength: 30, size: "max" }), (steps) => {
      const [state, saved] = [new DrawState(0), []];
      let want = { matrix: Matrix.identity, tint: Color.white, blend: "over", clip: 0 };
      for (const [name, x, y] of steps) {
        const step = {
          translate: Matrix.identity.moved(vec(x, y)),
          rotate: Matrix.identity.rotated(x),
          scale: Matrix.identity.scaled(vec(x, y)),
          transform: new Matrix(1, x, y, 1, y, x),
        }[name];
        if (step) {
          state[name](name === "transform" ? step : x, y);
          want = { ...want, matrix: step.chained(want.matrix) };
        } else if (name === "tint") {
          state.tint(Color.rgb(1, y, 0.5), x);
          want = { ...want, tint: want.tint.multiply(Color.rgb(1, y, 0.5, Math.max(0, Math.min(x, 1)))) };
        } else if (name === "other") {
          want = { ...want, blend: x > 0 ? "xor" : "plus", clip: y };
          state.setBlend(want.blend);
          state.clip = y;
        } else if (name === "save") state.save(saved.push(want));
        else if (saved.length === 0) expect(() => state.restore()).toThrow(/Call save/);
        else {
          state.restore();
          want = saved.pop();
        }
        expect(state.matrix.equals(want.matrix)).toBe(true);
        expect(want.tint.equals(new Color(state.red, state.green, state.blue, state.alpha))).toBe(true);
        expect([state.blend, state.clip, state.depth]).toEqual([want.blend, want.clip, saved.length]);
      }
    }),
  );
});

test("a pixel is its colour times its opacity and the tint, rounded once", () => {
  const state = new DrawState(null);
  const bytes = (...given) => [...new Uint8Array(Int32Array.of(state.packedPaint(...given)).buffer)];
  expect([bytes("red", 7), bytes("red", -1), bytes("red", Number.NaN)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ]);
  state.tint("yellow", 0.5);
  expect(bytes("cyan", 0.5)).toEqual([0, 64, 0, 64]);
});
