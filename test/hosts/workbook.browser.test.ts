import { eventually } from "../support/eventually";
import { openExcel } from "../support/excel";
import { openSheet } from "../support/sheet";
import { useSite } from "../support/site";
import { area } from "../support/workbook";

const site = useSite();

const PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";
const error = (basicValue) => ({ type: "Error", basicValue });

const HOSTS = [
  {
    name: "Excel's Workbook",
    open: () => openExcel(site),
    async rename(excel, from, to) {
      excel.book.renameSheet(from, to);
      await excel.select("Sheet1!A1");
    },
  },
  {
    name: "the browser sheet's Workbook",
    open: () => openSheet(site),
    rename: ({ page }, from, to) =>
      page.evaluate(
        ([from, to]) => void window["krigsheet"].univer.getActiveWorkbook().getSheetByName(from).setName(to),
        [from, to],
      ),
  },
];

describe.each(HOSTS)("$name", ({ open, rename }) => {
  let host, workbook, sheet;
  let count = 0;
  const at = (address) => area(address, sheet);
  const heard = () => host.page.evaluate("heard");
  const problemsHere = async () => (await workbook.problems()).filter(({ cell }) => cell.sheet === sheet);
  const formula = (address, text) => workbook.write(at(address), [[{ formula: text }]]);

  beforeAll(async () => {
    host = await open();
    ({ workbook } = host);
  });
  beforeEach(async () => {
    sheet = await workbook.addSheet(`O'Brien's data! ${++count}`);
  });
  afterEach(() => {
    expect([...host.errors, ...host.foreignRequests, ...(host.refusals?.splice(0) ?? [])]).toEqual([]);
  });
  afterAll(() => host.close());

  test("the formulas of an area are listed row by row, without spilled cells or text that looks like one", async () => {
    await workbook.write(at("A1:B2"), [
      ["=1+1", { formula: "=2+3" }],
      [{ formula: "=SEQUENCE(3,1)" }, 7],
    ]);
    await formula("Z90", "=4+5");
    const both = [
      { cell: at("B1"), formula: "=2+3" },
      { cell: at("A2"), formula: "=SEQUENCE(3,1)" },
    ];
    expect(await workbook.formulas(at("A1:B9"))).toEqual(both);
    expect(await workbook.formulas(at("A1:Z99"))).toEqual([...both, { cell: at("Z90"), formula: "=4+5" }]);
    expect(await workbook.formulas(at("A1"))).toEqual([]);
    expect(await workbook.formulas(at("C1:Y99"))).toEqual([]);
  });

  test("numbers, text, truth values and blanks read back as they were written", async () => {
    const rows = [
      [0, -1.5e-9, 181072.123456789],
      ["zinc", true, false],
      [null, "µg/g, 北", null],
    ];
    await workbook.write(at("B2:D4"), rows);
    expect(await workbook.read(at("B2:D4"))).toEqual(rows);
  });

  test("text stays text, whatever it looks like", async () => {
    const rows = [["=1+1", "+1", "-x", "007", "1e3", "TRUE", "#N/A", "'quoted'", "1/2", "50%", " padded ", "<b>x</b>"]];
    await workbook.write(at("A1:L1"), rows);
    expect(await workbook.read(at("A1:L1"))).toEqual(rows);
  });

  test("writing null empties a cell, even of a formula", async () => {
    await workbook.write(at("A1:B1"), [[1, { formula: "=A1" }]]);
    await workbook.write(at("A1:B1"), [[null, null]]);
    await eventually(async () => expect(await workbook.read(at("A1:B1"))).toEqual([[null, null]]));
    expect(await workbook.isEmpty(at("A1:B1"))).toBe(true);
  });

  test("entries of the wrong shape are refused, and nothing is written", async () => {
    await expect(workbook.write(at("A1:B2"), [[1, 2], [3]])).rejects.toThrow("shape");
    expect(await workbook.usedArea(sheet)).toBeNull();
  });

  test("a formula spills, its spill counts as filled, and it follows its cells", async () => {
    await workbook.write(at("A1:B2"), [
      [0, 0],
      [3, 4],
    ]);
    await formula("D1", "=DISTMATRIX(A1:B2)");
    await eventually(async () =>
      expect(await workbook.read(at("D1:E2"))).toEqual([
        [0, 5],
        [5, 0],
      ]),
    );
    expect(await workbook.isEmpty(at("E2"))).toBe(false);
    expect(await workbook.usedArea(sheet)).toEqual(at("A1:E2"));
    await workbook.write(at("A2"), [[0]]);
    await eventually(async () => expect(await workbook.read(at("E1"))).toEqual([[4]]));
  });

  test("a formula that shows nothing still fills its cell", async () => {
    await formula("B2", '=""');
    await eventually(async () => expect(await workbook.read(at("B2"))).toEqual([[null]]));
    expect(await workbook.isEmpty(at("A1:C3"))).toBe(false);
    expect(await workbook.isEmpty(at("C1:D9"))).toBe(true);
  });

  test("more than 5 MB of cells are written and read whole", async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => [i / 7, `${i} ${"x".repeat(2000)}`]);
    await workbook.write(at("A1:B3000"), rows);
    expect(await workbook.read(at("A1:B3000"))).toEqual(rows);
    await workbook.deleteSheet(sheet);
  });

  test("a selection is trimmed to the used cells, but a single cell stands for itself", async () => {
    await workbook.write(at("B3:C4"), [
      [1, 2],
      [3, 4],
    ]);
    await workbook.select(at("C1:F900"));
    expect(await workbook.selection()).toEqual([at("C3:C4")]);
    await workbook.select(at("H9"));
    expect(await workbook.selection()).toEqual([at("H9")]);
    await workbook.select(at("H9:J20"));
    expect(await workbook.selection()).toEqual([]);
  });

  test("the region reaches to the blank rows and columns around the active cell", async () => {
    await workbook.write(at("B2:F4"), [
      ["x", "y", null, null, "apart"],
      [1, null, null, null, null],
      [2, null, 5, null, null],
    ]);
    await workbook.select(at("B3"));
    expect(await workbook.region()).toEqual(at("B2:D4"));
    await workbook.select(at("J20"));
    expect(await workbook.region()).toBeNull();
  });

  test.each([
    ["a/b:c*[d]?", "a b c  d"],
    ["'quoted'", "quoted"],
    ["=1+1", "=1+1"],
    ["SHEET1", "SHEET1 2"],
    ["history", "history 2"],
    ["", "Sheet"],
    ["x".repeat(40), "x".repeat(31)],
    ["x".repeat(41), `${"x".repeat(29)} 2`],
  ])("the preferred one %j gives a sheet named %j", async (preferredName, name) => {
    expect(await workbook.addSheet(preferredName)).toBe(name);
    expect(await workbook.sheetNames()).toContain(name);
  });

  test("adding a sheet leaves the user where they were", async () => {
    await workbook.select(at("C3"));
    await workbook.addSheet("Another");
    expect(await workbook.selection()).toEqual([at("C3")]);
  });

  test("a deleted sheet is gone, and asking for it says so by name", async () => {
    await workbook.deleteSheet(sheet);
    expect(await workbook.sheetNames()).not.toContain(sheet);
    await expect(workbook.read(at("A1"))).rejects.toThrow(`no sheet named "${sheet}"`);
  });

  test("formats, colours, charts and pictures leave the cells' values alone", async () => {
    const rows = [
      [1.23456, 2],
      [3, 4],
    ];
    await workbook.write(at("A1:B2"), rows);
    const font = { bold: true, italic: true, fontSize: 12, color: "#112233" };
    const box = { fill: "#eeeeee", align: "right", wrap: true, bottomBorder: true, columnWidth: 80 };
    await workbook.format([{ area: at("A1:C3"), format: { ...font, ...box, numberFormat: "0.0" } }]);
    await workbook.colorScale(at("A1:B2"), ["#000000", "#888888", "#ffffff"]);
    const series = [{ name: "s", x: at("A1:A2"), y: at("B1:B2"), mark: "points" }];
    await workbook.addChart({ title: "t", xTitle: "x", yTitle: "y", series, over: at("E1:J12") });
    await workbook.addPicture(at("E14"), { png: PNG, width: 40, height: 30 });
    expect(await workbook.read(at("A1:B2"))).toEqual(rows);
    expect(await workbook.usedArea(sheet)).toEqual(at("A1:B2"));
    expect(await workbook.isEmpty(at("C1:C3"))).toBe(true);
  });

  test("a listener hears of an edit, with its sheet, until it unsubscribes", async () => {
    const listen = (list) => `window.${list} = []; krigsheet.workbook.onChange((sheet) => ${list}.push(sheet))`;
    await host.page.evaluate(`${listen("heard")}; ${listen("unheard")}()`);
    await workbook.write(at("A1"), [[1]]);
    await eventually(async () => expect(await heard()).toContain(sheet));
    expect(await host.page.evaluate("unheard")).toEqual([]);
  });

  test("a renaming is announced, and a failing formula keeps its message", async () => {
    await formula("A1", '=VMODEL("banana", 1, 100)');
    await eventually(async () => expect(await problemsHere()).toHaveLength(1));
    await host.page.evaluate(
      "window.renamed = []; void krigsheet.workbook.onRename((...names) => renamed.push(names))",
    );
    await rename(host, sheet, "Renamed");
    await eventually(async () => expect(await host.page.evaluate("renamed")).toEqual([[sheet, "Renamed"]]));
    sheet = "Renamed";
    expect(await problemsHere()).toMatchObject([{ message: expect.stringContaining("banana") }]);
  });

  test("a failing formula is listed with its cell and message until it is mended or cleared", async () => {
    await workbook.write(at("A1:B2"), [
      [0, 0],
      [3, "<0.5"],
    ]);
    await formula("D2", "=DISTMATRIX(A1:B2)");
    await formula("AB7", '=VMODEL("banana", 1, 100)');
    await formula("H1", "=NOTOURS(1)");
    await eventually(async () =>
      expect(await problemsHere()).toEqual([
        { cell: at("D2"), functionName: "DISTMATRIX", message: expect.stringMatching(/row 2.*<0\.5/) },
        { cell: at("AB7"), functionName: "VMODEL", message: expect.stringContaining("banana") },
      ]),
    );
    expect(await workbook.read(at("D2"))).toEqual([[error("#VALUE!")]]);
    await workbook.write(at("B2"), [[4]]);
    await workbook.write(at("AB7"), [[null]]);
    await eventually(async () => expect(await problemsHere()).toEqual([]));
  });

  test("of nested calls, the one that failed first is listed", async () => {
    await formula("A1", '=MODELGAMMA(10, VMODEL("banana", 1, 100))');
    await eventually(async () => expect(await problemsHere()).toMatchObject([{ functionName: "VMODEL" }]));
  });

  test("a blocked spill is listed with its remedy", async () => {
    await workbook.write(at("A1:A2"), [[{ formula: '=VMODEL("spherical", 1, 100)' }], ["in the way"]]);
    await eventually(async () =>
      expect(await problemsHere()).toMatchObject([{ cell: at("A1"), message: expect.stringContaining("more room") }]),
    );
  });

  test("an error inside a spill is listed at its own cell", async () => {
    await workbook.write(at("A1:D2"), [
      [0, 1, null, 5],
      [10, 3, null, 900],
    ]);
    await formula("F1", '=OKRIGE(A1:A2, B1:B2, D1:D2, "1 sph(20)", "radius=50")');
    await eventually(async () =>
      expect(await problemsHere()).toMatchObject([{ cell: at("F2"), functionName: "OKRIGE" }]),
    );
    expect(await workbook.read(at("F1:F2"))).toEqual([[expect.closeTo(2, 10)], [error("#N/A")]]);
  });

  test("settings come back after a reload", async () => {
    const settings = { version: 1_000_000, nested: { list: [1, null, "=x"] } };
    await workbook.saveSettings(settings);
    await host.reload();
    expect(await workbook.loadSettings()).toEqual(settings);
  });
});
