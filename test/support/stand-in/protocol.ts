// The private protocol in which office.js 1.1.110 sends a batch: paths that lead to objects, and actions on them.
import { ApiError, demand } from "./grid";

const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };
/** Besides these methods, setting any property writes to the workbook. */
const WRITING_METHODS = ["Add", "AddImage", "Delete"];
const MAX_PAYLOAD = 5 * 1024 * 1024;

const lowerFirst = (name: string) => name[0].toLowerCase() + name.slice(1);
const upperFirst = (name: string) => name[0].toUpperCase() + name.slice(1);

function member(object, name: string) {
  demand(object, `${name} was asked of a null object.`, "InvalidObjectPath");
  demand(lowerFirst(name) in object, `The stand-in has no ${name}.`, "NotImplemented");
  return lowerFirst(name);
}

/** Runs batches on a tree of plain objects. */
export class Interpreter {
  private readonly references = new Map<string, unknown>();
  private referenceCount = 0;

  constructor(
    private readonly root: object,
    private readonly services: Record<string, object>,
    private readonly onWrite: (member: string) => void,
  ) {
    Object.assign(root, {
      _RemoveReference: (id: string) => void this.references.delete(id),
      _GetObjectByReferenceId: (id: string) => this.references.get(id),
    });
  }

  /** As in Excel, the actions before a failing one stay done. */
  run(batch): { Results: unknown[]; Error?: { Code: string; Message: string } } {
    const Results = [];
    try {
      const isSmall = (data) => Buffer.byteLength(JSON.stringify(data)) <= MAX_PAYLOAD;
      demand(isSmall(batch), "The request is over 5 MB.", "RequestPayloadSizeLimitExceeded");
      const resolved = new Map();
      const resolve = (id: number) => {
        if (!resolved.has(id)) resolved.set(id, this.follow(batch.ObjectPaths[id], resolve));
        return resolved.get(id);
      };
      for (const action of batch.Actions) Results.push({ ActionId: action.Id, Value: this.act(action, resolve) });
      demand(isSmall(Results), "The response is over 5 MB.", "ResponsePayloadSizeLimitExceeded");
      return { Results };
    } catch (error) {
      const Code = error instanceof ApiError ? error.code : "GeneralException";
      return { Results: [], Error: { Code, Message: error instanceof ApiError ? error.message : error.stack } };
    }
  }

  private follow(path, resolve) {
    if (path.ObjectPathType === PATH.root) return this.root;
    if (path.ObjectPathType === PATH.service) {
      demand(path.Name in this.services, `The stand-in has no ${path.Name}.`, "NotImplemented");
      return this.services[path.Name];
    }
    if (path.ObjectPathType === PATH.reference) return this.references.get(path.Name);
    const parent = resolve(path.ParentObjectPathId);
    if (path.ObjectPathType === PATH.property) return parent[member(parent, path.Name)];
    if (WRITING_METHODS.includes(path.Name)) this.onWrite(path.Name);
    return parent[member(parent, path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name)](...args(path, resolve));
  }

  private act(action, resolve) {
    if (action.ActionType === ACTION.trace) return undefined;
    const object = resolve(action.ObjectPathId);
    if (action.ActionType === ACTION.instantiate) return object && this.identify(object);
    if (action.ActionType === ACTION.load) return object && this.load(object, action.QueryInfo);
    if (action.Name === "_KeepReference") return undefined;
    if (action.ActionType === ACTION.set || WRITING_METHODS.includes(action.Name)) this.onWrite(action.Name);
    if (action.ActionType === ACTION.call) return object[member(object, action.Name)](...args(action, resolve));
    demand(action.ActionType === ACTION.set, `The stand-in has no action ${action.ActionType}.`, "NotImplemented");
    [object[member(object, action.Name)]] = args(action, resolve);
    return undefined;
  }

  /** Lets a later batch find the same object again, instead of repeating the call that made it. */
  private identify(object: object) {
    const _ReferenceId = String(++this.referenceCount);
    this.references.set(_ReferenceId, object);
    return { _ReferenceId };
  }

  private load(object, { Select, Top }) {
    demand(Select?.length, "A load must name its properties.");
    if ("items" in object) {
      const items = object.items.slice(0, Top ?? Infinity);
      return { _Items: items.map((item) => ({ ...this.identify(item), ...this.load(item, { Select, Top }) })) };
    }
    return Object.fromEntries(Select.map((name: string) => [upperFirst(name), object[member(object, name)]]));
  }
}

function args({ ArgumentInfo }, resolve): unknown[] {
  const objects = ArgumentInfo?.ReferencedObjectPathIds ?? [];
  return (ArgumentInfo?.Arguments ?? []).map((value, i) => (objects[i] ? resolve(objects[i]) : value));
}
