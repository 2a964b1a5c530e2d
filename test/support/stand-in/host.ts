import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { ROOT } from "../paths";
import { workbookApi } from "./api";
import type { Book } from "./book";
import { isError } from "./grid";
import { Interpreter } from "./protocol";

export interface HostOptions {
  /** The web is told apart by its name only: the desktop library and transport stand behind it. */
  platform?: "Win32" | "Web";
  /** Whether the pane is in view at the start. Excel hides it when it loads the add-in for a formula. */
  shown?: boolean;
  /** Office's background colour, as 0xrrggbb. Without it Office names no theme. */
  background?: number;
}

/** How a call ended: with rows, in which an error is `{ error, message }`, or with an error for the whole cell. */
export type Outcome = { rows?: unknown[][]; error?: string; message?: string };

const CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const LIBRARY = join(ROOT, "node_modules/@microsoft/office-js/dist");
const EVENTS = { Changed: 10, Added: 13, SelectionChanged: 14, Deleted: 15, Calculated: 16, NameChanged: 25 };
const VISIBILITY_EVENT = 65539;
const WAITS_FOR_CELL_EDIT = 64;
const CALL_FLAGS = { cancelable: 1, errors: 4, richData: 8 };

/** Errors that Excel gives in the ordinary course of things, and that the add-in asks for on purpose. */
const ORDINARY = ["ItemNotFound", "InvalidSelection", "ResponsePayloadSizeLimitExceeded"];

/** The requirement sets of the manifest and no more, so that office.js itself refuses any later API. */
function requirementSets(platform: string) {
  const manifest = readFileSync(join(ROOT, "manifest.xml"), "utf8");
  const declared = [...manifest.matchAll(/<Set Name="(\w+)" MinVersion="([\d.]+)"/g)];
  const sets = Object.fromEntries(declared.map(([, name, version]) => [name.toLowerCase(), version]));
  return {
    ...sets,
    customfunctions: "1.9",
    delayforcelledit: "1.1",
    ...(platform === "Web" && { excelapionline: "1.1" }),
  };
}

/** Runs in the page before office.js, and is what desktop Excel provides there. */
function provideNativeHost({ platform, shown, background, sets }) {
  const answers = {
    ...{ GetAppType: 1, GetSolutionRef: "krigsheet", GetAppVersionMajor: 16, GetAppVersionMinor: 1 },
    ...{ GetAppUILocale: "en-US", GetAppDataLocale: "en-US", GetDocUrl: "", GetSolutionToken: "" },
    ...{ GetAppCapabilities: 0, GetActivationMode: 0, GetControlIntegrationLevel: 0, GetHostFullVersion: "16.0.19000" },
    GetSettings: { Read() {}, Write() {} },
    GetSupportedMatrix: JSON.stringify(sets),
    GetInitialDisplayMode: shown ? 2 : 1,
    GetOfficeThemeInfo: JSON.stringify(background === undefined ? {} : { bodyBackgroundColor: background }),
  };
  const context = Object.fromEntries(Object.entries(answers).map(([name, answer]) => [name, () => answer]));
  const external = {
    GetHostInfo: () => `Excel$${platform}$16.01$en-US$$$disableLogging$1`,
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    Execute() {},
    RegisterEvent() {},
  };
  Object.defineProperty(window, "external", { value: external });
  window["_richApiNativeBridge"] = { sendMessageToHost: (text) => void window["toStandIn"](text) };
}

function toOutcome([, succeeded, value, code]): Outcome {
  if (!succeeded) return { error: code === 1 ? "#N/A" : "#VALUE!", message: value };
  const toCell = (cell) => (isError(cell) ? { error: cell.basicValue, message: cell.message } : cell);
  return { rows: value.map((row) => row.map(toCell)) };
}

/** Excel's side of the line to the real office.js. */
export class Host {
  /** What the add-in asked for that Excel's documentation says Excel refuses. */
  readonly refusals: string[] = [];
  private readonly listening = new Set<string>();
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private readonly interpreter: Interpreter;
  private calls = 0;
  private page: Page;
  private cellEdit: Promise<void> | undefined;

  constructor(book: Book) {
    const root = workbookApi(book, (event) => void this.listening.add(event));
    this.interpreter = new Interpreter(root, {
      "Microsoft.AppRuntime.AppRuntimeService": {},
      "Microsoft.InternalService.AddinInternalService": { notifyActionHandlerReady() {} },
      "Microsoft.ExcelServices.CustomFunctions": {
        _GetEnabledFeatures: () => [],
        setInvocationArrayResults: (results) =>
          results.forEach((result) => this.waiting.get(result[0])?.(toOutcome(result))),
      },
    });
    book.on("event", (name, { id }) => {
      // An event follows the reply to the batch that caused it.
      if (this.listening.has(name))
        setImmediate(() => this.post([65536, EVENTS[name], "Workbook"], { worksheetId: id }));
    });
  }

  /** Call before the page loads. Requests for office.js are answered from the pinned package. */
  async attach(page: Page, { platform = "Win32", shown = true, background }: HostOptions) {
    this.page = page;
    page.on("framenavigated", () => this.listening.clear());
    await page.route(`${CDN}**`, (route) => {
      const file = route.request().url().slice(CDN.length);
      return route.fulfill({ path: join(LIBRARY, file.replace(/^excel-web-[\d.]+js/, "excel-win32-16.01.js")) });
    });
    await page.exposeFunction("toStandIn", (text: string) => this.answer(JSON.parse(text)));
    await page.addInitScript(provideNativeHost, { platform, shown, background, sets: requirementSets(platform) });
  }

  /** Calls a function as Excel does. An error cell goes as rich data, or with `oldErrors` as older builds send it. */
  call(name: string, args: unknown[], { address = "Sheet1!A1", oldErrors = false } = {}) {
    const invocationId = ++this.calls;
    const encode = (value) => {
      if (Array.isArray(value)) return value.map(encode);
      if (!isError(value)) return value;
      return oldErrors ? { type: "CustomFunctionError", code: value.basicValue } : { value: JSON.stringify(value) };
    };
    const flags = CALL_FLAGS.cancelable | (oldErrors ? CALL_FLAGS.errors : CALL_FLAGS.richData);
    const outcome = new Promise<Outcome>((resolve) => this.waiting.set(invocationId, resolve));
    const sent = this.post([1, 1000, ""], [invocationId, name, encode(args), address, flags]);
    return { outcome, cancel: () => sent.then(() => this.post([1, 1001, ""], { invocationId })) };
  }

  showPane() {
    return this.post([65536, VISIBILITY_EVENT, ""], { visibility: "Visible" });
  }

  /** The user starts to edit a cell. Returns the function that ends the edit. */
  editCell() {
    let end: () => void;
    this.cellEdit = new Promise((resolve) => (end = resolve));
    return () => {
      this.cellEdit = undefined;
      end();
    };
  }

  private async answer({ id, flags, message }) {
    if (flags & WAITS_FOR_CELL_EDIT) await this.cellEdit;
    const isBlocked = this.cellEdit && message.body.Actions.every(({ Name }) => Name !== "SetInvocationArrayResults");
    const body = isBlocked
      ? { Error: { Code: "InvalidOperationInCellEditMode", Message: "Excel is in cell-editing mode." } }
      : this.interpreter.run(message.body);
    if (body.Error && !ORDINARY.includes(body.Error.Code))
      this.refusals.push(`${body.Error.Code}: ${body.Error.Message}`);
    await this.send({ id, type: 2, message: { statusCode: 200, headers: {}, body: JSON.stringify(body) } });
  }

  private post(header: unknown[], content: unknown) {
    return this.send({ type: 3, message: { entries: [[...header, JSON.stringify(content), ""]] } });
  }

  private async send(message: object) {
    const deliver = (text: string) => window["_richApiNativeBridge"].onMessageFromHost?.(text);
    // A page that has closed or reloaded meanwhile needs no answer.
    await this.page.evaluate(deliver, JSON.stringify(message)).catch((error) => {
      if (!/closed|destroyed/.test(error.message)) throw error;
    });
  }
}
