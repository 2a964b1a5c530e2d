import { readFileSync } from "node:fs";

import { hosts, openPane, type Driver } from "../support/pane";
import { useSite } from "../support/site";
import { readSvg } from "../support/svg";
import { area } from "../support/workbook";

const site = useSite();
let user: Driver;

const dialog = () => user.page.getByRole("dialog", { name: "Figure for a report" });
const control = (role: "button" | "textbox" | "combobox", name: string) =>
  dialog().getByRole(role, { name, exact: true });

async function save(label: string): Promise<Buffer> {
  await user.settled();
  const [file] = await Promise.all([user.page.waitForEvent("download"), control("button", label).click()]);
  return readFileSync(await file.path());
}

describe.each(Object.entries(hosts))("in %s", (_, open) => {
  beforeAll(async () => void (user = await openPane(site, open)));
  afterAll(() => user.finish());

  test("the map's figure follows its settings, and is saved as it is shown", async () => {
    await user.take();
    await user.go("Map");
    await user.press("Figure for a report");
    await control("textbox", "Title").fill("Zinc <b>");
    await control("textbox", "Levels").fill("300, x");
    await control("textbox", "Levels").press("Enter");
    await dialog().getByText('"x" is not a number').waitFor();
    await control("textbox", "Levels").fill("300, 400");
    await control("textbox", "Levels").press("Enter");

    const svg = String(await save("Save as SVG"));
    const shown = await dialog().getByRole("img", { name: "Figure: Zinc <b>" }).getAttribute("src");
    expect(decodeURIComponent(shown.slice(shown.indexOf(",") + 1))).toBe(svg);
    const figure = readSvg(svg);
    expect(figure.ofClass("contour").map((each) => each.getAttribute("data-level"))).toEqual(["300", "400"]);
    expect(figure.texts.join(" ")).toMatch(/^Zinc <b> .*Ordinary kriging, from \d+ samples.*RMSE/);

    const png = await save("Save as PNG");
    expect(png.readUInt32BE(16)).toBe(Math.round((Number(figure.all[0].getAttribute("width")) * 300) / 96));
    await control("button", "Close").click();
  });

  test("the variogram's figure goes into the sheet at the selected cell", async () => {
    await user.workbook.select(area("L2"));
    await user.go("Model");
    await user.press("Figure for a report");
    await dialog().getByRole("img", { name: "Figure: Variogram of zinc" }).waitFor();
    await user.settled();
    await control("button", "Put in the sheet").click();
    await dialog().getByText("The picture is at Sheet1!L2.").waitFor();
  });
});
