import { defaultSettings } from "../../../src/analysis/settings";
import { quantities, sentence } from "../../../src/analysis/site/amounts";
import { valueUnit } from "../../../src/analysis/heading-units";
import { siteUnits } from "../../../src/analysis/site/units";

const unitsOf = (coords: string[], value = "Lead (mg/kg)", geometry = "planar") =>
  siteUnits({
    samples: { coords: { names: coords }, values: { names: [value] }, dimensions: coords.length },
    settings: { ...defaultSettings, data: { ...defaultSettings.data, geometry } },
  } as never);
const METRES = ["Easting (m)", "Northing (m)"];
const part = (estimate, lower, upper, whole = 50_000) => ({ estimate, lower, upper, share: estimate / whole });

test.each([
  ["Lead (mg/kg)", "mg/kg"],
  ["Lead (total) [µg/L]", "µg/L"],
  ["PM2.5 (ug/m3)", "ug/m3"],
  ["Au g/t", "g/t"],
  ["Pb_ppm", "ppm"],
  ["Clay, %", "%"],
  ["Thickness (m)", "m"],
  ["Lead", null],
  ["Lead (total)", null],
  ["Zinc (2019)", null],
  ["Total S", null],
  ["Soil Mg", null],
  ["Soil pH", null],
  ["Sulfur (S)", null],
  ["Magnesium (Mg)", null],
  ["Cadmium (Cd)", null],
  ["Chlorine (Cl)", null],
  ["mg", null],
])("the heading %s gives the unit %s", (heading, unit) => expect(valueUnit(heading)).toBe(unit));

test.each([
  [METRES, "m²"],
  [["x_ft", "y_ft"], "ft²"],
  [["E (US ft)", "N (US ft)"], "ft²"],
  [["x [metres]", "y [metres]"], "m²"],
  [["x", "y"], null],
  [["Easting (UTM)", "Northing (UTM)"], null],
  [["x (m)", "y"], null],
  [["x (m)", "y (km)"], null],
  [["x (m/s)", "y (m/s)"], null],
  [[...METRES, "Depth (m bgl)"], "m³"],
  [[...METRES, "Depth (cm)"], "m²·cm"],
  [[...METRES, "Depth"], null],
])("coordinates headed %j give sizes in %s", (coords, unit) => expect(unitsOf(coords).size).toBe(unit));

test.each([
  [part(5234, 4088, 6512), "About 5,200 m² (4,100 to 6,500)"],
  [part(49_712, 49_488, 49_904), "About 49,710 m² (49,490 to 49,900)"],
  [part(0.5234, 0.4088, 0.6512, 5), "About 0.52 m² (0.41 to 0.65)"],
  [part(50_000, 50_000, 50_000), "About 50,000 m² (50,000 to 50,000)"],
  [part(1e-7, 0, 1e-7), "About 0 m² (0 to 0)"],
  [part(0, 0, 0), "About 0 m² (0 to 0)"],
])("the sentence shows two figures of the interval's width: %j", (amount, opening) => {
  expect(sentence(amount, 400, unitsOf(METRES), "above")).toBe(`${opening} is above 400 mg/kg.`);
});

test("the sentence has km² for degrees, a volume in 3-D, and no unit that the headings lack", () => {
  const said = (units) => sentence(part(5234, 4088, 6512), 2.5, units, "below");
  expect(said(unitsOf(["Lon", "Lat"], "Clay (%)", "lonlat"))).toBe("About 5,200 km² (4,100 to 6,500) is below 2.5%.");
  expect(said(unitsOf(["x", "y"], "z"))).toBe("An area of about 5,200 (4,100 to 6,500) is below 2.5.");
  expect(said(unitsOf(["x", "y", "z"], "v"))).toBe("A volume of about 5,200 (4,100 to 6,500) is below 2.5.");
});

test.each([
  [METRES, "planar", { "Area (m²)": 1000, "Volume (m³)": 500, Tonnes: 1000 }],
  [["Lon", "Lat"], "lonlat", { "Area (km²)": 1000, "Volume (m³)": 5e8, Tonnes: 1e9 }],
  [["x (ft)", "y (ft)"], "planar", { "Area (ft²)": 1000, "Volume (ft³)": 500, Tonnes: 28.316846592 }],
  [[...METRES, "z (cm)"], "planar", { "Volume (m²·cm)": 1000, Tonnes: 20 }],
  [["x", "y"], "planar", { Area: 1000, Volume: 500, Mass: 1000 }],
])("a layer half a unit thick, of density 2, on %j", (coords, geometry, expected) => {
  const site = { ...defaultSettings.site, thickness: 0.5, density: 2 };
  const lines = quantities(part(1000, 500, 2000), unitsOf(coords, "z", geometry), site);
  expect(lines.map(({ label, estimate, lower, upper }) => [label, estimate, lower, upper])).toEqual(
    Object.entries(expected).map(([label, each]) => [label, ...[1, 0.5, 2].map((k) => expect.closeTo(k * each, 6))]),
  );
});

test("a density gives no tonnes without a thickness", () => {
  expect(quantities(part(1000, 500, 2000), unitsOf(METRES), { ...defaultSettings.site, density: 2 })).toHaveLength(1);
});
