import { isSymbol, operandEnd, withoutSpaces, type Piece } from "./formula-tree";
import { CHOOSERS, ON_ARRAYS, ON_RANGES, ON_SINGLE_VALUES } from "./function-names";

// Excel calculates a formula that is stored plainly as it did before 2019: where one value is expected, a range gives
// only its cell in the formula's own row or column. Today's Excel shows that as "@".

const isBlock = (piece: Piece) => piece.kind === "range" && piece.text.includes(":");

/** Whether an argument is one reference, and nothing else. */
function isReference(argument: Piece[]): boolean {
  const pieces = withoutSpaces(argument);
  const [first, second] = pieces[0]?.kind === "sheet" ? pieces.slice(1) : pieces;
  return first?.kind === "range" && operandEnd(pieces, 0) === pieces.length && (!second || isSymbol(second, "#"));
}

/** Whether a formula is sure to mean the same if it is stored plainly. Any other may be stored as an array at no cost. */
export function isPlain(pieces: Piece[]): boolean {
  return pieces.every((piece) => {
    if (piece.kind === "name") return /^(true|false)$/i.test(piece.text);
    if (piece.kind === "symbol") return !"#@:".includes(piece.text);
    if (piece.kind !== "group") return piece.kind !== "array" && piece.kind !== "brackets" && !isBlock(piece);
    const name = piece.name.toUpperCase();
    if (ON_RANGES.has(name) || ON_ARRAYS.has(name))
      return piece.args.every((each) => isReference(each) || isPlain(each));
    return (name === "" || ON_SINGLE_VALUES.has(name) || CHOOSERS.has(name)) && piece.args.every(isPlain);
  });
}

/** Puts "@" before each range of a plainly stored formula that is sure to give only one cell. */
export function withIntersections(pieces: Piece[], takesRange = false): Piece[] {
  const isAlone = withoutSpaces(pieces).filter(({ kind }) => kind !== "sheet").length === 1;
  const isOperator = (piece: Piece | undefined) => !piece || (piece.kind === "symbol" && !":@#,".includes(piece.text));
  const neighbour = (at: number, step: number) =>
    pieces[pieces[at + step]?.kind === "space" ? at + 2 * step : at + step];
  const result: Piece[] = [];
  pieces.forEach((piece, at) => {
    if (piece.kind === "group") {
      const name = piece.name.toUpperCase();
      const isKnown = name === "" || ON_SINGLE_VALUES.has(name) || CHOOSERS.has(name) || ON_RANGES.has(name);
      const handsOn = (index: number) => (name === "" || (CHOOSERS.has(name) && index > 0)) && takesRange && isAlone;
      const args = piece.args.map((each, index) =>
        isKnown ? withIntersections(each, ON_RANGES.has(name) || handsOn(index)) : each,
      );
      return void result.push({ ...piece, args });
    }
    const start = pieces[at - 1]?.kind === "sheet" ? at - 1 : at;
    if (
      isBlock(piece) &&
      !(takesRange && isAlone) &&
      isOperator(neighbour(start, -1)) &&
      isOperator(neighbour(at, 1))
    ) {
      result.splice(result.length - (at - start), 0, { kind: "symbol", text: "@" });
    }
    result.push(piece);
  });
  return result;
}
