import { Refusal } from "../../../core/refusal";

/** Long enough for any browser to have started the download. */
const KEPT_MILLISECONDS = 60_000;

export const fileName = (title: string, extension: string): string =>
  `${
    title
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim()
      .slice(0, 100) || "Krigsheet"
  }.${extension}`;

/** Offers a file for download. Excel on the Mac ignores the offer, and a page can't tell that it has. */
export function download(content: Blob, name: string): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MILLISECONDS);
}

export async function pngOf(picture: HTMLCanvasElement): Promise<Blob> {
  const png = await new Promise<Blob | null>((resolve) => picture.toBlob(resolve, "image/png"));
  if (!png) throw new Error("This browser can't make a picture of the plot.");
  return png;
}

export async function downloadPicture(picture: HTMLCanvasElement, title: string): Promise<void> {
  download(await pngOf(picture), fileName(title, "png"));
}

/** Copies by `execCommand`, which needs no permission from the iframe that holds the pane in Excel on the web. */
function copyByCommand(text: string): boolean {
  let isCopied = false;
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
    isCopied = event.clipboardData !== null;
  };
  addEventListener("copy", fill, { capture: true });
  document.execCommand("copy");
  removeEventListener("copy", fill, { capture: true });
  return isCopied;
}

/** Must be called soon after a click or a key press. `remedy` says what else to do. */
export async function copyText(text: string, remedy: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByCommand(text)) throw new Refusal(`The pane may not use the clipboard here. ${remedy}`);
  }
}
