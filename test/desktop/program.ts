import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import { scratchFolder } from "../scratch.ts";

/** Waits until a check passes, and gives its result. */
export const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 15 });

export const holmRun = (...words) => ["bin/holm.js", "run", ...words];

/** Node's arguments for a script that has holm's `run`. */
export const script = (source) => ["--input-type=module", "-e", `import { run } from "holm";\n${source}`];

/** Starts Node, by default in the checkout, for the length of a test, with no display, sound or saved data but those given. */
export function startNode(words, variables = {}, cwd = fileURLToPath(new URL("../..", import.meta.url))) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SDL_|(WAYLAND_)?DISPLAY$)/.test(name));
  const child = spawn(process.execPath, words, {
    cwd,
    env: { ...Object.fromEntries(inherited), SDL_AUDIODRIVER: "dummy", HOLM_DATA: scratchFolder(), ...variables },
  });
  const printed = { stdout: "", stderr: "" };
  for (const name of Object.keys(printed)) {
    child[name].setEncoding("utf8").on("data", (text) => {
      printed[name] += text;
    });
  }
  const ended = once(child, "close").then(([status]) => ({ status, ...printed }));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  let taken = 0;
  return {
    child,
    ended,
    /** Waits for exactly these lines to be the next that it prints. */
    async says(...lines) {
      const next = () =>
        printed.stdout
          .split("\n")
          .slice(0, -1)
          .slice(taken, taken + lines.length);
      await until(() =>
        expect(next().length === lines.length || child.exitCode !== null, `${lines} after ${printed.stdout}`).toBe(
          true,
        ),
      );
      if (next().length < lines.length) await ended;
      expect(next(), printed.stderr).toEqual(lines);
      taken += lines.length;
    },
    /** Waits for the next line that it prints, and parses it as JSON. */
    async answer() {
      const line = () => printed.stdout.split("\n").slice(0, -1)[taken];
      await until(() => expect(line() !== undefined || child.exitCode !== null).toBe(true));
      if (line() === undefined) await ended;
      expect(line(), printed.stderr).toBeDefined();
      const value = JSON.parse(line());
      taken++;
      return value;
    },
    /** Has fixtures/remote.ts run some code, which is sent as one line. */
    does: (code) => child.stdin.write(`${code.replaceAll("\n", " ")}\n`),
  };
}
