// Defines <alt-chart data-figure='{data, layout, config}'>: a Plotly chart that follows its column's width and theme.
(() => {
  if (customElements.get("alt-chart")) return;

  const clear = "rgba(0,0,0,0)";

  let library;
  const plotly = () => library ??= (async () => {
    if (!window.altPackedPlotly) return window.Plotly;
    const bytes = Uint8Array.from(atob(window.altPackedPlotly), c => c.charCodeAt(0));
    const source = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
    // Leave the host's MathJax alone, and hide its require.js, with which plotly.js would register itself.
    window.PlotlyConfig ??= { MathJaxConfig: "local" };
    const module = { exports: {} };
    new Function("module", "exports", "define", source)(module, module.exports);
    return module.exports;
  })();

  // Hosts announce their themes in different ways, but all of them set the colour of text.
  const isDark = element => {
    const [red, green, blue] = getComputedStyle(element).color.match(/[\d.]+/g) ?? [0, 0, 0];
    return 0.3 * red + 0.59 * green + 0.11 * blue > 140;
  };

  // Only the template changes, so whatever the author set on the chart itself still wins.
  function applyTheme(layout, dark) {
    const theme = (layout.template ??= {}).layout ??= {};
    // A chart with a background of its own has colours chosen to suit it. Plotly.NET's default template is white.
    const paper = (layout.paper_bgcolor ?? theme.paper_bgcolor ?? clear).replaceAll(" ", "");
    if (paper !== clear && (layout.paper_bgcolor || paper !== "rgba(255,255,255,1.0)")) return;
    const [ink, line, grid] = dark ? ["#d8dce2", "#79818c", "#343a43"] : ["#262b33", "#8a919b", "#e6e8ec"];
    theme.paper_bgcolor = theme.plot_bgcolor = clear;
    theme.font = { ...theme.font, color: ink };
    theme.modebar = { bgcolor: clear, color: line, activecolor: ink };
    for (const axis of ["xaxis", "yaxis"]) {
      theme[axis] = { ...theme[axis], gridcolor: grid, zerolinecolor: grid, linecolor: line, tickcolor: line };
    }
    // Plotly paints an active button white whatever the theme.
    theme.updatemenudefaults = { bgcolor: "#dfe3e8", font: { color: "#262b33" }, ...theme.updatemenudefaults };
  }

  const isNarrow = room => room < 560;

  // Puts panels that stand side by side under one another, each with the titles that it shared with its neighbours.
  function stackPanels(layout) {
    const panels = Object.keys(layout).filter(name => /^xaxis\d*$/.test(name)).map(name => ({ x: layout[name], y: layout["y" + name.slice(1)] }));
    if (!panels.every(({ x, y }) => x.domain && y?.domain) || panels.every(({ x }) => x.domain[0] === 0)) return;
    panels.sort((a, b) => b.y.domain[1] - a.y.domain[1] || a.x.domain[0] - b.x.domain[0]);
    for (const panel of panels) {
      const { x, y } = panel;
      x.title ??= panels.find(other => other.x.title && other.x.domain[0] === x.domain[0])?.x.title;
      y.title ??= panels.find(other => other.y.title && other.y.domain[1] === y.domain[1])?.y.title;
      panel.heading = layout.annotations?.find(note => note.yref === "paper" && note.y === y.domain[1] && note.x > x.domain[0] && note.x < x.domain[1]);
    }
    const pitch = 270, gap = 95, height = panels.length * pitch - gap;
    panels.forEach(({ x, y, heading }, row) => {
      const top = 1 - row * pitch / height;
      x.domain = [0, 1];
      x.showticklabels = y.showticklabels = true;
      y.domain = [Math.max(0, top - (pitch - gap) / height), top];
      if (heading) Object.assign(heading, { x: 0.5, y: top });
    });
    layout.height = height + layout.margin.t + layout.margin.b + (layout.sliders ? 75 : 0);
  }

  // On a phone, a legend or a second panel beside the plot would leave it no room.
  function fitNarrow({ data, layout }, room) {
    stackPanels(layout);
    if (layout.showlegend) {
      const entries = new Set(data.filter(trace => trace.showlegend).map(trace => trace.name)).size;
      layout.legend = { ...layout.legend, orientation: "h", yref: "container", y: 0, yanchor: "bottom", x: 0, xanchor: "left" };
      if (layout.legend.title) layout.legend.title.side = "top";
      layout.height += 20 * entries;
    }
    if (layout.title?.text) {
      const lines = layout.title.text.replaceAll("<br>", " ").match(new RegExp(`\\S.{0,${Math.floor(room / 9)}}(?=\\s|$)|\\S+`, "g")) ?? [];
      Object.assign(layout.title, { text: lines.join("<br>"), y: 1, yanchor: "top", pad: { t: 22 } });
      layout.margin.t += 18 * (lines.length - 1);
      layout.height += 18 * (lines.length - 1);
    }
    for (const [name, axis] of Object.entries(layout)) {
      if (name.startsWith("xaxis") && axis.type === "log") axis.tickangle ??= -45;
    }
  }

  function prepare(json, room, dark) {
    const figure = JSON.parse(json);
    const layout = figure.layout ??= {};
    // 600 by 600 is what Plotly.NET writes when nobody chose a size.
    if (layout.width === 600 && layout.height === 600) layout.width = layout.height = undefined;
    const widest = layout.width ?? 960;
    layout.width = Math.min(widest, room);
    layout.height ??= 440;
    if (isNarrow(room) && layout.meta === "AltNotebooks") fitNarrow(figure, room);
    applyTheme(layout, dark);
    figure.config = { displaylogo: false, typesetMath: false, ...figure.config, responsive: false };
    return { figure, widest };
  }

  customElements.define("alt-chart", class extends HTMLElement {
    #observer = new ResizeObserver(() => this.#queue());
    #scheme = matchMedia("(prefers-color-scheme: dark)");
    #queue = () => { this.#work = this.#work.then(() => this.#draw()).catch(error => this.#fail(error)); };
    #work = Promise.resolve();
    #drawn;

    connectedCallback() {
      Object.assign(this.style, { display: "block", width: "100%", overflow: "hidden", contain: "inline-size" });
      this.#observer.observe(this);
      this.#scheme.addEventListener("change", this.#queue);
    }

    disconnectedCallback() {
      this.#observer.disconnect();
      this.#scheme.removeEventListener("change", this.#queue);
    }

    // The same figure as a PNG data URL, on white, for hosts that run no scripts.
    static async picture(json, width, scale) {
      const { figure } = prepare(json, width, false);
      // Such a host may be dark, and a picture cannot change its ink.
      const paper = figure.layout.paper_bgcolor ?? figure.layout.template.layout.paper_bgcolor;
      if (paper.replaceAll(" ", "") === clear) figure.layout.paper_bgcolor = "white";
      return (await plotly()).toImage(figure, { format: "png", width: figure.layout.width, height: figure.layout.height, scale });
    }

    async #draw() {
      const room = this.clientWidth, dark = isDark(this), narrow = isNarrow(room);
      if (room < 20) return; // Folded away; the observer calls again when it opens.
      const Plotly = await plotly();
      if (this.#drawn?.dark !== dark || this.#drawn.narrow !== narrow) {
        const { figure, widest } = prepare(this.dataset.figure, room, dark);
        const plot = this.#drawn?.plot ?? document.createElement("div");
        this.replaceChildren(plot);
        await Plotly.newPlot(plot, figure);
        this.#drawn = { plot, dark, narrow, widest };
        this.dataset.drawn = "";
      } else {
        const { plot, widest } = this.#drawn, width = Math.min(widest, room);
        if (width !== plot.layout.width) await Plotly.relayout(plot, { width });
      }
    }

    #fail(error) {
      this.textContent = `This chart could not be drawn: ${error.message}`;
      console.error(error);
    }
  });
})();
