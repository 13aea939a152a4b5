// Decodes SDL's events into plain objects. The constants and byte offsets come from SDL_events.h, and are the same on
// every platform, apart from the offset of a pointer.

import { type Sdl, takeString } from "./sdl.ts";

/** Mouse positions are in window units. A finger's position is a fraction of the window's size, from 0 to 1. */
export type SdlEvent =
  | { type: "close" | "expose" | "reset" | "enter" | "leave" | "focus" | "blur" }
  | { type: "keyDown" | "keyUp"; scancode: number; keycode: number; modifiers: number }
  | { type: "text" | "compose"; text: string }
  | { type: "mouseMove"; x: number; y: number; deltaX: number; deltaY: number }
  | { type: "mouseDown" | "mouseUp"; x: number; y: number; button: number }
  | { type: "wheel"; x: number; y: number }
  | { type: "fingerDown" | "fingerUp" | "fingerMove"; finger: string; x: number; y: number };

const EVENT_SIZE = 56;
const QUIT = 0x100;
const WINDOW = 0x200;
const KEY_DOWN = 0x300;
const KEY_UP = 0x301;
const TEXT_EDITING = 0x302;
const TEXT_INPUT = 0x303;
/** A composition of more than 31 bytes, which the event holds by a pointer. */
const TEXT_EDITING_EXT = 0x305;
const MOUSE_MOTION = 0x400;
const MOUSE_BUTTON_DOWN = 0x401;
const MOUSE_BUTTON_UP = 0x402;
const MOUSE_WHEEL = 0x403;
const FINGER_DOWN = 0x700;
const FINGER_UP = 0x701;
const FINGER_MOTION = 0x702;
const RENDER_DEVICE_RESET = 0x2001;
/** The device id of the mouse events that SDL synthesizes from touches. */
const TOUCH_MOUSE = 0xffff_ffff;
const HAS_32_BIT_POINTERS = ["arm", "ia32"].includes(process.arch);

/** Keyed by SDL_WindowEventID. Showing or resizing a window counts as "expose", because both need a redraw. */
const WINDOW_EVENTS: Partial<Record<number, "expose" | "enter" | "leave" | "focus" | "blur" | "close">> = {
  1: "expose",
  3: "expose",
  6: "expose",
  10: "enter",
  11: "leave",
  12: "focus",
  13: "blur",
  14: "close",
};

/** Pending events by window id. SDL has one queue per process, so whichever window polls it sorts events for all. */
const inboxes = new Map<number, SdlEvent[]>();

/** The event queue of one window. */
export class EventInbox {
  readonly #sdl: Sdl;
  readonly #window: number;
  readonly #events: SdlEvent[] = [];
  readonly #raw = Buffer.alloc(EVENT_SIZE);

  constructor(sdl: Sdl, window: number) {
    this.#sdl = sdl;
    this.#window = window;
    inboxes.set(window, this.#events);
  }

  /** Removes and returns the events that have arrived since the last call, oldest first. */
  take(): SdlEvent[] {
    const raw = this.#raw;
    while (this.#sdl.PollEvent(raw)) {
      const type = raw.readUInt32LE(0);
      const event = decode(this.#sdl, type, raw);
      if (!event) continue;
      if (type === QUIT || type === RENDER_DEVICE_RESET) for (const inbox of inboxes.values()) inbox.push(event);
      else inboxes.get(raw.readUInt32LE("finger" in event ? 44 : 8))?.push(event);
    }
    return this.#events.splice(0);
  }

  close(): void {
    inboxes.delete(this.#window);
  }
}

function decode(sdl: Sdl, type: number, raw: Buffer): SdlEvent | undefined {
  const int = (at: number): number => raw.readInt32LE(at);
  if (type >= MOUSE_MOTION && type <= MOUSE_WHEEL && raw.readUInt32LE(12) === TOUCH_MOUSE) return undefined;
  switch (type) {
    case QUIT:
      return { type: "close" };
    case RENDER_DEVICE_RESET:
      return { type: "reset" };
    case WINDOW: {
      const change = WINDOW_EVENTS[raw[12]];
      return change && { type: change };
    }
    case KEY_DOWN:
    case KEY_UP:
      return {
        type: type === KEY_UP ? "keyUp" : "keyDown",
        scancode: int(16),
        keycode: int(20),
        modifiers: raw.readUInt16LE(24),
      };
    case TEXT_EDITING:
    case TEXT_INPUT:
      return { type: type === TEXT_INPUT ? "text" : "compose", text: raw.toString("utf8", 12, raw.indexOf(0, 12)) };
    case TEXT_EDITING_EXT: {
      const pointer = HAS_32_BIT_POINTERS ? BigInt(raw.readUInt32LE(12)) : raw.readBigUInt64LE(16);
      return { type: "compose", text: takeString(sdl, pointer) };
    }
    case MOUSE_MOTION:
      return { type: "mouseMove", x: int(20), y: int(24), deltaX: int(28), deltaY: int(32) };
    case MOUSE_BUTTON_DOWN:
    case MOUSE_BUTTON_UP:
      return { type: type === MOUSE_BUTTON_UP ? "mouseUp" : "mouseDown", x: int(20), y: int(24), button: raw[16] };
    case MOUSE_WHEEL:
      return { type: "wheel", x: raw.readFloatLE(28), y: raw.readFloatLE(32) };
    case FINGER_DOWN:
    case FINGER_UP:
    case FINGER_MOTION:
      return {
        type: type === FINGER_DOWN ? "fingerDown" : type === FINGER_UP ? "fingerUp" : "fingerMove",
        // The touch device's id and the finger's id together make a unique key.
        finger: raw.toString("hex", 8, 24),
        x: raw.readFloatLE(24),
        y: raw.readFloatLE(28),
      };
    default:
      return undefined;
  }
}
