// Compiles the AssemblyScript kernels into modules that hold their code as text. Those are committed, so that the
// engine loads the same way in a page, a worker and Node; a test checks that they are current.
import asc from 'assemblyscript/asc';

export const KERNELS = {
  'src/analysis/assembly/index.ts': 'src/analysis/batch/kernel-code.ts',
  'src/index/assembly/index.ts': 'src/index/write/pool-code.ts',
};

const OPTIONS = [
  '-O3',
  '--noAssert',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--use',
  'abort=',
  '--outFile',
  'out.wasm',
];

export async function compileKernel(entry, more = []) {
  let code;
  const writeFile = (_name, contents) => void (code = Buffer.from(contents).toString('base64'));
  const { error, stderr } = await asc.main([entry, ...OPTIONS, ...more], { writeFile });
  if (error) throw new Error(`${entry} does not compile.\n${stderr}`);
  return `// Written by \`npm run kernels\` from ${entry}. Do not edit.\nexport const CODE: string =\n  '${code}';\n`;
}
