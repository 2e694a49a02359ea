// The page editor. The form always sends the whole text; going word by word is a quicker way to type it.
const form = document.querySelector(".editor");
const [pane, scan, crop, field, alternatives, left, save] = ["words", "scan", "crop", "word", "alternatives", "left", "save"]
  .map((id) => document.getElementById(id));
const { text, accepted } = form.elements;
const CROP_LINES = 2.6;
const words = [];
let current, saving = false;

function frame(rect, [x0, y0, x1, y1]) {
  const margin = (y1 - y0) / 8;
  const place = { x: x0 - margin, y: y0 - margin, width: x1 - x0 + 2 * margin, height: y1 - y0 + 2 * margin, rx: margin };
  for (const [name, value] of Object.entries(place)) rect.setAttribute(name, value);
}

function mark(word, name, on) {
  for (const element of [word.span, word.rect]) element.classList.toggle(name, on);
}

function addWord(span, position) {
  const rect = scan.appendChild(document.createElementNS(scan.namespaceURI, "rect"));
  const label = span.firstChild, original = label.textContent;
  const word = {
    span, rect, label, position, original,
    gap: span.textContent.slice(original.length),
    box: span.dataset.box.split(" ").map(Number),
    readings: [original, ...span.dataset.alternatives?.split("\n") ?? []],
    wasDoubtful: span.matches(".doubtful"),
  };
  frame(rect, word.box);
  rect.setAttribute("class", span.className);
  for (const element of [label, rect]) {
    element.addEventListener("click", () => edit(word));
    element.addEventListener("pointerenter", () => mark(word, "pointed", true));
    element.addEventListener("pointerleave", () => mark(word, "pointed", false));
  }
  words.push(word);
}

// A deleted word takes its space with it, but not a line's or a cell's end.
function wholeText() {
  let whole = "";
  for (const { label: { textContent }, gap } of words) {
    if (textContent.trim()) whole += textContent.trim() + gap;
    else if (gap.includes("\n")) whole = whole.replace(/ *\n*$/, (end) => end.replace(/ /g, "").length > gap.length ? end : gap);
    else if (gap.includes("\t")) whole = whole.replace(/ +$/, "") + gap;
    else if (/\S$/.test(whole)) whole += gap;
  }
  return whole;
}

function reveal(element, container) {
  const [inner, outer] = [element, container].map((box) => box.getBoundingClientRect());
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom - 30) container.scrollTop += inner.top - outer.top - outer.height / 2;
}

function showCrop({ box }) {
  const [x0, y0, x1, y1] = box, shape = crop.clientWidth / crop.clientHeight;
  const width = Math.max((y1 - y0) * CROP_LINES * shape, (x1 - x0) * 1.2, 1), height = width / shape;
  crop.setAttribute("viewBox", `${(x0 + x1 - width) / 2} ${(y0 + y1 - height) / 2} ${width} ${height}`);
  frame(crop.querySelector("rect"), box);
}

function select(word) {
  if (current) mark(current, "current", false);
  mark(current = word, "current", true);
  field.value = word.label.textContent;
  alternatives.replaceChildren(...word.readings.filter(Boolean).map((reading) => {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "button small", textContent: reading, tabIndex: -1 });
    button.addEventListener("click", () => {
      type(reading);
      accept();
    });
    return button;
  }));
  document.getElementById("note").textContent = word.span.title;
  showState();
  showCrop(word);
  reveal(word.label, pane);
  reveal(word.rect, scan.parentNode);
}

function showState() {
  for (const button of alternatives.children) button.ariaPressed = button.textContent === field.value;
  const count = pane.querySelectorAll(".doubtful").length;
  const status = count ? `${left.dataset.some} ${count}` : left.dataset.none;
  if (left.textContent !== status) left.textContent = status;
}

function edit(word) {
  select(word);
  field.focus({ preventScroll: true });
  field.select();
}

function type(value) {
  if (field.value !== value) field.value = value;
  current.label.textContent = value;
  showState();
}

function accept() {
  current.accepted = true;
  mark(current, "doubtful", false);
  mark(current, "settled", true);
  const waiting = words.filter((word) => word.span.matches(".doubtful"));
  const next = waiting.find((word) => word.position > current.position) ?? waiting[0];
  if (next) return edit(next);
  showState();
  save.focus({ preventScroll: true });
}

function goBack() {
  edit(words.findLast((word) => word.position < current.position && (word.wasDoubtful || word.accepted)) ?? current);
}

function tryReading(step) {
  const { readings } = current, at = readings.indexOf(field.value);
  type(at < 0 ? readings[0] : readings.at((at + step) % readings.length));
  field.select();
}

function wordInNextRow(step) {
  const place = (word) => word.label.getClientRects()[0], here = place(current);
  const beyond = words.filter((word) => (place(word).top - here.top) * step > here.height / 2);
  const distance = (word) => Math.abs(place(word).top - here.top) * 1000 + Math.abs(place(word).left - here.left);
  return beyond.sort((one, other) => distance(one) - distance(other))[0];
}

function onKeys(element, actions) {
  element.addEventListener("keydown", (event) => {
    const action = actions[(event.shiftKey ? "Shift+" : "") + event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    event.preventDefault();
    if (!(event.repeat && event.key === "Enter")) action();
  });
}

function showWords(on) {
  for (const element of form.querySelectorAll("#words, #focus, #as-text, [data-by-word]")) element.hidden = !on;
  text.hidden = on;
}

function editAsText() {
  text.value = wholeText();
  showWords(false);
  text.focus();
  scan.classList.add("passive");
}

function startByWord() {
  [...pane.children].forEach(addWord);
  showWords(true);
  const move = (find) => () => select(find() ?? current), toText = () => pane.focus({ preventScroll: true });
  onKeys(field, { Enter: accept, "Shift+Enter": goBack, ArrowDown: () => tryReading(1), ArrowUp: () => tryReading(-1), Escape: toText });
  onKeys(save, { "Shift+Enter": () => text.hidden && edit(current), Escape: toText });
  onKeys(pane, {
    Enter: () => edit(current),
    ArrowLeft: move(() => words[current.position - 1]),
    ArrowRight: move(() => words[current.position + 1]),
    ArrowUp: move(() => wordInNextRow(-1)),
    ArrowDown: move(() => wordInNextRow(1)),
    Home: move(() => words[0]),
    End: move(() => words.at(-1)),
  });
  field.addEventListener("input", () => type(field.value));
  document.getElementById("accept").addEventListener("click", accept);
  document.getElementById("as-text").addEventListener("click", editAsText);
  const first = words.find((word) => word.wasDoubtful);
  if (first) return edit(first);
  select(words[0]);
  toText();
}

if (pane) startByWord();
else text.focus();

const typed = () => (text.hidden ? wholeText() : text.value).trim();
const opened = typed();

document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  // A held key must not save a page unseen.
  if (event.repeat && event.target === save) event.preventDefault();
  else if ((event.ctrlKey || event.metaKey) && !event.repeat && !event.target.matches("a")) {
    event.preventDefault();
    form.requestSubmit();
  }
});

form.addEventListener("submit", (event) => {
  if (saving) return event.preventDefault();
  saving = true;
  text.value = typed();
  accepted.value = words.filter((word) => word.accepted).map((word) => word.position).join(" ");
});

addEventListener("pageshow", () => saving = false);
addEventListener("beforeunload", (event) => {
  if (!saving && typed() !== opened) event.preventDefault();
});
