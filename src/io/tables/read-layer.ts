import { listWithOr, quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { decodeText, startsWith } from "../decode";
import { requireLayerSize, type Layer } from "../layers/layer";
import { headOf, readLayers } from "../layers/read-layers";
import { boundaryTable, leftOut, outlinesOf, pointTable } from "./layer-tables";
import { requireFileSize } from "./limits";
import { readTable } from "./read-table";
import { Ambiguity, type Answers, type Table } from "./table";

export type Wanted = "points" | "boundary";

export interface TableRequest {
  /** The file's name. Only a BLN file is known by it. */
  name: string;
  answers?: Answers;
  maxCells?: number;
  wanted?: Wanted;
}

const NOTHING = {
  points: "The file has no points to take as samples. If it holds a boundary, open it as that.",
  boundary:
    "The file has no polygon or closed line to take as a boundary. In CAD, explode blocks and join lines into a closed polyline.",
};

function chooseLayer(layers: Layer[], wanted: Wanted, name?: string): Layer {
  const usable = layers.filter((layer) =>
    wanted === "points" ? layer.features.some(({ points }) => points.length > 0) : outlinesOf(layer).zones.length > 0,
  );
  if (usable.length === 0) throw new Refusal([NOTHING[wanted], ...leftOut(layers[0], {})].join(" "));
  const chosen = usable.length === 1 ? usable[0] : usable.find((layer) => layer.name === name);
  if (chosen) return chosen;
  const choices = usable.map((layer) => ({ label: layer.name, answers: { sheet: layer.name } }));
  throw new Ambiguity("The zip file has several layers. Which one do you want?", choices);
}

/** A CSV file's outlines in well-known text, or null if it has none. */
async function readOutlineColumn(bytes: Uint8Array): Promise<Layer[] | null> {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || !/(POLYGON|LINESTRING) ?Z?M? ?\(/i.test(headOf(bytes))) return null;
  requireLayerSize(bytes.length);
  const { text, warnings } = decodeText(bytes);
  const layer = await (await import("./wkt")).readWktTable(text);
  return layer && [{ ...layer, warnings }];
}

/** As `readTable`, but a GIS or CAD file gives its points, or its boundary, as a table too. `answers.sheet` names a layer. */
export async function readAnyTable(bytes: Uint8Array, request: TableRequest): Promise<Table> {
  const { name, answers = {}, maxCells = Infinity, wanted = "points" } = request;
  requireFileSize(bytes.length);
  const layers = (await readLayers(bytes, name)) ?? (wanted === "boundary" ? await readOutlineColumn(bytes) : null);
  if (!layers) return readTable(bytes, answers, maxCells);
  const layer = chooseLayer(layers, wanted, answers.sheet);
  const table = (wanted === "points" ? pointTable : boundaryTable)(layer, maxCells);
  const others = layers.filter((other) => other !== layer).map((other) => quoted(other.name));
  if (others.length > 0)
    table.warnings.push(`The layer ${quoted(layer.name)} was read, and not ${listWithOr(others.slice(0, 10))}.`);
  return table;
}
