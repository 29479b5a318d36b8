// The controls that hold the state.

import { byId, create, fill } from "./dom.js";
import { onEdit, retype, setText, textOf } from "./fields.js";
import { DIALECTS, TOOLS } from "./labels.js";
import type { Report } from "./report.js";
import { applicable, type State } from "./state.js";

type Control = HTMLInputElement | HTMLTextAreaElement;

const controls = [...document.querySelectorAll<Control>("main [name]")];

export function listChoices(): void {
  for (const [id, labels] of Object.entries({ dialect: DIALECTS, tool: TOOLS })) {
    byId(id).replaceChildren(...Object.entries(labels).map(([value, label]) => Object.assign(create("option", "", label), { value })));
  }
}

function valueOf(control: Control): Partial<State> {
  if (control instanceof HTMLTextAreaElement) return { [control.name]: textOf(control) };
  return { [control.name]: control.type === "checkbox" ? control.checked : control.value };
}

/** The texts that are not empty. */
export function texts(): Partial<State> {
  const filled = controls.filter((it) => it instanceof HTMLTextAreaElement && textOf(it));
  return Object.assign({}, ...filled.map(valueOf)) as Partial<State>;
}

export function onChange(listener: (values: Partial<State>, isPasted: boolean) => void): void {
  for (const control of controls) {
    if (control instanceof HTMLTextAreaElement) onEdit(control, (isPasted) => { listener(valueOf(control), isPasted); });
    else control.addEventListener("input", () => { listener(valueOf(control), false); });
  }
}

export function setControls(values: Partial<State>): void {
  for (const control of controls.filter((it) => it.name in values)) {
    const value = values[control.name as keyof State];
    if (control instanceof HTMLTextAreaElement) setText(control, String(value));
    else if (control.type === "radio") control.checked = control.value === value;
    else if (typeof value === "string") control.value = value;
    else control.checked = Boolean(value);
  }
  const isSet = [values.elementNames, values.anyNamespace, values.xslt2, values.namespaces, values.definitions].some(Boolean);
  if (isSet) byId("more").toggleAttribute("open", true);
}

export function retypeSelector(selector: string): void {
  retype(byId("selector") as HTMLTextAreaElement, selector);
}

/** Shows what follows from the state, beyond the values that the user gave. */
export function showInForce(state: State, { kind, dialect, anyNamespace, toolHelp }: Report): void {
  const applies = applicable({ ...state, kind, dialect });
  for (const control of controls) {
    control.disabled = applies[control.name as keyof State] === false;
    if (control.name === "anyNamespace") Object.assign(control, { checked: anyNamespace });
  }
  setControls({ kind });
  fill("tool-help", toolHelp);
}
