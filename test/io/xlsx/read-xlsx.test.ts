import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { readXlsx } from "../../../src/io/xlsx/read-xlsx";
import { writeXlsx } from "../../../src/io/xlsx/write-xlsx";
import { declaringSize, rowsXml, xlsx, xlsxParts, zip } from "../../support/files";
import { area, everything, fileOf, partsOf, sheetOf } from "../../support/xlsx";

const SHEET = "xl/worksheets/sheet1.xml";
const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const cellsOf = (rows: string, options = {}) => readXlsx(xlsx({ A: rows }, options)).file.sheets[0].cells;
const formulaOf = (f: string) => cellsOf(`<row><c>${f}<v>1</v></c></row>`)[0].formula;

/** A sheet with more XML after its cells, and with parts of its own, by type. */
function readWith(rows: string, after: string, attached: Record<string, string> = {}, more = {}) {
  const parts = xlsxParts({ A: rows });
  const links = Object.keys(attached).map(
    (type) => `<Relationship Id="${type}" Type="${TYPES}/${type}" Target="../${type}.xml"/>`,
  );
  return readXlsx(
    zip({
      ...parts,
      [SHEET]: parts[SHEET].replace("</worksheet>", () => `${after}</worksheet>`),
      "xl/worksheets/_rels/sheet1.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
      ...Object.fromEntries(Object.entries(attached).map(([type, xml]) => [`xl/${type}.xml`, xml])),
      ...more,
    }),
  );
}

/** One of our own files, with its XML changed. */
function edited(file, edit: (xml: string, path: string) => string, added = {}) {
  const bytes = writeXlsx(file);
  const changed = Object.entries({ ...partsOf(bytes), ...added }).map(([path, xml]) => [
    path,
    strToU8(edit(xml, path)),
  ]);
  return zipSync({ ...unzipSync(bytes), ...Object.fromEntries(changed) });
}

describe("formulas", () => {
  test.each([
    ["_xldudf_OKRIGE(1)", "=OKRIGE(1)"],
    ["_xldudf_GEO2_OKRIGE(1)", "=OKRIGE(1)"],
    ["_xldudf_krig_okrige(_xlfn.anchorarray(A2))", "=OKRIGE(A2#)"],
    ["[2]!_xldudf_KRIG_OKRIGE(1)", "=OKRIGE(1)"],
    ["_xludf.KRIG.OKRIGE(1)+_xludf.VMODEL(1)", "=OKRIGE(1)+VMODEL(1)"],
    ["KRIG.OKRIGE(1)", "=OKRIGE(1)"],
    ["[2]!_xldudf_Other_READ_NSCORE(1)", "=_xldudf_Other_READ_NSCORE(1)"],
    ["_xlfn.SINGLE(A2+A3)", "=@(A2+A3)"],
    ['_xlfn._LONGTEXT("a","b")', '=("a"&"b")'],
  ])("%s is read as %s", (stored, typed) => {
    expect(formulaOf(`<f t="array" ref="A1">${stored}</f>`)).toBe(typed);
  });

  test.each([
    ["B1:B9*2", "=@B1:B9*2"],
    ["SUM(IF('C 1'!B:B>0, 1, 0), B1:B9)", "=SUM(IF(@'C 1'!B:B>0, 1, 0), B1:B9)"],
    ["SUM(IF(B1,B1:B9,C1:C9))", "=SUM(IF(B1,B1:B9,C1:C9))"],
    ["SUMPRODUCT(ABS(B1:B9-1))+VLOOKUP(1,B1:C9,2)", "=SUMPRODUCT(ABS(B1:B9-1))+VLOOKUP(1,B1:C9,2)"],
    ["SUM(B1:B9 A2:C2,B1:B2:C3)", "=SUM(B1:B9 A2:C2,B1:B2:C3)"],
  ])("%s, stored plainly, takes one cell of a range where Excel does: %s", (stored, typed) => {
    expect(formulaOf(`<f>${stored}</f>`)).toBe(typed);
  });

  test("a shared formula moves with its cell, but for its fixed parts, texts and names", () => {
    const cells = cellsOf(
      `<row r="2"><c r="B2"><f t="shared" ref="B2:C4" si="3">SUM(Z1,$A1,A$1:$A$2,'A1'!A:A,1:$2)&amp;"A1"&amp;LOG10(ZZZ1)</f></c></row>` +
        '<row r="4"><c r="C4"><f t="shared" si="3"/><v>5</v></c></row>',
    );
    expect(cells.map(({ value }) => value)).toEqual([null, 5]);
    expect(cells[1].formula).toBe(`=SUM(AA3,$A3,B$1:$A$2,'A1'!B:B,3:$2)&"A1"&LOG10(ZZZ1)`);
  });

  test("the cells of an array, dynamic or entered with Ctrl+Shift+Enter, are not constants", () => {
    const anchor = '<c><f t="array" ref="A1:B2">MINVERSE(E1:F2)</f><v>1</v></c>';
    const cells = cellsOf(rowsXml([[anchor, '<c><f ca="1"/><v>2</v></c>', 9], [3, 4], [9]]));
    const spilled = (value) => ({ value, isSpilled: true });
    const first = { formula: "=MINVERSE(E1:F2)", value: 1, spill: { rowCount: 2, columnCount: 2 } };
    expect(cells).toEqual(
      sheetOf("A", { A1: first, B1: spilled(2), C1: 9, A2: spilled(3), B2: spilled(4), A3: 9 }).cells,
    );
  });

  test("a formula with no result is told from one whose result is an empty text", () => {
    const stored = ["<c><f>1</f><v></v></c>", '<c t="str"><f>1</f></c>', '<c t="str"><f>""</f><v/></c>'];
    expect(cellsOf(rowsXml([stored])).map(({ value }) => value)).toEqual([null, null, ""]);
  });

  test.each([
    ["SUM(Lab[Lead '#2])", "=SUM($C$2:$C$4)"],
    ["lab[[#This Row],[East]]*2", "=$B$3*2"],
    ["ROWS(Lab[])+ROWS(Lab)+ROWS(Lab[#All])", "=ROWS($B$2:$C$4)+ROWS($B$2:$C$4)+ROWS($B$1:$C$5)"],
    ["COUNTA(Lab[[#Headers],[#Data],[East]:[Lead '#2]])", "=COUNTA($B$1:$C$4)"],
    ["Lab[[#Totals],[East]]", "=$B$5"],
  ])("%s stays live as %s, though its table is not kept", (stored, typed) => {
    const table =
      '<table displayName="Lab" ref="B1:C5" totalsRowCount="1"><tableColumn name="East"/><tableColumn name="Lead #2"/></table>';
    const { file, lost } = readWith(`<row r="3"><c r="E3"><f>${stored}</f></c></row>`, "", { table });
    expect(file.sheets[0].cells[0].formula).toBe(typed);
    expect(lost).toEqual([expect.stringMatching(/^1 table was turned into plain cells.*A!B1:C5/)]);
  });

  test.each([
    ["<f>[1]!Rate*2</f>", "link that can't be kept"],
    ["<f>'[1]Lab 2'!A1</f>", "link that can't be kept"],
    ['<f>IFERROR(__xludf.DUMMYFUNCTION("""COMPUTED_VALUE"""),7)</f>', "Google Sheets"],
    ["<f>SUM(1</f>", "can't be read"],
    ["<f>SUM(Gone[East])</f>", "can't be read"],
    ['<f t="shared" si="9"/>', "can't be read"],
    ['<f t="dataTable" ref="A1:A2" r1="C1"/>', "data table"],
  ])("%s is kept as its value, and that is said with its text", (f, cause) => {
    const { file, lost } = readWith(`<row><c>${f}<v>7</v></c></row>`, "");
    expect(file.sheets[0].cells).toEqual([{ row: 0, column: 0, value: 7 }]);
    expect(lost).toEqual([expect.stringMatching(new RegExp(`${cause}.*kept only as.*A!A1`))]);
    expect(lost[0]).toContain(/<f>(.*)<\/f>/.exec(f)?.[1] ?? "");
  });
});

describe("values and formats", () => {
  test("texts may be inline, in runs, or have Windows line ends", () => {
    const strings =
      "<si><r><t>Zn</t></r><r><rPr><b/></rPr><t> total</t></r><rPh><t>guide</t></rPh></si><si><t>a\r\nb</t></si>";
    const { file, lost } = readXlsx(
      xlsx({ A: rowsXml([["=1", '<c t="s"><v>0</v></c>', '<c t="s"><v>1</v></c>']]) }, { strings }),
    );
    expect(file.sheets[0].cells).toEqual(sheetOf("A", { A1: "=1", B1: "Zn total", C1: "a\nb" }).cells);
    expect(lost).toEqual(["1 cell with mixed fonts was given a single font (at A!B1)."]);
  });

  test("a date keeps its day if it counts from 1904 or is written out, and a time or a number stays", () => {
    const styles = '<cellXfs><xf numFmtId="2"/><xf numFmtId="14"/><xf numFmtId="20"/></cellXfs>';
    const stored = [0, 1, 2].map((style) => `<c s="${style}"><v>43890.5</v></c>`);
    const rows = rowsXml([
      [...stored, '<c s="1" t="d"><v>2024-03-01T12:00:00</v></c>', '<c t="d"><v>06:00:00</v></c>'],
    ]);
    const cells = cellsOf(rows, { styles, properties: '<workbookPr date1904="true"/>' });
    // 1 March 2024 is day 45352.
    expect(cells.map(({ value }) => value)).toEqual([43890.5, 45352.5, 43890.5, 45352.5, 0.25]);
    expect(cells.slice(0, 3).map(({ format }) => format.numberFormat)).toEqual(["0.00", "m/d/yyyy", "h:mm"]);
  });

  // The tints are those of Excel's colour picker: "Blue, Accent 1, Lighter 80%" and "White, Darker 15%".
  test.each([
    ['theme="4"', "#4472c4"],
    ['theme="4" tint="0.79998168889431442"', "#dae3f3"],
    ['theme="0" tint="-0.14999847407452621"', "#d9d9d9"],
    ['indexed="22"', "#c0c0c0"],
    ['rgb="00FFCC00"', "#ffcc00"],
  ])("the colour %s is %s", (color, fill) => {
    const styles = `<fills><fill><patternFill patternType="solid"><fgColor ${color}/></patternFill></fill></fills><cellXfs><xf/></cellXfs>`;
    expect(cellsOf("<row><c/></row>", { styles })[0].format).toEqual({ fill });
  });

  test("a workbook's own theme gives its colours", () => {
    const theme =
      '<theme><themeElements><clrScheme><accent2><srgbClr val="123456"/></accent2></clrScheme></themeElements></theme>';
    const link = `<Relationship Id="t" Type="${TYPES}/theme" Target="theme.xml"/>`;
    const edit = (xml, path) =>
      path.endsWith("workbook.xml.rels")
        ? xml.replace("<Relationship ", `${link}$&`)
        : xml.replace('rgb="FFFF0000"', 'theme="5"');
    const { file } = readXlsx(
      edited(fileOf({ A1: { format: { color: "#ff0000" } } }), edit, { "xl/theme.xml": theme }),
    );
    expect(file.sheets[0].cells[0].format).toEqual({ color: "#123456" });
  });

  test("a scale of two colours gets the one halfway between them", () => {
    const rule =
      '<colorScale><cfvo type="num" val="0"/><cfvo type="num" val="8"/><color rgb="FF000000"/><color rgb="FF2040FE"/></colorScale>';
    const { file, lost } = readWith(
      "",
      `<conditionalFormatting sqref="A1:A3 C1"><cfRule>${rule}</cfRule></conditionalFormatting>`,
    );
    const scale = { colors: ["#000000", "#10207f", "#2040fe"], stops: [0, 4, 8] };
    expect([file.sheets[0].colorScales, lost]).toEqual([
      [
        { area: area("A1:A3"), ...scale },
        { area: area("C1"), ...scale },
      ],
      [],
    ]);
  });

  test("the strict form of xlsx reads as the usual one", () => {
    const strict = (xml) =>
      xml
        .replace(
          /schemas\.openxmlformats\.org\/(officeDocument|spreadsheetml|drawingml)\/2006/g,
          "purl.oclc.org/ooxml/$1",
        )
        .replace(/(<\/?)left\b/g, "$1start")
        .replace(/(<\/?)right\b/g, "$1end");
    expect(readXlsx(edited(everything(), strict))).toEqual({ file: everything(), lost: [] });
  });
});

describe("what is not kept is said", () => {
  const corner = "<from><col>1</col><colOff>0</colOff><row>4</row><rowOff>0</rowOff></from>";
  const rule =
    '<conditionalFormatting sqref="B2:B9"><cfRule type="cellIs"/><cfRule type="iconSet"/></conditionalFormatting>';
  test.each([
    [rule, {}, "2 conditional formats that are not colour scales were left out (the first at A!B2:B9)."],
    [
      '<dataValidations><dataValidation sqref="C1"/></dataValidations>',
      {},
      "1 data validation rule was left out (at A!C1).",
    ],
    ['<hyperlinks><hyperlink ref="D4"/></hyperlinks>', {}, "1 hyperlink was kept only as text (at A!D4)."],
    ['<sheetProtection sheet="1"/>', {}, "1 protected sheet was opened without protection (on A)."],
    [
      "",
      { comments: '<comments><comment ref="B2"><text/></comment></comments>' },
      "1 comment or note was left out (at A!B2).",
    ],
    ["", { pivotTable: "<pivotTableDefinition/>" }, "1 pivot table was kept only as values (on A)."],
    [
      "",
      { drawing: `<wsDr><twoCellAnchor>${corner}<sp/></twoCellAnchor></wsDr>` },
      "1 shape, text box or group was left out (at A!B5).",
    ],
    ["", { vbaProject: "" }, "The macros were left out."],
  ])("%#: %s", (after, attached, sentence) => {
    const more = "vbaProject" in attached ? { "xl/vbaProject.bin": "code" } : {};
    expect(readWith("", after, attached, more).lost).toEqual([sentence]);
  });

  test.each([
    [/scatterChart/g, "barChart", 0, "1 chart that is not a scatter chart of cells was left out (at Results!A7)."],
    [/<c:xVal>/, "<c:trendline/>$&", 1, expect.stringContaining("without some details, such as trend lines")],
  ])("a chart with %s replaced by %s", (from, to, kept, sentence) => {
    const { file, lost } = readXlsx(edited(everything(), (xml) => xml.replace(from, to)));
    expect([file.sheets[1].charts.length, lost]).toEqual([kept, [sentence]]);
  });

  test("a JPEG picture", () => {
    const jpeg = { "xl/media/image1.png": new Uint8Array([0xff, 0xd8, 0xff, 0xe0]) };
    const { file, lost } = readXlsx(zipSync({ ...unzipSync(writeXlsx(everything())), ...jpeg }));
    expect([file.sheets[1].pictures, lost]).toEqual([
      [],
      ["1 picture that is not a PNG was left out (at Results!B23)."],
    ]);
  });

  test("a file from a later version opens, and says so", () => {
    const { file, lost } = readXlsx(edited(everything(), (xml) => xml.replace("<vt:i4>1<", "<vt:i4>2<")));
    expect([file, lost]).toEqual([everything(), [expect.stringContaining("later version of Krigsheet")]]);
  });
});

describe("the pane's settings", () => {
  const part = (name, value) =>
    `<we:webextension><we:properties><we:property name="${name}" value="${value}"/></we:properties></we:webextension>`;
  const settingsWith = (xml) =>
    readXlsx(
      edited(fileOf({}, { settings: { on: "sheet" } }), (same) => same, { "xl/webextensions/webextension2.xml": xml }),
    ).file.settings;

  test("those that were saved in Excel win over the sheet's, unless they are damaged or another add-in's", () => {
    expect(settingsWith(part("krigsheet", "{&quot;in&quot;:&quot;Excel&quot;}"))).toEqual({ in: "Excel" });
    expect(settingsWith(part("krigsheet", "{"))).toEqual({ on: "sheet" });
    expect(settingsWith(part("other", "{}"))).toEqual({ on: "sheet" });
  });

  test("a damaged sheet of them is reported, and the rest opens", () => {
    const { file, lost } = readXlsx(
      edited(fileOf({ A1: 1 }, { settings: { a: 1 } }), (xml) => xml.replace('{"a"', "?")),
    );
    expect([file, lost]).toEqual([fileOf({ A1: 1 }), [expect.stringContaining("settings in this file are damaged")]]);
  });
});

describe("bad files", () => {
  const compound = (text) => Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(text, "utf16le")]);
  const binary = `<Relationships><Relationship Type="${TYPES}/officeDocument" Target="xl/workbook.bin"/></Relationships>`;
  const noisy = () => xlsx({ A: rowsXml(Array.from({ length: 40_000 }, (_, row) => [Math.sin(row)])) });
  const longShared = `<row><c><f t="shared" si="0">"${"a".repeat(8000)}"</f></c></row>`;

  test.each([
    ["empty", () => new Uint8Array(), "is empty"],
    ["CSV", () => strToU8("x,y\n1,2"), "not an xlsx workbook"],
    ["xls", () => compound("Workbook"), "old xls"],
    ["encrypted", () => compound("EncryptedPackage"), "is encrypted"],
    ["ods", () => zip({ mimetype: "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>" }), "(ods)"],
    ["xlsb", () => zip({ "_rels/.rels": binary, "xl/workbook.bin": "" }), "(xlsb)"],
    ["another zip", () => zip({ "data.csv": "1" }), "zip file, but not an xlsx"],
    ["too large", () => new Uint8Array(100_000_001), "the limit is 100 MB"],
    ["declared too large", () => declaringSize(noisy(), SHEET, 301e6), "limit of 300 MB"],
    ["larger than declared", () => declaringSize(noisy(), SHEET, 500), "damaged"],
    [
      "shared without end",
      () => xlsx({ A: longShared + '<row><c><f t="shared" si="0"/></c></row>'.repeat(40_000) }),
      "limit of 300 MB",
    ],
    [
      "spilling everywhere",
      () => xlsx({ A: '<row><c><f t="array" ref="A1:XFD1048576">1</f></c></row>' }),
      "5,000,000 cells",
    ],
    [
      "too many sheets",
      () => xlsx(Object.fromEntries(Array.from({ length: 1001 }, (_, i) => [`S${i}`, ""]))),
      "1,000 sheets",
    ],
    ["missing a text", () => xlsx({ A: '<row><c t="s"><v>3</v></c></row>' }), "damaged"],
    ["off the sheet", () => xlsx({ A: '<row r="1048577"/>' }), "damaged"],
  ])("a file that is %s is refused with its cause", (_, bytes, cause) => {
    expect(() => readXlsx(bytes())).toThrow(
      expect.objectContaining({ name: "Refusal", message: expect.stringContaining(cause) }),
    );
  });

  test("a file that is cut short anywhere is refused", () => {
    const bytes = writeXlsx(everything());
    for (let end = 2; end < bytes.length; end += 97)
      expect(() => readXlsx(bytes.subarray(0, end))).toThrow("cut short");
  });

  test("a changed byte never gives other cells", () => {
    const stored = zipSync(unzipSync(writeXlsx(fileOf({ A1: 1234.5, B1: "text" }))), { level: 0 });
    const digit = Buffer.from(stored).indexOf("1234.5");
    expect(() => readXlsx(stored.with(digit, 57))).toThrow("damaged");
    const bytes = writeXlsx(everything());
    fc.assert(
      fc.property(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), (at, change) => {
        const result = readOrRefuse(bytes.with(at, bytes[at] ^ change));
        if (result) expect(result).toEqual({ file: everything(), lost: [] });
      }),
      { numRuns: 300, seed: 1 },
    );
  });

  test("whatever an attribute says, a file is refused, or opens and can be saved again", () => {
    const junk = fc.constantFrom("", "-1", "0", "1e99", "2.5", "99999", "x", "A0", "ZZZZ9:A1", "constructor");
    const count = Object.values(partsOf(writeXlsx(everything())))
      .join("")
      .match(/="[^"]*"/g).length;
    fc.assert(
      fc.property(fc.nat(count - 1), junk, (index, text) => {
        let seen = 0;
        const result = readOrRefuse(
          edited(everything(), (xml) => xml.replace(/="[^"]*"/g, (old) => (seen++ === index ? `="${text}"` : old))),
        );
        if (result)
          expect(Object.values(partsOf(writeXlsx(result.file))).join("")).not.toMatch(/NaN|Infinity|undefined/);
      }),
      { numRuns: 150, seed: 1 },
    );
  });
});

function readOrRefuse(bytes: Uint8Array) {
  try {
    return readXlsx(bytes);
  } catch (error) {
    if (error.name !== "Refusal") throw error;
    return null;
  }
}
