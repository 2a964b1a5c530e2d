import { polygonContains } from "d3-polygon";
import { pluralise, quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { newFeature, newLayer, numberFrom, skip, type Feature, type Layer, type Position } from "./layer";

/** A count of vertices, and perhaps a flag and a name. */
const HEADER = /^(\d+)(?:\.0*)?(?:[\s,;]+([01])(?:\.0*)?(?![^\s,;]))?(?:[\s,;]+([^\d\s,;.+-].*)?)?$/;

/** Each outline is tested against each that it may be a hole in. */
const MAX_OUTLINES = 2_000;

function* objectsIn(text: string): Generator<{ name?: string; blanksInside: boolean; vertices: Position[] }> {
  const lines = text
    .split("\n")
    .map((line, k) => ({ number: k + 1, line: line.trim() }))
    .filter(({ line }) => /[^\s,;]/.test(line));
  for (let at = 0; at < lines.length;) {
    const header = lines[at++];
    const [, count, flag, name] = HEADER.exec(header.line) ?? [];
    if (!count)
      throw new Refusal(
        `Line ${header.number}: ${quoted(header.line)} should be a count of vertices and a flag, such as 5,0. Correct it, or the count above it.`,
      );
    const vertices = lines.slice(at, (at += Number(count))).map(({ number, line }) => {
      // Commas beside other separators are decimal commas, which would pass for four numbers.
      const fields = /\d,\d+[\s;]+[-+\d]/.test(line)
        ? []
        : line
            .split(/[\s,;]+/)
            .filter(Boolean)
            .map(numberFrom);
      if ([2, 3].includes(fields.length) && fields.every(Number.isFinite)) return fields;
      throw new Refusal(
        `Line ${number}: ${quoted(line)} should be a vertex's x and y, with decimal points. Correct it.`,
      );
    });
    if (at > lines.length)
      throw new Refusal(
        `Line ${header.number} promises ${pluralise(Number(count), "vertex", "vertices")}, and the file has ${vertices.length}. Correct the count.`,
      );
    yield { name: /^"([^"]*)"/.exec(name ?? "")?.[1] ?? name, blanksInside: flag === "1", vertices };
  }
}

/** Surfer's blanking file. Flag 0 keeps the inside of an outline, and flag 1 blanks it. */
export function readBln(text: string): Layer {
  const layer = newLayer(null);
  const [kept, blanked]: Feature[][] = [[], []];
  for (const { name, blanksInside, vertices } of objectsIn(text)) {
    const feature = newFeature(name ? { Name: name } : {});
    if (vertices.length >= 3) (blanksInside ? blanked : kept).push({ ...feature, rings: [vertices] });
    else
      layer.features.push(vertices.length === 1 ? { ...feature, points: vertices } : { ...feature, lines: [vertices] });
  }
  if (kept.length + blanked.length > MAX_OUTLINES)
    throw new Refusal(
      `The file has more than the limit of ${pluralise(MAX_OUTLINES, "outline")}. Save only those that you need.`,
    );
  if (kept.length === 0 && blanked.length > 0) {
    layer.warnings.push(
      "Every outline has flag 1, which in Surfer blanks its inside. Here its inside is taken as the site.",
    );
    return { ...layer, features: layer.features.concat(blanked) };
  }
  for (const {
    rings: [hole],
  } of blanked) {
    const some = hole.filter((_, k) => k % Math.ceil(hole.length / 8) === 0) as [number, number][];
    const around = kept.filter(({ rings }) =>
      some.some((vertex) => polygonContains(rings[0] as [number, number][], vertex)),
    );
    for (const { rings } of around) rings.push(hole);
    if (around.length === 0) skip(layer, "blanked outside area");
  }
  return { ...layer, features: layer.features.concat(kept) };
}
