import { read, refusalOf } from "../../support/files";

const HEADER = "Site,X,Y,Zinc";
const SAMPLES = ["A,100,900,21", "B,200,800,24", "C,350,700,33"];
const lines = (...all: string[]) => all.join("\n");
const labelled = (labels: string) => labels.split("|").map((label, k) => `${label},${216 + k}.5,800,26`);
const rowsUnder = (...last: string[]) => read(lines(HEADER, ...SAMPLES, ...last)).rows.length - 4;

describe("closing rows", () => {
  test.each([
    "Avg",
    "AVERAGE:",
    "Mean|SD",
    "Mean (n=3)|Std. Dev.|CV %|N",
    "count|mean|std|min|25%|50%|75%|max",
    "Arithmetic mean|Standard error|95th percentile|P90",
    "Min|Max|Mean|Guideline value",
    "Mittelwert|Standardabweichung",
    "Moyenne|Écart-type",
    "Promedio|Máximo|Mínimo",
    "Totaal",
  ])("named %s are no samples", (labels) => expect(rowsUnder(...labelled(labels))).toBe(0));

  test.each(["Media,240,780,29", "Keskmine,240,780,29|SD,1,2,3", "All four,960,3120,116"])(
    "under any name are known by their arithmetic: %s",
    (last) => expect(rowsUnder("D,310,720,38", ...last.split("|"))).toBe(1),
  );

  test("are not a sample in the middle of the others", () => {
    expect(rowsUnder("D,310,720,38", "Centre,240,780,31")).toBe(2);
  });

  test("may have their label in any column, unless a sample has it too", () => {
    const under = (...last: string[]) => read(lines("X,Y,Zinc,Note", "1,9,21,a", "2,8,24,b", "4,7,33,c", ...last)).rows;
    expect(under("2.3,8,26,Mean", "1.5,1,6.2,SD")).toHaveLength(4);
    expect(under("5,5,20,Total", "6,1,22,d", "7,2,29,Total")).toHaveLength(7);
  });

  test("may start with a count", () => {
    expect(rowsUnder("n,3,3,3", ...labelled("Mean"))).toBe(0);
  });

  test.each(["SD", "N", "P90", "Max 2", "Meanwood", "Total|D", "Total|D|E|F"])("named %s are samples", (labels) => {
    expect(rowsUnder(...labelled(labels))).toBe(labels.split("|").length);
  });

  test("don't take the sample above them, whatever its name", () => {
    expect(rowsUnder(...labelled("SD|Total"))).toBe(1);
  });

  test("are not those whose label is a category", () => {
    expect(rowsUnder(...labelled("Total|Dissolved|Total|Dissolved|Total"))).toBe(5);
  });
});

test.each([
  [",East,North,Zinc", "Sample,m,m,ppm"],
  [",East,North,Zinc", "Name,(ft),(ft),mg/kg"],
  [",East,North,Zinc", "Name,mE,mN,ppm dw"],
  [",East,North,Zinc", "Probe,Meter,Meter,Gew.-%"],
  ["site_no,East,North,Zinc", "15s,16n,16n,8n"],
])("the header %s stays above its units, %s", (header, units) => {
  const [first, second] = read(lines("Soil survey", header, units, ...SAMPLES)).rows;
  expect([first.slice(1), second]).toEqual([["East", "North", "Zinc"], units.split(",")]);
});

test.each([
  ["non-detects", "X,Y,Hg", ["1,2,<0.5", "3,4,<0.5", "5,6,0.7"]],
  ["degrees", "Lat,Lon,Hg", ["52 12 30 N,4 30 10 E,<1", "52 13 10 N,4 31 40 E,2", "52 14 5 N,4 29 55 E,3"]],
  ["degree signs", "Lat,Lon,Hg", [`52°12'30"N,4°30'10"E,ND`, `52°13'10"N,4°31'40"E,2`, `52°14'5"N,4°29'55"E,3`]],
])("rows with %s are data from the first", (_, header, rows) => {
  const table = read(lines(header, ...rows));
  expect(table.rows.map((row) => row.join(","))).toEqual([header, ...rows]);
});

test("full-width digits are numbers", () => {
  expect(read("x,y,z\n１２．５,－３,４\n1,2,3").rows[1]).toEqual([12.5, -3, 4]);
});

test.each(["，", "\u3000"])("a full-width %j separates fields", (separator) => {
  expect(read(lines(HEADER, ...SAMPLES).replaceAll(",", separator))).toEqual(read(lines(HEADER, ...SAMPLES)));
});

test("a unit that a whole column has is taken off its numbers, and mixed units stay text", () => {
  const { rows, warnings } = read(lines("x,y,Pb,Zn,Flat", "1.5 m,2,<5 mg/kg,1 ppm,1A", "3m,4,7 mg/kg,900 ppb,2A"));
  expect(rows.slice(1)).toEqual([
    [1.5, 2, "<5", "1 ppm", "1A"],
    [3, 4, 7, "900 ppb", "2A"],
  ]);
  expect(warnings.join(" ")).toMatch(/"m" was taken off.*"mg\/kg" was taken off.*"Zn" are in both ppm and ppb/);
});

test("points in well-known text give columns of x and y", () => {
  expect(read(lines("WKT,Zinc", "POINT (4.5 -52.25),21", ",22", "Point Z (1e3 2 3),23")).rows).toEqual([
    ["WKT", "Zinc", "Point X", "Point Y"],
    ["POINT (4.5 -52.25)", 21, 4.5, -52.25],
    [null, 22, null, null],
    ["Point Z (1e3 2 3)", 23, 1000, 2],
  ]);
});

describe("a Geosoft XYZ file", () => {
  const DATA = ["Line 10", "100.0 200.0 *", "110.0 200.0 5012.3", "Tie  20.1", "100.0 250.0 5010.9"];
  const ROWS = [
    [100, 200, null],
    [110, 200, 5012.3],
    [100, 250, 5010.9],
  ];

  test.each([
    [["/ Survey 2020", "/ X Y MAG", "/ ==== ==== ===="]],
    [["/ ------------", "/ XYZ EXPORT [03/01/2024]", "/", "/X  Y  MAG", "/=== === ===", "//Flight 3"]],
    [["X Y MAG"]],
  ])("is read under %j, with its line markers kept apart", (top) => {
    const { rows, remarks } = read(lines(...top, ...DATA));
    expect(rows).toEqual([["X", "Y", "MAG"], ...ROWS]);
    expect(remarks).toEqual(expect.arrayContaining(["Line 10", "Tie 20.1"]));
  });

  test("may date its lines", () => {
    expect(read(lines("/ X Y MAG", "Line 10 2020/01/02", ...DATA.slice(1))).rows.slice(1)).toEqual(ROWS);
  });

  test("may have no header", () => {
    expect(read(lines(...DATA)).rows).toEqual(ROWS);
  });

  test("is not a table whose samples are named after their lines", () => {
    expect(read("Site,x,y\nLine 1,2,3\nLine 2,4,5").rows).toHaveLength(3);
  });
});

test("a GSLIB text may be in single quotation marks", () => {
  expect(read("Title\n4\nHole\nX\nY\nAu\n'DH 1' 1 2 3.5\n'DH 2' 4 5 6.5").rows[1]).toEqual(["DH 1", 1, 2, 3.5]);
});

test("a GSLIB record may start with a text", () => {
  expect(read("Title\n4\nHole\nX\nY\nAu\nDH1 1 2 3.5\nDH2 4 5 6.5").rows).toEqual([
    ["Hole", "X", "Y", "Au"],
    ["DH1", 1, 2, 3.5],
    ["DH2", 4, 5, 6.5],
  ]);
});

test.each([
  ["ESRI", "NCOLS 3\r\nNROWS 2\r\nxllcenter 0\r\nyllcenter 0\r\ncellsize 10\r\n1 2 3\r\n4 5 6"],
  ["Surfer", "DSAA\n3 2\n0 20\n0 10\n1 6\n1 2 3\n4 5 6"],
  ["Surfer", "DSRB\x04\0\0\0"],
  ["GRASS", "north: 20\nsouth: 0\neast: 30\nwest: 0\nrows: 2\ncols: 3\n1 2 3\n4 5 6"],
  ["GXF", "#POINTS\n3\n#ROWS\n2\n#GRID\n1 2 3\n4 5 6"],
  ["ZMAP", "! Made up\n@top, GRID, 3\n15, 1E30, , 4, 1\n2, 3, 0, 20, 0, 10\n@\n1 2 3\n4 5 6"],
  ["TIFF", "II*\0\x08\0\0\0"],
])("a grid is refused as a grid: %s", (name, content) => {
  expect(refusalOf(content).message).toMatch(new RegExp(`${name}.* grid.*not a table of samples`));
});

describe("a bare matrix", () => {
  const noise = (i: number, j: number) => (Math.sin(12.9898 * (i + 1) + 78.233 * j) * 43758.5453 + 1e5) % 1;
  const hill = (i: number, j: number) => 100 + 50 * Math.exp(-((i - 6) ** 2 + (j - 9) ** 2) / 40);
  const matrix = (height: number, width: number, cell: (i: number, j: number) => unknown) =>
    Array.from({ length: height }, (_, i) => Array.from({ length: width }, (_, j) => cell(i, j) ?? "").join(",")).join(
      "\n",
    );
  const framed =
    (across, down, corner = "") =>
    (i, j) =>
      i && j ? hill(i, j) : i ? down(i) : j ? across(j) : corner;

  test.each([
    ["smooth", matrix(15, 20, hill)],
    ["small", matrix(6, 5, hill)],
    ["rough", matrix(30, 30, noise)],
    ["blanked outside a circle", matrix(15, 20, (i, j) => (hill(i, j) > 110 ? hill(i, j) : -9999))],
    [
      "with its axes",
      matrix(
        4,
        4,
        framed(
          (j) => 10 * j,
          (i) => 500 - 10 * i,
        ),
      ),
    ],
    [
      "with its axes and a corner",
      matrix(
        9,
        9,
        framed(
          (j) => 10 * j,
          (i) => 2.5 * i,
          "y/x",
        ),
      ),
    ],
    [
      "written by R",
      matrix(
        15,
        20,
        framed(
          (j) => `V${j}`,
          (i) => i,
        ),
      ),
    ],
  ])("is refused as a grid: %s", (_, content) => {
    expect(refusalOf(content).message).toMatch(/grid.*not a table of samples/);
  });

  test.each([
    ["four columns on one scale", matrix(30, 4, noise)],
    ["projected coordinates and many assays", matrix(30, 20, (i, j) => (j < 2 ? 5e5 : 0) + 100 * noise(i, j))],
    ["local coordinates and many assays", matrix(30, 20, (i, j) => (j < 2 ? 100 : 10 ** (j % 5)) * noise(i, j))],
    ["named columns", `${[..."xyabcdefghijklmnopqr"].join(",")}\n${matrix(15, 20, hill)}`],
    ["distances", matrix(15, 15, (i, j) => Math.abs(i - j))],
    ["distances with numbered sites", matrix(15, 15, (i, j) => (i && j ? Math.abs(i - j) : i + j || null))],
  ])("is not a table of %s", (_, content) => {
    expect(read(content).rows).toHaveLength(content.split("\n").length);
  });
});
