import { gameId } from "../../engine/run/game.ts";
import type { Scene } from "../../engine/scene/scene.ts";
import { addUi } from "../../ui/add-ui.ts";
import { column } from "../../ui/layout/flex.ts";
import { panel } from "../../ui/layout/panel.ts";
import type { Ui } from "../../ui/ui.ts";
import type { Widget } from "../../ui/widget.ts";
import { button } from "../../ui/widgets/button.ts";
import { progressBar } from "../../ui/widgets/progress-bar.ts";
import { text } from "../../ui/widgets/text.ts";
import { openDialog } from "../../ui/windows/dialog.ts";
import { settingsPanel } from "../../ui/windows/settings-panel.ts";
import type { JoinOptions, Match } from "../match.ts";
import { FRONT_SCENE, type Lobby } from "./lobby.ts";

/** The scene that a match is played under. It shows what the match is waiting for, its menu, and how it ended. */
export class MatchScene {
  readonly #scene: Scene;
  readonly #lobby: Lobby;
  readonly #match: Match;
  /** The panel that is over the match, and what it was made from. */
  #panel: Ui | null = null;
  #shown = "";
  #isMenuOpen: boolean;

  constructor(scene: Scene, lobby: Lobby) {
    const options: JoinOptions = scene.data;
    const match = lobby.join(scene, options);
    this.#scene = scene;
    this.#lobby = lobby;
    this.#match = match;
    // Whoever makes a private room needs its code at once.
    this.#isMenuOpen = !!options.private && lobby.minPlayers === 1;
    const opener = button(lobby.words.menu, () => (this.#isMenuOpen = true));
    const corner = addUi(scene, opener, {
      theme: lobby.theme,
      anchor: "bottom-right",
      margin: 2,
      opacity: 0.6,
      takesKeys: false,
    });
    scene.on("keyDown", ({ key }) => (this.#isMenuOpen ||= key === "Escape" && !match.usesEscape));
    scene.on("gamepadDown", ({ button }) => (this.#isMenuOpen ||= button === "GamepadBack"));
    scene.on("tick", () => {
      corner.visible = match.status === "playing" && !this.#isMenuOpen;
      this.#update();
    });
    match.on("status", (status) => {
      const { code, token } = match;
      lobby.environment.remember(
        code && token && status !== "ended" ? { code, token, spectate: !!options.spectate } : null,
      );
    });
    this.#update();
  }

  #update(): void {
    const { status, waiting, code, progress } = this.#match;
    const showsMenu = status === "playing" && this.#isMenuOpen;
    const shown = JSON.stringify([status, showsMenu, waiting, code]);
    if (shown !== this.#shown) {
      this.#shown = shown;
      this.#panel?.close();
      const rows = status === "playing" ? showsMenu && this.#menuRows() : this.#statusRows(status);
      const onCancel = (): void => {
        this.#isMenuOpen = false;
      };
      this.#panel = rows ? addUi(this.#scene, panel(rows), { theme: this.#lobby.theme, modal: true, onCancel }) : null;
    }
    if (status === "catchingUp" && this.#panel) this.#panel.get(this.#lobby.words.catchingUp).value = progress;
  }

  #menuRows(): Widget[] {
    const { words, theme } = this.#lobby;
    const openSettings = (): void =>
      void openDialog(this.#scene, settingsPanel(this.#scene), { theme, title: words.settings, buttons: [words.ok] });
    return [
      this.#invitation(button(words.resume, () => (this.#isMenuOpen = false))),
      button(words.settings, openSettings),
      this.#replayButton(),
      button(words.leave, () => this.#leave()),
    ];
  }

  #statusRows(status: Exclude<Match["status"], "playing">): Widget[] {
    const { words } = this.#lobby;
    const { waiting, error, hasStarted } = this.#match;
    const leave = button(status === "ended" ? words.ok : words.cancel, () => this.#leave());
    if (status === "catchingUp") return [progressBar(words.catchingUp), leave];
    if (status === "ended")
      return [line(error?.message ?? words.over), leave, ...(hasStarted ? [this.#replayButton()] : [])];
    if (status !== "waiting" || !waiting) return [line(words[status]), leave];
    const heading = line(`${words.waiting} (${waiting.names.length}/${waiting.needed})`);
    return [this.#invitation(column([heading, line(waiting.names.join(", "))])), leave];
  }

  /** The room's code, then a widget, and then the way to pass the link on. */
  #invitation(between: Widget): Widget {
    const { words, environment } = this.#lobby;
    const link = this.#match.link ?? "";
    const copy = button(words.copyLink, () => {
      environment.copy?.(link);
      copy.text = words.copied;
    });
    return column([line(`${words.room} ${this.#match.code}`), between, environment.copy ? copy : line(link)]);
  }

  #replayButton(): Widget {
    const { words, environment } = this.#lobby;
    const name = `${gameId(this.#scene.host.game).replace(/[^\w-]+/g, "-")}-${this.#match.code}.replay.json`;
    return button(words.saveReplay, () => environment.saveFile(name, this.#match.replay() ?? ""));
  }

  #leave(): void {
    this.#lobby.environment.remember(null);
    this.#scene.goTo(FRONT_SCENE, { data: true });
  }
}

function line(words: string): Widget {
  return text(words, { align: "center" });
}
