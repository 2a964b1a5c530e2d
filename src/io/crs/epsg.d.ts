/** scripts/lib/epsg.mjs writes it: a line for each system. */
declare module "*/build/epsg.json" {
  const lines: string;
  export default lines;
}
