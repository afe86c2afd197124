"use strict";
// Lets the reader choose a force and a loading, and shows it over the structure and along a chord or a member.
{
  const deflection = "Deflected shape";

  /**
   * @typedef {{name: string, nodes: number[], members: number[]}} Line a chord, or one member
   * @typedef {{name: string, value: number[]}} Point of a chart
   */

  /**
   * @param {string} label
   * @param {[string, string[]][]} groups of options, each under its name
   */
  function menu(label, groups) {
    const select = ui.make("select", { ariaLabel: label });
    for (const [name, options] of groups.filter((group) => group[1].length > 0)) {
      (name ? select.appendChild(ui.make("optgroup", { label: name })) : select).append(...options.map((text) => new Option(text)));
    }
    return select;
  }

  /**
   * Gives each load case, each envelope and each combination, in groups.
   * @param {Loading[]} loadings
   * @returns {[string, {name: string, loadings: Loading[]}[]][]}
   */
  function choicesOf(loadings) {
    const of = (limit = "") => loadings.filter((loading) => (loading.limit ?? "") === limit);
    const alone = (limit = "") => of(limit).map((loading) => ({ name: loading.name, loadings: [loading] }));
    const limits = [...new Set(loadings.flatMap(({ limit }) => limit ?? []))];
    const envelopes = limits.filter((limit) => of(limit).length > 1).map((limit) => ({ name: `Envelope, ${limit}`, loadings: of(limit) }));
    /** @type {ReturnType<typeof choicesOf>} */
    const combinations = limits.map((limit) => [`Combinations, ${limit}`, alone(limit)]);
    return [["Envelopes", envelopes], ["Load cases", alone()], ...combinations];
  }

  /**
   * Says what a combination is made of, with links to its cases.
   * @param {Loading[]} all
   * @param {Loading[]} chosen
   * @returns {(Node | string)[]}
   */
  function sumOf(all, chosen) {
    const named = (/** @type {Loading} */ { name, link = "" }) => (ui.href(link) ? ui.make("a", { href: ui.href(link) }, name) : name);
    const [{ factors, forces = {}, added = {}, moves }] = chosen;
    if (chosen.length > 1) return [`The envelope of ${chosen.length} combinations.`];
    if (!factors) return [named(chosen[0]), "."];
    const terms = factors.flatMap((factor, k) =>
      (factor === 0 ? [] :
        [" + ", `${String(Number(factor.toPrecision(4))).replace("-", "−")} `, named(all[k])]));
    const eccentric = Object.keys(added).length > 0 ? " Moments from eccentric joints are added." : "";
    const own =
      moves || Object.keys(forces).length > 0 ? " Its forces are those of its own analysis, and not just the sum." : eccentric;
    return [named(chosen[0]), " = ", ...terms.slice(1), "." + own];
  }

  /**
   * Gives the curves along a line. Where a member is turned about, its signs are made to follow those of the first.
   * @param {Forces} forces
   * @param {Line} line
   * @param {Loading[]} loadings
   * @param {Quantity | undefined} quantity none for the movement
   */
  function curvesAlong(forces, line, loadings, quantity) {
    const { members, plane } = forces.data;
    const names = loadings.length > 1 ? ["Greatest", "Least"] : quantity ? [quantity.name] : plane ? ["Z", "X"] : ["Z", "X", "Y"];
    const curves = names.map((name) => ({ name, points: /** @type {Point[]} */ ([]) }));
    const [ends, forward] = [[0], line.members.map((i, k) => members[i].from === line.nodes[k])];
    let facing = 1;
    line.members.forEach((i, k) => {
      const length = forces.lengths[i];
      /** @type {Ordinate[][]} */
      let own;
      if (quantity) {
        const [axis, before] = [members[i][quantity.side], members[line.members[k - 1] ?? i][quantity.side]];
        facing *= Math.sign(axis.reduce((sum, v, n) => sum + v * before[n], 0)) || 1;
        const shear = quantity.column === 2 || quantity.column === 3;
        const sign = quantity.shear ? facing : shear ? facing * (forward[k] === forward[0] ? 1 : -1) : 1;
        own = forces.curves(loadings, i, quantity).map((curve) => curve.map((ordinate) => ({ ...ordinate, value: sign * ordinate.value })));
        if (sign < 0) own.reverse();
      } else {
        const shapes = forces.shapes(loadings, i);
        own = names.map((name, n) => (shapes[n] ?? shapes[0]).map(({ move, by }, step, shape) => ({
          x: (length * step) / (shape.length - 1), value: move["XYZ".indexOf(shapes.length > 1 ? "Z" : name)], by: shapes.length > 1 ? by : "",
        })));
      }
      own.forEach((curve, n) => {
        for (const { x, value, by } of forward[k] ? curve : curve.toReversed()) {
          curves[n].points.push({ name: members[i].name + (by ? `, ${by}` : ""), value: [ends[k] + (forward[k] ? x : length - x), value] });
        }
      });
      ends.push(ends[k] + length);
    });
    return { curves, ends };
  }

  /**
   * @param {Forces} forces
   * @param {Line} line
   * @param {Loading[]} loadings
   * @param {Quantity | undefined} quantity
   */
  function chartOf(forces, line, loadings, quantity) {
    const { curves, ends } = curvesAlong(forces, line, loadings, quantity);
    const { positive, negative, faint, ink } = DiagramDrawing.colours;
    const nodeNames = line.nodes.map((node) => forces.data.nodes[node].name);
    const points = curves.flatMap((curve) => curve.points);
    const peaks = [1, -1].flatMap((sign) => {
      const { name, value } = points.reduce((a, b) => (sign * b.value[1] > sign * a.value[1] + 1e-9 ? b : a));
      return sign * value[1] < 5e-4 ? [] : [{ name: `${ui.fixed(value[1], Math.abs(value[1]) < 0.5 ? 3 : 2)} in ${name}`, value }];
    });
    const nodeLines = ends.length > 40 ? [] : ends.map((xAxis, k) => ({ xAxis, name: nodeNames[k] }));
    return {
      alongOnly: true,
      legend: { show: curves.length > 1, top: 0 },
      xAxis: [{ type: "value", name: `Distance from ${nodeNames[0]} (m)`, min: 0, max: ends.at(-1), splitLine: { show: false } }],
      yAxis: [{
        type: "value", boundaryGap: ["12%", "12%"],
        name: quantity ? `${quantity.name} (${quantity.unit})` : loadings.length > 1 ? "Movement along Z (mm)" : "Movement (mm)",
      }],
      series: [
        ...curves.map(({ name, points: data }, k) => ({
          type: "line", name, data, showSymbol: false, color: curves.length === 1 ? "#58636f" : [positive, negative, ink][k], areaStyle: quantity && { opacity: 0.15 },
        })),
        {
          type: "scatter", data: peaks, color: ink, itemStyle: { opacity: 1 }, label: { show: true },
          markLine: { silent: true, symbol: "none", data: nodeLines, label: { color: "#58636f", fontSize: 10 }, lineStyle: { color: faint } },
        },
      ],
    };
  }

  /**
   * @param {HTMLElement} holder
   * @param {DiagramData} data
   */
  function equip(holder, data) {
    const forces = new Forces(data);
    const quantities = Forces.quantities.filter((quantity, k) => k === 0 || forces.acts(quantity));
    const groups = choicesOf(data.loadings);
    const choices = groups.flatMap((group) => group[1]);
    const singles = data.members.map(({ name, from, to }, i) => ({ name, nodes: [from, to], members: [i] }));
    const lines = [...data.chords, ...singles];
    const nameOf = (/** @type {{name: string}} */ { name }) => name;
    const what = menu("Diagram", [["", [...quantities.map(nameOf), ...(data.loadings[0].moves ? [deflection] : [])]]]);
    const under = menu("Loading", groups.map(([name, options]) => [name, options.map(nameOf)]));
    const along = menu("Chord or member", [["Chords", data.chords.map(nameOf)], ["Members", singles.map(nameOf)]]);
    const [key, menus] = [`diagrams:${location.pathname}#${holder.id}`, [what, under, along]];
    under.selectedIndex = choices.findIndex(({ loadings }) => loadings.length === 1 && loadings[0] === data.loadings[data.first]);
    const wanted = [...(ui.recall("sessionStorage", key) ?? [])];
    menus.forEach((select, k) => {
      const index = [...select.options].findIndex((option) => option.text === wanted[k]);
      if (index >= 0) select.selectedIndex = index;
    });

    const camera = new Camera();
    const [view, stage] = [ui.make("div", { className: "view" }), ui.make("div", { className: "plot" })];
    const [sum, caption] = [ui.make("p", { className: "sum" }), ui.make("p", { className: "extremes", role: "status" })];
    const apply = () => /** @type {SVGSVGElement[]} */ (ui.all("svg", view)).forEach((svg) => camera.apply(svg));
    const chosen = () => ({ loadings: choices[under.selectedIndex].loadings, quantity: quantities.at(what.selectedIndex) });

    function plot() {
      const { loadings, quantity } = chosen();
      ui.keep("sessionStorage", key, menus.map((select) => select.selectedOptions[0].text));
      Charts.draw(stage, chartOf(forces, lines[along.selectedIndex], loadings, quantity));
    }
    function draw() {
      const { loadings, quantity } = chosen();
      const drawing = new DiagramDrawing(forces);
      caption.textContent = quantity ? drawing.force(loadings, quantity) : drawing.deflection(loadings);
      drawing.svg.ariaLabel = `${what.value}, ${under.value}`;
      sum.replaceChildren(ui.make("strong", {}, what.value + (quantity ? ` in ${quantity.unit}. ` : ". ")), ...sumOf(data.loadings, loadings));
      view.replaceChildren(drawing.svg);
      Figures.steer(drawing.svg, camera);
      apply();
      plot();
    }
    what.onchange = under.onchange = draw;
    along.onchange = plot;

    const tools = (/** @type {Node[]} */ choosers, /** @type {Node[]} */ zooms) =>
      ui.make("div", { className: "figure-tools" }, ui.make("span", { className: "choosers" }, ...choosers), ...zooms);
    holder.replaceChildren(
      ui.make("figure", { className: "figure" },
        tools([what, under],
          Figures.zoomTools(Figures.hintFor(!data.plane), (factor) => (factor ? camera.zoomBy(factor) : camera.reset(), apply()))),
        sum, view, caption),
      ui.make("figure", { className: "figure" },
        tools([ui.make("label", {}, "Along ", along)],
          Figures.zoomTools(Figures.hintFor(false), (detail) => stage.dispatchEvent(new CustomEvent("zoom", { detail })))),
        stage));
    draw();
  }

  const watcher = new IntersectionObserver((changes) => {
    for (const { target, isIntersecting } of changes) {
      if (!isIntersecting) continue;
      watcher.unobserve(target);
      const holder = /** @type {HTMLElement} */ (target);
      ui.data(holder.dataset.diagrams ?? "").then((data) => equip(holder, data), (error) => holder.append(error.message));
    }
  }, { rootMargin: "1500px" });
  ui.all("[data-diagrams]").forEach((holder) => watcher.observe(holder));
}
