import { strToU8 } from "fflate";
import { replies } from "../../../src/io/tables/replies";
import { rowsXml, xlsx } from "../../support/files";

const ROWS = 30_000;
const TOO_MANY = /more than the [\d,]+ cells that this spreadsheet takes/;

/** The number of rows read, or else the refusal. */
async function open(content, maxCells?) {
  let outcome: number | string = 0;
  for await (const reply of replies({ file: new Blob([content]), answers: {}, maxCells })) {
    if ("rows" in reply) outcome = Number(outcome) + reply.rows.length;
    if ("refusal" in reply) outcome = reply.refusal;
  }
  return outcome;
}

const sample = (i) => [1000 + i, (i * 7.31) % 500, Math.sin(i)].map((number) => number.toFixed(5));
const lines = (line, count = ROWS) => Array.from({ length: count }, (_, i) => line(sample(i), i)).join("");
const plain = lines((cells) => `${cells}\n`);

describe.each(
  [
    ["a plain file", `x,y,z\n${plain}`],
    ["a file with no last line end", `x,y,z\n${plain.trim()}`],
    ["titles with digits", `Survey 12 of 2024\n# 30 boreholes\n\nx1,x2,x3\n${plain}`],
    ["empty rows and columns", `x,y,z,,,,\r\n${lines((cells) => `${cells},,,,\r\n,,,,,,\r\n`)}`],
    ["old Mac line ends", `x,y,z\r${plain.replaceAll("\n", "\r")}`],
    ["UTF-16", Buffer.from(`\ufeffx\ty\tz\r\n${lines((cells) => `${cells.join("\t")}\r\n`)}`, "utf16le")],
    ["Windows-1252", Buffer.from(`Süd;y;z\n${plain.replaceAll(",", ";").replaceAll(".", ",")}`, "latin1")],
    ["texts over two lines", `x,y,note\n${lines(([x, y]) => `${x},${y},"core 1\ncore 2"\n`)}`],
    ["comments between the rows", `x y z\n${lines((cells) => `${cells.join(" ")}\n# checked by the lab\n`)}`],
    ["numbered footnotes", `x,y,z\n${plain}# 1: dried\n# 2: sieved\n`],
    [
      "longer notes further down",
      `x,y,note\n${lines(([x, y], i) => `${x},${y},${i < 1000 ? "dry" : '"core 1\ncore 2"'}\n`)}`,
    ],
    ["GSLIB over two lines", `Title\n3\nx\ny\nz\n${lines(([x, y, z]) => `${x} ${y}\n${z}\n`)}`],
  ].map(([name, content]) => ({ name, content })),
)("$name", ({ content }) => {
  const cells = 3 * (ROWS + 1);

  test("opens if it just fits", async () => expect(await open(content, cells)).toBe(ROWS + 1));

  test("is refused if it has a row too many", async () => expect(await open(content, cells - 3)).toMatch(TOO_MANY));
});

test.each([
  ["rows", () => "1\n".repeat(1_048_577), "1,048,576 rows"],
  ["columns", () => `${"1,".repeat(16_382)}1\n`.repeat(40), "16,382 columns"],
  ["cells", () => `${"1,".repeat(999)}1\n`.repeat(5001), "5,000,000 cells"],
  ["quoted cells", () => `${'"1", '.repeat(999)}"1"\n`.repeat(5001), "5,000,000 cells"],
  ["comments, in GSLIB,", () => `Title\n1\nx\n1\n${"#\n".repeat(1_048_577)}`, "1,048,576 rows"],
  ["characters in a line", () => `${plain}${"1,".repeat(600_000)}`, "Line 30001 is longer"],
  ["cells, and numbers in doubt,", () => `a;b;c;d;e\n${"1,234;1;2;3;4\n".repeat(1_000_000)}`, "5,000,000 cells"],
])("a file with too many %s is refused", async (_, content, cause) => {
  expect(await open(content())).toContain(cause);
});

test("lines inside quoted text don't count as rows", async () => {
  const note = `"${"1\n".repeat(1000)}"`;
  expect(await open(`x,y,log\n${"1,2,none\n".repeat(7000)}${`1,2,${note}\n`.repeat(1100)}`)).toBe(8101);
});

test("a line may be exactly as long as the limit, and no longer", async () => {
  const file = (length) => `${plain}${"1,2,3".padEnd(length)}\n4,5,6`;
  expect(await open(file(1_000_000))).toBe(ROWS + 2);
  expect(await open(file(1_000_001))).toContain("Line 30001 is longer");
});

test.each([0, 1, 2, 3, 4])("Windows line ends count once in a long file, at offset %i", async (offset) => {
  expect(await open(`x${"x".repeat(offset)},y\r\n${"1,2\r\n".repeat(ROWS)}1,2,3`)).toContain(`Line ${ROWS + 2} has`);
});

test.each([
  ["a text file", (rows) => `${"1,2,3\n".repeat(rows)}"4,5,6`, /quotation mark/],
  ["a GSLIB file", (rows) => `Title\n3\nx\ny\nz\n${"1 2 3\n".repeat(rows)}4 5 6 7`, /has 4 values/],
  ["a workbook", (rows) => xlsx({ A: rowsXml([[1, 2, 3]]).repeat(rows) + "<row><c><v>?</v></c></row>" }), /damaged/],
])("reading %s stops at the spreadsheet's limit, before a fault at its end", async (_, file, fault) => {
  expect(await open(file(100), 1000)).toMatch(fault);
  expect(await open(file(2 * ROWS), 1000)).toMatch(TOO_MANY);
});

test("a large document is refused as a document, and not for its long line", async () => {
  expect(await open(strToU8(`[{"x":${"1".repeat(2e6)}}]`))).toContain("not a table");
});

describe("a large sheet", () => {
  const row = (number, cell) =>
    `<row r="${number}">${[..."ABC"].map((letter, k) => `<c r="${letter}${number}" s="0"${cell(k)}`).join("")}</row>`;
  const filled = (from) => lines((cells, i) => row(from + i, (k) => `><v>${cells[k]}</v></c>`));

  test.each([
    ["", filled(1), ROWS],
    ["below a title", `<row r="1"><c r="A1" t="str"><v>Survey</v></c></row>${filled(5)}`, ROWS + 4],
  ])("%s opens if it just fits, and is refused with a row too many", async (_, body, last) => {
    const file = (xml) => xlsx({ A: xml }, { extent: `A1:C${last}` });
    expect(await open(file(body), 3 * ROWS)).toBe(ROWS);
    expect(await open(file(body), 3 * ROWS - 3)).toMatch(TOO_MANY);
  });

  test("that declares no extent has the same limit", async () => {
    expect(await open(xlsx({ A: filled(1) }), 3 * ROWS)).toBe(ROWS);
    expect(await open(xlsx({ A: filled(1) }), 2.5 * ROWS)).toMatch(TOO_MANY);
  });

  test("opens if it fits, though its first rows are shorter than the rest", async () => {
    const body = lines((cells, i) => row(i + 1, (k) => `><v>${i < 6000 ? k : cells[k].padEnd(24, "1")}</v></c>`));
    expect(await open(xlsx({ A: body }), 3 * ROWS)).toBe(ROWS);
  });

  test.each([
    ["formatted blanks", lines((_, i) => row(ROWS + 1 + i, () => "/>"), 5 * ROWS), 6 * ROWS],
    ["one formatted row far down", row(1_000_000, () => "/>"), 1_000_000],
  ])("is no larger for %s below it", async (_, below, last) => {
    expect(await open(xlsx({ A: filled(1) + below }, { extent: `A1:C${last}` }), 3 * ROWS)).toBe(ROWS);
  });
});
