import type { State } from "../state.ts";

/** The last lines of the game, which follow from what the player chose. */
export function epilogue({ name, bag, deeds }: State): string[] {
  const shared = bag.includes("flame");
  const lines = [`${name} lit the beacon, and one by one the shepherds came home.`];
  lines.push(
    deeds.has("tookPay")
      ? "There was no money for a feast, so Bree made toast."
      : "Maren spent her ten coins on a feast that lasted until dawn.",
  );
  if (deeds.has("helpedOdo")) lines.push("Odo built a rail round the beacon, and lost his hammer again.");
  if (shared) lines.push("In spring, four small moths came to dance round the flame.");
  else if (deeds.has("promisedPip"))
    lines.push("Pip asked for his charm back, and carried his own blanket to the Hollow.");
  else lines.push("Nobody saw the moth again.");
  return lines;
}
