import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { HolmError } from "../../error/holm-error.ts";
import { writeWhole } from "../../platform/node/files.ts";
import type { Command } from "../command.ts";
import { HOLM_ROOT, readManifest } from "../holm-package.ts";
import { packSelf } from "../pack-self.ts";
import { serverPackages } from "../serve/packages.ts";

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "preserve",
    noEmit: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    types: ["node"],
  },
  // Not .tsx, which is also what Tiled calls a tileset.
  include: ["**/*.ts"],
};

function packageName(title: string): string {
  const words = title
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z\d]+/g);
  // A package that was itself called holm would find itself when it imported that.
  return `${words?.join("-").slice(0, 100) ?? "my"}-game`.replace(/-game-game$/, "-game");
}

function manifestFor(title: string, tarball: string, isOnline: boolean): object {
  const { "@types/node": types, typescript, vitest } = readManifest().devDependencies;
  return {
    name: packageName(title),
    private: true,
    type: "module",
    scripts: {
      dev: isOnline ? "holm dev . --players 2 --latency 0.1" : "holm dev .",
      start: "holm run .",
      test: "tsc && vitest run",
      build: "holm build . -o site",
      ...(isOnline && { serve: "holm serve ." }),
    },
    dependencies: { ...(isOnline && serverPackages(false)), holm: `file:${tarball}` },
    devDependencies: { "@types/node": types, typescript, vitest },
  };
}

export default {
  takes: ["DIR"],
  flags: { online: { help: "Start from a game for two players, with what it takes to serve it online." } },
  example: "holm new my-game",
  async run(words) {
    const [[given], isOnline] = [words.positionals, words.has("online")];
    const folder = resolve(given);
    const there = statSync(folder, { throwIfNoEntry: false });
    if (there && !(there.isDirectory() && readdirSync(folder).length === 0)) {
      const cause = there.isDirectory() ? "is not empty" : "is a file";
      throw new HolmError("in-the-way", `${given} ${cause}. Name a new folder, or an empty one.`);
    }
    const title = basename(folder);
    const { name, bytes } = packSelf();
    const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
    const template = join(HOLM_ROOT, isOnline ? "template/online" : "template");
    const files: [string, string | Uint8Array][] = [
      [`vendor/${name}`, bytes],
      ["package.json", json(manifestFor(title, `vendor/${name}`, isOnline))],
      ["tsconfig.json", json(TSCONFIG)],
      [".gitignore", "node_modules/\nsite/\n*.actual.png\n*.diff.png\n"],
    ];
    // Many games share an origin on a host such as itch.io, and many have the same name.
    const id = `${packageName(title)}-${randomBytes(4).toString("hex")}`;
    for (const file of readdirSync(template)) {
      if (statSync(join(template, file)).isDirectory()) continue;
      const text = readFileSync(join(template, file), "utf8").replace('"my-game"', `"${id}"`);
      files.push([file, text.replace('"My game"', () => JSON.stringify(title))]);
    }
    for (const [file, contents] of files) writeWhole(join(folder, file), contents);
    console.log(`Made a game in ${given}. In that folder, run:\n\n  npm install\n  npm run dev`);
  },
} satisfies Command;
