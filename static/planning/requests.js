import { Refusal } from "../js/events.js";

/** An answer of the API, in the page's language. */
export async function json(url, query) {
  const response = await fetch(query ? `${url}?${new URLSearchParams(query)}` : url, {
    headers: { "HX-Request": "true", "Accept-Language": document.documentElement.lang },
    signal: AbortSignal.timeout(20_000),
  });
  if (!response.ok) throw new Refusal(response);
  return response.json();
}
