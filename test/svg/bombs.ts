// Short files that would take far too much time or memory, each with what its error must say.

import { gzipSync } from "node:zlib";
import { drawing } from "./drawings.ts";

const each = (count: number, make: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => make(i)).join("\n");
const BOX = 'width="64" height="64"';
const doubling = (tag: string, attributes: string, property: string): string =>
  drawing(
    `<${tag} id="a0" ${attributes}><rect ${BOX} fill="white"/></${tag}>` +
      each(40, (i) => {
        const uses = [1, 2].map(
          (k) => `<rect width="${62 + k}" height="64" style="fill:white;${property}:url(#a${i})"/>`,
        );
        return `<${tag} id="a${i + 1}" ${attributes}>${uses.join("")}<rect ${BOX} style="${property}:url(#a0)"/></${tag}>`;
      }) +
      `<rect ${BOX} style="${property}:url(#a40)"/>`,
  );
const WORK = /too much work to draw, at <\w+> on line \d+/;

export const BOMBS: [name: string, file: () => string | Uint8Array, message: RegExp][] = [
  [
    "entities",
    () =>
      `<!DOCTYPE svg [<!ENTITY e0 "">${each(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}]>${drawing("<text>&e12;</text>")}`,
    /entities that expand to more than \d+ characters, at &e\d+;/,
  ],
  [
    "copies",
    () =>
      drawing(
        `<defs><path id="a0" d="M0 0h9v9z"/>${each(30, (i) => `<g id="a${i + 1}"><use href="#a${i}"/><use href="#a${i}" x="1"/></g>`)}</defs><use href="#a30"/>`,
      ),
    WORK,
  ],
  ["masks", () => doubling("mask", "", "mask"), WORK],
  ["clip paths", () => doubling("clipPath", "", "clip-path"), WORK],
  ["patterns", () => doubling("pattern", 'width="1" height="1"', "fill"), WORK],
  [
    "markers",
    () =>
      drawing(
        `${each(20, (i) => `<marker id="a${i + 1}"><path d="M0 0h1v1h-1z" style="marker:url(#a${i})"/></marker>`)}<path d="M0 0h9" marker-end="url(#a20)"/>`,
      ),
    WORK,
  ],
  [
    "blurs",
    () =>
      drawing(
        `<filter id="f">${'<feGaussianBlur stdDeviation="9"/>'.repeat(2000)}</filter><rect ${BOX} filter="url(#f)"/>`,
      ),
    WORK,
  ],
  [
    "dashes",
    () =>
      drawing(`<path d="M0 0${"l64 64l-64-64".repeat(5000)}" stroke="red" stroke-width="40" stroke-dasharray="0.01"/>`),
    WORK,
  ],
  [
    "selectors",
    () => drawing(`<style>a ${"g ".repeat(20)}{fill:red}</style>${"<g>".repeat(90)}${"</g>".repeat(90)}`),
    WORK,
  ],
  ["groups", () => drawing("<g>".repeat(300) + "</g>".repeat(300)), /nests more than 200 deep, at <g> on line 2/],
  ["unclosed groups", () => drawing("<g>".repeat(100_000)), /nests more than 200 deep/],
  ["elements", () => drawing("<g/>".repeat(300_000)), /more than 200000 elements/],
  ["gzip", () => gzipSync(drawing(" ".repeat(34 << 20)), { level: 1 }), /unpacks to more than 33554432 bytes/],
  ["width", () => '<svg width="1e9" height="9"/>', /1000000000 × 9 pixels is past the limit of 16384 a side/],
  [
    "area",
    () => '<svg width="9000" height="9000"/>',
    /9000 × 9000 pixels is past the limit .* svg\(path, \{ width \}\)/,
  ],
];
