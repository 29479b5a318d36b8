// The text fields. A browser takes seconds to lay out a long text in one, so such a text is kept out of it.

const MOST_CHARACTERS: Record<string, number> = { markup: 300_000 };
const MOST_CHARACTERS_WRAPPED = 20_000;
const MOST_LINES = 10_000;

const held = new Map<HTMLTextAreaElement, string>();

function isTooLong({ name }: HTMLTextAreaElement, text: string): boolean {
  return text.length > (MOST_CHARACTERS[name] ?? MOST_CHARACTERS_WRAPPED) || text.split(/\r\n?|\n/).length > MOST_LINES;
}

export function textOf(field: HTMLTextAreaElement): string {
  return held.get(field) ?? field.value;
}

export function setText(field: HTMLTextAreaElement, text: string): void {
  const isHeld = isTooLong(field, text);
  if (isHeld) held.set(field, text);
  else held.delete(field);
  field.dataset.placeholder ??= field.placeholder;
  const notice = `${text.length.toLocaleString("en")} characters: too long to edit here.\nType or paste to replace them.`;
  field.placeholder = isHeld ? notice : field.dataset.placeholder;
  if (isHeld || field.value !== text) field.value = isHeld ? "" : text;
}

/** Replaces the text as typing does, so that the user can undo it. The field tells its listeners. */
export function retype(field: HTMLTextAreaElement, text: string): void {
  field.focus({ preventScroll: true });
  field.select();
  // No other call adds to a field's history.
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  if (!isTooLong(field, text) && document.execCommand("insertText", false, text)) return;
  setText(field, text);
  field.dispatchEvent(new Event("held"));
}

export function onEdit(field: HTMLTextAreaElement, listener: (isPasted: boolean) => void): void {
  field.addEventListener("beforeinput", (event) => {
    const { value, selectionStart, selectionEnd } = field;
    const text = value.slice(0, selectionStart) + (event.data ?? "") + value.slice(selectionEnd);
    if (!isTooLong(field, text)) return;
    event.preventDefault();
    setText(field, text);
    listener(event.inputType === "insertFromPaste");
  });
  field.addEventListener("input", (event) => {
    setText(field, field.value);
    listener(event.inputType === "insertFromPaste");
  });
  field.addEventListener("held", () => { listener(false); });
}
