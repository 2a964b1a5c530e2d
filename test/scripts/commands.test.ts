import { scripts } from "../../package.json";

test("no script uses syntax that Windows' shell lacks", () => {
  const unportable = /['$`;|<>]|^\w+=|\b(rm|cp|mv|mkdir|bash|sh|export)\b/;
  expect(Object.values(scripts).filter((line) => unportable.test(line))).toEqual([]);
});
