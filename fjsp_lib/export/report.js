// Draws the front and the picked point's Gantt chart. Names only ever become text nodes.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const ACCENT = "#cc3311";
const HATCHES = ["", "M0 8L8 0", "M3 4h2", "M0 0L8 8", "M0 0L8 8M0 8L8 0", "M4 0v8"];

function draw(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

const tidy = (value) => String(Number(value.toFixed(6)));
const clip = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);
const widthOf = (text) => [...text].reduce((sum, letter) => sum + (letter > "\u2e7f" ? 14 : 8), 0);

// A scale from values to pixels, with round values to mark along it.
function scale(low, high, from, to, marks) {
  const place = (value) => from + ((value - low) / (high - low)) * (to - from);
  const rough = (high - low) / marks;
  const step = [1, 2, 5, 10].map((k) => k * 10 ** Math.floor(Math.log10(rough))).find((k) => k >= rough);
  const first = Math.ceil(low / step);
  place.ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
  return place;
}

function objectiveScale(objective, from, to) {
  const values = data.points.map((point) => point[objective]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = (high - low) * 0.08 || 1;
  return scale(low - margin, high + margin, from, to, 5);
}

function bottomAxis(svg, x, top, bottom, middle, label) {
  for (const tick of x.ticks) {
    draw(svg, "path", { d: `M${x(tick)} ${top}V${bottom}`, stroke: "#e8e8e8" });
    draw(svg, "text", { x: x(tick), y: bottom + 16, "text-anchor": "middle" }, tidy(tick));
  }
  draw(svg, "text", { x: middle, y: bottom + 35, "text-anchor": "middle" }, label);
}

// One pair of objectives. Returns the function that moves its ring to a point.
function drawPanel([across, up]) {
  const about = `The front: ${data.labels[up]} against ${data.labels[across]}`;
  const svg = draw(byId("panels"), "svg", { viewBox: "0 0 310 250", role: "img", "aria-label": about });
  const [x, y] = [objectiveScale(across, 66, 298), objectiveScale(up, 208, 8)];
  bottomAxis(svg, x, 8, 208, 182, data.labels[across]);
  for (const tick of y.ticks) {
    draw(svg, "path", { d: `M66 ${y(tick)}H298`, stroke: "#e8e8e8" });
    draw(svg, "text", { x: 61, y: y(tick) + 4, "text-anchor": "end" }, tidy(tick));
  }
  draw(svg, "path", { d: "M66 8V208H298", fill: "none", stroke: "#222" });
  draw(svg, "text", { transform: "translate(12 108) rotate(-90)", "text-anchor": "middle" }, data.labels[up]);
  const places = data.points.map((point) => ({ cx: x(point[across]), cy: y(point[up]) }));
  places.forEach((place, k) => {
    const dot = draw(svg, "circle", { ...place, r: 4, fill: "#0077bb", stroke: "white", "data-point": k + 1 });
    draw(dot, "title", {}, describe(k));
  });
  const { cx, cy } = places[data.chosen];
  const marker = { "pointer-events": "none", stroke: ACCENT };
  draw(svg, "path", { ...marker, d: `M${cx} ${cy - 6}l6 6l-6 6l-6 -6z`, fill: ACCENT });
  const ring = draw(svg, "circle", { ...marker, r: 10, fill: "none", "stroke-width": 2.5 });
  svg.addEventListener("click", (event) => {
    const click = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    const distances = places.map((place) => Math.hypot(place.cx - click.x, place.cy - click.y));
    show(distances.indexOf(Math.min(...distances)));
  });
  return (k) => Object.entries(places[k]).forEach(([name, value]) => ring.setAttribute(name, value));
}

// After ten jobs the colours repeat, and a pattern tells them apart.
function drawBar(svg, job, box) {
  const bar = draw(svg, "g");
  const hatch = Math.floor((job - 1) / 10) % HATCHES.length;
  draw(bar, "rect", { ...box, fill: data.jobs[job - 1].colour, stroke: "white", "stroke-width": 0.6 });
  if (hatch) draw(bar, "rect", { ...box, fill: `url(#hatch${hatch})` });
  return bar;
}

function timeOn(work, makespan) {
  if (data.standby === "until-makespan") return [0, makespan];
  const last = work.reduce((latest, booking) => Math.max(latest, booking[4]), 0);
  const first = work.reduce((earliest, booking) => Math.min(earliest, booking[3]), last);
  return [data.standby === "first-to-last" ? first : 0, last];
}

// Every point is drawn to the same scale, so that a shorter schedule looks shorter.
function drawGantt(k) {
  const names = data.machines.map((name) => clip(name, 18));
  const [left, row] = [Math.max(...names.map(widthOf)) + 14, names.length > 15 ? 22 : 32];
  const bottom = row * names.length;
  byId("gantt").replaceChildren();
  const svg = draw(byId("gantt"), "svg", {
    viewBox: `0 0 940 ${bottom + 42}`, role: "img", "aria-label": `Gantt chart. ${describe(k)}`,
  });
  HATCHES.forEach((d, n) => {
    const pattern = draw(svg, "pattern", { id: `hatch${n}`, width: 8, height: 8, patternUnits: "userSpaceOnUse" });
    draw(pattern, "path", { d, stroke: "white", "stroke-width": 1.2 });
  });
  const x = scale(0, Math.max(...data.points.map((point) => point[0])) || 1, left, 920, 12);
  bottomAxis(svg, x, 0, bottom, (left + 920) / 2, `time (${data.units[0] || "time units"})`);
  names.forEach((name, m) => {
    const middle = row * (m + 0.5);
    const work = data.schedules[k].filter((booking) => booking[2] === m + 1);
    const [on, off] = timeOn(work, data.points[k][0]);
    draw(svg, "text", { x: left - 7, y: middle + 4, "text-anchor": "end" }, name);
    draw(svg, "rect", { x: x(on), y: middle - 4, width: x(off) - x(on), height: 8, fill: "#d9d9d9" });
    for (const [job, operation, , start, end] of work) {
      const { name: jobName, colour, ink } = data.jobs[job - 1];
      const width = Math.max(x(end) - x(start), 2);
      const bar = drawBar(svg, job, { x: x(start), y: middle - row * 0.4, width, height: row * 0.8 });
      bar.setAttribute("class", "bar");
      draw(bar, "title", {}, `${jobName}, operation ${operation}, on ${data.machines[m]}: ${tidy(start)} to ${tidy(end)}`);
      const label = [`${job}.${operation}`, `${job}`].find((text) => 7 * text.length < width) ?? "";
      const halo = { stroke: colour, "stroke-width": 4, "paint-order": "stroke", "font-size": 12 };
      draw(bar, "text", { x: x(start) + width / 2, y: middle + 4, "text-anchor": "middle", fill: ink, ...halo }, label);
    }
  });
}

function describe(k) {
  const costs = ["makespan", "total load", "energy"].map(
    (name, n) => `${name} ${tidy(data.points[k][n])} ${data.units[n]}`.trim(),
  );
  return `Point ${k + 1}${k === data.chosen ? " (the choice)" : ""}: ${costs.join(", ")}`;
}

function show(k) {
  rings.forEach((moveTo) => moveTo(k));
  drawGantt(k);
  byId("point").value = k + 1;
  byId("shown").textContent = describe(k);
  rows.forEach((row, n) => (n === k ? row.setAttribute("aria-current", "true") : row.removeAttribute("aria-current")));
  byId("bookings").replaceChildren();
  for (const [job, operation, machine, start, end] of data.schedules[k]) {
    const row = byId("bookings").appendChild(document.createElement("tr"));
    const cells = [data.jobs[job - 1].name, operation, data.machines[machine - 1], tidy(start), tidy(end)];
    for (const cell of cells) row.insertCell().textContent = cell;
  }
}

const rings = [[0, 1], [0, 2], [1, 2]].map(drawPanel);
const rows = [...byId("front").tBodies[0].rows];
rows.forEach((row, k) => {
  byId("point").add(new Option(k + 1));
  row.addEventListener("click", () => {
    show(k);
    byId("gantt").scrollIntoView({ block: "nearest" });
  });
});
data.jobs.slice(0, 60).forEach(({ name }, n) => {
  const item = byId("legend").appendChild(document.createElement("li"));
  drawBar(draw(item, "svg"), n + 1, { width: 18, height: 13 });
  item.append(name === `J${n + 1}` ? `job ${n + 1}` : `${n + 1} ${name}`);
});
byId("point").addEventListener("change", (event) => show(event.target.value - 1));
byId("back").addEventListener("click", () => show(data.chosen));
byId("explorer").hidden = false;
byId("still").remove();
show(data.chosen);
