// Version 1 replays were recorded before some faults of collision and movement were corrected. A run that met one goes
// differently without it, so each correction asks here whether it applies.

let isOn = false;

/** Whether the game is playing a version 1 replay, and so must collide and move as that version did. */
export function isVersion1(): boolean {
  return isOn;
}

/** Calls `work` with the collision and movement that version 1 replays were recorded with. */
export function asVersion1(work: () => void): void {
  const outer = isOn;
  isOn = true;
  try {
    work();
  } finally {
    isOn = outer;
  }
}
