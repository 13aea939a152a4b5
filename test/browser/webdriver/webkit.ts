import { once } from "node:events";
import { request } from "node:http";
import { createServer } from "node:net";
import { json } from "node:stream/consumers";
import { COMMANDS, type Engine } from "./engine.ts";

/** WebKitGTK, which is Safari's engine with another platform layer. It does nothing on the network by itself. */
export const WEBKIT: Engine = {
  name: "WebKit",
  programs: ["WebKitWebDriver"],
  debianPackage: "webkit2gtk-driver",
  async connect(program, { proxyPort, capabilities, start, retry }) {
    const port = await freePort();
    start([program, `--port=${port}`, "--host=127.0.0.1"], { GIO_USE_PROXY_RESOLVER: "dummy" });
    await retry(() => call(port, "status"));
    // WebDriver's own "proxy" capability, with a "noProxy" list, now and then crashes this browser as it starts.
    const args = [
      "--automation",
      `--proxy=http://127.0.0.1:${proxyPort}`,
      "--ignore-host=localhost",
      "--ignore-host=127.0.0.1",
    ];
    const alwaysMatch = { ...capabilities, "webkitgtk:browserOptions": { args } };
    const session = await call(port, "session", { capabilities: { alwaysMatch } });
    return {
      version: session.capabilities.browserVersion,
      send: (command, parameters) => call(port, `session/${session.sessionId}/${COMMANDS[command]}`, parameters),
    };
  },
};

/** The driver cannot choose a port and tell it. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Makes a WebDriver request, on a connection of its own. Unlike `fetch`, this waits as long as the browser takes. */
async function call(port: number, path: string, parameters?: object) {
  const method = parameters ? "POST" : "GET";
  const sent = request(`http://127.0.0.1:${port}/${path}`, { method, agent: false }).end(JSON.stringify(parameters));
  const [response] = await once(sent, "response");
  const { value } = await json(response);
  if (response.statusCode !== 200) throw new Error(`${value.error}: ${value.message}`);
  return value;
}
