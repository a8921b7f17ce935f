/** Whether the first element of an XML text is `<fsmxml>`, with or without a namespace prefix. */
export function hasFsmXmlRoot(text: string): boolean {
  // The declarations inside a DOCTYPE are skipped one by one, and then its closing bracket.
  const prolog = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!(?!--)(?:"[^"]*"|'[^']*'|[^"'>[])*[>[]|%[^;\s]+;|\]\s*>/y;
  let start = 0;
  while (prolog.test(text)) start = prolog.lastIndex;
  return /^<(?:[^\s<>:]+:)?fsmxml(?:[\s/>]|$)/.test(text.slice(start));
}
