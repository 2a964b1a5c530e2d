// The text conversions for paste.ts. Without them Univer leaves CSV in one column, and long decimals as text.
import Papa from "papaparse";

/** One number with a decimal comma, or with commas between its thousands. */
const ONE_NUMBER = /^\s*[-+−]?(\d[\d. ]*,\d+(e[-+]?\d+)?|\d{1,3}(,\d{3})+(\.\d+)?)\s*$/i;

/** The text with tabs between its fields if it can only be a comma-separated table; otherwise null. */
export function csvAsTabs(text: string): string | null {
  if (text.includes("\t")) return null;
  const lines = text.trim().split(/\r\n?|\n/);
  const { data: rows, errors } = Papa.parse<string[]>(lines.join("\n"), { delimiter: "," });
  const width = rows[0]?.length ?? 0;
  const isTable = errors.length === 0 && rows.length > 1 && width > 1 && rows.every((row) => row.length === width);
  if (!isTable || lines[0].includes(";") || rows.flat().some((field) => field.includes("\n"))) return null;
  // "x,y" is a header of two columns, but "Zinc, ppm" may be a header of one.
  const hasHeader = /^[^,]*\p{L}[^,]*,\S/u.test(lines[0]) && !ONE_NUMBER.test(lines[0]);
  if (!hasHeader && lines.slice(1).every((line) => ONE_NUMBER.test(line))) return null;
  const hasNumbers = rows.slice(1).some((row) => row.some((field) => field.trim() && !Number.isNaN(Number(field))));
  return hasNumbers ? rows.map((row) => row.map((field) => field.trim()).join("\t")).join("\n") : null;
}

/** Rounds long decimals as Excel does. Many programs write 17 digits. */
export function withFifteenDigits(table: string): string {
  return table.replace(/[^\t\r\n]{17,}/g, (field) =>
    /^ *[-+]?\d*\.\d+(e[-+]?\d{1,2})? *$/i.test(field) ? String(Number(Number(field).toPrecision(15))) : field,
  );
}
