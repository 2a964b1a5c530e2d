import { range } from "d3-array";
import { accessFaults } from "../../../support/access";
import { eventually } from "../../../support/eventually";
import { hosts, openPane, type Driver } from "../../../support/pane";
import { useSite } from "../../../support/site";
import { area } from "../../../support/workbook";

const site = useSite();
let user: Driver;
afterEach(() => user.finish());

/** Samples 20 apart over a square of 100. */
const samples = [
  ["x", "y", "zinc"],
  ...range(36).map((k) => [
    20 * (k % 6),
    20 * Math.floor(k / 6),
    50 + 9 * Math.sin(k % 6) + 7 * Math.cos(k / 7) + (k % 5),
  ]),
];
/** An L of area 7,500. */
const ell = [
  ["x", "y"],
  [0, 0],
  [100, 0],
  [100, 50],
  [50, 50],
  [50, 100],
  [0, 100],
];

async function start(open, options = {}) {
  user = await openPane(site, open, options);
  await user.take(samples);
  await user.go("Map");
  await user.press("Boundary, areas and volumes");
}

async function takeCells(rows: unknown[][] = ell) {
  await user.set("F1", rows);
  await user.select("F2");
  await user.press("Use selection");
}

async function openFile(text: string) {
  const choosing = user.page.waitForEvent("filechooser");
  await user.button("Open a file").click();
  await (await choosing).setFiles({ name: "site.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
}

const says = (text: string | RegExp) => user.pane.getByText(text).first().waitFor().then(user.settled);
const plot = (title: string) => user.figure(title).getByRole("group");
const vertex = (row: number) => user.pane.getByRole("slider", { name: `Vertex in row ${row}`, exact: true });

/** Whether the map's colours cover a place, given as shares of the box round all that they cover, from the south-west. */
const isColoured = (title: string, across: number, up: number) =>
  user
    .figure(title)
    .locator("canvas")
    .first()
    .evaluate(
      (canvas: HTMLCanvasElement, [across, up]) => {
        const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const isFilled = (x: number, y: number) => data[4 * (y * width + x) + 3] > 127;
        const [xs, ys] = [[...Array(width).keys()], [...Array(height).keys()]];
        const [columns, rows] = [
          xs.filter((x) => ys.some((y) => isFilled(x, y))),
          ys.filter((y) => xs.some((x) => isFilled(x, y))),
        ];
        return isFilled(columns[Math.floor(across * columns.length)], rows[Math.floor((1 - up) * rows.length)]);
      },
      [across, up],
    );

describe.each(Object.entries(hosts))("in %s", (_, open) => {
  beforeEach(() => start(open));

  test("a boundary in cells clips every map, and the pane and the results sheet follow its edits", async () => {
    await takeCells();
    await says("Sheet1!F1:G7: 6 vertices, area 7,500.");
    await user.go("Model");
    expect([await isColoured("Preview", 0.25, 0.75), await isColoured("Preview", 0.75, 0.75)]).toEqual([true, false]);
    await user.go("Map");
    // The edge runs between nodes that are 0.02 apart.
    const beside = [0.492, 0.508].map((across) => isColoured("Estimate of zinc", across, 0.75));
    expect(await Promise.all(beside)).toEqual([true, false]);

    await user.go("Sheet");
    await user.press("Write to a new sheet");
    const estimates = async () => {
      const rows = await user.workbook.read(area("'Kriging zinc'!A4:CZ58"));
      const left = rows[0].findIndex((cell) => cell === "Estimate of zinc, in the boundary");
      return rows.slice(5).flatMap((row) => row.slice(left, left + 50).filter((cell) => typeof cell === "number"))
        .length;
    };
    await eventually(async () => expect(await estimates()).toBe(50 * 50 - 25 * 25));

    await user.go("Site");
    // Nodes are 100 / 49 apart, so five each way are in this hole.
    await user.set("Sheet1!F9", [
      [10, 10],
      [20, 10],
      [20, 20],
      [10, 20],
    ]);
    await says("Sheet1!F1:G12: 10 vertices, 2 rings, area 7,400.");
    await eventually(async () => expect(await estimates()).toBe(50 * 50 - 25 * 25 - 5 * 5));

    await user.set("Sheet1!G4", [["fifty"]]);
    await says(/In the boundary's row 4, column 2/);
    await user.press("Sheet1!G4");
    expect(await user.workbook.selection()).toEqual([area("G4")]);
    await user.go("Map");
    await says("The boundary can’t be read, so the map is not clipped to it.");
  });

  test("the user's cells are edited on the map only once they have agreed, and never into a ring that crosses itself", async () => {
    await takeCells();
    await user.press("Edit on the map");
    await user.page.getByRole("alertdialog").getByRole("button", { name: "Cancel" }).click();
    expect(await vertex(2).count()).toBe(0);
    await user.press("Edit on the map");
    await user.page.getByRole("alertdialog").getByRole("button", { name: "Edit" }).click();
    await user.page.getByRole("alertdialog").waitFor({ state: "detached" });
    await user.settled();

    await user.drag("Vertex in row 5", 20, 0, () => user.expectCells("F1:G7", ell));
    await eventually(async () => expect((await user.get("F5"))[0][0]).toBeGreaterThan(55));
    expect(await user.get("G5")).toEqual([[50]]);
    await user.press("Undo");
    await user.expectCells("F1:G7", ell);

    await user.drag("Vertex in row 5", -130, 0);
    await says(/The cells were not changed.*crosses itself/);
    await user.expectCells("F1:G7", ell);

    await vertex(5).press("Delete");
    await says("5 vertices, area 8,750.");
    await vertex(2).press("Insert");
    await says("6 vertices, area 8,750.");
    await user.expectCells("F2:G4", [
      [0, 0],
      [50, 0],
      [100, 0],
    ]);
    for (const key of ["ArrowDown", "ArrowDown"]) await user.page.keyboard.press(key);
    await eventually(async () => expect((await user.get("G3"))[0][0]).toBeLessThan(-2));
    expect(await user.get("F3")).toEqual([[50]]);
  });

  test("a boundary that is drawn goes to a new sheet, and is there when the pane is reopened", async () => {
    await user.press("Draw on the map");
    for (const [x, y] of [
      [100, 200],
      [240, 200],
      [170, 60],
      [100, 200],
    ])
      await plot("Draw the boundary").click({ position: { x, y } });
    await says("Boundary!A1:C4: 3 vertices");
    const [names, west, east, north] = await user.get("Boundary!A1:C4");
    expect([names, west[2] === east[2], west[1] < north[1], north[2] > west[2]]).toEqual([
      ["Zone", "x", "y"],
      true,
      true,
      true,
    ]);

    await user.press("Draw a hole or a piece");
    for (const key of ["Shift+ArrowDown", "Enter", "Shift+ArrowDown", "Enter", "Shift+ArrowLeft", "Enter"])
      await user.page.keyboard.press(key);
    await user.press("Finish");
    await says("Boundary!A1:C8: 6 vertices, 2 rings");
    await user.page.waitForTimeout(600);
    await user.reload();
    await user.go("Site");
    await says("Boundary!A1:C8: 6 vertices, 2 rings");
    await user.workbook.deleteSheet("Boundary");
    await says("The boundary that was in Boundary!A1:C8 is lost: its sheet is gone.");
  });

  test("a file of 10,000 vertices and a hole opens into a new sheet, and has one handle", async () => {
    const circle = range(10_000).map((k) => [Math.cos, Math.sin].map((f) => 50 + 50 * f((k * Math.PI) / 5000)));
    await openFile(["x,y", ...circle, "", "40,40", "50,40", "50,50", "40,50"].join("\n"));
    await says(
      `site!A1:B10006: 10,004 vertices, 2 rings, area ${(2500 * Math.PI - 100).toLocaleString("en", { maximumFractionDigits: 2 })}.`,
    );
    await user.press("Edit on the map");
    expect(await user.pane.getByRole("slider", { name: "Vertex" }).count()).toBe(1);
    await vertex(2).press("ArrowRight");
    await eventually(async () => expect((await user.get("site!A2"))[0][0]).toBeGreaterThan(100));
  });
});

test("in Excel, following a boundary's cells and its renamed sheet writes nothing, and its page fits 320 px", async () => {
  await start(hosts["Excel, through office.js"], { viewport: { width: 320, height: 700 } });
  await openFile(ell.join("\n"));
  await says("site!A1:B7: 6 vertices");
  await user.press("Edit on the map");
  expect(await accessFaults(user.page)).toEqual([]);
  await user.page.waitForTimeout(600);
  await user.set("site!A1", [...range(3).map(() => [null, null]), ...ell]);
  user.book.renameSheet("site", "Lot 7");
  const { undoSteps } = user.book;
  await says("Lot 7!A4:B10: 6 vertices, area 7,500.");
  await user.page.waitForTimeout(600);
  await user.reload();
  await user.go("Site");
  await says("Lot 7!A4:B10: 6 vertices, area 7,500.");
  expect([undoSteps > 0, user.book.undoSteps]).toEqual([true, undoSteps]);
});
