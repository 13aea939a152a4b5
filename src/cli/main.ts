import { HolmError } from "../error/holm-error.ts";
import { nearestName } from "../error/unknown-name.ts";
import { Arguments, type Command, helpText, table, usageError } from "./command.ts";
import { describeFailure } from "./failure.ts";
import { readManifest } from "./holm-package.ts";

const COMMANDS = new Map<string, [summary: string, load: () => Promise<{ default: Command }>]>([
  ["new", ["Starts a project that has a game and a passing test.", () => import("./commands/new.ts")]],
  ["dev", ["Serves a game on localhost, and reloads it when a file changes.", () => import("./commands/dev.ts")]],
  ["run", ["Plays a game in a native window.", () => import("./commands/run.ts")]],
  [
    "render",
    [
      "Plays a game with no display, and writes a video, a GIF or its last frame.",
      () => import("./commands/render.ts"),
    ],
  ],
  ["build", ["Writes a game as a static site.", () => import("./commands/build.ts")]],
  ["serve", ["Serves a game with a lobby, and relays its online matches.", () => import("./commands/serve.ts")]],
  [
    "convert",
    [
      "Turns a picture, a Tiled map or an LDtk level into a picture, in the format of OUT's extension.",
      () => import("./commands/convert.ts"),
    ],
  ],
]);

/** How long a game's own timers and sockets may keep the process alive once a command has finished. */
const EXIT_GRACE_MS = 1000;

const asksForHelp = (word: string): boolean => word === "--help" || word === "-h";

async function main([name, ...words]: string[]): Promise<void> {
  if (name === "--version" || name === "-v") {
    console.log(readManifest().version);
    return;
  }
  if (name === "help" && words.length > 0) return main([words[0], "--help"]);
  if (name === undefined || name === "help" || asksForHelp(name)) {
    const commands = table([...COMMANDS].map(([each, [summary]]) => [each, summary]));
    const flags = table([
      ["-h, --help", "Show this or, after a command, its flags and an example."],
      ["-v, --version", "Show the version."],
    ]);
    console.log(`Usage: holm COMMAND [flags]\n\n${commands}\n\n${flags}`);
    if (name === undefined) process.exitCode = 2;
    return;
  }
  const [summary, load] = COMMANDS.get(name) ?? [];
  if (!summary || !load) {
    const near = nearestName(name, [...COMMANDS.keys(), "--help", "--version"]);
    throw usageError(`No command "${name}". ${near ? `Did you mean "${near}"?` : 'See "holm --help".'}`);
  }
  const command = (await load()).default;
  if (words.some(asksForHelp)) {
    console.log(helpText(name, summary, command));
    return;
  }
  let keepsRunning = false;
  try {
    await command.run(new Arguments(name, command, words));
    keepsRunning = command.keepsRunning ?? false;
  } finally {
    if (!keepsRunning) setTimeout(() => process.exit(), EXIT_GRACE_MS).unref();
  }
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(describeFailure(error));
  process.exitCode = error instanceof HolmError && error.code === "usage" ? 2 : 1;
}
