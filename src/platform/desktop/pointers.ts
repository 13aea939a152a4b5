import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { POINTER_BUTTONS } from "../../input/controls.ts";
import type { Signal } from "../../input/signal.ts";
import type { SdlEvent } from "./events.ts";

/** How far one notch of the wheel scrolls, which is about the same as in browsers. */
const PIXELS_PER_NOTCH = 100;

/** Where a game is shown within its window. */
export interface Layout {
  /** The game's size, in game pixels. */
  readonly size: Vec;
  /** The window's size, in window units. */
  readonly windowSize: Vec;
  /** The part of the window that shows the game, in window units. */
  readonly area: Rect;
}

/** Turns a window's mouse and touch events into signals. As in a browser, the letterbox bars are outside the game. */
export class Pointers {
  readonly #send: (signal: Signal) => void;
  /** The last reported position of each pointer that is over the game. */
  readonly #positions = new Map<number, Vec>();
  readonly #buttons = new Set<number>();
  /** The pointer id of each finger. A new finger gets the lowest free id from 1. */
  readonly #fingers = new Map<string, number>();

  constructor(send: (signal: Signal) => void) {
    this.#send = send;
  }

  handle(event: SdlEvent, layout: Layout, locked: boolean): void {
    switch (event.type) {
      case "mouseMove":
        if (!locked) this.#moveMouse(event, layout);
        else if (event.deltaX || event.deltaY) {
          const { x, y } = inGamePixels(event.deltaX, event.deltaY, layout);
          this.#send(["pointerNudge", x, y]);
        }
        break;
      case "mouseDown":
      case "mouseUp": {
        const button = event.button - 1;
        const over = locked || this.#moveMouse(event, layout);
        if (event.type === "mouseUp") {
          if (this.#buttons.delete(button)) this.#send(["pointerUp", 0, button]);
          if (!locked) this.#moveMouse(event, layout);
        } else if (over && button < POINTER_BUTTONS.length) {
          this.#buttons.add(button);
          this.#send(["pointerDown", 0, button]);
        }
        break;
      }
      case "wheel":
        if (locked || this.#positions.has(0))
          this.#send([
            "scroll",
            roundToHundredths(event.x * PIXELS_PER_NOTCH),
            roundToHundredths(-event.y * PIXELS_PER_NOTCH),
          ]);
        break;
      case "leave":
        if (this.#buttons.size === 0) this.#leave(0);
        break;
      case "blur":
        this.#buttons.clear();
        break;
      case "fingerDown":
      case "fingerMove":
      case "fingerUp":
        this.#touch(
          event.type,
          event.finger,
          new Vec(event.x * layout.windowSize.x, event.y * layout.windowSize.y),
          layout,
        );
    }
  }

  /** Moves the mouse. Returns whether it is over the game, or in a drag that began over the game. */
  #moveMouse({ x, y }: { x: number; y: number }, layout: Layout): boolean {
    const at = new Vec(x, y);
    const over = this.#buttons.size > 0 || isOver(at, layout);
    if (over) this.#move(0, at, layout);
    else this.#leave(0);
    return over;
  }

  #touch(change: "fingerDown" | "fingerMove" | "fingerUp", finger: string, at: Vec, layout: Layout): void {
    let id = this.#fingers.get(finger);
    if (id === undefined) {
      if (change !== "fingerDown" || !isOver(at, layout)) return;
      id = 1;
      while (this.#positions.has(id)) id++;
      this.#fingers.set(finger, id);
    }
    this.#move(id, at, layout);
    if (change === "fingerDown") this.#send(["pointerDown", id, 0]);
    if (change !== "fingerUp") return;
    this.#send(["pointerUp", id, 0]);
    this.#leave(id);
    this.#fingers.delete(finger);
  }

  #move(id: number, at: Vec, layout: Layout): void {
    const position = inGamePixels(at.x - layout.area.x, at.y - layout.area.y, layout);
    if (!this.#positions.get(id)?.equals(position)) this.#send(["pointerMove", id, position.x, position.y]);
    this.#positions.set(id, position);
  }

  #leave(id: number): void {
    if (this.#positions.delete(id)) this.#send(["pointerLeave", id]);
  }
}

function isOver({ x, y }: Vec, { area }: Layout): boolean {
  return x >= area.x && x < area.right && y >= area.y && y < area.bottom;
}

function inGamePixels(x: number, y: number, { size, area }: Layout): Vec {
  return new Vec(roundToHundredths((x * size.x) / area.width), roundToHundredths((y * size.y) / area.height));
}

/** Rounds as the browser platform does. Adding 0 turns −0, which a replay file cannot hold, into 0. */
function roundToHundredths(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}
