// Starts a browser on a virtual screen of its own, with an empty home folder and no way to another machine.

import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startProcessGroup } from "../../process-group.ts";
import { startXvfb } from "../../xvfb.ts";
import { type Engine, PATIENCE, type Session } from "./engine.ts";

/** Registers something to undo when the browser is closed. The last to be registered is undone first. */
type OnClose = (undo: () => unknown) => void;

export async function launch(engine: Engine, program: string, onClose: OnClose): Promise<Session> {
  const folder = mkdtempSync(join(tmpdir(), "holm-browser-"));
  onClose(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const proxyPort = await startRefusingProxy(engine.name, onClose);
  const screen = await startXvfb(1280, 1024);
  onClose(screen.stop);
  // Nothing else is inherited, so the browser finds no proxy, desktop session or sound server of the user's.
  const env = {
    PATH: process.env.PATH,
    LANG: "C.UTF-8",
    HOME: folder,
    TMPDIR: folder,
    XDG_RUNTIME_DIR: folder,
    DISPLAY: screen.display,
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    DBUS_SYSTEM_BUS_ADDRESS: "disabled:",
    LIBGL_ALWAYS_SOFTWARE: "1",
    NO_AT_BRIDGE: "1",
    GTK_A11Y: "none",
  };
  const failures: Promise<never>[] = [];
  const whileRunning = <Result>(work: Promise<Result>) => Promise.race([work, ...failures]);
  const { version, send } = await engine.connect(program, {
    folder,
    proxyPort,
    capabilities: { timeouts: { script: PATIENCE, pageLoad: PATIENCE } },
    start(words, variables) {
      const group = startProcessGroup(words, { ...env, ...variables });
      onClose(group.stop);
      failures.push(group.failure);
    },
    async retry(attempt) {
      for (;;) {
        try {
          return await attempt();
        } catch {
          await whileRunning(sleep(50));
        }
      }
    },
  });
  return { version, send: (command, parameters) => whileRunning(send(command, parameters)) };
}

/** Refuses every request and prints it, so that a new background service of a browser is noticed and gets nowhere. */
async function startRefusingProxy(name: string, onClose: OnClose): Promise<number> {
  const proxy = createServer((socket) => {
    socket.on("error", () => {});
    socket.once("data", (bytes) => {
      process.stderr.write(`${name} was kept off the network: ${`${bytes}`.split("\r\n")[0]}\n`);
      socket.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    });
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onClose(() => proxy.close());
  return proxy.address().port;
}
