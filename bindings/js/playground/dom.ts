export function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

/** Strings become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...content: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...content);
  return element;
}

export function button(label: Node | string, onClick: () => void): HTMLButtonElement {
  const element = create("button", "", label);
  element.addEventListener("click", onClick);
  return element;
}

/**
 * A screen reader reads a live region out whenever it is filled, so equal text is left alone.
 * What a button does has to follow from the text, then.
 */
export function fill(id: string, ...content: (Node | string)[]): void {
  const next = create("div", "", ...content);
  if (next.textContent !== byId(id).textContent) byId(id).replaceChildren(...next.childNodes);
}

export function enable(id: string, isEnabled: boolean): void {
  byId(id).toggleAttribute("disabled", !isEnabled);
}

/** A browser takes seconds to lay out a megabyte. What is copied is whole. */
const MOST_CHARACTERS_SHOWN = 5000;

export function clipped(text: string): string {
  const rest = text.length - MOST_CHARACTERS_SHOWN;
  return rest > 0 ? `${text.slice(0, MOST_CHARACTERS_SHOWN).toWellFormed()}… and ${rest.toLocaleString("en")} more characters` : text;
}

/** A message, whose parts in backticks are code. */
export function prose(text: string): (Node | string)[] {
  return clipped(text).split(/`([^`]+)`/).map((part, index) => (index % 2 ? create("code", "", part) : part));
}

const CONFIRMATION_MS = 1500;

/** The button's `data-done` is what it says on success, and its `data-label` what it says after that. */
export function copiesOnClick(trigger: HTMLElement, text: () => string): void {
  trigger.dataset.label ??= trigger.textContent;
  const name = trigger.ariaLabel;
  const confirm = (message: string): void => {
    trigger.textContent = byId("announcement").textContent = message;
    // Speech input finds a button by the words on it, so its name has to hold them.
    trigger.ariaLabel = null;
    setTimeout(() => {
      trigger.textContent = trigger.dataset.label ?? "";
      trigger.ariaLabel = name;
      byId("announcement").textContent = "";
    }, CONFIRMATION_MS);
  };
  trigger.addEventListener("click", () => {
    void copy(text()).then((isCopied) => { confirm(isCopied ? (trigger.dataset.done ?? "Copied") : "Not copied"); });
  });
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that is served without TLS has only the old way.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    // eslint-disable-next-line @typescript-eslint/no-deprecated
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    return isCopied;
  }
}
