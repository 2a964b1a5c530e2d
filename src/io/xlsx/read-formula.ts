import { columnIndex, columnName, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import type { Token } from "../../workbook/formula-tokens";
import {
  formulaTree,
  group,
  hasPiece,
  operandEnd,
  textOf,
  withoutSpaces,
  type Group,
  type Piece,
} from "./formula-tree";
import { ON_RANGES, OUR_FUNCTIONS, prefixOf } from "./function-names";
import { withIntersections } from "./intersection";
import { excelLimits } from "./limits";
import { typedLink } from "./links";
import type { Tables } from "./read-tables";

/** A file's spelling is longer than what was typed. */
const MAX_STORED_LENGTH = 4 * excelLimits.formula;

/** Why a formula can't be kept. */
export type FormulaFault = "otherWorkbook" | "googleFormula" | "unreadableFormula";

export interface FormulaContext {
  tables: Tables;
  links: string[];
  /** The formula's cell; a defined name has none. */
  cell?: { sheet: string; row: number; column: number };
  /** Whether it is stored as an array formula, and so takes whole ranges. */
  isArray: boolean;
}

const symbol = (text: string): Token => ({ kind: "symbol", text });

function typedName(stored: string): string {
  const name = stored.toUpperCase();
  // A namespace has no "_", so another add-in's READ_NSCORE is not our NSCORE.
  const own = /^(?:_XLUDF\.)?(?:_XLDUDF_(?:[A-Z\d.]+_)?|(?:[A-Z\d]+\.)*)([A-Z\d]+)$/.exec(name)?.[1];
  if (own && OUR_FUNCTIONS.has(own)) return own;
  const bare = name.replace(/^(_XL(FN|WS|UDF)\.)+/, "");
  return prefixOf(bare) ? bare : stored.replace(/^_xlpm\./i, "").replace(/^_xludf\.(?=_xldudf_)/i, "");
}

function typedWord(stored: string): string {
  const [, prefix, name] = /^_xl(pm|op|eta)\.(.*)/is.exec(stored) ?? [];
  if (!prefix || (/eta/i.test(prefix) && !ON_RANGES.has(name.toUpperCase()))) return stored;
  return /op/i.test(prefix) ? `[${name}]` : name;
}

function typedGroup({ name, args }: Group): Piece[] {
  const typedArgs = args.map(typed);
  const operator = /^(?:_xlfn\.)?(ANCHORARRAY|SINGLE|_LONGTEXT)$/i.exec(name)?.[1].toUpperCase();
  if (operator === "_LONGTEXT")
    return [
      group(
        "",
        typedArgs.flatMap((each, index) => (index ? [symbol("&"), ...each] : each)),
      ),
    ];
  if (!operator || args.length > 1) return [group(typedName(name), ...typedArgs)];
  const [argument] = typedArgs;
  const bare = withoutSpaces(argument);
  const operand = operandEnd(bare, 0) === bare.length ? bare : [group("", argument)];
  return operator === "SINGLE" ? [symbol("@"), ...operand] : [...operand, symbol("#")];
}

function typed(pieces: Piece[]): Piece[] {
  return pieces.flatMap((piece, at) => {
    if (piece.kind === "group") return typedGroup(piece);
    if (piece.kind === "name") return { ...piece, text: typedWord(piece.text) };
    if (piece.kind !== "sheet") return piece;
    // Excel may tie an add-in's function to the workbook that it was copied from. [0] is this workbook.
    const next = pieces[at + 1];
    const isAddIns = /^\[\d+\]!$/.test(piece.text) && next?.kind === "group" && /^_xld?udf/i.test(next.name);
    return isAddIns || piece.text === "[0]!" ? [] : piece;
  });
}

/** With each link to another workbook's cells as it is typed; null if a link is to anything else, such as a name. */
function withLinks(pieces: Piece[], links: string[]): Piece[] | null {
  const linked = pieces.map((piece, at): Piece | null => {
    if (piece.kind === "group") {
      const args = piece.args.map((each) => withLinks(each, links));
      return args.every((each) => each !== null) ? { ...piece, args } : null;
    }
    if (piece.kind !== "sheet" || !/[[\\/]/.test(piece.text)) return piece;
    const text = pieces[at + 1]?.kind === "range" && typedLink(piece.text, links);
    return text ? { ...piece, text } : null;
  });
  return linked.every((piece) => piece !== null) ? linked : null;
}

/** A formula of a file's, as a user would type it. */
export function typedFormula(
  stored: string,
  { tables, links, cell, isArray }: FormulaContext,
): string | { fault: FormulaFault } {
  const tree = stored.length <= MAX_STORED_LENGTH && formulaTree(stored.replace(/^=/, ""));
  if (!tree) return { fault: "unreadableFormula" };
  // Google Sheets stores what Excel might not calculate as a text within this.
  if (hasPiece(tree, (piece) => piece.kind === "group" && /xludf\.DUMMYFUNCTION$/i.test(piece.name))) {
    return { fault: "googleFormula" };
  }
  const withTables = withLinks(typed(tree), links);
  if (!withTables) return { fault: "otherWorkbook" };
  const pieces = tables.withRanges(withTables, cell);
  if (!pieces) return { fault: "unreadableFormula" };
  return `=${textOf(isArray ? pieces : withIntersections(pieces))}`;
}

/** A shared formula, as it stands some rows and columns from the cell that holds its text. */
export function movedFormula(tokens: Token[], rows: number, columns: number): string {
  // As in Excel, a reference that passes the sheet's edge comes back on the other side.
  const wrapped = (index: number, size: number) => ((index % size) + size) % size;
  const moved = (part: string) => {
    if (part.startsWith("$")) return part;
    if (/\d/.test(part)) return String(wrapped(Number(part) - 1 + rows, SHEET_ROWS) + 1);
    return columnName(wrapped(columnIndex(part) + columns, SHEET_COLUMNS));
  };
  return tokens
    .map(({ kind, text }) =>
      // A name such as "ZZZ1" looks like a cell, but lies off the sheet.
      kind === "range" && columnIndex(text) < SHEET_COLUMNS ? text.replace(/\$?(?:[A-Z]+|\d+)/gi, moved) : text,
    )
    .join("");
}
