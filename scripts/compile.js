// Compiles src/ into dist/, with the table that lets `holm build` leave out what a game does not use.

import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { linkTable } from "./links/table.js";

const { config } = ts.readConfigFile("tsconfig.build.json", ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(
  config,
  ts.sys,
  resolve("."),
  undefined,
  resolve("tsconfig.build.json"),
);
const program = ts.createProgram(fileNames, options);
const { diagnostics } = program.emit(undefined, undefined, undefined, false, { before: [withoutBlankFields] });
const problems = [...ts.getPreEmitDiagnostics(program), ...diagnostics];
if (problems.length > 0) {
  const host = { getCanonicalFileName: String, getCurrentDirectory: process.cwd, getNewLine: () => "\n" };
  console.error(ts.formatDiagnostics(problems, host));
  process.exit(1);
}
writeFileSync("dist/links.json", JSON.stringify(linkTable(program)));

/** The licences of the code that scripts/embed-codecs.js puts into dist/. */
const EMBEDDED = {
  "libwebp, as compiled by @jsquash/webp": "@jsquash/webp/codec/LICENSE.codec.md",
  "ogv.js, whose build of the Vorbis decoder this is": "ogv/dist/COPYING",
  libvorbis: "ogv/dist/COPYING-vorbis.txt",
  libogg: "ogv/dist/COPYING-ogg.txt",
  "minimp3-wasm, by Kenichi Ishibashi, a build of minimp3": "minimp3-wasm/LICENSE",
};
const notices = Object.entries(EMBEDDED).map(
  ([name, file]) => `== ${name} ==\n\n${readFileSync(`node_modules/${file}`, "utf8").trim()}\n`,
);
writeFileSync("dist/NOTICES.txt", notices.join("\n"));

/**
 * Drops the declarations of readonly fields that a constructor sets. Declared, a field is first `undefined`, and V8 then
 * takes it to hold anything, and checks and unboxes each number that is read from it.
 * @type {ts.TransformerFactory<ts.SourceFile>}
 */
function withoutBlankFields(context) {
  /** @type {ts.Visitor} */
  const visit = (node) => {
    const blank = ts.isPropertyDeclaration(node) && !node.initializer && ts.isIdentifier(node.name);
    return blank && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly
      ? undefined
      : ts.visitEachChild(node, visit, context);
  };
  return (file) => ts.visitEachChild(file, visit, context);
}
