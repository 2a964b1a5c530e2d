import { pluralise } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { textLiteral } from "../../workbook/formula";
import { formulaTokens } from "../../workbook/formula-tokens";
import {
  formulaTree,
  group,
  hasPiece,
  isSymbol,
  operandEnd,
  textOf,
  withoutSpaces,
  type Group,
  type Piece,
} from "./formula-tree";
import { ON_LAMBDAS, ON_RANGES, OUR_FUNCTIONS, prefixOf } from "./function-names";
import { isPlain } from "./intersection";
import { excelLimits } from "./limits";

export interface StoredFormula {
  /** As a file spells it, with no "=". */
  text: string;
  /** Whether it must be stored as a dynamic array, even if its result is one cell. */
  isArray: boolean;
  callsAddIn: boolean;
}

interface Scope {
  functionPrefix: string;
  /** The names that the enclosing LETs and LAMBDAs have given, in capitals. */
  parameters: ReadonlySet<string>;
}

const unquoted = (literal: string) => literal.slice(1, -1).replaceAll('""', '"');

const isLongText = (piece: Piece) => piece.kind === "text" && unquoted(piece.text).length > excelLimits.shortText;

function functionName(typed: string, { functionPrefix, parameters }: Scope): string {
  const name = typed.toUpperCase();
  if (parameters.has(name)) return `_xlpm.${typed}`;
  if (OUR_FUNCTIONS.has(name)) return `_xldudf_${functionPrefix.toUpperCase().replace(/\.$/, "_")}${name}`;
  return prefixOf(name) ? prefixOf(name) + name : typed;
}

function storedGroup({ name, args }: Group, outer: Scope): Group {
  const capitals = name.toUpperCase();
  const parameters = new Set(outer.parameters);
  const scope = { ...outer, parameters };
  const nameIn = (argument: Piece[]) => textOf(withoutSpaces(argument)).replace(/^\[|\]$/g, "");
  const storedArgs = args.map((argument, index) => {
    const [isLast, given] = [index === args.length - 1, nameIn(argument).toUpperCase()];
    const prefixed = (prefix: string) =>
      argument.map((piece): Piece =>
        piece.kind === "space" ? piece : { kind: "name", text: prefix + nameIn([piece]) },
      );
    // A name of LET's holds from after its value.
    if (capitals === "LET" && index > 0 && index % 2 === 0) parameters.add(nameIn(args[index - 2]).toUpperCase());
    if (capitals === "LET" && index % 2 === 0 && !isLast) return prefixed("_xlpm.");
    if (capitals === "LAMBDA" && !isLast) {
      parameters.add(given);
      return prefixed(argument.some(({ kind }) => kind === "brackets") ? "_xlop." : "_xlpm.");
    }
    if (ON_LAMBDAS.has(capitals) && index > 0 && ON_RANGES.has(given) && !parameters.has(given))
      return prefixed("_xleta.");
    return stored(argument, scope);
  });
  return group(functionName(name, outer), ...storedArgs);
}

function stored(typed: Piece[], scope: Scope): Piece[] {
  const pieces: Piece[] = [];
  typed.forEach((piece, at) => {
    if (piece.kind === "group") pieces.push(storedGroup(piece, scope));
    else if (isSymbol(piece, "#")) {
      pieces.push(group("_xlfn.ANCHORARRAY", pieces.splice(pieces.at(-2)?.kind === "sheet" ? -2 : -1)));
    } else if (isLongText(piece)) pieces.push(group("", formulaTokens(textLiteral(unquoted(piece.text)))));
    else {
      const isOwnName = piece.kind === "name" && typed[at - 1]?.kind !== "sheet" && typed[at + 1]?.kind !== "brackets";
      const isParameter = isOwnName && scope.parameters.has(piece.text.toUpperCase());
      pieces.push(isParameter ? { ...piece, text: `_xlpm.${piece.text}` } : piece);
    }
  });
  for (let at = pieces.length - 1; at >= 0; at--) {
    if (!isSymbol(pieces[at], "@")) continue;
    const end = operandEnd(pieces, pieces[at + 1]?.kind === "space" ? at + 2 : at + 1);
    pieces.splice(at, end - at, group("_xlfn.SINGLE", pieces.slice(at + 1, end)));
  }
  return pieces;
}

const nesting = (pieces: Piece[]): number =>
  Math.max(
    0,
    ...pieces.map((piece) =>
      piece.kind === "group" ? Math.sign(piece.name.length) + Math.max(...piece.args.map(nesting)) : 0,
    ),
  );

const isBinary = (piece: Piece) => piece.kind === "symbol" && /^([*/^&=<>:]|<>|<=|>=)$/.test(piece.text);
const isPrefix = (piece: Piece) => piece.kind === "sheet" || (piece.kind === "symbol" && "+-@".includes(piece.text));
const isLiteral = ({ kind }: Piece) => kind === "number" || kind === "text" || kind === "array";
const isSuffix = (piece: Piece) => isSymbol(piece, "%") || isSymbol(piece, "#");

/** Whether every operator has its operands, and no character is out of place. */
function isWellFormed(argument: Piece[]): boolean {
  let needsOperand = true;
  const pieces = withoutSpaces(argument);
  for (const [at, piece] of pieces.entries()) {
    // Only references may stand side by side, or be listed outside a call.
    const neighbours = [pieces[at - 1], pieces[at + 1]];
    if (isLiteral(piece) && neighbours.some((each) => each && (each.kind !== "symbol" || each.text === ",")))
      return false;
    if (isBinary(piece) || isSuffix(piece) || isSymbol(piece, ",")) {
      if (needsOperand) return false;
    } else if (piece.kind === "symbol" && !isPrefix(piece)) return false;
    if (piece.kind === "group" && !piece.args.every(isWellFormed)) return false;
    needsOperand = piece.kind === "symbol" ? !isSuffix(piece) : piece.kind === "sheet";
  }
  return pieces.length === 0 || !needsOperand;
}

/**
 * Spells a formula as Excel stores it. Refuses one that would make Excel offer to repair the whole file; `place` names
 * it then.
 */
export function storedFormula(formula: string, functionPrefix: string, place: () => string): StoredFormula {
  const refusal = (fault: string) => new Refusal(`${place()}: the formula ${fault}, then save again.`);
  if (formula.length > excelLimits.formula) {
    const limit = excelLimits.formula.toLocaleString("en");
    throw refusal(`has ${pluralise(formula.length, "character")}, and Excel takes ${limit}. Shorten it`);
  }
  const typed = formulaTree(formula.replace(/^=/, ""));
  if (!typed || withoutSpaces(typed).length === 0 || !isWellFormed(typed)) {
    throw refusal("is incomplete or mistyped, so Excel couldn't open the file. Correct it");
  }
  if (nesting(typed) > excelLimits.nesting) {
    throw refusal(`has more than Excel's ${excelLimits.nesting} levels of functions. Split it between cells`);
  }
  if (hasPiece(typed, (piece) => piece.kind === "array" && formulaTokens(piece.text).some(isLongText))) {
    throw refusal(`has a text of over ${excelLimits.shortText} characters within braces. Put that text in a cell`);
  }
  const pieces = stored(typed, { functionPrefix, parameters: new Set() });
  return {
    text: textOf(pieces),
    isArray: !isPlain(typed),
    callsAddIn: hasPiece(pieces, (piece) => piece.kind === "group" && /^_xldudf_/i.test(piece.name)),
  };
}
