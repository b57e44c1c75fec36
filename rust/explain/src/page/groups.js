// How any number of packages fits a column of the picture: neighbours with a common name become one box.

/**
 * Merges neighbours until at most `limit` runs are left, or only those that `apart` keeps apart. Small runs with a
 * long common name go first.
 * @param {Package[]} sorted
 * @param {number} limit
 * @param {(one: Package, next: Package) => boolean} apart
 */
function runs(sorted, limit, apart) {
  // `bond` is how many parts of its name a run shares with the one before.
  const all = sorted.map((it, index) => {
    const before = sorted[index - 1];
    return { members: [it], bond: before && !apart(before, it) ? sharedParts(before.name, it.name).length : -1 };
  });
  while (all.length > limit) {
    let [best, least] = [0, Infinity];
    for (let index = 1; index < all.length; index++) {
      const { members, bond } = all[index];
      const cost = bond < 0 ? Infinity : (all[index - 1].members.length + members.length) / 4 ** bond;
      if (cost < least) {
        [best, least] = [index, cost];
      }
    }
    if (best === 0) {
      break;
    }
    all[best - 1].members.push(...all.splice(best, 1)[0].members);
  }
  return all.map((run) => run.members);
}

/**
 * A run's name: `a.b.* (4)` if it has every package of its column that starts so, or else `a.b.c +3`.
 * @param {Package[]} run
 * @param {Package[]} column
 */
function runName(run, column) {
  const [first, last] = [run[0].name, run[run.length - 1].name];
  if (run.length === 1) {
    return first;
  }
  const start = `${sharedParts(first, last).join(".")}.`;
  const isWhole = column.filter((it) => `${it.name}.`.startsWith(start)).length === run.length;
  return isWhole ? `${start}* (${run.length})` : `${first} +${run.length - 1}`;
}

/**
 * @param {string} one
 * @param {string} other
 */
function sharedParts(one, other) {
  const [parts, others] = [one.split("."), other.split(".")];
  const end = parts.findIndex((part, index) => part !== others[index]);
  return end < 0 ? parts : parts.slice(0, end);
}
