import fc from "fast-check";
import { read, rowsXml, xlsx, xlsxParts, zip } from "../../support/files";

const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: Number(process.env.FUZZ_RUNS ?? 600) };

const isCell = (cell) => cell === null || ["string", "boolean"].includes(typeof cell) || Number.isFinite(cell);

/** Ends in a table or in a refusal of whole sentences, down every reading that is offered. */
function expectTableOrRefusal(content, answers = {}, depth = 0) {
  let table;
  try {
    table = read(content, answers);
  } catch (error) {
    if (error.name !== "Refusal") throw error;
    expect(error.message).toMatch(/^[A-Z].*[.?]$/s);
    expect(error.message.replace(/"[^]*"/, "")).not.toMatch(/undefined|NaN|\[object/);
    expect(depth).toBeLessThan(5);
    for (const reading of error.interpretations ?? [])
      expectTableOrRefusal(content, { ...answers, ...reading.answers }, depth + 1);
    return;
  }
  const width = table.rows[0].length;
  expect(width).toBeGreaterThan(0);
  expect(table.rows.filter((row) => row.length !== width || ![...row].every(isCell))).toEqual([]);
}

const PIECES = ["1", "2", "3", "0", "1,234", "1.234", "2.5", "-", "e", "x", "NA", "é", "#", "=", '"', "sep=", "Total"];
const MARKS = [",", ";", "\t", "|", " ", "\n", "\r\n", "\n\n", "."];
const piece = fc.constantFrom(...PIECES, ...MARKS);

/** The text with some stretches replaced. */
const edited = (text: string, insert = piece) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(4), insert), { minLength: 1, maxLength: 4 })
    .map((edits) => edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text));

const STRINGS = "<si><t>zinc</t></si>";
const SHEETS = {
  A: rowsXml([
    ["x", "y", '<c r="C1" t="s"><v>0</v></c>'],
    [1, 2, "3,5"],
    [4, 5, '<c s="0"><f>1</f><v>6</v></c>'],
  ]),
};
const STYLES = '<cellXfs><xf numFmtId="14"/></cellXfs>';
const PARTS = xlsxParts(SHEETS, { strings: STRINGS, styles: STYLES });
const xmlPiece = fc.constantFrom(
  "",
  "<",
  ">",
  '"',
  "9",
  "-",
  "&",
  "&#x0;",
  "&#9999999;",
  "<c>",
  "<c/>",
  "</row>",
  "<row>",
  "<v>x</v>",
);

test.each(
  Object.entries({
    bytes: fc.uint8Array({ maxLength: 200 }),
    "pieces of tables": fc.array(piece, { maxLength: 60, size: "max" }).map((pieces) => pieces.join("")),
    "a damaged CSV file": edited('Title\nid,x,y,z\nA,1,2.5,"3"\nB,4,5,6\nC,7,8,9\n'),
    "a damaged table between spaces": edited("# Title\nx y z\n1 2,5 3\n4 5 6\n7 8 9\n"),
    "a damaged GSLIB file": edited("Title\n3\nx\ny\nz\n1 2.5 3\n4 5 6\n7 8 9\n"),
    "a workbook with damaged XML": fc
      .constantFrom(...Object.keys(PARTS))
      .chain((path) => edited(PARTS[path], xmlPiece).map((xml) => zip({ ...PARTS, [path]: xml }))),
    "a workbook with damaged bytes": fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1 }).map((edits) => {
      const bytes = xlsx(SHEETS, { strings: STRINGS });
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      return bytes;
    }),
  }),
)("%s: any input ends in a table or a clear refusal", (_, inputs: fc.Arbitrary<unknown>) => {
  fc.assert(
    fc.property(inputs, (content) => expectTableOrRefusal(content)),
    SETTINGS,
  );
});

test("however a table is saved, it comes back exactly, or one of the readings offered gives it", () => {
  const number = fc
    .tuple(fc.integer({ min: -2e6, max: 2e6 }), fc.nat(4))
    .map(([digits, places]) => digits / 10 ** places + 0);
  const saving = fc.record({
    width: fc.integer({ min: 2, max: 5 }),
    rows: fc.array(fc.array(number, { minLength: 5, maxLength: 5 }), { minLength: 1, maxLength: 8 }),
    separator: fc.constantFrom(",", ";", "\t", "|", " "),
    locale: fc.constantFrom("en", "de", "fr"),
    useGrouping: fc.boolean(),
    title: fc.constantFrom("", "Survey\n", "North field, 12 May 2024\n\n"),
    end: fc.constantFrom("\n", "\r\n", "\n\n"),
  });
  const outcomes = (file: string, answers = {}) => {
    try {
      return [read(file, answers).rows];
    } catch (error) {
      return (error.interpretations ?? []).flatMap((reading) => outcomes(file, { ...answers, ...reading.answers }));
    }
  };
  const law = fc.property(saving, ({ width, rows, separator, locale, useGrouping, title, end }) => {
    const table = [["x", "y", "z", "zinc", "lead"], ...rows].map((row) => row.slice(0, width));
    // "181.072" in a file of commas or spaces that shows no decimal comma is a decimal, by the stated rule.
    const grouping = useGrouping && !(locale === "de" && ", ".includes(separator));
    const field = (cell) => cell.toLocaleString(locale, { useGrouping: grouping, maximumFractionDigits: 4 });
    const guarded = (text: string) => (text.includes(separator) ? `"${text}"` : text);
    const file = title + table.map((row) => row.map(field).map(guarded).join(separator) + end).join("");
    expect(outcomes(file)).toContainEqual(table);
  });
  fc.assert(law, SETTINGS);
});
