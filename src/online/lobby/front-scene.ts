import type { Scene } from "../../engine/scene/scene.ts";
import { addUi } from "../../ui/add-ui.ts";
import { grid } from "../../ui/layout/grid.ts";
import { panel } from "../../ui/layout/panel.ts";
import { button } from "../../ui/widgets/button.ts";
import { textField } from "../../ui/widgets/text-field.ts";
import type { JoinOptions } from "../match.ts";
import { LIMITS } from "../protocol/limits.ts";
import { type Comeback, type Lobby, MATCH_SCENE, windowWidth } from "./lobby.ts";

const MAX_CODE_LENGTH = 16;

/** The lobby's first screen: a name, and the ways to play. Its `data` is a `Comeback` if the player has been in a match. */
export function startFront(scene: Scene, lobby: Lobby): void {
  const { words, theme, environment, firstScene } = lobby;
  const { settings, game } = scene.host;
  const comeback: Comeback | undefined = scene.data;
  const join = (options: JoinOptions): void => scene.goTo(MATCH_SCENE, { data: { ...options, name: settings.name } });
  const place = comeback ? null : environment.lastPlace();
  if (place) {
    join(place);
    return;
  }

  const invitation = comeback ? null : environment.invitation()?.slice(0, MAX_CODE_LENGTH);
  const first = invitation
    ? button(`${words.join} ${invitation}`, () => join({ code: invitation }))
    : button(words.quickMatch, () => join({}));
  const rows = [
    textField(words.name, {
      value: settings.name,
      placeholder: words.noName,
      maxLength: LIMITS.nameLength,
      onChange: (name) => (settings.name = name),
    }),
    first,
    !!invitation && button(words.quickMatch, () => join({})),
    button(words.privateRoom, () => join({ private: true })),
    button(words.withCode, () => askForCode(invitation ?? comeback?.code ?? "")),
    button(words.playHere, () => scene.goTo(firstScene)),
  ];
  const width = windowWidth(scene, theme);
  const front = addUi(scene, panel(rows, { title: game.title, width }), { theme });
  first.focus();

  function askForCode(value: string): void {
    const submit = (spectate: boolean): void =>
      field.value.trim() === "" ? field.focus() : join({ code: field.value, spectate });
    const field = textField(words.code, { value, maxLength: MAX_CODE_LENGTH, onSubmit: () => submit(false) });
    const onCancel = (): void => {
      asking.close();
      front.visible = true;
    };
    const buttons = [
      button(words.join, () => submit(false)),
      button(words.watch, () => submit(true)),
      button(words.cancel, onCancel),
    ];
    const frame = panel([field, grid(buttons, { columns: 3 })], { title: words.withCode, width });
    const asking = addUi(scene, frame, { theme, onCancel });
    front.visible = false;
  }
}
