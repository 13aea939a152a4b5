import { spawn } from "node:child_process";
import type { Readable } from "node:stream";

export interface ProcessGroup {
  stdout: Readable;
  /** Rejects, with what the program last printed, once it has ended. Race it against whatever waits for the program. */
  failure: Promise<never>;
  /** Ends the program and all that it started, and waits until they have gone. */
  stop(): Promise<void>;
}

/**
 * Starts a program in a process group of its own, on Linux or macOS. A shell signals the group when the program ends, or
 * when the shell's standard input closes. So nothing outlives the test run, even one that is killed.
 */
export function startProcessGroup(words: string[], env = process.env, signal = "KILL"): ProcessGroup {
  const script = `("$@"; kill -${signal} 0) & read _; kill -${signal} 0`;
  const shell = spawn("sh", ["-c", script, "sh", ...words], { env, detached: true });
  let printed = "";
  for (const stream of [shell.stdout, shell.stderr]) {
    stream.on("data", (text) => {
      printed = (printed + text).slice(-2000);
    });
  }
  // Every descendant inherits the output pipes, and "close" comes only when the last of them has let go.
  const closed = new Promise((resolve) => shell.once("close", resolve));
  const failure = closed.then(() => Promise.reject(new Error(`${words[0]} has ended. It printed: ${printed}`)));
  failure.catch(() => {});
  return {
    stdout: shell.stdout,
    failure,
    async stop() {
      shell.stdin.destroy();
      await closed;
    },
  };
}
