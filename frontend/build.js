import { build } from 'esbuild';

/** KaTeX offers each font in three formats, and every browser that can run the page takes the first. */
const olderFonts = ['*.woff', '*.ttf'];

// Spring serves this folder from the classpath.
await build({
  entryPoints: [
    { in: 'src/main.ts', out: 'eddyline' },
    { in: 'src/styles/main.css', out: 'eddyline' },
  ],
  outdir: '../target/classes/META-INF/resources/assets',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  loader: { '.svg': 'dataurl', '.woff2': 'file' },
  external: olderFonts,
  logLevel: 'warning',
});
