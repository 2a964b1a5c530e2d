// npm run test:install. It needs the registry and several minutes; the git route takes the last commit.
import { pathToFileURL } from "node:url";
import { packed, testInstalled } from "../support/installed";
import { ROOT } from "../support/paths";

describe.each([10, 11])("with npm %i", (version) => {
  const npm = `npm exec --yes -- npm@${version}`;
  describe("from npm pack", () => testInstalled(npm, packed));
  describe("from a git URL", () => testInstalled(npm, () => `git+${pathToFileURL(ROOT)}`));
});
