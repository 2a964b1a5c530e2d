// Microsoft's validator is a web service, so these are the rules of its documentation.
import { join } from "node:path";
import metadata from "../../../build/functions.json";
import * as functions from "../../../src/functions";
import { readManifest } from "../../support/manifest";
import { ROOT } from "../../support/paths";

const { all, childNames, resource } = readManifest(join(ROOT, "manifest.xml"));

test("the top-level elements stand in the schema's order", () => {
  expect(childNames(all("OfficeApp")[0])).toEqual([
    ...["Id", "Version", "ProviderName", "DefaultLocale", "DisplayName", "Description", "IconUrl"],
    ...["HighResolutionIconUrl", "SupportUrl", "Hosts", "Requirements", "DefaultSettings", "Permissions"],
    "VersionOverrides",
  ]);
});

test("the add-in keeps its id", () => {
  expect(all("Id")[0].textContent).toBe("bf35cdc6-4600-4c38-82ca-d16020983155");
});

test("there is one shared runtime of long life, declared first", () => {
  expect(all("Set").map((set) => [set.getAttribute("Name"), set.getAttribute("MinVersion")])).toEqual([
    ["SharedRuntime", "1.1"],
    ["ExcelApi", "1.12"],
  ]);
  expect(childNames(all("Host")[1])).toEqual(["Runtimes", "AllFormFactors", "DesktopFormFactor"]);
  expect(all("Runtime").map((runtime) => runtime.getAttribute("lifetime"))).toEqual(["long"]);
});

test("the runtime, the functions, the commands and the pane share one page", () => {
  const [page, action] = ["Page", "Action"].map((name) => all(name)[0].getElementsByTagName("SourceLocation")[0]);
  const ids = [all("Runtime")[0], all("FunctionFile")[0], page, action].map((element) => element.getAttribute("resid"));
  expect(new Set(ids).size).toBe(1);
  expect(resource(ids[0])).toMatch(/\/taskpane\.html$/);
  expect(all("TaskpaneId")).toEqual([]);
});

test("the functions have a script, a page and metadata, in that order, and no namespace", () => {
  const [point] = all("AllFormFactors")[0].getElementsByTagName("ExtensionPoint");
  expect(point.getAttribute("xsi:type")).toBe("CustomFunctions");
  expect(childNames(point)).toEqual(["Script", "Page", "Metadata"]);
});

test("every resource is declared and used, within Office's lengths", () => {
  const used = new Set(all("*").flatMap((element) => element.getAttribute("resid") || []));
  const declared = ["bt:Image", "bt:Url", "bt:String"].flatMap(all).flatMap((each) => each.getAttribute("id") || []);
  expect([...used].sort()).toEqual(declared.sort());
  expect(declared.filter((id) => id.length > 32)).toEqual([]);
  const limit = (text) => (text.parentNode.nodeName === "bt:ShortStrings" ? 125 : 250);
  const texts = [...all("bt:String"), all("Description")[0]];
  expect(texts.filter((text) => text.getAttribute("DefaultValue").length > limit(text))).toEqual([]);
});

describe("functions.json", () => {
  test("lists every exported function, with its name as its id", () => {
    expect(metadata.functions.map(({ name }) => name).sort()).toEqual(Object.keys(functions).sort());
    expect(metadata.functions.filter(({ id, name }) => id !== name || !/^[A-Z]{4,}$/.test(name))).toEqual([]);
  });

  test("takes error cells as data, without the flag that crashes Office 2021", () => {
    expect(metadata).toEqual({ allowCustomDataForDataTypeAny: true, functions: expect.any(Array) });
  });

  test.each(metadata.functions)("$name spills, can be cancelled, and explains itself", (entry) => {
    expect(entry).toMatchObject({
      description: expect.stringMatching(/^.{20,255}$/),
      options: { cancelable: true, requiresAddress: true },
      result: { dimensionality: "matrix" },
    });
    for (const parameter of entry.parameters) {
      expect(parameter).toMatchObject({ type: "any", description: expect.stringMatching(/^.{10,255}$/) });
    }
  });
});
