/** The part of Vaadin's client that knows of requests under way. An embed has none. */
interface VaadinWindow {
  Vaadin?: { Flow?: { clients?: Record<string, { isActive(): boolean; poll?(): void }> } };
}

function vaadinClients() {
  return Object.values((window as VaadinWindow).Vaadin?.Flow?.clients ?? {});
}

/** Whether something that the user did has yet to be answered by the server. */
export function awaitsAnswer(): boolean {
  return vaadinClients().some((client) => client.isActive());
}

/** Polls once. If the page has lost its push connection, PushFallback on the server tells it to go on polling. */
export function checkPush(): void {
  vaadinClients().forEach((client) => client.poll?.());
}

/** Asks for a small file. Vaadin's own view of the connection misses a server that stops, and lags one that is back. */
export async function serverAnswers(withinMilliseconds: number): Promise<boolean> {
  const request: RequestInit = { method: 'HEAD', cache: 'no-store', signal: AbortSignal.timeout(withinMilliseconds) };
  const answer = await fetch('assets/logo.svg', request).catch(() => undefined);
  return answer !== undefined && answer.status < 500;
}
