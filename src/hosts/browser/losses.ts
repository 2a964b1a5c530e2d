import { addressLabel } from "../../workbook/address";
import { cellAt } from "../../workbook/areas";

const PLACES_NAMED = 3;

/** Gathers what couldn't be saved or opened as it was, by kind. */
export class Losses {
  private readonly kinds = new Map<string, { places: string[]; count: number }>();

  add(what: string, place: string): void {
    const kind = this.kinds.get(what) ?? { places: [], count: 0 };
    if (kind.count++ < PLACES_NAMED) kind.places.push(place);
    this.kinds.set(what, kind);
  }

  addCell(what: string, sheet: string, row: number, column: number): void {
    this.add(what, addressLabel(cellAt(sheet, row, column)));
  }

  /** A line for each kind, with its first places. */
  lines(): string[] {
    return Array.from(this.kinds, ([what, { places, count }]) => {
      const more = count > places.length ? ` and ${(count - places.length).toLocaleString("en")} more` : "";
      return `${what}: ${places.join(", ")}${more}.`;
    });
  }
}
