import { Color } from "../color/color.ts";
import { Palette } from "../color/palette.ts";
import { HolmError } from "../error/holm-error.ts";
import { type Bin, colorHistogram } from "./color-histogram.ts";
import type { Picture } from "./picture.ts";
import { WIDE_MAX } from "./wide-rows.ts";

const MOST_COLORS = 1 << 16;
// This many bins tell colours apart far more finely than 256 entries can.
const BINS = 1 << 14;
// Each round of k-means gains less than half as much as the last.
const ROUNDS = 3;

/** Bins that will share an entry. `error` is their squared distance from `mean`, most of which lies along `axis`. */
interface Cluster {
  bins: Bin[];
  mean: Bin["channels"];
  axis: number;
  error: number;
}

/**
 * A palette of at most `colors` entries that suits a picture, the same every time. It is exact, to 8 bits a channel,
 * if the picture has no more colours than that. If any pixel is transparent, so is entry 0.
 */
export function quantize(picture: Picture, { colors = 256 }: { colors?: number } = {}): Palette {
  if (!(Number.isInteger(colors) && colors >= 1 && colors <= MOST_COLORS)) {
    const cure = `Give a whole number from 1 to ${MOST_COLORS}.`;
    throw new HolmError("bad-option", `A picture cannot be reduced to ${colors} colors. ${cure}`);
  }
  const bins = colorHistogram(picture.toRgba(), Math.max(BINS, colors * 8));
  const hasClear = bins.reduce((sum, bin) => sum + bin.count, 0) < picture.width * picture.height;
  const room = hasClear ? colors - 1 : colors;
  const means = bins.length <= room ? bins.map((bin) => bin.channels) : reduce(bins, room);
  // Rounded to bytes, the entries are just what a file will hold.
  const entries = means.map((mean) => Color.bytes(...new Color(...mean).toBytes()));
  return new Palette(hasClear ? [Color.transparent, ...entries] : entries);
}

/** Opaque and translucent colours get separate entries where there is room, so that what is solid stays solid. */
function reduce(bins: Bin[], count: number): Bin["channels"][] {
  if (count === 0) return [];
  const kinds = count > 1 ? partition(bins, isOpaque) : [bins];
  const clusters = split(kinds, count);
  if (kinds.length === 1) return refine(clusters);
  return partition(clusters, (cluster) => isOpaque(cluster.bins[0])).flatMap(refine);
}

function isOpaque(bin: Bin): boolean {
  return bin.channels[3] === 1;
}

/** Cuts the cluster with the most error in two at its mean, again and again. */
function split(groups: Bin[][], count: number): Cluster[] {
  // In order of rising error.
  const clusters: Cluster[] = [];
  for (;;) {
    for (const cluster of groups.map(clusterOf)) {
      clusters.splice(clusters.findLastIndex((other) => other.error <= cluster.error) + 1, 0, cluster);
    }
    if (clusters.length === count) return clusters;
    const { bins, mean, axis } = clusters[clusters.length - 1];
    groups = partition(bins, (bin) => bin.channels[axis] < mean[axis]);
    if (groups.length < 2) return clusters;
    clusters.pop();
  }
}

/** Moves each bin to the nearest mean and each mean to the middle of its bins, a few times. */
function refine(clusters: Cluster[]): Bin["channels"][] {
  const bins = clusters.flatMap((cluster) => cluster.bins);
  const wide = (channel: number): number => (channel * WIDE_MAX + 0.5) | 0;
  let means = clusters.map((cluster) => cluster.mean);
  for (let round = 0; round < ROUNDS; round++) {
    const palette = new Palette(means.map((mean) => new Color(...mean)));
    const groups = means.map((): Bin[] => []);
    for (const bin of bins) {
      const { channels: c } = bin;
      groups[palette.nearestRgba64(wide(c[0]), wide(c[1]), wide(c[2]), wide(c[3]))].push(bin);
    }
    means = means.map((mean, i) => (groups[i].length > 0 ? meanOf(groups[i]) : mean));
  }
  return means;
}

function clusterOf(bins: Bin[]): Cluster {
  const mean = meanOf(bins);
  const errors = [0, 0, 0, 0];
  for (const { count, channels } of bins) {
    for (let c = 0; c < 4; c++) errors[c] += count * (channels[c] - mean[c]) * (channels[c] - mean[c]);
  }
  return { bins, mean, axis: errors.indexOf(Math.max(...errors)), error: errors.reduce((a, b) => a + b) };
}

function meanOf(bins: Bin[]): Bin["channels"] {
  const sums = [0, 0, 0, 0];
  let total = 0;
  for (const { count, channels } of bins) {
    total += count;
    for (let c = 0; c < 4; c++) sums[c] += count * channels[c];
  }
  return [sums[0] / total, sums[1] / total, sums[2] / total, sums[3] / total];
}

/** The items that pass and those that do not, leaving out a group that is empty. */
function partition<Item>(items: Item[], test: (item: Item) => boolean): Item[][] {
  const groups: Item[][] = [[], []];
  for (const item of items) groups[test(item) ? 0 : 1].push(item);
  return groups.filter((group) => group.length > 0);
}
