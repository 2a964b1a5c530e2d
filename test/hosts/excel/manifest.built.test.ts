import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "../../support/manifest";
import { ROOT, SITE } from "../../support/paths";

const manifest = readManifest(join(ROOT, "manifest.xml"));
const { all, resource } = manifest;

test("every address is a file of the site, and each icon has its stated size", () => {
  const file = (url: string) => readFileSync(join(SITE, url.replace("https://localhost:3000/", "")));
  expect(manifest.urls.length).toBeGreaterThan(8);
  for (const url of manifest.urls) expect(file(url).length).toBeGreaterThan(0);
  for (const icon of all("bt:Image").filter((image) => image.hasAttribute("size"))) {
    const [png, size] = [file(resource(icon.getAttribute("resid"))), Number(icon.getAttribute("size"))];
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([size, size]);
  }
});
