import { readModel } from "../../src/cells/models/model-reader";
import { whyUnsupported } from "../../src/reports/answer-sheet/exercise";

test("a model that plain formulas can't follow is refused with the reason", () => {
  expect(whyUnsupported(readModel("1 exp(500) * gau(60)"), 2)).toMatch("multiply");
  expect(whyUnsupported(readModel("1 sph(500; vertical=50)"), 3)).toMatch("two dimensions only");
  expect(whyUnsupported(readModel("1 sph(500; minor=50; dip=20)"), 2)).toMatch("two dimensions only");
  expect(whyUnsupported(readModel("1 sph(500; minor=50)"), 2)).toBeNull();
});
