import { isFromLaterRelease, openSettings, storedSettings } from "../../analysis/settings";
import { messageOf } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import { debounced } from "./debounce";
import { notify } from "./messages";
import { currentSettings, usePane } from "./store";

/** Restores the workbook's settings, then saves every change to them. */
export async function keepSettings(workbook: Workbook): Promise<void> {
  try {
    const stored = await workbook.loadSettings();
    usePane.setState({ settings: openSettings(stored) });
    if (isFromLaterRelease(stored)) {
      notify(
        "warning",
        "A newer Krigsheet saved this workbook's pane settings. They are kept, and changes made here won't be saved.",
      );
    } else {
      saveChanges(workbook);
    }
  } catch (error) {
    notify("warning", `The pane's saved settings could not be read, so changes won't be saved. ${messageOf(error)}`);
  }
  usePane.setState({ opened: true });
}

function saveChanges(workbook: Workbook): void {
  const save = debounced(250, () =>
    workbook
      .saveSettings(storedSettings(currentSettings()))
      .catch((error) => notify("warning", `The pane's settings could not be saved. ${messageOf(error)}`)),
  );
  usePane.subscribe((state, before) => {
    if (state.settings !== before.settings && !state.dragStart) save();
  });
}
