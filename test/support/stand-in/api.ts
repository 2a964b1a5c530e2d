// The objects of Excel's API that the add-in uses, under their documented names. Any other member is refused.
import type { Area } from "../../../src/workbook/workbook";
import { area } from "../workbook";
import type { Book } from "./book";
import { addChart, addImage } from "./drawings";
import { contains, demand, isError, mapArea, overlap, type Grid } from "./grid";
import { isBoolean, isColor, oneOf, settable, within } from "./properties";

const [ROWS, COLUMNS] = [1_048_576, 16_384];

function valueType(value: unknown) {
  if (value === null) return "Empty";
  return isError(value) ? "Error" : { number: "Double", string: "String", boolean: "Boolean" }[typeof value];
}

const shown = (value) => (isError(value) ? value.basicValue : (value ?? ""));

function rangeFormat(sheet: Grid, at: Area) {
  const recorded = (prefix: string, rules) =>
    settable(rules, (name, value) => sheet.formats.push({ area: at, property: prefix + name, value }));
  const own = {
    horizontalAlignment: oneOf("Left", "Center", "Right"),
    wrapText: isBoolean,
    columnWidth: within(0, 1342),
    rowHeight: within(0, 409),
  };
  return Object.assign(recorded("", own), {
    font: recorded("font.", { bold: isBoolean, italic: isBoolean, size: within(1, 409), color: isColor }),
    fill: recorded("fill.", { color: isColor }),
    borders: {
      getItem(edge: string) {
        demand(/^Edge(Top|Bottom|Left|Right)$/.test(edge), `${edge} is no border.`);
        return recorded(`${edge}.`, { style: oneOf("None", "Continuous") });
      },
    },
  });
}

function addConditionalFormat(sheet: Grid, at: Area, type: string) {
  demand(type === "ColorScale", `The stand-in has no ${type} format.`);
  const scale: Grid["colorScales"][0] = { area: at };
  sheet.colorScales.push(scale);
  const isStop = ({ type, formula, color }) =>
    isColor(color) && (/^(Lowest|Highest)Value$/.test(type) || (/^(Number|Percent|Percentile)$/.test(type) && formula));
  const criteria = ({ minimum, midpoint, maximum }) => [minimum, midpoint ?? minimum, maximum].every(isStop);
  return { colorScale: settable({ criteria }, (_, value) => (scale.criteria = value)) };
}

function range(book: Book, sheet: Grid, at: Area) {
  const { row, column, rowCount, columnCount } = at;
  const isOnSheet = row >= 0 && column >= 0 && row + rowCount <= ROWS && column + columnCount <= COLUMNS;
  const isWhole = [row, column, rowCount, columnCount].every(Number.isInteger) && rowCount > 0 && columnCount > 0;
  demand(isOnSheet && isWhole, `${JSON.stringify(at)} is no range.`);
  const isUnbounded = rowCount === ROWS || columnCount === COLUMNS;
  const cell = (i: number, j: number) => range(book, sheet, { ...at, row: i, column: j, rowCount: 1, columnCount: 1 });

  function read(make) {
    if (isUnbounded) return null;
    demand(rowCount * columnCount <= 5_000_000, "At most five million cells are read.", "RangeExceedsLimit");
    return mapArea(at, (i, j) => make(sheet.cell(i, j)?.value ?? null, sheet.cell(i, j)));
  }

  function checked(rows: unknown[][]) {
    demand(!isUnbounded, "An unbounded range can't be set.");
    const fits = rows.length === rowCount && rows.every((cells) => cells.length === columnCount);
    demand(fits, "The number of rows or columns in the input array doesn't match the size of the range.");
    demand(
      rows.flat().every((value) => value === null || typeof value !== "object"),
      "A cell takes no object.",
    );
    return rows;
  }

  return {
    area: { ...at, sheet: sheet.name },
    ...{ rowIndex: row, columnIndex: column, rowCount, columnCount, left: 48 * column, top: 15 * row },
    get worksheet() {
      return worksheet(book, sheet);
    },
    get values() {
      return read(shown);
    },
    get valueTypes() {
      return read(valueType);
    },
    get formulas() {
      return read((value, stored) => stored?.formula ?? (stored?.anchor ? "" : shown(value)));
    },
    set formulas(rows) {
      book.enter(sheet, at, checked(rows));
    },
    set numberFormat(rows) {
      sheet.formats.push({ area: at, property: "numberFormat", value: checked(rows)[0][0] });
    },
    /** office.js checks the shape this way before it sends a large array in parts. */
    _ValidateArraySize: (rows: number, columns: number) =>
      demand(rows === rowCount && columns === columnCount, "The array doesn't match the size of the range."),
    getRow: (i: number) => range(book, sheet, { ...at, row: row + i, rowCount: 1 }),
    getBoundingRect({ area: last }) {
      const size = { rowCount: last.row + last.rowCount - row, columnCount: last.column + last.columnCount - column };
      return range(book, sheet, { ...at, ...size });
    },
    format: rangeFormat(sheet, at),
    conditionalFormats: {
      add: (type: string) => addConditionalFormat(sheet, at, type),
      get items() {
        return sheet.colorScales.filter((scale) => overlap(scale.area, at)).map(() => ({ type: "ColorScale" }));
      },
    },
    getSpillingToRangeOrNullObject() {
      const spill = sheet.cell(row, column)?.spill;
      return spill && spill.rowCount * spill.columnCount > 1 ? range(book, sheet, spill) : null;
    },
    select: () => book.select(sheet, [at]),
    getCell: (i: number, j: number) => cell(row + i, column + j),
    getLastCell: () => cell(row + rowCount - 1, column + columnCount - 1),
    getSurroundingRegion: () => range(book, sheet, sheet.region(cell(row, column).area)),
    getUsedRangeOrNullObject: () => sheet.used(at) && range(book, sheet, sheet.used(at)),
    getTables: () => ({
      items: sheet.tables
        .filter((table) => overlap(table.area, at))
        .map((table) => ({ showTotals: table.showTotals, getRange: () => range(book, sheet, table.area) })),
    }),
    getSpecialCellsOrNullObject(cellType: string, valueType?: string) {
      const isKnown = cellType === "Formulas" && (!valueType || valueType === "Errors");
      demand(isKnown, "The stand-in finds only formulas, or those with errors.");
      demand(!sheet.isProtected, "The sheet is protected.", "AccessDenied");
      const isWanted = (c) => c.formula && (!valueType || isError(c.value));
      const found = [...sheet.cells.values()].filter((c) => isWanted(c) && contains(at, c));
      return found.length > 0 ? { areas: { items: found.map((c) => cell(c.row, c.column)) } } : null;
    },
  };
}

function worksheet(book: Book, sheet: Grid) {
  const part = (row: number, column: number, rowCount: number, columnCount: number) =>
    range(book, sheet, { sheet: sheet.name, row, column, rowCount, columnCount });
  return {
    id: sheet.id,
    get name() {
      return sheet.name;
    },
    /** office.js sends showGridlines under this name. */
    set gridlines(shown: boolean) {
      demand(isBoolean(shown), "showGridlines is true or false.");
      sheet.showsGridlines = shown;
    },
    activate: () => void (book.active === sheet || book.select(sheet, [area("A1")])),
    protection: { protected: sheet.isProtected },
    delete: () => book.deleteSheet(sheet),
    getRange: (address?: string) => (address ? range(book, sheet, area(address)) : part(0, 0, ROWS, COLUMNS)),
    getRangeByIndexes: part,
    getUsedRangeOrNullObject: () => part(0, 0, ROWS, COLUMNS).getUsedRangeOrNullObject(),
    charts: { add: (type: string, source) => addChart(sheet, type, source.area) },
    shapes: { addImage: (base64: string) => addImage(sheet, base64) },
  };
}

/** The root of the API. `listen` hears which events the add-in registers for. */
export function workbookApi(book: Book, listen: (event: string) => void) {
  function selected() {
    demand(book.selection.length > 0, "The current selection is invalid for this operation.", "InvalidSelection");
    return book.selection.map((at) => range(book, book.active, at));
  }
  const setting = (key: string) => ({ key, value: book.settings.get(key) });
  return {
    application: {
      createWorkbook: (base64: string) => ({ open: () => void book.opened.push(Buffer.from(base64, "base64")) }),
    },
    getSelectedRanges: () => ({ areas: { items: selected() } }),
    getActiveCell: () => selected()[0].getCell(0, 0),
    worksheets: {
      get items() {
        return book.sheets.map((sheet) => worksheet(book, sheet));
      },
      add: (name: string) => worksheet(book, book.addSheet(name)),
      getItem: (name: string) => worksheet(book, book.sheet(name)),
      getActiveWorksheet: () => worksheet(book, book.active),
      _RegisterDataChangedEvent: () => listen("Changed"),
      _RegisterCalculatedEvent: () => listen("Calculated"),
      _RegisterAddedEvent: () => listen("Added"),
      _RegisterDeletedEvent: () => listen("Deleted"),
      _RegisterSelectionChangedEvent: () => listen("SelectionChanged"),
      _RegisterEventNameChanged: () => listen("NameChanged"),
    },
    settings: {
      add: (key: string, value: unknown) => book.settings.set(key, value) && setting(key),
      getItemOrNullObject: (key: string) => (book.settings.has(key) ? setting(key) : null),
    },
  };
}
