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

  test("may have no header", () => {
    expect(read(lines(...DATA)).rows).toEqual(ROWS);
  });

  test("is not a table whose samples are named after their lines", () => {
    expect(read("Site,x,y\nLine 1,2,3\nLine 2,4,5").rows).toHaveLength(3);
  });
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
