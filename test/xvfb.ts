import { once } from "node:events";
import { startProcessGroup } from "./process-group.ts";

/** Starts a virtual X screen. `display` is the value for a program's `DISPLAY`. */
export async function startXvfb(width: number, height: number, moreFlags: string[] = []) {
  const flags = ["-displayfd", "1", "-screen", "0", `${width}x${height}x24`, "-nolisten", "tcp", "-noreset"];
  // With no pointer drawn and no key repeating, what is seen and heard does not depend on timing.
  const words = ["Xvfb", ...flags, "-nocursor", "-r", ...moreFlags];
  // SIGTERM lets it remove its socket.
  const { stdout, failure, stop } = startProcessGroup(words, process.env, "TERM");
  const [number] = await Promise.race([once(stdout, "data"), failure]);
  return { display: `:${`${number}`.trim()}`, stop };
}
