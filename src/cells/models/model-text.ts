import { Refusal } from "../../core/refusal";
import { commonMark } from "../input/number-text";
import { requireTextLength } from "../input/scalars";
import { listWithOr, nearestWord, quoted, normaliseWord } from "../wording";
import type { Parameter, Term } from "./model-terms";
import { typeNamed } from "./model-types";

const NAMES = new Map<string, Parameter>([
  ...(["range", "scale", "minor", "azimuth", "vertical", "dip", "roll", "shape", "sill2"] as const).map(
    (name) => [name, name] as const,
  ),
  ["cross", "crossSill"],
]);

/** A partial sill, a type, and what is in brackets. */
const TERM = /^\s*(?:([-−]?[\d.,]+(?:e[+-]?\d+)?)\s*(?:[*×]\s*)?)?(\p{L}[\p{L}_ -]*)(?:\(([^()]*)\))?\s*/iu;
const EXAMPLE = 'Write a model as "0.05 nugget + 0.6 spherical(900; minor=450; azimuth=30)".';

function parameters(inside: string, place: string): Term["cells"] {
  const cells: Term["cells"] = {};
  inside.split(";").forEach((part, index) => {
    if (part.trim() === "") return;
    const [first, second, ...more] = part.split("=");
    if (more.length > 0 || (second === undefined && index > 0)) {
      throw new Refusal(`${place}: can't read ${quoted(part.trim())}. ${EXAMPLE}`);
    }
    const name = second === undefined ? "range" : NAMES.get(normaliseWord(first));
    if (!name) {
      const names = [...NAMES.keys()];
      throw new Refusal(
        `${place}: ${quoted(first.trim())} is not a parameter. Did you mean ${nearestWord(first, names)}? They are ${listWithOr(names)}.`,
      );
    }
    if (name in cells) throw new Refusal(`${place}: ${name} is given twice. Remove one.`);
    cells[name] = (second ?? first).trim();
  });
  return cells;
}

export function termsInText(text: string, argument: string): Term[] {
  const terms: Term[] = [];
  let rest = requireTextLength(argument, text);
  for (let isFactor = false; ; rest = rest.slice(1)) {
    const [matched, sill, name, inside = ""] = TERM.exec(rest) ?? [];
    if (matched === undefined) {
      const what = rest.trim() ? `can't read ${quoted(rest.trim())}` : "a structure is missing at the end";
      throw new Refusal(`${argument}: ${what}. ${EXAMPLE}`);
    }
    const place = `${argument}, ${quoted(matched.trim())}`;
    terms.push({ place, type: typeNamed(name, argument), isFactor, cells: { sill, ...parameters(inside, place) } });
    rest = rest.slice(matched.length);
    if (rest === "") break;
    if (!"+*×".includes(rest[0])) throw new Refusal(`${argument}: can't read ${quoted(rest)}. ${EXAMPLE}`);
    isFactor = rest[0] !== "+";
  }
  const mark = commonMark(terms.flatMap(({ cells }) => Object.values(cells).map((cell) => String(cell))));
  return terms.map((term) => ({ ...term, mark }));
}
