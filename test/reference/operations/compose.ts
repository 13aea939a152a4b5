import assert from "node:assert";
import { type BlendMode, blendColors, Canvas, Color } from "holm";
import type { Operations } from "../cases.ts";

const colorOf = (tagged: unknown): Color => new Color(...(tagged as { color: [0, 0, 0, 0] }).color);

export default {
  "ComposeMethod.compose"({ self, args, want }) {
    const mode = String(self).replace(/^r/, "reverse-") as BlendMode;
    const [source, target, expected] = [...args, want].map(colorOf);
    assert.ok(blendColors(source, target, mode).equals(expected, 1e-9), "on colours");
    const canvas = new Canvas(1, 1);
    canvas.clear(target);
    canvas.fill(canvas.bounds, source, { blend: mode });
    // Each of the two colours, and the result, is rounded to a byte.
    for (const [i, channel] of [expected.r, expected.g, expected.b, expected.a].entries()) {
      assert.ok(Math.abs(canvas.pixels[i] - 255 * Math.min(channel, 1)) <= 1.5, `the pixel is [${canvas.pixels}]`);
    }
  },
} satisfies Operations;
