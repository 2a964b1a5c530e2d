import { pluralise } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { textLiteral } from "../../workbook/formula";
import { formulaTokens } from "../../workbook/formula-tokens";
import { faultOf, isLongText, MISTYPED, unquoted } from "./formula-faults";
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
import { quotedSheet, unquotedSheet, type LinkWriter } from "./links";
import { isValidName } from "./valid-name";

const UNKNOWN_PLACE = "refers to a table or a workbook in a way that can't be saved. Refer to this workbook's cells";

/** What the formulas of one workbook share. */
export interface Spelling {
  functionPrefix: string;
  links: LinkWriter;
}

export interface StoredFormula {
  /** As a file spells it, with no "=". */
  text: string;
  /** Whether it must be stored as a dynamic array, even if its result is one cell. */
  isArray: boolean;
  callsAddIn: boolean;
}

interface Scope extends Spelling {
  refusal: (fault: string) => Refusal;
  /** The names that the enclosing LETs and LAMBDAs have given, in capitals. */
  parameters: ReadonlySet<string>;
}

/** Excel needs quotes around any name but a plain word, and around one that looks like a cell. */
function storedSheet(prefix: string, { links, refusal }: Scope): string {
  const name = unquotedSheet(prefix);
  if (!/[[\]\\/]/.test(name)) return name.split(":").every(isValidName) ? prefix : quotedSheet(name);
  const link = links.stored(prefix);
  if (link) return link;
  throw refusal(UNKNOWN_PLACE);
}

function functionName(typed: string, { functionPrefix, parameters }: Scope): string {
  const name = typed.toUpperCase();
  if (parameters.has(name)) return `_xlpm.${typed}`;
  const namespace = functionPrefix.toUpperCase();
  const own = name.startsWith(namespace) ? name.slice(namespace.length) : name;
  if (OUR_FUNCTIONS.has(own)) return `_xldudf_${namespace.replace(/\.$/, "_")}${own}`;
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
    else if (piece.kind === "brackets") throw scope.refusal(UNKNOWN_PLACE);
    else if (piece.kind === "sheet") {
      const text = storedSheet(piece.text, scope);
      if (text.includes("[") && typed[at + 1]?.kind !== "range") throw scope.refusal(UNKNOWN_PLACE);
      pieces.push({ ...piece, text });
    } else if (isSymbol(piece, "#")) {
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

/**
 * Spells a formula as Excel stores it. Refuses one that would make Excel offer to repair the whole file; `place` names
 * it then.
 */
export function storedFormula(formula: string, spelling: Spelling, place: () => string): StoredFormula {
  const refusal = (fault: string) => new Refusal(`${place()}: the formula ${fault}, then save again.`);
  if (formula.length > excelLimits.formula) {
    const limit = excelLimits.formula.toLocaleString("en");
    throw refusal(`has ${pluralise(formula.length, "character")}, and Excel takes ${limit}. Shorten it`);
  }
  const typed = formulaTree(formula.replace(/^=/, ""));
  if (!typed) throw refusal(MISTYPED);
  const fault = faultOf(typed);
  if (fault) throw refusal(fault);
  const pieces = stored(typed, { ...spelling, refusal, parameters: new Set() });
  return {
    text: textOf(pieces),
    isArray: !isPlain(typed),
    callsAddIn: hasPiece(pieces, (piece) => piece.kind === "group" && /^_xldudf_/i.test(piece.name)),
  };
}
