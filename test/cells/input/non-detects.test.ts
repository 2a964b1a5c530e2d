import { parseQualified } from "../../../src/cells/input/non-detects";
import { readSamples } from "../../../src/cells/input/samples";
import { checkSamples } from "../../../src/functions/pane-queries";
import { expectRefusal, f, MODEL, survey, transposed } from "../../support/functions";

const each = (texts) => test.each(texts.split("|"));

describe("a laboratory's spellings", () => {
  each(
    "<5|< 5|<=5|≤5|＜５|(<5)|less than 5|LT 5|kleiner als 5|inf. à 5|menor que 5|5 U|5U|5 uj|5 (U)|<5 U|5 ND|ND (5)|ND<5|" +
      "ND (<5)|n.d. <5|<LOD (5)|<LOQ=5|BDL 5",
  )("%s is below a limit of 5", (text) => expect(parseQualified(text)).toEqual({ kind: "below", number: "5" }));

  each(
    "ND|n.d.|N/D|BDL|b.d.l.|BLQ|<LOD|< LOQ|<MDL|<d.l.|<BG|<NWG|< Bestimmungsgrenze|<|not detected|Non-detect|undetected|" +
      "below detection limit|below LOD|n.n.|nicht nachweisbar|non détecté|no detectado|não detectado|non rilevato|" +
      "niet aangetoond|ikke påvist|не обнаружено|不検出|未检出|불검출|trace",
  )("%s is below a limit that it doesn't give", (text) => expect(parseQualified(text)).toEqual({ kind: "below" }));

  each(">1000|> 1000|≥1000|>=1000|greater than 1000|größer 1000")("%s is above 1000", (text) =>
    expect(parseQualified(text)).toEqual({ kind: "above", number: "1000" }),
  );

  each("12 J|12J|12 J+|12 j-|12 (J)|12 JB|12 est.")("%s is an estimate of 12", (text) =>
    expect(parseQualified(text)).toEqual({ kind: "estimate", number: "12" }),
  );

  each(
    "5|1e-3|(5)|NA|n.a.|<Null>|Lead|LOD|U|No|Below|Below ground|Under|ND-12|ND12|TR3|SB-001|12 R|12 E|12 N|<63 µm|5-10|<5<6|<1.2.3",
  )("%s is none of these", (text) => expect(parseQualified(text)).toBeUndefined());
});

describe("reading a column", () => {
  const { coords, values, targets } = survey(1, 12);
  const withCells = (...cells) => values.map((row, i) => (i < cells.length ? [cells[i]] : row));
  const LAB = withCells(7, "<4", "ND", ">20", "6 J", "<0,5");

  test.each([
    ["half", [7, 2, 1.5, 20, 6, 0.25]],
    ["limit", [7, 4, 3, 20, 6, 0.5]],
    ["zero", [7, 0, 0, 20, 6, 0]],
  ])("nondetect=%s substitutes, down or across, and the samples keep their limits", (nondetect, expected) => {
    for (const turn of [(rows) => rows, transposed]) {
      const cells = turn(LAB);
      const read = readSamples(turn(coords), cells, { nondetect, detection: 3 });
      expect([...read.values.slice(0, 6)]).toEqual(expected);
      expect([...read.nonDetects.sides.slice(0, 6)]).toEqual([0, -1, -1, 1, 0, -1]);
      expect([...read.nonDetects.limits.slice(0, 6)]).toEqual([NaN, 4, 3, 20, NaN, 0.5]);
      expect(cells.flat()[1]).toBe("<4");
    }
  });

  test("a limit takes the decimal mark of its column, and is refused if that shows none", async () => {
    expect(readSamples(coords, withCells("<1,500", "2,5"), { nondetect: "limit" }).values[0]).toBe(1.5);
    expect(readSamples(coords, withCells("<1,500", "<2.5"), { nondetect: "limit" }).values[0]).toBe(1500);
    await expectRefusal(f.OKRIGE(coords, withCells("<1,500"), targets, MODEL, "nondetect=half"), /row 1.*could be/);
  });

  test("a word counts as 0 under nondetect=zero, whatever its limit", () => {
    expect([...readSamples(coords, LAB, { nondetect: "zero" }).values.slice(0, 4)]).toEqual([7, 0, 0, 20]);
  });

  test("a heading is never a non-detect", () => {
    expect(readSamples([["x", "y"], ...coords], [["Nd"], ...values]).nonDetects).toBeUndefined();
  });

  test.each([
    [LAB, null, /3 results are below a detection limit and 1 is above.*"<4" in row 2.*nondetect=.*detection=/],
    [LAB, "nondetect=half", /"ND" in row 3 has no limit.*detection=/],
    [LAB, "detection=3", /detection does nothing without.*nondetect=/],
    [withCells("<4"), "nondetect=zero; transform=log", /0 has no logarithm, so use nondetect=/],
    [withCells("<-4"), "nondetect=half", /above its limit/],
    [withCells(">ULOQ"), "nondetect=half; detection=1", /row 1.*has no limit.*>1000/],
  ])("what can't be used is refused with its remedy: %#", (cells, options, pattern) =>
    expectRefusal(f.OKRIGE(coords, cells, targets, MODEL, options), pattern),
  );

  test("every function that takes options gives what it gives for the substituted numbers", async () => {
    const calls = (cells, options) => [
      f.KRIGSIM(coords, cells, targets, MODEL, options),
      f.INVDISTANCE(coords, cells, targets, null, options),
      f.KRIGSTEPS(coords, cells, [targets[0]], MODEL, options),
      f.KRIGCV(coords, cells, MODEL, options),
      f.CROSSVARIOGRAM(coords, values, cells, null, null, options),
      f.COKRIGE(coords, values, coords, cells, targets, "1 sph(400; sill2=1; cross=0.5)", options),
    ];
    expect(await Promise.all(calls(withCells("<4"), "nondetect=half"))).toEqual(
      await Promise.all(calls(withCells(2), null)),
    );
  });

  test("a function without options suggests none, and doesn't take a first non-detect for a heading", async () => {
    await expectRefusal(f.TRENDCOEFFS(coords, withCells(1, "<4")), /row 2.*TRENDCOEFFS takes numbers only/);
    await expectRefusal(f.NSCORE([["Lead"], ["<4"], [5], [6]]), /row 2.*NSCORE takes numbers only/);
  });

  test("the check has one finding for them all, which never advises clearing a cell", async () => {
    const many = survey(2, 60);
    const cells = many.values.map((row, i) => (i % 2 ? ["<4"] : row));
    const about = async (options) =>
      (await checkSamples(many.coords, cells, null, options, {})).filter(({ text }) => /<4|clear/i.test(text));
    const shared = {
      cell: { argument: "values", row: 1, column: 0 },
      nonDetects: { below: 30, above: 0, estimate: 0, withoutLimit: 0 },
      text: expect.stringMatching(/^values: 30 results(?!.*clear)/),
    };
    expect(await about(null)).toEqual([{ ...shared, level: "Error", advice: { nondetect: "censored" } }]);
    expect(await about("nondetect=limit")).toEqual([{ ...shared, level: "Info" }]);
  });
});
