import { describe, expect, onTestFinished, test } from "vitest";
import { HOLM } from "../serve/server-process.ts";
import { fixture, play, serveForTest, skipsRedis, startRedis } from "../serve/serving.ts";
import { launchChromium } from "./launch.ts";
import { inBrowsers } from "./webdriver/browsers.ts";
import { PATIENCE } from "./webdriver/engine.ts";
import { FIREFOX } from "./webdriver/firefox.ts";

const WAIT = { seconds: PATIENCE / 1000 };

describe.skipIf(skipsRedis)("two servers and Redis", () =>
  inBrowsers([FIREFOX], (firefox) => {
    test("Chromium, Firefox and a headless client play one match through different processes, with a reconnection, to equal checksums", async () => {
      const redis = await startRedis();
      const words = [HOLM, "serve", fixture("race-by-link.ts"), "--port", "0", "--redis", redis.url];
      const flags = ["--results", fixture("results.ts")];
      const patient = { COLYSEUS_PRESENCE_SHORT_TIMEOUT: "10000" };
      const [first, second] = await Promise.all([1, 2].map(() => serveForTest([...words, ...flags], patient)));
      const browser = await launchChromium();
      onTestFinished(() => browser.close());
      const chromium = await browser.newPage({ viewport: { width: 160, height: 90 } });
      chromium.setDefaultTimeout(PATIENCE);
      await chromium.addInitScript(() => {
        window.WebSocket = class extends WebSocket {
          constructor(...given) {
            super(...given);
            window.lastSocket = this;
          }
        };
      });

      // The room is made in the first process.
      await firefox.open(`${first.url}?private=yes&name=Firefox`);
      await firefox.waitFor("window.match?.status", "playing");
      const code = await firefox.evaluate("match.code");
      await chromium.goto(`${second.url}?code=${code}&name=Chromium`);
      await chromium.waitForFunction("window.match?.status === 'playing'");
      const headless = await play(second, { code, name: "Node", build: (await second.health()).build });
      expect([(await first.health()).rooms, (await second.health()).rooms]).toEqual([1, 0]);

      await firefox.keyDown("ArrowRight");
      await chromium.keyboard.down("ArrowRight");
      headless.keyDown("ArrowRight");
      const xOf = (seat) => headless.scene.find(`hero ${seat}`)?.position.x;
      await headless.until(() => [0, 1, 2].every((seat) => xOf(seat) > 30), WAIT);

      await chromium.evaluate("window.firstSocket = lastSocket, lastSocket.close()");
      headless.drop();
      await chromium.waitForFunction("lastSocket !== firstSocket && match.status === 'playing'");
      await headless.until(() => headless.status === "playing", WAIT);
      const [x, tick] = [xOf(1), headless.ticks];
      await chromium.keyboard.up("ArrowRight");
      await chromium.keyboard.down("ArrowLeft");
      await headless.until(() => xOf(1) < x - 5 && headless.ticks > tick + 120, WAIT);

      headless.keyDown("KeyQ");
      await headless.until(() => headless.hasQuit, WAIT);
      await firefox.waitFor("match.status", "ended");
      await chromium.waitForFunction("match.status === 'ended'");
      const outcome = "[match.seat, match.error?.message ?? null, JSON.parse(match.replay()).checksums]";
      const { checksums } = JSON.parse(headless.replay());
      expect(new Set(checksums.map(([, checksum]) => checksum)).size).toBeGreaterThan(2);
      expect(await firefox.evaluate(outcome)).toEqual([0, null, checksums]);
      expect(await chromium.evaluate(outcome)).toEqual([1, null, checksums]);
      const result = JSON.parse((await first.printed(/RESULT \w+ (.*)\n/))[1]);
      expect(result.players.map(({ name }) => name)).toEqual(["Firefox", "Chromium", "Node"]);
      expect([result.checksumsAgree, JSON.parse(result.replay).checksums]).toEqual([true, checksums]);
    });
  }),
);
