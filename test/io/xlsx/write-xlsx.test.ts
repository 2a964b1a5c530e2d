import { posix } from "node:path";
import { unzipSync } from "fflate";
import { readXlsx } from "../../../src/io/xlsx/read-xlsx";
import { writeXlsx } from "../../../src/io/xlsx/write-xlsx";
import { error, everything, fileOf, partsOf, rootOf, sheetOf } from "../../support/xlsx";

const SHEET = "xl/worksheets/sheet1.xml";
const cellsXml = (cells, options = {}) => partsOf(writeXlsx(fileOf(cells), options))[SHEET].match(/<c .*?<\/c>/gs);

function stored(formula: string, functionPrefix = "") {
  const root = rootOf(partsOf(writeXlsx(fileOf({ A1: { formula, value: 1 } }), { functionPrefix }))[SHEET]);
  return {
    text: root.getElementsByTagName("f")[0].textContent,
    isArray: root.getElementsByTagName("c")[0].hasAttribute("cm"),
  };
}

// The expected XML in this file has the form that Excel gives the same constructs.

test("a call is a dynamic array even if its result is one cell, and the rest of a spill is plain values", () => {
  const cells = {
    A1: { formula: "=MODELGAMMA(B9,2)", value: "a" },
    A2: { formula: "=OKRIGE(B9)", value: 1, spill: { rowCount: 1, columnCount: 3 } },
    B2: { value: "b", isSpilled: true },
    C2: { value: error("#N/A"), isSpilled: true },
    A3: { formula: "=AND(A2#)", value: true },
    A4: { formula: '=""', value: "" },
  };
  expect(cellsXml(cells, { functionPrefix: "KRIG." })).toEqual([
    '<c r="A1" t="str" cm="1"><f t="array" ref="A1">_xldudf_KRIG_MODELGAMMA(B9,2)</f><v>a</v></c>',
    '<c r="A2" cm="1"><f t="array" ref="A2:C2">_xldudf_KRIG_OKRIGE(B9)</f><v>1</v></c>',
    '<c r="B2" t="str"><v>b</v></c>',
    '<c r="C2" t="e"><v>#N/A</v></c>',
    '<c r="A3" t="b"><f>AND(_xlfn.ANCHORARRAY(A2))</f><v>1</v></c>',
    '<c r="A4" t="str"><f>""</f><v/></c>',
  ]);
});

test.each([
  ["=okrige(A1)", "_xldudf_OKRIGE(A1)"],
  [
    "=VSTACK(SORT(A1#),filter(B!$C$1#,D1))",
    "_xlfn.VSTACK(_xlfn._xlws.SORT(_xlfn.ANCHORARRAY(A1)),_xlfn._xlws.FILTER(_xlfn.ANCHORARRAY(B!$C$1),D1))",
  ],
  ["=@A1:A9*@'B 1'!C1#", "_xlfn.SINGLE(A1:A9)*_xlfn.SINGLE(_xlfn.ANCHORARRAY('B 1'!C1))"],
  ["=@INDEX(A:A,2)+1", "_xlfn.SINGLE(INDEX(A:A,2))+1"],
  ["=LET(h, h*2, g, H+1, g*A!h)+g", "_xlfn.LET(_xlpm.h, h*2, _xlpm.g, _xlpm.H+1, _xlpm.g*A!h)+g"],
  ["=LET(f,LAMBDA(x,[y],x+y),f(1))", "_xlfn.LET(_xlpm.f,_xlfn.LAMBDA(_xlpm.x,_xlop.y,_xlpm.x+_xlpm.y),_xlpm.f(1))"],
  ["=BYROW(A1:B2,SUM)", "_xlfn.BYROW(A1:B2,_xleta.SUM)"],
  ["=NORM.S.INV(0.5)+NORMSINV(0.5)+WORKDAY.INTL(1,1)", "_xlfn.NORM.S.INV(0.5)+NORMSINV(0.5)+WORKDAY.INTL(1,1)"],
])("%s is stored as %s, and read back", (formula, text) => {
  expect(stored(formula).text).toBe(text);
  const [cell] = readXlsx(writeXlsx(fileOf({ A1: { formula } }))).file.sheets[0].cells;
  expect(cell.formula.toUpperCase()).toBe(formula.toUpperCase());
});

test.each([
  '="OKRIGE(A1#) ""@"" SORT("',
  "='OKRIGE(1) @ A1#'!A1+OKRIGE!A1",
  "=SUM({-1, 2.5E3;TRUE,#N/A},'B:C 1'!A1,One:Two!A1,Übrig!#REF!)+IF(A1,,)+PI( )",
  '=IFERROR(#N/A,#REF!)&{"SORT(",#DIV/0!}',
  "=MYOKRIGE(1)+_xldudf_Other_READ_nscore(1)+_xlfn.NOTYETKNOWN(1)",
])("%s is stored as it is", (formula) => {
  expect(stored(formula, "KRIG.").text).toBe(formula.slice(1));
});

test.each([
  ["=MAX(IF(A1:A9>0,B1:B9))", true],
  ["=SUM(A1:A9*2)", true],
  ["=SUMPRODUCT(IF(A1:A9>0,1))", true],
  ["=ABS(B!A:A)", true],
  ["=Lead*2", true],
  ["=INDEX(MINVERSE(A1:B2),1,1)", true],
  ["=SUM(ROW(INDIRECT(A1)))", true],
  ["=SUM({1,2}*A1)", true],
  ["=B1#", true],
  ["=IF(A2>0,SQRT(B!A2^2),TRUE)", false],
  ["=SUM(A2:A9,B!C:C)/SUMPRODUCT(A2:A9,B2:B9)", false],
])("whether %s is stored as an array, so that Excel adds no @: %s", (formula, isArray) => {
  expect(stored(formula).isArray).toBe(isArray);
});

test("a call is stored alike whether or not it is typed with the namespace", () => {
  expect(stored("=krig.OKRIGE(1)+OKRIGE(1)", "KRIG.").text).toBe("_xldudf_KRIG_OKRIGE(1)+_xldudf_KRIG_OKRIGE(1)");
});

test("a sheet's name gets the quotes that Excel needs", () => {
  expect(stored("=2024!A1+Q1!A1+R1C1!A1+Data!A1").text).toBe("'2024'!A1+'Q1'!A1+'R1C1'!A1+Data!A1");
});

test("a reference to another workbook is stored by the number of a part that holds its address", () => {
  const formula = "=SUM('file:///C:\\Lab''s 5%\\[May 1.xlsx]Lead 2'!A1:A9)+'[June.xlsx]Zinc'!B1*'[June.xlsx]Lead'!B1";
  expect(stored(formula).text).toBe("SUM('[1]Lead 2'!A1:A9)+'[2]Zinc'!B1*'[2]Lead'!B1");
  const file = fileOf({ A1: { formula, value: 7 } }, { names: [{ name: "Rate", formula: "='[June.xlsx]Zinc'!$A$1" }] });
  const parts = partsOf(writeXlsx(file));
  expect(parts["xl/workbook.xml"]).toMatch(
    /<\/sheets><externalReferences>(<externalReference r:id="\w+"\/>){2}<\/externalReferences><definedNames>/,
  );
  expect(parts["xl/externalLinks/_rels/externalLink1.xml.rels"]).toContain(
    `/externalLinkPath" Target="file:///C:\\Lab's%205%25\\May%201.xlsx" TargetMode="External"`,
  );
  expect(parts["xl/externalLinks/externalLink2.xml"]).toContain('<sheetName val="Zinc"/><sheetName val="Lead"/>');
  expect(readXlsx(writeXlsx(file))).toEqual({ file, lost: [] });
});

test("a text too long for a formula is joined from pieces", () => {
  expect(stored(`=LEN("${"a".repeat(255)}""b")`).text).toBe(`LEN(("${"a".repeat(255)}"&"""b"))`);
});

test("text is never a formula, and is escaped as Excel escapes it", () => {
  const parts = partsOf(writeXlsx(fileOf({ A1: "=1+1", A2: " a\r\x01", A3: "_x000D_" })));
  expect(parts[SHEET]).not.toContain("<f");
  expect(parts["xl/sharedStrings.xml"]).toContain(
    '<si><t>=1+1</t></si><si><t xml:space="preserve"> a_x000D__x0001_</t></si><si><t>_x005F_x000D_</t></si>',
  );
});

test("a value that a cell can't store becomes an error that it can", () => {
  const values = cellsXml({ A1: NaN, A2: -Infinity, A3: error("#SPILL!") }).map(
    (cell) => /t="e"><v>(.*)<\/v>/.exec(cell)[1],
  );
  expect(values).toEqual(["#NUM!", "#NUM!", "#VALUE!"]);
});

test("Excel is asked to calculate only what has no result, wherever an add-in's results could be lost", () => {
  const calculation = (cells) => /<calcPr.*?>/.exec(partsOf(writeXlsx(fileOf(cells)))["xl/workbook.xml"])[0];
  const [call, waiting] = [{ formula: "=OKRIGE(1)", value: 1 }, { formula: "=1+1" }];
  expect(calculation({ A1: call })).toBe('<calcPr calcId="191029"/>');
  expect(calculation({ A1: call, A2: waiting })).toBe('<calcPr calcId="191029"/>');
  expect(calculation({ A2: waiting })).toContain('fullCalcOnLoad="1"');
  const unknown = (formula) => cellsXml({ A1: { formula, value: error("#NAME?") } })[0];
  expect(unknown("=FORECAST.ETS(1,B1:B9,C1:C9)")).toContain('ca="1"');
  expect(cellsXml({ A2: waiting })).toEqual(['<c r="A2"><f ca="1">1+1</f></c>']);
});

/** The sequences of ECMA-376, for the elements that we write with more than one kind of child. */
const SEQUENCES = {
  Types: "Default Override",
  workbook: "fileVersion workbookPr workbookProtection bookViews sheets externalReferences definedNames calcPr",
  worksheet:
    "sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection autoFilter mergeCells conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter drawing",
  sheetView: "pane selection",
  c: "f v is",
  colorScale: "cfvo color",
  styleSheet: "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs",
  font: "b i strike condense extend outline shadow u vertAlign sz color name family charset scheme",
  patternFill: "fgColor bgColor",
  border: "left right top bottom diagonal",
  metadata: "metadataTypes metadataStrings mdxMetadata futureMetadata cellMetadata valueMetadata",
  wsDr: "twoCellAnchor oneCellAnchor",
  twoCellAnchor: "from to graphicFrame pic clientData",
  oneCellAnchor: "from ext graphicFrame pic clientData",
  from: "col colOff row rowOff",
  to: "col colOff row rowOff",
  graphicFrame: "nvGraphicFramePr xfrm graphic",
  nvGraphicFramePr: "cNvPr cNvGraphicFramePr",
  xfrm: "off ext",
  pic: "nvPicPr blipFill spPr",
  nvPicPr: "cNvPr cNvPicPr",
  blipFill: "blip srcRect stretch",
  spPr: "xfrm prstGeom noFill solidFill ln",
  chartSpace: "date1904 lang roundedCorners style chart spPr txPr",
  chart: "title autoTitleDeleted plotArea legend plotVisOnly dispBlanksAs",
  title: "tx layout overlay",
  rich: "bodyPr lstStyle p",
  p: "pPr r",
  r: "rPr t",
  legend: "legendPos layout overlay",
  plotArea: "layout scatterChart valAx spPr",
  scatterChart: "scatterStyle varyColors ser dLbls axId",
  ser: "idx order tx spPr marker dPt dLbls trendline errBars xVal yVal smooth",
  marker: "symbol size spPr",
  numRef: "f numCache",
  numCache: "formatCode ptCount pt",
  valAx:
    "axId scaling delete axPos majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx crosses crossBetween",
  scaling: "logBase orientation max min",
};

test("every element's children stand in the schema's order, and every count is right", () => {
  const seen = new Set();
  function check(element) {
    const children = [...element.childNodes].filter((node) => node.nodeType === 1);
    const names = children.map((child) => child.localName);
    if (new Set(names).size > 1) {
      seen.add(element.localName);
      const ordered = SEQUENCES[element.localName].split(" ").flatMap((name) => names.filter((each) => each === name));
      expect([element.localName, names]).toEqual([element.localName, ordered]);
    }
    if (element.hasAttribute("count")) expect(Number(element.getAttribute("count"))).toBe(children.length);
    children.forEach(check);
  }
  Object.values(partsOf(writeXlsx(everything())))
    .map(rootOf)
    .forEach(check);
  expect([...seen].sort()).toEqual(Object.keys(SEQUENCES).sort());
});

test("every part has a type and an owner, and every reference leads to a part", () => {
  const bytes = writeXlsx(everything());
  const parts = partsOf(bytes);
  const paths = Object.keys(unzipSync(bytes)).filter((path) => !/\.rels$|^\[/.test(path));
  const listed = (path, name, attribute) =>
    [...rootOf(parts[path]).getElementsByTagName(name)].map((each) => each.getAttribute(attribute));
  const typed = listed("[Content_Types].xml", "Override", "PartName").map((name) => name.slice(1));
  expect(typed.sort()).toEqual(paths.filter((path) => !path.endsWith(".png")).sort());
  expect(listed("[Content_Types].xml", "Default", "Extension")).toContain("png");
  const targets = Object.keys(parts)
    .filter((path) => path.endsWith(".rels"))
    .flatMap((path) => listed(path, "Relationship", "Target").map((target) => posix.join(path, "../..", target)));
  expect(targets.sort()).toEqual(paths.sort());
  expect(parts["xl/metadata.xml"]).toContain('<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/>');
});

test("a chart carries the numbers that its cells hold", () => {
  const chart = rootOf(partsOf(writeXlsx(everything()))["xl/charts/chart1.xml"]);
  const points = [...chart.getElementsByTagName("c:yVal")[0].getElementsByTagName("c:pt")];
  expect(points.map((point) => [point.getAttribute("idx"), point.textContent])).toEqual([
    ["0", "12.5"],
    ["1", "18"],
    ["2", "31.25"],
  ]);
});

test("a workbook always has a sheet to show", () => {
  const shown = (sheets) => readXlsx(writeXlsx({ sheets, names: [], settings: { a: 1 } })).file.activeSheet;
  expect(shown([])).toBe("Sheet1");
  expect(shown([sheetOf("B", {}, { isHidden: true })])).toBe("B");
});

test("a text and a formula at Excel's limits are saved", () => {
  const file = fileOf({ A1: "a".repeat(32_767), A2: { formula: `=1${"+1".repeat(4095)}` } });
  expect(readXlsx(writeXlsx(file)).file).toEqual(file);
});

const named = (...names: string[]) =>
  fileOf({}, { sheets: names.map((name) => sheetOf(name, { A2: 1 })), settings: {} });
const withFormula = (formula: string) => fileOf({ B2: { formula } });

test.each([
  [fileOf({ B2: "a".repeat(32_768) }), "A!B2: a text has 32,768 characters"],
  [withFormula(`=11${"+1".repeat(4095)}`), "A!B2: the formula has 8,193 characters"],
  [withFormula(`=${"ABS(".repeat(65)}1${")".repeat(65)}`), "64 levels"],
  ...[
    "=SUM(1",
    "=1)",
    '="a',
    "=1+",
    "=*2",
    "=",
    "=SUM(1;2)",
    "=1,5",
    "=2 A1",
    "={1",
    "={1,A1}",
    "={1,2;3}",
    "={}",
    "=()",
    "=1#",
    "=B!2",
  ].map((each) => [withFormula(each), "A!B2: the formula is incomplete or mistyped"]),
  [withFormula("=1+ABS(round(A1))"), "A!B2: the formula gives ROUND 1 argument, and Excel takes at least 2"],
  [withFormula("=SUM( )"), "gives SUM 0 arguments"],
  [withFormula("=SQRT(2,5)"), "gives SQRT 2 arguments, and Excel takes at most 1"],
  ...["=SUM(Lab[East])", "=[1]!Rate", "='[Lab.xlsx]A'!Rate"].map((each) => [
    withFormula(each),
    "a table or a workbook",
  ]),
  [fileOf({ A1048576: { formula: "=B1:B2", spill: { rowCount: 2, columnCount: 1 } } }), "past the last row"],
  ...[named("a/b"), named("a".repeat(32)), named("'a"), named("a", "A"), named("History")].map((file) => [
    file,
    "Excel takes no sheet named",
  ]),
  [named("Krigsheet settings"), "Rename yours"],
  ...["A1", "two words", "R1C1", "1st"].map((name) => [
    fileOf({}, { names: [{ name, formula: "=1" }] }),
    "can't take the name",
  ]),
])("what Excel would have to repair is refused, with its place (%#)", (file, message) => {
  expect(() => writeXlsx(file)).toThrow(
    expect.objectContaining({ name: "Refusal", message: expect.stringContaining(message) }),
  );
});
