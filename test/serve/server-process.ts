import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

/** The built command. */
export const HOLM: string = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** This is loaded before the server, which then ends with the process that started it, even if that one is killed. */
const LEASH = `data:text/javascript,process.on("disconnect", () => process.exit(1)); process.channel?.unref();`;
const PATIENCE_MS = 50_000;

/** Waits until `condition` gives a truthy value, and returns it. The time limit only ends a hang. */
export async function eventually<Value>(
  condition: () => Value | Promise<Value>,
  what = (): string => `${condition}`,
): Promise<NonNullable<Value>> {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(20)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`This never happened: ${what()}`);
}

/** A server on a free port of the loopback address, in a process of its own. */
export class ServerProcess {
  url = "";
  /** All that it has printed. */
  output = "";
  readonly child: ChildProcess;
  /** Resolves with its exit code. */
  readonly exited: Promise<number | null>;

  /** Runs Node with some words, and waits until it says where it serves. */
  static async start(words: string[], env: Record<string, string> = {}): Promise<ServerProcess> {
    const server = new ServerProcess(words, env);
    server.url = (await server.printed(/Serving at (\S+)\n/))[1].replace("localhost", "127.0.0.1");
    return server;
  }

  private constructor(words: string[], env: Record<string, string>) {
    this.child = spawn(process.execPath, ["--import", LEASH, ...words], {
      env: { ...process.env, ...env },
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    this.exited = once(this.child, "close").then(([code]) => code);
    for (const stream of [this.child.stdout, this.child.stderr])
      stream?.setEncoding("utf8").on("data", (text) => {
        this.output += text;
      });
  }

  /** Waits until it has printed something. */
  printed(pattern: RegExp): Promise<RegExpExecArray> {
    const what = (): string => `the server printing ${pattern}. It printed:\n${this.output}`;
    return eventually(() => {
      const found = pattern.exec(this.output);
      if (!found && this.child.stdout?.closed && this.child.stderr?.closed)
        throw new Error(`It ended before ${what()}`);
      return found;
    }, what);
  }

  async health(): Promise<{ status: string; build: string; rooms: number; connections: number; redis: string | null }> {
    return Object(await (await fetch(`${this.url}health`)).json());
  }

  async kill(): Promise<void> {
    this.child.kill("SIGKILL");
    await this.exited;
  }
}
