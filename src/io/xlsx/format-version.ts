import type { Archive } from "./archive";
import { relationships } from "./parts";
import { element, NAMESPACES, parent } from "./xml";

/** A change to what a saved workbook means gets the next number, and a fixture in test/compatibility. */
export const FORMAT_VERSION = 1;

const PROPERTY = "Krigsheet workbook format";

/** A custom document property, which Excel and LibreOffice keep. */
export const VERSION_XML = element(
  "Properties",
  { xmlns: NAMESPACES.customProperties, "xmlns:vt": NAMESPACES.propertyTypes },
  element(
    "property",
    { fmtid: "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}", pid: 2, name: PROPERTY },
    parent("vt:i4", String(FORMAT_VERSION)),
  ),
);

/** NaN for a file that states none. */
export function formatVersionOf(archive: Archive): number {
  const part = relationships(archive, "").find(({ type }) => /^custom-?properties$/i.test(type));
  const properties = part && archive.sizeOf(part.path) ? archive.tree(part.path).children : [];
  return Number(properties.find(({ attribute }) => attribute("name") === PROPERTY)?.children[0]?.text);
}
