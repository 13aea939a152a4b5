// Embeds Box2D in a module that any bundler can load on demand. The package's own entry starts workers, finds its
// WebAssembly by URL and generates code as it runs, so its single-threaded build is taken and its glue code is patched.

import { readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { transformSync } from "esbuild";

const folder = new URL("compat/", import.meta.resolve("box2d3-wasm"));

/** Calls a C++ function from JavaScript. It stands in Embind's `craftInvokerFunction`, whose variables it uses. */
const CALL_CPP = `
  var wired = argTypes.slice(isClassMethodFunc ? 1 : 2);
  var invokerFn = function (...given) {
    if (isClassMethodFunc) given.unshift(this);
    var destructors = needsDestructorStack ? [] : null;
    var wires = wired.map((type, i) => type.toWireType(destructors, given[i]));
    var result = cppInvokerFunc(cppTargetFunc, ...wires);
    if (destructors) runDestructors(destructors);
    else for (var i = 0; i < wired.length; i++) wired[i].destructorFunction?.(wires[i]);
    return returns ? retType.fromWireType(result) : undefined;
  };`;

/** Calls JavaScript from C++, in `__emval_create_invoker`. The kinds are a function, a method, `new` and a cast. */
const CALL_JS = `
  var invokerFunction = (handle, methodName, destructorsRef, pointer) => {
    var values = argFromPtr.map((read, i) => read(pointer + i * GenericWireTypeSize));
    var callee = kind === 3 ? null : Emval.toValue(handle);
    var result = kind === 0 ? callee(...values)
      : kind === 1 ? callee[getStringOrSymbol(methodName)](...values)
      : kind === 2 ? new callee(...values) : values[0];
    if (!retType.isVoid) return emval_returnValue(toReturnWire, destructorsRef, result);
  };`;

/** @type {[RegExp, string][]} */
const PATCHES = [
  // A strict content security policy refuses `new Function`.
  [/^function createJsInvoker\(.*?^\}/ms, ""],
  [/let invokerFactory = createJsInvoker.*?invokerFactory\(\.\.\.closureArgs\);/s, CALL_CPP],
  [/var invokerFunction = new Function.*/, CALL_JS],
  // holm gives it the compiled module, so it needs no way to find or read a file.
  [/^var ENVIRONMENT_IS_(\w+) = .*/gm, ""],
  [/\bENVIRONMENT_IS_\w+/g, "false"],
  [/new URL\("Box2D.compat.wasm", import.meta.url\).href|import\.meta\.url/g, '""'],
  [/^export default Box2D;/m, ""],
];

const glue = PATCHES.reduce(
  (code, [pattern, replacement]) => {
    if (code.search(pattern) < 0)
      throw new Error(`Box2D's glue no longer has ${pattern}. Update scripts/embed-box2d.js.`);
    return code.replace(pattern, () => replacement);
  },
  readFileSync(new URL("Box2D.compat.mjs", folder), "utf8"),
);
const { code } = transformSync(glue, { minify: true, lineLimit: 200, legalComments: "none" });
// Base64 hides a module's repetitions from gzip, so the module is deflated first. That saves a quarter of the download.
const binary = deflateRawSync(readFileSync(new URL("Box2D.compat.wasm", folder)), { level: 9, memLevel: 9 });

writeFileSync(
  new URL("../src/physics/solver/box2d-binary.ts", import.meta.url),
  `// @ts-nocheck Written by scripts/embed-box2d.js from box2d3-wasm.
${code}
export const createBox2d: (options: object) => Promise<unknown> = Box2D;
export const DEFLATED_BOX2D_BINARY: string = "${binary.toString("base64")}";
`,
);
