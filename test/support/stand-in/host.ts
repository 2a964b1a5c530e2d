import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { ROOT } from "../paths";
import { workbookApi } from "./api";
import type { Book } from "./book";
import { isError } from "./grid";
import { Interpreter } from "./protocol";

export interface HostOptions {
  /** The library and transport for Windows stand behind all three. The Mac cuts messages short. */
  platform?: "Win32" | "Mac" | "Web";
  /** Whether the pane is in view at the start. Excel hides it when it loads the add-in for a formula. */
  shown?: boolean;
  /** Office's background colour, as 0xrrggbb. Without it Office names no theme. */
  background?: number;
}

/** How a call ended: with rows, in which an error is `{ error, message }`, or with an error for the whole cell. */
export type Outcome = { rows?: unknown[][]; error?: string; message?: string };

export const CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const LIBRARY = join(ROOT, "node_modules/@microsoft/office-js/dist");
const EVENTS = { Changed: 10, Added: 13, SelectionChanged: 14, Deleted: 15, Calculated: 16, NameChanged: 25 };
const VISIBILITY_EVENT = 65539;
const WAITS_FOR_CELL_EDIT = 64;
const MAC_MESSAGE_LENGTH = 255;
const CALL_FLAGS = { cancelable: 1, errors: 4, richData: 8 };

/** Errors that Excel gives in the ordinary course of things, and that the add-in asks for on purpose. */
const ORDINARY = [
  "ItemNotFound",
  "InvalidSelection",
  "InvalidOperationInCellEditMode",
  "ResponsePayloadSizeLimitExceeded",
];

/** The pinned package's file for a path under the address of office.js. */
export const libraryFile = (path: string) =>
  join(LIBRARY, path.replace(/^excel-(web|mac)-[\d.]+js/, "excel-win32-16.01.js"));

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

function toOutcome([, succeeded, value, code], platform: string): Outcome {
  const shown = (message?: string) => message?.slice(0, platform === "Mac" ? MAC_MESSAGE_LENGTH : Infinity);
  if (!succeeded) return { error: code === 1 ? "#N/A" : "#VALUE!", message: shown(value) };
  const toCell = (cell) => (isError(cell) ? { error: cell.basicValue, message: shown(cell.message) } : cell);
  return { rows: value.map((row) => row.map(toCell)) };
}

/** Excel's side of the line to the real office.js. */
export class Host {
  /** What the add-in asked for that Excel's documentation says Excel refuses. */
  readonly refusals: string[] = [];
  /** The member of the API behind each write to the workbook. */
  readonly writes: string[] = [];
  /** The sheets that each batch looked up by name. A batch is a round trip, which is slow in Excel. */
  readonly batches: string[][] = [];
  private readonly listening = new Set<string>();
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private readonly interpreter: Interpreter;
  private calls = 0;
  private platform = "Win32";
  private deliver: (text: string) => Promise<unknown>;
  private cellEdit: Promise<void> | undefined;

  constructor(book: Book) {
    const root = workbookApi(book, (event) => void this.listening.add(event));
    this.interpreter = new Interpreter(
      root,
      {
        "Microsoft.AppRuntime.AppRuntimeService": {},
        "Microsoft.InternalService.AddinInternalService": { notifyActionHandlerReady() {} },
        "Microsoft.ExcelServices.CustomFunctions": {
          _GetEnabledFeatures: () => [],
          setInvocationArrayResults: (results) =>
            results.forEach((result) => this.waiting.get(result[0])?.(toOutcome(result, this.platform))),
        },
      },
      (member) => {
        this.writes.push(member);
        book.undoSteps = 0;
      },
    );
    book.on("event", (name, { id }) => {
      // An event follows the reply to the batch that caused it.
      if (this.listening.has(name))
        setImmediate(() => this.post([65536, EVENTS[name], "Workbook"], { worksheetId: id }));
    });
  }

  /**
   * Sends the host's messages through `deliver` from now on. Returns the script that must run before office.js; it needs
   * a `toStandIn` in the page that leads to `receive`.
   */
  connect(deliver: (text: string) => Promise<unknown>, { platform = "Win32", shown = true, background }: HostOptions) {
    Object.assign(this, { deliver, platform });
    return `(${provideNativeHost})(${JSON.stringify({ platform, shown, background, sets: requirementSets(platform) })})`;
  }

  /** Call before the page loads. Requests for office.js are answered from the pinned package. */
  async attach(page: Page, options: HostOptions) {
    const toPage = (text: string) => window["_richApiNativeBridge"].onMessageFromHost?.(text);
    // A page that has closed or reloaded meanwhile needs no answer.
    const deliver = (text: string) =>
      page.evaluate(toPage, text).catch((error) => {
        if (!/closed|destroyed/.test(error.message)) throw error;
      });
    page.on("framenavigated", () => this.listening.clear());
    await page.route(`${CDN}**`, (route) =>
      route.fulfill({ path: libraryFile(route.request().url().slice(CDN.length)) }),
    );
    await page.exposeFunction("toStandIn", (text: string) => this.receive(text));
    await page.addInitScript(this.connect(deliver, options));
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

  hidePane() {
    return this.post([65536, VISIBILITY_EVENT, ""], { visibility: "Hidden" });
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

  /** Answers a message from the page. */
  async receive(text: string) {
    const { id, flags, message } = JSON.parse(text);
    const paths: { Name: string; ArgumentInfo? }[] = Object.values(message.body.ObjectPaths);
    this.batches.push(paths.flatMap(({ Name, ArgumentInfo }) => (Name === "" ? (ArgumentInfo?.Arguments ?? []) : [])));
    if (flags & WAITS_FOR_CELL_EDIT) await this.cellEdit;
    // An edit holds up the workbook, not services such as the one that takes functions' results.
    const isBlocked = this.cellEdit && !paths.some(({ Name }) => Name?.startsWith("Microsoft."));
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
    await this.deliver(JSON.stringify(message));
  }
}
