// Checks signals that come from outside: from a replay, a test or the network.

import { allControls, GAMEPAD_BUTTONS, isKey, MAX_GAMEPADS, POINTER_BUTTONS } from "../../input/controls.ts";
import { type DeviceSignal, type PlayerSignal, type Signal, WIDGET_ACTIONS } from "../../input/signal.ts";
import { MAX_PLAYERS } from "../run/player-options.ts";

export type Test = (value: unknown) => boolean;
export const text: Test = (value) => typeof value === "string";
const key: Test = (value) => typeof value === "string" && isKey(value);
export const record: Test = (value) => Object(value) === value && !Array.isArray(value);
const json: Test = (value) => {
  try {
    return typeof value === "string" && JSON.parse(value) !== undefined;
  } catch {
    return false;
  }
};
export const finite: Test = Number.isFinite;
export const below =
  (limit: number, least = 0): Test =>
  (value) =>
    Number.isInteger(value) && Number(value) >= least && Number(value) < limit;
const length: Test = (value) => finite(value) && Number(value) >= 0;
export const count = below(Infinity);
const pad = below(MAX_GAMEPADS);
const button = below(POINTER_BUTTONS.length);

const jsonOf =
  (test: Test): Test =>
  (value) =>
    json(value) && test(JSON.parse(String(value)));
const valuesOf =
  (test: Test): Test =>
  (value) =>
    record(value) && Object.values(Object(value)).every(test);
const controls: Test = (value) => Array.isArray(value) && value.every((control) => allControls().has(control));
const axis: Test = (value) => controls(Object(value).negative) && controls(Object(value).positive);
const bindings: Test = (value) => valuesOf(controls)(Object(value).actions) && valuesOf(axis)(Object(value).axes);
const identity: Test = (value) => text(Object(value).name) && record(Object(value).profile);
const seat = below(MAX_PLAYERS);

type DeviceKind = DeviceSignal[0];

const OF_DEVICE: Record<DeviceKind, Test[]> = {
  keyDown: [key],
  keyUp: [key],
  text: [text],
  compose: [text],
  select: [count, count],
  widget: [count, (value) => WIDGET_ACTIONS.some((action) => action === value)],
  pointerMove: [count, finite, finite],
  pointerNudge: [finite, finite],
  pointerDown: [count, button],
  pointerUp: [count, button],
  pointerLeave: [count],
  scroll: [finite, finite],
  gamepadConnect: [pad],
  gamepadDisconnect: [pad],
  gamepadButton: [pad, below(GAMEPAD_BUTTONS.length), finite],
  gamepadStick: [pad, below(2), finite, finite],
  blur: [],
};

const OF_MACHINE: Record<Exclude<Signal[0], DeviceKind | "seat">, Test[]> = {
  safeArea: [length, length, length, length],
  message: [json],
  focus: [],
  resize: [below(Infinity, 1), below(Infinity, 1)],
};

const OF_SEAT: Record<Exclude<PlayerSignal[0], DeviceKind>, Test[]> = {
  touchAction: [text, finite],
  touchAxis: [text, finite],
  seen: [finite, finite],
  insets: [count, count, count, count],
  bind: [jsonOf(bindings)],
  join: [jsonOf(identity)],
  leave: [],
  away: [],
  back: [],
};

/** Whether this is a signal, with the right arguments. */
export function isSignal(signal: readonly unknown[]): boolean {
  if (signal[0] === "seat") return seat(signal[1]) && isPlayerSignal(signal.slice(2));
  return fits(signal, OF_DEVICE) || fits(signal, OF_MACHINE);
}

export function isPlayerSignal(signal: readonly unknown[]): signal is PlayerSignal {
  return fits(signal, OF_DEVICE) || fits(signal, OF_SEAT);
}

export function isStartingPlayer(player: unknown): boolean {
  return seat(Object(player).seat) && identity(player);
}

function fits([kind, ...given]: readonly unknown[], table: Record<string, Test[]>): boolean {
  const tests = typeof kind === "string" && Object.hasOwn(table, kind) ? table[kind] : null;
  return tests?.length === given.length && tests.every((test, i) => test(given[i]));
}
