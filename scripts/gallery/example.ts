import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { encodePng, type Game } from "holm";
import { simulate } from "holm/testing";

const FOLDER = new URL("../../examples/", import.meta.url);

/** The whole games, in the order shown, each with the tick that its thumbnail is of. */
const GAMES: Record<string, number> = {
  platformer: 215,
  adventure: 640,
  arena: 3300,
  rooms: 90,
  shooter: 900,
  catapult: 140,
  breakout: 70,
};
const THUMBNAIL_TICK = 90;

/** A folder of examples/. Its files are read afresh, since they may be being edited. */
export class Example {
  readonly name: string;
  readonly entry: URL;
  readonly game: Game;
  /** Where its matches are being served, if they are. */
  onlineUrl: string | undefined;
  #thumbnail: Promise<Uint8Array> | undefined;

  /** The whole games first, and the empty one last. */
  static async all(): Promise<Example[]> {
    const names = new Set([...Object.keys(GAMES), ...readdirSync(FOLDER).filter((name) => name !== "empty"), "empty"]);
    const entries = [...names].map((name) => ({ name, entry: new URL(`${name}/game.ts`, FOLDER) }));
    const found = entries.filter(({ entry }) => existsSync(entry));
    return Promise.all(
      found.map(async ({ name, entry }) => new Example(name, entry, (await import(entry.href)).default)),
    );
  }

  constructor(name: string, entry: URL, game: Game) {
    this.name = name;
    this.entry = entry;
    this.game = game;
  }

  get title(): string {
    return this.game.title ?? this.name;
  }

  get isGame(): boolean {
    return this.name in GAMES;
  }

  /** From the comment that game.ts starts with, in which a control is a line such as `- Space: jump`. */
  get about(): { summary: string; controls: string[][] } {
    const [comment] = /^(\/\/ .*\r?\n)*/.exec(this.source("game.ts")) ?? [""];
    const lines = comment.split(/\r?\n/).map((line) => line.slice(3));
    return {
      summary: lines.filter((line) => !line.startsWith("- ")).join(" "),
      controls: lines.filter((line) => line.startsWith("- ")).map((line) => line.slice(2).split(": ")),
    };
  }

  /** The paths of its source files: game.ts, those beside it, and then those in its folders. */
  get files(): string[] {
    const names = readdirSync(new URL(".", this.entry), { recursive: true, encoding: "utf8" });
    const all = names.map((name) => name.replaceAll("\\", "/")).filter((file) => file.endsWith(".ts"));
    return [...new Set(["game.ts", ...all.filter((file) => !file.includes("/")), ...all.sort()])];
  }

  /** The paths, from its folder, of the files in its assets/. */
  get assets(): string[] {
    const folder = new URL("assets/", this.entry);
    const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
    const paths = names.map((name) => `assets/${name.replaceAll("\\", "/")}`);
    return paths.filter((path) => statSync(new URL(path, this.entry)).isFile());
  }

  source(file: string): string {
    return readFileSync(new URL(file, this.entry), "utf8");
  }

  /** A PNG of it in play. */
  thumbnail(): Promise<Uint8Array> {
    this.#thumbnail ??= this.#draw();
    return this.#thumbnail;
  }

  async #draw(): Promise<Uint8Array> {
    const file = new URL("game.replay.json", this.entry);
    const replay = existsSync(file) ? file : undefined;
    const simulation = await simulate(this.game, { replay, ticks: 0 });
    if (!replay && this.isGame) simulation.press("Space");
    try {
      simulation.step(GAMES[this.name] ?? THUMBNAIL_TICK);
    } catch (error) {
      // An example that someone has changed no longer fits its replay, and is shown as far as it got.
      if (!replay) throw error;
    }
    return encodePng(simulation.frame());
  }
}
