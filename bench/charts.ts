// Three Chart.js charts, which the benchmark times and the tests compare with stored pictures.

import { Chart, type ChartConfiguration, type ChartItem, registerables } from "chart.js";
import { Random } from "../src/math/random.ts";

export const [CHART_WIDTH, CHART_HEIGHT] = [800, 600];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const REGIONS = ["North", "South", "East", "West", "Centre", "Islands"];
const COLORS = ["54, 162, 235", "255, 99, 132", "75, 192, 192", "255, 159, 64", "153, 102, 255", "255, 205, 86"];

function series(seed: number, count: number): number[] {
  const random = new Random(seed);
  return Array.from({ length: count }, () => random.int(20, 100));
}

function datasets(count: number, opacity: number, look: object): { data: number[] }[] {
  return REGIONS.slice(0, 3).map((label, i) => ({
    label,
    data: series(i, count),
    backgroundColor: `rgba(${COLORS[i]}, ${opacity})`,
    borderColor: `rgb(${COLORS[i]})`,
    ...look,
  }));
}

export const CHARTS = {
  bar: () => ({ labels: MONTHS, datasets: datasets(12, 0.6, { borderWidth: 2, borderRadius: 4 }) }),
  line: () => ({
    labels: Array.from({ length: 52 }, (_, week) => `Week ${week + 1}`),
    datasets: datasets(52, 0.15, { tension: 0.3, fill: true }),
  }),
  doughnut: () => ({
    labels: REGIONS,
    datasets: [{ data: series(7, 6), backgroundColor: COLORS.map((color) => `rgb(${color})`) }],
  }),
};

/** Draws a chart on any library's canvas, and returns what `read` takes from the canvas before the chart clears it. */
export function drawChart<Result>(canvas: object, type: keyof typeof CHARTS, read: () => Result): Result {
  const config: ChartConfiguration = {
    type,
    data: CHARTS[type](),
    options: { animation: false, responsive: false, plugins: { title: { display: true, text: "Sales by region" } } },
  };
  const chart = new Chart(canvas as ChartItem, config); // Chart.js uses only what every such canvas has.
  const result = read();
  chart.destroy();
  return result;
}

/** Readies Chart.js, with the font that all its text then has. */
export function setUpCharts(family: string): void {
  Chart.register(...registerables);
  Chart.defaults.font.family = family;
}
