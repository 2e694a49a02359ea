// A form's definition, to and from what its editor shows: for each field, the values of its controls.
const WRITTEN = ["boxes", "digits", "word"];

const lines = (text) => [...new Set(text.split("\n").map(tidy).filter(Boolean))];
const tidy = (text) => text.replace(/\s+/g, " ").trim();

export const isWritten = (field) => WRITTEN.includes(field.kind);

export function toControls({ fields, checks }) {
  const check = (field, kind) => checks.find((entry) => entry.field === field.name && entry.kind === kind);
  const shown = fields.map((field) => ({
    label: field.name,
    kind: field.kind,
    area: field.area,
    mandatory: Boolean(field.required),
    pattern: field.pattern ?? "######",
    alphabet: field.alphabet ?? "digits",
    digits: field.length ?? "",
    choices: field.choices?.join("\n") ?? "",
    spellings: Object.entries(field.spellings ?? {}).map((pair) => pair.join(" = ")).join("\n"),
    valid: check(field, "one_of")?.values.join("\n") ?? "",
    count: check(field, "length")?.length ?? "",
  }));
  // Fields, not their names, so that renaming one keeps the check.
  shown.forEach((field, index) => {
    field.averaged = shown.filter((other) => check(fields[index], "average")?.of.includes(other.label));
  });
  return shown;
}

function toField(field) {
  const entry = { name: tidy(field.label), kind: field.kind, area: field.area.map((edge) => Number(edge.toFixed(5))) };
  if (field.mandatory) entry.required = true;
  if (field.kind === "boxes") Object.assign(entry, { pattern: field.pattern.trim(), alphabet: field.alphabet });
  if (field.kind === "digits" && field.digits !== "") entry.length = Number(field.digits);
  if (field.kind === "word") {
    entry.choices = lines(field.choices);
    const pairs = lines(field.spellings).map((line) => line.split(/=(.*)/).map(tidy));
    entry.spellings = Object.fromEntries(pairs.map(([spelling, choice]) => [spelling, choice ?? ""]));
  }
  return entry;
}

function toChecks(field, fields) {
  const [name, values] = [tidy(field.label), lines(field.valid.replace(/[\t;].*/g, ""))]; // a pasted table's first column
  const of = field.averaged.filter((other) => fields.includes(other) && isWritten(other)).map(({ label }) => tidy(label));
  return [
    field.count !== "" && { kind: "length", field: name, length: Number(field.count) },
    values.length && { kind: "one_of", field: name, values },
    of.length && { kind: "average", field: name, of },
  ].filter(Boolean);
}

export function toDefinition(name, fields) {
  return { name, fields: fields.map(toField), checks: fields.filter(isWritten).flatMap((field) => toChecks(field, fields)) };
}
