import type { Control } from "./controls.ts";

/** One press of a control, from going down to coming up. Each finger has its own, though all are `"MouseLeft"`. */
export interface Press<Pressed extends Control = Control> {
  readonly control: Pressed;
  /** The gamepad's number, or `null` for another device. */
  readonly pad: number | null;
  /** The pointer's id, or `null` for another device. */
  readonly pointer: number | null;
  /** The action of an on-screen button. Its press is of no device, and has that action whatever is bound to it. */
  readonly action?: string;
  /** The tick in which it began. */
  readonly tick: number;
  /** Whether a scene has listened for it or asked about its control, and so may have acted on it. */
  wasNoticed: boolean;
}

/** The presses that are being held, and what a scene that resumes must know of them. */
export class Presses {
  /** The oldest comes first. */
  readonly held = new Set<Press>();
  #tick = 0;
  #tickOfLastPress = -1;
  #isInTick = false;

  startTick(): void {
    this.#tick++;
    this.#isInTick = true;
  }

  endTick(): void {
    this.#isInTick = false;
  }

  begin<Pressed extends Control>(control: Pressed, pad: number | null, pointer: number | null): Press<Pressed> {
    const press = { control, pad, pointer, tick: this.#tick, wasNoticed: false };
    this.held.add(press);
    this.#tickOfLastPress = this.#tick;
    return press;
  }

  end(press: Press): void {
    this.held.delete(press);
  }

  find(control: Control, pad: number | null, pointer: number | null, action?: string): Press | undefined {
    for (const press of this.held)
      if (press.control === control && press.pad === pad && press.pointer === pointer && press.action === action)
        return press;
    return undefined;
  }

  /** Notes that the game has polled some controls. Only a tick counts, because drawing must not change the game. */
  askedAbout(controls: readonly Control[]): void {
    if (this.#isInTick && this.held.size > 0) this.#notice(controls);
  }

  #notice(controls: readonly Control[]): void {
    for (const press of this.held) press.wasNoticed ||= controls.includes(press.control);
  }

  /**
   * Whether a press may be why a scene has ended in this tick. If anything was pressed in the tick, that is taken to be
   * the cause. Otherwise the scene may have ended some time after its cause, which could be any press that it noticed.
   */
  mayHaveEndedScene(press: Press): boolean {
    return this.#tickOfLastPress === this.#tick ? press.tick === this.#tick : press.wasNoticed;
  }
}
