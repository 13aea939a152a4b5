// Compiles src/ into dist/, with the entry points for Node and the licences of the code that is embedded.

import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { BUNDLED, bundleForNode } from "./node-bundle.js";

const { config } = ts.readConfigFile("tsconfig.build.json", ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(
  config,
  ts.sys,
  resolve("."),
  undefined,
  resolve("tsconfig.build.json"),
);
const program = ts.createProgram(fileNames, options);
const problems = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
if (problems.length > 0) {
  const host = { getCanonicalFileName: String, getCurrentDirectory: process.cwd, getNewLine: () => "\n" };
  console.error(ts.formatDiagnostics(problems, host));
  process.exit(1);
}

await bundleForNode();

/** The licences of other people's code that is in dist/. */
const EMBEDDED = {
  "libwebp, as compiled by @jsquash/webp": "@jsquash/webp/codec/LICENSE.codec.md",
  "ogv.js, whose builds of the Vorbis and Opus decoders these are": "ogv/dist/COPYING",
  libvorbis: "ogv/dist/COPYING-vorbis.txt",
  libopus: "ogv/dist/COPYING-opus.txt",
  libogg: "ogv/dist/COPYING-ogg.txt",
  "minimp3-wasm, by Kenichi Ishibashi, a build of minimp3": "minimp3-wasm/LICENSE",
  "harfbuzzjs, whose build of HarfBuzz this is": "harfbuzzjs/LICENSE",
  "box2d3-wasm, whose build of Box2D this is": "box2d3-wasm/LICENSE",
  "Inter, the font of holm/canvas": "@fontsource-variable/inter/LICENSE",
  // The packages do not carry these two.
  Box2D: "../scripts/box2d-licence.txt",
  HarfBuzz: "../scripts/harfbuzz-licence.txt",
  ...Object.fromEntries(BUNDLED.map((name) => [name, `${name}/LICENSE`])),
};
const notices = Object.entries(EMBEDDED).map(
  ([name, file]) => `== ${name} ==\n\n${readFileSync(`node_modules/${file}`, "utf8").trim()}\n`,
);
writeFileSync("dist/NOTICES.txt", notices.join("\n"));
