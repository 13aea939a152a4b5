import { Color } from "../color/color.ts";
import { Palette } from "../color/palette.ts";
import { HolmError } from "../error/holm-error.ts";
import { type Bin, colorHistogram } from "./color-histogram.ts";
import type { Picture } from "./picture.ts";
import { MAX_16_BIT } from "./rgba64-rows.ts";

const MAX_COLORS = 1 << 16;
// This many histogram bins distinguish colours far more finely than a palette of 256 entries can.
const BINS = 1 << 14;
// Three rounds of k-means are enough, because each round gains less than half as much as the one before.
const ROUNDS = 3;

/** Bins that share a palette entry. `error` is their squared distance from `mean`, and is largest in channel `axis`. */
interface Cluster {
  bins: Bin[];
  mean: Bin["channels"];
  axis: number;
  error: number;
}

/**
 * Chooses a palette of at most `colors` entries (256 by default) for a picture. The same picture always gives the same
 * palette. If the picture has no more colours than that, the palette is exact to 8 bits a channel. If any pixel is
 * transparent, entry 0 is transparent.
 * @throws HolmError if `colors` is not an integer from 1 to 65,536.
 */
export function quantize(picture: Picture, { colors = 256 }: { colors?: number } = {}): Palette {
  if (!(Number.isInteger(colors) && colors >= 1 && colors <= MAX_COLORS)) {
    const cure = `Give a whole number from 1 to ${MAX_COLORS}.`;
    throw new HolmError("bad-option", `A picture cannot be reduced to ${colors} colors. ${cure}`);
  }
  const bins = colorHistogram(picture.toRgba(), Math.max(BINS, colors * 8));
  const hasTransparent = bins.reduce((sum, bin) => sum + bin.count, 0) < picture.width * picture.height;
  const room = hasTransparent ? colors - 1 : colors;
  const means = bins.length <= room ? bins.map((bin) => bin.channels) : reduce(bins, room);
  // The entries are rounded to bytes, so that saving the palette in a file does not change them.
  const entries = means.map((mean) => Color.bytes(...new Color(...mean).toBytes()));
  return new Palette(hasTransparent ? [Color.transparent, ...entries] : entries);
}

/**
 * Reduces bins to `count` colours. Opaque and translucent bins get separate entries if possible, so that opaque pixels
 * stay opaque.
 */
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

/** Repeatedly splits the cluster with the largest error at its mean, until there are `count` clusters. */
function split(groups: Bin[][], count: number): Cluster[] {
  // The clusters are kept sorted by increasing error.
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

/** Runs k-means: assigns each bin to the nearest mean, moves each mean to the centroid of its bins, and repeats. */
function refine(clusters: Cluster[]): Bin["channels"][] {
  const bins = clusters.flatMap((cluster) => cluster.bins);
  const to16Bit = (channel: number): number => (channel * MAX_16_BIT + 0.5) | 0;
  let means = clusters.map((cluster) => cluster.mean);
  for (let round = 0; round < ROUNDS; round++) {
    const palette = new Palette(means.map((mean) => new Color(...mean)));
    const groups = means.map((): Bin[] => []);
    for (const bin of bins) {
      const { channels: c } = bin;
      groups[palette.nearestRgba64(to16Bit(c[0]), to16Bit(c[1]), to16Bit(c[2]), to16Bit(c[3]))].push(bin);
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

/** Splits items into those that pass a test and those that fail it. An empty group is left out. */
function partition<Item>(items: Item[], test: (item: Item) => boolean): Item[][] {
  const groups: Item[][] = [[], []];
  for (const item of items) groups[test(item) ? 0 : 1].push(item);
  return groups.filter((group) => group.length > 0);
}
