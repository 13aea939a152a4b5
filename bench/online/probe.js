// Loaded before a server, this tells the benchmark what the server's process has used.

process.on("message", (wanted) => {
  if (wanted === "memory") globalThis.gc?.();
  const [{ user, system }, { heapUsed, external }] = [process.cpuUsage(), process.memoryUsage()];
  process.send?.({ cpuMs: (user + system) / 1000, atMs: performance.now(), bytes: heapUsed + external });
});
