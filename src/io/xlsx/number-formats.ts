/** The formats that a file refers to by number alone, as Excel spells them in the United States. */
export const BUILT_IN_FORMATS: ReadonlyMap<number, string> = new Map([
  [0, "General"],
  [1, "0"],
  [2, "0.00"],
  [3, "#,##0"],
  [4, "#,##0.00"],
  [9, "0%"],
  [10, "0.00%"],
  [11, "0.00E+00"],
  [12, "# ?/?"],
  [13, "# ??/??"],
  [14, "m/d/yyyy"],
  [15, "d-mmm-yy"],
  [16, "d-mmm"],
  [17, "mmm-yy"],
  [18, "h:mm AM/PM"],
  [19, "h:mm:ss AM/PM"],
  [20, "h:mm"],
  [21, "h:mm:ss"],
  [22, "m/d/yyyy h:mm"],
  [37, "#,##0_);(#,##0)"],
  [38, "#,##0_);[Red](#,##0)"],
  [39, "#,##0.00_);(#,##0.00)"],
  [40, "#,##0.00_);[Red](#,##0.00)"],
  [45, "mm:ss"],
  [46, "[h]:mm:ss"],
  [47, "mm:ss.0"],
  [48, "##0.0E+0"],
  [49, "@"],
]);

const DATE = "yyyy-mm-dd";
export const TIME = "hh:mm:ss";
export const DATE_AND_TIME = `${DATE} ${TIME}`;

export const DAYS_TO_1904 = 1462;

/** The other built-in formats depend on the country: dates in East Asia, and money. These are the nearest plain ones. */
export function builtInFormat(id: number): string | undefined {
  if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return DATE;
  if (id >= 5 && id <= 8) return BUILT_IN_FORMATS.get(id + 32);
  if (id >= 41 && id <= 44) return BUILT_IN_FORMATS.get(id <= 42 ? 37 : 39);
  return BUILT_IN_FORMATS.get(id);
}

/** Which of DATE, TIME and DATE_AND_TIME a number format shows, if any. */
export function dateFormat(code: string): string | undefined {
  const letters = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|General|(?<=s)\.0+/gi, "");
  const [hasDate, hasTime] = [/[dy]/i.test(letters), /[hs]/i.test(letters)];
  if (/[#?]|0\.0/.test(letters)) return undefined;
  return hasDate ? (hasTime ? DATE_AND_TIME : DATE) : hasTime ? TIME : undefined;
}

/** Whether a format shows nothing, as ";;;" does. LibreOffice puts empty texts between the semicolons. */
export const hidesNumbers = (code: string): boolean => /^;;;?$/.test(code.replaceAll('""', ""));

/** The serial number of a date, a time or both in ISO 8601, which the strict form of xlsx may hold. */
export function serialDate(text: string): number {
  const hasDate = /^\d{4}-/.test(text);
  const full = hasDate ? (text.includes("T") ? text : `${text}T00:00`) : `1899-12-30T${text.replace(/^T/, "")}`;
  const days = (Date.parse(full.replace(/(Z|[+-]\d\d:\d\d)?$/, "Z")) - Date.UTC(1899, 11, 30)) / 86_400_000;
  // Excel counts a 29 February 1900.
  return days >= 2 && days < 61 ? days - 1 : days;
}
