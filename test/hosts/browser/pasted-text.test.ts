import { csvAsTabs, withFifteenDigits } from "../../../src/hosts/browser/univer-patches/pasted-text";

test.each([
  ["x,y\r\n1,2\r\n", "x\ty\n1\t2"],
  ['"x","site, name"\n1,"a, b"', "x\tsite, name\n1\ta, b"],
  ["1.5, 2, 3\n4, 5, NA", "1.5\t2\t3\n4\t5\tNA"],
])("pasted %j is split into columns", (text, table) => expect(csvAsTabs(text)).toBe(table));

test.each([
  ["decimal commas", "1,5\n2,25"],
  ["decimal commas under a heading", "Zinc, ppm\n1,5\n2,25"],
  ["thousands", "1,234,567\n2,345,678"],
  ["a table with tabs", "1,5\t2\n3,5\t4"],
  ["a table with semicolons", "1,5;2\n3,5;4"],
  ["one formula", "=OKRIGE(A1:B9, C1:C9, 5)"],
  ["prose", "Well, yes\nOh, no"],
])("a paste of %s is left as it is", (_, text) => expect(csvAsTabs(text)).toBeNull());

test("long decimals are rounded to 15 digits, and long codes are left alone", () => {
  const others = "12345678901234567890\tsite 1.23456789012345678\r\n";
  expect(withFifteenDigits(`-57011.027898105465\t1.000000000000000000e+02\t${others}`)).toBe(
    `-57011.0278981055\t100\t${others}`,
  );
});
