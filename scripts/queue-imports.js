// Jest's ES-module mode on Node 20 fails when two import()s are under way whose modules share a third that is not yet
// linked, and a game's assets load all at once. So in the build for Node, each import() waits for the one before it.
// The build for browsers is left alone, since there each import() is a download, and downloads should overlap.

import ts from "typescript";

const QUEUE_MODULE = "holm-import-queue";

const QUEUE_CODE = `
let lastImport = Promise.resolve();
export function importInTurn(load) {
  const loading = lastImport.then(load);
  lastImport = loading.catch(() => {});
  return loading;
}`;

/**
 * Supplies the module that the code from `withQueuedImports` imports.
 * @type {import("esbuild").Plugin}
 */
export const importQueue = {
  name: "import queue",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^${QUEUE_MODULE}$`) }, ({ path }) => ({ path, namespace: QUEUE_MODULE }));
    onLoad({ filter: /./, namespace: QUEUE_MODULE }, () => ({ contents: QUEUE_CODE }));
  },
};

/**
 * Rewrites each `import(…)` of a module as `importInTurn(() => import(…))`.
 * @param {string} code
 * @returns {string}
 */
export function withQueuedImports(code) {
  if (!/\bimport\s*\(/.test(code)) return code;
  let [rewritten, copiedTo] = ["", 0];
  /** @param {ts.Node} node */
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      rewritten += `${code.slice(copiedTo, node.getStart())}importInTurn(() => ${node.getText()})`;
      copiedTo = node.end;
    } else ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("module.js", code, ts.ScriptTarget.Latest, true));
  return `import { importInTurn } from "${QUEUE_MODULE}";\n${rewritten}${code.slice(copiedTo)}`;
}
