import { expectRows, f, MODEL, survey } from "../../support/functions";

test("targets on the sphere have the same estimates among thousands as alone", async () => {
  const { coords, values, targets } = survey(1, 12, 2, 12_000);
  const [samples, all] = [coords, targets].map((rows) => rows.map(([x, y]) => [175 + x / 100, y / 100]));
  const krige = (at) => f.UKRIGE(samples, values, at, MODEL, "geometry=lonlat");
  const some = [0, 5461, 5462, 11_999];
  const together = await krige(all);
  expectRows(
    some.map((row) => together[row]),
    await krige(some.map((row) => all[row])),
  );
});

test("a map of samples around the world is cut at their widest gap", async () => {
  const longitudes = Array.from({ length: 9000 }, (_, i) => 100 + i / 25).filter((x) => x < 457);
  const coords = longitudes.map((x, i) => [((x + 180) % 360) - 180, i % 40]);
  const [header] = await f.KRIGGRID(
    coords,
    coords.map(([, y]) => [y]),
    MODEL,
    "geometry=lonlat; step=51",
  );
  expectRows([header.slice(1)], [[100, 151, 202, 253, 304, 355, 406, 457]]);
});
