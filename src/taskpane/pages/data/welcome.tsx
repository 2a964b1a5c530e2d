import { Button, Text } from "@fluentui/react-components";
import { Sparkle20Regular, TableSimple20Regular } from "@fluentui/react-icons";
import { boundaryIn } from "../../../analysis/source/select-boundary";
import { writeSampleData, writeSampleSite } from "../../../reports/sample-data";
import { OpenFile } from "../../components/analysis/open-file";
import { Hint, Section } from "../../components/controls/layout";
import { runAction } from "../../state/activity";
import { setSettings, workbook } from "../../state/store";
import { takeAreas, takeSelection } from "../../state/take-samples";
import { importFile } from "./import-file";

export const takeSelectionAction = () =>
  runAction("Reading the selection", (control) => takeSelection(workbook(), control));
export const takeSampleDataAction = () =>
  runAction("Writing the sample data", async (control) => {
    await takeAreas(workbook(), [await writeSampleData(workbook(), control)]);
  });
export const takeSampleSiteAction = () =>
  runAction("Writing the sample data", async (control) => {
    const { samples, boundary } = await writeSampleSite(workbook(), control);
    await takeAreas(workbook(), [samples]);
    setSettings({ boundary: { ...(await boundaryIn(workbook(), boundary)), mayEdit: true } });
  });

export function Welcome() {
  return (
    <>
      <Section title="Make a map from scattered samples">
        <Text>
          Click any cell of your table, or select its columns. It needs coordinates and a value, one sample to a row.
        </Text>
        <Button appearance="primary" icon={<TableSimple20Regular />} onClick={takeSelectionAction}>
          Use selection
        </Button>
      </Section>
      <Section title="Is your data in a file?">
        <OpenFile onOpen={importFile} />
        <Hint>CSV, TSV, GSLIB (GeoEAS) or xlsx. It opens in a new sheet.</Hint>
      </Section>
      <Section title="No data at hand?">
        <Button icon={<Sparkle20Regular />} onClick={takeSampleDataAction}>
          Try sample data
        </Button>
        <Hint>This adds a sheet with a made-up soil survey.</Hint>
        <Button icon={<Sparkle20Regular />} onClick={takeSampleSiteAction}>
          Try a sample site
        </Button>
        <Hint>Made-up lead results and a boundary, for areas and volumes on the Site page.</Hint>
      </Section>
    </>
  );
}
