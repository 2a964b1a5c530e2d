import { call } from "../../src/functions/call";

const TOKEN = /\{[^}]*\}|"[^"]*"|[A-Z]+\(|[A-Z]\d+(?::[A-Z]\d+)?|-?[\d.]+|[,)*+-]/g;

function cellsAt(sheet, address) {
  const [from, to = from] = address.split(":").map((cell) => [Number(cell.slice(1)) - 1, cell.charCodeAt(0) - 65]);
  return sheet.slice(from[0], to[0] + 1).map((row) => row.slice(from[1], to[1] + 1));
}

const OPERATIONS = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b };

/** Applies an operator cell by cell. Either side may be one number. */
function combine(operator, left, right) {
  const at = (side, i, j) => (Array.isArray(side) ? side[i][j] : side);
  const shape = [left, right].find(Array.isArray) ?? [[0]];
  return shape.map((row, i) => row.map((_, j) => OPERATIONS[operator](at(left, i, j), at(right, i, j))));
}

/** Evaluates a formula of our functions, arithmetic, numbers, texts, arrays and ranges, over the rows of `sheet`. */
export function evaluateFormula(formula: string, sheet) {
  const tokens = formula.match(TOKEN);
  if (`=${tokens.join("")}`.replaceAll(" ", "") !== formula.replaceAll(" ", ""))
    throw new Error(`Can't read ${formula}`);
  async function term() {
    let value = await operand();
    while (tokens[0] === "*") value = combine(tokens.shift(), value, await operand());
    return value;
  }
  async function next() {
    let value = await term();
    while (tokens[0] === "+" || tokens[0] === "-") value = combine(tokens.shift(), value, await term());
    return value;
  }
  async function operand() {
    if (",)".includes(tokens[0])) return null;
    const token = tokens.shift();
    if (token.startsWith("{")) return JSON.parse(`[[${token.slice(1, -1).replaceAll(";", "],[")}]]`);
    if (token.startsWith('"')) return token.slice(1, -1);
    if (!token.endsWith("(")) return /^[A-Z]/.test(token) ? cellsAt(sheet, token) : Number(token);
    const args = [];
    do args.push(await next());
    while (tokens.shift() === ",");
    return call(token.slice(0, -1), args);
  }
  return next();
}
