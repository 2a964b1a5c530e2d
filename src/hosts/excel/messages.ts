/** Excel for Mac cuts off an error's message at about this length. */
export const MAC_MESSAGE_LENGTH = 255;

const cut = (sentence: string, length: number): string =>
  sentence.length <= length ? sentence : `${sentence.slice(0, length - 1).replace(/[\s,;:]+\S{0,20}$/, "")}…`;

/**
 * A message within a length. The remedy comes after the cause, so cutting off the end would lose it. This cuts the ends
 * of the longest sentences instead, which hold lists and quoted cells.
 */
export function shortened(message: string, length: number): string {
  if (message.length <= length) return message;
  const sentences = message.replace(/([.?]) (?=[A-Z])/g, "$1\n").split("\n");
  for (let longest = length; longest > 1; longest--) {
    const text = sentences.map((sentence) => cut(sentence, longest)).join(" ");
    if (text.length <= length) return text;
  }
  return cut(message, length);
}
