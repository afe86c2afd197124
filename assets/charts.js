"use strict";
// Lays an ECharts chart over each drawn one as it nears the window. The drawing stays for print, and if ECharts is missing.

/* exported Charts */
const Charts = (() => {
  const letter = 6.8; // px, the width of one in a label

  /** @typedef {{x: number, y: number, width: number, height: number}} Rectangle */
  /** @typedef {{seriesIndex: number, dataIndex: number, text: string, rect: Rectangle, labelRect: Rectangle}} ChartLabel */

  /** @param {unknown} value */
  function figure(value) {
    return typeof value === "number" ? String(Number(value.toPrecision(5))).replace("-", "−") : "";
  }

  /**
   * An element, since ECharts would take a string for HTML.
   * @param {any} option
   * @param {any[]} points
   */
  function tooltip(option, points) {
    const [x, y] = [option.xAxis[0].name ?? "", option.yAxis[0].name ?? ""];
    const paired = Array.isArray(points[0]?.value);
    return ui.make("div", { className: "chart-tip" },
      ui.make("strong", {}, paired ? `${x} ${figure(points[0].value[0])}` : String(points[0]?.name ?? "")),
      ...points.map((point) => {
        const series = option.series[point.seriesIndex].name;
        const name = [series, paired && point.name].filter(Boolean).join(", ") || y;
        return ui.make("div", {}, `${name}: ${figure(paired ? point.value[1] : point.value)}`);
      }));
  }

  /**
   * Names every bar: level if there is room, on several lines for a few long names, or else upright.
   * Only where even upright names would touch are some left until the reader zooms.
   * @param {string[]} names
   * @param {number} width of the plot
   */
  function categoryLabels(names, width) {
    const slot = width / names.length;
    const longest = (/** @type {string[]} */ texts) => letter * Math.max(0, ...texts.map((text) => text.length));
    if (longest(names) < slot) return { interval: 0 };
    if (longest(names.flatMap((name) => name.split(" "))) < slot && longest(names) < 4 * slot) {
      return { interval: 0, width: slot - 4, overflow: "break" };
    }
    return { interval: slot > 12 ? 0 : "auto", rotate: 90, width: 150, overflow: slot > 26 ? "break" : "truncate" };
  }

  /**
   * Gives ECharts the place of each label: where it was if that is free, or else the nearest that is, with a line to its point.
   * @param {number} width of the chart
   * @param {number} height
   */
  function labelPlacer(width, height) {
    /** @type {Map<string, Rectangle>} */
    const placed = new Map();
    return (/** @type {ChartLabel} */ { seriesIndex, dataIndex, text, labelRect }) => {
      const key = `${seriesIndex} ${dataIndex}`;
      if (!text) return {};
      if (placed.has(key)) placed.clear(); // the chart is being laid out again
      const x = Math.max(0, Math.min(labelRect.x, width - labelRect.width));
      const tries = [0, 2, -1, 3, -2, 4, -3, 5, 6, 7].map((lines) => ({ x, y: labelRect.y + 15 * lines, width: labelRect.width, height: 14 }));
      const free = tries.find((a) => a.y >= 0 && a.y < height - 60 && [...placed.values()].every((b) =>
        a.x > b.x + b.width || b.x > a.x + a.width || Math.abs(a.y - b.y) >= a.height)) ?? tries[0];
      placed.set(key, free);
      return { dx: free.x - labelRect.x, dy: free.y - labelRect.y };
    };
  }

  /** @type {(a: Rectangle, b: Rectangle) => boolean} */
  const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

  /**
   * @param {Rectangle} room
   * @param {number[][]} line
   */
  function crossed(room, line) {
    return line.slice(1).some(([x, y], i) => {
      const [width, height] = [line[i][0] - x, line[i][1] - y];
      const bounds = { x: Math.min(x, x + width), y: Math.min(y, y + height), width: Math.abs(width), height: Math.abs(height) };
      if (!meet(room, bounds)) return false;
      const sides = [room.x, room.x + room.width].flatMap((u) => [room.y, room.y + room.height].map((v) => width * (v - y) - height * (u - x)));
      return Math.min(...sides) < 0 && Math.max(...sides) > 0;
    });
  }

  /**
   * Places the label of each mark among curves as the printed chart does: at the end of an upright leader, where it hides least.
   * @param {any} chart
   * @param {any} option
   */
  function markPlacer(chart, option) {
    /** @type {Map<number, Rectangle[]>} */
    const taken = new Map();
    const pixel = (/** @type {number[]} */ value) => chart.convertToPixel("grid", value);
    return (/** @type {ChartLabel} */ { dataIndex, text, rect, labelRect: { width } }) => {
      if (!text) return {};
      if (taken.has(dataIndex)) taken.clear(); // the chart is being laid out again
      queueMicrotask(() => taken.clear()); // the next zoom may show other marks
      const { left, top, bottom } = option.grid;
      const levels = (option.series.at(-1).markLine?.data ?? [])
        .flatMap((/** @type {any} */ level) => (level.yAxis === undefined ? [] : pixel([0, level.yAxis])[1]));
      const lines = option.series.slice(0, -1).map((/** @type {any} */ { data }) => (data ?? []).map((/** @type {any} */ p) => pixel(p.value)));
      const [x, y, others] = [rect.x + rect.width / 2, rect.y + rect.height / 2, [...taken.values()].flat()];
      const tries = Array.from({ length: 12 }, (_, i) => 16 * (i + 1)).flatMap((away) => [-away, away]).flatMap((dy) =>
        [x + 4, x - 4 - width, left + 2].map((from) => {
          const room = { x: from, y: y + dy - 7, width, height: 14 };
          const leader = { x, y: Math.min(y, y + dy), width: 0, height: Math.abs(dy) };
          const outside = from < left || from + width > chart.getWidth() || room.y < top || room.y + 14 > chart.getHeight() - bottom;
          const overLine = lines.some((/** @type {number[][]} */ line) => crossed(room, line));
          const overLevel = levels.some((/** @type {number} */ level) => room.y < level && room.y > level - 32); // or its name
          const cost = Math.abs(dy) + 56 * Number(from < x) + 500 * Number(from === left + 2) + 1000 * Number(overLine) +
            2000 * Number(overLevel || others.some((other) => meet(leader, other))) +
            4000 * Number(outside || others.some((other) => meet(room, other)));
          return { room, leader, cost };
        }));
      const { room, leader } = tries.reduce((best, each) => (each.cost < best.cost ? each : best));
      taken.set(dataIndex, [room, leader]);
      return { x: room.x, y: room.y + 7, align: "left", verticalAlign: "middle" };
    };
  }

  /**
   * Puts the name of a point under it where another point lies just above, so that neither is taken for the other.
   * @param {any} series
   * @param {any} option
   * @param {number} width of the chart
   * @param {number} height
   */
  function nameFromBelow(series, option, width, height) {
    const [x, y] = [option.xAxis[0], option.yAxis[0]];
    const points = option.series.flatMap((/** @type {any} */ other) => (other.type === "scatter" && other.data) || []);
    for (const point of series.data ?? []) {
      const covered = points.some((/** @type {any} */ other) => {
        const across = width * (other.value[0] - point.value[0]) / (x.max - x.min);
        const up = height * (other.value[1] - point.value[1]) / (y.max - y.min);
        return up > 0 && up < 26 && Math.abs(across) < letter * (point.name?.length ?? 0) / 2;
      });
      if (covered) point.label = { position: "bottom" };
    }
  }

  /**
   * @param {any} option as report/site writes it
   * @param {HTMLElement} stage
   * @param {any} chart
   */
  function dress(option, { clientWidth: width, clientHeight: height }, chart) {
    const labelLayout = labelPlacer(width, height);
    const [x, y] = [option.xAxis[0], option.yAxis[0]];
    const label = (/** @type {any} */ point) => point.name; // a template would read braces in a name
    for (const [i, axis] of [x, y].entries()) {
      Object.assign(axis, { nameLocation: "middle", nameGap: i ? 44 : 28 });
      if (axis.type === "category") axis.axisLabel = categoryLabels(axis.data ?? [], width - 86);
      else {
        const step = option.steps?.[i]; // of the printed chart
        const splitNumber = step ? Math.round((axis.max - axis.min) / step) : [10, 7][i];
        Object.assign(axis, { maxInterval: step, splitNumber, axisLabel: { formatter: figure, hideOverlap: true } });
      }
    }
    for (const series of option.series) {
      Object.assign(series, { barMaxWidth: 56, symbolSize: x.type === "category" ? 0 : 8, labelLayout });
      for (const labelled of [series, series.markLine]) if (labelled?.label) labelled.label.formatter = label;
      if (series.label) series.labelLine = { show: x.type === "value", lineStyle: { color: "#8a949f" } };
      for (const point of series.label ? series.data ?? [] : []) if (!point.name) point.labelLine = { show: false };
      // Two levels that lie close together are named at opposite ends.
      series.markLine?.data?.forEach((/** @type {any} */ level, k = 0) => {
        const close = k % 2 === 1 && Math.abs(level.yAxis - series.markLine.data[k - 1].yAxis) < 0.08 * (y.max - y.min);
        if (close) level.label = { position: "insideStartTop" };
      });
      if (series.data?.some?.((/** @type {any} */ bar) => bar?.figure)) {
        series.label = { show: true, position: "outside", fontSize: 10, formatter: (/** @type {any} */ bar) => bar.data.figure ?? "" };
        series.labelLayout = { hideOverlap: true };
      }
      if (series.type === "scatter" && option.series[0].type === "line") series.labelLayout = markPlacer(chart, option);
      else if (series.type === "scatter" && x.type === "value") nameFromBelow(series, option, width, height);
      if (series.label) Object.assign(series.label, { textBorderColor: "#fff", textBorderWidth: 3, color: "#1b232c" });
    }
    const scattered = option.series.every((/** @type {any} */ series) => series.type === "scatter");
    const inside = { type: "inside", filterMode: "none", zoomOnMouseWheel: "ctrl", preventDefaultMouseMove: false };
    return Object.assign(option, {
      animation: false,
      toolbox: undefined,
      textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
      grid: { left: 62, right: 24, top: option.legend?.show ? 44 : 24, bottom: 48 },
      dataZoom: [{ ...inside, xAxisIndex: 0 }, ...(x.type === "value" && !option.alongOnly ? [{ ...inside, yAxisIndex: 0 }] : [])],
      tooltip: { trigger: scattered ? "item" : "axis", confine: true, formatter: (/** @type {any} */ points) => tooltip(option, [points].flat()) },
    });
  }

  /**
   * @param {any} chart
   * @param {number} factor zero for the whole
   */
  function zoom(chart, factor) {
    const batch = chart.getOption().dataZoom.map((/** @type {{start: number, end: number}} */ { start, end }, dataZoomIndex = 0) => {
      const span = factor ? Math.min(100, (end - start) / factor) : 100;
      const from = Math.min(100 - span, Math.max(0, (start + end - span) / 2));
      return { dataZoomIndex, start: from, end: from + span };
    });
    chart.dispatchAction({ type: "dataZoom", batch });
  }

  /** @type {WeakMap<HTMLElement, any>} */
  const options = new WeakMap();

  /**
   * Draws a chart, in place of any that the element has. The element then takes the event "zoom".
   * @param {HTMLElement} stage
   * @param {any} option
   */
  async function draw(stage, option) {
    options.set(stage, option);
    await ui.load(new URL("third-party/echarts.min.js", ui.assets));
    const echarts = Reflect.get(window, "echarts");
    let chart = echarts.getInstanceByDom(stage);
    const redraw = () => chart.setOption(dress(options.get(stage), stage, chart), true);
    if (!chart) {
      chart = echarts.init(stage, null, { renderer: "svg" });
      stage.addEventListener("zoom", (event) => zoom(chart, /** @type {CustomEvent} */ (event).detail));
      // ECharts would keep every turn of the wheel, and the page would stop under the pointer.
      stage.addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), { capture: true, passive: true });
      new ResizeObserver(() => {
        if (stage.clientWidth === 0 || stage.clientWidth === chart.getWidth() && stage.clientHeight === chart.getHeight()) return;
        chart.resize();
        redraw();
      }).observe(stage);
    }
    redraw();
  }

  const watcher = new IntersectionObserver((changes) => {
    for (const { target: view, isIntersecting } of changes) {
      if (!isIntersecting) continue;
      watcher.unobserve(view);
      const stage = view.appendChild(ui.make("div", { className: "chart" }));
      const option = JSON.parse(document.getElementById(view.getAttribute("data-chart") ?? "")?.textContent ?? "");
      draw(stage, option).then(() => view.classList.add("live"));
    }
  }, { rootMargin: "600px" });
  ui.all("[data-chart]").forEach((view) => watcher.observe(view));

  return { draw };
})();
