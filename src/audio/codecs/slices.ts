/** How many bytes of a file are scanned between two turns of the event loop: a millisecond or two of work. */
const BYTES_PER_SLICE = 1 << 17;

/** Runs a scan that yields how many bytes each step has covered, and lets frames be drawn between slices of it. */
export async function runInSlices<Result>(steps: Generator<number, Result>): Promise<Result> {
  for (let covered = 0; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    covered += step.value;
    if (covered < BYTES_PER_SLICE) continue;
    covered = 0;
    await nextTurn();
  }
}

/** Waits for a turn of the event loop. A timer would be slowed to one a second in a hidden tab, but a message is not. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
