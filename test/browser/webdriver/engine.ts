/** How long anything may take, in milliseconds. It only ends a hang, so it allows for a machine that is very busy. */
export const PATIENCE = 300_000;

/** The W3C WebDriver commands that the tests use, by their names in Marionette, with their paths over HTTP. */
export const COMMANDS = {
  Navigate: "url",
  ExecuteScript: "execute/sync",
  PerformActions: "actions",
} as const;

export type Command = keyof typeof COMMANDS;

/** What a browser is given to run in. */
export interface Surroundings {
  /** An empty folder, which is also the browser's home. */
  folder: string;
  /** The port of a proxy on 127.0.0.1 that refuses everything. All but loopback traffic must be sent to it. */
  proxyPort: number;
  /** The capabilities that any session is to have. */
  capabilities: object;
  /** Starts a program on the virtual screen, with some more environment variables, until the browser is closed. */
  start(words: string[], variables: Record<string, string>): void;
  /** Tries something until it no longer throws. It gives up when a program that was started ends. */
  retry<Result>(attempt: () => Result | Promise<Result>): Promise<Result>;
}

export interface Session {
  version: string;
  /** Sends a command, and gives the `value` of its answer. */
  send(command: Command, parameters: object): Promise<unknown>;
}

/** How to start one kind of browser. */
export interface Engine {
  name: string;
  /** The names that its program may have on the PATH. */
  programs: string[];
  debianPackage: string;
  connect(program: string, surroundings: Surroundings): Promise<Session>;
}
