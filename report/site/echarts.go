package site

import (
	"slices"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// chart is an ECharts option, which the template writes as JSON and assets/charts.js starts.
type chart struct {
	ID     string
	Option map[string]any
}

// datum is a bar or a point. go-echarts has a type for each kind of series, and those for points take no colour.
type datum struct {
	Name      string          `json:"name,omitempty"`
	Value     any             `json:"value"`
	Figure    string          `json:"figure,omitempty"` // shown at the end of a bar
	ItemStyle *opts.ItemStyle `json:"itemStyle,omitempty"`
}

// chart keeps the option of a chart for the end of the page, and gives its ID.
func (w *writer) chart(c *doc.Chart) string {
	id := "chart:" + strconv.Itoa(len(w.charts)+1)
	x, y := layout.Axes(c)
	across := opts.XAxis{Type: "value", Name: c.X, Min: tidy(x.Min), Max: tidy(x.Max)}
	e := charts.NewBar()
	if layout.Barred(c) {
		across = opts.XAxis{Type: "category", Name: c.X}
		e.SetXAxis(c.Categories)
	}
	e.SetGlobalOptions(
		charts.WithInitializationOpts(opts.Initialization{ChartID: id}),
		charts.WithAnimation(false),
		charts.WithLegendOpts(opts.Legend{Show: opts.Bool(len(c.Series) > 1), Type: "scroll", Top: "0"}),
		charts.WithXAxisOpts(across),
		charts.WithYAxisOpts(opts.YAxis{Type: "value", Name: c.Y, Min: tidy(y.Min), Max: tidy(y.Max)}),
	)
	for k := range c.Series {
		e.MultiSeries = append(e.MultiSeries, series(c, k))
	}
	e.MultiSeries = append(e.MultiSeries, annotations(c))
	e.Validate()
	option := e.JSON()
	option["steps"] = []float64{x.Step, y.Step} // so that the grid is that of the printed chart
	w.charts = append(w.charts, chart{id, option})
	return id
}

// tidy drops the round-off that would be printed, and turns what JSON cannot hold into a gap.
func tidy(v float64) any {
	if !layout.Finite(v) {
		return "-"
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 10, 64), 64)
	return v
}

func series(c *doc.Chart, k int) charts.SingleSeries {
	from, colour := c.Series[k], hex(layout.Colour(c, k, -1))
	s := charts.SingleSeries{Name: from.Name, Type: "bar", ItemStyle: &opts.ItemStyle{Color: colour}}
	count := min(len(from.X), len(from.Y))
	if layout.Barred(c) {
		count = min(len(c.Categories), len(from.Y))
	}
	data := make([]datum, count)
	for i := range data {
		if data[i].Value = tidy(from.Y[i]); !layout.Barred(c) {
			data[i].Value = []any{tidy(from.X[i]), data[i].Value}
		}
		if i < len(from.Labels) {
			data[i].Name = from.Labels[i]
		}
		if layout.Figured(c) && layout.Finite(from.Y[i]) {
			data[i].Figure = layout.Figure(c, from.Y[i])
		}
		if i < len(from.Colours) {
			data[i].ItemStyle = &opts.ItemStyle{Color: hex(layout.Colour(c, k, i))}
		}
	}
	s.Data = data
	switch c.Kind {
	case doc.StackedBars:
		s.Stack = "all"
	case doc.Scatter:
		s.Type, s.Label = "scatter", &opts.Label{Show: opts.Bool(true), Position: "top", Formatter: "{b}"}
	case doc.Lines:
		s.Type, s.ShowSymbol, s.LineStyle = "line", opts.Bool(false), &opts.LineStyle{Color: colour, Width: 2}
		if from.Dashed {
			s.LineStyle.Type = "dashed"
		}
		if from.Filled {
			s.AreaStyle = &opts.AreaStyle{Color: colour, Opacity: opts.Float(0.18)}
		}
	}
	return s
}

// annotations is a series of the marks, which carries the levels too, so that they stay when a reader hides a curve.
func annotations(c *doc.Chart) charts.SingleSeries {
	marks := []datum{}
	for _, mark := range slices.Concat(layout.Marks(c), layout.Totals(c)) {
		marks = append(marks, datum{Name: mark.Label, Value: []any{tidy(mark.X), tidy(mark.Y)}})
	}
	s := charts.SingleSeries{
		Type: "scatter", Data: marks, ItemStyle: &opts.ItemStyle{Color: hex(layout.Ink), Opacity: opts.Float(1)},
		Label: &opts.Label{Show: opts.Bool(true), Position: "top", Formatter: "{b}"},
	}
	for _, level := range c.Levels {
		if layout.Finite(level.Y) {
			s.ConfigureSeriesOpts(charts.WithMarkLineNameYAxisItemOpts(opts.MarkLineNameYAxisItem{Name: level.Label, YAxis: level.Y}))
		}
	}
	if s.MarkLines != nil {
		s.MarkLineStyle = opts.MarkLineStyle{
			Symbol:    []string{"none", "none"},
			Label:     &opts.Label{Show: opts.Bool(true), Position: "insideEndTop", Formatter: "{b}", Color: hex(layout.LevelColour)},
			LineStyle: &opts.LineStyle{Color: hex(layout.LevelColour), Type: "dashed"},
		}
	}
	return s
}
