import { accessFaults } from "../support/access";
import { openPane, survey, type Driver } from "../support/pane";
import { useSite } from "../support/site";

const site = useSite();
const PAGES = ["Data", "Variogram", "Model", "Map", "Site", "Sheet", "Problems"];
let user: Driver;
afterEach(() => user.finish());

test.each([
  ["light", { colorScheme: "light" }, "rgb(255, 255, 255)"],
  ["Office's dark theme", { colorScheme: "light", background: 0x1f1f1f }, "rgb(41, 41, 41)"],
  ["high contrast", { colorScheme: "dark", forcedColors: "active" }, "rgb(0, 0, 0)"],
])(
  "at 320 px in %s, every page fits and has no serious axe-core finding",
  async (theme, options, background) => {
    user = await openPane(site, undefined, {
      ...options,
      reducedMotion: "reduce",
      viewport: { width: 320, height: 640 },
    });

    // axe reads the colours that the page asks for, which high contrast replaces.
    const rules = { "color-contrast": { enabled: theme !== "high contrast" } };
    await user.button("Try sample data").waitFor();
    expect(await accessFaults(user.page, rules)).toEqual([]);
    const painted = user.pane.locator(".fui-FluentProvider").evaluate((root) => getComputedStyle(root).backgroundColor);
    expect(await painted).toBe(background);

    async function checkEveryPage() {
      for (const page of PAGES) {
        await user.go(page);
        const folded = user.pane.locator('[role="tabpanel"] button[aria-expanded="false"]:not([aria-haspopup])');
        while (await folded.count()) await folded.first().click();
        await user.settled();
        await user.page.mouse.move(0, 0);
        expect({ page, faults: await accessFaults(user.page, rules) }).toEqual({ page, faults: [] });
      }
    }

    await user.take(survey.map((row, index) => (index === 5 ? [row[0], row[1], -999, row[3]] : row)));
    await checkEveryPage();
    // Until the code is skipped, the pages show a refusal in place of their results.
    await user.go("Data");
    await user.press("Skip -999");
    await checkEveryPage();
  },
  300_000,
);

test("the keyboard alone leads from the start to a results sheet", async () => {
  user = await openPane(site);
  const { keyboard } = user.page;
  async function tabTo(target) {
    await target.waitFor();
    for (let presses = 0; presses < 100; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await keyboard.press("Tab");
    }
    throw new Error(`Tab never reaches ${target}.`);
  }
  async function key(target, name = "Enter") {
    await tabTo(target);
    await keyboard.press(name);
    await user.settled();
  }

  await key(user.button("Try sample data"));
  await key(user.button("Next: Variogram"));
  await key(user.pane.getByRole("slider", { name: "Lag count slider" }), "ArrowRight");
  expect(await user.number("Lag count")).toBe(16);
  await key(user.button("Next: Model"));
  const fitted = await user.number("Range");
  await key(user.pane.getByRole("slider", { name: "Range handle" }), "Shift+ArrowLeft");
  expect(await user.number("Range")).toBeLessThan(fitted);
  await key(user.button("Next: Map"));
  await key(user.figure("Estimate of Clay (%)").getByRole("group"), "ArrowLeft");
  expect(await user.pane.getByRole("tooltip").innerText()).toMatch(/^Clay \(%\): \d/);
  await key(user.pane.getByRole("tab", { name: "Map" }), "ArrowRight");
  await keyboard.press("ArrowRight");
  await keyboard.press("Enter");
  await key(user.button("Write to a new sheet"));
  expect(await user.workbook.sheetNames()).toContain("Kriging Clay (%)");
});
