"use strict";

/* exported DiagramDrawing */
/** Draws a structure with a diagram on each member, in the form of the drawings of report/site, so that a Camera can steer it. */
class DiagramDrawing {
  static colours = { positive: "#1f66b0", negative: "#d0601a", ink: "#1f2933", faint: "#c3cad2" };
  static #width = 170; // mm on paper, as are all sizes here
  static #margin = 14;
  static #ordinate = 9; // the greatest
  static #orbit = 24; // degrees, of both azimuth and elevation

  /** @type {{weight: number, element: Element}[]} */
  #labels = [];

  /** @param {Forces} forces */
  constructor(forces) {
    const { nodes, plane } = (this.data = forces.data);
    const [width, margin, orbit] = [DiagramDrawing.#width, DiagramDrawing.#margin, plane ? 0 : DiagramDrawing.#orbit];
    const middle = (/** @type {number[]} */ all) => (Math.min(...all) + Math.max(...all)) / 2;
    const extent = (/** @type {number[]} */ all) => Math.max(...all) - Math.min(...all);
    const pivot = [0, 1, 2].map((k) => middle(nodes.map(({ at }) => at[k])));
    this.forces = forces;
    this.project = Camera.projection(orbit, orbit);
    const seen = [0, 1].map((k) => nodes.map(({ at }) => this.project(at.map((v, n) => v - pivot[n]))[k]));
    this.scale = Math.min((width - 2 * margin) / extent(seen[0]), 75 / extent(seen[1]));
    this.places = nodes.map(({ at }) => at.map((v, k) => (v - pivot[k]) * this.scale));
    const height = Math.max(plane ? 0 : 60, extent(seen[1]) * this.scale) + 2 * margin;
    this.origin = [width / 2 - middle(seen[0]) * this.scale, height / 2 - middle(seen[1]) * this.scale];
    this.svg = /** @type {SVGSVGElement} */ (ui.svg("svg", { role: "group", viewBox: `0 0 ${width} ${height}` }));
    this.svg.style.setProperty("--width", String(width));
    if (!plane) Object.assign(this.svg.dataset, { azimuth: orbit, elevation: orbit, room: `${width - 12} ${height - 10}` });
  }

  /**
   * A place beside a member.
   * @param {number} member
   * @param {number} share of the way along it
   * @param {number[]} way
   * @param {number} far
   */
  #beside(member, share, way = [0, 0, 0], far = 0) {
    const { from, to } = this.data.members[member];
    return this.places[from].map((v, k) => v + share * (this.places[to][k] - v) + far * way[k]);
  }

  /** @param {number[]} place */
  #paper(place) {
    return this.project(place).map((v, k) => v + this.origin[k]);
  }

  /**
   * @param {number[][]} places
   * @returns {Record<string, string>}
   */
  #anchors(places) {
    return this.data.plane ? {} : { "data-anchors": places.flat().map((v) => v.toFixed(2)).join(" ") };
  }

  /**
   * @param {number[][]} places
   * @param {Record<string, string | number>} paint
   */
  #path(places, paint) {
    const points = places.flatMap((place) => this.#paper(place).map((v) => v.toFixed(2)));
    return ui.svg("path", { d: "M" + points.join(" "), ...paint, ...this.#anchors(places) });
  }

  /**
   * @param {string} text
   * @param {number[]} place
   * @param {number[]} way in space, to the side on which it stands
   * @param {number} weight the heavier of two labels that collide is kept
   * @param {{slight?: boolean, along?: boolean}} [how] a slight one waits until the reader zooms; another may run along its member
   */
  #label(text, place, way, weight, { slight, along } = {}) {
    const size = 2.1;
    const [seen, at] = [this.project(way), this.#paper(place)];
    const far = Math.hypot(...seen) || 1;
    const offset = [(seen[0] / far) * (along ? 0.8 * size : 0.5 + 0.3 * size * text.length), (seen[1] / far) * 0.8 * size];
    const slope = Math.round((Math.atan2(seen[1], seen[0]) * 180) / Math.PI);
    const angle = along ? ((slope + 360) % 180) - 90 : 0;
    const element = ui.svg("text", {
      transform: `translate(${at.map((v, k) => (v + offset[k]).toFixed(2)).join(" ")}) rotate(${angle})`,
      "data-offset": offset.map((v) => v.toFixed(2)).join(" "),
      dy: ".36em", "font-size": size, "text-anchor": "middle", fill: DiagramDrawing.colours.ink, class: "halo", ...this.#anchors([place]),
    }, text);
    element.toggleAttribute("data-slight", Boolean(slight));
    this.#labels.push({ weight, element });
  }

  /**
   * Draws the members, each a link to its sheet, with the supports and the labels.
   * @param {string} colour
   * @param {(member: number) => string} title
   */
  #finish(colour, title) {
    const { members, nodes } = this.data;
    members.forEach(({ name, from, to, link }, i) => {
      const [ends, href] = [[this.places[from], this.places[to]], ui.href(link)];
      this.svg.append(ui.svg("a", { ...(href ? { href } : {}), tabindex: -1 }, ui.svg("title", {}, `${name}: ${title(i)}`),
        this.#path(ends, { class: "hit" }), this.#path(ends, { stroke: colour, "stroke-width": 0.3 })));
    });
    nodes.forEach(({ held }, i) => {
      if (!held) return;
      const [x, y] = this.#paper(this.places[i]);
      const d = "M" + [x, y, x - 1.5, y + 2.5, x + 1.5, y + 2.5].map((v) => v.toFixed(2)).join(" ") + "Z";
      this.svg.append(ui.svg("path", { d, stroke: DiagramDrawing.colours.ink, "stroke-width": 0.25, ...this.#anchors([this.places[i]]) }));
    });
    this.svg.append(...this.#labels.sort((a, b) => b.weight - a.weight).map(({ element }) => element));
  }

  /**
   * The direction in which a positive value is drawn. A moment stands on the side that it stretches.
   * @param {number} member
   * @param {Quantity} quantity
   */
  #side(member, { side, shear }) {
    const axes = this.data.members[member];
    const edgeOn = this.data.plane && Math.abs(axes[side][1]) > 0.75;
    return axes[edgeOn ? (side === "y" ? "z" : "y") : side].map((v) => (shear ? -v : v));
  }

  /**
   * Gives the stretches of a curve that have one sign, each from zero to zero.
   * @param {Ordinate[]} curve
   */
  static #lobes(curve) {
    const lobes = [[{ x: curve[0].x, value: 0 }]];
    curve.forEach((b, k) => {
      const a = curve[k - 1];
      if (a && a.value < 0 !== b.value < 0) {
        const zero = { x: a.x + ((b.x - a.x) * a.value) / (a.value - b.value), value: 0 };
        lobes[lobes.length - 1].push(zero);
        lobes.push([zero]);
      }
      lobes[lobes.length - 1].push(b);
    });
    lobes[lobes.length - 1].push({ x: curve[curve.length - 1].x, value: 0 });
    return lobes;
  }

  /**
   * Draws a force, and gives a sentence on its extremes.
   * @param {Loading[]} loadings
   * @param {Quantity} quantity
   */
  force(loadings, quantity) {
    const { members } = this.data;
    const curves = members.map((_, i) => this.forces.curves(loadings, i, quantity));
    const [highs, lows] = [1, -1].map((sign) => curves.map((own) => own.flat().reduce((a, b) => (sign * b.value > sign * a.value + 1e-9 ? b : a))));
    const [high, low] = [Math.max(...highs.map((o) => o.value)), Math.min(...lows.map((o) => o.value))];
    const largest = Math.max(high, -low);
    const decimals = largest >= 1000 ? 0 : largest >= 20 ? 1 : largest >= 0.5 ? 2 : 3;
    const typical = [...this.forces.lengths].sort((a, b) => a - b)[members.length >> 1] * this.scale;
    const height = Math.min(DiagramDrawing.#ordinate, Math.max(2, (quantity.column === 1 ? 0.25 : 0.5) * typical)) / Math.max(largest, 5e-4);
    curves.forEach((own, i) => {
      const [side, length] = [this.#side(i, quantity), this.forces.lengths[i]];
      // An axial force has no side of its own. It stands outwards, where a chord's value is not taken for a brace's.
      const outwards = this.#beside(i, 0.5).reduce((sum, v, k) => sum + v * side[k], 0);
      const turned = quantity.column === 1 && outwards * (highs[i].value + lows[i].value) < -1e-9;
      const way = turned ? side.map((v) => -v) : side;
      const place = (/** @type {Ordinate} */ { x, value }) => this.#beside(i, x / length, way, value * height);
      for (const lobe of own.flatMap(DiagramDrawing.#lobes)) {
        const peak = lobe.reduce((a, b) => (Math.abs(b.value) > Math.abs(a.value) ? b : a));
        if (Math.abs(peak.value) < 5e-4) continue;
        const colour = DiagramDrawing.colours[peak.value < 0 ? "negative" : "positive"];
        this.svg.append(this.#path(lobe.map(place), { stroke: colour, "stroke-width": 0.15, fill: colour, "fill-opacity": 0.18 }));
      }
      for (const [sign, { x, value }] of /** @type {[number, Ordinate][]} */ ([[1, highs[i]], [-1, lows[i]]])) {
        if (sign * value < 0.5 * 10 ** -decimals) continue;
        // A value that hardly varies stands at the middle, and one at an end a little way in, so that its member is plain.
        const curve = own[sign > 0 ? 0 : own.length - 1];
        const level = curve.every((other) => Math.abs(other.value - value) < 0.1 * Math.abs(value));
        const at = level ? length / 2 : Math.min(0.85 * length, Math.max(0.15 * length, x));
        const slight = members.length > 12 && (quantity.column !== 1 || loadings.length > 1) && sign * value < 0.15 * largest;
        const along = this.data.plane && quantity.column === 1;
        this.#label(ui.fixed(value, decimals), place({ x: at, value }), way.map((v) => sign * v), sign * value, { slight, along });
      }
    });
    const said = (value = 0) => `${ui.fixed(value, Math.max(2, decimals))} ${quantity.unit}`;
    this.#finish(DiagramDrawing.colours.ink, (i) => `from ${said(lows[i].value)} to ${said(highs[i].value)}`);
    const where = (/** @type {Ordinate[]} */ all, value = 0) => {
      const i = all.findIndex((ordinate) => ordinate.value === value);
      return `${said(value)} in ${members[i].name}${all[i].by ? ` (${all[i].by})` : ""}`;
    };
    const side = quantity.shear ? "Moments stand on the side in tension. " : "";
    return `Greatest ${where(highs, high)}; least ${where(lows, low)}. ${side}Positive values are blue.`;
  }

  /**
   * Draws the deflected shape, and gives a sentence on it.
   * @param {Loading[]} loadings
   */
  deflection(loadings) {
    const { members } = this.data;
    const shapes = members.map((_, i) => this.forces.shapes(loadings, i));
    // As in the table of displacements, a movement is measured along the axis on which it is greatest.
    const reach = (/** @type {{move: number[]}} */ { move }) => Math.max(...move.map(Math.abs));
    const peaks = shapes.map((own) =>
      Math.max(...own.flatMap((shape) => [0, 1, 2].map((axis) => Forces.peak(shape.map(({ move }) => Math.abs(move[axis])))))));
    const greatest = Math.max(...peaks);
    const rough = DiagramDrawing.#ordinate / ((greatest / 1000) * this.scale || Infinity) || 1;
    const decade = 10 ** Math.floor(Math.log10(rough));
    const enlarged = decade * ([5, 2].find((step) => step * decade <= rough) ?? 1);
    const far = (enlarged * this.scale) / 1000;
    const said = (size = 0) => `${Number(size.toPrecision(3))} mm`;
    const worst = peaks.indexOf(greatest);
    const farthest = shapes[worst].flat().reduce((a, b) => (reach(b) > reach(a) ? b : a));
    const axis = farthest.move.findIndex((v) => Math.abs(v) === reach(farthest));
    const way = (farthest.move[axis] < 0 ? ["against X", "against Y", "down"] : ["along X", "along Y", "up"])[axis];
    const sentence = (loadings.length === 1 && loadings[0].greatest) || `${said(greatest)} ${way}, on ${members[worst].name}`;
    const text = sentence.slice(0, sentence.indexOf("mm") + 2);
    const paths = shapes.flatMap((own, i) => own.map((shape, k) => {
      const places = shape.map(({ move }, n) => this.#beside(i, n / (shape.length - 1), move, far));
      if (greatest > 0 && shape.includes(farthest)) this.#label(text, places[shape.indexOf(farthest)], farthest.move, 1);
      return this.#path(places, { stroke: DiagramDrawing.colours[k === 0 ? "positive" : "negative"], "stroke-width": 0.4, class: "inert" });
    }));
    this.#finish(DiagramDrawing.colours.faint, (i) => `moves ${i === worst ? text : said(peaks[i])}`);
    this.svg.append(...paths, ...ui.all("text", this.svg));
    const envelope = loadings.length > 1 ? " Blue is the highest that each point reaches, and orange the lowest." : "";
    const by = loadings.length > 1 ? ` (${farthest.by})` : "";
    return `The greatest movement is ${sentence}${by}, drawn ${Number(enlarged.toPrecision(3))} times its size.${envelope}`;
  }
}
