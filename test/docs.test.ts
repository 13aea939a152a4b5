import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { inRepository } from "./cli/holm.ts";
import { scratchFolder } from "./scratch.ts";

const MISSPELT = `import { defineGame, defineSetup, type SceneDefinition, Sprite } from "holm";
const setup = defineSetup({ assets: { hero: "hero.PNG", type: "type.woff" }, actions: { jump: ["Space"] }, saves: { best: 0 } });
const play: SceneDefinition<typeof setup> = {
  start(scene) {
    new Sprite(scene.assets.hero);
    scene.saves.set("best", +scene.input.isDown("jump"));
    // @ts-expect-error
    new Sprite(scene.assets.type);
    // @ts-expect-error
    scene.assets.herro;
    // @ts-expect-error
    scene.input.isDown("jmup");
  },
};
defineGame({ ...setup, width: 1, height: 1, scenes: { play, inline: {
  // @ts-expect-error
  start: (scene) => scene.input.isDown("jmup"),
} } });`;

const PAGES = ["README.md", "CONTRIBUTING.md"].concat(
  readdirSync(inRepository("docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
);

const textOf = (page) => readFileSync(inRepository(page), "utf8");

/** A block that starts with a comment such as `// game.ts` is that file. One that declares something is only a part of a program. */
const BLOCKS = PAGES.flatMap((page) =>
  [...textOf(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], i) => ({
    file: join(page.replace(/\W/g, "-"), /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `${i}.ts`),
    code,
  })),
);

/** Each `@example` of a doc comment. `code` is undefined unless it is one fenced block of TypeScript. */
const EXAMPLES = readdirSync(inRepository("src"), { recursive: true })
  .filter((name) => /(?<!\.test|-binary)\.ts$/.test(name))
  .flatMap((name) => {
    const text = textOf(`src/${name}`);
    return [...text.matchAll(/@example\b(.*?)(?=^ *\* @|\*\/)/gms)].map(({ 1: tag, index }) => ({
      // The compiler's messages then name the source file and the line of the tag.
      file: join("src", `${name}-line-${text.slice(0, index).split("\n").length}.ts`),
      code: /^\s*```ts\n((?:(?!```).)*)```\s*$/s.exec(tag.replace(/^ *\* ?/gm, ""))?.[1],
    }));
  });

/** The files that the docs' programs name, and what stands for each. */
const FILES = {
  "docs-assets-md": "examples/platformer/assets",
  "docs-sprites-md": "examples/platformer/assets",
  "docs-tilemaps-md": "examples/platformer/assets",
  "oak.png": "examples/platformer/assets/props/oak.png",
  "docs-sound-md/theme.ogg": "test/sound-files/stereo.ogg",
};

/** A project that depends on the built package, with every block of the docs in it, and any `more` files. */
function project(more = []) {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(inRepository(""), join(folder, "node_modules/holm"), "junction");
  symlinkSync(inRepository("node_modules/vitest"), join(folder, "node_modules/vitest"), "junction");
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const [name, source] of Object.entries(FILES))
    cpSync(inRepository(source), join(folder, name), { recursive: true });
  for (const { file, code } of [...BLOCKS, ...more]) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), code);
  }
  return folder;
}

const node = (folder, ...words) => spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8" });

test("against the built package, the code in the docs and in every @example compiles, and a misspelt asset or action does not", () => {
  expect(BLOCKS.length).toBeGreaterThan(10);
  expect(EXAMPLES.length).toBeGreaterThan(50);
  expect(EXAMPLES.filter(({ code }) => !code)).toEqual([]);
  const flags =
    "--noEmit --declaration --strict --skipLibCheck --allowImportingTsExtensions --module nodenext --target es2022".split(
      " ",
    );
  // The type tests are in `npm run check` too, but only here do they meet the built declarations.
  const typeTests = readdirSync(inRepository("test/types")).map((file) => ({
    file,
    code: textOf(`test/types/${file}`),
  }));
  const more = [...EXAMPLES, ...typeTests, { file: "misspelt.ts", code: MISSPELT }];
  const files = [...BLOCKS, ...more].map(({ file }) => file);
  expect(node(project(more), inRepository("node_modules/typescript/bin/tsc"), ...flags, ...files)).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test("the docs' whole programs run, and their games play for five seconds", () => {
  const folder = project();
  const programs = BLOCKS.filter(({ file, code }) => !/^declare /m.test(code) && !file.endsWith(".test.ts"));
  const urls = programs.map(({ file, code }) => {
    const compiled = transformSync(code, { loader: "ts" }).code;
    writeFileSync(join(folder, `${file}.js`), compiled.replace(/(from "\.\/\S+\.ts)"/g, '$1.js"'));
    return pathToFileURL(join(folder, `${file}.js`)).href;
  });
  const script = `import { simulate } from "holm/testing";
    for (const url of ${JSON.stringify(urls)}) {
      const { default: game } = await import(url);
      if (game) (await simulate(game, { ticks: 300 })).frame();
    }`;
  expect(urls.length).toBeGreaterThan(8);
  expect(node(folder, "--input-type=module", "-e", script)).toMatchObject({ stderr: "", status: 0 });
});

test("the docs' own tests pass", () => {
  const { status, stdout, stderr } = node(project(), inRepository("node_modules/vitest/vitest.mjs"), "run");
  expect(status, stdout + stderr).toBe(0);
});
