import { formatNumber } from "../../src/cells/number-format";

test("numbers are rounded for reading, but a coordinate keeps its whole part", () => {
  expect([0.050662, 5000340.96, 1.23456e-7, 0, NaN].map((value) => formatNumber(value))).toEqual([
    "0.05066",
    "5000341",
    "1.235e-7",
    "0",
    "–",
  ]);
});
