import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { HolmError } from "../../error/holm-error.ts";

const INSTALL_COMMANDS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: "brew install ffmpeg",
  win32: "winget install ffmpeg",
};
const INSTALL_COMMAND = INSTALL_COMMANDS[process.platform] ?? "sudo apt install ffmpeg";
/** How much of what ffmpeg printed is kept to explain a failure. */
const MAX_LOG_LENGTH = 2000;

/** Throws unless the system has an ffmpeg with all of these encoders, which files with this extension need. */
export function checkFfmpeg(extension: string, encoders: readonly string[]): void {
  const { error, status, stdout, stderr } = spawnSync("ffmpeg", ["-hide_banner", "-encoders"], { encoding: "utf8" });
  const install = `with "${INSTALL_COMMAND}" or from https://ffmpeg.org`;
  if (Object(error).code === "ENOENT")
    throw new HolmError(
      "no-ffmpeg",
      `Writing ${extension} needs ffmpeg, which is not on the PATH. Install it ${install}.`,
    );
  if (status !== 0) {
    const cause = error?.message ?? (stderr.trim().split("\n")[0] || "it printed no reason");
    throw new HolmError("no-ffmpeg", `The system's ffmpeg does not run (${cause}). Install it again, ${install}.`);
  }
  const present = stdout.split("\n").map((line) => line.trim().split(/\s+/)[1]);
  const missing = encoders.filter((name) => !present.includes(name));
  if (missing.length === 0) return;
  const cause = `The system's ffmpeg was built without ${missing.join(" and ")}, which writing ${extension} needs.`;
  throw new HolmError("no-encoder", `${cause} Install a full build, ${install}, or choose another format.`);
}

/** A running ffmpeg. */
export class Ffmpeg {
  readonly #child: ChildProcess;
  readonly #path: string;
  /** Resolves when ffmpeg has ended, to why it failed, or to `null` if it did not. */
  readonly #ended: Promise<string | null>;

  /**
   * `path` is the file that messages name. `input`, `output` and `extraInput` are what ffmpeg knows as `pipe:0`, `pipe:1`
   * and `pipe:3`: each is a file descriptor, or for `input` a pipe that `write` feeds.
   */
  constructor(path: string, words: string[], files: { input: number | "pipe"; output?: number; extraInput?: number }) {
    this.#path = path;
    this.#child = spawn("ffmpeg", ["-hide_banner", "-nostdin", "-loglevel", "error", ...words], {
      stdio: [files.input, files.output ?? "ignore", "pipe", files.extraInput ?? "ignore"],
    });
    let log = "";
    this.#child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      log = (log + text).slice(0, MAX_LOG_LENGTH);
    });
    // The callback of `write` gets the same error.
    this.#child.stdin?.on("error", () => {});
    this.#ended = new Promise((resolve) => {
      this.#child.on("error", ({ message }) => resolve(message));
      this.#child.on("close", (code, signal) => {
        const how = signal ? `it was stopped by ${signal}.` : `it exited with code ${code}.`;
        // Some versions exit with 0 when the disk fills as they end the file, but they do print the error.
        resolve(log.trim() || (code === 0 ? null : how));
      });
    });
  }

  /** Resolves once ffmpeg has taken the bytes, which is what keeps frames from piling up. */
  async write(bytes: Uint8Array): Promise<void> {
    const error = await new Promise((resolve) => this.#child.stdin?.write(bytes, resolve));
    if (error) throw this.#failure((await this.#ended) ?? "it stopped reading frames.");
  }

  /** Ends the input, and waits for ffmpeg to finish. */
  async finish(): Promise<void> {
    this.#child.stdin?.end();
    const cause = await this.#ended;
    if (cause !== null) throw this.#failure(cause);
  }

  /** Stops ffmpeg at once, if it is still running. */
  kill(): void {
    this.#child.kill("SIGKILL");
  }

  #failure(cause: string): HolmError {
    return new HolmError("ffmpeg-failed", `ffmpeg could not write ${this.#path}: ${cause}`);
  }
}
