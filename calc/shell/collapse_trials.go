package shell

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// collapsing is a study in progress.
type collapsing struct {
	Collapse
	coarse, fine  pressed
	modes         []eigenmode // of the coarse mesh
	local, second []Motion    // the lowest local mode, and its companion or nil
	found         Collapses
	senses        map[imperfections]senses

	progress    Progress
	done, total float64 // in analyses of the coarse mesh
}

// senses are the signs of the bow, the lowest local mode and its companion.
type senses [3]float64

type imperfections struct {
	frame.Imperfection
	local float64
}

// fineCost is about how many analyses of the coarse mesh one of the fine mesh takes.
const fineCost = 3

// Follow traces each trial on two meshes. The coarse one finds the worse sense of each imperfection that has none.
func (c Collapse) Follow(trials []Trial, progress Progress) (*Collapses, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	w := &collapsing{
		Collapse: c, coarse: c.pressed(1), fine: c.pressed(finer), senses: map[imperfections]senses{},
		progress: progress, total: float64(3 + fineCost*len(trials)),
	}
	if err := w.buckle(trials); err != nil {
		return nil, err
	}
	for _, trial := range trials {
		found, err := w.try(trial)
		if err != nil {
			return nil, err
		}
		w.found.Trials = append(w.found.Trials, found)
	}
	progress.report(100, 100)
	return &w.found, nil
}

func (w *collapsing) buckle(trials []Trial) (err error) {
	wanted := 1
	for _, trial := range trials {
		wanted = max(wanted, trial.Imperfection.Mode)
	}
	if w.modes, err = w.coarse.model.modesUnder(Stress{X: -1}, wanted); err != nil {
		return err
	}
	if len(w.modes) < wanted {
		return errors.New("the mesh has too few buckling modes; give a smaller size of mesh")
	}
	w.found.Critical = w.modes[0].factor * floats.Sum(w.coarse.shares())
	w.local, w.found.LocalLoad, err = w.coarse.localMode(w.coarse.model, w.bracedEvery())
	if err != nil || !slices.ContainsFunc(trials, func(t Trial) bool { return t.Local != 0 }) {
		return err
	}
	if w.second, w.found.SecondLoad, w.found.SecondDistorts, err = w.companion(w.coarse, w.local); w.second != nil {
		w.total++
	}
	return err
}

func (w *collapsing) try(trial Trial) (found Collapsed, err error) {
	key := imperfections{trial.Imperfection, trial.Local}
	signs, known := w.senses[key]
	if !known {
		if signs, found.Coarse, err = w.worseSenses(trial); err != nil {
			return found, err
		}
		w.senses[key] = signs
	}
	c, path, err := w.trace(w.fine, trial, signs)
	if err != nil {
		return found, err
	}
	if bow := r3.Scale(signs[0], w.bowOf(trial)); bow != (r3.Vec{}) {
		found.Towards = [3]float64{0, bow.Y / r3.Norm(bow), bow.Z / r3.Norm(bow)}
	}
	path.Critical = w.found.Critical
	found.Fine, found.Picture = path, w.fine.picture(c.top, w.strut().girth())
	return found, nil
}

// worseSenses reverses the bow and then each local mode, and keeps each reversal that lowers the peak.
func (w *collapsing) worseSenses(trial Trial) (signs senses, worst *frame.Path, err error) {
	signs = senses{1, 1, 1}
	if _, worst, err = w.trace(w.coarse, trial, signs); err != nil {
		return signs, nil, err
	}
	bowIsFree := w.bowOf(trial) != r3.Vec{} && trial.Imperfection.Towards == [3]float64{}
	for k, open := range [3]bool{bowIsFree, trial.Local != 0, trial.Local != 0 && w.second != nil} {
		if !open {
			continue
		}
		other := signs
		other[k] = -other[k]
		_, rival, err := w.trace(w.coarse, trial, other)
		if err != nil {
			return signs, nil, err
		}
		if greatest(rival) < 0.9995*greatest(worst) {
			signs, worst = other, rival
		}
	}
	return signs, worst, nil
}

func greatest(p *frame.Path) (most float64) {
	for _, point := range p.Points {
		most = max(most, point.Factor)
	}
	return most
}

// bowOf gives the movement of the middle section in a trial's bow.
func (w *collapsing) bowOf(trial Trial) r3.Vec {
	im, sec := trial.Imperfection, w.Section
	towards := r3.Vec{Y: im.Towards[1], Z: im.Towards[2]}
	switch {
	case towards != r3.Vec{}:
	case sec.Iu-sec.Iv < 1e-4*sec.Iu:
		towards.Z = 1
	default: // a bow towards the angle a meets the second moment Iz cos²a + 2 Iyz sin a cos a + Iy sin²a
		towards.Z, towards.Y = math.Sincos(math.Atan2(-2*sec.Iyz, sec.Iy-sec.Iz) / 2)
	}
	return r3.Scale(im.Bow+im.BowRatio*w.Length, r3.Unit(towards))
}

// imperfect gives the unstressed shape of a mesh, with the bow and the local mode in the given senses.
func (w *collapsing) imperfect(p pressed, trial Trial, signs senses) []Motion {
	shape := p.bow(r3.Scale(signs[0], w.bowOf(trial)))
	add := func(height float64, mode []Motion) {
		unseen := w.coarse.bulge(mode)
		mode = p.carried(w.coarse.prism, mode)
		most := max(farthest(mode), unseen)
		for n := range shape {
			shape[n] = shape[n].plus(height/most, mode[n])
		}
	}
	add(signs[1]*trial.Local, w.local)
	if w.second != nil {
		add(signs[2]*trial.Local, w.second)
	}
	if im := trial.Imperfection; im.Mode > 0 {
		add(im.Amplitude, w.modes[im.Mode-1].motions)
	}
	return shape
}

func (w *collapsing) trace(p pressed, trial Trial, signs senses) (*crushing, *frame.Path, error) {
	laws, squash := make([]frame.Law, len(p.strips)), math.Inf(1)
	if trial.Law != nil {
		for i, s := range p.strips {
			laws[i] = trial.Law(section.Fibre{Bend: p.walls[s.wall].Bend, Radius: p.walls[s.wall].Radius})
			squash = min(squash, laws[i][0].Stress*w.Section.A)
		}
	}
	c, err := newCrushing(p.model, p.load, w.imperfect(p, trial, signs), func(element int) frame.Law { return laws[element/(len(p.stations)-1)] })
	if err != nil {
		return nil, nil, err
	}
	// Only the fine mesh is plotted, so the coarse one stops just past its peak.
	cost, steps, fall := 1.0, 3.0, 0.9999
	if p.model == w.fine.model {
		cost, steps, fall = fineCost, 4, 0.93
	}
	path, err := c.follow(following{
		scale: min(squash, 1.5*w.found.Critical), steps: steps, fall: fall,
		monitor: func(moved []Motion) float64 { return r3.Norm(p.sway(moved)) },
		report:  func(share float64) { w.progress.report(min(99, int(100*(w.done+cost*share)/w.total)), 100) },
	})
	w.done += cost
	return c, path, err
}

// picture draws the length of member round its most yielded section, as it has moved.
func (p pressed) picture(top collapsed, girth float64) *Picture {
	if top.moved == nil {
		return nil
	}
	picture, bays := &Picture{Yielded: true}, len(p.stations)-1
	along, most := make([]float64, bays), farthest(top.moved)
	for i, share := range top.yielded {
		along[i%bays] += share
	}
	middle := p.length() / 2
	if floats.Max(along) > 0 {
		middle = p.stations[floats.MaxIdx(along)]
	}
	shape := make([]r3.Vec, len(top.moved))
	for n, m := range top.moved {
		shape[n] = r3.Vec{Y: m.Along.Y, Z: m.Along.Z}
	}
	for i, e := range p.model.Elements {
		if math.Abs(p.stations[i%bays]-middle) < 6*girth {
			f := moved(e.Nodes, func(n int) r3.Vec { return p.model.Nodes[n] }, shape, 0.12*girth/most)
			f.Moved = top.yielded[i]
			picture.Faces = append(picture.Faces, f)
		}
	}
	return picture
}
