const SIMPLE_UNIT = String.raw`(?:[kcdmµμunp]?(?:g|m|l|s|mol|eq|bq|ci|pa|sv)|t|ha|ft|yd|in|oz|lb|bu|ac|h|d|day|yr|cfu|mpn)[23²³]?`;
const VALUE_UNIT = new RegExp(
  String.raw`^(?:${SIMPLE_UNIT}(?: ?/ ?(?:100 ?)?${SIMPLE_UNIT})*|pp[mbt]|(?:wt ?|vol ?)?%|‰|°[cf]|ntu|nt|mgal|db|met(?:er|re)s|feet)$`,
  "i",
);
/** Magnesium's Mg is no milligram. */
const ELEMENT = /^[A-Z][a-z]?\d?$/;

/** What may be a heading's unit: the texts in its brackets, and then its last word. */
export function unitCandidates(heading: string): string[] {
  const bracketed = [...heading.matchAll(/[([]([^()[\]]+)[)\]]/g)].map(([, text]) => text.trim());
  const last = /[\s_,]([^\s_,]+)$/.exec(heading.trim())?.[1] ?? "";
  // Outside brackets, a lone letter other than m is more often a label, as in "Lead T", and so is a short capitalised word.
  const isLabel = /^([a-ln-z]\d?|[A-Z][A-Za-z]?\d?|in)$/.test(last) && !/^(M|FT|KM)$/.test(last);
  return [...bracketed.reverse(), ...(isLabel ? [] : [last])];
}

export function valueUnit(heading: string): string | null {
  return unitCandidates(heading).find((text) => VALUE_UNIT.test(text) && !ELEMENT.test(text)) ?? null;
}
