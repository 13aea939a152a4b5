/** What a hero can do. Speeds are in pixels a second, and times in seconds. */
export interface Stats {
  hearts: number;
  speed: number;
  dashDelay: number;
  damage: number;
  reload: number;
  range: number;
  shots: number;
  pierce: number;
}

const BASE: Stats = { hearts: 4, speed: 85, dashDelay: 1.1, damage: 2, reload: 0.5, range: 105, shots: 1, pierce: 0 };

export const ROLES = {
  Ranger: { about: "Quick feet, quick arrows", stats: { ...BASE, speed: 98, reload: 0.3 } },
  Knight: { about: "Tough, with a wide, short swing", stats: { ...BASE, hearts: 6, shots: 3, range: 60, reload: 0.6 } },
  Witch: { about: "Heavy bolts that pierce", stats: { ...BASE, damage: 4, reload: 0.65, pierce: 2 } },
};

export type Role = keyof typeof ROLES;

/** What a player can choose between waves. Each gives the stats that it changes. */
export const UPGRADES: { label: string; change(stats: Stats): Partial<Stats> }[] = [
  { label: "One more shot", change: ({ shots }) => ({ shots: shots + 1 }) },
  { label: "Fire faster", change: ({ reload }) => ({ reload: reload * 0.7 }) },
  { label: "Hit harder", change: ({ damage }) => ({ damage: damage * 1.5 }) },
  { label: "Reach and pierce", change: ({ range, pierce }) => ({ range: range + 20, pierce: pierce + 1 }) },
  { label: "Two more hearts", change: ({ hearts }) => ({ hearts: hearts + 2 }) },
  { label: "Run and dash more", change: ({ speed, dashDelay }) => ({ speed: speed + 12, dashDelay: dashDelay * 0.7 }) },
];
