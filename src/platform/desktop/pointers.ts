import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { POINTER_BUTTONS } from "../../input/controls.ts";
import type { Signal } from "../../input/signal.ts";
import type { SdlEvent } from "./events.ts";

/** Pixels for one notch of the wheel, which is about what browsers give. */
const NOTCH = 100;

/** How a game lies in its window. */
export interface Layout {
  /** In game pixels. */
  readonly size: Vec;
  /** The window's size, in its own units. */
  readonly room: Vec;
  /** Where the game shows, in those units. */
  readonly area: Rect;
}

/** Turns a window's mouse and touches into signals. As in a page, the bars beside a game are not part of it. */
export class Pointers {
  readonly #send: (signal: Signal) => void;
  /** Where each pointer that is over the game was last said to be. */
  readonly #places = new Map<number, Vec>();
  readonly #buttons = new Set<number>();
  /** Each takes the lowest free number from 1. */
  readonly #fingers = new Map<string, number>();

  constructor(send: (signal: Signal) => void) {
    this.#send = send;
  }

  handle(event: SdlEvent, layout: Layout, locked: boolean): void {
    switch (event.type) {
      case "mouseMove":
        if (!locked) this.#moveMouse(event, layout);
        else if (event.byX || event.byY) {
          const { x, y } = inGamePixels(event.byX, event.byY, layout);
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
        if (locked || this.#places.has(0)) this.#send(["scroll", tidy(event.x * NOTCH), tidy(-event.y * NOTCH)]);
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
        this.#touch(event.type, event.finger, new Vec(event.x * layout.room.x, event.y * layout.room.y), layout);
    }
  }

  /** Whether the mouse is the game's: over it, or in a drag that began there. */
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
      while (this.#places.has(id)) id++;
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
    const place = inGamePixels(at.x - layout.area.x, at.y - layout.area.y, layout);
    if (!this.#places.get(id)?.equals(place)) this.#send(["pointerMove", id, place.x, place.y]);
    this.#places.set(id, place);
  }

  #leave(id: number): void {
    if (this.#places.delete(id)) this.#send(["pointerLeave", id]);
  }
}

function isOver({ x, y }: Vec, { area }: Layout): boolean {
  return x >= area.x && x < area.right && y >= area.y && y < area.bottom;
}

function inGamePixels(x: number, y: number, { size, area }: Layout): Vec {
  return new Vec(tidy((x * size.x) / area.width), tidy((y * size.y) / area.height));
}

/** Hundredths, as in a page. Adding 0 turns −0, which a replay file cannot hold, into 0. */
function tidy(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}
