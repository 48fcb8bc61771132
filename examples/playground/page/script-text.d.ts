/** See src/build/site/script-text.ts. */
declare module '*?script' {
  const text: string;
  export default text;
}
