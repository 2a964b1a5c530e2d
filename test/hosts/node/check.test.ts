import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkCommand } from "../../../src/hosts/node/check";
import expected from "../../cases/files/expected.json";
import { rowsXml, xlsx } from "../../support/files";

const FILES = join(__dirname, "../../cases/files");
const LAB = readFileSync(join(FILES, "lab.csv"), "utf8");
const folder = mkdtempSync(join(tmpdir(), "krigsheet "));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(content: string | Uint8Array): string {
  writeFileSync(join(folder, "samples"), content);
  return join(folder, "samples");
}
const check = async (content: string | Uint8Array, ...flags: string[]) =>
  JSON.parse(await checkCommand([saved(content), "--json", ...flags]));
const texts = ({ findings }, level: string) => findings.filter((each) => each.level === level).map(({ text }) => text);

test.each(Object.entries<Record<string, unknown>>(expected))(
  "%s is read as its author meant it",
  async (file, { options, refuses, ...fields }) => {
    const report = check(readFileSync(join(FILES, file)), ...(options ? ["--options", String(options)] : []));
    if (refuses) await expect(report).rejects.toThrow(String(refuses));
    else expect(await report).toMatchObject(fields);
  },
);

test.each<[string, (text: string) => string]>([
  ["semicolons and decimal commas", (text) => text.replaceAll(",", ";").replaceAll(".", ",")],
  ["tabs", (text) => text.replaceAll(",", "\t")],
  ["Windows line ends", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["title rows", (text) => `Site 12, soil,,,,\n,,,,\n${text}`],
])("a file saved with %s gives the same report", async (_, resave) => {
  const original = await check(LAB);
  expect(await check(resave(LAB))).toEqual(original);
});

test("the JSON has its seven fields, and the readable report says the same", async () => {
  const { findings, ...choices } = await check(LAB);
  expect(Object.keys(choices)).toEqual(["x", "y", "z", "value", "geometry", "samples"]);
  const report = await checkCommand([saved(LAB)]);
  expect(report).toMatch(
    /^X +Easting \(m\)\nY +Northing \(m\)\nValue +Lead \(mg\/kg\)\nGeometry +planar\nSamples +121\n/,
  );
  expect(report.split("\n\n")[1].split("\n")).toEqual(findings.map(({ level, text }) => level.padEnd(10) + text));
});

test("non-detects are censored and degrees are degrees, unless the options say otherwise", async () => {
  const wells = "Lat,Lon,Zinc\n52.1,4.3,<5\n52.2,4.5,34\n52.4,4.4,19\n";
  const chosen = await check(wells);
  expect(chosen).toMatchObject({ geometry: "lonlat", samples: 3 });
  expect(texts(chosen, "Info")[0]).toContain("geometry=lonlat; nondetect=censored");
  const given = await check(wells, "--options", "Geometry = planar; nondetect=half;");
  expect(given.geometry).toBe("planar");
  expect(texts(given, "Info")[0]).toContain("half its limit");
});

test("a bad cell is a finding, and no refusal", async () => {
  const report = await check("x,y,v\n1,5,3\n2,9,oops\n7,4,-9999\n4,4,8\n9,1,2\n");
  expect(report.samples).toBe(3);
  expect(texts(report, "Error")).toEqual([expect.stringContaining("oops"), expect.stringContaining("missing=-9999")]);
});

test.each([
  [["--value", "Depth (m)"], { value: "Depth (m)", z: null }],
  [["--z", "depth"], { z: "Depth (m)", value: "Lead (mg/kg)" }],
  [["--x", "3"], { x: "Northing (m)", y: "Easting (m)" }],
  [["--y", "none"], { x: "Easting (m)", y: null, value: "Lead (mg/kg)" }],
])("%j overrides the guess", async (flags, roles) => {
  expect(await check(LAB, ...flags)).toMatchObject(roles);
});

test("a doubt about a column names the flag that settles it", async () => {
  const table = "X,Y,Zinc,Total lead\n1,5,3,7\n2,9,4,1\n7,4,9,2\n";
  expect(texts(await check(table), "Warning")[0]).toContain('--value Zinc (3; 4; 9) or --value "Total lead" (7; 1; 2)');
  const settled = await check(table, "--value", "Total lead");
  expect(settled.value).toBe("Total lead");
  expect(JSON.stringify(settled)).not.toContain("--value");
});

const sheet = (value: string) =>
  rowsXml([
    ["X", "Y", value],
    [1, 5, 3],
    [2, 9, 4],
  ]);

test.each<[string, string | Uint8Array, string, object]>([
  ["--sheet Water", xlsx({ Soil: sheet("Zinc"), Water: sheet("Lead") }), "--sheet Soil", { value: "Lead" }],
  ["--decimal comma", "X;Y;Zinc\n1;5;1,234\n2;9;2,345\n", "--decimal point", { samples: 2 }],
  ["--unnamed first", "X,Y,Zinc\n1,10,50,3\n2,20,90,4\n", "--unnamed last", { x: "X", value: "Zinc" }],
  ["--separator comma", "1,5\n2,7\n3,1\n", "--separator none", { x: "Column A", value: "Column B" }],
])("a question about the file names %s, which answers it", async (flag, content, other, report) => {
  await expect(check(content)).rejects.toThrow(flag);
  await expect(check(content)).rejects.toThrow(other);
  expect(await check(content, ...flag.split(" "))).toMatchObject(report);
});

test.each<[string[], RegExp, (string | Uint8Array)?]>([
  [["--value", "Zinc"], /no column "Zinc". Choose .*"Lead \(mg\/kg\)"/],
  [["--value", "Sample ID"], /not a column of numbers/],
  [["--x", "Easting", "--value", "2"], /--x and --value name the same column/],
  [["--value", "Zn"], /--value 3 or --value 4/, "X,Y,Zn,Zn\n1,5,3,7\n2,9,4,1\n"],
  [["--z", "Depth", "--y", "none"], /--z needs a y/],
  [["--x", "1", "--y", "2"], /no column of numbers left for the value/, "X,Y\n1,5\n2,9\n"],
  [["--sheet", "Soil"], /not an xlsx workbook/],
  [["--sheet", "Air"], /no sheet "Air"[^]*--sheet Soil/, xlsx({ Soil: sheet("Zinc") })],
  [["--separator", "colon"], /comma, semicolon/],
  [["--options", "nondetekt=half"], /nearest valid name is nondetect/],
  [["other.csv"], /takes one file/],
])("%j is refused, with the remedy", async (...[flags, message, content = LAB]) => {
  await expect(check(content, ...flags)).rejects.toThrow(message);
});

test("a path that is no file is refused", async () => {
  await expect(checkCommand([join(folder, "absent.csv")])).rejects.toThrow("no such file");
  await expect(checkCommand([folder])).rejects.toThrow("is a folder");
  await expect(checkCommand([])).rejects.toThrow("needs a file");
});
