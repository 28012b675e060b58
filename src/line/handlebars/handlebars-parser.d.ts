/** Handlebars' parser without its compiler and runtime, which take several times as long to load. */
declare module 'handlebars/dist/cjs/handlebars/compiler/base.js' {
  const base: {
    parse(text: string): hbs.AST.Program;
    readonly parser: { readonly lexer: { readonly yylloc: { first_line: number; first_column: number } } };
  };
  export default base;
}
