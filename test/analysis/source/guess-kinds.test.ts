import { guessRoles } from "../../../src/analysis/source/guess";
import { previewOf } from "../../../src/analysis/source/headers";

/** Made-up cells for each kind of column. `k` is the column's place, so that no two are alike. */
const scatter = (row, k) => (Math.sin(12.9898 * (row + 1) + 78.233 * k) * 43758.5453 + 1e5) % 1;
const CELLS = {
  any: (row, k) => Math.round(9000 * scatter(row, k)) / 100 + 0.005,
  east: (row) => 512000.5 + Math.round(900 * scatter(row, 100)),
  north: (row) => 4181000.5 + Math.round(900 * scatter(row, 200)),
  lon: (row) => -122.9 + scatter(row, 100) / 2,
  lat: (row) => 37.7 + scatter(row, 200) / 2,
  count: (row) => row + 1,
  from0: (row) => row,
  from101: (row) => row + 101,
  rising: (row) => 3 * row + (row % 2),
  whole: (row, k) => Math.round(900 * scatter(row, k)),
  same: () => 7,
  classes: (row) => (row * 7) % 3,
  years: (row) => 1990 + ((row * 7) % 5),
  dates: (row) => 20240301 + ((row * 7) % 20),
  zeros: (row, k) => `00${Math.round(900 * scatter(row, k))}`,
  text: (row) => `S${row}`,
  below: (row) => (row % 11 === 5 ? 0.7 : "<0.5"),
  nd: (row) => (row % 11 === 5 ? row / 10 : "ND"),
  dmsE: (row) => `4°${row}'10"E`,
  dmsN: (row) => `52 ${(row * 7) % 60} 30 N`,
  hole: (row, k) => 100.5 * Math.floor(row / 6) + k,
  pairs: (row, k) => 100.5 * Math.floor(row / 1.5) + k,
  down: (row) => (row % 6) + 0.5,
  downTo: (row) => (row % 6) + 1.5,
  across: (row) => 1.2 * ((row % 6) + 1),
  along: (row) => 4.3 * (Math.floor(row / 6) + 1),
  allBelow: () => "<0.5",
  serials: (row, k) => 44200 + Math.round(90 * scatter(row, k)),
  wholeDegrees: (row) => 52 + (row % 2),
  joined: (row) => `52.${row}, 4.${row}`,
  blank: (row) => (row === 3 ? 5.5 : null),
};

/** A table from headings such as "Zinc" and "Site:count", where the word after the colon names its cells. */
function guess(headings: string, chosen?) {
  const cells = headings.split(",").map((entry, k) => {
    const [, heading, kind = "any"] = /^(.*?)(?::(\w+))?$/.exec(entry);
    return [heading || null, ...Array.from({ length: 24 }, (_, row) => CELLS[kind](row, k))];
  });
  const areas = cells.map((_, column) => ({ sheet: "S", row: 0, column, rowCount: 25, columnCount: 1 }));
  const columns = previewOf(areas, cells);
  const { roles, geometry, doubts } = guessRoles(columns, chosen);
  const names = [roles.x, roles.y, roles.z, roles.value].map((index) => columns[index]?.header ?? "-");
  return { names: names.join(" | "), geometry, doubts, asks: doubts.map(({ role }) => role).join(" ") };
}

describe("coordinates are known by their names, in either order and any letter case", () => {
  const inEachWay = (x, y, kinds, geometry) => {
    for (const recase of [String, (text) => text.toUpperCase(), (text) => text.toLowerCase()]) {
      const pair = [x, y].map((name, k) => `${recase(name)}:${kinds[k]}`);
      for (const both of [pair, [...pair].reverse()]) {
        const expected = { names: `${recase(x)} | ${recase(y)} | - | Foo`, geometry, asks: "" };
        expect(guess(`Foo,${both.join(",")}`)).toMatchObject(expected);
      }
    }
  };

  test.each(
    `XCOLLAR YCOLLAR,POINT_X POINT_Y,Xloc Yloc,Xlocation Ylocation,XCOO YCOO,X_LAEA Y_LAEA,utmx utmy,UTME UTMN,gx gy,XL93 YL93,
    MGA_East MGA_North,BNG_E BNG_N,E N,mE mN,EastingM NorthingM,NAT_EAST NAT_NORTH,coords.x1 coords.x2,East N,X(m) Y(m),
    Rechtswert Hochwert,RW HW,Ostwert Nordwert,Est Nord,Este Norte,Oost Noord,Øst Nord,Itä Pohjoinen,Abscisse Ordonnée,
    x-coördinaat y-coördinaat,CoordenadaX CoordenadaY,Wschód Północ,HoleEast HoleNorth,col row`
      .split(/,\s*/)
      .map((pair) => pair.split(" ")),
  )("%s and %s are on a plane", (x, y) => inEachWay(x, y, ["east", "north"], "planar"));

  test.each(
    `decimalLongitude decimalLatitude,dec_long_va dec_lat_va,LongitudeMeasure LatitudeMeasure,LONGDD LATDD,lng lat,
    TH_LONG TH_LAT,Länge Breite,Laengengrad Breitengrad,geoLaenge geoBreite,Longitud Latitud,Longitudine Latitudine,
    Lengtegraad Breedtegraad,Długość Szerokość,Долгота Широта,経度 緯度,X(lon) Y(lat),x_wgs84 y_wgs84,INTPTLON INTPTLAT,
    x.lon x.lat,ShootLong ShootLat,Y(lon) X(lat),lon.lat.1 lon.lat.2,Dł.geogr. Szer.geogr.`
      .split(/,\s*/)
      .map((pair) => pair.split(" ")),
  )("%s and %s are degrees", (x, y) => inEachWay(x, y, ["lon", "lat"], "lonlat"));
});

test.each([
  ["X:count,x:east,y:north,foo", "x | y | - | foo"],
  ["X:count,lon:lon,lat:lat,foo", "lon | lat | - | foo"],
  ["X:lon,Y:lat,Longitude:lon,Latitude:lat,foo", "Longitude | Latitude | - | foo"],
  ["lat:lat,lon:lon,Easting:east,Northing:north,foo", "Easting | Northing | - | foo"],
  ["Easting:blank,Northing:blank,lat:lat,lon:lon,foo", "lon | lat | - | foo"],
  ["lat_va:north,long_va:east,dec_lat_va:lat,dec_long_va:lon,alt_va,foo", "dec_long_va | dec_lat_va | - | foo"],
  ["x_error,y_error,x,y,foo", "x | y | - | foo"],
  ["Y,X_COORD:east,Y_COORD:north", "X_COORD | Y_COORD | - | Y"],
  ["N,Easting:east,Northing:north", "Easting | Northing | - | N"],
  ["A:dmsN,B:dmsE,foo", "B | A | - | foo"],
  ["x:count,y:count,foo", "x | y | - | foo"],
  ["Hole:text,X:hole,Y:hole,From:down,To:down,RL:down,Au_gpt", "X | Y | RL | Au_gpt"],
  ["lon:lon,lat:lat,elev,y", "lon | lat | - | y"],
  ["x.lon:lon,x.lat:lat,elev,y", "x.lon | x.lat | - | y"],
  ["x1,x2,y", "x1 | x2 | - | y"],
  ["Hole:text,From:down,To:downTo,East,North,RL,Fe", "East | North | RL | Fe"],
  ["Hole:text,From:down,To:downTo,East:hole,North:hole,RL:hole,Fe", "East | North | - | Fe"],
  ["Well:text,From,To,East,North,RL,Fe", "East | North | - | Fe"],
  ["DrainageAreaMeasure/MeasureValue,x,y,ResultMeasureValue", "x | y | - | ResultMeasureValue"],
  ["X,Y,Result,a,b,Z", "X | Y | - | Result"],
  ["X,Y,Z:same,foo", "X | Y | - | foo"],
  ["BHID:from0,XCOLLAR,YCOLLAR,ZCOLLAR,AU", "XCOLLAR | YCOLLAR | - | AU"],
  ["Sample ID:text,Easting (m),Northing (m),Depth (m),Lead (mg/kg)", "Easting (m) | Northing (m) | - | Lead (mg/kg)"],
  ["x,y,Elevation", "x | y | - | Elevation"],
  ["Station:count,x,y,Depth", "x | y | - | Depth"],
  ["x,y,Well depth,Ground elevation,Depth to water", "x | y | - | Depth to water"],
  ["x,y,Depth,Hg:allBelow", "x | y | - | Hg"],
  ["x,y,TOC elevation,Screen top,Casing diameter,Drawdown", "x | y | - | Drawdown"],
  ["x,y,Zinc,Result,Detection limit", "x | y | - | Result"],
])("%s gives %s without a question", (headings, names) => {
  expect(guess(headings)).toMatchObject({ names, asks: "" });
});

test.each(
  `:from0,Unnamed 0:whole,OBJECTID:whole,Drillhole Number:whole,SampleNo:whole,site_no:whole,STATION:whole,Probe-Nr.:whole,
  Sample #:whole,State Code:whole,county_cd:whole,Fiducial,Line:whole,Year:whole,SampleDate:whole,Datum:whole,Time,UTM zone:whole,
  Depth (m),Tiefe,Profondeur,Elevation,RL,alt_va,From,To,Length,Shape_Area,Declustering weight,MDL,Reporting limit (mg/kg),
  Cód. estación:whole,sample_tm:whole,AAAAMM:whole,Endteufe,Einddiepte,ALTI,N. progr.:count,Data coverage,Year/Month:whole,TAXONKEY:whole,boreholeid:whole,DETECTIONLIMIT,coordinateuncertaintyinmeters,
  Top (m),Bottom,Filteroberkante,Kennziffer:whole,Rzędna,深度,Dilution factor,Azimuth,Facies:whole,bar:count,bar:from101,bar:rising,bar:same,bar:classes,bar:years,bar:dates,bar:zeros`.split(
    /,\s*/,
  ),
)("%s is passed over for the value", (column) => {
  expect(guess(`${column},x,y,foo`)).toMatchObject({ names: "x | y | - | foo", asks: "" });
});

test.each([
  "Well yield",
  "Sample pH",
  "NO3",
  "Mo",
  "Se (ppm)",
  "Nd",
  "Na",
  "Co",
  "Annual rain 2020",
  "Recharge (mm/yr)",
  "Flux m/day",
  "Eggs per hour",
  "Pollution level",
  "Zinc:count",
])("%s is a value, and no label", (column) =>
  expect(guess(`x,y,Depth,${column}`).names).toBe(`x | y | - | ${column.replace(":count", "")}`),
);

test.each(["below", "nd"])("a column that is mostly non-detects (%s) is a column of numbers", (kind) => {
  expect(guess(`x,y,foo:${kind},bar`).names).toBe("x | y | - | foo");
});

test.each(["bar:whole,x,y,foo", "x,y,bar:serials,foo"])(
  "whole numbers that may be a key come second: %s",
  (headings) => {
    expect(guess(headings)).toMatchObject({ names: "x | y | - | foo", asks: "value" });
  },
);

test.each(["MeanTemp", "P", "Olsen K"])("%s is a usual variable in any letter case", (heading) => {
  for (const each of [heading, heading.toUpperCase(), heading.toLowerCase()])
    expect(guess(`x,y,Flow (M/S),${each}`).names).toBe(`x | y | - | ${each}`);
});

test("a longitude and a latitude that can't be degrees are taken as they are", () => {
  expect(guess("lon:east,lat:north,head")).toMatchObject({ names: "lon | lat | - | head", geometry: "planar" });
  expect(guess("longitude:across,latitude:along,yield").geometry).toBe("planar");
});

describe("the guess is in doubt", () => {
  test("among several measurements, and shows the first cells of each", () => {
    const { names, doubts } = guess("id:count,x,y,Depth,Hg:below,Cu:whole");
    const copper = [0, 1, 2].map((row) => CELLS.whole(row, 5));
    expect(names).toBe("x | y | - | Hg");
    expect(doubts).toEqual([
      {
        role: "value",
        reason: "The table has several measurements.",
        candidates: [
          { column: 4, header: "Hg", cells: ["<0.5", "<0.5", "<0.5"] },
          { column: 5, header: "Cu", cells: copper },
        ],
      },
    ]);
  });

  test.each([
    ["if nothing looks measured", "x,y,id:count", "x | y | - | id", "value"],
    ["between a depth and an elevation", "x,y,Depth,Elevation", "x | y | - | Elevation", "value"],
    ["of unnamed coordinates", "foo,a:north,b:east", "b | a | - | foo", "x y"],
    ["of coordinates that are named like elements", "UTM_O:east,UTM_N:north,a,b", "UTM_O | UTM_N | - | a", "x y value"],
    ["between dry matter and a result", "x,y,Dry matter (%),Zinc", "x | y | - | Zinc", "value"],
    ["of a grade that is a class", "x,y,Price,Grade:classes", "x | y | - | Price", "value"],
    ["between a mean and a maximum", "x,y,Days,Arithmetic Mean,Max Value", "x | y | - | Arithmetic Mean", "value"],
    ["between two pairs of coordinates", "x_a,y_a,x_b,y_b,foo", "x_a | y_a | - | foo", "x y"],
    ["of latitudes beyond 90°", "lon:lat,lat:lon,foo", "lon | lat | - | foo", "x y"],
    [
      "of degrees without their minutes",
      "LatD:wholeDegrees,LatM,LonD:wholeDegrees,LonM,Zn",
      "LonD | LatD | - | Zn",
      "x y",
    ],
    ["of two coordinates in one cell", "Place:joined,Depth,Zn", "Depth | - | - | Zn", "x y"],
    ["if only some samples lie above others", "x:pairs,y:pairs,Depth:down,foo", "x | y | - | foo", "z"],
  ])("%s", (_, headings, names, asks) => expect(guess(headings)).toMatchObject({ names, asks }));

  test("of nothing that the user has chosen, and fills the other roles around it", () => {
    expect(guess("a,b,c", { value: 0 })).toMatchObject({ names: "b | c | - | a", asks: "x y" });
    expect(guess("a,b,c", { x: 2, y: 1 })).toMatchObject({ names: "c | b | - | a", asks: "" });
    expect(guess("x,y,z,Cu,Zn", { z: null, value: 4 })).toMatchObject({ names: "x | y | - | Zn", asks: "" });
    const degrees = guess("x:east,y:north,lon:lon,lat:lat,Cu", { x: 2, y: 3 });
    expect(degrees).toMatchObject({ names: "lon | lat | - | Cu", geometry: "lonlat" });
  });
});
