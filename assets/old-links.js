"use strict";
// Finds the step that a link into a package of one page named. The ID of a step counts the steps of its symbol on its sheet,
// so where the sheet has gained or lost one, the same ID may now be another's.

/* exported OldLinks */
const OldLinks = (() => {
  /** @typedef {{id: string, part: string, combination: string, meaning: string, check: string, value: string}} Step */

  /** @param {string} id */
  const uncounted = (id) => id.replace(/-\d+$/, "");

  /**
   * The steps of a sheet of this page, as report/internal/onepage gives those of the old one.
   * @param {string} sheet
   * @returns {Step[]}
   */
  function stepsOf(sheet) {
    /** @type {HTMLElement | undefined} */
    let heading;
    return ui.all("main :is(h2, h3, h4, .step[id])").flatMap((element) => {
      if (!element.matches(".step")) heading = element.matches("h4") ? element : undefined;
      if (!element.matches(".step") || !element.id.startsWith(sheet + ":")) return [];
      return {
        id: element.id,
        part: ui.text(heading?.querySelector(".title")),
        combination: ui.text(heading?.querySelector(".tag")),
        meaning: ui.text(element.querySelector(".meaning")),
        check: ui.text(element.closest(".check")?.querySelector(".outcome strong")),
        value: element.dataset.value ?? "",
      };
    });
  }

  /** @param {Step} step */
  function traits({ id, part, combination, meaning, check, value }) {
    const bare = (/** @type {string} */ text) => text.replace(/\s/g, "");
    return {
      symbol: uncounted(id), part: bare(part), combination: bare(combination), meaning: bare(check || meaning),
      value: value.replace(/[\d.]+/, (digits) => Number(digits).toPrecision(6)),
    };
  }

  /**
   * What two steps share if they are the same, from the surest sign down. Each is tried on those that are still unpaired.
   * @type {(keyof ReturnType<typeof traits>)[][]}
   */
  const likenesses = [
    ["symbol", "part", "combination", "meaning", "value"],
    ["part", "combination", "meaning", "value"], // it has a new symbol
    ["symbol", "part", "combination", "meaning"], // a new value
    ["symbol", "part", "combination", "value"], // new words
    ["symbol", "part", "meaning", "value"], // another combination governs
    ["symbol", "part", "meaning"],
    ["symbol", "meaning", "value"], // it is in another part
  ];

  /**
   * Gives today's ID for that of each old step that is still there. Steps that are alike pair in their order, if there are as
   * many as there were, or if nothing tells them apart.
   * @param {Step[]} then
   * @param {Step[]} now
   */
  function pair(then, now) {
    /** @type {Map<string, string>} */
    const pairs = new Map();
    for (const shared of likenesses) {
      const taken = new Set(pairs.values());
      /** @type {Map<string, string[][]>} */
      const alike = new Map();
      [then.filter(({ id }) => !pairs.has(id)), now.filter(({ id }) => !taken.has(id))].forEach((steps, side) => {
        for (const step of steps) {
          const key = JSON.stringify(traits(step), shared);
          alike.set(key, alike.get(key) ?? [[], []]).get(key)?.[side].push(step.id);
        }
      });
      for (const [old, fresh] of alike.values()) {
        if (old.length !== fresh.length && (shared !== likenesses[0] || fresh.length === 0)) continue;
        old.forEach((id, i) => pairs.set(id, fresh[i] ?? fresh[0]));
      }
    }
    return pairs;
  }

  /** @param {Step} step */
  const place = ({ part, combination }) => [part, combination].filter(Boolean).join(", ");

  /** @param {Step[]} steps */
  function linksTo(steps) {
    const links = steps.map((step) => ui.make("a", { href: "#" + step.id }, place(step) || step.check || step.meaning));
    return links.flatMap((link, i) => [i === 0 ? " Other lines with that symbol: " : "; ", link]);
  }

  /**
   * Gives the step, if it is still there, and what the reader must be told.
   * @param {string} id
   * @returns {Promise<{step: HTMLElement | null, notice: (Node | string)[]}>}
   */
  async function find(id) {
    const sheet = id.split(":")[0];
    /** @type {Step[]} */
    const record = (await ui.data("one-page").catch(() => undefined)) ?? [];
    const [then, now] = [record.filter((step) => step.id.startsWith(sheet + ":")), stepsOf(sheet)];
    const others = now.filter((step) => uncounted(step.id) === uncounted(id));
    const old = then.find((step) => step.id === id);
    if (old) {
      const step = document.getElementById(pair(then, now).get(id) ?? "");
      const gone = `This sheet no longer has the line that the link names: ${old.check || old.meaning}, ${old.value}` +
        (place(old) && ` (${place(old)})`) + ".";
      return { step, notice: step ? [] : [gone, ...linksTo(others)] };
    }
    // With no record of the old page, nothing shows that the ID is still that of the same step.
    const step = document.getElementById(id);
    const doubt = step
      ? "The link may be from an earlier form of this sheet. See that this is the line meant."
      : `This sheet no longer has what the link names (${id}).`;
    return { step, notice: [doubt, ...linksTo(others.filter((other) => other.id !== id))] };
  }

  return { find };
})();
