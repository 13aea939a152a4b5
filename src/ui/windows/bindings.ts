import type { PlayerSettings } from "../../engine/run/player-settings.ts";
import type { Control } from "../../input/controls.ts";
import type { Input } from "../../input/input.ts";

/** Keys and the mouse count as one device. */
export type Device = "keyboard" | "gamepad";

/** Something that the player can bind controls to: an action, or one direction of an axis. */
export interface Binding {
  /** The same for every `Binding` of one action, or of one direction of an axis. */
  readonly key: string;
  readonly name: string;
  get(): readonly Control[];
  set(controls: readonly Control[]): void;
}

export function deviceOf(control: Control): Device {
  return control.startsWith("Gamepad") ? "gamepad" : "keyboard";
}

export function actionBinding(input: Input, settings: PlayerSettings, action: string, name: string): Binding {
  input.binding(action);
  return {
    key: `action ${action}`,
    name,
    get: () => input.binding(action),
    set: (controls) => settings.bind(action, controls),
  };
}

export function axisBindings(
  input: Input,
  settings: PlayerSettings,
  axis: string,
  names: readonly string[],
): Binding[] {
  input.axisBinding(axis);
  return (["negative", "positive"] as const).map((side, i) => ({
    key: `${side} ${axis}`,
    name: names[i],
    get: () => input.axisBinding(axis)[side],
    set: (controls) => settings.bindAxis(axis, { ...input.axisBinding(axis), [side]: controls }),
  }));
}

/**
 * Makes a control the only one of its device for a binding. Any other binding that had the control loses it and, if it
 * would be left with none on that device, takes one that this binding has given up. A control of one of the `fixed`
 * bindings, which the player could not give back, is refused.
 */
export function rebind(binding: Binding, control: Control, all: readonly Binding[], fixed: readonly Binding[]): void {
  const isAlike = (each: Control): boolean => deviceOf(each) === deviceOf(control);
  const old = binding.get().filter(isAlike);
  if (!old.includes(control) && fixed.some((other) => other.get().includes(control))) return;
  // Two actions that shared the control from the start, such as "jump" and "confirm", go on sharing it.
  const rivals = old.includes(control) ? [] : all.filter((other) => other.get().includes(control));
  for (const rival of rivals) {
    const kept = rival.get().filter((each) => each !== control);
    rival.set(kept.some(isAlike) ? kept : [...kept, ...old.slice(0, 1)]);
  }
  binding.set([...binding.get().filter((each) => !isAlike(each)), control]);
}
