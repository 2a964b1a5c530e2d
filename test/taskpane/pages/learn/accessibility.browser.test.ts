import { accessFaults } from "../../../support/access";
import { openLearn, press, settled } from "../../../support/classroom";
import { openExcel } from "../../../support/excel";
import { useSite } from "../../../support/site";

const site = useSite();

test.each([
  ["light", { colorScheme: "light" }],
  ["dark", { colorScheme: "dark", background: "#1f1f1f" }],
  ["high contrast", { colorScheme: "dark", forcedColors: "active" }],
] as const)(
  "every view fits 320 px with no serious finding of axe-core: %s",
  async (theme, options) => {
    const { page, pane, close } = await openExcel(site, {
      viewport: { width: 320, height: 1000 },
      reducedMotion: "reduce",
      ...options,
    });
    async function inspect(view: string, sign) {
      await sign.waitFor();
      await settled(pane);
      // Forced colours are the system's, and axe-core would measure the ones that they replace.
      const rules = { "color-contrast": { enabled: theme !== "high contrast" } };
      expect([view, await accessFaults(page, rules)]).toEqual([view, []]);
    }
    const figure = (name: string) => pane.getByRole("figure", { name });

    await press(pane, "Try sample data");
    await figure("Histogram").waitFor();
    await openLearn(pane, "Lessons");
    await inspect("lessons", pane.getByRole("list"));
    await press(pane, "Weights");
    await pane.getByLabel("Start from").selectOption({ label: "Screening" });
    await press(pane, "The samples in numbers");
    await inspect("weights", pane.getByRole("table"));
    await press(pane, "Answer sheet");
    await inspect("answers", pane.getByLabel("Nearest"));
    await press(pane, "Class");
    await inspect("class set", pane.getByLabel("Names"));
    await press(pane, "Mark returned files");
    await inspect("marking", pane.getByRole("button", { name: "Choose the key" }));

    await pane.getByRole("tab", { name: "Variogram" }).click();
    await press(pane, "Variogram map");
    await figure("Semivariance by separation")
      .getByRole("group")
      .click({ position: { x: 220, y: 60 } });
    await press(pane, "From cloud to variogram");
    await pane.getByLabel("Class", { exact: true }).selectOption({ index: 3 });
    await inspect("class", figure("The chosen pairs"));
    await press(pane, "Choose the 10 most unlike pairs");
    await inspect("pairs", figure("The chosen pairs"));

    await pane.getByRole("tab", { name: "Model" }).click();
    await press(pane, "Correlogram");
    await inspect("correlogram", figure("Correlogram"));
    await close();
  },
  300_000,
);
