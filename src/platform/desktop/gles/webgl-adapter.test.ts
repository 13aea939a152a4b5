// What a real driver cannot be relied on to show. test/desktop/gpu.test.ts draws through the adapter.

import { expect, test } from "vitest";
import { SAME_AS_WEBGL, WRAPPED } from "./functions.ts";
import { webGlOver } from "./webgl-adapter.ts";

/** An adapter over a driver that lists its calls, and answers every question with 7 or true. */
function recorded() {
  const calls = [];
  const record = (name, given) => {
    if (/^(gen|getIntegerv)/.test(name)) given[1][0] = 7;
    else if (name !== "isEnabled") calls.push(`${name} ${given.join(" ")}`);
    return true;
  };
  const [same, wrapped] = [SAME_AS_WEBGL, WRAPPED].map((table) =>
    Object.fromEntries(Object.keys(table).map((name) => [name, (...given) => record(name, given)])),
  );
  return { calls, gl: webGlOver({ same, wrapped, isClosed: false }) };
}

test("a new texture is cleared outside the scissor box too, and the framebuffer is bound again", () => {
  const { calls, gl } = recorded();
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 4, 4);
  expect(calls.slice(3, 7)).toEqual([
    `disable ${gl.SCISSOR_TEST}`,
    `clearBufferfv ${0x1800} 0 0,0,0,0`,
    `enable ${gl.SCISSOR_TEST}`,
    `bindFramebuffer ${gl.DRAW_FRAMEBUFFER} 7`,
  ]);
});

test("an object is deleted only once, since its number may then be another's, and null is no object", () => {
  const { calls, gl } = recorded();
  const texture = gl.createTexture();
  for (const each of [texture, texture, null]) gl.deleteTexture(each);
  for (const each of [texture, null]) gl.bindTexture(1, each);
  gl.uniform1i(null, 5);
  expect(calls).toEqual(["deleteTextures 1 7", "bindTexture 1 0", "bindTexture 1 0", "uniform1i -1 5"]);
});

test("an array that is too short for its pixels never reaches the driver", () => {
  const { calls, gl } = recorded();
  const pixels = (length) => [0, 0, 2, 3, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(length)];
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 10);
  expect(() => gl.readPixels(...pixels(23))).toThrow("23 bytes are too few for 2 × 3 pixels.");
  expect(() => gl.texSubImage2D(gl.TEXTURE_2D, 0, ...pixels(87))).toThrow(RangeError);
  gl.readPixels(...pixels(24));
  gl.texSubImage2D(gl.TEXTURE_2D, 0, ...pixels(88));
  expect(calls.map((call) => call.split(" ")[0])).toEqual(["pixelStorei", "readPixels", "texSubImage2D"]);
});
