import { afterAll, beforeAll, expect, test } from "vitest";
import { type RequestHandler, send, serveLocally } from "../../src/cli/local-server.ts";
import { buildSite } from "../../src/cli/site.ts";
import { inRepository } from "../cli/holm.ts";
import tumble from "../physics/tumble.ts";
import { TUMBLE_REPLAY } from "../physics/world.ts";
import { examplesSite } from "./examples-site.ts";
import { traceReplay } from "./fixtures/trace.ts";
import { launchChromium } from "./launch.ts";

let browser = null;
const servers = [];

beforeAll(async () => {
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  for (const server of servers) server.close().closeAllConnections();
});

async function open(handler: RequestHandler, policy: string) {
  const { url, server } = await serveLocally(
    (path, request, response) => handler(path, request, response.setHeader("content-security-policy", policy)),
    0,
  );
  servers.push(server);
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}

const STRICT = "script-src 'self' 'unsafe-inline'";

test("150 tumbling rigid bodies have Node's checksums and frames, under a policy that forbids eval", async () => {
  const page = await open(
    await examplesSite("test/browser/fixtures/trace.ts", "test/physics/tumble.ts"),
    `${STRICT} 'wasm-unsafe-eval'`,
  );
  // The driver's own scripts are free of the policy, so the replay is started by a timer.
  const got = await page.evaluate(`new Promise((resolve) => setTimeout(resolve)).then(async () => {
    const [{ traceReplay }, game] = await Promise.all([load("/test/browser/fixtures/trace.js"), load("/test/physics/tumble.js")]);
    return traceReplay(game.default, ${JSON.stringify(TUMBLE_REPLAY)});
  })`);
  expect(got).toEqual(await traceReplay(tumble, TUMBLE_REPLAY));
});

test("a page whose policy forbids WebAssembly says what to allow", async () => {
  const { files } = await buildSite(inRepository("test/physics/tumble.ts"));
  const page = await open(
    (path, _, response) => send(response, path || "index.html", files.get(path || "index.html") ?? ""),
    STRICT,
  );
  expect(await page.textContent("[role=alert]")).toContain("'wasm-unsafe-eval'");
});
