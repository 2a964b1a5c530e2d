import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "../../../src/io/xlsx/read-xlsx";
import { writeXlsx } from "../../../src/io/xlsx/write-xlsx";
import { LIGHT_SCALE } from "../../../src/reports/layout/palettes";
import { accessFaults } from "../../support/access";
import { eventually } from "../../support/eventually";
import { rowsXml, xlsx } from "../../support/files";
import { openPane, survey, toFigures } from "../../support/pane";
import { openSheet, type Sheet } from "../../support/sheet";
import { useSite } from "../../support/site";
import { holding, savedRecord } from "../../support/storage";
import { area } from "../../support/workbook";
import { fileOf } from "../../support/xlsx";

const site = useSite();

let sheet: Sheet;
const shows = (address, rows) => eventually(async () => expect(await sheet.get(address)).toEqual(rows));
const button = (name: string) => sheet.page.getByRole("button", { name, exact: true });
const notice = (text: string | RegExp) => sheet.page.locator("#file-notice").getByText(text).waitFor();
const error = (basicValue: string) => ({ type: "Error", basicValue });
/** Runs code on Univer's `book`, for edits that would take many clicks. */
const edit = (code: string) => sheet.page.evaluate(`{ const book = krigsheet.univer.getActiveWorkbook(); ${code}; 0 }`);
const xmlOf = (bytes: Uint8Array, number = 1) => strFromU8(unzipSync(bytes)[`xl/worksheets/sheet${number}.xml`]);

/** A file's contents, with its cells in one order. */
async function contents(bytes: Uint8Array) {
  const { file, lost } = await readXlsx(bytes);
  expect(lost).toEqual([]);
  for (const { cells } of file.sheets) cells.sort((a, b) => a.row - b.row || a.column - b.column);
  return file;
}

const DOT = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";
const HANDOUT = xlsx({ Handout: rowsXml([["x", 7]]) });

afterEach(async () => {
  await sheet.close();
  expect([...sheet.errors, ...sheet.foreignRequests]).toEqual([]);
});

test("a workbook that is saved and opened elsewhere has all that it had, and still calculates", async () => {
  sheet = await openSheet(site, { example: true });
  const user = await openPane(site, async () => sheet);
  await sheet.workbook.addSheet("Survey");
  await user.take(survey, "Survey");
  await user.typeModel(0.5, 3, 300);
  await user.go("Sheet");
  await user.press("Write to a new sheet");

  await sheet.workbook.addSheet("O'Brien's notes");
  const notes = (address: string) => area(address, "O'Brien's notes");
  const texts = ["=1+1", "#N/A", "007", "TRUE", "'a", "1e3", " b ", "two\nlines"];
  await sheet.workbook.write(notes("A1:H1"), [texts]);
  await sheet.workbook.write(notes("A2:A4"), [[1], [2], [true]]);
  await sheet.workbook.addPicture(notes("D8"), { png: DOT, width: 60, height: 40 });
  await sheet.select("'O''Brien''s notes'!A1");
  await edit(`const notes = book.getActiveSheet();
    book.insertDefinedName("Clay", "Example!$C$6:$C$95");
    notes.getRange("B2:B3").setValues([[{ f: "=A2*10", si: "filled" }], [{ si: "filled" }]]);
    notes.getRange("C2:F2").setValues([[{ f: "=COUNT(Clay)" }, { f: "=1/0" }, { f: '=""' }, { f: '="007"' }]]);
    notes.getRange("A6:B6").merge().setFontLine("underline").setFontFamily("Georgia").setVerticalAlignment("top");
    notes.getRange("A7").setBorder("left", 8, "#ff0000");
    notes.setFrozenRows(1).hideRows(4, 1).hideColumns(9, 1).setRowHeightsForced(6, 1, 40);
    book.getSheetByName("Survey").hideSheet()`);
  await sheet.type("A9", "'=2+2");
  await sheet.select("Example!A1");
  const chart = await sheet.page.getByLabel("Variogram and model").boundingBox();
  await sheet.page.mouse.move(chart.x + 30, chart.y + 10);
  await sheet.page.mouse.down();
  await sheet.page.mouse.move(chart.x + 30, chart.y + 10 + 42, { steps: 4 });
  await sheet.page.mouse.up();

  // Saving straight after an edit waits for the results. A sample on a node of the map gives that node its value.
  await sheet.set("Example!A6", [[400, 500, 99]]);
  const saved = await sheet.save();
  await notice("Saved as krigsheet.xlsx, with your downloads.");
  expect(await sheet.page.locator("#file-notice li").allInnerTexts()).toEqual([]);
  expect(xmlOf(saved.bytes)).toContain("_xldudf_FITSPHERICAL(_xlfn.ANCHORARRAY(E31))");
  const file = await contents(saved.bytes);
  const [example, hidden, results, own] = file.sheets;
  const cell = ({ cells }, address) =>
    cells.find(({ row, column }) => row === area(address).row && column === area(address).column);
  expect(cell(example, "U16")).toMatchObject({ value: expect.closeTo(99, 6), isSpilled: true });
  expect(example.charts).toMatchObject([{ over: area("Example!E11:J23") }]);
  expect([hidden.isHidden, results.charts.length, results.colorScales.length]).toEqual([true, 1, 1]);
  expect(own).toMatchObject({
    ...{ frozen: { rows: 1, columns: 0 }, hiddenRows: [4], hiddenColumns: [9], merges: [notes("A6:B6")] },
    pictures: [{ at: notes("D8"), picture: { png: DOT, width: 60, height: 40 } }],
  });
  expect(cell(own, "B3")).toMatchObject({ formula: "=A3*10", value: 20 });
  expect(cell(own, "A6").format).toEqual({ underline: true, fontName: "Georgia", verticalAlign: "top" });
  expect(cell(own, "A7").format).toEqual({ borders: { left: { style: "medium", color: "#ff0000" } } });
  expect(cell(own, "A9")).toEqual({ row: 8, column: 0, value: "=2+2" });
  expect(file).toMatchObject({ activeSheet: "Example", names: [{ name: "Clay" }] });
  const score = (await user.under(results.name, "Cross-validation", 7, 2)).cells;
  await user.finish();

  sheet = await openSheet(site);
  const other = await openPane(site, async () => sheet);
  await sheet.open("Student 1.xlsx", saved.bytes);
  const again = await sheet.save();
  expect(again.name).toBe("Student 1.xlsx");
  expect(await contents(again.bytes)).toEqual(file);
  expect(await sheet.workbook.read(notes("A1:H2"))).toEqual([
    texts,
    [1, 10, 90, error("#DIV/0!"), null, "007", null, null],
  ]);
  expect(toFigures((await other.under(results.name, "Cross-validation", 7, 2)).cells)).toEqual(toFigures(score));
  await sheet.page.getByLabel("Variogram and model").locator("circle").nth(9).waitFor();
  await other.go("Model");
  expect(await other.number("Range")).toBe(300);

  await sheet.set("Example!C6", [[88]]);
  await shows("Example!U16", [[expect.closeTo(88, 6)]]);
  await eventually(async () => expect(await sheet.fills("Example!U16")).toEqual([[LIGHT_SCALE[2]]]));
  await sheet.reload();
  await sheet.page.evaluate(`document.querySelector('meta[name="krigsheet-namespace"]').content = "KRIG"`);
  await sheet.set("'O''Brien''s notes'!A11", [["=SUM(1,2)+"]]);
  await sheet.page.locator("#save").click();
  await notice("O'Brien's notes!A11: the formula is incomplete");
  await sheet.set("'O''Brien''s notes'!A11", [[null]]);
  await edit(`book.getActiveSheet().setTabColor("#ff0000")`);
  const last = await sheet.save();
  expect([last.name, xmlOf(last.bytes)]).toEqual(["Student 1.xlsx", expect.stringContaining("_xldudf_KRIG_KRIGGRID(")]);
  await notice("A tab's colour: Example.");
});

test("a formula that can't be calculated here keeps its text and its result, until it is edited or copied", async () => {
  const formula = (at: string, text: string, value: number, spill = "") =>
    `<c r="${at}"><f${spill && ` t="array" ref="${spill}"`}>${text}</f><v>${value}</v></c>`;
  const rows = [
    `<c r="A1"><v>1</v></c>${formula("B1", "_xldudf_OTHER_TWICE(A1)", 2, "B1:B2")}${formula("C1", "SUM(_xlfn.ANCHORARRAY(B1))+A1", 0)}`,
    `<c r="B2"><v>30</v></c>${formula("C2", "B2+SUM(A1:A5000)", 0)}`,
    formula("B3", "SUM(Sheet1:Sheet1!A1:A2)", 4) + formula("C3", "IFERROR(_xlfn.STOCKHISTORY(A1),0)", 5),
    formula("B4", "[1]Sheet1!A1", 6) + formula("C4", "_xlfn.LET(_xlpm.x,A1,_xlpm.x*2)", 0),
  ];
  const foreign = xlsx({ Sheet1: rows.map((cells, i) => `<row r="${i + 1}">${cells}</row>`).join("") });
  const expected = (a1: number) => [
    [2, 32 + a1],
    [30, 30 + a1],
    [4, 5],
    [6, 2 * a1],
  ];
  sheet = await openSheet(site);
  await sheet.open("foreign.xlsx", foreign);
  await notice("no longer update: Sheet1!B1, Sheet1!B3, Sheet1!C3.");
  await notice("kept only as values (at Sheet1!B4: =[1]Sheet1!A1).");
  await shows("B1:C4", expected(1));

  await sheet.set("A1", [[100]]);
  await shows("B1:C4", expected(100));
  await edit(`book.getActiveSheet().insertRowsBefore(0, 1)`);
  await sheet.set("A2", [[200]]);
  await shows("B2:C5", expected(200));
  await sheet.reload();
  await shows("B2:C5", expected(200));
  await sheet.select("B2");
  await sheet.page.locator("#problem").getByText("its result doesn't update").waitFor();

  const xml = xmlOf((await sheet.save()).bytes);
  expect(xml).toContain('<f t="array" ref="B2:B3">_xldudf_OTHER_TWICE(A2)</f><v>2</v>');
  expect(xml).toMatch(/<c r="B3"[^>]*><v>30<\/v>/);
  expect(xml).toMatch(/SUM\('?Sheet1:Sheet1'?!A2:A3\)<\/f><v>4</);
  expect(xml).toContain("_xlfn.STOCKHISTORY(A2),0)</f><v>5</v>");

  await edit(`const cells = book.getActiveSheet();
    cells.getRange("F2").setValue(structuredClone(cells.getSheet().getCellRaw(1, 1)))`);
  await shows("F2:F3", [[error("#NAME?")], [null]]);
  await sheet.set("B2", [["=_xldudf_OTHER_TWICE(7)"]]);
  await shows("B2:B3", [[error("#NAME?")], [null]]);
  await edit("book.undo()");
  await shows("B2:B3", [[2], [30]]);
});

test("a formula that refers to another workbook keeps its text and its result, whatever is done to this one", async () => {
  const formula = "=SUM('file:///C:\\Lab\\[May 1.xlsx]A'!B2:B9)+'[June.xlsx]A'!C3";
  sheet = await openSheet(site);
  await sheet.open("linked.xlsx", writeXlsx(fileOf({ A1: { formula, value: 7 }, B1: { formula: "=A1*C1" }, C1: 2 })));
  await notice("no longer update: A!A1.");
  await shows("A!A1:B1", [[7, 14]]);
  await edit(`book.getActiveSheet().insertRowsBefore(0, 1)`);
  await edit(`book.getActiveSheet().setName("Mine")`);
  await sheet.set("Mine!C2", [[3]]);
  await shows("Mine!A2:B2", [[7, 21]]);
  const { sheets } = await contents((await sheet.save()).bytes);
  expect(sheets[0].cells[0]).toMatchObject({ formula, value: 7 });
});

test("Save without results keeps the formulas and no stale result, and a JPEG picture is saved as a PNG", async () => {
  sheet = await openSheet(site);
  await sheet.page.evaluate(`(async () => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 30, height: 20 });
    const cells = krigsheet.univer.getActiveWorkbook().getActiveSheet();
    const picture = cells.newOverGridImage().setSource(canvas.toDataURL("image/jpeg"), "BASE64");
    cells.insertImages([await picture.setWidth(60).setHeight(40).setRow(4).setColumn(6).buildAsync()]);
  })()`);
  await sheet.set("F1", [["=SUM(C1:C2)"]]);
  // This would take minutes.
  const formula = '=KRIGGRID(A1:B2000,C1:C2000,"1 nug + 1 exp(50)","nearest=700; cells=200")';
  const rows = Array.from({ length: 2000 }, (_, i) => [
    i % 50,
    Math.floor(i / 50),
    Math.sin(i),
    null,
    i ? null : formula,
  ]);
  await sheet.set("A1", rows);
  await sheet.page.locator("#save").click();
  const [{ cells, pictures }] = (await contents((await sheet.save(button("Save without results"))).bytes)).sheets;
  await notice("The formulas' results.");
  expect(cells).toHaveLength(6002);
  expect(cells.filter((cell) => cell.formula)).toMatchObject([
    { formula, value: null },
    { formula: "=SUM(C1:C2)", value: null },
  ]);
  expect(pictures).toMatchObject([{ at: area("G5"), picture: { width: 60, height: 40 } }]);
  const png = Buffer.from(pictures[0].picture.png, "base64");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 30, 20]);
});

test("opening asks only about work that no file holds, and a file that can't be read changes nothing", async () => {
  sheet = await openSheet(site, { example: true });
  await sheet.pane.getByRole("tab", { name: "Model" }).click();
  await sheet.reload();
  await sheet.open("Handout.xlsx", HANDOUT);
  await sheet.reload();
  await sheet.open("Handout.xlsx", HANDOUT);
  await sheet.type("B1", "8");
  await sheet.reload();

  await sheet.choose("Damaged.xlsx", HANDOUT.slice(0, 300));
  await notice(/^Damaged\.xlsx couldn't be opened\. \w/);
  await sheet.page.locator("#open-file").evaluate((input: HTMLInputElement) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(50_000_001)], "Large.xlsx"));
    input.files = transfer.files;
    input.dispatchEvent(new Event("change"));
  });
  await notice("limit is 50 MB");
  await sheet.choose("Next.xlsx", HANDOUT);
  await button("Replace mine").waitFor();
  expect((await accessFaults(sheet.page)).filter((fault) => !fault.includes("univer-"))).toEqual([]);
  await button("Cancel").click();
  await shows("Handout!B1", [[8]]);

  await sheet.choose("Next.xlsx", HANDOUT);
  const mine = await sheet.save(button("Save mine first"));
  expect([mine.name, xmlOf(mine.bytes)]).toEqual(["Handout.xlsx", expect.stringContaining("<v>8</v>")]);
  await sheet.opening(() => button("Open it").click());
  await shows("Handout!B1", [[7]]);
  expect(await sheet.page.title()).toBe("Next.xlsx - Krigsheet");

  // Another tab's work is not this tab's to replace.
  const others = { ...((await savedRecord(sheet.page)) as object), revision: "another tab's" };
  await savedRecord(sheet.page, others);
  await sheet.open("Third.xlsx", HANDOUT);
  await sheet.page.locator("#warning").getByText("Another tab").waitFor();
  expect(await savedRecord(sheet.page)).toEqual(others);
});

test("a link opens one of the site's files, once, and asks before it replaces unsaved work", async () => {
  const serve = (page) =>
    page.route(`${site.url}workbooks/week%201.xlsx`, (route) => route.fulfill({ body: Buffer.from(HANDOUT) }));
  const follow = (path: string) => sheet.page.goto(`${site.url}sheet.html?open=${path}`).then(sheet.ready);
  sheet = await openSheet(site, { before: serve });
  await follow("workbooks/week 1.xlsx");
  await sheet.set("Handout!B1", [[8]]);
  await sheet.reload();
  await shows("Handout!B1", [[8]]);
  expect(sheet.requests.filter((url) => url.includes("/workbooks/"))).toHaveLength(1);

  await follow("workbooks/missing.xlsx");
  await notice("This site has no such file");
  await follow("../week 1.xlsx");
  await notice("only an xlsx file of this site");
  await follow("workbooks/week 1.xlsx");
  await shows("Handout!B1", [[8]]);
  await sheet.opening(() => button("Replace mine").click());
  await shows("Handout!B1", [[7]]);
});

test("a file opens where storage is blocked, and leaves a newer version's workbook as it is", async () => {
  const refuse = "indexedDB.open = () => { throw new DOMException('denied', 'SecurityError') }";
  sheet = await openSheet(site, { before: (page) => page.addInitScript(refuse) });
  await sheet.set("A1", [[1]]);
  const dropped = await sheet.page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "Handout.xlsx"));
      return transfer;
    },
    [...HANDOUT],
  );
  await sheet.page.dispatchEvent("#sheet", "drop", { dataTransfer: dropped });
  await sheet.opening(() => button("Replace mine").click());
  await shows("Handout!B1", [[7]]);
  await sheet.close();

  const newer = { version: 3, workbook: "of another form" };
  sheet = await openSheet(site, { before: holding(site, newer) });
  await sheet.open("Handout.xlsx", HANDOUT);
  await shows("Handout!B1", [[7]]);
  await sheet.page.locator("#warning").getByText("newer Krigsheet").waitFor();
  expect(await savedRecord(sheet.page)).toEqual(newer);
});
