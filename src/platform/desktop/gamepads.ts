import type { Rumble } from "../../engine/run/vibration.ts";
import type { Signal } from "../../input/signal.ts";
import { GamepadChanges, type GamepadReading } from "../gamepad-changes.ts";
import type { Handle } from "./c-types.ts";
import type { Sdl } from "./sdl.ts";

const INIT_GAME_CONTROLLER = 0x2000;
/** SDL's button numbers in the order of the W3C's standard layout. SDL reports the two triggers as axes. */
const BUTTONS_BEFORE_TRIGGERS = [0, 1, 2, 3, 9, 10];
const BUTTONS_AFTER_TRIGGERS = [4, 6, 7, 8, 11, 12, 13, 14, 5];
const TRIGGERS = [4, 5];
const STICKS = [0, 1, 2, 3];
const AXIS_MAX = 32_767;
const MOTOR_MAX = 65_535;

/** Polls the gamepads that SDL has a mapping for. A newly connected gamepad gets the lowest free number. */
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
    // A number stays free for one frame, so that the game sees a disconnection before another gamepad takes the number.
    if (!this.#dropUnplugged()) this.#addNew();
    const readings = this.#pads.map((pad) => pad && this.#read(pad.handle));
    this.#changes.report(readings, send);
  }

  /** SDL refuses this for a gamepad that has no motors, which is no error to the game. */
  rumble({ strength, seconds, pad }: Rumble): void {
    const speed = Math.round(strength * MOTOR_MAX);
    // To SDL, a length of 0 is a rumble that never ends.
    const milliseconds = Math.max(Math.round(1000 * seconds), 1);
    for (const [number, each] of this.#pads.entries())
      if (each && number === (pad ?? number)) this.#sdl.GameControllerRumble(each.handle, speed, speed, milliseconds);
  }

  close(): void {
    for (const pad of this.#pads.splice(0)) if (pad) this.#sdl.GameControllerClose(pad.handle);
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
    const axis = (number: number): number => this.#sdl.GameControllerGetAxis(handle, number) / AXIS_MAX;
    const values = [
      ...BUTTONS_BEFORE_TRIGGERS.map(button),
      ...TRIGGERS.map(axis),
      ...BUTTONS_AFTER_TRIGGERS.map(button),
    ];
    return { connected: true, buttons: values.map((value) => ({ value })), axes: STICKS.map(axis) };
  }
}
