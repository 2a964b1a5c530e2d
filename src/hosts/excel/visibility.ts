/** Calls back as the pane is shown and closed. It may repeat itself. */
export async function onVisibility(listener: (isVisible: boolean) => void): Promise<void> {
  // The pane may come into view before Excel's handler is in place, but any use of it shows that it has.
  for (const event of ["pointerover", "click", "keydown"]) addEventListener(event, () => listener(true));
  await Office.addin.onVisibilityModeChanged(({ visibilityMode }) =>
    listener(visibilityMode === Office.VisibilityMode.taskpane),
  );
}
