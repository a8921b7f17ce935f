/** The server marks code with backticks, which neither a notification nor the page would render. */

/** The pieces of a message. Those of odd index are code. */
export function pieces(message: string): string[] {
  return message.split(/`(.[^`]*)`/u);
}

export function plain(message: string): string {
  return pieces(message)
    .map((piece, i) => (i % 2 ? `“${piece}”` : piece))
    .join("");
}
