import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { root } from '../root.mjs';

const COMMON = { absWorkingDir: root, bundle: true, write: false, metafile: true, logLevel: 'warning' };

/** antlr4ng builds the tables of its XPath lexer on loading. We use no XPath, and that is a tenth of the server's start. */
const withoutXPath = {
  name: 'without-xpath',
  setup(bundler) {
    bundler.onLoad({ filter: /antlr4ng[\\/]dist[\\/]index\.mjs$/ }, async ({ path: file }) => ({
      contents: (await readFile(file, 'utf8')).replace(/^var XPathLexer = class [^]*?^\};$/m, 'var XPathLexer;'),
    }));
  },
};

/**
 * Gives `<name>.js`, and in `<name>/` the code behind each `import()`, which is read on first use.
 * esbuild splits only ES modules, and VS Code loads our entry with `require`, so each piece is then made CommonJS.
 */
export async function bundleForNode({ name, entry, outdir, executable, sourcemap }) {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: { [name]: entry },
    outdir,
    chunkNames: `${name}/[name]-[hash]`,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    splitting: true,
    // Some packages' `main` is UMD, whose requires no bundler can follow.
    mainFields: ['module', 'main'],
    external: ['vscode'],
    plugins: [withoutXPath],
    sourcemap: sourcemap && 'inline',
  });
  const entryFile = path.join(outdir, `${name}.js`);
  const files = await Promise.all(
    outputFiles.map(async (file) => {
      const source = metafile.outputs[path.relative(root, file.path).replaceAll('\\', '/')].entryPoint;
      const isProgram = executable && file.path === entryFile;
      const { code } = await transform(file.text, {
        format: 'cjs',
        target: 'node20',
        supported: { 'dynamic-import': false },
        // Names stay, so that a stack trace in a bug report can be read.
        minifyWhitespace: !sourcemap,
        minifySyntax: !sourcemap,
        legalComments: 'none',
        sourcemap: sourcemap && 'inline',
        // ES modules are strict, and the conversion would lose that.
        banner: `${isProgram ? '#!/usr/bin/env node\n' : ''}'use strict';`,
        // A CommonJS package that is split off has its exports wrapped in `default`.
        footer: metafile.inputs[source]?.format === 'cjs' ? 'module.exports = module.exports.default;' : '',
      });
      return { path: file.path, contents: code, mode: isProgram ? 0o755 : undefined };
    }),
  );
  files.sort((a, b) => Number(a.path === entryFile) - Number(b.path === entryFile));
  return { files, inputs: bundledInputs(metafile) };
}

/** Gives `<name>/main.js`, `<name>/main.css` and the fonts that it names. */
export async function bundleForBrowser({ name, entry, outdir, sourcemap }) {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: { main: entry },
    outdir: path.join(outdir, name),
    assetNames: '[name]',
    loader: { '.ttf': 'file' },
    platform: 'browser',
    target: 'es2022',
    format: 'iife',
    minify: !sourcemap,
    legalComments: 'none',
    sourcemap: sourcemap && 'inline',
  });
  return { files: outputFiles, inputs: bundledInputs(metafile) };
}

function bundledInputs(metafile) {
  return Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
}
