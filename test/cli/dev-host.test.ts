// These tests listen on loopback addresses only.

import { spawn } from "node:child_process";
import { get } from "node:http";
import { networkInterfaces } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { Arguments } from "../../src/cli/command.ts";
import dev from "../../src/cli/commands/dev.ts";
import { serverUrls } from "../../src/cli/local-server.ts";
import { folderWith } from "./game-folder.ts";
import { inRepository, runHolm } from "./holm.ts";

const hasIpv6 = Object.values(networkInterfaces()).some((list) => list.some(({ address }) => address === "::1"));
// Only Linux and Windows answer on every address of 127.0.0.0/8.
const ADDRESSES = [
  ...(process.platform === "darwin" ? [] : [["127.0.0.2", "127.0.0.2"]]),
  ...(hasIpv6 ? [["::1", "[::1]"]] : []),
];

test.each(ADDRESSES)("--host %s prints that address, and keeps the checks on paths and names", async (host, name) => {
  const folder = folderWith({ "secret.txt": "", "game/game.ts": "", "game/.env": "", "game/public/a.txt": "" });
  const words = [inRepository("bin/holm.js"), "dev", "--host", host, "game", "--port", "0"];
  const child = spawn(process.execPath, words, { cwd: folder });
  onTestFinished(() => void child.kill());
  const said = await new Promise((resolve) => child.stdout.once("data", resolve));
  const { hostname, port } = new URL(/http:\S+/.exec(`${said}`)[0]);
  expect(hostname).toBe(name);
  const status = (path, header = `${name}:${port}`) =>
    new Promise((resolve) =>
      get({ host, port, path, headers: { host: header }, agent: false }, (answer) =>
        resolve(answer.resume().statusCode),
      ),
    );
  const paths = ["/public/a.txt", "/..%2fsecret.txt", "/.env"];
  expect(await Promise.all(paths.map((path) => status(path)))).toEqual([200, 404, 404]);
  const others = ["other.test", "127.0.0.2.other.test", "127.0.0.3"];
  expect(await Promise.all(others.map((other) => status("/public/a.txt", other)))).toEqual([403, 403, 403]);
});

test("the server keeps no upload that is over its limit, nor the recording that it was to replace", async () => {
  const words = [inRepository("bin/holm.js"), "dev", ".", "--port", "0"];
  const child = spawn(process.execPath, words, { cwd: folderWith({ "game.ts": "" }) });
  onTestFinished(() => void child.kill());
  const said = await new Promise((resolve) => child.stdout.once("data", resolve));
  const site = `http://127.0.0.1:${new URL(/http:\S+/.exec(`${said}`)[0]).port}/`;
  const put = async (path, size) => (await fetch(site + path, { method: "PUT", body: new Uint8Array(size) })).status;
  const keptBytes = async () => (await (await fetch(`${site}holm-recordings/a`)).arrayBuffer()).byteLength;
  const limit = 32 * 1024 * 1024;
  expect([await put("holm-recordings/a", limit), await keptBytes()]).toEqual([200, limit]);
  expect([await put("holm-recordings/a", limit + 1), await keptBytes()]).toEqual([413, 0]);
  expect(await put("holm-places", 2_000_000)).toBe(413);
});

test.each([
  [["--host", "game.ts"], ""],
  [["game.ts", "--host"], ""],
  [["game.ts", "--host", "--port", "1"], ""],
  [["--host", "::1", "game.ts"], "::1"],
  [["--host=127.0.0.2", "game.ts"], "127.0.0.2"],
  [["game.ts"], undefined],
])("in %j the host is %j", (words, host) => {
  const given = new Arguments("dev", dev, words);
  expect([given.positionals, given.text("host")]).toEqual([["game.ts"], host]);
});

test("--host refuses what is not an address", () => {
  const result = runHolm(folderWith({}), "dev", ".", "--host=my phone");
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("--host takes an IP address") });
});

test("a server on every network lists the addresses that another device can use", () => {
  const networks = () => ({
    lo: [{ address: "127.0.0.1", family: "IPv4", internal: true }],
    wifi: [
      { address: "192.0.2.7", family: "IPv4", internal: false },
      { address: "fe80::7", family: "IPv6", internal: false, scopeid: 3 },
      { address: "2001:db8::7", family: "IPv6", internal: false, scopeid: 0 },
    ],
  });
  expect(serverUrls("0.0.0.0", 81, networks)).toEqual({
    url: "http://localhost:81/",
    otherUrls: ["http://192.0.2.7:81/"],
  });
  expect(serverUrls("::", 81, networks).otherUrls).toEqual(["http://192.0.2.7:81/", "http://[2001:db8::7]:81/"]);
  expect(serverUrls("127.0.0.1", 81, networks).otherUrls).toEqual([]);
});
