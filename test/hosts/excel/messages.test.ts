import fc from "fast-check";
import { shortened } from "../../../src/hosts/excel/messages";

test("a shortened message fits, and keeps its place and its remedy", () => {
  const remedy = "Add a small nugget (1% of the sill, say), or use a spherical or exponential type.";
  const causes = fc.array(fc.integer({ min: 1, max: 80 }), { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(causes, (lengths) => {
      const message = `values, row 7: ${lengths.map((count) => `It is${" long,".repeat(count)} too.`).join(" ")} ${remedy}`;
      const text = shortened(message, 255);
      expect(text.length).toBeLessThanOrEqual(255);
      expect(text.startsWith("values, row 7: It is") && text.endsWith(remedy)).toBe(true);
      expect(text === message).toBe(message.length <= 255);
    }),
    { seed: 1 },
  );
});
