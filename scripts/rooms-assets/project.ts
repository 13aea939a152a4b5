// Writes the rooms as a project for LDtk 1.5.3.

import { createHash } from "node:crypto";
import { ENTITIES, FIELDS, LAYERS, TILESET } from "./definitions.ts";
import { ROOMS, type Room } from "./rooms.ts";
import { autoTiles, BACK_RULES, WALL_RULES } from "./rules.ts";
import { SIDE } from "./tiles.ts";

const [COLUMNS, ROWS] = [20, 11];
const [WIDTH, HEIGHT] = [SIDE * COLUMNS, SIDE * ROWS];
const DIRECTIONS = ["nw", "n", "ne", "w", "", "e", "sw", "s", "se"];

/** An id in the form of a UUID, which is always the same for the same names. */
function iid(...names: unknown[]): string {
  return createHash("md5")
    .update(names.join())
    .digest("hex")
    .replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function cellsOf({ rows }: Room): { sign: string; cx: number; cy: number }[] {
  return rows.flatMap((row, cy) => [...row].map((sign, cx) => ({ sign, cx, cy })));
}

/** A field's value, as games read it and as the editor keeps it. */
function fieldValue(
  { identifier, __type, uid }: (typeof FIELDS)["title"],
  __value: unknown,
  kept: (string | number)[],
): object {
  const realEditorValues = kept.map((value) => ({
    id: typeof value === "number" ? "V_Int" : "V_String",
    params: [value],
  }));
  return { __identifier: identifier, __type, __value, __tile: null, defUid: uid, realEditorValues };
}

function fieldsOf(sign: string, room: Room): object[] {
  if (sign === "t") return [fieldValue(FIELDS.color, room.torchColor, [Number.parseInt(room.torchColor.slice(1), 16)])];
  if (sign === "B") {
    const route = cellsOf(room).flatMap(({ sign, cx, cy }) => (sign === "b" ? [{ cx, cy }] : []));
    return [
      fieldValue(
        FIELDS.route,
        route,
        route.map(({ cx, cy }) => `${cx},${cy}`),
      ),
    ];
  }
  if (sign !== "L") return [];
  const [gate] = ROOMS.flatMap((each) =>
    cellsOf(each).flatMap((cell) => (cell.sign === "G" ? [{ ...each, ...cell }] : [])),
  );
  const entityIid = iid(gate.name, gate.cx, gate.cy);
  const reference = {
    entityIid,
    layerIid: iid(gate.name, LAYERS.things.uid),
    levelIid: iid(gate.name),
    worldIid: iid("world"),
  };
  return [fieldValue(FIELDS.opens, reference, [entityIid])];
}

function entitiesOf(room: Room): object[] {
  return cellsOf(room).flatMap(({ sign, cx, cy }) => {
    const definition = ENTITIES[sign];
    if (!definition) return [];
    const { identifier, tileRect, color, width, height, uid } = definition;
    return {
      ...{
        __identifier: identifier,
        __grid: [cx, cy],
        __pivot: [0, 0],
        __tags: [],
        __tile: tileRect,
        __smartColor: color,
      },
      ...{ iid: iid(room.name, cx, cy), width, height, defUid: uid, px: [SIDE * cx, SIDE * cy] },
      ...{ __worldX: WIDTH * room.column + SIDE * cx, __worldY: HEIGHT * room.row + SIDE * cy },
      fieldInstances: fieldsOf(sign, room),
    };
  });
}

function levelOf(room: Room, index: number): object {
  const uid = 30 + index;
  const values = room.rows.map((row) => [...row].map((sign) => "#=^".indexOf(sign) + 1));
  const layer = (
    { identifier, type, uid: layerDefUid, tilesetDefUid }: (typeof LAYERS)["walls"],
    content: object,
  ): object => ({
    ...{ __identifier: identifier, __type: type, __cWid: COLUMNS, __cHei: ROWS, __gridSize: SIDE, __opacity: 1 },
    ...{ __pxTotalOffsetX: 0, __pxTotalOffsetY: 0, __tilesetDefUid: tilesetDefUid },
    ...{
      __tilesetRelPath: tilesetDefUid && TILESET.relPath,
      iid: iid(room.name, layerDefUid),
      levelId: uid,
      layerDefUid,
    },
    ...{ pxOffsetX: 0, pxOffsetY: 0, visible: true, optionalRules: [], intGridCsv: [], autoLayerTiles: [], seed: uid },
    ...{ overrideTilesetUid: null, gridTiles: [], entityInstances: [], ...content },
  });
  return {
    ...{ identifier: room.name, iid: iid(room.name), uid, worldX: WIDTH * room.column, worldY: HEIGHT * room.row },
    ...{
      worldDepth: 0,
      pxWid: WIDTH,
      pxHei: HEIGHT,
      __bgColor: room.color,
      bgColor: room.color,
      useAutoIdentifier: false,
    },
    ...{ bgRelPath: null, bgPos: null, bgPivotX: 0.5, bgPivotY: 0.5, __smartColor: room.color, __bgPos: null },
    externalRelPath: null,
    fieldInstances: [fieldValue(FIELDS.title, room.title, [room.title])],
    layerInstances: [
      layer(LAYERS.things, { entityInstances: entitiesOf(room) }),
      layer(LAYERS.walls, { intGridCsv: values.flat(), autoLayerTiles: autoTiles(WALL_RULES, values, uid) }),
      layer(LAYERS.back, { autoLayerTiles: autoTiles(BACK_RULES, values, uid) }),
    ],
    // In a square of four rooms, each touches all the others.
    __neighbours: ROOMS.filter((other) => other !== room).map(({ name, column, row }) => ({
      levelIid: iid(name),
      dir: DIRECTIONS[4 + 3 * (row - room.row) + column - room.column],
    })),
  };
}

export function projectFile(): string {
  const project = {
    __header__: {
      ...{ fileType: "LDtk Project JSON", app: "LDtk", doc: "https://ldtk.io/json", appVersion: "1.5.3" },
      ...{ schema: "https://ldtk.io/files/JSON_SCHEMA.json", url: "https://ldtk.io" },
    },
    ...{
      iid: iid("project"),
      jsonVersion: "1.5.3",
      appBuildId: 473_702,
      nextUid: 200,
      identifierStyle: "Capitalize",
      toc: [],
    },
    ...{
      worldLayout: "GridVania",
      worldGridWidth: WIDTH,
      worldGridHeight: HEIGHT,
      dummyWorldIid: iid("world"),
      worlds: [],
    },
    ...{
      defaultLevelWidth: WIDTH,
      defaultLevelHeight: HEIGHT,
      defaultPivotX: 0,
      defaultPivotY: 0,
      defaultGridSize: SIDE,
    },
    ...{ defaultEntityWidth: SIDE, defaultEntityHeight: SIDE, bgColor: "#231A38", defaultLevelBgColor: "#2F4A5E" },
    ...{
      minifyJson: true,
      externalLevels: false,
      exportTiled: false,
      simplifiedExport: false,
      imageExportMode: "None",
    },
    ...{ exportLevelBg: true, pngFilePattern: null, backupOnSave: false, backupLimit: 10, backupRelPath: null },
    ...{ levelNamePattern: "Room_%idx", tutorialDesc: null, customCommands: [], flags: [] },
    defs: {
      ...{ layers: Object.values(LAYERS), entities: Object.values(ENTITIES), tilesets: [TILESET] },
      ...{ enums: [], externalEnums: [], levelFields: [FIELDS.title] },
    },
    levels: ROOMS.map(levelOf),
  };
  return `${JSON.stringify(project)}\n`;
}
