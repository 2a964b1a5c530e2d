// Takes the place of office.js, whose own cost isn't ours to tune, and watches the workers.
window.functions = {};
window.workers = { preparations: 0, busy: new Set() };

window.Office = { onReady: () => new Promise(() => {}), context: {}, PlatformType: { OfficeOnline: "web" } };
window.CustomFunctions = {
  Error: class extends Error {
    constructor(_code, message) {
      super(message);
    }
  },
  ErrorCode: {},
  associate(name, implementation) {
    window.functions[name] = (...args) => {
      const invocation = { address: "Sheet1!A1" };
      window.functions.cancelLast = () => invocation.onCanceled();
      return implementation(...args, invocation);
    };
  },
};

window.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    this.addEventListener("message", () => window.workers.busy.delete(this));
  }

  postMessage(message, transfer) {
    if (message.dataset?.data) window.workers.preparations++;
    window.workers.busy.add(this);
    super.postMessage(message, transfer);
  }

  terminate() {
    super.terminate();
    window.workers.busy.delete(this);
  }
};
