/** The part of a game that must be in view for it to take keys. */
const IN_VIEW = 0.1;
/**
 * A game that sees a key with no focus to go by fires this on the window, and each game that could take the key answers
 * in its `detail`. Games need share no module for that, and can be in shadow trees.
 */
const ROLL_CALL = "holm-keys";

/** Decides which keys belong to a game that shares its page with other content, and perhaps with other games. */
export class PageShare {
  readonly #box: HTMLElement;
  readonly #isPaused: () => boolean;
  #isInView = false;
  /** When the game was last clicked or focused. */
  #chosenAt = 0;

  /** `box` holds all of the game's elements. It is watched until `signal` aborts. */
  constructor(box: HTMLElement, isPaused: () => boolean, signal: AbortSignal) {
    this.#box = box;
    this.#isPaused = isPaused;
    const observer = new IntersectionObserver(
      (entries) => {
        for (const entry of entries) this.#isInView = entry.intersectionRatio >= IN_VIEW;
      },
      { threshold: IN_VIEW },
    );
    observer.observe(box);
    signal.addEventListener("abort", () => observer.disconnect());
    for (const name of ["pointerdown", "focusin"])
      box.addEventListener(name, ({ timeStamp }) => (this.#chosenAt = timeStamp), { signal });
    addEventListener(ROLL_CALL, (event) => this.#isReady && Object(event).detail.push([this.#chosenAt, box]), {
      signal,
    });
  }

  get #isReady(): boolean {
    return this.#isInView && !this.#isPaused();
  }

  owns(event: KeyboardEvent): boolean {
    const box = this.#box;
    const path = event.composedPath();
    if (path.includes(box)) return this.#isReady;
    // An element round the game, such as a dialog, has the focus only for want of anything better.
    const [target] = path;
    const isTaken = target instanceof Element && target !== document.body && !target.contains(box);
    if (isTaken || event.code === "Tab") return false;
    const detail: [chosenAt: number, box: HTMLElement][] = [];
    dispatchEvent(new CustomEvent(ROLL_CALL, { detail }));
    return detail.sort(([a], [b]) => b - a)[0]?.[1] === box;
  }
}
