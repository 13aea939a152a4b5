import type { Setup } from "../../engine/run/game.ts";
import type { Scene } from "../../engine/scene/scene.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Control } from "../../input/controls.ts";
import { checkedScene } from "../add-ui.ts";
import type { Container } from "../layout/container.ts";
import { column } from "../layout/flex.ts";
import { grid } from "../layout/grid.ts";
import { WIDGET_OPTIONS, type WidgetOptions } from "../widget.ts";
import { button } from "../widgets/button.ts";
import { Labelled } from "../widgets/labelled.ts";
import { slider } from "../widgets/slider.ts";
import { text } from "../widgets/text.ts";
import { actionBinding, axisBindings, type Binding, rebind } from "./bindings.ts";
import { RebindButton } from "./rebind-button.ts";

/** The options of a settings panel. Give `{}` for a part to leave it out. */
export interface SettingsPanelOptions extends WidgetOptions {
  /**
   * The groups of sounds that get a slider, with the label of each. `master` is all sound. The default is
   * `{ master: "Volume", music: "Music", effects: "Effects" }`.
   */
  volumes?: Readonly<Record<string, string>>;
  /** The actions that can be rebound, with the label of each. The default is all of them, by their names. */
  actions?: Readonly<Record<string, string>>;
  /**
   * The axes that can be rebound, with labels for their negative and positive directions. The default is all of them:
   * `x` is "Left" and "Right", `y` is "Up" and "Down", and any other goes by its name.
   */
  axes?: Readonly<Record<string, readonly [negative: string, positive: string]>>;
  /** The panel's own words, for another language. */
  words?: Readonly<Partial<Record<"keyboard" | "gamepad" | "pressKey" | "pressButton" | "reset", string>>>;
}

const VOLUMES = { master: "Volume", music: "Music", effects: "Effects" };
const AXES: Partial<Record<string, readonly [string, string]>> = { x: ["Left", "Right"], y: ["Up", "Down"] };
const WORDS = {
  keyboard: "Keyboard",
  gamepad: "Gamepad",
  pressKey: "Press a key",
  pressButton: "Press a button",
  reset: "Reset controls",
};

/**
 * A column of volume sliders, and of buttons for rebinding the game's actions and axes. What the player changes is saved,
 * and is restored before the first scene of each later run, with no code. The button for a binding's keys has the
 * binding's label, and the one for its gamepad controls has that label and " (Gamepad)".
 * @throws HolmError if the options name an action or an axis that the game lacks.
 * @example
 * ```ts
 * import type { Scene } from "holm";
 * import { openDialog, settingsPanel } from "holm/ui";
 * declare const scene: Scene;
 *
 * openDialog(scene, settingsPanel(scene, { actions: { jump: "Jump" } }), { title: "Settings" });
 * ```
 */
export function settingsPanel<S extends Setup>(scene: Scene<S>, options: SettingsPanelOptions = {}): Container {
  checkOptionNames("settings option", options, [...WIDGET_OPTIONS, "volumes", "actions", "axes", "words"]);
  const { volumes = VOLUMES, actions, axes, words: given = {}, ...layout } = options;
  checkOptionNames("word", given, Object.keys(WORDS));
  for (const [name, labels] of Object.entries({ volumes, actions, axes }))
    if (Array.isArray(labels))
      throw new HolmError(
        "bad-option",
        `A settings panel's ${name} are labels by name, as in { jump: "Jump" }, not a list.`,
      );
  const words = { ...WORDS, ...given };
  const { settings } = checkedScene(scene).host;
  const sliders = Object.entries(volumes).map(([group, label]) =>
    slider(label, {
      value: settings.soundGroup(group).volume,
      step: 0.05,
      onChange: (volume) => settings.setVolume(group, volume),
    }),
  );
  const bindings = bindingsOf(checkedScene(scene), actions, axes);
  const unlisted = bindingsOf(checkedScene(scene), undefined, undefined).filter(
    ({ key }) => !bindings.some((listed) => listed.key === key),
  );
  const cells = bindings.flatMap((binding) => {
    const take = (control: Control): void => rebind(binding, control, bindings, unlisted);
    return [
      new BindingName(binding.name, {}),
      new RebindButton(binding.name, words.pressKey, binding, "keyboard", take),
      new RebindButton(`${binding.name} (${words.gamepad})`, words.pressButton, binding, "gamepad", take),
    ];
  });
  const headings = ["", words.keyboard, words.gamepad].map((heading) =>
    text(heading, { align: "center", maxLines: 1 }),
  );
  const controls = [grid([...headings, ...cells], { columns: 3 }), button(words.reset, () => settings.resetControls())];
  return column([...sliders, ...(bindings.length > 0 ? controls : [])], layout);
}

/** A label with no control beside it, which lines up with those of the sliders. */
class BindingName extends Labelled<undefined> {
  protected override get controlWidth(): number {
    return 0;
  }

  protected drawControl(): void {}
}

function bindingsOf(
  scene: Scene,
  actions: SettingsPanelOptions["actions"],
  axes: SettingsPanelOptions["axes"],
): Binding[] {
  const { input, settings } = scene.host;
  const { names } = settings;
  const axisLabels = axes ? Object.entries(axes) : names.axes.map((axis) => [axis, directionsOf(axis)] as const);
  const actionLabels = actions ? Object.entries(actions) : names.actions.map((action) => [action, inWords(action)]);
  return [
    ...axisLabels.flatMap(([axis, labels]) => axisBindings(input, settings, axis, labels)),
    ...actionLabels.map(([action, label]) => actionBinding(input, settings, action, label)),
  ];
}

function directionsOf(axis: string): readonly [string, string] {
  return AXES[axis] ?? [`${inWords(axis)} -`, `${inWords(axis)} +`];
}

/** "openMap" becomes "Open map". */
function inWords(name: string): string {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[-_]/g, " ")
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
