import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { fetchBytes } from "./fetch-bytes.ts";

test("a server's own page is not taken for a file that it lacks", async () => {
  const server = createServer((_, response) => response.setHeader("content-type", "text/html").end("<p>"));
  onTestFinished(() => void server.close().closeAllConnections());
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const read = (path) => fetchBytes(new URL(path, `http://127.0.0.1:${server.address().port}`));
  await expect(read("level.txt")).rejects.toThrow("an HTML page in its place");
  for (const path of ["help.html", "scores"]) expect(await read(path)).toEqual(new TextEncoder().encode("<p>"));
});

test("a lost connection or a busy server is tried again three times, and a missing file is not", async () => {
  const counts = {};
  const server = createServer(({ url }, response) => {
    counts[url] = (counts[url] ?? 0) + 1;
    if (url === "/flaky" && counts[url] === 1)
      response.writeHead(200, { "content-length": 9 }).write("cut", () => response.destroy());
    else if (url === "/flaky" && counts[url] === 3) response.end("ok");
    else response.writeHead(url === "/missing" ? 404 : 503).end();
  });
  onTestFinished(() => void server.close().closeAllConnections());
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const read = (path, options) =>
    fetchBytes(new URL(path, `http://127.0.0.1:${server.address().port}`), options).then(
      (bytes) => new TextDecoder().decode(bytes),
      ({ message }) => /\d+/.exec(message)[0],
    );
  const results = await Promise.all([read("flaky"), read("down"), read("missing"), read("once", { retry: false })]);
  expect(results).toEqual(["ok", "503", "404", "503"]);
  expect(counts).toEqual({ "/flaky": 3, "/down": 4, "/missing": 1, "/once": 1 });
});
