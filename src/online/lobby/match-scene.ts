import { gameId } from "../../engine/run/game.ts";
import type { Scene } from "../../engine/scene/scene.ts";
import { messageOf } from "../../error/holm-error.ts";
import { addUi } from "../../ui/add-ui.ts";
import { column } from "../../ui/layout/flex.ts";
import { grid } from "../../ui/layout/grid.ts";
import { panel } from "../../ui/layout/panel.ts";
import type { Ui } from "../../ui/ui.ts";
import type { UiOptions } from "../../ui/ui-options.ts";
import type { Widget } from "../../ui/widget.ts";
import { button } from "../../ui/widgets/button.ts";
import { progressBar } from "../../ui/widgets/progress-bar.ts";
import { text } from "../../ui/widgets/text.ts";
import { openDialog } from "../../ui/windows/dialog.ts";
import { settingsPanel } from "../../ui/windows/settings-panel.ts";
import { hostOf, type JoinOptions, type Match } from "../match.ts";
import { type Comeback, FRONT_SCENE, type Lobby, windowWidth } from "./lobby.ts";

/** A hitch in a match is not shown until it has lasted this many seconds, so that a panel does not flash. */
const HITCH_SECONDS = 0.25;
/** The buttons at a match's end wait this many seconds, since the player may still be pressing keys for the game. */
const END_SECONDS = 0.75;

/** The scene that a match is played under. It shows what the match is waiting for, its menu, and how it ended. */
export class MatchScene {
  readonly #scene: Scene;
  readonly #lobby: Lobby;
  readonly #options: JoinOptions;
  readonly #match: Match;
  /** The button that opens the menu. */
  #opener: Ui | null = null;
  /** The panel that is over the match, and what it was made from. */
  #panel: Ui | null = null;
  #shown = "";
  #isMenuOpen: boolean;
  /** The scene's time when the match last stopped being played. */
  #stoppedAt = -Infinity;
  #wasPlaying = false;

  constructor(scene: Scene, lobby: Lobby) {
    const { environment } = lobby;
    const options: JoinOptions = scene.data;
    const match = lobby.join(scene, options);
    this.#scene = scene;
    this.#lobby = lobby;
    this.#options = options;
    this.#match = match;
    // Whoever makes a private room needs its code at once.
    this.#isMenuOpen = !!options.private && lobby.minPlayers === 1;
    match.reserveEscape();
    scene.on("keyDown", ({ key }) => {
      this.#isMenuOpen ||= key === "Escape" && (match.status !== "playing" || !match.usesEscape);
    });
    scene.on("gamepadDown", ({ button }) => (this.#isMenuOpen ||= button === "GamepadBack"));
    scene.on("tick", () => this.#update());
    scene.on("end", () => environment.remember(null));
    match.on("status", (status) => {
      const { code, token } = match;
      environment.remember(code && token && status !== "ended" ? { code, token, spectate: !!options.spectate } : null);
    });
    this.#update();
  }

  #update(): void {
    const { status, waiting, code, hasStarted } = this.#match;
    const { time } = this.#scene;
    if (this.#wasPlaying) this.#stoppedAt = time;
    this.#wasPlaying = status === "playing";
    const isSettled = time - this.#stoppedAt >= (status === "ended" ? END_SECONDS : HITCH_SECONDS);
    const showsMenu = this.#isMenuOpen && hasStarted && status !== "ended";
    this.#showOpener(status === "playing" && !showsMenu);
    const shown = JSON.stringify(showsMenu || [status, isSettled, waiting, code, hasStarted]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.#panel?.close();
    if (showsMenu) this.#panel = this.#openMenu();
    else if (status === "playing") this.#panel = null;
    else if (status === "ended") this.#panel = this.#openEnd(isSettled);
    else if (!hasStarted) this.#panel = this.#openWait(status);
    else this.#panel = isSettled ? this.#openHitch() : null;
  }

  /** By default it keeps clear of the top corners, which a HUD has, and of the touch controls in the lower ones. */
  #showOpener(isShown: boolean): void {
    const { words, theme, menuAnchor } = this.#lobby;
    const anchor = isShown ? (menuAnchor ?? (hostOf(this.#scene).isUsingTouch ? "top" : "bottom-right")) : undefined;
    if (anchor === this.#opener?.options.anchor) return;
    this.#opener?.close();
    const opener = button(words.menu, () => (this.#isMenuOpen = true), {
      text: this.#options.spectate ? `${words.watching} - ${words.menu}` : undefined,
    });
    this.#opener = anchor
      ? addUi(this.#scene, opener, { theme, anchor, margin: 1, opacity: 0.55, takesKeys: false })
      : null;
  }

  /** Before the match has started. */
  #openWait(status: Exclude<Match["status"], "playing" | "ended">): Ui {
    const { words } = this.#lobby;
    const { waiting } = this.#match;
    const onCancel = (): void => this.#leave();
    const cancel = button(words.cancel, onCancel);
    if (status !== "waiting" || !waiting) return this.#open([line(words[status]), cancel], { onCancel });
    const count = line(`${words.waiting} (${waiting.names.length}/${waiting.needed})`);
    const names = text(waiting.names.join(", "), { align: "center", maxLines: 3 });
    const rows = [...this.#invitation(), count, names, pairs([...this.#copyButton(), cancel])];
    return this.#open(rows, { onCancel }, words.room);
  }

  /** While catching up or reconnecting. It leaves the keys to the game, where Space must not turn into "Leave". */
  #openHitch(): Ui {
    const { words } = this.#lobby;
    const match = this.#match;
    const bar = match.status === "catchingUp" && progressBar(words.catchingUp, { value: () => match.progress });
    const leave = button(words.leave, () => this.#leave());
    return this.#open([bar || line(words.reconnecting), leave], { modal: false, backdrop: true, takesKeys: false });
  }

  #openMenu(): Ui {
    const { words, theme } = this.#lobby;
    const onCancel = (): void => {
      this.#isMenuOpen = false;
    };
    const openSettings = (): void => {
      const onClose = (): boolean => (menu.visible = true);
      openDialog(this.#scene, settingsPanel(this.#scene), {
        theme,
        title: words.settings,
        buttons: [words.ok],
        onClose,
      });
      menu.visible = false;
    };
    const others = [
      ...this.#copyButton(),
      button(words.settings, openSettings),
      this.#replayButton(),
      button(words.leave, () => this.#leave()),
    ];
    const hint = this.#options.spectate ? [line(words.watchHint)] : [];
    const rows = [...this.#invitation(), ...hint, button(words.resume, onCancel), pairs(others)];
    const menu = this.#open(rows, { onCancel }, words.room);
    return menu;
  }

  /** A match that ended well keeps its last frame in view, since that may have the result. */
  #openEnd(isSettled: boolean): Ui {
    const { words } = this.#lobby;
    const { error, hasStarted } = this.#match;
    const onCancel = (): void => void (isSettled && this.#leave());
    const buttons = pairs([button(words.ok, onCancel), ...(hasStarted ? [this.#replayButton()] : [])]);
    buttons.enabled = isSettled;
    const place: UiOptions = error ? {} : { anchor: "bottom", backdrop: false };
    return this.#open([line(error?.message ?? words.over), buttons], { ...place, onCancel });
  }

  #open(rows: Widget[], options: UiOptions, title?: string): Ui {
    const { theme } = this.#lobby;
    const frame = panel(rows, { title, width: windowWidth(this.#scene, theme) });
    // A screen reader reads out a dialog as it opens.
    frame.role = "dialog";
    return addUi(this.#scene, frame, { theme, modal: true, ...options });
  }

  /** The room's code and, where it cannot be copied, its link. */
  #invitation(): Widget[] {
    const { code, link } = this.#match;
    // A code is easier to read out in groups, and may be typed with the spaces.
    const big = text(code?.replace(/.{5}(?=.)/g, "$& ") ?? "", { align: "center", scale: 2 });
    return this.#lobby.environment.copy ? [big] : [big, line(link ?? "")];
  }

  #copyButton(): Widget[] {
    const { words, theme, environment } = this.#lobby;
    const link = this.#match.link ?? "";
    const copy = button(words.copyLink, async () => {
      const isCopied = await environment.copy?.(link);
      if (isCopied) copy.text = words.copied;
      else if (this.#scene.host.scene === this.#scene) openDialog(this.#scene, link, { theme, buttons: [words.ok] });
    });
    return environment.copy ? [copy] : [];
  }

  #replayButton(): Widget {
    const { words, theme, environment } = this.#lobby;
    const name = `${gameId(this.#scene.host.game).replace(/[^\w-]+/g, "-")}-${this.#match.code}.replay.json`;
    const save = button(words.saveReplay, () => {
      try {
        environment.saveFile(name, this.#match.replay() ?? "");
        save.text = words.saved;
      } catch (error) {
        openDialog(this.#scene, messageOf(error), { theme, buttons: [words.ok] });
      }
    });
    return save;
  }

  #leave(): void {
    const wasRefused = this.#match.error !== null && this.#match.token === null;
    const data: Comeback = { code: wasRefused ? this.#options.code : undefined };
    this.#scene.goTo(FRONT_SCENE, { data });
  }
}

function line(words: string): Widget {
  return text(words, { align: "center" });
}

/** Buttons two to a row, unless one would be left over. */
function pairs(buttons: Widget[]): Widget {
  return buttons.length % 2 === 0 ? grid(buttons, { columns: 2 }) : column(buttons);
}
