import { fade, playersOf } from "holm";
import { addUi, button, grid, panel, picture, row, text } from "holm/ui";
import { heroPicture } from "../art.ts";
import { COLORS, SEAT_COLORS, type Stage } from "../setup.ts";
import { applyTheme } from "../ui/theme.ts";
import { addGarden } from "../world/garden.ts";

/** The score table. Its menu belongs to no player, so everybody shares it. */
export function results(scene: Stage<{ won: boolean }>): void {
  const { won } = scene.data;
  const ranking = [...scene.state.cards].sort(([, a], [, b]) => b.score - a.score);
  const total = ranking.reduce((sum, [, { score }]) => sum + score, 0);
  for (const player of playersOf(scene)) {
    player.save("best", (best) => Math.max(total, best));
    if (won) player.save("hasWon", () => true);
  }

  applyTheme(scene);
  const lights = addGarden(scene);
  if (won) lights.ambient = "#ffe0d0";

  const headings = ["", "Monsters", "Revives", "Score"].map((words) =>
    text(words, { color: COLORS.mist, align: "right" }),
  );
  const rows = ranking.flatMap(([seat, { name, role, kills, revives, score }]) => [
    row([picture(heroPicture(role, seat)), text(name, { color: SEAT_COLORS[seat] })]),
    ...[kills, revives, score].map((number) => text(`${number}`, { align: "right" })),
  ]);
  const again = button("Play again", () => scene.goTo("camp", { transition: fade(0.3) }), { enabled: false });
  const heading = won ? "The fire burns till dawn" : `The fire went out in wave ${scene.state.wave}`;
  const table = [
    text(heading, { size: 20, color: COLORS.gold, align: "center" }),
    grid([...headings, ...rows], { columns: 4 }),
    text(`Together: ${total}`, { align: "center" }),
    again,
  ];
  addUi(scene, panel(table, { gap: 8, padding: 10 }));
  // Somebody who is still pressing dash must not skip the table for everybody.
  scene.after(1.5, () => {
    again.enabled = true;
    again.focus();
  });
}
