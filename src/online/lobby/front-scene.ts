import type { Scene } from "../../engine/scene/scene.ts";
import { addUi } from "../../ui/add-ui.ts";
import { panel } from "../../ui/layout/panel.ts";
import { button } from "../../ui/widgets/button.ts";
import { textField } from "../../ui/widgets/text-field.ts";
import { openDialog } from "../../ui/windows/dialog.ts";
import type { JoinOptions } from "../match.ts";
import { LIMITS } from "../protocol/limits.ts";
import { type Lobby, MATCH_SCENE } from "./lobby.ts";

const MAX_CODE_LENGTH = 16;

/** The lobby's first screen: a name, and the ways to play. Its `data` is true when the player has come back from a match. */
export function startFront(scene: Scene, { words, theme, environment, firstScene }: Lobby): void {
  const { settings, game } = scene.host;
  const join = (options: JoinOptions): void => scene.goTo(MATCH_SCENE, { data: { ...options, name: settings.name } });
  const place = scene.data ? null : environment.lastPlace();
  if (place) {
    join(place);
    return;
  }

  const askForCode = (value: string): void => {
    const field = textField(words.code, { value, maxLength: MAX_CODE_LENGTH });
    openDialog(scene, field, {
      theme,
      buttons: [words.join, words.watch, words.cancel],
      focus: value ? words.join : undefined,
      onClose(answer) {
        if (answer === words.join || answer === words.watch)
          join({ code: field.value, spectate: answer === words.watch });
      },
    });
  };
  const invitation = scene.data ? null : environment.invitation()?.slice(0, MAX_CODE_LENGTH);
  const first = invitation
    ? button(`${words.join} ${invitation}`, () => join({ code: invitation }))
    : button(words.quickMatch, () => join({}));
  const rows = [
    textField(words.name, {
      value: settings.name,
      maxLength: LIMITS.nameLength,
      onChange: (name) => (settings.name = name),
    }),
    first,
    button(words.privateRoom, () => join({ private: true })),
    button(words.withCode, () => askForCode(invitation ?? "")),
    button(words.playHere, () => scene.goTo(firstScene)),
  ];
  addUi(scene, panel(rows, { title: game.title }), { theme });
  first.focus();
}
