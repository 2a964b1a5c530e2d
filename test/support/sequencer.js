const { default: Sequencer } = require("@jest/test-sequencer");

const SLOWEST_FIRST = ["browser", "built", "slow", "unit"];
const rank = (test) => SLOWEST_FIRST.indexOf(test.context.config.displayName.name);

/** Starts the slow kinds of test first, so that no core is left with a long file at the end. */
module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((one, other) => rank(one) - rank(other));
  }
};
