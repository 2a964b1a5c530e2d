import { read, readingsOf, refusalOf } from "../../support/files";

const ROWS = [
  ["Site", "x", "y", "Zinc (µg/g) €"],
  ["Café", 181072, 333611.5, 1022.25],
  ["B2", 181025.5, 333558, -11.125],
  ["C3", 181165, 333537, 0.5],
];

const written = (separator: string, cell = (value) => String(value), rows = ROWS) =>
  rows.map((row) => `${row.map(cell).join(separator)}\n`).join("");
const inLocale = (locale: string) => (value) => value.toLocaleString(locale);
const quoted = (value) => `"${value}"`;
const CSV = written(",");
const [HEADER, ...DATA] = CSV.trimEnd().split("\n");
const lines = (...all: string[]) => all.join("\n");

describe("a file gives the same rows as a clean one", () => {
  test.each(
    Object.entries({
      "with commas": CSV,
      "with tabs": written("\t"),
      "with semicolons": written(";"),
      "with bars": written("|"),
      "with a space after each comma": written(", "),
      "with every field quoted": written(",", quoted),
      "with spaces before the quotes": written(", ", quoted),
      "in aligned columns": written("  ", (value) => String(value).padStart(14)),
      "with quoted names between spaces": written(" ", (value) => (typeof value === "string" ? quoted(value) : value)),
      "with German numbers": written(";", inLocale("de")),
      "with French numbers": written(";", inLocale("fr")),
      "with Swedish numbers and minus signs": written("\t", inLocale("sv")),
      "with Swiss numbers": written(";", inLocale("de-CH")),
      "with quoted thousands": written(",", (value) => quoted(value.toLocaleString("en"))),
      "with quoted decimal commas": written(",", (value) => quoted(String(value).replace(".", ","))),
      "with exponents": written(",", (value) => value.toExponential?.() ?? value),
      "with Excel's sep= line": `sep=;\n${written(";")}`,
      "with Windows line ends": CSV.replaceAll("\n", "\r\n"),
      "with old Mac line ends": CSV.replaceAll("\n", "\r"),
      "with mixed line ends and a Ctrl-Z": `${CSV.replace("\n", "\r\n")}\x1a`,
      "with empty rows": lines("", ",,,", HEADER, "", DATA[0], ",,,", " ", DATA[1], DATA[2], ",,,", ""),
      "with empty columns on both sides": CSV.replace(/^.+$/gm, ",$&,,"),
      "with a separator ending each row of data": lines(HEADER, ...DATA.map((line) => `${line},`)),
      "with a header that is commented out": `# ${CSV}`,
      "in UTF-8 with a byte-order mark": `\ufeff${CSV}`,
      "in UTF-16": Buffer.from(`\ufeff${written("\t")}`, "utf16le"),
      "in big-endian UTF-16": Buffer.from(`\ufeff${CSV}`, "utf16le").swap16(),
      "in UTF-16 with no byte-order mark": Buffer.from(CSV, "utf16le"),
    }),
  )("%s", (_, content) => {
    expect(read(content)).toMatchObject({ rows: ROWS, hasHeader: true, remarks: [], warnings: [], dateFormats: [] });
  });

  test("in Windows-1252, which is pointed out", () => {
    const { rows, warnings } = read(Buffer.from(CSV.replace("€", "\x80"), "latin1"));
    expect(rows).toEqual(ROWS);
    expect(warnings).toEqual([expect.stringContaining("Windows-1252")]);
  });

  test.each([
    [["Soil survey 2024"], [], ["Soil survey 2024"]],
    [["Soil survey,,,", ",,,"], [], ["Soil survey"]],
    [["Survey, north field, 2024"], [], ["Survey, north field, 2024"]],
    [["Samples:,3", "Date:,2024-03-01", ""], [], ["Samples:, 3", "Date:, 2024-03-01"]],
    [["# a, b; c, d, e, f"], ["# checked", "Source: the lab"], ["# a, b; c, d, e, f", "# checked", "Source: the lab"]],
  ])("with %j above and %j below, which are kept apart", (above, below, remarks) => {
    expect(read(lines(...above, HEADER, ...DATA, ...below))).toMatchObject({ rows: ROWS, remarks, warnings: [] });
  });
});

test("final rows of totals are kept out of the samples, and that is pointed out", () => {
  expect(read(lines(HEADER, ...DATA, "Total,543262.5,1000706.5,1011.625", "Mean,,,337.2"))).toMatchObject({
    rows: ROWS,
    remarks: ["Total, 543262.5, 1000706.5, 1011.625", "Mean, 337.2"],
    warnings: [expect.stringContaining('"Total"')],
  });
});

describe("the header", () => {
  test("may be missing", () => {
    expect(read(lines("My survey", ...DATA))).toMatchObject({ rows: ROWS.slice(1), hasHeader: false });
  });

  test("keeps its row of units below it", () => {
    expect(read("Title\nx,y,zinc\nm,m,ppm\n1,2,3\n4,5,6").rows.slice(0, 2)).toEqual([
      ["x", "y", "zinc"],
      ["m", "m", "ppm"],
    ]);
  });

  test("may name columns by years", () => {
    expect(read("Yield, by year\nx,y,2019,2020,2021\n1,2,3,4,5\n6,7,8,9,10").rows[0]).toEqual([
      "x",
      "y",
      2019,
      2020,
      2021,
    ]);
  });

  test("is not displaced by a first row with a bad cell", () => {
    expect(read("id,x,y,z\nA,#DIV/0!,2,3\nB,4,5,6\nC,7,8,9").rows.slice(0, 2)).toEqual([
      ["id", "x", "y", "z"],
      ["A", "#DIV/0!", 2, 3],
    ]);
  });

  test("between spaces, keeps a unit with its name", () => {
    expect(read("# x (m) y (m) zinc\n1 2 3\n4 5 6").rows[0]).toEqual(["x (m)", "y (m)", "zinc"]);
  });

  test("is asked about if it is one name short, as R writes it", () => {
    const readings = readingsOf('"x" "y"\n"1" 2.5 3\n"2" 4.5 5');
    expect(readings["The first column has no name"][0]).toEqual([null, "x", "y"]);
    expect(readings["The last column has no name"][0]).toEqual(["x", "y", null]);
    expect(readings["That line is a title"][0]).toEqual([1, 2.5, 3]);
  });
});

describe("a cell", () => {
  const cellFrom = (text: string) => read(`x,y,z\n1,2,${text}\n3,4,5`).rows[1][2];

  test.each([
    "=1+1",
    "+A1",
    "@SUM(A1)",
    "<0.5",
    "NA",
    "007",
    "1234567890123456789",
    "1e999",
    "2024-03-01",
    "0x10",
    "TRUE",
  ])("keeps %s as text", (text) => expect(cellFrom(text)).toBe(text));

  test("that is empty is blank, and 0 is 0", () => {
    expect(["", " ", '""', "0", "-0"].map(cellFrom)).toEqual([null, null, null, 0, 0]);
  });

  test("may hold separators, quotes and line breaks in quotes", () => {
    expect(cellFrom('"a, ""b"";\n c"')).toBe('a, "b";\n c');
  });

  test("that is all that a sample has keeps its row", () => {
    expect(read("id,x,y\nA,1,2\nB,,\nC,3,4").rows[2]).toEqual(["B", null, null]);
  });
});

describe("a number that could be read in two ways", () => {
  test("is resolved from its column", () => {
    expect(read("x;y\n1,234;1,234\n2,5;1,000.5").rows[1]).toEqual([1.234, 1234]);
  });

  test("is a decimal if the other columns use that decimal mark", () => {
    expect(read("x;y\n1,234;2,5").rows[1]).toEqual([1.234, 2.5]);
  });

  test("is a decimal with a point between commas", () => {
    expect(read("x,y\n1.234,2").rows[1]).toEqual([1.234, 2]);
  });

  test("is otherwise asked about, by line and value", () => {
    const file = "Title\n\nx;y\n5;1\n1,234;2";
    expect(refusalOf(file).message).toContain('Line 5: "1,234" could be 1.234 or 1234');
    const readings = readingsOf(file);
    expect(readings["1.234: the comma marks decimals"][2]).toEqual([1.234, 2]);
    expect(readings["1234: the comma marks thousands"][2]).toEqual([1234, 2]);
  });

  test("is never made a thousand times larger by another column alone", () => {
    expect(refusalOf("lat;zinc\n52.123;2,5").message).toContain('"52.123" could be 52.123 or 52123');
  });

  test("has its own answer for points and for commas", () => {
    const file = "x;y\n52.123;2,500";
    expect(refusalOf(file, { markWithPoint: "." }).message).toContain('"2,500"');
    expect(read(file, { markWithPoint: ".", markWithComma: "," }).rows[1]).toEqual([52.123, 2.5]);
  });
});

describe("the separator", () => {
  test.each([
    ["1,5;2,5\n3,5;4,5", [1.5, 2.5]],
    ["1,5 2,5\n3,5 4,5", [1.5, 2.5]],
    ["1,5\t2,5\n3,5\t4,5", [1.5, 2.5]],
    ["1, 5, 2\n3, 5, 4", [1, 5, 2]],
    ["x,y\n1,5\n3,5", [1, 5]],
    ["x y z\n100 200 300\n400 500 600", [100, 200, 300]],
    ["x,y,tags\n1,2,a;b\n3,4,c;d", [1, 2, "a;b"]],
    ["site\tx\ty\nPlot 120 345\t1\t2\nPlot 121 346\t3\t4", ["Plot 120 345", 1, 2]],
    ["depth\n1.5\n2.5", [1.5]],
  ])("is found in %j", (file, first) => {
    const { rows, hasHeader } = read(file);
    expect(rows[Number(hasHeader)]).toEqual(first);
  });

  test("is asked about if commas may be decimal ones", () => {
    const readings = readingsOf("1,5\n2,25");
    expect(readings["2 columns, between commas"][1]).toEqual([2, 25]);
    expect(readings["One column"][1]).toEqual([2.25]);
  });
});

describe("a row that doesn't fit", () => {
  test("is refused if it is too long, as with decimal commas between commas", () => {
    expect(refusalOf("x,y,z\n1,2,3\n4,5,6,5\n7,8,9").message).toMatch(/^Line 3 has 4 fields.*semicolons/);
    expect(refusalOf("x,y,z\n1,5,2,5,3,5\n4,5,5,5,6,5").message).toMatch(/^Line 2 has 6 fields/);
  });

  test("is refused if it is short between spaces", () => {
    expect(refusalOf("x y z\n1 2 3\n4   6\n7 8 9").message).toMatch(/^Line 3 has 2 fields/);
  });

  test("is padded and pointed out if it is short between separators", () => {
    const { rows, warnings } = read("x,y,z\n1,2,3\n4,5\n7,8,9");
    expect(rows[2]).toEqual([4, 5, null]);
    expect(warnings).toEqual([expect.stringMatching(/^Line 3 has 2 fields/)]);
  });

  test("is refused if a quotation mark would swallow the rows after it", () => {
    expect(refusalOf('x,y,note\n1,2,"two\nlines"\n3,4,"wet\n5,6,dry\n7,8,dry').message).toMatch(/^Line 4: .*quotation/);
  });
});

describe("a GSLIB file", () => {
  const TABLE = [
    ["East", "North", "Zinc ppm"],
    [1, 2.5, 300],
    [4, 5.125, -999],
  ];
  const NAMES = "East\nNorth\nZinc      ppm\n";

  test.each(
    Object.entries({
      plain: `Survey\n3\n${NAMES}1 2.5 300\n4 5.125 -999\n`,
      "with no title": `\n3\n${NAMES}1 2.5 300\n4 5.125 -999\n`,
      "with a grid's size": `Survey 2\n3 2 1 1\n${NAMES}  1\t2.5  300\n\n  4\t5.125  -999`,
      "with commas": `Survey\n3\n${NAMES}1,2.5,300\n4, 5.125, -999\n`,
      "with decimal commas": `Survey\n3\n${NAMES}1 2,5 300\n4 5,125 -999\n`,
      "with Fortran's exponents": `Survey\n3\n${NAMES}1. .25E+01 0.3D+03\n4. 5.125 -999.\n`,
      "with records over two lines": `Survey\n3\n${NAMES}1 2.5\n300\n4 5.125\n-999\n`,
    }),
  )("is read: %s", (_, file) => expect(read(file).rows).toEqual(TABLE));

  test("may have one variable", () => {
    expect(read("Simulation\n1 2 1 1\nvalue\n0.5\n-1").rows).toEqual([["value"], [0.5], [-1]]);
  });

  test("may start with a missing value, and have numbers in its names", () => {
    expect(read("Survey\n2\n137Cs\nLayer 2\nNA 1\n2 3").rows).toEqual([
      ["137Cs", "Layer 2"],
      ["NA", 1],
      [2, 3],
    ]);
  });

  test("keeps its title", () => {
    expect(read(`Survey\n3\n${NAMES}1 2 3`).remarks).toEqual(["Survey"]);
  });

  test.each([
    ["1 2 3\n4 5\n7 8 9", "Line 7 has 2 values"],
    ["1 2\n4 5 6\n7 8 9", "Line 6 has 2 values"],
    ["1 2 3\n4 5 6 7", "Line 7 has 4 values"],
    ["1 2 3\n4", "Line 7 has 1 value,"],
  ])("with the records %j is refused, and never shifted", (records, message) => {
    expect(refusalOf(`Survey\n3\n${NAMES}${records}`).message).toContain(message);
  });

  test("with a wrong count is refused", () => {
    expect(refusalOf(`Survey\n4\n${NAMES}1 2 3`).message).toContain("has 4 variables, but 3 names follow");
  });

  test("is not mistaken for a table whose first number happens to fit", () => {
    expect(read("x y z\n1 2 3\nNA 4 5\n6 7 8").rows).toHaveLength(4);
    expect(read("depth\n1\nNA\n2").rows).toEqual([["depth"], [1], ["NA"], [2]]);
    expect(read("id x\n2 5\nA 1\nB 2\n3 4").rows).toHaveLength(5);
  });
});

test.each(
  [
    ["an empty file", "", "empty"],
    ["a header alone", "x,y,z\n", "no table of numbers"],
    ["a web page", "<!doctype html><table><tr><td>1, 2</td></tr></table>", "a document"],
    ["JSON", '[{"x": 1, "y": 2}]', "a document"],
    ["a picture", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"), "not text"],
    ["an xls workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), "old xls"],
    ["UTF-16 that is cut short", Buffer.from(`\ufeff${CSV}`, "utf16le").subarray(0, 41), "cut short"],
    ["a text too long for a cell", `x,y,z\n1,2,${"a".repeat(32_768)}`, "Line 2: a text has 32,768 characters"],
    ["more rows than a sheet has", "1;2\n".repeat(1_048_577), "1,048,576 rows"],
    ["more columns than a sheet has", "1,".repeat(17_000), "16,382 columns"],
    ["a line with no end", "1,".repeat(600_000), "Line 1 is longer"],
    ["too many cells", `${"1,".repeat(999)}1\n`.repeat(5001), "5,000,000 cells"],
    ["too many bytes", new Uint8Array(100_000_001), "takes 101 MB, and the limit is 100 MB"],
  ].map(([name, content, cause]) => ({ name, content, cause })),
)("$name is refused with the cause", ({ content, cause }) => {
  expect(refusalOf(content).message).toContain(cause);
});
