/** Calls back with each line of a text, and its number from 1. */
export function eachLine(text: string, onLine: (line: string, number: number) => void): void {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    onLine(text.slice(start, end), number);
    start = end + 1;
  }
}

/** The number, from 1, of the line that contains the character at `index`. */
export function lineNumberAt(text: string, index: number): number {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < index; end = text.indexOf("\n", end + 1)) line++;
  return line;
}
