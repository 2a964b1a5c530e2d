/** The name that `--namespace` gives, as Excel shows it. */
export function readNamespace(text: string): string {
  if (/^[A-Za-z][A-Za-z0-9]{0,31}$/.test(text)) return text.toUpperCase();
  throw new Error(`--namespace is "${text}". Use up to 32 letters and digits, starting with a letter.`);
}

/** What goes before a function's name in a formula. */
export const prefixOf = (namespace?: string): string => (namespace ? `${readNamespace(namespace)}.` : "");
