import type { Signal } from "../../input/signal.ts";
import { GamepadChanges, type GamepadReading } from "../gamepad-changes.ts";
import type { Handle, Sdl } from "./sdl.ts";

const INIT_GAME_CONTROLLER = 0x2000;
/** SDL's numbers for the standard layout's buttons, before and after the two triggers, which it has as axes. */
const BUTTONS_BEFORE = [0, 1, 2, 3, 9, 10];
const BUTTONS_AFTER = [4, 6, 7, 8, 11, 12, 13, 14, 5];
const TRIGGERS = [4, 5];
const STICKS = [0, 1, 2, 3];
const FULL_TILT = 32_767;

/** The gamepads that SDL knows the layout of. Each takes the lowest free number when it is plugged in. */
export class Gamepads {
  readonly #sdl: Sdl;
  readonly #started: boolean;
  readonly #changes = new GamepadChanges();
  readonly #pads: ({ id: number; handle: Handle } | null)[] = [];

  constructor(sdl: Sdl, warn: (message: string) => void) {
    this.#sdl = sdl;
    this.#started = sdl.InitSubSystem(INIT_GAME_CONTROLLER) === 0;
    if (!this.#started) warn(`The game goes on without gamepads: ${sdl.GetError()}`);
  }

  poll(send: (signal: Signal) => void): void {
    if (!this.#started) return;
    // A number is left free for a frame, so that a game sees one pad go before another takes its place.
    if (!this.#dropUnplugged()) this.#addNew();
    const readings = this.#pads.map((pad) => pad && this.#read(pad.handle));
    this.#changes.report(readings, send);
  }

  close(): void {
    for (const pad of this.#pads) if (pad) this.#sdl.GameControllerClose(pad.handle);
    if (this.#started) this.#sdl.QuitSubSystem(INIT_GAME_CONTROLLER);
  }

  #dropUnplugged(): boolean {
    const gone = this.#pads.find((pad) => pad && !this.#sdl.GameControllerGetAttached(pad.handle));
    if (!gone) return false;
    this.#sdl.GameControllerClose(gone.handle);
    this.#pads[this.#pads.indexOf(gone)] = null;
    return true;
  }

  #addNew(): void {
    const sdl = this.#sdl;
    const pads = this.#pads;
    for (let device = 0; device < sdl.NumJoysticks(); device++) {
      const id = sdl.JoystickGetDeviceInstanceID(device);
      if (pads.some((pad) => pad?.id === id) || !sdl.IsGameController(device)) continue;
      const handle = sdl.GameControllerOpen(device);
      if (handle) pads[pads.includes(null) ? pads.indexOf(null) : pads.length] = { id, handle };
    }
  }

  #read(handle: Handle): GamepadReading {
    const button = (number: number): number => this.#sdl.GameControllerGetButton(handle, number);
    const axis = (number: number): number => this.#sdl.GameControllerGetAxis(handle, number) / FULL_TILT;
    const values = [...BUTTONS_BEFORE.map(button), ...TRIGGERS.map(axis), ...BUTTONS_AFTER.map(button)];
    return { connected: true, buttons: values.map((value) => ({ value })), axes: STICKS.map(axis) };
  }
}
