/** Nothing is loaded from, or sent to, any other origin. */
export const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  // The SQL editor and the charts make their own style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  // A running statement polls a blob: URL to learn whether it was cancelled.
  "connect-src 'self' blob:",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

/** The page's own policy does not reach its workers, and cannot forbid framing. Headers do both. */
export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  'Content-Security-Policy': `${PAGE_POLICY}; frame-ancestors 'none'`,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
}
