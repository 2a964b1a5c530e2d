import { scripts } from "../../../package.json";
import { packed, testInstalled } from "../../support/installed";

describe("installed from npm pack", () => testInstalled("npm", packed));

test("no script uses syntax that Windows' shell lacks", () => {
  const unportable = /['$`;|<>]|^\w+=|\b(rm|cp|mv|mkdir|bash|sh|export)\b/;
  expect(Object.values(scripts).filter((line) => unportable.test(line))).toEqual([]);
});
