package viz

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/disk"
	"krylov/internal/render/chart"
)

// Player shows a sequence of figures with a slider and buttons to play and step.
// It is plain HTML that needs no extension and no network. Where scripts are not
// trusted, as in a notebook that has not been run yet, it shows one still figure.
type Player struct {
	frames []*Figure
	start  int
}

// Play returns a player of these figures. Axes and colour scales that the
// figures leave to their data are made the same in all, so that nothing jumps.
func Play(frames ...*Figure) *Player {
	require(len(frames) > 0 && !slices.Contains(frames, nil), "a player needs at least one figure, and no nil")
	p := &Player{start: len(frames) - 1}
	for _, f := range frames {
		p.frames = append(p.frames, f.edit(func(*chart.Panel) {}))
	}
	for i := range frames[0].panels {
		var panels []*chart.Panel
		for _, f := range p.frames {
			if i < len(f.panels) {
				panels = append(panels, &f.panels[i])
			}
		}
		chart.Align(panels)
	}
	return p
}

// StartAt returns a player that opens on frame i, counted from 0, and not on the last.
func (p *Player) StartAt(i int) *Player {
	require(0 <= i && i < len(p.frames), "there is no frame %d among %d", i, len(p.frames))
	return &Player{p.frames, i}
}

// The controls are hidden until a handler has run. A sanitiser removes handlers,
// and leaves the picture. Without script elements or ids, any number of copies
// can share a page.
const playerHTML = `<div class="krylov-player" data-frames="{{Frames}}">
<img src="{{Still}}" alt="{{Alt}}" width="{{Width}}" style="max-width:100%" onload="
this.onload = null;
const box = this.parentNode, [note, bar] = box.querySelectorAll('div'), slider = bar.querySelector('input');
const [back, play, forward] = bar.querySelectorAll('button'), frames = JSON.parse(box.dataset.frames);
frames.splice(slider.defaultValue, 0, [this.src, this.alt]);
let timer = 0;
const show = i => {
  slider.value = i;
  [this.src, this.alt] = frames[slider.value];
  bar.querySelector('span').textContent = (+slider.value + 1) + ' / ' + frames.length;
};
const pause = () => { clearInterval(timer); timer = 0; play.textContent = 'Play'; };
slider.oninput = () => { pause(); show(slider.value); };
back.onclick = () => { pause(); show(slider.value - 1); };
forward.onclick = () => { pause(); show(+slider.value + 1); };
play.onclick = () => {
  if (timer) return pause();
  if (slider.value == slider.max) show(0);
  play.textContent = 'Pause';
  timer = setInterval(() => { show(+slider.value + 1); if (slider.value == slider.max) pause(); }, 700);
};
note.hidden = true;
bar.style.display = '';
show(slider.defaultValue);">
<div><em>One of {{Count}} pictures. Run this cell to play them.</em></div>
<div style="display:none"><button aria-label="Step back">&lt;</button> <button style="width:4.5em">Play</button> <button aria-label="Step forward">&gt;</button>
<input type="range" aria-label="Frame" min="0" max="{{Last}}" value="{{Start}}" style="width:320px;max-width:50%;vertical-align:middle"> <span></span></div>
</div>`

// HTML returns the player as a notebook shows it.
func (p *Player) HTML() string {
	frames := make([][2]string, len(p.frames))
	for i, f := range p.frames {
		frames[i] = [2]string{"data:image/png;base64," + base64.StdEncoding.EncodeToString(f.raster(chart.Frame)), f.String()}
	}
	still := frames[p.start]
	others, err := json.Marshal(slices.Delete(frames, p.start, p.start+1))
	require(err == nil, "cannot encode the player: %v", err)
	// Package html/template would do this too, and add much to the download of the browser's kernel.
	var fields []string
	for name, value := range map[string]any{"Frames": string(others), "Still": still[0], "Alt": still[1],
		"Width": chart.Width(p.frames[p.start].panels), "Count": len(p.frames), "Last": len(p.frames) - 1, "Start": p.start} {
		fields = append(fields, "{{"+name+"}}", html.EscapeString(fmt.Sprint(value)))
	}
	return strings.NewReplacer(fields...).Replace(playerHTML)
}

// waitForControls is for a page that is parsed as it arrives, where the picture may
// load before the controls that its handler needs.
const waitForControls = `<script>
document.addEventListener('load', e => { if (document.readyState == 'loading') e.stopPropagation(); }, true);
document.addEventListener('DOMContentLoaded', () => { const [still] = document.images; if (still.complete) still.onload?.(); });
</script>
`

// Save writes the player as a web page, whose name must end in .html.
func (p *Player) Save(path string) error {
	if !strings.EqualFold(filepath.Ext(path), ".html") {
		return fmt.Errorf("viz: cannot save %q: the name must end in .html", path)
	}
	return disk.Write(path, []byte("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>krylov</title>\n"+waitForControls+p.HTML()), 0o644)
}

// String describes the opening figure, for where no picture can be shown.
func (p *Player) String() string {
	return fmt.Sprintf("%v (one of %d frames)", p.frames[p.start], len(p.frames))
}
