/** See src/build/site/script-text.ts. */
declare module '*?script' {
  const text: string;
  export default text;
}

/** See src/build/site/c-program.ts. */
declare module '*?page' {
  const html: string;
  export default html;
}
