import { build } from 'esbuild';

// Spring serves this folder from the classpath.
await build({
  entryPoints: { eddyline: 'src/main.ts' },
  outdir: '../target/classes/META-INF/resources/assets',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
});
