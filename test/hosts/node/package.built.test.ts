import { packed, testInstalled } from "../../support/installed";

describe("installed from npm pack", () => testInstalled("npm", packed));
