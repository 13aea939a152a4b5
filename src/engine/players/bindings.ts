// A player's own choice of controls, as a "bind" signal carries it to every machine of a match.

import type { Control } from "../../input/controls.ts";
import type { AxisBinding, Input } from "../../input/input.ts";
import type { Setup } from "../run/game.ts";

interface Bindings {
  readonly actions: Record<string, readonly Control[]>;
  readonly axes: Record<string, AxisBinding>;
}

/** The JSON text of the bindings in which an input differs from its game's definition. */
export function changedBindings(input: Input, { actions = {}, axes = {} }: Setup): string {
  const changed = <Binding>(
    usual: Record<string, Binding>,
    read: (name: string) => Binding,
    show: (binding: Binding) => string,
  ): object =>
    Object.fromEntries(
      Object.keys(usual).flatMap((name) => (show(read(name)) === show(usual[name]) ? [] : [[name, read(name)]])),
    );
  return JSON.stringify({
    actions: changed(actions, (name) => input.binding(name), String),
    axes: changed(
      axes,
      (name) => input.axisBinding(name),
      ({ negative, positive }) => `${negative} ${positive}`,
    ),
  });
}

/** Gives an input the bindings that `changedBindings` wrote, and the game's own for the rest. */
export function applyBindings(input: Input, { actions = {}, axes = {} }: Setup, json: string): void {
  const chosen: Bindings = JSON.parse(json);
  for (const [name, usual] of Object.entries(actions))
    input.bind(name, Object.hasOwn(chosen.actions, name) ? chosen.actions[name] : usual);
  for (const [name, usual] of Object.entries(axes))
    input.bindAxis(name, Object.hasOwn(chosen.axes, name) ? chosen.axes[name] : usual);
}
