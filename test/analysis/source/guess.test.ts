import { guessRoles } from "../../../src/analysis/source/guess";
import { previewOf } from "../../../src/analysis/source/headers";

/** The columns of a table with these leading rows, over twelve rows of unremarkable numbers. */
function table(leading, cell = (row, column) => 1.5 + ((row * 7 + column * 3) % 13), width = leading.at(-1).length) {
  const columns = Array.from({ length: width }, (_, column) => [
    ...leading.map((row) => row[column] ?? null),
    ...Array.from({ length: 12 }, (_, row) => cell(row, column)),
  ]);
  return previewOf(
    columns.map((cells, column) => ({ sheet: "S", row: 0, column, rowCount: cells.length, columnCount: 1 })),
    columns,
  );
}

function guessed(columns) {
  const { x, y, z, value } = guessRoles(columns).roles;
  return [x, y, z, value].map((index) => columns[index]?.header ?? "-").join(" | ");
}

test.each([
  ["x,y,cadmium,copper,elev,dist", "x | y | - | cadmium"],
  ["Sample ID,Northing (m),Easting (m),Au", "Easting (m) | Northing (m) | - | Au"],
  ["zinc,UTM_N,UTM_E", "UTM_E | UTM_N | - | zinc"],
  ["X,Y,Z,Grade", "X | Y | Z | Grade"],
  ["X,Y,Z", "X | Y | - | Z"],
  ["x,y,depth,porosity value", "x | y | - | porosity value"],
  ["lat,lon,x,y,rain", "x | y | - | rain"],
  ["Distance,Height", "Distance | - | - | Height"],
  ["x,y", "x | - | - | y"],
  ["Well,a,b,c", "a | b | - | c"],
])("the headers %s give %s", (headers, expected) => {
  expect(guessed(table([headers.split(",")]))).toBe(expected);
});

test("longitude and latitude are taken as degrees, in that order", () => {
  const columns = table([["Latitude", "Longitude", "Rain"]]);
  expect([guessed(columns), guessRoles(columns).geometry]).toEqual(["Longitude | Latitude | - | Rain", "lonlat"]);
});

test("depth is a coordinate where samples share their place on the map", () => {
  const boreholes = (row, column) => (column < 2 ? 10.5 * Math.floor(row / 4) : row + 0.5);
  expect(guessed(table([["x", "y", "depth", "Cu"]], boreholes))).toBe("x | y | depth | Cu");
});

test("the header is found between a title and a row of units", () => {
  expect(guessed(table([["Survey of 2021"], [], ["x", "y", "Clay"], ["m", "m", "%"]]))).toBe("x | y | - | Clay");
});

test("headers that are years are still headers", () => {
  expect(guessed(table([["x", "y", 2019, 2020]]))).toBe("x | y | - | 2019");
});

test("without headers, names and row numbers are passed over, and numbers stored as text count", () => {
  const cell = (row, column) => [`BH${row}`, row + 1, `${row},5`, row * 2.5, 7 - row][column];
  expect(guessed(table([], cell, 5))).toBe("Column C | Column D | - | Column E");
});

test("one column of numbers gives no guess", () => {
  expect(guessRoles(table([["Name", "Age"]], (row, column) => (column ? row * 3 : "Ann")))).toBeNull();
});
