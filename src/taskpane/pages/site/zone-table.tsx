import { Table } from "../../components/controls/figures";
import { Hint } from "../../components/controls/layout";

const MOST_ZONES = 30;

interface ZoneTableProps<Zone> {
  label: string;
  headers: string[];
  /** The whole site is last. */
  zones: Zone[];
  cellsOf: (zone: Zone) => string[];
}

/** A row for each zone, or for the first of many, and one for them all. */
export function ZoneTable<Zone extends { zone: string }>({ label, headers, zones, cellsOf }: ZoneTableProps<Zone>) {
  const shown = zones.filter((_, index) => index < MOST_ZONES || index === zones.length - 1);
  return (
    <>
      <Table label={label} headers={["Zone", ...headers]} rows={shown.map((each) => [each.zone, ...cellsOf(each)])} />
      {shown.length < zones.length && <Hint>These are the first {MOST_ZONES} zones. The sheet lists every one.</Hint>}
    </>
  );
}
