import { siteFileAddress } from "../../../src/hosts/browser/site-file";

const PAGE = "https://example.org/class/sheet.html?empty";

test.each([
  ["workbooks/lesson.xlsx", "https://example.org/class/workbooks/lesson.xlsx"],
  ["week 1/Übung #2.XLSX", "https://example.org/class/week%201/%C3%9Cbung%20%232.XLSX"],
  ["%2e%2e/a.xlsx", "https://example.org/class/%252e%252e/a.xlsx"],
])("%s is a file under the site's folder", (path, address) => expect(siteFileAddress(path, PAGE).href).toBe(address));

test.each([
  "",
  "https://example.com/a.xlsx",
  "//example.com/a.xlsx",
  "\\\\example.com\\a.xlsx",
  "/a.xlsx",
  "../a.xlsx",
  "workbooks/../../a.xlsx",
  "data:,a.xlsx",
  "workbooks/a.html",
])("a link to %j is refused", (path) =>
  expect(() => siteFileAddress(path, PAGE)).toThrow(/only an xlsx file of this site/),
);
