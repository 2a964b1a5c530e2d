// The pane and Univer each hold one workbook for the life of a page, so opening a file reloads the page. The file
// crosses in the tab's history entry, which works even where storage is blocked.

export interface ChosenFile {
  name: string;
  bytes: Uint8Array;
}

export interface Handover extends ChosenFile {
  /** That of the stored workbook which the user agreed to replace. */
  revision: string | undefined;
}

/** Throws if the browser won't hold so large a file. */
export const handOver = (handover: Handover): void => history.replaceState({ handover }, "");

/** The file that the last page handed over, once only. */
export function takeHandover(): Handover | undefined {
  const handover: Handover | undefined = history.state?.handover;
  if (handover) history.replaceState(null, "");
  return handover;
}

/** The file that the page's address names. It is taken out of the address, so that a reload doesn't open it again. */
export function takeLink(): string | null {
  const address = new URL(location.href);
  const link = address.searchParams.get("open");
  address.searchParams.delete("open");
  if (link !== null) history.replaceState(null, "", address);
  return link;
}
