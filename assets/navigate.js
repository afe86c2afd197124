"use strict";
// The contents, and the reader's place in the page.
{
  const contents = ui.all("nav.contents")[0];
  const links = new Map(ui.all('a[href^="#"]', contents).map((a) => [a.getAttribute("href")?.slice(1), a]));
  const headings = ui.all("main h2[id], main h3[id]");
  const readingLine = 140; // px from the top of the window

  /**
   * The last of some elements, in the order of the page, that starts above the line being read.
   * @param {HTMLElement[]} elements
   */
  function reached(elements) {
    let low = 0;
    for (let high = elements.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (elements[middle].getBoundingClientRect().top <= readingLine) low = middle + 1;
      else high = middle;
    }
    return elements.at(Math.max(0, low - 1));
  }

  /** @type {HTMLElement | undefined} */
  let current;
  function markCurrent() {
    const link = links.get(reached(headings)?.id);
    if (!link || link === current) return;
    current?.removeAttribute("aria-current");
    link.setAttribute("aria-current", "location");
    current = link;
    if (link.offsetTop < contents.scrollTop || link.offsetTop > contents.scrollTop + contents.clientHeight - 40) {
      contents.scrollTop = link.offsetTop - contents.clientHeight / 2;
    }
  }
  addEventListener("scroll", markCurrent, { passive: true });
  addEventListener("DOMContentLoaded", markCurrent);

  const toggle = ui.button("Contents", () => openContents(toggle.ariaExpanded !== "true"));
  /** @param {boolean} open */
  function openContents(open) {
    toggle.ariaExpanded = String(open);
    contents.classList.toggle("open", open);
    if (open) (current ?? ui.all("a", contents).at(0))?.focus();
  }
  toggle.className = "contents-toggle";
  contents.classList.add("folds");
  openContents(false);
  ui.addTools(toggle);
  contents.addEventListener("click", () => openContents(false));
  addEventListener("keydown", (event) => event.key === "Escape" && openContents(false));

  /** The ID that the address names, which may be badly encoded. */
  function wanted() {
    try {
      return decodeURIComponent(location.hash.slice(1));
    } catch {
      return "";
    }
  }

  const oldLink = "one-page:"; // before an ID that the first page has passed on
  let noticed = ""; // the ID that a notice stands beside

  /**
   * Goes to an element, or to the top of the page, with a notice there if there is one.
   * @param {HTMLElement | null} element
   * @param {(Node | string)[]} words
   */
  function land(element, words) {
    const notice = words.length > 0 ? [ui.make("p", { className: "warning lost", role: "alert" }, ...words)] : [];
    noticed = element?.id ?? "";
    if (element) {
      (element.closest(".check") ?? element).after(...notice);
      location.replace("#" + element.id);
    } else {
      document.querySelector("main")?.prepend(...notice);
      scrollTo(0, 0);
    }
  }

  // Any page leads to any ID, so links into a package of one page still hold. A step that has gone leads to its sheet.
  async function forward() {
    const named = wanted();
    if (named !== noticed) document.querySelector(".lost")?.remove();
    if (named === "" || document.getElementById(named)) return;
    const id = named.replace(oldLink, "");
    const [page, sheet] = [ui.pageOf(id), id.split(":")[0]];
    if (page !== undefined && page !== Number(document.body.dataset.page)) {
      const old = document.body.dataset.page === "0" && id.startsWith("sheet-") && id !== sheet;
      location.replace(ui.address(page, old ? oldLink + id : id));
      return;
    }
    if (id !== named) await ui.load(new URL("old-links.js", ui.assets));
    const { step, notice } = id === named ? { step: null, notice: [] } : await OldLinks.find(id);
    if (!step && notice.length === 0) notice.push(`This package no longer has what the link names (${id}).`);
    // As a page finishes loading, Firefox goes back to the ID that it was opened at.
    if (document.readyState !== "complete") await new Promise((done) => addEventListener("load", done));
    await new Promise((done) => setTimeout(done));
    land(step ?? document.getElementById(sheet), notice);
  }
  forward();
  addEventListener("hashchange", forward);

  // The tools, the font and the review arrive after the browser has gone to a link, and may move it.
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  if (arrival?.type === "navigate" && location.hash) {
    const mover = new ResizeObserver(() => document.getElementById(wanted())?.scrollIntoView());
    mover.observe(ui.all("main")[0]);
    for (const type of ["wheel", "keydown", "pointerdown", "touchstart"]) {
      addEventListener(type, () => mover.disconnect(), { passive: true, once: true, capture: true });
    }
    setTimeout(() => mover.disconnect(), 3000); // a drag of the scroll bar tells a page nothing
  }

  // A formula too wide for a narrow window is set smaller.
  let fittedTo = 0;
  function fitFormulas() {
    fittedTo = innerWidth;
    const holders = ui.all(".working, .condition p, .display");
    holders.forEach((holder) => holder.style.removeProperty("--fit"));
    for (let pass = 0; pass < 3; pass++) {
      const excess = holders.map((holder) => holder.scrollWidth / holder.clientWidth);
      holders.forEach((holder, i) => {
        const fit = Number(holder.style.getPropertyValue("--fit") || 1);
        if (excess[i] > 1.004) holder.style.setProperty("--fit", String((0.97 * fit) / excess[i]));
      });
    }
  }
  document.fonts.addEventListener("loadingdone", fitFormulas);
  addEventListener("load", fitFormulas);
  addEventListener("resize", () => innerWidth !== fittedTo && fitFormulas());

  // A rebuild may change the length of all that is above, so the place is kept as an element, not as a distance.
  const key = "place:" + location.pathname;
  addEventListener("pagehide", () => {
    const heading = reached(headings);
    const inner = reached(ui.all(".step[id], .table[id], figure[id]", heading?.closest("section") ?? document.createDocumentFragment()));
    const marks = [inner, heading].flatMap((mark) => (mark ? [[mark.id, mark.getBoundingClientRect().top]] : []));
    ui.keep("sessionStorage", key, scrollY > 0 ? marks : []);
  });
  addEventListener("pageshow", () => {
    if (arrival?.type !== "reload") return;
    for (const [id, top] of ui.recall("sessionStorage", key) ?? []) {
      const mark = document.getElementById(id);
      if (!mark) continue;
      const restore = () => scrollBy(0, mark.getBoundingClientRect().top - top);
      restore();
      document.fonts.ready.then(() => requestAnimationFrame(restore));
      return;
    }
  });

  document.addEventListener("click", (event) => {
    const id = ui.within(event, 'a[href^="#"]')?.getAttribute("href")?.slice(1);
    document.getElementById(id ?? "")?.dispatchEvent(new Event("reveal", { bubbles: true }));
  });
}
