import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FORMAT_VERSION } from "../../src/io/xlsx/format-version";
import { readXlsx } from "../../src/io/xlsx/read-xlsx";
import settings from "./pane-settings-1.json";

// Each xlsx file is what users have saved, and the JSON beside it is what went into it, with maps as lists of pairs.
// Neither is ever changed: a new format gets new files beside them.
const load = (name: string) => readFileSync(join(__dirname, name));

test.each(Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1))(
  "a workbook saved in format %i opens whole",
  (version) => {
    const { file, lost } = readXlsx(load(`workbook-${version}.xlsx`));
    const plain = JSON.parse(JSON.stringify(file, (_, value) => (value instanceof Map ? [...value] : value)));
    expect(plain).toEqual({ ...JSON.parse(load(`workbook-${version}.json`).toString()), settings });
    expect(lost).toEqual([]);
  },
);
