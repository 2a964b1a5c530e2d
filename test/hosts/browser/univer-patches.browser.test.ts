// One group for each file in src/hosts/browser/univer-patches. Each has a test that fails without its patch.
// Those for kept-results and calculating are in files.browser.test.ts.
import { eventually } from "../../support/eventually";
import { survey } from "../../support/functions";
import { openSheet, type Sheet } from "../../support/sheet";
import { useSite } from "../../support/site";
import { area } from "../../support/workbook";

const site = useSite();

let sheet: Sheet;
/** Each test gets a new worksheet on the shared page. Addresses without a sheet refer to it. */
let name: string;
const at = (address) => area(address, name);
const set = (address, rows) => sheet.set(`${name}!${address}`, rows);
const get = (address) => sheet.get(`${name}!${address}`);
const shows = (address, rows) => eventually(async () => expect(await get(address)).toEqual(rows));
const hasFills = (address, rows) =>
  eventually(async () => expect(await sheet.fills(`${name}!${address}`)).toEqual(rows));
const format = (address, format) => sheet.workbook.format([{ area: at(address), format }]);
const BOOK = "krigsheet.univer.getActiveWorkbook()";
/** The texts drawn on the grid's canvas since the test began. */
const drawn = () => sheet.page.evaluate<string[]>("drawn");

beforeAll(async () => {
  sheet = await openSheet(site);
  await sheet.page.evaluate(`const proto = CanvasRenderingContext2D.prototype, { fillText } = proto; window.drawn = [];
    proto.fillText = function (text, ...rest) { drawn.push(text); fillText.call(this, text, ...rest) }; 0`);
});
beforeEach(async () => {
  name = await sheet.workbook.addSheet("Test");
  await sheet.select(`${name}!A1`);
  await sheet.page.evaluate("drawn.length = 0");
});
afterEach(() => expect([...sheet.errors, ...sheet.foreignRequests]).toEqual([]));
afterAll(() => sheet.close());

describe("blank-arguments", () => {
  test("a blank cell is skipped, not read as 0, and an argument may be left out in the middle", async () => {
    await set("A1", [
      [0, 1],
      [10, 3],
      [4, null],
    ]);
    await set("D1", [['=SKRIGE(A1:A3, B1:B3, 500, "1 sph(20)", , "output=estimate variance")']]);
    await shows("D1:E1", [[expect.closeTo(2, 10), expect.closeTo(1, 10)]]);
  });

  test("a result of TRUE and FALSE is shown as such, and FILTER takes it", async () => {
    await set("A1", [
      [0, 0, 1, 1],
      [10, 0, 9, 9],
      [0, 10, 2, 3],
    ]);
    await set("F1", [["=INBOUNDARY(C1:D3, A1:B3)", "=FILTER(C1:C3, INBOUNDARY(C1:D3, A1:B3))"]]);
    await shows("F1:F3", [[true], [false], [true]]);
    await shows("G1:G2", [[1], [2]]);
  });
});

describe("blank-comparison", () => {
  test("an empty text equals a blank, whichever comes first", async () => {
    await set("A1", [['=""', null, "=A1=B1", "=B1=A1", '="a"=B1']]);
    await shows("C1:E1", [[true, true, false]]);
  });
});

describe("argument-count", () => {
  test("too many arguments are refused", async () => {
    await set("G2", [["=NSCORE(B1:B3, , 1)"]]);
    await eventually(async () =>
      expect(await sheet.page.locator("#problem").textContent()).toMatch(/at most 2 arguments/),
    );
  });
});

describe("spill-data", () => {
  test("spilled values can be read like any others", async () => {
    await set("A1", [["=SEQUENCE(3)"]]);
    await shows("A1:A3", [[1], [2], [3]]);
  });
});

describe("spill-growth", () => {
  test("a spill that runs off the sheet makes it grow", async () => {
    await set("A1", [[0], [10], [4]]);
    await set("A999", [["=DISTMATRIX(A1:A3)"]]);
    await shows("A1001:C1001", [[4, 6, 0]]);
  });
});

describe("spill-references", () => {
  test("a reference to a spill follows its size", async () => {
    await set("J1", [[2, "=SEQUENCE(J1)", "=DISTMATRIX(K1#)"]]);
    await shows("L1:N1", [[0, 1, null]]);
    await set("J1", [[3]]);
    await shows("L1:N1", [[0, 1, 2]]);
    await set("J1", [[2]]);
    await shows("L1:N1", [[0, 1, null]]);
  });

  test("a formula may end in one", async () => {
    await set("A1", [["=SEQUENCE(2)", "=A1#", "=10*A1#"]]);
    await shows("B2:C2", [[2, 20]]);
  });
});

describe("spill-dependents", () => {
  test.each([
    [40, "=DISTMATRIX(D45:D46, 0*A46)"],
    [50, "=INDEX(D55:D56, SEQUENCE(2))"],
    [60, "=INDEX(C65#, SEQUENCE(2), 2)"],
  ])("in row %i, %s follows the spill below it", async (row, formula) => {
    await set(`A${row + 5}`, [
      [0, null, `=DISTMATRIX(A${row + 5}:A${row + 6})`],
      [4, null, null],
    ]);
    await set(`A${row}`, [[formula]]);
    await shows(`A${row}:A${row + 1}`, [[4], [0]]);
    await set(`A${row + 6}`, [[9]]);
    await shows(`A${row}:A${row + 1}`, [[9], [0]]);
  });
});

const [BLACK, GREY, WHITE] = ["#000000", "#808080", "#ffffff"];

describe("spill-colors", () => {
  test("a colour scale colours spilled values, and follows them when they change", async () => {
    await set("A1", [["=SEQUENCE(3, 1, 2, C1)", null, 1]]);
    await shows("A3", [[4]]);
    await sheet.workbook.colorScale(at("A2:A3"), [BLACK, GREY, WHITE]);
    await hasFills("A2:A3", [[BLACK], [WHITE]]);
    await set("C1", [[-1]]);
    await hasFills("A2:A3", [[WHITE], [BLACK]]);
  });
});

describe("color-scale", () => {
  test("the highest of negative values gets the top colour", async () => {
    await set("A1", [[-30, -20, -10]]);
    await sheet.workbook.colorScale(at("A1:C1"), [BLACK, GREY, WHITE]);
    await hasFills("A1:C1", [[BLACK, GREY, WHITE]]);
  });
});

describe("dark-fills", () => {
  afterAll(() => sheet.page.emulateMedia({ colorScheme: "light" }));

  test("a colour scale and a fill are drawn in their own colours in both themes", async () => {
    await set("A1", [[1, 2]]);
    await format("A1:C1", { columnWidth: 100, rowHeight: 100 });
    await format("C1", { fill: "#fde725" });
    await sheet.workbook.colorScale(at("A1:B1"), ["#440154", GREY, "#e0703c"]);
    const pixels = () =>
      sheet.page.evaluate(() => {
        const [grid] = [...document.querySelectorAll<HTMLCanvasElement>("#sheet canvas")].sort(
          (a, b) => b.height - a.height,
        );
        const hexAt = (x, y) =>
          [...grid.getContext("2d").getImageData(x, y, 1, 1).data]
            .slice(0, 3)
            .map((part) => part.toString(16).padStart(2, "0"))
            .join("");
        return { cells: [100, 200, 300].map((x) => hexAt(x, 60)), isDark: hexAt(5, 200) < "8" };
      });
    for (const colorScheme of ["light", "dark"] as const) {
      await sheet.page.emulateMedia({ colorScheme });
      const expected = { cells: ["440154", "e0703c", "fde725"], isDark: colorScheme === "dark" };
      await eventually(async () => expect(await pixels()).toEqual(expected));
    }
  });
});

describe("number-display", () => {
  test("a long number is drawn rounded to its column, and keeps its value", async () => {
    await set("D8", [[897.0064232701855]]);
    await eventually(async () => expect(await drawn()).toContainEqual(expect.stringMatching(/^897\.006\d{0,3}$/)));
    await shows("D8", [[897.0064232701855]]);
  });

  test("TRUE, and a text that looks like a number, are drawn as they are", async () => {
    await sheet.workbook.write(at("D8:E8"), [[true, "12E3"]]);
    await eventually(async () => expect(await drawn()).toEqual(expect.arrayContaining(["TRUE", "12E3"])));
  });
});

describe("header-labels", () => {
  test("rows and columns too small for their labels are drawn without them", async () => {
    await format("C7:D8", { columnWidth: 6, rowHeight: 6 });
    await sheet.page.evaluate("drawn.length = 0");
    await format("A1", { columnWidth: 70 });
    await eventually(async () => expect(await drawn()).toEqual(expect.arrayContaining(["B", "E", "6", "9"])));
    expect((await drawn()).filter((text) => ["C", "D", "7", "8"].includes(text))).toEqual([]);
  });
});

describe("row-heights", () => {
  test("narrowing a column remeasures a wrapped row far out of view, and no unformatted row", async () => {
    const height = () => sheet.page.evaluate(`${BOOK}.getSheetByName("${name}").getSheet().getRowHeight(899)`);
    await set("A899", [["unformatted"], ["one two three four five six"]]);
    await format("A900", { wrap: true, columnWidth: 400 });
    await eventually(async () => expect(await height()).toBeLessThan(30));
    await sheet.page.evaluate(`window.remeasured = [];
      void krigsheet.univer.addEvent(krigsheet.univer.Event.CommandExecuted, ({ id, params }) => {
        if (id === "sheet.operation.mark-dirty-row-auto-height") remeasured.push(...params.ranges);
      })`);
    await format("A1", { columnWidth: 45 });
    await eventually(async () => expect(await height()).toBeGreaterThan(50));
    expect(await sheet.page.evaluate("remeasured")).toMatchObject([{ startRow: 899, endRow: 899 }]);
  });
});

describe("paste and pasted-text", () => {
  test("pasted CSV text is split into columns", async () => {
    await sheet.paste("A1", "x,y\n1,2");
    await shows("A1:B2", [
      ["x", "y"],
      [1, 2],
    ]);
  });

  test("a pasted decimal of 17 digits becomes a number", async () => {
    await sheet.paste("A1", "1\t-57011.027898105465");
    await shows("A1:B1", [[1, -57011.0278981055]]);
  });
});

describe("add-sheet", () => {
  test("adding a sheet doesn't switch to it", async () => {
    await sheet.workbook.addSheet("Another");
    expect(await sheet.workbook.selection()).toEqual([at("A1")]);
  });
});

describe("chart-position", () => {
  test("a chart on a sheet that isn't active is anchored to its own sheet's cells", async () => {
    await format("A1:H1", { columnWidth: 30 });
    await sheet.select("Sheet1!A1");
    const series = [{ name: "s", x: at("A1:A2"), y: at("B1:B2"), mark: "points" }];
    await sheet.workbook.addChart({ title: "t", xTitle: "x", yTitle: "y", series, over: at("E3:J12") });
    const saved = await sheet.page.evaluate<string>(
      `${BOOK}.save().resources.find(({ name }) => name === "SHEET_DRAWING_PLUGIN").data`,
    );
    const charts = Object.values(JSON.parse(saved)).flatMap(({ data }) => Object.values(data));
    expect(charts).toMatchObject([{ axisAlignSheetTransform: { from: { row: 2, column: 4 } } }]);
    expect(await sheet.workbook.selection()).toEqual([area("Sheet1!A1")]);
  });
});

describe("sheet-references", () => {
  test.each(["Lab data", "Lab data!"])("canReferTo says whether a formula can read the sheet %j", async (other) => {
    await sheet.workbook.addSheet(other);
    await sheet.workbook.write(area("A1", other), [[7]]);
    await set("A1", [[`='${other}'!A1`]]);
    await eventually(async () => expect(await get("A1")).not.toEqual([[null]]));
    const [[value]] = await get("A1");
    expect(await sheet.page.evaluate(`krigsheet.workbook.canReferTo("${other}")`)).toBe(value === 7);
  });
});

describe("cancellation", () => {
  test("a formula that is cleared just as its calculation starts leaves no value behind", async () => {
    const cells = JSON.stringify(at("A20:B20"));
    await sheet.page.evaluate(`new Promise((resolve) => {
      const { univer, workbook } = krigsheet;
      const listener = univer.getFormula().calculationProcessing(({ totalFormulasToCalculate }) => {
        if (!totalFormulasToCalculate) return;
        listener.dispose();
        queueMicrotask(() => resolve(workbook.write(${cells}, [[null, null]])));
      });
      workbook.write(${cells}, [[1, { formula: "=A20" }]]);
    })`);
    await set("D20", [["=1+1"]]);
    await shows("A20:D20", [[null, null, null, 2]]);
  });

  test("a value typed over a formula in mid-calculation stays, and the formula's work stops", async () => {
    const { coords, values } = survey(1, 4000);
    const map = '=KRIGGRID(P1:Q4000, R1:R4000, "1 nug + 1 sph(99)", S1)';
    await set(
      "P1",
      coords.map((place, i) => [...place, ...values[i]]),
    );
    await set("S1", [["cells=2", map, null, null, null, null, map]]);
    await shows("Z2", [[expect.any(Number)]]);
    // Minutes of work for each, if it were left to run.
    await set("S1", [["cells=900; nearest=all; output=variance"]]);
    await new Promise((resolve) => setTimeout(resolve, 2000));
    await set("T1", [[7, null, null, null, null, null]]);
    await set("T9", [["=DISTMATRIX(3, 5)"]]);
    await shows("T9", [[2]]);
    expect(await get("T1")).toEqual([[7]]);
    expect(await sheet.workbook.isEmpty(at("U1:AC8"))).toBe(true);
  });
});
