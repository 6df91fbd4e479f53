// The rounds of a distributed run. Step 0 of the slider is the answer, and each later step a round.

const replay = data.replay;
const slider = byId("slider");
const lastStep = Math.floor((replay.rounds - 1) / replay.stride) + 1;
const frames = new Map(replay.frames.map(([round, count, ...runs]) => [round, { count, runs }]));
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#aa4499", "#c98a00", "#332288", "#3a9fd8", "#882255", "#6b7a1e"];
/** How many earlier steps still show, fading, so that a wave has a direction. */
const TRAIL = 4;
/** How far the messages of the present step have travelled, from 0 to 1. */
const player = { step: 0, travelled: 1, isPlaying: false, time: 0, request: 0 };

/** @type {(phase: number) => string} */
const colourOf = (phase) => COLOURS[phase % COLOURS.length];
/** @type {(step: number) => number} */
const roundOf = (step) => 1 + (step - 1) * replay.stride;
/** @type {(round: number) => number} */
const stepFrom = (round) => Math.ceil((round - 1) / replay.stride) + 1;
/** @type {(number: number) => string} */
const grouped = (number) => number.toLocaleString("en");
/** @type {(step: number) => {count: number, runs: number[][]}} */
const frameOf = (step) => frames.get(roundOf(step)) ?? { count: 0, runs: [] };

/** Clears a canvas, at the screen's resolution. @type {(canvas: HTMLCanvasElement) => CanvasRenderingContext2D} */
function cleared(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineCap = "round";
  return pen;
}

/**
 * Draws a step's messages, each on the right of its edge so that both directions show.
 * @type {(pen: CanvasRenderingContext2D, step: number, travelled: number, hasHeads: boolean) => void}
 */
function drawMessages(pen, step, travelled, hasHeads) {
  const width = Math.min(Math.max((data.spacing * view.scale) / 16, 1.3), 3.5);
  pen.lineWidth = width;
  for (const run of frameOf(step).runs) {
    const [lines, heads] = [new Path2D(), new Path2D()];
    for (let at = 1; at < run.length; at += 2) {
      const [[fromX, fromY], [toX, toY]] = [onStage(data.points[run[at]]), onStage(data.points[run[at + 1]])];
      const length = Math.hypot(toX - fromX, toY - fromY) || 1;
      const [dx, dy] = [(toX - fromX) / length, (toY - fromY) / length];
      /** @type {(ahead: number, right: number) => [number, number]} */
      const place = (ahead, right) => [fromX + dx * ahead - dy * right, fromY + dy * ahead + dx * right];
      const [head, side] = [Math.max(3, Math.min(4.5 * width, 0.4 * length)), 0.7 * width];
      const tip = head + (0.9 * length - head) * travelled;
      lines.moveTo(...place(0, side));
      lines.lineTo(...place(hasHeads ? tip - head : length, side));
      heads.moveTo(...place(tip, side));
      heads.lineTo(...place(tip - head, side + 0.42 * head));
      heads.lineTo(...place(tip - head, side - 0.42 * head));
    }
    pen.strokeStyle = pen.fillStyle = colourOf(run[0]);
    pen.stroke(lines);
    if (hasHeads) pen.fill(heads);
  }
}

function drawOverlay() {
  const pen = cleared(byId("overlay"));
  for (let age = Math.min(TRAIL, player.step - 1); age >= 0; age--) {
    if (age > 0 && !player.isPlaying) continue;
    pen.globalAlpha = age ? 0.3 * (1 - age / (TRAIL + 1)) : 1;
    drawMessages(pen, player.step - age, age ? 1 : player.travelled, age === 0);
  }
}

/** @type {(index: number) => number} */
const roundsInBar = (index) => Math.min(replay.barWidth, replay.rounds - index * replay.barWidth);
const means = replay.bars.map((bar, index) => bar.reduce((sum, [, count]) => sum + count, 0) / roundsInBar(index));
const peak = Math.max(...means);

/** Heights are logarithmic, as a flood has thousands of times the messages of a walk along a path. */
function drawChart() {
  const chart = byId("chart");
  const [pen, { clientWidth: width, clientHeight: height }] = [cleared(chart), chart];
  const heightOf = (count) => ((height - 18) * Math.log1p(count)) / Math.log1p(peak);
  const xOf = (round) => Math.round((width * round) / replay.rounds);
  replay.bars.forEach((bar, index) => {
    const [start, rounds] = [index * replay.barWidth, roundsInBar(index)];
    let top = height;
    for (const [phase, count] of bar) {
      const part = (Math.max(1, heightOf(means[index])) * count) / rounds / means[index];
      pen.fillStyle = colourOf(phase);
      pen.fillRect(xOf(start), (top -= part), Math.max(1, xOf(start + rounds) - xOf(start)), part);
    }
  });
  pen.font = "12px Helvetica, Arial, sans-serif";
  pen.fillStyle = "#555";
  pen.fillText(`Messages per round, on a log scale up to ${grouped(Math.ceil(peak))}`, 0, 11);
  pen.textAlign = "right";
  pen.fillText(`round ${grouped(replay.rounds)}`, width, 11);
  pen.fillStyle = "#111";
  if (player.step) pen.fillRect(xOf(roundOf(player.step) - 0.5) - 1, 14, 2, height);
}

/** @type {(parent: Element, tag: string, text?: string) => HTMLElement} */
function append(parent, tag, text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

append(append(byId("phases"), "h2", "Phase"), "div", "Messages");
const phaseButtons = replay.phases.map(({ name, first, messages }, phase) => {
  const button = append(byId("phases"), "button");
  append(button, "i").style.background = colourOf(phase);
  append(button, "span", name);
  button.append(grouped(messages));
  button.title = `Go to round ${grouped(first)}, where it begins`;
  button.onclick = () => seek(stepFrom(first));
  return button;
});

/** @type {(step: number) => void} */
function showStep(step) {
  slider.value = player.step = step = Math.min(Math.max(step, 0), lastStep);
  const { count, runs } = frameOf(step);
  const phases = [...new Set(runs.map((run) => run[0]))];
  const drawn = runs.reduce((sum, run) => sum + (run.length - 1) / 2, 0);
  const sample = drawn < count ? ` (${grouped(drawn)} drawn)` : "";
  byId("round").textContent = step ? `Round ${grouped(roundOf(step))}` : "The answer";
  byId("phase").textContent = phases.map((phase) => replay.phases[phase].name).join(", ");
  byId("phase").style.color = phases.length === 1 ? colourOf(phases[0]) : "";
  byId("count").textContent = step
    ? `${grouped(count)} message${count === 1 ? "" : "s"}${sample}`
    : "Space plays the rounds; the arrow keys step";
  slider.setAttribute("aria-valuetext", byId("round").textContent);
  phaseButtons.forEach((button, phase) => button.classList.toggle("now", phases.includes(phase)));
  stage.classList.toggle("replaying", step > 0);
  drawChart();
  drawOverlay();
}

/** Pauses at a step. @type {(step: number) => void} */
function seek(step) {
  cancelAnimationFrame(player.request);
  Object.assign(player, { isPlaying: false, travelled: 1 });
  byId("play").textContent = "Play";
  showStep(step);
}

/** @type {(time: number) => void} */
function tick(time) {
  const seconds = Math.min(Math.max(time - player.time, 0) / 1000, 0.25);
  const reached = player.travelled + seconds * Number(byId("speed").value);
  const step = player.step + Math.floor(reached);
  if (step > lastStep) return seek(0);
  Object.assign(player, { time, travelled: reached % 1, request: requestAnimationFrame(tick) });
  if (step === player.step) drawOverlay();
  else showStep(step);
}

function playOrPause() {
  if (player.isPlaying) return seek(player.step);
  Object.assign(player, { isPlaying: true, travelled: 0, time: performance.now() });
  byId("play").textContent = "Pause";
  showStep(player.step % lastStep || 1);
  player.request = requestAnimationFrame(tick);
}

/** @type {(event: PointerEvent) => void} */
function seekOnChart(event) {
  const round = Math.ceil((replay.rounds * event.offsetX) / byId("chart").clientWidth);
  if (event.buttons === 1) seek(Math.max(1, stepFrom(round)));
}

Object.assign(keys, {
  " ": playOrPause,
  ArrowLeft: (event) => seek(player.step - (event.shiftKey ? 10 : 1)),
  ArrowRight: (event) => seek(player.step + (event.shiftKey ? 10 : 1)),
  Home: () => seek(0),
  End: () => seek(lastStep),
});
slider.max = lastStep;
slider.oninput = () => seek(Number(slider.value));
byId("play").onclick = playOrPause;
byId("back").onclick = keys.ArrowLeft;
byId("forward").onclick = keys.ArrowRight;
byId("chart").onpointerdown = byId("chart").onpointermove = seekOnChart;
stage.addEventListener("view", () => showStep(player.step));
seek(0);
