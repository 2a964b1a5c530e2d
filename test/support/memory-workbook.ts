import { freeSheetName } from "../../src/workbook/sheet-names";
import type { Area, Entry } from "../../src/workbook/workbook";
import { Book } from "./stand-in/book";

/** The part of a Workbook that reading samples and writing a report need, in memory. It evaluates no formula. */
export function memoryWorkbook() {
  const book = new Book();
  const sheetOf = (at: Area) => book.sheet(at.sheet);
  const sheetNames = async () => book.sheets.map(({ name }) => name);
  return {
    book,
    functionPrefix: "",
    formulaCellLimit: Infinity,
    canReferTo: () => true,
    sheetNames,
    addSheet: async (preferredName: string) => book.addSheet(freeSheetName(preferredName, await sheetNames())).name,
    deleteSheet: async (sheet: string) => book.deleteSheet(book.sheet(sheet)),
    usedArea: async (sheet: string) => book.sheet(sheet).used(),
    isEmpty: async (at: Area) => sheetOf(at).used(at) === null,
    overlapsTable: async () => false,
    read: async (at: Area) => sheetOf(at).values(at),
    async write(at: Area, entries: Entry[][]) {
      for (const [i, line] of entries.entries()) {
        for (const [j, entry] of line.entries()) {
          const [row, column] = [at.row + i, at.column + j];
          if (entry === null) sheetOf(at).clear(row, column);
          else
            sheetOf(at).put({
              row,
              column,
              ...(typeof entry === "object" ? { value: null, ...entry } : { value: entry }),
            });
        }
      }
    },
    select: async (at: Area) => book.select(sheetOf(at), [at]),
    async format() {},
    hideGridlines: async (sheet: string) => void (book.sheet(sheet).showsGridlines = false),
    colorScale: async (at: Area) => void sheetOf(at).colorScales.push({ area: at }),
    addChart: async (chart) => void sheetOf(chart.over).charts.push(chart),
  };
}
