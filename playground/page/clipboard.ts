const CONFIRMATION_MS = 1600;

/** Says on the button that it worked. False where the browser refuses, as it does on a page that is served without TLS. */
export async function copy(text: string, button: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    return false;
  }
  button.dataset.label ??= button.textContent;
  button.textContent = 'Copied';
  setTimeout(() => button.replaceChildren(button.dataset.label ?? ''), CONFIRMATION_MS);
  return true;
}
