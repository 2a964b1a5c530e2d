import { eventually } from "../../../support/eventually";
import { hosts, openPane, survey } from "../../../support/pane";
import { useSite } from "../../../support/site";
import { area } from "../../../support/workbook";

const site = useSite();

const grid = (xmax: number) =>
  `KRIGGRID(A2:B71, C2:C71, "0.5 nug + 3 sph(300)", "step=200; xmin=0; xmax=${xmax}; ymin=0; ymax=400")`;

test.each(Object.entries(hosts))(
  "in %s, a KRIGGRID result is coloured only when asked, and not its coordinates",
  async (_, open) => {
    const user = await openPane(site, open);
    const offer = user.pane.getByRole("region", { name: "Offer of colours" });
    const colored = (...cells: string[]) => Promise.all(cells.map((cell) => user.workbook.hasColorScale(area(cell))));
    await user.set("Sheet1!A1", survey);
    // Numbers that touch the result are no part of it, and neither a text nor a failed formula is a grid.
    await user.set("Sheet1!K5", [[800], [1]]);
    await user.workbook.write(area("F1"), [[`=${grid(600)}`]]);
    await user.set("Sheet1!F2", [["=KRIGGRID(A2:B71, C2:C9)"]]);
    await user.set("Sheet1!F5", [[`=${grid(600)}`]]);
    await offer.getByText("Sheet1!F5").waitFor();
    expect(await user.workbook.spillOf(area("F5"))).toEqual(area("F5:J8"));
    expect(await colored("G6")).toEqual([false]);

    await user.press("Colour its cells");
    await eventually(async () => expect(await offer.innerText()).toBe(""));
    expect(await colored("G6", "J8", "G5", "F6", "K6", "G9")).toEqual([true, true, false, false, false, false]);
    if (user.book) expect(user.book.sheet("Sheet1").formats).toEqual([]);

    // A grid that outgrows its colours is offered again, and the Sheet page keeps an offer that was declined.
    await user.set("Sheet1!K5", [[null], [null]]);
    await user.set("Sheet1!F5", [[`=${grid(800)}`]]);
    await user.press("Not now");
    expect(await offer.innerText()).toBe("");
    await user.go("Sheet");
    await user.press("Map it on a new sheet");
    const follows = () =>
      eventually(async () =>
        expect(await user.workbook.read(area("Map!A5:F8"))).toEqual(await user.workbook.read(area("F5:K8"))),
      );
    await follows();
    expect(await colored("Map!B6", "Map!B5", "Map!A6", "K6")).toEqual([true, false, false, false]);
    const [[before]] = await user.workbook.read(area("G6"));
    await user.set("Sheet1!C2", [[99]]);
    await eventually(async () => expect(await user.workbook.read(area("G6"))).not.toEqual([[before]]));
    await follows();
    await user.finish();
  },
);
