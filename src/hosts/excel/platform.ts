export const isOnTheWeb = (): boolean => Office.context?.platform === Office.PlatformType.OfficeOnline;

export const isOnAMac = (): boolean => Office.context?.platform === Office.PlatformType.Mac;

/** Only recent desktop builds let an add-in hand the keyboard to the sheet. */
export const canFocusGrid = (): boolean =>
  Office.context.requirements.isSetSupported("ExcelApiDesktop", "1.1") && "focus" in Excel.Workbook.prototype;

/** The payload limit of Excel on the web. A larger result can stay #BUSY! forever. */
export const WEB_PAYLOAD_BYTES = 5_000_000;

/** A number with its separators takes up to 25 bytes. */
export const WEB_RESULT_CELLS = WEB_PAYLOAD_BYTES / 25;

/** Excel on the web may refuse a function that refers to more cells than this. */
export const WEB_ARGUMENT_CELLS = 10_000;

/** The platform, the build, the language and the newest API, such as "Excel 16.0.19000 (PC, en-US, ExcelApi 1.18)". */
export function application(): string {
  const { diagnostics, platform, displayLanguage, requirements } = Office.context;
  let minor = 0;
  while (minor < 99 && requirements.isSetSupported("ExcelApi", `1.${minor + 1}`)) minor++;
  return `Excel ${diagnostics?.version ?? "of unknown version"} (${platform}, ${displayLanguage}, ExcelApi 1.${minor})`;
}
