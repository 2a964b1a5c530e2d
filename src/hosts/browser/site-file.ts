import { Refusal } from "../../core/refusal";

/** The address of an xlsx file under the page's own folder. `path` is not escaped, and anything else is refused. */
export function siteFileAddress(path: string, page: string): URL {
  const parts = path.split("/");
  const isPlain = (part: string) => /[^.\s]/.test(part) && !/[\\:\p{Cc}]/u.test(part);
  if (!parts.every(isPlain) || !/\.xlsx$/i.test(path)) {
    throw new Refusal("A link can open only an xlsx file of this site, as in sheet.html?open=workbooks/lesson.xlsx.");
  }
  return new URL(parts.map(encodeURIComponent).join("/"), page);
}

export async function fetchSiteFile(path: string): Promise<Blob> {
  const address = siteFileAddress(path, location.href);
  // This mode also refuses a redirect to another host. A teacher may have replaced the file since it was cached.
  const response = await fetch(address, { mode: "same-origin", cache: "no-cache" }).catch(() => {
    throw new Refusal("The site didn't send it. Check your connection, and follow the link again.");
  });
  if (response.status === 404) throw new Refusal("This site has no such file. Check the link.");
  if (!response.ok) throw new Refusal(`The site answered with error ${response.status}. Follow the link again later.`);
  return response.blob();
}
