import { log, logError } from "./log.ts";
import type { MatchServer } from "./match-server.ts";

/** Under `npm run`, one Ctrl-C comes twice: from the terminal, and from npm. Signals this close together count as one. */
const ECHO_MS = 300;

/** Makes SIGINT and SIGTERM stop a server gracefully, and a second one stop it at once. */
export function stopOnSignals(server: MatchServer, stopSeconds: number): void {
  let firstAt: number | null = null;
  const exitAfter = (work: Promise<void>): void =>
    void work.catch((error) => logError("Stopping failed.", error)).then(() => process.exit());
  const stop = (): void => {
    if (firstAt === null) {
      firstAt = performance.now();
      log(`Stopping. Running matches have ${stopSeconds} seconds to finish. Press Ctrl-C again to stop at once.`);
      exitAfter(server.stop());
    } else if (performance.now() - firstAt > ECHO_MS) {
      process.exitCode = 1;
      exitAfter(server.endMatches());
    }
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
}
