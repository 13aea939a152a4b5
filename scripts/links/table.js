// Makes the table that src/cli/link.ts describes and reads.

import assert from "node:assert";
import { readFileSync } from "node:fs";
import { posix, relative } from "node:path";
import ts from "typescript";
import { LEFT_OUT, lighterKernel } from "./lighter-kernel.js";
import { namesOf, partsOf } from "./parts.js";
import { serves, usesOf } from "./uses.js";

/** @import { LinkPart } from "../../src/cli/link.ts" */

const NOT_FOR_PAGES = /^(cli\/|platform\/(node|desktop|headless|browser\/dev)\/|node\.|testing\.)/;

/**
 * @param {ts.Program} program Already written to dist/.
 * @returns {LinkPart[]}
 */
export function linkTable(program) {
  const checker = program.getTypeChecker();
  /** @type {LinkPart[]} */
  const table = [];
  /** @type {Map<ts.Node, number>} */
  const indexOf = new Map();
  /** By the file and a name that it declares. @type {Map<string, number>} */
  const declared = new Map();
  /** @type {{ index: number, part: import("./parts.js").Part }[]} */
  const sources = [];
  for (const name of program.getRootFileNames()) {
    const file = relative("src", name).replaceAll("\\", "/").replace(/\.ts$/, ".js");
    const source = program.getSourceFile(name);
    if (!source || NOT_FOR_PAGES.test(file)) continue;
    const built = ts.createSourceFile(file, readFileSync(`dist/${file}`, "utf8"), ts.ScriptTarget.Latest, true);
    const keys = new Map();
    for (const { key, node, owner, link } of partsOf(built)) {
      keys.set(key, table.length);
      for (const each of link ? [key] : owner ? [] : namesOf(node)) declared.set(`${file} ${each}`, table.length);
      table.push({ file, code: link?.text ?? [node.getStart(), node.end], owner: keys.get(owner), uses: [] });
      if (file === "index.js" || (file === "platform/browser/start.js" && key === "start"))
        table[table.length - 1].word = key;
    }
    for (const part of partsOf(source)) {
      // Types and abstract members are not in the JavaScript. The latter still lead to what overrides them.
      if (part.owner && !keys.has(part.key)) keys.set(part.key, table.push({ file, code: "", uses: [] }) - 1);
      if (!keys.has(part.key)) continue;
      indexOf.set(part.node, keys.get(part.key));
      sources.push({ index: keys.get(part.key), part });
    }
  }

  const members = sources.flatMap(({ index, part: { node, owner } }) =>
    owner && ts.isClassElement(node) && ts.isClassDeclaration(node.parent)
      ? [{ index, node, name: node.name?.getText() ?? "", type: checker.getTypeAtLocation(node.parent) }]
      : [],
  );
  /** @type {(node: ts.Node | undefined) => number[]} */
  const partAround = (node) => {
    const index = node && indexOf.get(node);
    // A field's declaration does not make its class needed: only making or naming the class does.
    if (!node || (index === undefined && node.parent && ts.isClassDeclaration(node.parent))) return [];
    if (ts.isImportClause(node)) return partAround(node.name);
    return index === undefined ? (isLocal(node) ? [] : partAround(node.parent)) : [index];
  };
  for (const { index, part } of sources) {
    const { file, uses } = table[index];
    /** @type {(module: string) => string} */
    const resolved = (module) =>
      module === "#host" ? "platform/browser/host.js" : posix.join(posix.dirname(file), module.replace(/\.ts$/, ".js"));
    if (part.link) {
      uses.push(...[declared.get(`${resolved(part.link.module)} ${part.link.name}`) ?? []].flat());
      continue;
    }
    const found = usesOf(part.node, checker);
    for (const declaration of found.declarations) uses.push(...partAround(declaration));
    for (const { name, type, access } of found.members) {
      const fitting = members.filter(
        (each) =>
          each.name === name &&
          serves(each.node, access) &&
          (!type || isLoose(type) || checker.isTypeAssignableTo(each.type, type)),
      );
      uses.push(...fitting.map((each) => each.index));
    }
    for (const module of found.modules.filter((each) => each.startsWith("."))) {
      for (const [key, each] of declared)
        if (key.startsWith(`${resolved(module)} `) && isExported(each)) uses.push(each);
    }
  }
  /** @type {(index: number) => boolean} */
  function isExported(index) {
    const { node, link } = sources.find((each) => each.index === index)?.part ?? {};
    if (link) return link.text.startsWith("export");
    return (
      !!node &&
      ts.canHaveModifiers(node) &&
      !!ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
    );
  }

  for (const { index, node, name, type } of members) {
    const isInternal = name.startsWith("#") || ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal");
    if (!isInternal) table[index].word = name;
    const bases = type.isClassOrInterface() ? checker.getBaseTypes(type) : [];
    const overridden = bases.flatMap((base) => base.getProperty(name)?.declarations ?? []);
    for (const other of overridden.flatMap(partAround)) table[other].uses.push(index);
    // A number, a string or a switch can come from data, with its name; and a library's own calls cannot be seen.
    const setsData = ts.isSetAccessor(node) && takesData(checker.getTypeAtLocation(node.parameters[0]));
    if (setsData || overridden.some((each) => each.getSourceFile().isDeclarationFile))
      table[table[index].owner ?? index].uses.push(index);
  }
  /** @type {(key: string) => number} */
  const known = (key) => declared.get(key) ?? assert.fail(`There is no ${key}.`);
  // WebGL keeps batches of its own, but only a game's can be a graphic, whose bounds bring in the geometry of curves.
  const batch = known("draw/batch.js Batch");
  const bounds = members.find(({ index, name }) => table[index].owner === batch && name === "bounds");
  table[bounds?.index ?? assert.fail("A batch has no bounds.")].onlyWith = "Batch";
  const unless = Object.values(LEFT_OUT).map(known);
  table[known("draw/software/kernel-binary.js KERNEL_BINARY")].lighter = { unless, code: lighterKernel() };
  return table.map((part) => ({ ...part, uses: [...new Set(part.uses)] }));
}

/** @type {(node: ts.Node) => boolean} */
function isLocal(node) {
  // Of what lies inside a statement, only the names of a top-level variable lead to it.
  return !(
    ts.isVariableDeclaration(node) ||
    ts.isVariableDeclarationList(node) ||
    ts.isBindingElement(node) ||
    ts.isObjectBindingPattern(node) ||
    ts.isArrayBindingPattern(node)
  );
}

/** Whether a type has parameters, so that a class can fit it without being assignable. @type {(type: ts.Type) => boolean} */
function isLoose(type) {
  return !!Reflect.get(type, "typeArguments")?.length || !!type.aliasTypeArguments?.length;
}

/** @type {(type: ts.Type) => boolean} */
function takesData(type) {
  const plain = ts.TypeFlags.NumberLike | ts.TypeFlags.StringLike | ts.TypeFlags.BooleanLike;
  return type.isUnion() ? type.types.some(takesData) : (type.flags & plain) !== 0;
}
