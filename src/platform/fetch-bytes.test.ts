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
