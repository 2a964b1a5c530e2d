import type { CellValue } from "./workbook";

/** The error that a cell shows, such as "#N/A", if it shows one. */
export const errorCode = (cell: CellValue): string | undefined =>
  typeof cell === "object" ? cell?.basicValue : undefined;
