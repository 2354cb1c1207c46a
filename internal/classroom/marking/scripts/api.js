// Requests to krylov mark, and to its successor when it is started again.

import { state } from "./state.js";

/** The page's address, which has the token, whether the names are hidden, and the current row. */
export const address = new URL(location.href);

export function showAddress() {
  if (location.href !== address.href) history.replaceState(history.state, "", address);
}

/** A browser lets requests of 64 KiB in all outlive their page. */
const keepaliveBytes = 16_000;
const patience = 120_000;

/** @type {(method: string, path: string, value: unknown) => Promise<Response>} */
function send(method, path, value) {
  const body = value === undefined ? undefined : new Blob([JSON.stringify(value)]);
  const keepalive = method === "PUT" && body && body.size < keepaliveBytes;
  return fetch(path + address.search, { method, body, keepalive, signal: AbortSignal.timeout(patience) });
}

/** Fetches the server's present token. It throws unless that was sealed with this folder's key. */
async function renewToken() {
  const secret = Uint8Array.from(atob(document.body.dataset.key ?? ""), (letter) => letter.charCodeAt(0));
  const key = await crypto.subtle.importKey("raw", secret, "AES-GCM", false, ["decrypt"]);
  const sealed = await (await fetch("sealed-token")).arrayBuffer();
  const token = await crypto.subtle.decrypt({ name: "AES-GCM", iv: sealed.slice(0, 12) }, key, sealed.slice(12));
  address.searchParams.set("token", new TextDecoder().decode(token));
  showAddress();
}

/**
 * Returns the server's reply, or nothing if it has stopped. After a conflict there is both a value and an error.
 * @param {string} method
 * @param {string} path
 * @param {unknown} [value]
 * @returns {Promise<{value: any, error?: string} | undefined>}
 */
export async function request(method, path, value) {
  try {
    if (state.stopped) await renewToken(); // Whatever has the port now is sent nothing until it proves to be ours.
    let response = await send(method, path, value);
    if (response.status === 403) {
      await renewToken();
      response = await send(method, path, value);
    }
    const reply = await response.json();
    state.stopped = false;
    state.stale = reply.stale ?? "";
    return reply;
  } catch {
    state.stopped = true;
    return undefined;
  }
}
