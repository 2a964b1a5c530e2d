import { MAX_STRUCTURES } from "../../analysis/settings";
import { modelTable } from "../../cells/models/model-writer";
import type { Transform } from "../../core/data/transform";
import type { Model } from "../../core/models/model";

export type ModelCell = number | string | null;

/** The columns of an editable model table: all that the model needs now, and those that it is likely to need next. */
export function modelHeaders(model: Model, dimensions: number, transform?: Transform): string[] {
  const anisotropy = ["Minor range", "Azimuth", "Vertical range", "Dip", "Roll"].slice(0, [0, 2, 5][dimensions - 1]);
  return [
    ...new Set([
      "Type",
      "Partial sill",
      "Range",
      ...anisotropy,
      "Shape",
      ...modelTable(model, "", transform)[0].map(String),
    ]),
  ];
}

/** The rows under an editable table's header: the model's own, and spare ones to add structures in. */
export function modelRowCount(model: Model): number {
  return Math.max(MAX_STRUCTURES, modelTable(model).length);
}

/** A model as the rows under these headers; null if it needs more rows or other columns. */
export function modelCells(
  model: Model,
  headers: string[],
  rowCount: number,
  transform?: Transform,
): ModelCell[][] | null {
  const [own, ...rows] = modelTable(model, "", transform);
  if (rows.length > rowCount || own.some((header) => !headers.includes(String(header)))) return null;
  const cellAt = (row: number, header: string) => {
    const cell = rows[row]?.[own.indexOf(header)];
    return typeof cell === "number" || (typeof cell === "string" && cell !== "") ? cell : null;
  };
  return Array.from({ length: rowCount }, (_, row) => headers.map((header) => cellAt(row, header)));
}
