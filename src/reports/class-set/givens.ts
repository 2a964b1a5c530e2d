import { isIsotropic } from "../../core/models/anisotropy";
import { nuggetOf } from "../../core/models/evaluate";
import type { Structure } from "../../core/models/model";
import { curvesIn, type Exercise } from "../answer-sheet/exercise";
import type { Labels } from "./working";

/** A yellow cell of a student's sheet. */
export interface Given {
  /** Its heading in the key. */
  name: string;
  value: number;
  table: Labels;
  row: number;
  column: number;
}

export const [SAMPLES_TITLE, MODEL_TITLE, MEAN_LABEL] = ["Samples and target", "Variogram model", "Known mean"];

/** All that the exercises of a set have in common. */
export interface Outline {
  headers: string[];
  sampleNames: string[];
  types: Structure["type"][];
  hasEllipses: boolean;
  isSimple: boolean;
  inSemivariances: boolean;
}

export const outlineOf = ({ headers, samples, model, mean, inSemivariances }: Exercise): Outline => ({
  headers,
  sampleNames: samples.map(({ name }) => name),
  types: curvesIn(model).map(({ type }) => type),
  hasEllipses: !model.every(isIsotropic),
  isSimple: mean !== null,
  inSemivariances,
});

const parametersOf = ({ hasEllipses }: Outline) =>
  ["Partial sill", "Range", "Minor range", "Azimuth"].slice(0, hasEllipses ? 4 : 2);

/** The givens of the samples, the target and the model, in the order that `exerciseFrom` takes them. Any mean follows. */
export function tableGivens(exercise: Exercise): Given[] {
  const outline = outlineOf(exercise);
  const points = { title: SAMPLES_TITLE, rows: [...outline.sampleNames, "Target"], columns: outline.headers };
  const model = { title: MODEL_TITLE, rows: ["nugget", ...outline.types], columns: parametersOf(outline) };
  const curves = curvesIn(exercise.model).map(({ sill, range, minor = range, azimuth = 0 }) =>
    [sill, range, minor, azimuth].slice(0, model.columns.length),
  );
  const inTable = (table: Labels, rows: number[][]) =>
    rows.flatMap((values, row) =>
      values.map((value, column) => ({
        name: `${table.rows[row]}: ${table.columns[column]}`,
        value,
        table,
        row,
        column,
      })),
    );
  return [
    ...inTable(points, [...exercise.samples.map(({ coordinates, value }) => [...coordinates, value]), exercise.target]),
    ...inTable(model, [[nuggetOf(exercise.model)], ...curves]),
  ];
}

export const givensOf = (exercise: Exercise): { name: string; value: number }[] => [
  ...tableGivens(exercise),
  ...(exercise.mean === null ? [] : [{ name: MEAN_LABEL, value: exercise.mean }]),
];

/** `next` gives the givens one by one. */
export function exerciseFrom(outline: Outline, next: () => number): Exercise {
  const { headers, sampleNames, types, hasEllipses, isSimple, inSemivariances } = outline;
  const place = () => headers.slice(1).map(next);
  return {
    headers,
    samples: sampleNames.map((name) => ({ name, coordinates: place(), value: next() })),
    target: place(),
    model: [
      { type: "nugget", sill: next(), range: 0 },
      ...types.map((type) => ({
        type,
        sill: next(),
        range: next(),
        ...(hasEllipses && { minor: next(), azimuth: next() }),
      })),
    ],
    mean: isSimple ? next() : null,
    inSemivariances,
  };
}
