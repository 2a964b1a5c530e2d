import { element } from "./page";

interface Notice {
  details?: string[];
  isError?: boolean;
  /** What its button does, if not just close it. */
  action?: { label: string; run(): void };
}

export function hideFileNotice(): void {
  element("file-notice").hidden = true;
}

/** Says above the grid how opening or saving a file went. */
export function showFileNotice(text: string, { details = [], isError = false, action }: Notice = {}): void {
  const notice = element("file-notice");
  const { label, run } = action ?? { label: "Close", run: hideFileNotice };
  const list = document.createElement("ul");
  list.append(...details.map((line) => Object.assign(document.createElement("li"), { textContent: line })));
  notice.replaceChildren(
    Object.assign(document.createElement("button"), { type: "button", textContent: label, onclick: run }),
    Object.assign(document.createElement("p"), { textContent: text }),
    list,
  );
  notice.classList.toggle("error", isError);
  notice.hidden = false;
}
