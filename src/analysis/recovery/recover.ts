import equal from "fast-deep-equal";
import { nullIfRefused, Refusal } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import type { Settings } from "../settings";
import { columnsOf } from "../source/headers";
import { coordinateColumns } from "../source/roles";
import { findSheets, type FoundSheet } from "./find-sheets";
import { analysisOn, type SheetAnalysis } from "./sheet-analysis";

export interface Recovered {
  /** Null if there are results sheets, and none can be read. */
  settings: Settings | null;
  /** A sentence on where the analysis was found. */
  origin: string;
  /** Sentences on what was left out, or differs. */
  notes: string[];
}

/** How many sheets are read in search of the one that goes with the chosen sheet. */
const MAX_PARTNERS = 5;

export function recoveredFrom({ sheet, settings, notes }: SheetAnalysis): Recovered {
  return { settings, origin: `The pane found this analysis in the formulas of the sheet “${sheet.name}”.`, notes };
}

function sampleColumns({ source }: Settings) {
  return (
    source && [...coordinateColumns(source.roles), source.roles.value].map((index) => columnsOf(source.areas)[index])
  );
}

/** A results sheet's analysis, with what only a site sheet records. */
function joined({ settings: own }: SheetAnalysis, { settings: site }: SheetAnalysis): Settings {
  return {
    ...own,
    site: site.site,
    boundary: own.boundary ?? site.boundary,
    data: { ...own.data, threshold: own.data.threshold ?? site.data.threshold },
    kriging: { ...own.kriging, confidence: own.kriging.confidence ?? site.kriging.confidence },
  };
}

function agreeOnSite(one: Settings, other: Settings): boolean {
  const agree = (a: unknown, b: unknown) => a === null || b === null || equal(a, b);
  return agree(one.data.threshold, other.data.threshold) && agree(one.boundary, other.boundary);
}

/**
 * The last sheet of the other kind that adds to this one, and the two together. A site sheet adds its inputs to any
 * analysis of the same samples. A results sheet adds to a site sheet only if that leaves the site's results as they are.
 */
async function withPartner(workbook: Workbook, chosen: SheetAnalysis, sheets: FoundSheet[], control: Control) {
  const isSite = chosen.sheet.kind === "site";
  const siteBasis = ({ model, data, kriging, boundary }: Settings) => [model, data, kriging, boundary?.area];
  for (const sheet of sheets.filter(({ kind }) => kind !== chosen.sheet.kind).slice(0, MAX_PARTNERS)) {
    const partner = await analysisOn(workbook, sheet, control).catch(nullIfRefused);
    if (!partner || !equal(sampleColumns(partner.settings), sampleColumns(chosen.settings))) continue;
    const settings = isSite ? joined(partner, chosen) : joined(chosen, partner);
    if (!isSite || equal(siteBasis(settings), siteBasis(chosen.settings))) return { partner, settings };
  }
  return null;
}

/** Finds an analysis in the formulas of a results sheet or a site sheet: the active one, or else the last. Null if there is none. */
export async function recoverAnalysis(workbook: Workbook, control: Control): Promise<Recovered | null> {
  const lastFirst = (await findSheets(workbook, control)).reverse();
  if (lastFirst.length === 0) return null;
  const active = (await workbook.selection()).at(0)?.sheet;
  const sheets = [...lastFirst].sort((one, other) => Number(other.name === active) - Number(one.name === active));
  const refusals: string[] = [];
  for (const sheet of sheets) {
    const chosen = await analysisOn(workbook, sheet, control).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(`The analysis on “${sheet.name}” can’t be taken up. ${error.message}`);
    });
    if (!chosen) continue;
    const both = await withPartner(workbook, chosen, lastFirst, control);
    const { settings, origin, notes } = recoveredFrom(chosen);
    const sentences = [origin];
    if (sheets.length > (both ? 2 : 1) && refusals.length === 0)
      sentences.push(
        `It is the ${sheet.name === active ? "active one" : "last"} of ${sheets.length} sheets of results.`,
      );
    if (both) sentences.push(`The sheet “${both.partner.sheet.name}” adds to it.`);
    const partnerNotes = both?.partner.notes.map((note) => `On “${both.partner.sheet.name}”: ${note}`) ?? [];
    if (both && !agreeOnSite(chosen.settings, both.partner.settings))
      partnerNotes.push(`“${both.partner.sheet.name}” has another limit or boundary, which was not taken.`);
    return {
      settings: both?.settings ?? settings,
      origin: sentences.join(" "),
      notes: [...notes, ...partnerNotes, ...refusals],
    };
  }
  return { settings: null, origin: "", notes: refusals };
}
