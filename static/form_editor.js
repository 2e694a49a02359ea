import { isWritten, toControls, toDefinition } from "./form_definition.js";

const STEP = 0.002; // of the blank, for a press of an arrow
const SMALLEST = 0.006;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const TEXTS = ["label", "kind", "pattern", "alphabet", "digits", "choices", "spellings", "valid", "count"];

const [editor, blank, properties, fault] = ["editor", "blank", "properties", "fault"].map((id) => document.getElementById(id));
const controls = editor.elements;
const fields = toControls(JSON.parse(document.getElementById("definition").textContent));
let current = null;
let isUnsaved = false;

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const others = () => fields.filter((field) => field !== current && isWritten(field));

function draw(field) {
  const { box, area, label, kind, pattern } = field;
  const [left, top, right, bottom] = area.map((edge) => 100 * edge);
  Object.assign(box.style, { left: `${left}%`, top: `${top}%`, width: `${right - left}%`, height: `${bottom - top}%` });
  box.style.setProperty("--boxes", pattern.trim().length || 1);
  box.className = `area ${kind}`;
  box.firstChild.textContent = label;
  box.ariaPressed = field === current;
  if (field !== current) return;
  for (const part of properties.querySelectorAll("[data-kinds]")) part.hidden = !part.dataset.kinds.includes(kind);
  controls.edge.forEach((input, side) => {
    if (input !== document.activeElement) input.value = (100 * area[side]).toFixed(1);
  });
}

function select(field) {
  current = field;
  properties.hidden = !field;
  fields.forEach(draw);
  if (!field) return;
  for (const name of TEXTS) controls[name].value = field[name];
  controls.mandatory.checked = field.mandatory;
  controls.averaged.replaceChildren(...others().map((other) => new Option(other.label, "", false, field.averaged.includes(other))));
}

function change(field, area) {
  field.area = area;
  isUnsaved = true;
  draw(field);
}

function moved([left, top, right, bottom], across, down) {
  const [x, y] = [clamp(across, -left, 1 - right), clamp(down, -top, 1 - bottom)];
  return [left + x, top + y, right + x, bottom + y];
}

function resized([left, top, right, bottom], across, down) {
  return [left, top, clamp(right + across, left + SMALLEST, 1), clamp(bottom + down, top + SMALLEST, 1)];
}

function show(field) {
  const box = (field.box = Object.assign(document.createElement("button"), { type: "button" }));
  box.append(document.createElement("span"), document.createElement("i"));
  box.setAttribute("aria-describedby", "how");
  box.addEventListener("focus", () => select(field));
  box.addEventListener("keydown", (event) => {
    if (event.key === "Delete") return remove();
    if (event.key === "Enter") controls.label.focus();
    else if (event.key in ARROWS) {
      const steps = ARROWS[event.key].map((sign) => sign * STEP * (event.ctrlKey ? 10 : 1));
      change(field, (event.shiftKey ? resized : moved)(field.area, ...steps));
    } else return;
    event.preventDefault();
  });
  blank.append(box);
}

/** A new field is like the selected one, since a blank's neighbours usually are. */
function add(area) {
  let number = fields.length + 1;
  while (fields.some(({ label }) => label === `${editor.dataset.field} ${number}`)) number += 1;
  const [plain] = toControls({ fields: [{ kind: "digits" }], checks: [] });
  const { kind, pattern, alphabet, choices, spellings } = current ?? plain;
  const field = { ...plain, kind, pattern, alphabet, choices, spellings, area, label: `${editor.dataset.field} ${number}` };
  fields.push(field);
  isUnsaved = true;
  show(field);
  select(field);
  return field;
}

function remove() {
  current.box.remove();
  fields.splice(fields.indexOf(current), 1);
  isUnsaved = true;
  select(null);
  controls.add.focus();
}

function pointAt({ clientX, clientY }) {
  const { left, top, width, height } = blank.getBoundingClientRect();
  return [clamp((clientX - left) / width, 0, 1), clamp((clientY - top) / height, 0, 1)];
}

blank.addEventListener("pointerdown", (down) => {
  const held = fields.find(({ box }) => box.contains(down.target));
  if (down.button || (!held && down.pointerType === "touch")) return; // a finger on the blank scrolls the page
  const [[x, y], start] = [pointAt(down), held?.area];
  const reshape = down.target.matches("i") ? resized : moved;
  let drawn = null;
  if (held) select(held);
  blank.setPointerCapture(down.pointerId);
  blank.onpointermove = (event) => {
    const [toX, toY] = pointAt(event);
    const area = [Math.min(x, toX), Math.min(y, toY), Math.max(x, toX), Math.max(y, toY)];
    if (held) change(held, reshape(start, toX - x, toY - y));
    else if (Math.min(area[2] - area[0], area[3] - area[1]) >= SMALLEST) change((drawn ??= add(area)), area);
  };
  blank.onlostpointercapture = () => {
    blank.onpointermove = null;
    if (drawn) controls.label.select();
    (drawn ? controls.label : held?.box)?.focus({ preventScroll: true });
  };
});

controls.add.addEventListener("click", () => {
  const below = current && moved(current.area, 0, current.area[3] - current.area[1]);
  add(below ?? [0.35, 0.1, 0.65, 0.15]).box.focus();
});
controls.remove.addEventListener("click", remove);

editor.addEventListener("input", ({ target }) => {
  isUnsaved = true;
  if (!properties.contains(target)) return;
  if (target.name === "edge") current.area = current.area.with([...controls.edge].indexOf(target), clamp(target.value / 100, 0, 1));
  else if (target.name === "averaged") current.averaged = others().filter((_, index) => target.options[index].selected);
  else current[target.name] = target.type === "checkbox" ? target.checked : target.value;
  draw(current);
});

// Enter and Escape lead from a field's controls back to its frame.
properties.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" && !(event.key === "Enter" && event.target.matches("input"))) return;
  event.preventDefault();
  current.box.focus();
});

editor.addEventListener("submit", async (event) => {
  event.preventDefault();
  const response = await fetch(editor.dataset.api, {
    method: "PUT",
    headers: { "Content-Type": "application/json", "X-CSRFToken": controls.csrfmiddlewaretoken.value },
    body: JSON.stringify(toDefinition(controls.title.value, fields)),
  }).catch(() => null);
  if (response?.ok) {
    isUnsaved = false;
    return location.assign(editor.dataset.done);
  }
  fault.textContent = (await response?.json().catch(() => null))?.detail ?? editor.dataset.lost;
  fault.hidden = false;
  select(fields.findLast(({ label }) => fault.textContent.startsWith(`${label.trim()}:`)) ?? current);
});

addEventListener("beforeunload", (event) => {
  if (isUnsaved) event.preventDefault();
});

fields.forEach(show);
select(null);
