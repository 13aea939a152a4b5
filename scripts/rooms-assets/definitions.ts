// The definitions of the LDtk project, with every setting that LDtk 1.5.3 expects.

import { BACK_RULES, type Rule, WALL_RULES } from "./rules.ts";
import { COLUMNS, ROWS, SIDE, type TileName, tileNamed } from "./tiles.ts";

export const TILESET = {
  ...{ __cWid: COLUMNS, __cHei: ROWS, identifier: "Cave", uid: 1, relPath: "tiles.aseprite", embedAtlas: null },
  ...{ pxWid: SIDE * COLUMNS, pxHei: SIDE * ROWS, tileGridSize: SIDE, spacing: 0, padding: 0, tags: [] },
  ...{ tagsSourceEnumUid: null, enumTags: [], customData: [], savedSelections: [], cachedPixelData: null },
};

function ruleDefinition({ tiles, ...rule }: Rule): object {
  return {
    ...rule,
    ...{ active: true, size: Math.sqrt(rule.pattern.length), tileRectsIds: tiles.map((name) => [tileNamed(name).id]) },
    ...{ alpha: 1, flipY: false, yModulo: 1, yOffset: 0, tileXOffset: 0, tileYOffset: 0, pivotX: 0, pivotY: 0 },
    ...{ tileRandomXMin: 0, tileRandomXMax: 0, tileRandomYMin: 0, tileRandomYMax: 0, checker: "None" },
    ...{
      tileMode: "Single",
      invalidated: false,
      perlinActive: false,
      perlinSeed: 0,
      perlinScale: 0.2,
      perlinOctaves: 2,
    },
  };
}

function layer(identifier: string, uid: number, type: string, rules: Rule[], more = {}) {
  const group = {
    ...{ uid: uid + 50, name: identifier, color: null, icon: null, active: true, isOptional: false, usesWizard: false },
    ...{ requiredBiomeValues: [], biomeRequirementMode: 0, rules: rules.map(ruleDefinition) },
  };
  return {
    ...{
      __type: type,
      identifier,
      type,
      uid,
      doc: null,
      uiColor: null,
      gridSize: SIDE,
      guideGridWid: 0,
      guideGridHei: 0,
    },
    ...{ displayOpacity: 1, inactiveOpacity: 1, hideInList: false, hideFieldsWhenInactive: false },
    ...{
      canSelectWhenInactive: true,
      renderInWorldView: true,
      pxOffsetX: 0,
      pxOffsetY: 0,
      tilePivotX: 0,
      tilePivotY: 0,
    },
    ...{ parallaxFactorX: 0, parallaxFactorY: 0, parallaxScaling: true, requiredTags: [], excludedTags: [] },
    ...{ autoTilesKilledByOtherLayerUid: null, uiFilterTags: [], useAsyncRender: false, biomeFieldUid: null },
    ...{ intGridValues: [], intGridValuesGroups: [], autoSourceLayerDefUid: null },
    autoRuleGroups: rules.length > 0 ? [group] : [],
    tilesetDefUid: rules.length > 0 ? TILESET.uid : null,
    ...more,
  };
}

const intGridValues = [
  ["rock", "#635C8E"],
  ["ledge", "#C4835A"],
  ["spikes", "#DC4458"],
].map(([identifier, color], i) => ({ value: i + 1, identifier, color, tile: null, groupUid: 0 }));

/** From the top down. */
export const LAYERS = {
  things: layer("Things", 2, "Entities", []),
  walls: layer("Walls", 3, "IntGrid", WALL_RULES, { intGridValues }),
  back: layer("Back", 4, "AutoLayer", BACK_RULES, { autoSourceLayerDefUid: 3 }),
};

function field(identifier: string, uid: number, type: string, editorDisplayMode: string, isArray = false) {
  return {
    ...{ identifier, doc: null, __type: isArray ? `Array<${type}>` : type, uid, type: `F_${type}`, isArray },
    ...{ canBeNull: false, arrayMinLength: null, arrayMaxLength: null, editorDisplayMode, editorDisplayScale: 1 },
    ...{ editorDisplayPos: "Above", editorLinkStyle: "CurvedArrow", editorDisplayColor: null, editorAlwaysShow: false },
    ...{ editorShowInWorld: true, editorCutLongValues: true, editorTextSuffix: null, editorTextPrefix: null },
    ...{ useForSmartColor: false, exportToToc: false, searchable: false, min: null, max: null, regex: null },
    ...{
      acceptFileTypes: null,
      defaultOverride: null,
      textLanguageMode: null,
      symmetricalRef: false,
      tilesetUid: null,
    },
    ...{
      autoChainRef: false,
      allowOutOfLevelRef: true,
      allowedRefs: "Any",
      allowedRefsEntityUid: null,
      allowedRefTags: [],
    },
  };
}

export const FIELDS = {
  title: field("title", 10, "String", "ValueOnly"),
  color: field("color", 11, "Color", "Hidden"),
  route: field("route", 12, "Point", "PointPath", true),
  opens: field("opens", 13, "EntityRef", "RefLinkBetweenCenters"),
};

function entity(
  identifier: string,
  uid: number,
  color: string,
  fieldDefs: object[] = [],
  tile?: TileName,
  height = SIDE,
) {
  const tileRect = tile
    ? { tilesetUid: TILESET.uid, x: tileNamed(tile).x, y: tileNamed(tile).y, w: SIDE, h: SIDE }
    : null;
  return {
    ...{ identifier, uid, tags: [], exportToToc: false, allowOutOfBounds: false, doc: null, width: SIDE, height },
    ...{
      resizableX: false,
      resizableY: height > SIDE,
      minWidth: null,
      maxWidth: null,
      minHeight: null,
      maxHeight: null,
    },
    ...{ keepAspectRatio: false, tileOpacity: 1, fillOpacity: tile ? 0 : 1, lineOpacity: 1, hollow: false, color },
    ...{ renderMode: tile ? "Tile" : "Ellipse", showName: true, tilesetId: tile ? TILESET.uid : null, tileRect },
    ...{ tileRenderMode: "Repeat", uiTileRect: null, nineSliceBorders: [], maxCount: 0, limitScope: "PerLevel" },
    ...{ limitBehavior: "MoveLastOne", pivotX: 0, pivotY: 0, fieldDefs },
  };
}

/** By their letters in the rooms. */
export const ENTITIES: Record<string, ReturnType<typeof entity> | undefined> = {
  H: entity("Start", 20, "#DC4458"),
  o: entity("Gem", 21, "#7CF0F0"),
  t: entity("Torch", 22, "#FFBE3B", [FIELDS.color], "sconce"),
  B: entity("Bat", 23, "#9C2C58", [FIELDS.route]),
  L: entity("Lever", 24, "#C4835A", [FIELDS.opens]),
  G: entity("Gate", 25, "#DD8232", [], "gate", 3 * SIDE),
  S: entity("Sunstone", 26, "#FFE770"),
};
